import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import plimsoll
from plimsoll.evaluation import pareto
from plimsoll.evaluation.batch import headline_values
from plimsoll.evaluation.spec import Spec
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.services.library import scorecard_of
from plimsoll.services.simulation import Simulator
from tests.support.specs import constant, spec_of, trend

SIGNS = {"mean_catch": -1, "aav": 1, "ends_below_limit": 1}


def beats(one, other):
    gaps = [sign * (one[name] - other[name]) for name, sign in SIGNS.items()]
    return max(gaps) <= 0 and min(gaps) < 0


@pytest.fixture(scope="module")
def frontier():
    jumpy = trend(weights={"pre0": 1}, window=2)
    vary = [{"parameter": name} for name in ("weights", "multiplier", "window")]
    conditions = [{"measure": "aav", "at_most": 0.12}, {"measure": "mean_tac", "at_least": 500}]
    spec = spec_of(trend(), jumpy, replicates=25, rules=200, vary=vary, conditions=conditions)
    return plimsoll.search_frontier(spec)


def test_rules_side_by_side_give_what_each_gives_alone():
    rules = [
        trend(multiplier=0.9, weights={"pre1": 1, "cpue_tvh": 0}, trigger=2, limit=1.5),
        trend(multiplier=1.1, weights={"pre1": 0, "cpue_tvh": 1}, trigger=1.8, limit=1.2),
        *(trend(max_change=c, min_tac=m, skip_closed_years=True) for c, m in [(0.1, 0), (0, 800)]),
        *(trend(missing_data_discount=discount, window=3) for discount in (0, 0.2)),
        *({"kind": "split-trend", "survey_weight": weight} for weight in (0, 0.5, 1)),
        *(constant(tac) for tac in (0, 900)),
    ]
    spec = Spec.model_validate(spec_of(*rules, assumptions={"enforce_closure": True}))
    scorecard, simulator = scorecard_of(load_fishery(spec.fishery)), Simulator()
    checked = [candidate.rule for candidate in spec.candidates]
    together = headline_values(
        simulator.futures(spec), scorecard, checked, list(scorecard.measures)
    )
    alone = [
        [c.headline(m) for m in scorecard.measures] for c in simulator.simulate(spec).candidates
    ]
    np.testing.assert_allclose(together, alone, rtol=1e-9, atol=1e-9)


@given(arrays(float, st.tuples(st.integers(0, 25), st.just(3)), elements=st.integers(0, 4)))
def test_the_unbeaten_rows_are_those_that_brute_force_finds(costs):
    rows = set(map(tuple, costs))
    expected = {a for a in rows if not any(b != a and all(np.less_equal(b, a)) for b in rows)}
    assert sorted(map(tuple, costs[pareto.unbeaten(costs)])) == sorted(expected)


def test_thinning_keeps_the_extremes():
    line = np.array([np.arange(100.0), -np.arange(100.0)]).T
    assert list(pareto.spread_out(line, 3)) == [0, 49, 99]


def test_no_rule_tried_within_the_conditions_beats_the_frontier(frontier):
    assert frontier.searched == len(frontier.tried["aav"]) == 200
    tried = [
        dict(zip(frontier.tried, row, strict=True))
        for row in zip(*frontier.tried.values(), strict=True)
    ]
    feasible = [row for row, met in zip(tried, frontier.tried_meets_conditions, strict=True) if met]
    assert 0 < len(frontier.points) < len(feasible) == frontier.feasible < 200
    for point in frontier.points:
        assert point.values["aav"] <= 0.12
        assert point.values["mean_tac"] >= 500
        # The tried values are rounded, so the point is given the benefit of that.
        generous = {name: point.values[name] * (1 - sign * 1e-3) for name, sign in SIGNS.items()}
        assert not any(beats(row, generous) for row in feasible)


def test_a_frontier_rule_gives_its_values_on_both_seeds_as_a_candidate(frontier):
    point = frontier.points[len(frontier.points) // 2]
    assert sum(point.rule.weights.values()) == pytest.approx(1)
    for seed, values in ((1, point.values), (frontier.fresh_seed, point.fresh)):
        result = plimsoll.simulate(spec_of(point.rule, replicates=25, seed=seed)).candidates[0]
        assert {name: result.headline(name) for name in values} == pytest.approx(values)


def test_a_beaten_candidate_is_told_what_another_rule_gains(frontier):
    jumpy = frontier.candidates[1]
    assert not jumpy.outcome.meets_conditions
    gain = next(gain for gain in jumpy.gains if gain.measure == "aav")
    better = frontier.points[gain.point]
    assert beats(better.values, jumpy.outcome.values)
    assert beats(better.fresh, jumpy.outcome.fresh)
    assert gain.change == pytest.approx(better.fresh["aav"] - jumpy.outcome.fresh["aav"])


def test_impossible_conditions_are_reported_with_the_nearest_result():
    conditions = [{"measure": "mean_catch", "at_least": 1e6}]
    result = plimsoll.search_frontier(spec_of(rules=16, conditions=conditions))
    assert result.points == []
    assert "The nearest gives: Average catch" in result.message
    assert result.binding == ["mean_catch"]
    assert result.nearest.values["mean_catch"] == pytest.approx(
        max(result.tried["mean_catch"]), 1e-3
    )
    assert result.candidates[0].gains == []


def test_a_search_starts_from_the_standards_and_marks_those_who_fail_them():
    standards = [{"measure": "ever_below_threshold", "at_most": 0.8}]
    spec = spec_of(trend(), constant(1400), rules=32, standards=standards, steady=True)
    result = plimsoll.search_frontier(spec)
    assert 0 < result.feasible < 32
    assert all(p.values["ever_below_threshold"] <= 0.8 for p in result.points)
    assert {(p.rule.multiplier, p.rule.reference_catch is None) for p in result.points} == {
        (1, False)
    }
    assert result.candidates[1].unmet_standards == ["ever_below_threshold"]

    freed = plimsoll.search_frontier(spec | {"conditions": []})
    assert freed.feasible == 32
    assert any(point.unmet_standards for point in freed.points)


def test_a_search_trades_against_the_fisherys_leading_risk():
    spec = spec_of(constant(130_000), fishery="sa-hake", rules=16)
    assert plimsoll.search_frontier(spec).objectives[2] == "ever_below_limit_para"


def test_the_default_range_holds_the_rule_that_is_searched_around():
    result = plimsoll.search_frontier(spec_of(constant(3000), rules=64))
    assert max(point.rule.tac for point in result.points) > 1500


def test_a_small_space_is_searched_once_through():
    result = plimsoll.search_frontier(spec_of(rules=50, vary=[{"parameter": "log"}]))
    assert result.searched == 2
    assert "only 2" in result.message
