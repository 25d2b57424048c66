"""Fits the age-structured assessment, with a normal approximation to its uncertainty."""

import numpy as np

from plimsoll.errors import InputError
from plimsoll.fitting import results
from plimsoll.fitting.assessment_likelihood import AssessmentLikelihood
from plimsoll.fitting.assessment_spec import AssessmentSpec, Records, published_indices
from plimsoll.fitting.results import DRAWS, FitResult, Fitted, Peel
from plimsoll.series import Array

_STARTING_SIZES = (1, 3)
_SAMPLES = 2000
_STEP = 1e-5
# A direction that the data say nothing about gets this standard error, not an endless one.
_LARGEST_ERROR = 2.0
_WIDE_INTERVAL = 10

_WORDS = {
    "k": ("Unfished spawning stock (K)", "t"),
    "natural_mortality": ("Natural mortality (M, or μ1)", "a year"),
    "age_mortality": ("Extra mortality of the young (μ2)", "a year"),
    "biomass": ("Spawning stock after the last catch", "t"),
    "depletion": ("That stock against K", "%"),
    "harvest_rate": ("Last harvest rate", "%"),
    "msy": ("Maximum sustainable yield (MSY)", "t"),
    "f_msy": ("Harvest rate that gives MSY", "%"),
    "b_msy": ("Spawning stock that gives MSY", "t"),
    "recruitment_sigma": ("Spread of the recruitment residuals (σ)", ""),
}


def fit_assessment(spec: AssessmentSpec) -> Fitted:
    records = spec.records()
    likelihood = AssessmentLikelihood(spec, records)
    misfit, best = _best(likelihood)
    stream = np.random.default_rng(spec.seed)
    sets, slope = _sample(likelihood, best, stream)
    stock, sampled = likelihood.stock(best[:, None]), likelihood.stock(sets)
    if stock["shortfall"].max() > 0.05:
        raise InputError("No stock that fits the indices could have given these catches.")

    words = _WORDS | {
        f"selectivity_{year}": (f"Age 1 selectivity from {year}", "%")
        for year in likelihood.periods
    }
    estimates = _derived(likelihood, best[:, None], stock)
    everything = _derived(likelihood, sets, sampled)
    # The best fit shrinks its residuals, so their spread there would be too low.
    estimates["recruitment_sigma"] = np.median(everything["recruitment_sigma"], keepdims=True)
    found = results.quantities(words, estimates, everything)
    draws = {name: values[..., :DRAWS] for name, values in (sampled | everything).items()}

    fits = []
    for name, values in records.indices.items():
        residuals = likelihood.log_scale(name, stock)[1][:, 0]
        fits.append(
            results.series_fit(name, values, np.array(list(values.values())) / np.exp(residuals))
        )
        error = records.sigma(fits[-1]) / np.sqrt(len(values))
        log_q = likelihood.log_scale(name, sampled)[0][:DRAWS]
        draws[f"q {name}"] = np.exp(stream.normal(log_q, error))
    # Indices of different ages may rightly disagree, so only the catch rates are compared.
    rates = [each for each in fits if published_indices()[each.series].kind == "cpue"]
    warnings = results.index_warnings(rates)
    if traced := [each.series for each in rates if each.sigma < results.LEAST_SIGMA]:
        warnings.append(
            f"The model follows {' and '.join(traced)} almost exactly, so it may be taking their "
            "errors for recruitment. The intervals are then too narrow. Surveys would help."
        )
    for name, values in (records.age1_shares | {"benchmark": records.benchmark}).items():
        if values:
            fits.append(results.series_fit(name, values, likelihood.at(stock[name], values)[:, 0]))

    low, high = results.interval(sampled["biomass"], stock["biomass"][:, 0])
    result = FitResult(
        model="age-structured",
        estimates={each.id: each.estimate for each in found},
        quantities=[each for each in found if each.low < each.high],
        years=[*records.years, records.years.stop],
        biomass=stock["biomass"][:, 0].tolist(),
        biomass_low=low.tolist(),
        biomass_high=high.tolist(),
        catch=[records.catch[year] + records.trawl.get(year, 0) for year in records.years],
        fits=fits,
        negative_log_likelihood=misfit,
        warnings=[
            *_warnings(likelihood, records, best, slope, found[0].high / found[0].low, words),
            *warnings,
        ],
        notes=[*records.notes, *_notes(spec, likelihood, records)],
    )
    return Fitted(result, draws)


def peel(spec: AssessmentSpec, years: int) -> Peel | None:
    """The fit without the last `years`, or None if too little is left."""
    try:
        records = spec.records(peeled=years)
    except InputError:
        return None
    likelihood = AssessmentLikelihood(spec, records)
    biomass = likelihood.stock(_best(likelihood)[1][:, None])["biomass"][:, 0]
    return Peel(last_year=records.years[-1], biomass=biomass.tolist())


