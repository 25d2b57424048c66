"""What a fit reports, whichever model it is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from pydantic import BaseModel, Field

from plimsoll.series import Array

DRAWS = 200
# The Assumptions page shows a fishery's notes that start so before all else.
WARNING = "Warning: "
# Without a floor, a series that can be fitted exactly has an endless likelihood and takes over.
LEAST_SIGMA = 0.05

_FEWEST_IN_COMMON = 5
_OPPOSED = -0.3
_ONE_SIDED_95 = 1.645
_LARGE_RETROSPECTIVE_BIAS = 0.2
_RUNS_IN_RESIDUALS = 0.6


class Quantity(BaseModel):
    """An estimate with its 95% interval."""

    id: str
    label: str
    unit: str = Field(description='"catch" is the catch\'s own unit, and "%" a fraction.')
    estimate: float
    low: float
    high: float


class SeriesFit(BaseModel):
    series: str
    years: list[int]
    observed: list[float]
    fitted: list[float]
    residuals: list[float] = Field(description="ln(observed / fitted).")
    sigma: float = Field(description="Their root mean square.")


class Peel(BaseModel):
    """The biomass from a fit that had data only up to `last_year`."""

    last_year: int
    biomass: list[float]
    forecasts: dict[str, float] = Field(default={}, description="Of each index, a year on.")


class FitCheck(BaseModel):
    """One test of whether to accept a fit."""

    id: str
    label: str
    passed: bool | None = Field(description="Null if the data do not allow the test.")
    detail: str


class Density(BaseModel):
    """A parameter's prior and posterior, as densities of its logarithm."""

    label: str
    values: list[float]
    prior: list[float]
    posterior: list[float]


class StockStatus(BaseModel):
    """Medians in each year of catch, and draws of the last."""

    b_over_b_msy: list[float]
    f_over_f_msy: list[float]
    last_stock: list[float]
    last_fishing: list[float]


class FitResult(BaseModel):
    model: str
    method: str = "observation-error"
    estimates: dict[str, float]
    quantities: list[Quantity]
    years: list[int]
    biomass: list[float] = Field(description="At the start of each year.")
    biomass_low: list[float]
    biomass_high: list[float]
    catch: list[float]
    fits: list[SeriesFit]
    retrospective: list[Peel] = []
    mohns_rho: float | None = Field(
        default=None, description="The mean relative error of the peels' last biomass."
    )
    negative_log_likelihood: float
    warnings: list[str]
    notes: list[str]
    undetermined: bool = Field(default=False, description="The data leave the stock's size open.")
    effective_draws: float | None = None
    checks: list[FitCheck] = []
    densities: list[Density] = []
    status: StockStatus | None = None


@dataclass(frozen=True)
class Fitted:
    """A fit, and `DRAWS` samples of what an operating model needs from it, by name."""

    result: FitResult
    draws: dict[str, Array]


def unknown_errors(squares: Array, count: int, least_sigma: float = LEAST_SIGMA) -> Array:
    """−ln L of `count` normal residuals, from their sum of squares, with σ at its best value."""
    variance = np.maximum(squares / count, least_sigma**2)
    return np.asarray(count / 2 * np.log(variance) + squares / (2 * variance))


def interval(draws: Array, estimate: Array) -> Array:
    """[low, high] over the last axis. It holds the estimate, which on a bound it might not."""
    low, high = np.percentile(draws, [2.5, 97.5], axis=-1)
    return np.array([np.minimum(low, estimate), np.maximum(high, estimate)])


def quantities(
    words: Mapping[str, tuple[str, str]], best: Mapping[str, Array], draws: Mapping[str, Array]
) -> list[Quantity]:
    found = []
    for name, estimate in best.items():
        low, high = interval(draws[name], estimate[0]).tolist()
        label, unit = words[name]
        found.append(
            Quantity(id=name, label=label, unit=unit, estimate=estimate[0], low=low, high=high)
        )
    return found


def series_fit(name: str, observed: Mapping[int, float], fitted: Array) -> SeriesFit:
    residuals = np.log(np.array(list(observed.values())) / fitted)
    return SeriesFit(
        series=name,
        years=list(observed),
        observed=list(observed.values()),
        fitted=fitted.tolist(),
        residuals=residuals.tolist(),
        sigma=float(np.sqrt((residuals**2).mean())),
    )


def index_sigma(fit: SeriesFit, given: Mapping[int, float]) -> float:
    """An index's error. Residuals understate it where the model was free to follow them."""
    return max(fit.sigma, sum(given.values()) / max(len(given), 1), LEAST_SIGMA)


def bound_warnings(label: str, value: float, bounds: Sequence[float]) -> list[str]:
    return [
        f"{label} sits on its {side} bound of {bound:,.6g}. The bound set it, not the data."
        for side, bound in zip(("lower", "upper"), bounds, strict=True)
        if abs(np.log(value / bound)) < 0.02
    ]


def index_warnings(fits: Sequence[SeriesFit]) -> list[str]:
    """Indices that disagree with each other, or that the model misses for years at a time."""
    logs = {fit.series: dict(zip(fit.years, np.log(fit.observed), strict=True)) for fit in fits}
    opposed = []
    for one, other in combinations(logs, 2):
        common = sorted(logs[one].keys() & logs[other].keys())
        if len(common) >= _FEWEST_IN_COMMON:
            pair = np.array([[logs[name][year] for year in common] for name in (one, other)])
            by_luck = _ONE_SIDED_95 / np.sqrt(len(common) - 1)
            if _correlation(*pair) < min(_OPPOSED, -by_luck):
                opposed.append(f"{one} and {other}")
    warnings = []
    if opposed:
        warnings.append(
            f"These indices conflict, with one rising while the other falls: {'; '.join(opposed)}. "
            "They cannot both follow the stock, and the fit is a compromise. Try each alone."
        )
    runs = [
        fit.series
        for fit in fits
        if len(fit.years) >= 10
        and fit.sigma > 0.01
        and _correlation(np.array(fit.residuals[1:]), np.array(fit.residuals[:-1]))
        > _RUNS_IN_RESIDUALS
    ]
    if runs:
        warnings.append(
            f"The model is above or below {', '.join(runs)} for years at a time. "
            "The intervals take errors to be independent, so they are too narrow."
        )
    return warnings


def with_retrospective(result: FitResult, peels: Sequence[Peel]) -> FitResult:
    if not peels:
        return result
    # Without an index value to lose, a peel repeats the whole fit and would show no bias.
    latest = max(fit.years[-1] for fit in result.fits)
    if not (peels := [peel for peel in peels if peel.last_year < latest]):
        note = f"There is no retrospective pattern to show, since the indices stop in {latest}."
        return result.model_copy(update={"notes": [*result.notes, note]})
    errors = [peel.biomass[-1] / result.biomass[len(peel.biomass) - 1] - 1 for peel in peels]
    rho, warnings = float(np.mean(errors)), list(result.warnings)
    if abs(rho) > _LARGE_RETROSPECTIVE_BIAS:
        warnings.append(
            f"With fewer years of data, the latest stock came out {abs(rho):.0%} "
            f"{'higher' if rho > 0 else 'lower'} on average. Today's estimate may be revised too."
        )
    changes = {"retrospective": list(peels), "mohns_rho": rho, "warnings": warnings}
    return result.model_copy(update=changes)


def _correlation(one: Array, other: Array) -> float:
    return float(np.corrcoef(one, other)[0, 1]) if one.std() > 1e-12 < other.std() else 0
