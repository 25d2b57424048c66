from math import exp, log, sqrt

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy.optimize import minimize

import plimsoll
from plimsoll.fitting import results
from plimsoll.fitting.production_likelihood import Likelihood
from plimsoll.fitting.production_spec import FitSpec
from tests.support.simulated_stocks import STOCK, production_request, production_stock

DATA = production_stock(1)[0]


def plain_biomass(catches, r, k, shape=2):
    biomass, now = {}, k
    for year, catch in catches.items():
        biomass[year] = now
        growth = log(k / now) if shape == 1 else (1 - (now / k) ** (shape - 1)) / (shape - 1)
        now += r * now * growth - catch
    return biomass


def fit(**changes):
    return plimsoll.fit(production_request(DATA) | changes)


@pytest.mark.parametrize(("model", "shape"), [("schaefer", 2), ("fox", 1), ("pella-tomlinson", 3)])
def test_known_parameters_are_recovered_from_an_exact_index(model, shape):
    catch = production_stock(1, shape)[0]["catch"]
    biomass = plain_biomass(catch, **STOCK, shape=shape)
    data = {"catch": catch, "cpue": {year: b / 1000 for year, b in biomass.items()}}
    found = fit(data=data, indices=[{"series": "cpue"}], model=model).estimates
    at_msy = STOCK["k"] * (exp(-1) if shape == 1 else shape ** (1 / (1 - shape)))
    truth = STOCK | {"shape": shape, "b_msy": at_msy, "msy": at_msy * STOCK["r"] / shape}
    assert {name: found[name] for name in truth} == approx(truth, rel=0.01)


def test_the_likelihood_is_the_plain_one():
    biomass = plain_biomass(DATA["catch"], 0.4, 13_000)

    def best(name, errors):
        def misfit(point):
            total = 0
            for year, value in DATA[name].items():
                sigma = sqrt(errors.get(year, 0) ** 2 + point[1] ** 2)
                total += log(sigma) + (log(value / biomass[year]) - point[0]) ** 2 / sigma**2 / 2
            return total

        return minimize(misfit, [-4, 0.3], method="Nelder-Mead").fun

    prior = log(0.4 / 0.2) ** 2 / (2 * log(1.25))
    spec = FitSpec(**production_request(DATA), priors={"r": {"median": 0.2, "cv": 0.5}})
    found = Likelihood(spec, spec.observations()).misfit(np.log([[0.4], [13_000]]))
    expected = best("cpue", {}) + best("survey", DATA["survey_se"]) + prior
    assert found[0] == approx(expected, abs=0.02)


def test_a_tight_prior_holds_and_an_idle_one_is_noted():
    result = fit(priors={"r": {"median": 0.2, "cv": 0.01}, "shape": {"median": 2, "cv": 1}})
    assert result.estimates["r"] == approx(0.2, rel=0.02)
    assert "prior on shape is not used" in result.notes[-1]


def test_an_index_that_can_be_fitted_exactly_does_not_take_over():
    other = plain_biomass(DATA["catch"], 0.2, 20_000)
    data = DATA | {"short": {year: other[year] for year in (1992, 2010, 2024)}}
    spec = FitSpec(data=data, catch=["catch"], indices=[{"series": "cpue"}, {"series": "short"}])
    sets = np.log([[0.35, 0.2], [12_000, 20_000]])
    at_truth, at_other = Likelihood(spec, spec.observations()).misfit(sets)
    assert at_truth < at_other


def test_a_peel_is_the_fit_to_the_shorter_data():
    result = fit(peels=1)
    shorter = fit(data={n: {y: v for y, v in s.items() if y < 2024} for n, s in DATA.items()})
    assert result.warnings == []
    assert result.retrospective[0].biomass == approx(shorter.biomass, rel=0.01)
    assert result.mohns_rho == approx(shorter.biomass[-1] / result.biomass[-2] - 1, abs=0.01)


def test_a_rising_index_warns_of_the_size():
    rising = {year: 1.01 ** (year - 1990) for year in DATA["catch"]}
    warnings = fit(data=DATA | {"cpue": rising}, indices=[{"series": "cpue"}]).warnings
    assert "cannot determine" in warnings[0]


def test_an_estimate_on_a_bound_is_warned_of():
    warnings = fit(priors={"r": {"median": 0.001, "cv": 0.01}}).warnings
    assert "Growth rate (r) sits on its lower bound of 0.01" in str(warnings)


def conflict(*series):
    fits = [
        results.series_fit(f"i{n}", dict(enumerate(each)), np.array(each))
        for n, each in enumerate(series)
    ]
    return "conflict" in str(results.index_warnings(fits))


def test_opposed_indices_conflict_but_a_few_noisy_years_do_not():
    assert conflict([1, 2, 3, 4, 5], [5, 4, 3, 2, 1])
    assert not conflict([1, 2, 3, 4, 5], [4, 2, 5, 1, 3])


@pytest.mark.parametrize(
    ("series", "value", "cause"),
    [
        ("catch", None, "no value for 2000"),
        ("catch", -1, "zero or more"),
        ("cpue", 0, "above zero"),
        ("survey_se", 20, "percentage"),
    ],
)
def test_a_bad_value_is_named(series, value, cause):
    with pytest.raises(plimsoll.InputError, match=cause):
        fit(data=DATA | {series: DATA[series] | {2000: value}})
