"""All that the pages offer works for west coast lobster and hake."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import plimsoll
from plimsoll.evaluation.closed_loop import project
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.services.library import scorecard_of
from tests.support.south_africa import HAKE, LOBSTER, futures_of, preset_spec
from tests.support.specs import constant, spec_of

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

PAIRS = {
    LOBSTER: ("Index level (rule C)", "Constant 2,200 t"),
    HAKE: ("OMP-2010", "Constant 132,000 t"),
}
each_fishery = pytest.mark.parametrize("fishery", PAIRS)


def stresses(fishery):
    yield from ((name, {"trial": name}) for name in fishery.trials)
    for name, usual in fishery.resolve_assumptions({}).items():
        each = fishery.all_assumptions[name]
        for end in [not usual] if isinstance(usual, bool) else [each.minimum, each.maximum]:
            yield f"{name}={end}", {"assumptions": {name: end}}


@pytest.mark.parametrize(
    ("fishery", "conditions"),
    [
        pytest.param(f, stress, id=f"{f}-{name}")
        for f in PAIRS
        for name, stress in stresses(load_fishery(f))
    ],
)
def test_every_preset_gives_finite_results(fishery, conditions):
    ground = load_fishery(fishery)
    starts = {ground.start_for(each.rule) for each in ground.presets}
    years = 6 if "trial" in conditions else 3
    futures = {y: futures_of(fishery, 2, first_year=y, years=years, **conditions) for y in starts}
    for each in ground.presets:
        own = futures[ground.start_for(each.rule)]
        scores = scorecard_of(own.fishery).score(project(own, each.rule))
        assert np.isfinite(scores.values).all(), each.name


@pytest.mark.parametrize(
    ("fishery", "name", "settings"),
    [
        (LOBSTER, "OMP2", {"assumptions": {"poaching": 3000, "half_production_at": 1}}),
        (LOBSTER, "OMP-2003", {"assumptions": {"poaching": 3000, "half_production_at": 1}}),
        (LOBSTER, "OMP-2011", {"assumptions": {"poaching": 3000, "half_production_at": 1}}),
        (HAKE, "Constant 150,000 t", {"assumptions": {"para_process_sigma": 0.3}}),
        (HAKE, "OMP-2010", {"assumptions": {"para_process_sigma": 0.3, "cap_process_sigma": 0.3}}),
    ],
)
def test_a_long_collapse_stays_finite(fishery, name, settings):
    run = plimsoll.simulate_futures(preset_spec(fishery, name, replicates=5, years=50, **settings))
    assert all(np.isfinite(values).all() for values in run["A"]["measures"].values())
    assert run["A"]["measures"]["ever_below_limit"].any()


@pytest.mark.parametrize(
    ("fishery", "level"),
    [pytest.param(f, each, id=each.name) for f in PAIRS for each in load_fishery(f).tuning_levels],
)
def test_every_named_level_can_be_tuned_to(fishery, level):
    name = "OMP-2011" if level.first_year else PAIRS[fishery][0]
    spec = preset_spec(fishery, name, first_year=level.first_year, years=level.years)
    (tuned,) = plimsoll.tune(
        spec | {"statistic": level.statistic, "target": level.target}
    ).candidates
    assert tuned.reached
    rerun = plimsoll.simulate(spec | {"candidates": [{"name": "A", "rule": tuned.rule}]})
    assert rerun.candidates[0].headline(level.statistic) == approx(level.target, rel=0.01)


@each_fishery
def test_a_frontiers_points_are_what_their_rules_give(fishery):
    spec = preset_spec(fishery, *PAIRS[fishery], replicates=5)
    frontier = plimsoll.search_frontier(spec | {"rules": 16})
    assert [each.error for each in frontier.candidates] == [None, None]
    point = frontier.points[-1]
    (alone,) = plimsoll.simulate(
        spec | {"candidates": [{"name": "A", "rule": point.rule}]}
    ).candidates
    assert {name: alone.headline(name) for name in point.values} == approx(point.values)


@each_fishery
def test_trials_are_paired_with_the_reference_set(fishery):
    adaptive, fixed = plimsoll.run_trials(
        preset_spec(fishery, *PAIRS[fishery], replicates=3, years=8)
    ).candidates
    assert adaptive.trials.keys() == fixed.trials.keys() == load_fishery(fishery).trials.keys()
    no_survey = "rob31a" if fishery == HAKE else "no_survey"
    assert fixed.trials[no_survey].differences["biomass_ratio"].se == 0
    assert adaptive.trials[no_survey].differences["biomass_ratio"].se > 0
    for harm in ("overcatch", "failed_recruitment"):
        assert fixed.trials[harm].differences["biomass_ratio"].lower == approx(1)


@each_fishery
def test_ranking_trajectories_breakdowns_and_kobe(fishery):
    ground, tonnes = load_fishery(fishery), 150000 if fishery == HAKE else 2500
    spec = spec_of(constant(tonnes), constant(tonnes / 2), fishery=fishery)
    spec["priorities"] = {"biomass_ratio": 1}
    result = plimsoll.simulate(
        spec, trajectories=list(scorecard_of(ground).trajectories), kobe=True
    )
    assert [each.name for each in result.ranking] == ["B", "A"]
    hard, light = result.candidates
    assert all(bands.median[-1] is not None for bands in hard.trajectories.values())
    rows = {name for each in ground.breakdowns for name in each.rows.values()}
    assert rows | set(ground.leading) <= hard.statistics.keys() | hard.risks.keys()
    if fishery == HAKE:
        assert sum(hard.kobe.last_year.values()) == approx(1)
        assert hard.kobe.fishing[-1] > light.kobe.fishing[-1]
    else:
        assert hard.kobe is None, "the papers set no target harvest rate"


@each_fishery
def test_the_replacement_yield_leaves_the_median_stock_where_it_began(fishery):
    spec = preset_spec(fishery, PAIRS[fishery][1])
    found = plimsoll.simulate(spec, replacement=True).replacement_yield
    model = next(iter(found.by_model))
    rules = constant(found.overall), constant(found.by_model[model])
    pooled, single = plimsoll.simulate(spec_of(*rules, fishery=fishery), by_model=True).candidates
    assert pooled.headline("biomass_ratio") == approx(1, abs=0.01)
    assert single.by_model[model].headline("biomass_ratio") == approx(1, abs=0.01)


def test_smoothing_moves_only_the_tails():
    spec = preset_spec(LOBSTER, "Constant 2,200 t", replicates=100)
    plain, smooth = (
        plimsoll.simulate(spec | {"smoothed": on}).candidates[0].statistics["biomass_ratio"]
        for on in (False, True)
    )
    assert {name for name, value in plain if value != getattr(smooth, name)} == {"p5", "p95"}
