import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy import stats

from plimsoll import simulate, simulate_futures
from plimsoll.evaluation.statistics import average_annual_variation

SPEC = {
    "fishery": "torres-lobster",
    "replicates": 50,
    "candidates": [
        {"name": "A", "rule": {"kind": "index-trend"}},
        {"name": "B", "rule": {"kind": "index-trend", "multiplier": 1.05}},
        {"name": "A again", "rule": {"kind": "index-trend", "max_tac": 1e6}},
    ],
}


@pytest.fixture(scope="module")
def result():
    return simulate(SPEC, trajectories=["catch"], by_model=True, differences=True)


@pytest.fixture(scope="module")
def runs():
    return simulate_futures(SPEC)


def differences(result, candidate, baseline):
    pairs = {(one.candidate, one.baseline): one.measures for one in result.differences}
    return pairs[candidate, baseline]


def test_aav_by_hand():
    catch = np.array([[100, 120, 90, 90], [50, 50, 50, 50], [100, 0, 100, 0]], dtype=float).T
    assert average_annual_variation(catch) == approx([50 / 300, 0, 300 / 100])


@pytest.mark.parametrize("model", [None, "om1", "om2", "om3", "om4"])
def test_summaries_are_those_of_the_pooled_futures_or_of_one_models(result, runs, model):
    summary = result.candidates[0].by_model[model] if model else result.candidates[0]
    chosen = runs["A"]["models"] == model if model else slice(None)
    for name, spread in summary.statistics.items():
        values = runs["A"]["measures"][name][chosen]
        expected = [*np.percentile(values, [0, 5, 25, 50, 75, 95, 100]), values.mean()]
        assert list(spread.model_dump().values()) == approx(expected)
    for name, risk in summary.risks.items():
        values = runs["A"]["measures"][name][chosen]
        if name.startswith("worst_year_below_"):
            level = {"critical": 0.2, "limit": 0.32, "threshold": 0.48}[name.split("_")[-1]]
            values = max(runs["A"]["trajectories"]["depletion"][:, chosen] < level, key=sum)
        assert (risk.p, risk.se) == approx((values.mean(), values.std() / len(values) ** 0.5))
        assert 0 <= risk.low <= risk.p <= risk.high <= 1
        assert risk.low < risk.high


@pytest.mark.parametrize("name", ["mean_catch", "final_depletion", "ever_below_limit"])
def test_a_difference_is_paired(result, runs, name):
    a, b = runs["A"]["measures"][name], runs["B"]["measures"][name]
    gap = differences(result, "B", "A")[name]
    assert (gap.mean, gap.se) == approx((b.mean() - a.mean(), stats.sem(b - a, ddof=0)))
    assert (gap.low, gap.high) == approx(
        stats.t.interval(0.95, (a != b).sum() - 1, gap.mean, gap.se)
    )
    assert (gap.higher, gap.lower) == approx(((b > a).mean(), (b < a).mean()))
    assert gap.se < np.hypot(stats.sem(a), stats.sem(b))
    assert differences(result, "A", "B")[name].mean == approx(-gap.mean)


def test_rules_that_act_alike_differ_by_exactly_nothing(result):
    for gap in differences(result, "A again", "A").values():
        assert set(gap.model_dump().values()) == {0}


def test_bands_join_the_recorded_history_to_the_projection(result, runs):
    bands, catch = result.candidates[0].trajectories["catch"], runs["A"]["trajectories"]["catch"]
    assert bands.years == list(range(2004, 2035))
    assert bands.p5[:11] == bands.p95[:11]
    assert (bands.median[0], bands.median[10]) == (874, 666)
    drawn = np.array([bands.p5, bands.p25, bands.median, bands.p75, bands.p95])[:, 11:]
    assert drawn == approx(np.percentile(catch, [5, 25, 50, 75, 95], axis=1), rel=1e-4)
    assert np.array(bands.examples)[:, 11:] == approx(catch[:, [0, 150]].T, rel=1e-4)


def test_futures_that_a_trigger_never_touches_count_as_ties():
    plain = {"kind": "index-trend", "max_tac": 1000}
    rules = {"A": plain, "B": plain | {"trigger": 1.25, "limit": 0.8}}
    spec = {
        "fishery": "torres-lobster",
        "candidates": [{"name": n, "rule": rules[n]} for n in "AB"],
    }
    a, b = (each["trajectories"]["tac"] for each in simulate_futures(spec).values())
    touched = (np.abs(a - b) > 1e-6).any(axis=0).mean()
    assert 0 < touched < 1
    gaps = differences(simulate(spec, differences=True), "B", "A")
    for name in ("mean_catch", "tac_minus_catch"):
        assert gaps[name].higher + gaps[name].lower == approx(touched)
