import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from plimsoll import ConstantCatch, IndexRatio, IndexTrend, Spec, SplitTrend
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.services.library import scorecard_of
from plimsoll.services.simulation import Simulator

TORRES = load_fishery("torres-lobster")
SCORECARD = scorecard_of(load_fishery("torres-lobster"))
STICK = {"trigger": 2, "limit": 1.5}
NOISE = ["recruitment", "pre1", "tib", "tvh", "png"]


def futures(replicates=10, years=20, **assumptions):
    settings = {"replicates": replicates, "years": years, "assumptions": assumptions}
    return Futures(TORRES, Conditions(fishery="torres-lobster", **settings))


def test_a_candidate_is_identical_alone_and_among_others():
    def last_of(*rules):
        candidates = [{"name": rule.kind, "rule": rule} for rule in rules]
        spec = Spec(fishery="torres-lobster", replicates=10, candidates=candidates)
        # A new simulator each time, so that the answer cannot come from its cache.
        result = Simulator().simulate(spec, list(SCORECARD.trajectories), by_model=True)
        return result.candidates[-1]

    rule = IndexTrend(**STICK)
    assert last_of(ConstantCatch(tac=3000), SplitTrend(**STICK), rule) == last_of(rule)


def test_more_replicates_and_years_leave_the_first_ones_as_they_were():
    small, large = (project(futures(*size), IndexTrend(**STICK)) for size in [(3, 5), (10, 40)])
    part = large.true("catch").reshape(40, 4, 10)[:5, :, :3]
    assert_allclose(small.true("catch"), part.reshape(5, 12), rtol=1e-12)


def test_a_rule_is_handed_only_the_past_and_never_the_truth():
    seen = {}

    class Watching(IndexTrend):
        def advise(self, data, year, trace):
            seen[year] = {name: max(data.years(name, before=9999)) for name in data.names()}
            return super().advise(data, year, trace)

    tac = project(futures(), Watching()).true("tac")
    assert (tac[0] == 769).all()
    assert list(seen) == list(range(2016, 2035))
    for year, newest in seen.items():
        estimates = {"estimated_status", "estimated_biomass"}
        assert newest.keys() <= TORRES.history.keys() | TORRES.world.indices.keys() | estimates
        assert max(newest.values()) == year - 1
        assert {newest[name] for name in Watching().needs()} == {year - 1}


@pytest.mark.parametrize("enforce", [False, True])
def test_two_low_years_in_three_close_the_next_season_only_if_enforced(enforce):
    run = project(futures(enforce_closure=enforce), ConstantCatch(tac=2000))
    low = run.depletion < 0.32
    due = np.array([low[row - 3 : row].sum(axis=0) >= 2 for row in range(3, 20)])
    assert due.any()
    assert_array_equal(run.closure_met()[2:-1], due)
    assert (run.true("tac")[3:] == np.where(due & enforce, 0, 2000)).all()
    assert ((run.true("catch") == 0) == (run.true("tac") == 0)).all()


@pytest.mark.parametrize(("skip", "settles_at"), [(False, 2 / 3), (True, 1)])
def test_one_closure_ratchets_the_tac_down_for_good_unless_skipped(skip, settles_at):
    """A running mean of five that loses one value settles at 1 − 5/15 of its old level."""

    class ClosedOnce(IndexTrend):
        def weighted_trend(self, data, year, trace):
            return np.array([-1.0 if year == 2050 else 0.0])

    calm = futures(1, 80, **{f"{name}_sigma": 0 for name in NOISE})
    tac = project(calm, ClosedOnce(skip_closed_years=skip)).true("tac")[:, 0]
    assert tac[35] == 0
    assert tac[-1] / tac[34] == pytest.approx(settles_at)


@pytest.mark.parametrize(
    ("rule", "values"),
    [
        (IndexTrend(skip_closed_years=True, **STICK), [0.9, 1.3]),
        (SplitTrend(max_change=0.2, **STICK), [0.9, 1.3]),
        (IndexRatio(), [500.0, 2000.0]),
        (ConstantCatch(tac=1), [0.0, 2000.0]),
    ],
)
def test_a_candidate_axis_gives_what_each_candidate_gives_alone(rule, values):
    shared = futures(5, enforce_closure=True)

    def scores(value):
        tuned = rule.model_copy(update={rule.tuning_parameter: value})
        return SCORECARD.score(project(shared, tuned)).values

    alone = np.stack([scores(value) for value in values], axis=1)
    assert_allclose(scores(np.array(values)[:, None]), alone, rtol=1e-9, equal_nan=False)


def test_regression_baseline():
    """The engine's own output, not a validation. If it moves, so do the figures in the docs."""
    summary = SCORECARD.performance(
        SCORECARD.score(project(futures(200), IndexTrend(max_tac=1000)))
    )
    assert summary.statistics["mean_catch"].median == pytest.approx(707.479, abs=0.001)
    names = ["aav", "mean_harvest_rate", "final_depletion"]
    medians = [summary.statistics[name].median for name in names]
    assert medians == pytest.approx([0.095, 0.140, 0.772], abs=0.0005)
    names = ["ends_below_limit", "ever_below_limit", "closure"]
    assert [summary.risks[name].p * 800 for name in names] == pytest.approx([16, 192, 7])
