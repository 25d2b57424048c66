from math import exp

import numpy as np
import pytest

from plimsoll import ConstantCatch, IndexTrend
from plimsoll.evaluation.batch import headline_values
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.footprint import megabytes_held
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Conditions
from plimsoll.models.cohorts.equations import Fleets, share_of_recruits
from plimsoll.services.library import checked_fishery
from tests.support import scalar_cohorts as scalar
from tests.support.assessments import NO_NOISE, futures_of, imported, made_up_fishery, report


def test_a_projection_equals_plain_arithmetic():
    fishery = made_up_fishery()
    shares = {name: gear.share for name, gear in fishery.world.stock.fleets.items()}
    projection = project(futures_of(fishery), ConstantCatch(tac=900))

    numbers = scalar.history()[1]
    for row in range(10):
        f = scalar.f_that_takes(numbers, {name: 900 * share for name, share in shares.items()})
        numbers = scalar.with_recruits(numbers, f)
        expected = {
            "biomass": scalar.spawning(numbers, f),
            "catch_trawl": 900 * shares["trawl"],
            "catch_landed": sum(scalar.catch(numbers, f, fleet, landed=True) for fleet in f),
            "survey_b_survey_b": scalar.survey(numbers, f),
        }
        found = {name: projection.true(name)[row, 0] for name in expected}
        assert found == pytest.approx(expected, rel=5e-5)
        numbers = scalar.next_year(numbers, f)
    assert expected["catch_landed"] < 0.97 * 900


def test_msy_equals_rickers_closed_form_and_fishing_at_it_settles_at_its_stock():
    found = imported({"Report.sso": report()})
    biomass, catches = scalar.at_msy()
    points, msy = found.reference_points, sum(catches.values())
    assert found.warnings == []
    assert (points.unfished_biomass, points.msy) == pytest.approx((scalar.S0, msy), rel=2e-5)
    assert points.biomass_at_msy == pytest.approx(biomass, rel=1e-3)

    definition = found.file.definition
    for name, gear in definition["world"]["stock"]["fleets"].items():
        gear["share"] = catches[name] / msy
    futures = futures_of(checked_fishery(definition), years=100)
    state, rate = futures.start, definition["target_harvest_rate"]
    for year in futures.ensemble.projection_years:
        # The harvest rate at MSY, of the fishable stock that a trial step shows.
        trial = futures.dynamics.step(state, year, np.array([msy]))[1]
        state, truth = futures.dynamics.step(state, year, rate * msy / trial["harvest_rate"])
    assert truth["biomass"][0] == pytest.approx(biomass, rel=0.02)
    assert truth["catch"][0] == pytest.approx(msy, rel=1e-3)


@pytest.mark.parametrize("curve", ["beverton-holt", "ricker", "hockey-stick"])
def test_every_curve_has_the_same_meaning_of_steepness(curve):
    assert share_of_recruits(curve, np.array([0, 0.2, 1]), 0.7) == pytest.approx([0, 0.7, 1])


@pytest.mark.parametrize(
    ("pope", "most"), [(False, 3 / 3.2 * (1 - exp(-3.2))), (True, 0.95 * exp(-0.1))]
)
def test_a_fleet_takes_what_it_may_and_never_more_than_its_highest_f_gives(pope, most):
    fleets = Fleets(np.ones((1, 1)), np.ones((1, 1)), 3, pope)
    wanted = np.array([[0, 10, 80, 5000.0]])
    effort, deaths = fleets.take(np.full((1, 4), 100.0), np.array([[0.2]]), wanted)
    assert (100 * effort * deaths.exposure)[0] == pytest.approx([0, 10, 80, 100 * most], rel=1e-5)


def test_recruitment_has_a_mean_of_one_under_autocorrelation():
    fishery = made_up_fishery()
    swings = NO_NOISE | {"recruitment_swings": 2}
    noisy = futures_of(fishery, swings, replicates=5000, years=2, trial="runs_of_years")
    calm, logs = futures_of(fishery), []
    states = [noisy.start, calm.start]
    for year in (2020, 2021):
        states = [
            f.dynamics.step(s, year, np.zeros(1))[0]
            for f, s in zip((noisy, calm), states, strict=True)
        ]
        logs.append(np.log(states[0][0][0, 1] / states[1][0][0, 1]))
        assert np.exp(logs[-1]).mean() == pytest.approx(1, abs=0.04)
    assert np.std(logs) == pytest.approx(0.8, abs=0.03)
    assert np.corrcoef(logs)[0, 1] == pytest.approx(0.8, abs=0.02)


def test_the_futures_have_the_reports_own_errors():
    futures = futures_of(made_up_fishery(), NO_NOISE | {"uncertainty": 1}, replicates=5000, years=2)
    today, unfished = futures.past[-1]["biomass"], futures.dynamics.unfished_biomass
    cvs = [each.std() / each.mean() for each in (today, unfished, today / unfished)]
    assert cvs == pytest.approx([0.2, 0.1, 0.15], abs=0.008)


def test_an_index_has_its_residuals_error_and_goes_on_without_a_jump():
    fishery = made_up_fishery()
    index = fishery.world.indices["b_survey_b"]
    # Of the 19 neighbouring pairs, 16 share a sign.
    assert (index.catchability, index.correlation) == pytest.approx((0.01, 13 / 19), rel=2e-3)
    assert index.sigma == pytest.approx(0.2 * (20 / 19) ** 0.5, abs=1e-3)

    futures = futures_of(fishery, NO_NOISE | {"uncertainty": 1}, replicates=3000)
    run = project(futures, ConstantCatch(tac=0))
    errors = np.log(run.observed_index("b_survey_b") / run.expected_index("b_survey_b"))
    assert errors.mean(axis=1)[[0, -1]] == pytest.approx([-0.2 * 13 / 19, 0], abs=0.015)
    # A future with a larger stock has a lower catchability, so its index starts where others do.
    assert np.log(run.expected_index("b_survey_b")[0]).std() < 0.03


def test_growth_is_recovered_and_fishing_shortens_the_mean_length():
    fishery = made_up_fishery()
    lengths = fishery.world.stock.lengths
    assert (lengths.asymptote, lengths.growth_rate) == pytest.approx((80, 0.18), rel=2e-3)
    light, heavy = (
        project(futures_of(fishery, years=30), ConstantCatch(tac=tac)).true("mean_length")[-1, 0]
        for tac in (0, 900)
    )
    assert lengths.first_capture < heavy < light < 80


def test_rules_run_side_by_side_as_they_do_alone():
    fishery = made_up_fishery()
    futures, scorecard = futures_of(fishery, {}, replicates=20), Scorecard(fishery)
    rules = [IndexTrend(weights={"b_survey_b": 1}, multiplier=m) for m in (0.9, 1.0, 1.6)]
    measures = ["mean_catch", "final_depletion", "mean_catch_line"]
    alone = [headline_values(futures, scorecard, [rule], measures)[0] for rule in rules]
    assert headline_values(futures, scorecard, rules, measures) == pytest.approx(
        np.array(alone), rel=1e-4
    )


def test_the_memory_limit_counts_the_ages():
    fishery = made_up_fishery()
    conditions = Conditions(fishery=fishery.id, replicates=5000, years=2).resolved(fishery)
    one_table = 8 * 5000 * len(scalar.CLASSES) / 2**20
    assert 10 * one_table < megabytes_held(conditions)[1] < 100 * one_table
