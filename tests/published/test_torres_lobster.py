"""Figures printed by Plagányi et al. (2016), and what is expected of their rules."""

import csv
from math import exp
from pathlib import Path

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from plimsoll import ConstantCatch, IndexTrend, SplitTrend, simulate, simulate_futures
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.evaluation.statistics import average_annual_variation
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.models.ensemble import Ensemble
from plimsoll.models.implementation import Implementation
from plimsoll.rules.trace import Trace
from plimsoll.series import Monitoring

TORRES = load_fishery("torres-lobster")
LINES = Path(__file__).with_name("torres-replicate.csv").read_text(encoding="utf-8").splitlines()
ROWS = list(csv.DictReader(LINES[1:]))
PRINTED = {column: np.array([float(row[column]) for row in ROWS]) for column in ROWS[0]}


def spec(rule):
    return {"fishery": "torres-lobster", "candidates": [{"name": "A", "rule": rule}]}


def outcome(rule):
    """The medians of the statistics, and the risks."""
    (result,) = simulate(spec(rule)).candidates
    medians = {name: spread.median for name, spread in result.statistics.items()}
    return medians | {name: risk.p for name, risk in result.risks.items()}


def appendix_3(catch):
    """The paper prints the slopes and not the indices, so these are lines of those slopes."""
    lines = {
        "pre1": (0.0383, [2005, 2006, 2007, 2008, 2014]),
        "cpue_tvh": (-0.1, range(2010, 2015)),
        "cpue_tib": (-0.081, [2010, 2011, 2012, 2014]),
    }
    series = {name: {y: exp(s * (y - 2014)) for y in years} for name, (s, years) in lines.items()}
    trace = Trace(record=True)
    advice = SplitTrend().advise(Monitoring.from_values(series | {"catch": catch}), 2015, trace)
    return advice.tac[0], {step.label: step.value for step in trace.steps}


def test_appendix_3_gives_707_4_tonnes():
    tac, steps = appendix_3(dict.fromkeys(range(2010, 2015), 706.6))
    assert tac == approx(707.4, abs=0.05)
    assert steps["Survey part"] == approx(735.1, abs=0.05)
    assert steps["Catch-rate part"] == approx(642.7, abs=0.05)


def test_appendix_3_from_the_catches_of_table_4():
    catch = TORRES.history["catch"]
    assert np.mean([catch[year] for year in range(2005, 2009)]) == 707.5
    # The example takes the 2014 TAC as that year's catch.
    tac, steps = appendix_3(catch | {2014: TORRES.history["tac"][2014]})
    assert (steps["Recent catch"], tac) == approx((706.2, 707.3), abs=0.05)


def test_the_tib_catch_predicts_the_other_sectors_in_all_20_rows(monkeypatch):
    deviates = np.log(PRINTED["catch_tib"] / (0.38 * PRINTED["tac"])) / 0.06
    monkeypatch.setattr(Ensemble, "projected_normal", lambda *_: deviates[:, None])
    sectors = Implementation([TORRES.world.fleet], Ensemble(1, ("om1",), 1, 2015, 2015, 2034))
    total = np.concatenate(
        [sectors.intended_catch(tac, 2015 + row) for row, tac in enumerate(PRINTED["tac"])]
    )
    assert len(total) == 20
    assert total == approx(PRINTED["catch"], abs=0.003)
    for name in ("tib", "tvh", "png"):
        predicted = total * sectors.shares_of_catch[name][:, 0]
        assert predicted == approx(PRINTED[f"catch_{name}"], abs=0.002)


def test_the_printed_replicate_is_an_ordinary_future_of_om1():
    printed = {
        "mean_catch": PRINTED["catch"].mean(),
        "aav": average_annual_variation(PRINTED["catch"][:, None])[0],
    }
    assert printed == {"mean_catch": approx(681, abs=0.5), "aav": approx(0.116, abs=0.0005)}
    run = simulate_futures(spec(IndexTrend(max_tac=1000)))["A"]
    for name, value in printed.items():
        assert 0.05 < (run["measures"][name][run["models"] == "om1"] < value).mean() < 0.95


def test_weights_follow_the_growth_curve():
    lengths = [165.957 * (1 - exp(-0.0012 * 365 * age)) for age in (1.75, 2.5, 3)]
    stock = TORRES.world.stock
    assert [stock.age1_weight, stock.age2_weight, stock.spawner_weight] == approx(
        [0.00258 * length**2.76014 / 1000 for length in lengths], abs=0.001
    )


def test_table_4_adds_up_and_sets_the_starting_catch():
    history = TORRES.history
    for year, total in history["catch"].items():
        parts = sum(history[f"catch_{sector}"][year] for sector in ("tib", "tvh", "png"))
        assert parts == approx(total, abs=1)
    assert TORRES.world.stock.initial_catch == sum(history["catch"].values()) / 12
    percentages = [100 * history["catch"][year] / tac for year, tac in history["tac"].items()]
    assert percentages == approx([89, 91, 70, 86, 88, 108, 72, 69, 108, 93], abs=0.51)


