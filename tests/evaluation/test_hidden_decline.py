"""The measures that show what an average or a total hides."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import plimsoll
from plimsoll.evaluation.batch import headline_values
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.pooling import in_worst_year
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Conditions
from plimsoll.evaluation.statistics import largest_change
from plimsoll.fisheries.catalogue import FOLDER, load_fishery, read_series
from tests.support.specs import constant, spec_of

WEST = "west-coast-lobster"


def futures_of(rule, **settings):
    return plimsoll.simulate_futures(spec_of(rule, **settings))["A"]


def risks_of(rule, **settings):
    (result,) = plimsoll.simulate(spec_of(rule, **settings)).candidates
    return {name: risk.p for name, risk in result.risks.items()}


@pytest.mark.parametrize(
    ("tacs", "largest"),
    [
        ([100, 120, 90], 0.25),
        ([100, 130, 120], 0.3),
        ([100, 0, 0], 1),
        ([0, 0, 50], 1),
        ([1, 600, 600], 1),
        ([0, 0, 0], 0),
    ],
)
def test_the_largest_tac_change_by_hand(tacs, largest):
    assert largest_change(np.array(tacs, dtype=float)[:, None]) == approx([largest])


@pytest.mark.parametrize(("years", "period"), [(2, 1), (7, 3), (10, 5), (14, 5)])
def test_a_short_run_is_split_in_halves(years, period):
    run = futures_of(constant(700), years=years)
    catch = run["trajectories"]["catch"]
    assert run["measures"]["early_catch"] == approx(catch[:period].mean(axis=0))
    assert run["measures"]["late_catch"] == approx(catch[-period:].mean(axis=0))


def test_the_worst_year_follows_the_weights_and_the_candidate():
    events = np.array([[1, 1, 0], [0, 0, 1]], dtype=bool)
    even, uneven = np.full(3, 1 / 3), np.array([0.1, 0.1, 0.8])
    assert in_worst_year(events, even).tolist() == [True, True, False]
    assert in_worst_year(events, uneven).tolist() == [False, False, True]
    two = np.stack([events, ~events], axis=1)
    assert in_worst_year(two, even).tolist() == [[True, True, False], [True, True, False]]


@pytest.mark.parametrize(
    ("fishery_id", "tacs"),
    [("torres-lobster", (600, 2500)), (WEST, (2200, 6000)), ("sa-hake", (130_000, 260_000))],
)
def test_a_search_gives_every_measure_as_a_single_run_does(fishery_id, tacs):
    fishery = load_fishery(fishery_id)
    futures = Futures(fishery, Conditions(fishery=fishery_id, replicates=10))
    scorecard, rules = Scorecard(fishery), [plimsoll.ConstantCatch(tac=tac) for tac in tacs]
    together = headline_values(futures, scorecard, rules, list(scorecard.measures))
    for rule, row in zip(rules, together, strict=True):
        alone = scorecard.performance(scorecard.score(project(futures, rule)))
        assert row == approx([alone.headline(name) for name in scorecard.measures])


def test_a_constant_1300_t_collapses_the_sample_stock_more_often_than_not():
    """With Fox's model beside Schaefer's, as the page builds it."""
    fit = {
        "data": read_series(FOLDER / "samples" / "simulated-stock.csv"),
        "catch": ["catch"],
        "indices": [{"series": "cpue"}, {"series": "survey", "errors": "survey_se"}],
        "peels": 0,
    }
    file = plimsoll.build_fishery({"name": "Sample", "fit": fit, "models": ["fox"]})
    run = futures_of(constant(1300), fishery=plimsoll.add_fishery(file), replicates=None)
    paths = run["trajectories"]["biomass"].T.tolist()
    collapsed = [min(path) < 0.05 * path[0] for path in paths]
    assert run["measures"]["collapse"].tolist() == collapsed
    assert 0.5 < np.mean(collapsed) < 1
    # The average catch gives no hint of it.
    assert np.median(run["measures"]["mean_catch"]) > 900


def test_a_late_start_declines_against_2006_and_collapses_against_2011():
    spec = spec_of(constant(9000), fishery=WEST, first_year=2011, replicates=40)
    run = plimsoll.simulate_futures(spec)["A"]
    futures = Futures(load_fishery(WEST), Conditions(fishery=WEST, first_year=2011, replicates=40))
    biomass, measures = run["trajectories"]["biomass"], run["measures"]
    # The OMP-2007 paper's Table 5 gives 22,054 t for 2006.
    assert (measures["ends_below_start"] == (biomass[-1] < 22_054)).all()
    collapsed = biomass.min(axis=0) < futures.past[-1]["biomass"] / 20
    assert (measures["collapse"] == collapsed).all()
    assert 0 < collapsed.mean() < 1


def test_the_west_coast_leads_with_decline_and_with_seasons_suspended():
    scorecard = Scorecard(load_fishery(WEST))
    assert scorecard.risks[scorecard.leading_risk].label == "Ends below its 2006 size"
    headlines = {name for name, risk in scorecard.risks.items() if risk.headline}
    assert {"ends_below_start", "years_suspended"} <= headlines
    assert "ever_suspended" not in headlines


def test_area_8_halves_far_more_often_than_the_whole_stock():
    risks = risks_of(constant(2200), fishery=WEST, replicates=1000)
    assert risks["ever_below_half_a8"] == approx(0.23, abs=0.03)
    assert risks["ever_below_limit"] == approx(0.03, abs=0.015)


@pytest.mark.parametrize("fishery_id", [WEST, "sa-hake"])
def test_without_a_target_harvest_rate_green_takes_what_the_stock_replaces(fishery_id):
    fishery = load_fishery(fishery_id).model_copy(update={"target_harvest_rate": None})
    stock, target = fishery.world.stock, fishery.reference_points["target"].value
    if fishery_id == WEST:
        biomass, half = target * stock.unfished_biomass, stock.half_production_at
        relative = biomass / 22_054
        gain = sum(a.production for a in stock.areas.values()) * (1 + half) / (half / relative + 1)
    else:
        biomass, gain = target * (2_260_000 + 635_000), 0
        for each in stock.species.values():
            n = each.shape
            gain += each.msy * n ** (n / (n - 1)) / (n - 1) * (target - target**n)
    rate = round(gain / biomass, 3)
    green = Scorecard(fishery).risks["years_in_green"]
    assert f"{rate:.1%}" in green.help
    futures = Futures(fishery, Conditions(fishery=fishery_id, replicates=20))
    projection = project(
        futures, plimsoll.ConstantCatch(tac=gain * (0.85 if fishery_id == WEST else 1.2))
    )
    inside = (projection.depletion >= target) & (projection.true("harvest_rate") <= rate)
    assert 0 < inside.mean() < (projection.depletion >= target).mean()
    assert green.formula(projection) == approx(inside.mean(axis=0))


def test_deep_water_hakes_own_limit_tells_the_opening_rules_apart():
    fishery = load_fishery("sa-hake")
    risks = {
        preset.name: risks_of(preset.rule, fishery="sa-hake", replicates=500)[fishery.leading_risk]
        for preset in fishery.presets
        if preset.opening
    }
    assert risks["Constant 150,000 t"] == approx(0.27, abs=0.03)
    assert risks["OMP-2010"] == approx(0.01, abs=0.01)


@pytest.mark.parametrize(
    ("species", "lowest", "unfished"), [("para", 432_000, 2_260_000), ("cap", 377_000, 635_000)]
)
def test_a_species_charts_draw_its_lowest_assessed_level(species, lowest, unfished):
    scorecard, limit = Scorecard(load_fishery("sa-hake")), round(lowest / unfished, 2)
    charts = scorecard.trajectories
    for chart in (scorecard.measures[f"final_depletion_{species}"], charts[f"depletion_{species}"]):
        assert [line.value for line in chart.lines] == [limit]
    assert [line.value for line in charts[f"biomass_{species}"].lines] == approx([limit * unfished])


def test_a_file_without_species_limits_holds_both_to_the_fisherys():
    file = plimsoll.build_fishery("sa-hake")
    del file["definition"]["leading_risk"], file["definition"]["standards"]
    for species in file["definition"]["world"]["stock"]["species"].values():
        del species["limit"]
    fishery = plimsoll.add_fishery(file)
    assert plimsoll.describe_fishery(fishery).leading_risk == "ever_below_limit_para"
    run = futures_of(constant(155_000), fishery=fishery)
    below = run["trajectories"]["biomass_para"].min(axis=0) < 0.15 * 2_260_000
    assert (run["measures"]["ever_below_limit_para"] == below).all()
    assert 0 < below.mean() < 1


def test_a_level_named_start_keeps_its_own_risk():
    file = plimsoll.build_fishery("torres-lobster")
    file["definition"]["reference_points"]["start"] = {"label": "Start", "value": 0.6}
    run = futures_of(constant(700), fishery=plimsoll.add_fishery(file))
    assert (
        run["measures"]["ends_below_start"] == (run["trajectories"]["depletion"][-1] < 0.6)
    ).all()


def named(**bound):
    return {"standards": [{"name": "Safe", "description": "Agreed."} | bound]}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"leading_risk": "colapse"}, "leading_risk: .*colapse"),
        ({"leading_risk": "mean_catch"}, "not a risk that should be low"),
        ({"leading_risk": "years_in_green"}, "not a risk that should be low"),
        (named(measure="colapse", at_most=0.1), "The standard Safe: .*colapse"),
        (named(measure="collapse", at_most=10), "The standard Safe: .*fraction"),
    ],
)
def test_a_leading_risk_or_named_standard_that_cannot_work_is_refused(change, cause):
    file = plimsoll.build_fishery("sa-hake")
    file["definition"] |= change
    with pytest.raises(plimsoll.InputError, match=cause):
        plimsoll.add_fishery(file)
