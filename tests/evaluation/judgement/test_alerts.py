"""What an average hides, and what "ever below" must be read against."""

import numpy as np
import pytest

import plimsoll
from tests.support.specs import constant, spec_of, trend


def alerts(rule, **settings):
    (result,) = plimsoll.simulate(spec_of(rule, replicates=50, **settings)).candidates
    assert all(alert.text in result.warnings for alert in result.alerts)
    return {alert.kind: alert.text.replace("\u00a0", " ") for alert in result.alerts}


def test_a_multiplier_that_compounds_is_a_drift():
    spec = spec_of(trend(multiplier=0.8), replicates=50)
    catch = plimsoll.simulate_futures(spec)["A"]["trajectories"]["catch"]
    early, late = (round(np.median(years.mean(axis=0))) for years in (catch[:5], catch[-5:]))
    assert alerts(trend(multiplier=0.8)) == {
        "drift": f"Though the stock holds, the catch winds down from {early} t in the first years "
        f"to {late} t in the last, and is still falling."
    }
    assert "winds down" in alerts(trend(multiplier=0.965))["drift"]
    assert "winds up" in alerts(trend(multiplier=1.1, max_tac=1200))["drift"]


@pytest.mark.parametrize(
    "rule",
    [trend(max_tac=1000), trend(reference_catch=427), constant(300), constant(700), constant(0)],
    ids=["published", "fixed reference", "a step from the first TAC", "constant", "closed"],
)
def test_a_steady_rule_has_no_alert(rule):
    assert alerts(rule) == {}


def test_a_collapse_is_counted():
    spec = spec_of(constant(5000), fishery="west-coast-lobster", replicates=50, years=20)
    (result,) = plimsoll.simulate(spec).candidates
    share = round(100 * result.risks["collapse"].p)
    assert share > 5
    assert result.alerts[0].text == f"The stock collapses in {share} futures of 100."
    assert result.alerts[1].kind == "decline"


@pytest.mark.parametrize("years", [10, 40])
def test_ever_below_comes_with_its_horizon_and_its_level_with_no_fishing(years):
    spec = spec_of(constant(0), replicates=200, years=years)
    paths = plimsoll.simulate_futures(spec)["A"]["trajectories"]
    unfished = paths["depletion"] / paths["no_fishing_ratio"]
    expected = (unfished < 0.32).any(axis=0).mean()
    found = plimsoll.simulate(spec).yardsticks["ever_below_limit"]
    assert (found.years, found.no_fishing) == (years, pytest.approx(expected))
    assert found.text.startswith(f"in {years} years; {round(100 * expected)}")
