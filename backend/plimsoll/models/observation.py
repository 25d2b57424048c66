"""How surveys and catch rates see the stock."""

from collections.abc import Sequence
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from plimsoll.models.dynamics import Truth
from plimsoll.models.ensemble import Ensemble
from plimsoll.schema import Frozen
from plimsoll.series import Array


class Index(Frozen):
    """index = catchability × abundance ^ hyperstability × exp(σ × a normal draw)."""

    label: str
    help: str
    kind: Literal["survey", "cpue"]
    observes: str = Field(description="The stock model's quantity that the index follows.")
    sigma: float = Field(ge=0, le=3)
    hyperstability: float = Field(default=1, gt=0, le=2)
    catchability: float | None = Field(default=None, gt=0)
    unfished_level: float | None = Field(
        default=None, gt=0, description="Sets the scale where no catchability is published."
    )
    unobserved_years: list[int] = Field(default_factory=list)

    @model_validator(mode="after")
    def _has_one_scale(self) -> Self:
        if (self.catchability is None) == (self.unfished_level is None):
            raise ValueError(f"{self.label} needs either a catchability or an unfished level.")
        return self


class Observer:
    """One index in every future. `versions` holds its settings in each operating model."""

    def __init__(
        self, name: str, versions: Sequence[Index], unfished: Truth, ensemble: Ensemble
    ) -> None:
        self.index = index = versions[0]
        self._ensemble = ensemble
        self._power = ensemble.spread(version.hyperstability for version in versions)
        self._catchability = ensemble.spread(
            version.catchability or version.unfished_level or 0 for version in versions
        )
        if index.catchability is None:
            self._catchability = self._catchability / unfished[index.observes] ** self._power
        sigma = ensemble.spread(version.sigma for version in versions)
        self._error = np.exp(sigma * ensemble.normal(f"observation of {name}"))

    def expected(self, abundance: Array) -> Array:
        """The index without observation error."""
        return self._catchability * abundance**self._power

    def observe(self, truth: Truth, year: int) -> Array | None:
        """The year's index, or None if it was not collected."""
        if year in self.index.unobserved_years:
            return None
        seen: Array = self.expected(truth[self.index.observes])
        seen = seen * self._error[self._ensemble.row(year)]
        if self.index.kind == "cpue" and not truth["catch"].all():
            # A closed fishery has no catch rate.
            seen = np.where(truth["catch"] > 0, seen, np.nan)
        return seen