def _gradients(likelihood: AssessmentLikelihood, points: Array) -> tuple[Array, Array]:
    """The misfit [point] and its central differences [parameter, point], all in one batch."""
    count = len(points)
    nudges = np.concatenate([np.zeros((count, 1)), np.eye(count), -np.eye(count)], axis=1) * _STEP
    sets = points[:, None, :] + nudges[:, :, None]
    values = likelihood.misfit(sets.reshape(count, -1)).reshape(2 * count + 1, -1)
    return values[0], (values[1 : count + 1] - values[count + 1 :]) / (2 * _STEP)


def _best(likelihood: AssessmentLikelihood) -> tuple[float, Array]:
    from scipy.optimize import minimize

    def objective(point: Array) -> tuple[float, Array]:
        value, gradient = _gradients(likelihood, point[:, None])
        return float(value[0]), gradient[:, 0]

    fits = []
    for size in _STARTING_SIZES:
        start = likelihood.start.copy()
        start[0] += np.log(size)
        fit = minimize(
            objective,
            start,
            jac=True,
            method="L-BFGS-B",
            bounds=[(low, high) for low, high in likelihood.bounds.tolist()],
            options={"maxiter": 600, "maxcor": 40, "ftol": 1e-11},
        )
        fits.append((float(fit.fun), fit.x))
    return min(fits, key=lambda fit: fit[0])


def _sample(
    likelihood: AssessmentLikelihood, best: Array, stream: np.random.Generator
) -> tuple[Array, float]:
    """[parameter, draw] from the Hessian, and the steepest slope left in a free direction."""
    count, step = len(best), 1e-3
    around = best[:, None] + step * np.concatenate([np.eye(count), -np.eye(count)], axis=1)
    gradients = _gradients(likelihood, around)[1]
    hessian = (gradients[:, :count] - gradients[:, count:]) / (2 * step)
    low, high = likelihood.bounds.T
    free = (best > low + 1e-6) & (best < high - 1e-6)
    curvatures, directions = np.linalg.eigh(((hessian + hessian.T) / 2)[np.ix_(free, free)])
    errors = 1 / np.sqrt(np.maximum(curvatures, _LARGEST_ERROR**-2))
    sets = np.repeat(best[:, None], _SAMPLES, axis=1)
    sets[free] += (directions * errors) @ stream.normal(size=(len(errors), _SAMPLES))
    slope = np.abs(_gradients(likelihood, best[:, None])[1][free]).max()
    return np.clip(sets, low[:, None], high[:, None]), float(slope)


def _derived(
    likelihood: AssessmentLikelihood, sets: Array, stock: dict[str, Array]
) -> dict[str, Array]:
    values = likelihood.parameters(sets)
    biology = likelihood.biology(values, len(likelihood.periods) - 1)
    rates = np.linspace(0, float(biology.max_harvest_rate), 181)[:, None]
    yields = biology.steady_yield(rates)
    at_msy = rates[yields.argmax(axis=0), 0]
    return values | {
        "biomass": stock["biomass"][-1],
        "depletion": stock["biomass"][-1] / values["k"],
        "harvest_rate": stock["harvest_rate"][-1],
        "msy": yields.max(axis=0),
        "f_msy": at_msy,
        "b_msy": biology.spawner_weight * biology.equilibrium(at_msy)[2],
        "recruitment_sigma": sets[len(likelihood.free) :].std(axis=0),
    }


def _warnings(
    likelihood: AssessmentLikelihood,
    records: Records,
    best: Array,
    slope: float,
    width: float,
    words: dict[str, tuple[str, str]],
) -> list[str]:
    warnings = []
    if not records.benchmark or width > _WIDE_INTERVAL:
        cause = "its interval is very wide" if records.benchmark else "there is no benchmark survey"
        warnings.append(f"The data may not determine the stock's size (K): {cause}.")
    for (name, (_, *bounds)), value in zip(likelihood.free.items(), best, strict=False):
        warnings += results.bound_warnings(words[name][0], float(np.exp(value)), bounds)
    if slope > 0.1:
        warnings.append("The fit did not fully converge, so its estimates and intervals are rough.")
    return warnings


def _notes(spec: AssessmentSpec, likelihood: AssessmentLikelihood, records: Records) -> list[str]:
    years = likelihood.residual_years
    notes = [
        f"The stock is assumed to be unfished in {records.years.start}, with a steepness of "
        f"{spec.steepness:g} and the published weights at age.",
        "MSY rests on that steepness, and is for the latest selectivity with no trawling.",
        f"Recruitment residuals are estimated from {years[0]} to {years[-1]}.",
        "Intervals are 95%, from a normal approximation at the best fit. In tests on simulated "
        "stocks, that of natural mortality was too narrow.",
    ]
    if spec.age_dependent_mortality and spec.natural_mortality is None:
        notes.append("The data mostly tell μ1 + μ2, the mortality at age 1, and not its two parts.")
    if borrowed := [
        str(y) for y in likelihood.periods if f"selectivity_{y}" not in likelihood.free
    ]:
        notes.append(
            f"The catch has no ages in the periods from {' and '.join(borrowed)}, so their "
            "selectivity is the nearest period's, or failing that the published one."
        )
    return notes
