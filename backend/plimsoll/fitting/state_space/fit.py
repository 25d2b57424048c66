"""A state-space fit's estimates, which are posterior medians, and its draws for a fishery."""

import numpy as np

from plimsoll.fitting import production, results
from plimsoll.fitting.production_likelihood import with_msy
from plimsoll.fitting.production_spec import FitSpec
from plimsoll.fitting.results import DRAWS, Density, FitResult, Fitted, Peel, Quantity, StockStatus
from plimsoll.fitting.state_space.model import Model
from plimsoll.fitting.state_space.priors import priors_in_words
from plimsoll.fitting.state_space.sampler import Posterior, sample
from plimsoll.series import Array

FEWEST_DRAWS = 400
_WORDS = production.WORDS | {
    "last_depletion": ("Stock against K as the last catch began", "%"),
    "process_sigma": ("Yearly swings in the stock (σ)", ""),
}
# K's posterior is the prior's doing if its logarithm keeps this much of the prior's spread.
_LITTLE_LEARNED = 0.6
_WIDE_MSY = 5
_MIDDLE_AND_ENDS = [0.5, 0.025, 0.975]


def fit_state_space(spec: FitSpec) -> Fitted:
    observations = spec.observations()
    model = Model(spec, observations)
    posterior = sample(model, spec.seed, enough=12_000, most=120_000)
    values, biomass = _derived(model, posterior)
    words = _WORDS | {f"tau {n}": (f"Further error in {n} (τ)", "") for n in model.indices}
    found = []
    for name, (label, unit) in words.items():
        middle, low, high = posterior.quantiles(values[name], _MIDDLE_AND_ENDS).tolist()
        found.append(Quantity(id=name, label=label, unit=unit, estimate=middle, low=low, high=high))
    estimates = {each.id: each.estimate for each in found}
    # Sorting every year of every draw would take as long as the fit.
    many, chosen = posterior.spread_evenly(4000), posterior.spread_evenly(DRAWS)
    middle, low, high = np.quantile(biomass[:, many], _MIDDLE_AND_ENDS, axis=1)
    middle[-1] = estimates["biomass"]

    draws = {name: each[chosen] for name, each in values.items()} | {"history": biomass[:, chosen]}
    fits = []
    for name, (rows, _, known) in model.indices.items():
        scale = values[f"scale {name}"]
        fitted = np.median(scale[many] * np.exp(posterior.histories[rows][:, many]), axis=1)
        fits.append(results.series_fit(name, observations.indices[name], fitted))
        draws[f"q {name}"] = (scale / values["k"])[chosen]
        draws[f"sigma {name}"] = np.sqrt(draws[f"tau {name}"] ** 2 + known.mean())

    stock = biomass[:-1, many] / values["b_msy"][many]
    fishing = model.catch[:, None] / biomass[:-1, many] / values["f_msy"][many]
    size = next(each for each in found if each.id == "k")
    spread = np.log(size.high / size.low) / 3.92
    msy = next(each for each in found if each.id == "msy")
    little_learned = spread > _LITTLE_LEARNED * max(model.lognormal["k"].sd, 0.8)
    undetermined = little_learned or msy.high > _WIDE_MSY * msy.low
    first_year = min(observations.catch)
    result = FitResult(
        model=spec.model,
        method=spec.method,
        estimates=estimates,
        quantities=[each for each in found if each.low < each.high],
        years=list(range(first_year, first_year + len(biomass))),
        biomass=middle.tolist(),
        biomass_low=low.tolist(),
        biomass_high=high.tolist(),
        catch=model.catch.tolist(),
        fits=fits,
        negative_log_likelihood=-posterior.log_evidence,
        warnings=[
            *observations.warnings,
            *_warnings(posterior, bool(undetermined)),
            *results.index_warnings(fits),
        ],
        notes=[*observations.notes, *_notes(spec, model)],
        undetermined=bool(undetermined),
        effective_draws=round(posterior.effective),
        densities=_densities(model, posterior),
        status=StockStatus(
            b_over_b_msy=np.median(stock, axis=1).tolist(),
            f_over_f_msy=np.median(fishing, axis=1).tolist(),
            last_stock=stock[-1, :DRAWS].round(3).tolist(),
            last_fishing=fishing[-1, :DRAWS].round(3).tolist(),
        ),
    )
    return Fitted(result, draws)


