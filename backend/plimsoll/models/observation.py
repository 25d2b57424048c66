"""How surveys and catch rates see the stock."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from plimsoll.models.dynamics import Truth, logarithm
from plimsoll.models.ensemble import Ensemble
from plimsoll.schema import Frozen, Text, Title
from plimsoll.series import MISSING, Array, Monitoring, Series, operand, stack


class Index(Frozen):
    """index = catchability × abundance ^ hyperstability × exp(σ × a normal draw)."""

    label: Title
    help: Text
    kind: Literal["survey", "cpue", "growth", "length"]
    observes: str = Field(description="The stock model's quantity that the index follows.")
    sigma: float = Field(ge=0, le=3)
    hyperstability: float = Field(default=1, gt=0, le=2)
    catchability: float | None = Field(default=None, gt=0)
    unfished_level: float | None = Field(
        default=None, gt=0, description="Sets the scale where no catchability is published."
    )
    anchor_years: int | None = Field(
        default=None,
        ge=1,
        description="Or else it carries on from this many latest recorded values.",
    )
    error_bounds: list[float] | None = Field(
        default=None, min_length=2, max_length=2, description="Standardised errors are held within."
    )
    unobserved_years: list[int] = Field(default_factory=list, max_length=400)
    delay: int = Field(
        default=0, ge=0, le=5, description="Seasons by which it reaches a rule late."
    )
    recruits_only: bool = Field(
        default=False, description="It sees only young fish, so starting rules leave it out."
    )
    correlation: float = Field(default=0, ge=0, lt=1, description="Of its errors, year to year.")
    last_residual: float = Field(
        default=0, ge=-20, le=20, description="The error that the first simulated one follows."
    )
    # The rest act on the projection only, for robustness trials.
    missing_every: int = Field(default=0, ge=0, description="1 is always, 3 every third year.")
    sigma_multiplier: float = Field(default=1, ge=0, le=5)
    creep: float = Field(default=0, ge=-0.2, le=0.2, description="Yearly rise in catchability.")

    @model_validator(mode="after")
    def _has_one_scale(self) -> Self:
        if [self.catchability, self.unfished_level, self.anchor_years].count(None) != 2:
            raise ValueError(
                f"{self.label} needs one of catchability, unfished_level and anchor_years."
            )
        return self


class Observer:
    """One index in every future. `versions` holds its settings in each operating model.

    With `recorded` values, those are its history. Without, the history is generated.
    """

    def __init__(
        self,
        name: str,
        versions: Sequence[Index],
        unfished: Truth,
        ensemble: Ensemble,
        recorded: Mapping[int, float] | None = None,
        past: Sequence[Truth] = (),
    ) -> None:
        self.index = index = versions[0]
        self.recorded = recorded
        self._name, self._past = name, past
        self._sigma = ensemble.spread(version.sigma for version in versions)
        self._last_residual = ensemble.spread(version.last_residual for version in versions)
        self._ensemble = ensemble
        self._power = operand(ensemble.spread(version.hyperstability for version in versions))
        self._hyperstable = any(version.hyperstability != 1 for version in versions)
        self._log_catchability = np.log(
            ensemble.spread(
                (v.unfished_level or 1) if v.catchability is None else v.catchability
                for v in versions
            )
        )
        if index.unfished_level:
            unfished_log = self._power * np.log(unfished[index.observes])
            self._log_catchability = self._log_catchability - unfished_log
        if index.anchor_years and recorded:
            years = [year for year in ensemble.history_years if year in recorded]
            gaps = [
                np.log(recorded[y]) - self._power * logarithm(past[ensemble.row(y)], index.observes)
                for y in years[-index.anchor_years :]
            ]
            self._log_catchability = stack(gaps).mean(axis=0)
        self._history: Series | None = None
        self._simulated = set(ensemble.years if recorded is None else ensemble.projection_years)
        self._simulated -= set(index.unobserved_years)
        if every := index.missing_every:
            self._simulated -= set(ensemble.projection_years[every - 1 :: every])
        # The yearly loop reads these, and a model's fields are slower to reach.
        self._observes, self._is_catch_rate = index.observes, index.kind == "cpue"
        self._start_year, self._seasons_back = ensemble.start_year, 1 + index.delay

    @cached_property
    def _offsets(self) -> dict[int, Array]:
        """By year: log catchability plus the error. Drawn only if the index is looked at."""
        index, ensemble = self.index, self._ensemble
        process = f"observation of {self._name}"
        errors = (ensemble.normal if self.recorded is None else ensemble.projected_normal)(process)
        if index.error_bounds:
            errors = np.clip(errors, index.error_bounds[0], index.error_bounds[1])
        errors *= self._sigma
        projected = errors[-len(ensemble.projection_years) :]
        projected *= index.sigma_multiplier
        if link := index.correlation:
            before = self._last_residual
            for row in errors:
                row[:] = before = link * before + np.sqrt(1 - link**2) * row
        if index.creep:
            projected += np.log1p(index.creep) * np.arange(1, len(projected) + 1)[:, None]
        errors += self._log_catchability
        return dict(zip(ensemble.years[-len(errors) :], errors, strict=True))

    def history(self) -> Series:
        """What has arrived by the first projected year."""
        if self._history is None:
            data = Monitoring()
            for year, value in (self.recorded or {}).items():
                if year < self._ensemble.start_year:
                    data.record(self._name, year, np.array([value]))
            for seasons in range(1, len(self._past) + 1):
                self.monitor(self._past[:seasons], data)
            self._history = data.series(self._name)
        return self._history

    def expected(self, log_abundance: Array) -> Array:
        """The index without observation error."""
        index: Array = self._log_catchability + self._power * log_abundance
        return np.exp(index, out=index)

    def observe(self, truth: Truth, year: int) -> Array | None:
        """The year's index, or None if it was not collected."""
        logs = self.observe_log(truth, year)
        return None if logs is None else np.exp(logs)

    def observe_log(self, truth: Truth, year: int) -> Array | None:
        if year in self._simulated:
            return self._simulate(truth, year)[0]
        recorded = self.recorded if year < self._ensemble.first_year else None
        return np.log([recorded[year]]) if recorded and year in recorded else None

    def monitor(self, seasons: Sequence[Truth], data: Monitoring) -> None:
        """Add to `data` the value that arrives now. `seasons` are all those so far."""
        row = len(seasons) - self._seasons_back
        year = self._start_year + row
        if year in self._simulated:
            logs, complete = self._simulate(seasons[row], year)
            data.record_log(self._name, year, logs, complete)
        elif row >= 0 and (recorded := self.observe_log(seasons[row], year)) is not None:
            data.record_log(self._name, year, recorded)

    def _simulate(self, truth: Truth, year: int) -> tuple[Array, bool]:
        """The index's logarithm, and whether every future has it."""
        seen = logarithm(truth, self._observes)
        if self._hyperstable:
            seen = self._power * seen
        seen = seen + self._offsets[year]
        if self._is_catch_rate and (catch := truth["catch"]).item(catch.argmin()) <= 0:
            # A closed fishery has no catch rate.
            return np.where(catch > 0, seen, np.nan), False
        return seen, True

    def table(self, seasons: Sequence[Truth], years: range) -> Array:
        """The index in these seasons, whenever it arrives, with NaN where it was not collected."""
        rows = [self.observe(truth, year) for truth, year in zip(seasons, years, strict=True)]
        return stack([MISSING if row is None else row for row in rows])
