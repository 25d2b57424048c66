import numpy as np
import pytest

import plimsoll
from plimsoll import ConstantCatch, HockeyStick, IcesRb, IndexTrend, Plateau
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import FISHERY_IDS, load_fishery
from plimsoll.services.descriptions import describe
from tests.support.assessments import made_up_fishery


def futures_of(name="torres-lobster", **settings):
    return Futures(load_fishery(name), Conditions(fishery=name, **{"replicates": 5} | settings))


def advise(rule, year=2020, **data):
    return plimsoll.advise({"rule": rule, "year": year, "data": data})


def test_a_tac_holds_for_its_interval_from_the_first_season_that_the_rule_sets():
    tacs = project(futures_of(), IndexTrend(interval=3, trigger=1.25, max_change=0.2)).true("tac")
    changes = (np.diff(tacs, axis=0) != 0).any(axis=1)
    assert np.flatnonzero(changes).tolist() == list(range(0, 19, 3))


@pytest.mark.parametrize("interval", [1, 2])
def test_a_lag_reads_older_data_and_misses_nothing(interval):
    futures = Futures(made_up_fishery(), Conditions(fishery="", replicates=5))
    cycle = {"data_lag": 3, "interval": interval, "missing_data_discount": 0.5}
    run = project(futures, IndexTrend(weights={"b_survey_b": 1}, **cycle))
    years = range(2021, 2026)
    slope = np.polyfit(years, run.monitoring.table("b_survey_b", years, log=True), 1)[0]
    catch = run.monitoring.table("catch", years).mean(axis=0)
    assert run.true("tac")[2028 - 2020] == pytest.approx(catch * (1 + slope))
    assert run.warnings == []


@pytest.mark.parametrize(
    ("wanted", "limits", "tac"),
    [
        (200, {"max_increase": 0.1}, 110),
        (20, {"max_increase": 0.1}, 20),
        (20, {"max_change": 0.1, "max_decrease": 0.5}, 50),
        (200, {"max_change": 0.1, "max_decrease": 0.5}, 110),
        (104, {"min_change": 0.05}, 100),
        (95, {"min_change": 0.05}, 95),
    ],
)
def test_limits_on_change(wanted, limits, tac):
    assert advise(ConstantCatch(tac=wanted, **limits), tac={2019: 100}).tac == pytest.approx(tac)


def test_rb_fixes_its_trigger_at_first_use_and_then_drops_the_stability_clause():
    rule, index = (
        IcesRb(series="s", multiplier=1),
        dict.fromkeys(range(2014, 2019), 2.0) | {2010: 1},
    )
    first = advise(rule, s=index, tac={2019: 100})
    assert (first.tac, first.carry) == (100, {"fixed_index_trigger": 1.4, "seasons_held": 1})
    state = {name: {2020: value} for name, value in first.carry.items()}
    assert advise(rule, 2021, s=index | {2019: 0.7}, tac={2020: 100}, **state).tac == 100
    later = advise(rule, 2022, s=index | {2019: 0.7, 2020: 0.7}, tac={2020: 100}, **state)
    assert later.tac == pytest.approx(100 * (0.7 / 2) * (0.7 / 1.4))


def test_advice_of_zero_warns_and_can_restart():
    data = {"s": dict.fromkeys(range(2014, 2019), 2.0), "tac": {2019: 0}}
    rule = {"kind": "ices-rb", "series": "s", "index_trigger": 1}
    assert "restart" in advise(rule, **data).warnings[0]
    assert advise(rule | {"restart_catch": 100}, **data).tac == pytest.approx(70)


def test_chr_takes_its_rate_from_the_years_of_large_fish():
    data = {
        "s": {2016: 1, 2017: 2, 2018: 4},
        "catch": {2016: 100, 2017: 300, 2018: 900},
        "tac": {2019: 250},
    }
    rule = {"kind": "ices-chr", "series": "s", "first_capture": 20, "asymptotic_length": 60}
    assert advise(rule, mean_length={2016: 31, 2017: 32, 2018: 29}, **data).tac == pytest.approx(
        4 * 125 * 0.5
    )
    with pytest.raises(plimsoll.InputError, match="set the target catch over index"):
        advise(rule, mean_length={2018: 29}, **data)


