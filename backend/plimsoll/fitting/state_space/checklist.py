"""Whether to accept a fit, after SPiCT's guidelines and Carvalho et al. (2021)."""

from collections.abc import Iterator
from statistics import NormalDist

import numpy as np

from plimsoll.fitting.results import FitCheck, FitResult, SeriesFit
from plimsoll.fitting.state_space.fit import FEWEST_DRAWS

_FEWEST_FOR_RUNS = 8
# Hurtado-Ferro et al. (2015), for long-lived species.
_ACCEPTED_RHO = -0.15, 0.2


def runs_test(residuals: list[float]) -> float:
    """The chance of so few runs of one sign, if the residuals were independent."""
    above = np.array(residuals) > 0
    count, product = len(above), 2 * int(above.sum()) * int((~above).sum())
    variance = product * (product - count) / (count**2 * (count - 1))
    runs = 1 + int((above[1:] != above[:-1]).sum())
    return NormalDist(1 + product / count, variance**0.5).cdf(runs) if variance > 0 else 0


def hindcast_error(result: FitResult, fit: SeriesFit) -> float | None:
    """MASE: the peels' errors a year ahead, against supposing that the index does not change."""
    logs = np.log(fit.observed)
    errors = [
        (abs(logs[at] - np.log(peel.forecasts[fit.series])), abs(logs[at] - logs[at - 1]))
        for peel in result.retrospective
        if fit.series in peel.forecasts and peel.last_year + 1 in fit.years[1:]
        for at in [fit.years.index(peel.last_year + 1)]
    ]
    own, naive = np.sum(errors, axis=0) if len(errors) > 1 else (0, 0)
    return float(own / naive) if naive else None


def with_checklist(result: FitResult) -> FitResult:
    checks = [
        FitCheck(id=i, label=label, passed=ok, detail=why) for i, label, ok, why in _checks(result)
    ]
    return result.model_copy(update={"checks": checks})


def _checks(result: FitResult) -> Iterator[tuple[str, str, bool | None, str]]:
    draws, rho, estimates = result.effective_draws or 0, result.mohns_rho, result.estimates
    spans = {each.id: each.high / each.low for each in result.quantities if each.low > 0}
    yield (
        "draws",
        "Enough effective draws",
        draws >= FEWEST_DRAWS,
        f"{draws:,.0f}, where {FEWEST_DRAWS} are needed.",
    )
    yield (
        "size",
        "The data determine the stock's size",
        not result.undetermined,
        f"The interval of K spans a factor of {spans['k']:.1f}.",
    )
    widest = max(spans["b_over_b_msy"], spans.get("f_over_f_msy", 1))
    yield (
        "intervals",
        "Status is known within a factor of ten",
        widest <= 10,
        f"The wider interval of B/BMSY and F/FMSY spans a factor of {widest:.1f}.",
    )
    peak = estimates["b_msy"] / estimates["k"]
    yield (
        "curve",
        "The production curve is plausible",
        0.1 <= peak <= 0.9,
        f"It peaks at {peak:.0%} of K, and 10% to 90% is accepted.",
    )
    low, high = _ACCEPTED_RHO
    detail = (
        "It needs peels that leave out index values."
        if rho is None
        else f"Mohn's ρ is {rho:.2f}, and {low} to {high} is accepted."
    )
    yield (
        "retrospective",
        "No retrospective bias",
        None if rho is None else low <= rho <= high,
        detail,
    )
    for fit in result.fits:
        chance = runs_test(fit.residuals) if len(fit.years) >= _FEWEST_FOR_RUNS else None
        detail = (
            f"It needs {_FEWEST_FOR_RUNS} values."
            if chance is None
            else f"The runs test gives p = {chance:.2f}, and 0.05 or more is accepted."
        )
        yield (
            f"runs {fit.series}",
            f"No long runs in the residuals of {fit.series}",
            None if chance is None else chance >= 0.05,
            detail,
        )
    for fit in result.fits:
        error = hindcast_error(result, fit)
        detail = (
            "It needs two values in the peeled years."
            if error is None
            else f"Its hindcast error is {error:.2f} times that of no change (MASE)."
        )
        yield (
            f"hindcast {fit.series}",
            f"It forecasts {fit.series} better than no change",
            None if error is None else error < 1,
            detail,
        )