def test_the_presets_hold_every_row_of_table_5():
    table = {(1, 0, 0, 0), (0.8, 0.1, 0.05, 0.05), (0.7, 0.2, 0.05, 0.05), (0.7, 0.1, 0.1, 0.1)}
    table |= {(0.6, 0.1, 0.15, 0.15), (0.6, 0.3, 0.05, 0.05), (0.5, 0.1, 0.2, 0.2)}
    table |= {(0, 0, 0.5, 0.5)}
    rules = [preset.rule for preset in TORRES.presets if preset.rule.kind == "index-trend"]
    rules = [rule for rule in rules if "mid1" not in rule.weights]
    columns = ("pre1", "pre0", "cpue_tvh", "cpue_tib")
    assert {tuple(rule.weights[name] for name in columns) for rule in rules} == table
    assert {preset.rule.max_tac for preset in TORRES.presets} == {1000}


def test_the_default_rule_is_within_the_expected_ranges():
    medians = outcome(IndexTrend(max_tac=1000))
    assert 640 <= medians["mean_catch"] <= 750
    assert 0.08 <= medians["aav"] <= 0.14
    assert 0.11 <= medians["mean_harvest_rate"] <= 0.17
    assert 0.68 <= medians["final_depletion"] <= 0.88


def test_the_multiplier_matters_more_than_the_weights():
    rules = [p.rule for p in TORRES.presets if p.rule.kind == "index-trend" and not p.rule.limit]
    weightings = [outcome(rule) for rule in rules]
    low, high = (outcome(IndexTrend(max_tac=1000, multiplier=m)) for m in (0.95, 1.05))
    for name in ("mean_catch", "ever_below_limit"):
        assert high[name] - low[name] > 2 * np.ptp([result[name] for result in weightings])


def test_a_constant_catch_is_riskier_than_the_rule_for_the_same_catch():
    rule, constant = outcome(IndexTrend(max_tac=1000)), outcome(ConstantCatch(tac=700))
    assert constant["mean_catch"] == approx(rule["mean_catch"], rel=0.01)
    assert 1 < constant["ever_below_limit"] / rule["ever_below_limit"] < 1.5


def test_logarithms_make_little_difference_once_indices_are_scaled():
    aav = [outcome(IndexTrend(max_tac=1000, log=choice))["aav"] for choice in (True, False)]
    assert aav[0] == approx(aav[1], abs=0.005)


@pytest.mark.parametrize(("model", "depletion"), [(0, 0.829), (1, 0.797), (2, 0.829)])
def test_the_target_harvest_rate_leaves_more_than_the_target_biomass(model, depletion):
    """The paper pairs 0.15 with 0.65 of K. Its equations give the values here, by hand."""
    steepness = (0.7, 0.5, 0.7)[model]
    spawning_ratio, beta = 0.85 * (1 - 0.02 * 0.15), (1 - steepness) / (5 * steepness - 1)
    assert (1 + beta) * spawning_ratio - beta == approx(depletion, abs=0.0005)
    settings = {"replicates": 1, "years": 60, "assumptions": {"recruitment_sigma": 0}}
    futures = Futures(TORRES, Conditions(fishery="torres-lobster", **settings))
    stock, state = futures.dynamics, futures.start
    for year in futures.ensemble.projection_years:
        exploitable = stock.step(state, year, np.zeros(1))[1]["exploitable_biomass"]
        state, truth = stock.step(state, year, 0.15 * exploitable)
    assert (truth["biomass"] / stock.unfished_biomass)[model] == approx(depletion, abs=0.0005)


def test_a_slope_in_the_indexs_own_units_gives_less_steady_catches_as_the_paper_finds():
    logged, raw = (outcome(IndexTrend(max_tac=1000, log=on, scaled=on)) for on in (True, False))
    assert raw["aav"] > 1.5 * logged["aav"]


def test_the_opening_candidates_show_the_papers_lesson():
    published, trigger, level, constant = (outcome(p.rule) for p in TORRES.presets if p.opening)
    assert next(p.rule.weights["pre1"] for p in TORRES.presets if p.opening) == 0.7
    for other in (level, constant):
        assert other["mean_catch"] == approx(published["mean_catch"], rel=0.01)
    assert trigger["mean_catch"] == approx(666, abs=5)
    risks = [each["ever_below_limit"] for each in (level, trigger, constant)]
    assert risks == approx([0.11, 0.12, 0.28], abs=0.02)
    assert level["aav"] > 3 * published["aav"]
    assert TORRES.leading_risk == "ends_below_limit"
    assert constant["ends_below_limit"] > 3 * level["ends_below_limit"]


def test_the_other_reading_of_equation_4_comes_near_the_papers_target():
    """Expected values are from a separate prototype."""
    asked = spec(IndexTrend(max_tac=1000))
    (assumed,) = simulate(asked | {"assumptions": {"mean_recruitment": 0.93}}).candidates
    (tried,) = simulate(asked | {"trial": "lower_recruitment"}).candidates
    assert assumed.headline("final_depletion") == approx(0.68, abs=0.015)
    assert assumed.headline("mean_harvest_rate") == approx(0.154, abs=0.002)
    assert assumed.headline("ever_below_limit") == approx(0.43, abs=0.03)
    assert tried.risks == assumed.risks
