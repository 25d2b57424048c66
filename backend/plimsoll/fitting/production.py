"""Fits a surplus-production model, samples its uncertainty and says what to distrust."""

from typing import Any

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fitting import results
from plimsoll.fitting.production_likelihood import MOST_HARVEST_RATE, Likelihood
from plimsoll.fitting.production_spec import FitSpec, Observations
from plimsoll.fitting.results import DRAWS, FitResult, Fitted, Peel
from plimsoll.series import Array

_SEARCHES = 3
_STARTS = 64
_WALKERS, _STEPS, _WARM_UP = 96, 500, 200
# Half the 95% point of χ² on one degree of freedom.
_NO_WORSE = 1.92
_WIDE_INTERVAL = 10

WORDS = {
    "r": ("Growth rate (r)", "a year"),
    "k": ("Unfished stock (K)", "catch"),
    "initial_depletion": ("Stock in the first year, against K", "%"),
    "shape": ("Shape of the curve (n)", ""),
    "msy": ("Maximum sustainable yield (MSY)", "catch"),
    "b_msy": ("Stock that gives MSY", "catch"),
    "f_msy": ("Harvest rate that gives MSY", "%"),
    "initial_biomass": ("Stock in the first year", "catch"),
    "biomass": ("Stock after the last catch", "catch"),
    "depletion": ("That stock against K", "%"),
    "b_over_b_msy": ("That stock against the MSY level", ""),
    "f_over_f_msy": ("Last harvest rate against the MSY level", ""),
}


def fit_production(spec: FitSpec) -> Fitted:
    observations = spec.observations()
    likelihood = Likelihood(spec, observations)
    searches = [_search(likelihood, likelihood.log_bounds, spec.seed + n) for n in range(_SEARCHES)]
    misfit, best = min(searches, key=lambda found: found[0])
    estimates, biomass = _derived(likelihood, observations, best[:, None])
    catch = np.array(list(observations.catch.values()))
    if (catch > 1.01 * MOST_HARVEST_RATE * biomass[:-1, 0]).any():
        raise InputError("No stock within the model's bounds could have given these catches.")
    stream = np.random.default_rng(spec.seed)
    sampled, sampled_biomass = _derived(likelihood, observations, _sample(likelihood, best, stream))

    fits, draws = [], {name: values[:DRAWS] for name, values in sampled.items()}
    for name, index in likelihood.indices.items():
        fitted = np.exp(index.scale(np.log(biomass))[0]) * biomass[index.rows, 0]
        fits.append(results.series_fit(name, observations.indices[name], fitted))
        log_q, error = index.scale(np.log(sampled_biomass[:, :DRAWS]))
        draws[f"q {name}"] = np.exp(stream.normal(log_q, error))

    found = results.quantities(WORDS, estimates, sampled)
    low, high = results.interval(sampled_biomass, biomass[:, 0])
    width = next(each.high / each.low for each in found if each.id == "k")
    first_year = min(observations.catch)
    undetermined = _size_warnings(likelihood, misfit, width, spec.seed)
    result = FitResult(
        undetermined=bool(undetermined),
        model=spec.model,
        estimates={each.id: each.estimate for each in found},
        quantities=[each for each in found if each.low < each.high],
        years=list(range(first_year, first_year + len(biomass))),
        biomass=biomass[:, 0].tolist(),
        biomass_low=low.tolist(),
        biomass_high=high.tolist(),
        catch=catch.tolist(),
        fits=fits,
        negative_log_likelihood=misfit,
        warnings=[
            *observations.warnings,
            *undetermined,
            *_start_warnings(float(estimates["depletion"][0]), draws["depletion"]),
            *_bound_warnings(likelihood, best),
            *_search_warnings([value for value, _ in searches]),
            *results.index_warnings(fits),
        ],
        notes=[*observations.notes, *_notes(spec, likelihood)],
    )
    return Fitted(result, draws | {"history": sampled_biomass[:, :DRAWS]})


def peel(spec: FitSpec, years: int) -> Peel | None:
    """The fit without the last `years`, or None if too little is left."""
    whole = spec.observations()
    observations = whole.until(max(whole.catch) - years)
    if not observations.suffice():
        return None
    likelihood = Likelihood(spec, observations)
    _, best = _search(likelihood, likelihood.log_bounds, spec.seed, tolerance=1e-3)
    biomass = likelihood.biomass(likelihood.parameters(best[:, None]))[:, 0]
    return Peel(last_year=max(observations.catch), biomass=biomass.tolist())


