"""Each index's catchability, error and autocorrelation, from its residuals."""

import numpy as np

from plimsoll.fitting.furnishing import Fields
from plimsoll.fitting.imported.curves import correlation_of
from plimsoll.fitting.imported.stocks import ASSUMED_CV, ASSUMED_SURVEY, Rebuilt
from plimsoll.models.cohorts.stock import CohortStock

# A few residuals can agree by chance, and no real index is exact.
_LEAST_SIGMA = 0.1
_LENGTH_SIGMA = 0.02


def indices_of(rebuilt: Rebuilt, stock: CohortStock) -> dict[str, Fields]:
    indices = {name: _from_residuals(rebuilt, name) for name in rebuilt.surveys}
    if not indices:
        indices[ASSUMED_SURVEY] = {
            "label": "Assumed survey",
            "help": "No index was given, so this one is made up: the fishable stock in mid-year.",
            "kind": "survey",
            "observes": f"survey_{ASSUMED_SURVEY}",
            "sigma": ASSUMED_CV,
            "catchability": 1 / float(np.mean(stock.past[f"survey_{ASSUMED_SURVEY}"])),
        }
    if stock.lengths:
        indices["mean_length"] = {
            "label": "Mean length in the catch",
            "help": "Simulated from the assessment's growth, with an assumed error. It is of fish "
            f"from {stock.lengths.first_capture:g} up.",
            "kind": "length",
            "observes": "mean_length",
            "sigma": _LENGTH_SIGMA,
            "catchability": 1.0,
        }
    return indices


def _from_residuals(rebuilt: Rebuilt, name: str) -> Fields:
    ages = rebuilt.assessed.ages
    years, position = rebuilt.assessed.years, rebuilt.surveys[name]
    survey, modelled = rebuilt.assessed.surveys[position], rebuilt.history.surveys[position]
    gaps = {y: float(np.log(v / modelled[y - years.start])) for y, v in survey.values.items()}
    level = float(np.mean(list(gaps.values())))
    residuals = {year: gap - level for year, gap in gaps.items()}
    correlation, last = correlation_of(residuals), max(residuals)
    sigma = float(np.sqrt(np.sum(np.square(list(residuals.values()))) / (len(residuals) - 1)))
    by_age = (survey.selectivity.T * rebuilt.history.numbers).sum(axis=1).reshape(-1, len(ages))
    is_young = bool(len(ages) > 5 and by_age[:, :2].sum() > 0.95 * by_age.sum())
    return {
        "label": survey.label + " (young fish)" * is_young,
        "recruits_only": is_young,
        "help": "From the assessment. Its error and autocorrelation are those of its residuals.",
        "kind": survey.kind,
        "observes": f"survey_{name}",
        "sigma": round(min(max(sigma, _LEAST_SIGMA), 2), 3),
        "catchability": float(np.exp(level)),
        "correlation": correlation,
        "last_residual": round(residuals[last] * correlation ** (years[-1] - last), 4),
    }
