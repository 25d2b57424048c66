import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from plimsoll import ConstantCatch, HakeOmp2010
from plimsoll.evaluation.closed_loop import project
from plimsoll.models.production import depletion_at_msy, surplus_production
from tests.support.south_africa import HAKE, futures_of, table


def test_the_curve_is_schaefers_and_foxs_at_their_shapes():
    assert surplus_production(300.0, 1000, 100, 2) == approx(4 * 100 * 0.3 * 0.7)
    assert surplus_production(300.0, 1000, 100, 1) == approx(-math.e * 100 * 0.3 * math.log(0.3))


@pytest.mark.parametrize("shape", [0.5, 1, 1.458, 3])
def test_the_curve_peaks_at_msy(shape):
    biomass = np.linspace(1, 1000, 9991)
    curve = surplus_production(biomass, 1000, 100, shape)
    assert (curve.max(), curve[-1]) == approx((100, 0))
    assert biomass[curve.argmax()] == approx(1000 * depletion_at_msy(shape), abs=0.1)


def scalar_future(futures, future, tac):
    """Each projected year's opening biomass and catch of both species."""
    ensemble = futures.ensemble
    stock = futures.fishery.worlds({})[ensemble.models[future // ensemble.replicates]].stock
    biomass = {name: each.initial_biomass for name, each in stock.species.items()}
    shock, rows = {}, []
    for row, year in enumerate(ensemble.years):
        catch = 132100 if year < 2011 else 131780 if year == 2011 else tac
        mix = math.exp(stock.mix_sigma * ensemble.normal("species mix")[row, future])
        exposed = stock.species["para"].catchability * mix * biomass["para"]
        share = exposed / (exposed + biomass["cap"])
        taken = {"para": catch * share, "cap": catch * (1 - share)}
        rows.append([*biomass.values(), *taken.values()])
        for name, each in stock.species.items():
            x, n, rho = biomass[name] / each.unfished_biomass, each.shape, each.process_correlation
            biomass[name] += each.msy * n ** (n / (n - 1)) / (n - 1) * (x - x**n) - taken[name]
            if year < 2011:
                biomass[name] += each.past_surplus
                continue
            draw = ensemble.normal(f"production of {name}")[row, future]
            shock[name] = draw if year == 2011 else rho * shock[name] + math.sqrt(1 - rho**2) * draw
            biomass[name] *= math.exp(each.process_sigma * shock[name] - each.process_sigma**2 / 2)
    return np.array(rows[7:]).T


def test_each_species_balances_as_in_plain_arithmetic():
    futures = futures_of(HAKE, replicates=1, years=10)
    run = project(futures, ConstantCatch(tac=140000))
    names = ("biomass_para", "biomass_cap", "catch_para", "catch_cap")
    for future in range(4):
        for name, expected in zip(names, scalar_future(futures, future, 140000), strict=True):
            assert table(run, name)[:, future] == approx(expected)


def test_the_rule_does_not_control_the_species_mix():
    futures = futures_of(HAKE)
    omp, fixed = (project(futures, rule) for rule in (HakeOmp2010(), ConstantCatch(tac=90000)))

    def relative_rate(run):
        para, cap = (table(run, f"catch_{s}") / table(run, f"biomass_{s}") for s in ("para", "cap"))
        return para / cap

    assert relative_rate(omp) == approx(relative_rate(fixed))
    assert table(omp, "catch_para") + table(omp, "catch_cap") == approx(table(omp, "tac"))


def test_catch_rates_arrive_a_year_after_the_surveys():
    run = project(futures_of(HAKE), HakeOmp2010())
    for name in run.futures.world.indices:
        lag = 2 if "cpue" in name else 1
        assert run.futures.monitoring.years(name, 2100)[-1] == 2011 - lag
        assert run.known_in(2020).years(name, 2020)[-1] == 2020 - lag
        assert run.monitoring.value(name, 2015) == approx(run.observed_index(name)[4])


@pytest.mark.parametrize(
    ("name", "cv", "added"),
    [
        ("wc_survey_para", 0.185, 0.145),
        ("sc_survey_para", 0.372, 0.145),
        ("wc_survey_cap", 0.178, 0.111),
        ("sc_survey_cap", 0.112, 0.111),
    ],
)
def test_survey_errors_are_the_papers_and_rob31e_doubles_the_sampling_variance(name, cv, added):
    index = futures_of(HAKE, trial="rob31e").world.indices[name]
    assert index.sigma == approx(math.sqrt(math.log(1 + cv**2) + added), abs=1e-4)
    noisier = math.sqrt(math.log(1 + 2 * cv**2) + added)
    assert index.sigma * index.sigma_multiplier == approx(noisier, abs=1e-4)


@pytest.mark.parametrize(
    ("trial", "west", "south"),
    [
        ("rob31a", [], []),
        ("rob31b", [2011, 2012, 2013, 2014], []),
        ("rob31c", [], [2011, 2012, 2013, 2014]),
        ("rob31d", [2011, 2012, 2014], [2011, 2012, 2014]),
        ("rob31f", [], []),
    ],
)
def test_the_survey_trials_drop_the_right_cruises(trial, west, south):
    data = project(futures_of(HAKE, trial=trial, years=4), HakeOmp2010()).monitoring
    for species in ("para", "cap"):
        assert data.years(f"wc_survey_{species}", 2100) == [*range(2004, 2011), *west]
        assert data.years(f"sc_survey_{species}", 2100) == [*range(2004, 2011), *south]
