"""Swing weighting."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import plimsoll
from plimsoll.evaluation.ranking import rank, swings_among
from tests.support.judging import FUTURES, SCORECARD, made_up
from tests.support.specs import constant, spec_of, trend

RISK = "ever_below_limit"


def ranked(candidates, priorities, standards=()):
    """`candidates` is {name: (catch, the number of futures below the limit)}."""
    made = {
        name: made_up(name, standards, mean_catch=catch, **{RISK: np.arange(FUTURES) < below})
        for name, (catch, below) in candidates.items()
    }
    results, scores = [r for r, _ in made.values()], {name: s for name, (_, s) in made.items()}
    swings = swings_among(SCORECARD, results, FUTURES)
    return rank(SCORECARD, results, scores, swings, priorities), swings


def test_each_objective_runs_from_the_worst_candidate_to_the_best():
    candidates = {"A": (706, 92), "B": (742, 104), "C": (850, 152)}
    ranking, swings = ranked(candidates, {"mean_catch": 3, RISK: 10})
    # B has a quarter of the swing in catch, and four fifths of that in risk.
    assert {s.name: s.score for s in ranking} == pytest.approx(
        {"A": 10 / 13, "B": (3 * 0.25 + 10 * 0.8) / 13, "C": 3 / 13}
    )
    assert [(s.name, s.leads) for s in ranking] == [("A", True), ("B", False), ("C", False)]
    assert swings["mean_catch"].span == "706 to 850\u00a0t"
    assert swings[RISK].span == "23 to 38\u00a0in\u00a0100"


def test_a_heavy_weight_on_risk_does_not_choose_the_riskiest_rule():
    rules = trend(max_tac=1000), trend(max_tac=1000, weights={"pre1": 1}), constant(850)
    spec = spec_of(*rules, replicates=200, priorities={"mean_catch": 3, RISK: 10})
    last = plimsoll.simulate(spec).ranking[-1]
    assert (last.name, last.score, last.first) == ("C", pytest.approx(3 / 13), 0)


@pytest.mark.parametrize(
    ("other", "measure", "reason"),
    [
        ((710, 100), "mean_catch", "trivial"),
        ((700, 103), RISK, "trivial"),
        # The Wilson interval of 100 in 400, at one standard error, reaches 108.9.
        ((700, 108), RISK, "noise"),
        ((700, 109), RISK, None),
    ],
)
def test_a_trivial_or_noisy_swing_counts_for_nothing(other, measure, reason):
    ranking, swings = ranked({"A": (700, 100), "B": other}, {measure: 1})
    assert (swings[measure].reason, swings[measure].counts) == (reason, reason is None)
    assert bool(swings[measure].note) == bool(reason)
    assert [s.leads for s in ranking] == [reason is None, False]


def test_one_that_fails_a_standard_never_leads():
    standards = [{"measure": RISK, "at_most": 0.1}]
    ranking, _ = ranked({"Bold": (900, 80), "Shy": (500, 20)}, {"mean_catch": 1}, standards)
    assert [(s.name, s.leads, s.first) for s in ranking] == [("Shy", True, 1), ("Bold", False, 0)]
    ranking, _ = ranked({"Bold": (900, 80), "Shy": (500, 60)}, {"mean_catch": 1}, standards)
    assert not any(s.leads or s.first for s in ranking)


@settings(max_examples=150)
@given(
    st.lists(st.tuples(st.integers(600, 900), st.integers(0, 120)), min_size=2, max_size=4),
    st.integers(1, 120),
    st.tuples(st.integers(0, 10), st.integers(1, 10)),
    st.none() | st.integers(0, 40),
)
@example([(900, 104), (600, 100), (700, 118)], 30, (1, 10), None)
def test_making_a_candidate_riskier_never_improves_its_rank(figures, more, weights, allowed):
    priorities = dict(zip(("mean_catch", RISK), weights, strict=True))
    standards = [] if allowed is None else [{"measure": RISK, "at_most": allowed / 100}]
    candidates = dict(zip("ABCD", figures, strict=False))
    riskier = candidates | {"A": (figures[0][0], figures[0][1] + more)}
    before, after = (
        [s.name for s in ranked(each, priorities, standards)[0]].index("A")
        for each in (candidates, riskier)
    )
    assert after >= before


def test_the_chance_of_coming_first_agrees_with_resampling_the_futures():
    rules = trend(), trend(multiplier=1.02), constant(400), constant(1000)
    priorities = {"mean_catch": 1, RISK: 1}
    spec = spec_of(*rules, replicates=100, priorities=priorities)
    result = plimsoll.simulate(spec)
    runs = plimsoll.simulate_futures(spec)
    picks = np.random.default_rng(1).integers(400, size=(2000, 400))
    totals = 0
    for name, summary in (("mean_catch", np.median), (RISK, np.mean)):
        swing = result.swings[name]
        values = np.array([summary(run["measures"][name][picks], axis=1) for run in runs.values()])
        totals += (values - swing.worst) / (swing.best - swing.worst)
    resampled = np.bincount(totals.argmax(axis=0), minlength=4) / 2000
    assert 0.5 < resampled.max() < 0.99
    first = {standing.name: standing.first for standing in result.ranking}
    assert [first[name] for name in runs] == pytest.approx(resampled, abs=0.1)


def test_a_standard_that_is_only_just_met_halves_the_chance_of_coming_first():
    standards = [{"measure": RISK, "at_most": 0.1}]
    ranking, _ = ranked({"A": (800, 40), "B": (600, 4)}, {"mean_catch": 1}, standards)
    assert [s.first for s in ranking] == pytest.approx([0.5, 0.5], abs=0.03)
