import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013
from scipy import stats

from plimsoll.evaluation import pooling

LEVELS = [0, 5, 25, 50, 75, 95, 100]


def even(count):
    return np.full(count, 1 / count)


@given(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=40), st.integers(0, 3))
def test_percentiles_are_numpys_and_leave_out_gaps(values, gaps):
    padded = np.array([np.nan] * gaps + values)
    expected = np.percentile(values, LEVELS)
    assert pooling.percentiles(padded, even(len(padded)), LEVELS) == approx(expected, abs=1e-6)


def test_percentiles_of_nothing_are_nan():
    for weights in (even(2), np.array([0.3, 0.7])):
        assert np.isnan(pooling.percentiles(np.full(2, np.nan), weights, LEVELS)).all()


def test_weighted_percentiles_join_the_even_ones_and_approach_numpys():
    values = np.random.default_rng(1).normal(size=(2, 4000)) + np.repeat([0, 3], 2000)
    nearly_even = even(4000) + np.resize([1e-15, -1e-15], 4000)
    expected = np.percentile(values, LEVELS, axis=1).T
    assert pooling.percentiles(values, nearly_even, LEVELS) == approx(expected)
    weights = np.repeat([0.8, 0.2], 2000) / 2000
    expected = np.percentile(values, LEVELS, axis=1, weights=weights, method="inverted_cdf").T
    assert pooling.percentiles(values, weights, LEVELS) == approx(expected, abs=0.02)


@pytest.mark.parametrize(("hits", "count"), [(0, 800), (1, 800), (40, 800), (800, 800), (0, 1)])
def test_a_risk_has_the_binomial_error_and_scipys_wilson_interval(hits, count):
    events = (np.arange(count) < hits)[None].astype(float)
    share, error = pooling.mean_and_error(events, even(count))
    assert share[0] == hits / count
    assert error[0] == approx(stats.binom.std(count, hits / count) / count)
    expected = stats.binomtest(hits, count).proportion_ci(method="wilson")
    interval = np.ravel(pooling.wilson_interval(share, error, even(count)))
    assert interval == approx([expected.low, expected.high], abs=1e-8)


def test_a_weighted_mean_and_its_error_by_hand():
    mean, error = pooling.mean_and_error(np.array([0.0, 2, 6]), np.array([0.5, 0.25, 0.25]))
    assert (mean, error) == approx((2, np.hypot(0.5 * 2, 0.25 * 4)))


def test_the_interval_of_a_share_of_years_covers_the_truth():
    # Bad years cluster in some futures, so they are far from 4,000 independent trials.
    random = np.random.default_rng(2)
    shares = random.binomial(20, random.beta(0.5, 4.5, (1000, 200))) / 20
    low, high = pooling.wilson_interval(*pooling.mean_and_error(shares, even(200)), even(200))
    assert ((low < 0.1) & (high > 0.1)).mean() == approx(0.95, abs=0.02)


def test_weighted_percentiles_by_hand():
    # The middles of the weights are 0.25, 0.7 and 0.95, which stretch to 0, 9/14 and 1.
    values, weights = np.array([30.0, 10, 20]), np.array([0.1, 0.5, 0.4])
    expected = [10, 10 + 10 * 0.5 * 14 / 9, 20 + 10 * (0.9 - 9 / 14) / (5 / 14), 30]
    assert pooling.percentiles(values, weights, [0, 50, 90, 100]) == approx(expected)


def test_a_smoothed_percentile_by_hand():
    squares = np.arange(200.0, 0, -1) ** 2
    # The 9th to 12th of 200 stand at 4.25% to 5.75%.
    assert pooling.smoothed_percentile(squares, even(200), 5) == approx((81 + 100 + 121 + 144) / 4)
    # The second and third stand at 4.25% and 5.25%.
    values, weights = np.array([1.0, 2, 6, 9]), np.array([0.04, 0.005, 0.015, 0.94])
    assert pooling.smoothed_percentile(values, weights, 5) == approx((2 + 3 * 6) / 4)


def test_with_no_value_near_its_rank_a_smoothed_percentile_is_the_plain_one():
    assert pooling.smoothed_percentile(np.array([0.0, 10, 20]), even(3), 5) == approx(1)
