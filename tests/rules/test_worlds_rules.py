"""The worked examples in the shared folder. Their sources are on the validation page."""

import csv
from collections import defaultdict
from statistics import mean

import pytest

import plimsoll
from plimsoll.rules.formula.examples import examples_for
from tests.support import SHARED

pytestmark = pytest.mark.skipif(not SHARED.is_dir(), reason="the shared folder is absent")


def case(name):
    """Its single values, and its series."""
    values, series = {}, defaultdict(dict)
    with (SHARED / "data" / "rules" / f"{name}.csv").open() as file:
        for row in csv.DictReader(file):
            if row["year"]:
                series[row["name"]][int(row["year"])] = float(row["value"])
            else:
                values[row["name"]] = float(row["value"])
    return values, dict(series)


def advise(kind, year, data, **settings):
    return plimsoll.advise({"rule": {"kind": kind, **settings}, "year": int(year), "data": data})


@pytest.mark.parametrize("kind", ["rfb", "rb"])
def test_rfb_and_rb_for_plaice(kind):
    given, data = case(f"{kind}_plaice7e")
    lengths = (
        {"first_capture": given["Lc"], "asymptotic_length": given["Linf"]} if "Lc" in given else {}
    )
    advice = advise(
        f"ices-{kind}", 2023, data | {"tac": {2022: given["previous"]}}, series="index", **lengths
    )
    parts = given.keys() & set("rfb")
    assert {part: advice.values[part] for part in parts} == pytest.approx(
        {part: given[part] for part in parts}
    )
    assert advice.unconstrained_tac == pytest.approx(given["before_clause"], abs=0.5)
    assert (advice.tac, advice.warnings) == (pytest.approx(given["advice"]), [])
    assert advice.held_by == ["After the stability clause"]


def test_tuned_chr_with_surviving_discards():
    given, data = case("chr_plaice7e_tuned")
    landed, discarded = data["landings"], data["discards"]
    rate = 0.66 * mean(
        (landed[y] + 0.5 * discarded[y]) / index for y, index in data["index"].items()
    )
    assert rate == pytest.approx(given["target_rate"])
    share = mean(discarded[y] / (landed[y] + discarded[y]) for y in landed if y >= 2012)
    tuned = {"multiplier": 1, "index_years": 2, "trigger_factor": 3.7, "harvest_rate": rate}
    series = {"index": data["index"], "tac": {2024: given["previous"]}}
    advice = advise(
        "ices-chr", 2025, series, series="index", discard_rate=share, discard_survival=0.5, **tuned
    )
    assert [advice.values[part] for part in "Ib"] == pytest.approx([given["I"], given["b"]])
    assert advice.values["before_clause"] == pytest.approx(given["before_clause"], abs=0.5)
    assert advice.tac == pytest.approx(given["advice"])


@pytest.mark.parametrize(("year", "lag"), [(2015, 1), (2016, 2), (2016, 1)])
def test_two_over_five_for_spotted_ray(year, lag):
    given, data = case("ratio_spotted_ray")
    data |= {"tac": {year - 1: given["previous"]}}
    advice = advise("two-over-three", year, data, series="index", earlier_years=5, data_lag=lag)
    assert (advice.values["r"], advice.tac) == pytest.approx((given["r"], given["advice"]))


def test_the_msy_rule_for_sea_bass():
    given, data = case("msy_rule_seabass")
    stock = given["ssb_next_year"] / (1 + given["ssb_change_percent"] / 100)
    estimates = {"estimated_status": {2018: stock / 1e5}, "estimated_biomass": {2018: stock}}
    points = {"status_limit": 0, "status_trigger": given["Btrigger"] / 1e5}
    for row, target in data["F_target"].items():
        advice = advise("hockey-stick", 2019, estimates, harvest_rate=target, **points)
        assert advice.values["rate"] == pytest.approx(data["F"][row], abs=0.001)


def test_the_25_5_rule_for_petrale():
    data = case("us_petrale_25_5")[1]
    rule = {"status_limit": 0.05, "status_trigger": 0.25, "falls": "catch", "p_star": 0.45}
    for year, ofl in data["ofl"].items():
        estimates = {
            "estimated_status": {year - 1: data["depletion"][year]},
            "estimated_biomass": {year - 1: 5 * ofl},
        }
        advice = advise(
            "hockey-stick", year, estimates, harvest_rate=0.2, assessment_year=2023, **rule
        )
        assert advice.values["buffer"] == pytest.approx(data["buffer"][year], abs=0.0005)
        assert advice.tac == pytest.approx(data["acl"][year], rel=0.003)


def test_tier_4():
    given, data = case("tier4")
    advice = advise(
        "index-target", 2022, data, series="index", reference_from=1996, reference_to=2005
    )
    scaling = next(step.value for step in advice.steps if step.label == "Scaling factor")
    assert (scaling, advice.tac) == pytest.approx((given["scaling"], given["advice"]))


@pytest.mark.parametrize(("name", "sixth"), [("step", "step_width"), ("slope", "index_at_150")])
def test_the_plateau(name, sixth):
    given, data = case(f"plateau_{name}")
    rule = {
        key: given[key] for key in ("zero_at", "plateau_from", "plateau_to", "plateau", "step_rise")
    }
    rule |= {
        sixth: given["par6"],
        "above": "steps" if name == "step" else "slope",
        "series": "cpue",
    }
    for row, cpue in data["cpue"].items():
        advice = advise("plateau", 2020, {"cpue": {2019: max(cpue, 1e-12)}}, **rule)
        assert advice.tac == pytest.approx(data["tacc"][row], abs=1e-6)


def test_the_swordfish_steps():
    given, data = case("steps_swordfish_2025")
    rule = {
        "base_tac": 12_600,
        "multiplier": given["tuning"],
        "reference_from": 2017,
        "reference_to": 2019,
    }
    advice = advise("index-steps", 2025, data, series="index", interval=3, data_lag=3, **rule)
    assert (advice.tac, advice.warnings) == (pytest.approx(given["advice"]), [])


def test_dlmtools_rules_as_formulas():
    given, data = case("dlmtool")
    examples = examples_for([], "index", given["C_ref"], given["I_ref"])
    formulas = {name.rpartition(" ")[2]: text for name, _, text in examples}
    formulas["Islope1_first"] = formulas["Islope1"]
    for cap in (5, 10):
        formulas[f"IT{cap}"] = f"tac = tac * CLAMP(MEAN(index, 5) / 0.57, 1 - {cap}%, 1 + {cap}%)"
    found = {}
    for name in formulas.keys() & given.keys():
        earlier = {"fixed_last_1": {2021: 2021}} if name == "Islope1" else {}
        series = data | earlier | {"tac": {2021: given["previous"]}}
        found[name] = advise("formula", 2022, series, formula=formulas[name]).tac
    assert len(found) == 7
    assert found == pytest.approx({name: given[name] for name in found})