def _search(
    likelihood: Likelihood, bounds: Array, seed: int, tolerance: float = 1e-6
) -> tuple[float, Array]:
    """Differential evolution from many starting points, since the surface has cliffs and dips."""
    from scipy.optimize import Bounds, differential_evolution

    stream = np.random.default_rng(seed)
    low, high = bounds.T
    misfit: Any = likelihood.misfit  # The stubs do not know that it may be vectorised.
    found = differential_evolution(
        misfit,
        Bounds(low, high),
        init=stream.uniform(low, high, (_STARTS, len(bounds))),
        rng=stream,
        recombination=0.95,
        maxiter=300,
        tol=0,
        atol=tolerance,
        polish=False,
        vectorized=True,
        updating="deferred",
    )
    return float(found.fun), found.x


def _sample(likelihood: Likelihood, best: Array, stream: np.random.Generator) -> Array:
    """[parameter, draw] from the posterior, in random order."""
    import emcee

    low, high = likelihood.log_bounds.T
    # Walkers start on the best of points at all distances, so that a far plateau is found too.
    spreads = np.geomspace(0.003, 3, 4000)[:, None]
    points = best + spreads * stream.normal(size=(len(spreads), len(best)))
    points = points[((points > low) & (points < high)).all(axis=1)]
    merit = likelihood.log_posterior(points) + stream.gumbel(size=len(points))
    walkers = points[np.argsort(-merit)[:_WALKERS]]

    moves = [(emcee.moves.DEMove(), 0.6), (emcee.moves.StretchMove(), 0.4)]
    sampler = emcee.EnsembleSampler(
        _WALKERS, len(best), likelihood.log_posterior, moves=moves, vectorize=True
    )
    # emcee takes only the older generator's state.
    legacy = np.random.RandomState(stream.integers(2**32))
    sampler.run_mcmc(
        emcee.State(walkers, random_state=legacy.get_state()), _STEPS, skip_initial_state_check=True
    )
    chain: Array = sampler.get_chain(discard=_WARM_UP, thin=10, flat=True)
    return stream.permutation(chain).T


def _derived(
    likelihood: Likelihood, observations: Observations, logs: Array
) -> tuple[dict[str, Array], Array]:
    values = likelihood.parameters(logs)
    biomass = likelihood.biomass(values)
    harvest_rate = observations.catch[max(observations.catch)] / biomass[-2]
    values |= {
        "initial_biomass": biomass[0],
        "biomass": biomass[-1],
        "depletion": biomass[-1] / values["k"],
        "b_over_b_msy": biomass[-1] / values["b_msy"],
        "f_over_f_msy": harvest_rate / values["f_msy"],
    }
    return {name: values[name] for name in WORDS}, biomass


def _size_warnings(likelihood: Likelihood, misfit: float, width: float, seed: int) -> list[str]:
    """Either a stock too large to notice the fishery fits as well, or K's interval is very wide."""
    huge = likelihood.log_bounds.copy()
    huge[1, 0] = huge[1, 1] - 0.01
    if width < _WIDE_INTERVAL and _search(likelihood, huge, seed, 0.01)[0] > misfit + _NO_WORSE:
        return []
    return [
        "The data cannot determine the stock's size (K): far larger stocks fit about as well. "
        "K, MSY and every risk then depend on the model's bounds, so do not rely on them. "
        "Estimate the first year's stock if it had been fished already (--initial-depletion "
        "free), give a prior on r or K, or try the state-space method (--method state-space)."
    ]


def _start_warnings(best: float, draws: Array) -> list[str]:
    if abs((middle := float(np.median(draws))) - best) < 0.1:
        return []
    return [
        f"The best fit puts the stock at {best:.0%} of K, but a simulation takes all the fits that "
        f"the data allow, and starts near {middle:.0%}. In the state-space method the two agree."
    ]


def _bound_warnings(likelihood: Likelihood, best: Array) -> list[str]:
    return [
        warning
        for (name, bounds), value in zip(likelihood.bounds.items(), np.exp(best), strict=True)
        for warning in results.bound_warnings(WORDS[name][0], value, bounds)
    ]


def _search_warnings(misfits: list[float]) -> list[str]:
    if max(misfits) - min(misfits) < 0.1:
        return []
    return ["Searches from different starting points ended in different places. This is the best."]


def _notes(spec: FitSpec, likelihood: Likelihood) -> list[str]:
    notes = [
        "All error is taken to be in the indices, which follow start-of-year biomass.",
        "If the stock also swings by chance, as most do, the intervals are too narrow. "
        "The state-space method allows for that.",
        "Intervals hold 95% of the posterior. Without a prior, a parameter's logarithm is flat "
        "between its bounds.",
    ]
    if spec.initial_depletion != "free":
        notes.append(f"The stock is assumed to start at {spec.initial_depletion:.0%} of K.")
    if unused := sorted(spec.priors.keys() - likelihood.bounds.keys()):
        notes.append(f"The prior on {' and '.join(unused)} is not used, since that is fixed.")
    return notes