def test_an_index_on_a_steps_edge_takes_that_step():
    rule = Plateau(series="s", plateau=200, plateau_from=0.3, plateau_to=0.5)
    assert advise(rule, s={2019: 0.6}).tac == pytest.approx(242)


def test_the_estimate_has_its_error_and_a_trial_biases_it():
    rule = HockeyStick(harvest_rate=0.15)
    usual, biased = (
        project(futures_of(replicates=500, trial=t), rule) for t in (None, "estimate_too_high")
    )
    errors = [
        np.log(run.monitoring.table("estimated_status", run.years) / run.depletion)
        for run in (usual, biased)
    ]
    assert errors[0].std() == pytest.approx(0.234, abs=0.005)
    assert np.corrcoef(errors[0][1:].ravel(), errors[0][:-1].ravel())[0, 1] == pytest.approx(
        0.423, abs=0.02
    )
    assert errors[1] - errors[0] == pytest.approx(np.log(1.3))
    spec = {
        "fishery": "torres-lobster",
        "replicates": 3,
        "candidates": [{"name": "A", "rule": rule}],
    }
    assert "estimate_too_high" in plimsoll.run_trials(spec).trials


@pytest.mark.parametrize("name", [*FISHERY_IDS, "imported"])
def test_every_offered_rule_runs_near_the_fisherys_scale_and_explains_itself(name):
    fishery = made_up_fishery() if name == "imported" else load_fishery(name)
    described = describe(fishery)
    assert ("ICES rfb" in described.not_offered) == (name != "imported")
    rules = [
        each.start
        for each in described.rules
        if each.family != "Published and installed procedures"
    ]
    rules += [each.rule for each in described.presets if each.rule.kind == "formula"]
    futures = Futures(fishery, Conditions(fishery=name, replicates=4, years=7))
    catch, year = (
        np.median(futures.past[-1]["catch"]),
        fishery.first_year + 6 + (name == "torres-lobster") * -1,
    )
    assert len(rules) >= 13
    for rule in rules:
        run = project(futures, rule)
        assert 0.2 < np.median(run.true("tac")[1]) / catch < 4, rule
        seen = run.known_in(year).of_replicate(0, before=year)
        assert plimsoll.advise({"rule": rule, "year": year, "data": seen}).tac == pytest.approx(
            run.true("tac")[year - fishery.first_year].flat[0]
        ), rule


def test_a_measure_of_ones_own_is_counted_ranked_tuned_to_and_held_as_a_standard():
    own = {
        "id": "own_1",
        "label": "Lean",
        "quantity": "catch_tib",
        "to_year": 5,
        "summary": "lowest",
        "below": 150,
    }
    rules = [IndexTrend(), ConstantCatch(tac=300)]
    spec = {"fishery": "torres-lobster", "replicates": 50, "measures": [own]}
    spec["candidates"] = [
        {"name": name, "rule": rule} for name, rule in zip("AB", rules, strict=True)
    ]
    judged = {"standards": [{"measure": "own_1", "at_most": 0.5}], "priorities": {"own_1": 1}}
    result = plimsoll.simulate(spec | judged)
    catches = project(futures_of(replicates=50), rules[0]).sector_catch("tib")
    assert result.candidates[0].risks["own_1"].p == pytest.approx(
        (catches[:5] < 150).any(axis=0).mean()
    )
    assert [each.unmet_standards for each in result.candidates] == [[], ["own_1"]]
    assert result.ranking[0].name == "A"
    tuned = plimsoll.tune(spec | {"statistic": "own_1", "target": 0.3}).candidates[1]
    assert tuned.achieved == pytest.approx(0.3, abs=0.02)
    with pytest.raises(plimsoll.InputError, match="Unknown quantity 'cath'"):
        plimsoll.simulate(spec | {"measures": [own | {"quantity": "cath"}]})


def test_a_limit_on_change_never_undoes_a_closure_and_old_estimates_draw_a_warning():
    rule = HockeyStick(harvest_rate=0.2, status_limit=0.2, max_change=0.15, min_tac=100)
    data = {
        "estimated_status": {2018: 0.05},
        "estimated_biomass": {2018: 1000},
        "tac": {2019: 5000},
    }
    advice = advise(rule, **data)
    assert (advice.tac, "latest year" in advice.warnings[0]) == (0, True)
    with pytest.raises(plimsoll.InputError, match="a fraction of the unfished"):
        advise(rule, **data | {"estimated_status": {2019: 18.5}})
