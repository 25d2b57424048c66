"""A run of failed recruitment, the same in every future."""

import numpy as np
from pydantic import Field

from plimsoll.models.ensemble import Ensemble
from plimsoll.schema import Frozen
from plimsoll.series import Array


class RecruitmentFailure(Frozen):
    after_years: int = Field(
        default=0, ge=0, description="Projected years before the first spawning."
    )
    years: int = Field(default=0, ge=0)
    share: float = Field(default=1, gt=0, le=1, description="Of the usual recruitment.")

    def survivors(self, ensemble: Ensemble) -> Array:
        """[year, 1]: the share of each year's spawning that recruits."""
        shares = np.ones((len(ensemble.years), 1))
        first = ensemble.row(ensemble.first_year + self.after_years)
        shares[first : first + self.years] = self.share
        return shares
