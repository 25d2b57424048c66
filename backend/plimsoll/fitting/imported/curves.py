"""Stock–recruit curves, fitted by least squares to the logarithm of the recruits."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from plimsoll.models.cohorts.stock import Curve, Recruitment
from plimsoll.series import Array

CURVE_NAMES: dict[Curve, str] = {
    "beverton-holt": "Beverton–Holt",
    "ricker": "Ricker",
    "hockey-stick": "Hockey stick",
    "survival": "Survival-based",
}
_LEAST_PAIRS = 5
_MOST_CORRELATION = 0.9


@dataclass(frozen=True)
class FittedCurve:
    """The median recruits are a S e^(−b S), a S / (1 + b S), or a × min(S, b)."""

    curve: Curve
    a: float
    b: float
    residuals: Array

    @property
    def sigma(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    def recruitment(self, per_recruit: float, lag: int) -> Recruitment | None:
        """About its mean, or None if it gives no unfished stock."""
        # The fit goes through the median, and the model's deviations have a mean of 1.
        surplus = self.a * np.exp(self.sigma**2 / 2) * per_recruit
        if surplus <= 1.001 or self.b <= 0:
            return None
        unfished, steepness = {
            "ricker": (np.log(surplus) / self.b, surplus**0.8 / 5),
            "beverton-holt": ((surplus - 1) / self.b, surplus / (4 + surplus)),
            "hockey-stick": (surplus * self.b, surplus / 5),
        }[self.curve]
        return Recruitment(
            curve=self.curve,
            unfished_recruits=unfished / per_recruit,
            steepness=min(steepness, 1e4),
            lag=lag,
            sigma=min(self.sigma, 3),
            correlation=correlation_of(dict(enumerate(self.residuals))),
        )


def correlation_of(residuals: Mapping[int, float]) -> float:
    """From one year to the next. It is 0 if it is negative, or if there are few such pairs."""
    pairs = [value * residuals[y + 1] for y, value in residuals.items() if y + 1 in residuals]
    variance = np.mean(np.square(list(residuals.values()))) if pairs else 0
    if len(pairs) < _LEAST_PAIRS or not variance:
        return 0
    return round(float(np.clip(np.mean(pairs) / variance, 0, _MOST_CORRELATION)), 3)


def fit_curve(curve: Curve, spawning: Array, recruits: Array) -> FittedCurve:
    success = np.log(recruits / spawning)
    low, high = spawning.min(), spawning.max()
    if curve == "ricker":
        gap = spawning - spawning.mean()
        b = -float(gap @ success / (gap @ gap + 1e-300))
        freed = success + b * spawning
    elif curve == "beverton-holt":
        b, freed = _best(lambda b: success + np.log1p(b * spawning), 1e-3 / high, 1e3 / low)
        # At the end of its range the curve is a straight line.
        b = b if b * high > 1.1e-3 else 0
    else:
        b, freed = _best(lambda b: success + np.log(np.maximum(spawning / b, 1)), low, high)
    return FittedCurve(curve, float(np.exp(freed.mean())), b, freed - freed.mean())


def _best(log_a: Callable[[Array], Array], low: float, high: float) -> tuple[float, Array]:
    """The b that leaves ln a steadiest. A grid, since a hockey stick has many local optima."""
    for points in (2000, 100):
        grid = np.geomspace(low, high, points)
        best = int(log_a(grid[:, None]).var(axis=1).argmin())
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, points - 1)]
    return float(grid[best]), log_a(grid[best])