def peel(spec: FitSpec, years: int) -> Peel | None:
    """The fit without the last `years`, or None if too little is left."""
    whole = spec.observations()
    observations = whole.until(max(whole.catch) - years)
    if not observations.suffice():
        return None
    model = Model(spec, observations)
    posterior = sample(model, spec.seed, enough=2000, most=14_000)
    values, biomass = _derived(model, posterior)
    many = posterior.spread_evenly(2000)
    return Peel(
        last_year=max(observations.catch),
        biomass=np.median(biomass[:, many], axis=1).tolist(),
        forecasts={
            name: float(np.median((values[f"scale {name}"] * values["depletion"])[many]))
            for name in model.indices
        },
    )


def _derived(model: Model, posterior: Posterior) -> tuple[dict[str, Array], Array]:
    values, depletion = with_msy(model.values(posterior.logs)), np.exp(posterior.histories)
    biomass = depletion * values["k"]
    return values | {
        "initial_biomass": biomass[0],
        "biomass": biomass[-1],
        "depletion": depletion[-1],
        "last_depletion": depletion[-2],
        "b_over_b_msy": biomass[-1] / values["b_msy"],
        "f_over_f_msy": model.catch[-1] / biomass[-2] / values["f_msy"],
    }, biomass


def _densities(model: Model, posterior: Posterior) -> list[Density]:
    densities = []
    for (name, prior), logs in zip(model.priors.items(), posterior.logs, strict=False):
        if name in _WORDS:
            low, high = posterior.quantiles(logs, [0.002, 0.998])
            reach = 2.5 * prior.spread
            edges = np.linspace(min(low, prior.centre - reach), max(high, prior.centre + reach), 61)
            middles = (edges[1:] + edges[:-1]) / 2
            shares = np.histogram(logs, edges, weights=posterior.weights)[0]
            densities.append(
                Density(
                    label=_WORDS[name][0],
                    values=np.exp(middles).tolist(),
                    prior=np.exp(prior.log_density(middles)).round(4).tolist(),
                    posterior=(shares / np.diff(edges)).round(4).tolist(),
                )
            )
    return densities


def _warnings(posterior: Posterior, undetermined: bool) -> list[str]:
    warnings = []
    if undetermined:
        warnings.append(
            "The data cannot determine the stock's size (K), so K, MSY and every risk rest largely "
            "on the priors. Estimate the first year's stock if it had been fished already "
            "(a free initial depletion), or give a prior on r or K from what else is known."
        )
    if posterior.effective < FEWEST_DRAWS:
        warnings.append(
            f"The draws are too few: they count as only {posterior.effective:.0f}, so "
            "the estimates "
            "and intervals are unreliable. Use fewer indices, or firmer priors."
        )
    return warnings


def _notes(spec: FitSpec, model: Model) -> list[str]:
    notes = [
        "The stock swings by chance from year to year, and the indices, which follow start-of-year "
        "biomass, have errors of their own. Catches are taken as exact.",
        "Estimates are posterior medians, and intervals hold 95% of the posterior.",
        priors_in_words(spec, model.lognormal),
    ]
    if spec.initial_depletion != "free":
        notes.append(f"The stock is assumed to start near {spec.initial_depletion:.0%} of K.")
    if unused := sorted(spec.priors.keys() - model.lognormal.keys()):
        notes.append(f"The prior on {' and '.join(unused)} is not used, since that is fixed.")
    return notes
