"""What is supposed before the data are seen, and the usual ways of saying it."""

import math
from dataclasses import dataclass

import numpy as np
from pydantic import BaseModel

from plimsoll.fitting.production_spec import PRIOR_NAMES, FitSpec, PrecisionPrior, Prior
from plimsoll.series import Array


def _lognormal(median: float, sd: float, **bounds: float) -> Prior:
    return Prior(
        median=float(f"{median:.3g}"), cv=round(float(np.sqrt(np.expm1(sd**2))), 2), **bounds
    )


class PriorGuide(BaseModel):
    label: str
    median: float
    cv: float


def _guide(label: str, median: float, sd: float) -> PriorGuide:
    return PriorGuide(label=label, **_lognormal(median, sd).model_dump(include={"median", "cv"}))


def prior_guides() -> dict[str, list[PriorGuide]]:
    """Resilience as in Froese et al. (2017), each range taken as 95% of a lognormal."""
    ranges = {
        "High": (0.6, 1.5),
        "Medium": (0.2, 0.8),
        "Low": (0.05, 0.5),
        "Very low": (0.015, 0.1),
    }
    starts = {"Lightly fished": 0.8, "Fully fished": 0.5, "Heavily fished": 0.2}
    return {
        "r": [
            _guide(f"{name} (r from {low} to {high})", np.sqrt(low * high), np.log(high / low) / 4)
            for name, (low, high) in ranges.items()
        ],
        "initial_depletion": [
            _guide(f"{name} (about {at:.0%} of K)", at, 0.5) for name, at in starts.items()
        ],
    }


def lognormal_priors(spec: FitSpec, largest_catch: float) -> dict[str, Prior]:
    """The user's, or else a wide one, for each parameter that is estimated."""
    usual = {"k": _lognormal(8 * largest_catch, 1.0), "r": _lognormal(0.3, 0.75, high=2.5)}
    if spec.initial_depletion == "free":
        usual["initial_depletion"] = _lognormal(0.6, 0.5)
    if spec.model == "pella-tomlinson" and spec.shape is None:
        usual["shape"] = _lognormal(1.478, 0.6, low=0.2, high=6)
    given: dict[str, Prior] = {str(name): prior for name, prior in spec.priors.items()}
    return {name: given.get(name, prior) for name, prior in usual.items()}


def priors_in_words(spec: FitSpec, priors: dict[str, Prior]) -> str:
    listed = (
        f"{PRIOR_NAMES[name]}, median {prior.median:,.6g} and CV {prior.cv:.2g}"
        + " (assumed)" * (name not in spec.priors)
        for name, prior in priors.items()
    )
    process, error = (
        f"Gamma({p.shape:g}, {p.rate:g})" for p in (spec.process_prior, spec.observation_prior)
    )
    return f"Lognormal priors: {'; '.join(listed)}. 1/σ² is {process}, and each 1/τ² {error}."


@dataclass(frozen=True)
class LogPrior:
    """The density of a parameter's logarithm, and roughly where it lies."""

    prior: Prior | PrecisionPrior

    @property
    def centre(self) -> float:
        prior = self.prior
        return float(
            np.log(prior.median if isinstance(prior, Prior) else np.sqrt(prior.rate / prior.shape))
        )

    @property
    def spread(self) -> float:
        prior = self.prior
        return prior.sd if isinstance(prior, Prior) else float(0.6 / np.sqrt(prior.shape))

    def log_density(self, logs: Array) -> Array:
        prior = self.prior
        if isinstance(prior, PrecisionPrior):
            scaled = np.log(prior.rate) - 2 * logs
            return np.asarray(
                np.log(2) + prior.shape * scaled - np.exp(scaled) - math.lgamma(prior.shape)
            )
        density = -((logs - self.centre) ** 2) / (2 * prior.sd**2) - np.log(
            prior.sd * np.sqrt(2 * np.pi)
        )
        values = np.exp(logs)
        return np.where((values >= prior.low) & (values <= prior.high), density, -np.inf)
