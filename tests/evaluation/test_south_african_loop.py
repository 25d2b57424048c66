import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import plimsoll
from plimsoll.evaluation.batch import headline_values
from plimsoll.evaluation.closed_loop import project
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.rules.variation import changed
from plimsoll.services.library import scorecard_of
from tests.support.south_africa import HAKE, LOBSTER, futures_of, preset, preset_spec, table

LOBSTER_RULES = [
    "OMP2",
    "OMP1",
    "Index level (rule C)",
    "Trap trend (rule D)",
    "Survey trend (rule E)",
    "Combined trend (rule F)",
    "OMP-2003",
    "OMP-2011",
]
LOBSTER_TRIALS = [None, "no_survey", "index_missing_every_third_year", "late_data"]
CASES = [(LOBSTER, name, trial) for name in LOBSTER_RULES for trial in LOBSTER_TRIALS] + [
    (HAKE, name, trial)
    for name in ("OMP-2010", "Catch rates only", "Surveys only")
    for trial in (None, "rob31a", "rob31d")
]


@pytest.mark.parametrize(("fishery", "name", "trial"), CASES)
def test_the_loop_sets_what_one_season_worked_afresh_does(fishery, name, trial):
    """The loop reuses last season's capped indices. An explanation starts from the raw data."""
    spec = preset_spec(fishery, name, replicates=2, years=6, trial=trial)
    run = plimsoll.simulate_futures(spec)["A"]
    for row, future in ((1, 1), (4, 3), (5, 6)):
        season = plimsoll.explain(spec | {"year": int(run["years"][row]), "future": future})
        assert season.tac == approx(run["trajectories"]["tac"][row, future - 1], rel=1e-6)


@pytest.mark.parametrize("trial", LOBSTER_TRIALS)
@pytest.mark.parametrize("name", ["Index level (rule C)", "OMP-2011"])
def test_reusing_last_seasons_indices_changes_no_areas_catch(name, trial, monkeypatch):
    futures, rule = futures_of(LOBSTER, 20, first_year=2011, trial=trial), preset(LOBSTER, name)
    reused, advise = project(futures, rule), type(rule).advise
    # A copy of the record has none of the work kept from last season.
    monkeypatch.setattr(type(rule), "advise", lambda r, data, *rest: advise(r, data.copy(), *rest))
    afresh = project(futures, rule)
    for part in ("tac", "catch_a34", "catch_a7", "catch_a8", "suspended"):
        assert table(reused, part) == approx(table(afresh, part), rel=1e-9)


@pytest.mark.parametrize(
    ("fishery", "name"),
    [*((LOBSTER, name) for name in [*LOBSTER_RULES, "Constant 2,200 t"]), (HAKE, "OMP-2010")],
)
def test_rules_side_by_side_equal_each_alone(fishery, name):
    rule = preset(fishery, name)
    # As many rules as futures, so that mixing up the two axes could not hide behind an error.
    futures = futures_of(fishery, 1, years=8, first_year=load_fishery(fishery).start_for(rule))
    scorecard, tuned_by = scorecard_of(futures.fishery), rule.tuning_parameter
    scales = np.linspace(0.5, 1.5, futures.ensemble.size).tolist()
    rules = [changed(rule, {tuned_by: scale * getattr(rule, tuned_by)}) for scale in scales]
    measures = list(scorecard.measures)
    alone = [headline_values(futures, scorecard, [each], measures)[0] for each in rules]
    assert headline_values(futures, scorecard, rules, measures) == approx(
        np.array(alone), 1e-5, 1e-6
    )
    assert alone[0][0] != alone[-1][0]


def test_a_surveys_only_rule_falls_back_on_the_catch_rates_once_the_surveys_are_too_old():
    spec = preset_spec(HAKE, "Surveys only", trial="rob31a", year=2020)
    season = plimsoll.explain(spec)
    published = plimsoll.advise({"rule": plimsoll.HakeOmp2010(), "year": 2020, "data": season.data})
    assert season.unconstrained_tac == approx(published.unconstrained_tac)
    assert any("published weights stand in" in warning for warning in season.warnings)


def test_a_candidate_that_needs_the_2011_start_brings_it_for_all():
    assert plimsoll.simulate(preset_spec(LOBSTER, "Constant 2,200 t")).first_year == 2006
    both = preset_spec(LOBSTER, "Constant 2,200 t", "OMP-2011")
    result = plimsoll.simulate(both)
    assert (result.first_year, result.last_year) == (2011, 2020)
    with pytest.raises(plimsoll.InputError, match="cannot take over before 2011"):
        plimsoll.simulate(both | {"first_year": 2006})
    with pytest.raises(plimsoll.InputError, match="2006 or 2011"):
        plimsoll.simulate(both | {"first_year": 2012})


def test_the_2011_start_takes_the_recorded_catches_and_measures_against_2006():
    futures = futures_of(LOBSTER, first_year=2011)
    catches = [np.median(season["catch"]) for season in futures.past[-5:]]
    assert catches == approx([3091, 1863, 2062, 2022, 1979])
    run = project(futures, plimsoll.LobsterOmp2011())
    assert table(run, "tac")[0] == approx(2426.03)
    assert run.recovery("biomass") == approx(table(run, "biomass")[-1] / 22054)


def test_an_events_risks_count_its_futures_and_seasons():
    futures = futures_of(LOBSTER, 30, first_year=2011)
    closed = table(project(futures, plimsoll.LobsterOmp2011()), "catch_a8") == 0
    risks = plimsoll.simulate(preset_spec(LOBSTER, "OMP-2011", replicates=30)).candidates[0].risks
    weights = np.repeat([0.5, 0.4, 0.1], 30) / 30
    assert 0 < risks["ever_low_abundance_a8"].p == approx(closed.any(axis=0) @ weights)
    assert risks["years_low_abundance_a8"].p == approx(closed.mean(axis=0) @ weights)
