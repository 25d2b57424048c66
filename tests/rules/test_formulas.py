import pytest
from pytest import approx  # noqa: PT013

from plimsoll import IndexRatio, IndexTrend, SplitTrend
from plimsoll.rules.trace import Trace
from plimsoll.series import Monitoring
from tests.rules.advice import LAST_FIVE, YEAR, advise, growing, steady, tac

CATCH = {2014: 9000, 2015: 400, 2016: 500, 2017: 600, 2018: 700, 2019: 800}
DATA = {"catch": CATCH, "a": growing(0.1), "b": growing(-0.2)}
THREE_TO_ONE = {"a": 3, "b": 1}


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, 600 * 1.025),
        ({"weights": {"a": 0.75, "b": 0.25}}, 600 * 1.025),
        ({"weights": {"a": 1.5e-323, "b": 5e-324}}, 600 * 1.025),
        ({"weights": {"a": 1, "absent": 0}}, 600 * 1.1),
        ({"multiplier": 0.9}, 0.9 * 600 * 1.025),
        ({"catch_window": 2}, 750 * 1.025),
        ({"reference_catch": 1000}, 1000 * 1.025),
        ({"missing_data_discount": 0.5}, 600 * 1.025),
    ],
)
def test_index_trend(settings, expected):
    rule = IndexTrend(**{"weights": THREE_TO_ONE} | settings)
    assert advise(rule, **DATA) == (approx(expected), [])


def test_without_logarithms_the_slope_is_relative_to_the_mean():
    index = dict(zip(LAST_FIVE, [30, 40, 50, 60, 70], strict=True))
    assert tac(IndexTrend(weights={"a": 1}, log=False), a=index, catch=CATCH) == approx(600 * 1.2)


def test_a_collapsing_index_gives_zero_and_not_a_negative_tac():
    assert tac(IndexTrend(weights={"a": 1}), a=growing(-1.5), catch=CATCH) == 0


@pytest.mark.parametrize("b", [{}, {2019: 1}, growing(-0.2, range(2010, 2017))])
def test_an_index_too_short_or_too_old_gives_up_its_weight(b):
    advised, warnings = advise(IndexTrend(weights=THREE_TO_ONE), **DATA | {"b": b})
    assert advised == approx(600 * 1.1)
    assert any(warning.startswith("b has too few recent values") for warning in warnings)


def test_an_index_three_years_old_still_counts():
    advised = advise(IndexTrend(weights=THREE_TO_ONE), **DATA | {"b": growing(-0.2, [2009, 2017])})
    assert advised == (approx(600 * 1.025), ["b lacks its latest year."])


def test_the_discount_is_taken_once_however_many_indices_are_late():
    rule = IndexTrend(weights=THREE_TO_ONE, missing_data_discount=0.2)
    late = {"a": growing(0.1, range(2014, 2019)), "b": growing(-0.2, range(2014, 2019))}
    assert tac(rule, **DATA | {"b": late["b"]}) == approx(0.8 * 600 * 1.025)
    assert tac(rule, **DATA | late) == approx(0.8 * 600 * 1.025)


@pytest.mark.parametrize(
    ("rule", "expected"),
    [(IndexTrend, 600), (IndexRatio, 600), (SplitTrend, 0.7 * 708 + 0.3 * 600)],
)
def test_with_no_index_at_all_the_base_catch_stands_with_a_warning(rule, expected):
    advised, warnings = advise(rule(missing_data_discount=0.1), catch=CATCH)
    assert advised == approx(0.9 * expected)
    assert any(warning.startswith("No index") for warning in warnings)


@pytest.mark.parametrize(("skip", "expected"), [(False, 2200 / 5), (True, 3000 / 5)])
def test_a_closed_season_lowers_the_recent_catch_unless_skipped(skip, expected):
    rule = IndexTrend(weights={"a": 1}, skip_closed_years=skip)
    catch = CATCH | {2013: 9000, 2014: 800, 2019: 0}
    assert tac(rule, a=steady(1), catch=catch) == approx(expected)


def test_index_ratio():
    series = {"a": {2010: 1, 2018: 2, 2019: 3}, "b": {2018: 30, 2019: 10}}
    rule = IndexRatio(weights=THREE_TO_ONE)
    assert tac(rule, **series) == approx(600 * (0.75 * 3 / 2 + 0.25 * 10 / 20))
    rule = IndexRatio(weights=THREE_TO_ONE, scale=100, baseline_end=2018)
    assert tac(rule, **series) == approx(100 * (0.75 * 3 / 1.5 + 0.25 * 10 / 30))


def test_index_ratio_takes_a_value_up_to_three_years_old():
    rule, a = IndexRatio(weights={"a": 1, "b": 1}), {2018: 1, 2019: 3}
    assert tac(rule, a=a, b={2010: 3, 2017: 1}) == approx(600 * (1.5 + 0.5) / 2)
    assert tac(rule, a=a, b={2010: 3, 2016: 1}) == approx(600 * 1.5)


def test_split_trend_slides_only_the_catch_rate_window():
    # The logarithms are 0, 1, 1 in consecutive years: a slope of 0.5 in all, and 0 in the last two.
    index = {2017: 1, 2018: 2.718281828, 2019: 2.718281828}
    advised = tac(SplitTrend(window=2), catch=CATCH, pre1=index, cpue_tvh=index, cpue_tib=index)
    assert advised == approx(0.7 * 708 * 1.5 + 0.3 * 600)


def test_split_trend_gives_a_missing_part_to_the_other():
    assert tac(SplitTrend(), catch=CATCH, pre1=growing(0.1)) == approx(708 * 1.1)
    assert tac(SplitTrend(), catch=CATCH, cpue_tib=growing(-0.1)) == approx(600 * 0.9)


def test_the_working_shows_the_tac_after_each_step():
    rule, trace = IndexTrend(weights=THREE_TO_ONE, max_tac=610), Trace(record=True)
    advice = rule.advise(Monitoring.from_values(DATA), YEAR, trace)
    assert [step.value for step in trace.steps if step.sets_tac] == approx([615, 610])
    assert (advice.unconstrained_tac[0], advice.tac[0]) == approx((615, 610))
