import pytest
from pytest import approx  # noqa: PT013

from plimsoll import ConstantCatch, IndexTrend
from tests.rules import advice
from tests.rules.advice import advise, steady

STICK = {"trigger": 1.25, "limit": 0.8}


def limited(formula, last=500, index=2.0, **limits):
    return advice.tac(ConstantCatch(tac=formula, **limits), tac={2019: last}, pre1={2019: index})


@pytest.mark.parametrize(
    ("formula", "limits", "expected"),
    [
        (1200, {}, 1200),
        (1200, {"max_tac": 1000}, 1000),
        (100, {"min_tac": 300}, 300),
        (700, {"min_tac": 300, "max_tac": 1000}, 700),
        (700, {"max_tac": 0}, 0),
        (700, {"max_change": 0.1}, 550),
        (100, {"max_change": 0.1}, 450),
        (520, {"max_change": 0.1}, 520),
        (700, {"max_change": 0}, 500),
    ],
)
def test_each_limit(formula, limits, expected):
    assert limited(formula, **limits) == approx(expected)


@pytest.mark.parametrize(
    ("stick", "index", "share"),
    [
        (STICK, 3, 1),
        (STICK, 1.25, 1),
        (STICK, 1.16, 0.8),
        (STICK, 0.89, 0.2),
        (STICK, 0.8, 0),
        (STICK, 0.1, 0),
        ({"trigger": 2}, 0.5, 0.25),
        ({"limit": 0.8}, 0.81, 1),
        ({"limit": 0.8}, 0.8, 0),
    ],
)
def test_the_hockey_stick(stick, index, share):
    assert limited(700, index=index, **stick) == approx(700 * share)


def test_the_multiplier_comes_before_the_limits():
    rule = IndexTrend(weights={"a": 1}, multiplier=2, max_change=0.1)
    assert advice.tac(rule, a=steady(1), catch=steady(500), tac=steady(500)) == approx(550)


def test_the_lowest_and_highest_tac_overrule_the_change_limit():
    assert limited(500, max_change=0.1, max_tac=400) == 400
    assert limited(500, max_change=0.1, min_tac=600) == 600


def test_the_hockey_stick_comes_last():
    assert limited(2000, index=1.025, max_tac=1000, **STICK) == approx(500)
    assert limited(100, index=1.025, min_tac=300, **STICK) == approx(150)
    assert limited(500, index=0.7, min_tac=300, max_change=0.1, **STICK) == 0


def test_the_change_limit_lets_a_closed_fishery_reopen():
    assert limited(700, last=0, max_change=0.1) == 700


def test_the_change_limit_lapses_with_a_warning_without_last_seasons_tac():
    advised, (warning,) = advise(ConstantCatch(tac=700, max_change=0.1), tac={2018: 100})
    assert advised == 700
    assert "TAC is missing" in warning


@pytest.mark.parametrize(
    ("year", "expected", "words"), [(2017, 0, "earlier value"), (2016, 700, "cannot act")]
)
def test_the_trigger_uses_a_value_up_to_three_years_old(year, expected, words):
    rule = ConstantCatch(tac=700, trigger_series="b", **STICK)
    advised, (warning,) = advise(rule, b={year: 0.5}, pre1=steady(1))
    assert advised == expected
    assert words in warning


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"min_tac": 600, "max_tac": 500}, "above the maximum"),
        ({"trigger": 0.8, "limit": 0.8}, "must be above the limit"),
        ({"trigger": 0}, "must be above the limit"),
        ({"weights": {"a": 0}}, "all zero"),
        ({"weights": {"a": -1, "b": 2}}, "greater than or equal to 0"),
        ({"multiplier": float("nan")}, "finite"),
        ({"window": 1}, "window"),
    ],
)
def test_settings_that_make_no_sense_are_refused(settings, words):
    with pytest.raises(ValueError, match=words):
        IndexTrend(**settings)
