"""Imitates a yearly assessment: the truth with an error that persists. No model is fitted."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal

import numpy as np
from pydantic import Field

from plimsoll.models.dynamics import Truth
from plimsoll.models.ensemble import Ensemble
from plimsoll.schema import Frozen
from plimsoll.series import Array, Monitoring, Quantity, Series
from plimsoll.series.estimates import BIOMASS, STATUS

_PAST_YEARS = 20


class Estimate(Frozen):
    """e(y) = correlation × e(y−1) + σ z. The defaults are those of ICES's working groups."""

    sigma: float = Field(default=0.212, ge=0, le=2)
    correlation: float = Field(default=0.423, ge=0, lt=1)
    bias: float = Field(default=0, gt=-1, le=5)
    lag: int = Field(default=0, ge=0, le=10, description="Years by which it trails the stock.")
    of: Literal["biomass", "fishable"] = Field(
        default="biomass", description="What is estimated in tonnes, if the stock is not in tonnes."
    )


class Estimator:
    """`versions` holds the settings in each operating model."""

    def __init__(
        self, versions: Sequence[Estimate], unfished: Quantity, ensemble: Ensemble
    ) -> None:
        self._versions, self._unfished, self._ensemble = versions, unfished, ensemble

    @cached_property
    def _errors(self) -> dict[int, Array]:
        """Multipliers by year. Drawn only if a rule reads the estimate."""
        ensemble = self._ensemble
        sigma, link, bias = (
            ensemble.spread(getattr(version, name) for version in self._versions)
            for name in ("sigma", "correlation", "bias")
        )
        years = ensemble.years[-len(ensemble.projection_years) - _PAST_YEARS :]
        errors = sigma * ensemble.normal("the estimate")[-len(years) :]
        errors[0] /= np.sqrt(1 - link**2)
        for row in range(1, len(errors)):
            errors[row] += link * errors[row - 1]
        return dict(zip(years, (1 + bias) * np.exp(errors), strict=True))

    def monitor(self, seasons: Sequence[Truth], data: Monitoring) -> None:
        year = self._ensemble.start_year + len(seasons) - 1
        truth = seasons[max(len(seasons) - 1 - self._versions[0].lag, 0)]
        error = self._errors[year]
        data.record(STATUS, year, error * truth["biomass"] / self._unfished, complete=True)
        data.record(BIOMASS, year, error * truth[self._versions[0].of], complete=True)

    def history(self, name: str, past: Sequence[Truth]) -> Series:
        data = Monitoring()
        for seasons in range(1, len(past) + 1)[-_PAST_YEARS:]:
            self.monitor(past[:seasons], data)
        return data.series(name)
