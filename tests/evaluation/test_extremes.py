"""Input at the edge of what is accepted gives finite results and no NumPy warning."""

import json

import pytest

from plimsoll import InputError, Spec
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.services.library import scorecard_of
from plimsoll.services.simulation import Simulator

pytestmark = pytest.mark.filterwarnings("error")

TORRES = load_fishery("torres-lobster")
TRAJECTORIES = list(scorecard_of(load_fishery("torres-lobster")).trajectories)
TREND = {"kind": "index-trend"}
RULES = [
    {"kind": "constant-catch", "tac": 1e8},
    TREND | {"trigger": 1.25, "limit": 0.8, "max_change": 0.2},
    {"kind": "constant-catch", "tac": 0},
    {"kind": "constant-catch", "tac": 5e-324, "max_change": 1},
    {"kind": "index-ratio", "scale": 1e8, "weights": {"cpue_tib": 1}, "limit": 1e12},
    {"kind": "index-ratio", "baseline_end": 1800, "missing_data_discount": 1},
    {"kind": "split-trend", "survey_weight": 0, "multiplier": 0, "skip_closed_years": True},
    {"kind": "split-trend", "survey_weight": 1, "multiplier": 10, "reference_catch": 1e8},
    TREND | {"weights": {"pre1": 5e-324, "cpue_tvh": 5e-324}},
    TREND | {"weights": {"pre1": 5e-324, "cpue_tvh": 1e9}, "limit": 2},
    TREND | {"window": 2, "catch_window": 1, "multiplier": 10, "log": False},
    TREND | {"window": 50, "catch_window": 50, "trigger": 1e12},
]


def ends(name):
    if isinstance(TORRES.world.setting(TORRES.assumptions[name].path), bool):
        return False, True
    return TORRES.assumptions[name].minimum, TORRES.assumptions[name].maximum


def assert_finite(rules, trajectories=(), **settings):
    candidates = [{"name": str(number), "rule": rule} for number, rule in enumerate(rules)]
    spec = Spec(**{"fishery": "torres-lobster", "replicates": 2} | settings, candidates=candidates)
    result = Simulator().simulate(spec, trajectories, by_model=True, differences=len(rules) < 3)
    text = json.dumps(result.model_dump())
    assert "NaN" not in text
    assert "Infinity" not in text
    for candidate in result.candidates:
        assert candidate.statistics["lowest_catch"].min >= 0
        assert candidate.statistics["lowest_depletion"].min > 0


@pytest.mark.parametrize(("replicates", "years"), [(1, 2), (2, 100)])
def test_extreme_rules(replicates, years):
    assert_finite(RULES, replicates=replicates, years=years)
    assert_finite(RULES[:5], TRAJECTORIES, replicates=replicates, years=years)


@pytest.mark.parametrize("name", TORRES.assumptions)
def test_each_assumption_at_each_end(name):
    for value in ends(name):
        assert_finite(RULES[:2], assumptions={name: value})


@pytest.mark.parametrize("end", [0, 1])
def test_all_assumptions_at_one_end_for_a_century(end):
    assumptions = {name: ends(name)[end] for name in TORRES.assumptions}
    assert_finite(RULES[:5], years=100, assumptions=assumptions)


def test_a_century_of_the_hardest_fishing():
    assumptions = {"age1_selectivity": 1, "max_harvest_rate": 0.95, "recruitment_sigma": 1}
    assert_finite(RULES[:2], TRAJECTORIES, years=100, assumptions=assumptions)


def test_too_much_work_is_refused():
    with pytest.raises(InputError, match="Too much work"):
        assert_finite(RULES[:1], replicates=5000, years=100)
