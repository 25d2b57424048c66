"""Expected values are the assessments' own, or were worked out apart from Plimsoll."""

from functools import cache

import numpy as np
import pytest

import plimsoll
from plimsoll.fitting.imported.curves import fit_curve
from plimsoll.services.descriptions import describe
from plimsoll.services.library import checked_fishery
from tests.support import SHARED
from tests.support.assessments import futures_of

pytestmark = pytest.mark.skipif(not SHARED.is_dir(), reason="the shared folder is absent")
FILES = SHARED / "data" / "assessments"


@cache
def read(name, **options):
    return plimsoll.import_assessment(FILES / name, **options)


@pytest.mark.parametrize(
    ("name", "unfished", "last", "msy", "at_msy", "warning"),
    [
        ("simple_small", 54_773.8, 9_552.99, 4_962.01, 13_787.7, None),
        ("simple_small_3.30.22", 54_773.8, 9_552.99, 4_962.01, 13_787.7, None),
        ("simple_3.30.13", 49_909.7, 5_613.51, 3_256.99, 15_580.0, None),
        ("petrale_one_sex", 66.6606, 20.2215, 2_135.77, 16.7657, None),
        ("herring", 1_279_310, 779_999, 134_161, 317_951, None),
        ("anglerfish_discards", 126_531, 39_389.4, 24_094.8, 22_552.9, None),
        ("vendace", 23_675.2, 8_128.04, 3_618.28, 5_246.7, "flat at its top"),
        ("growth_timevary", 4_117_260, 1_453_950, 329_532, 841_438, "SPR of 40%"),
        ("shortfin_mako", 1_157.97, 581.334, 870.9, 715.2, "survival-based curve was mistaken"),
    ],
)
def test_annual_reports_are_reproduced(name, unfished, last, msy, at_msy, warning):
    found = read(f"ss3/{name}")
    points = found.reference_points
    assert (points.unfished_biomass, points.msy, points.biomass_at_msy) == pytest.approx(
        (unfished, msy, at_msy), rel=1e-3
    )
    assert found.biomass[max(found.biomass)] == pytest.approx(last, rel=1e-3)
    assert found.biomass == pytest.approx(found.reported_biomass, rel=1e-3)
    differences = [each for each in found.warnings if "by the assessment" in each]
    assert [warning in each for each in differences] == ([True] if warning else [])
    assert (found.biomass_unit == "t") == (name not in ("petrale_one_sex", "shortfin_mako"))


@pytest.mark.parametrize("name", ["western_baltic_cod", "anchovy_quarterly"])
def test_a_folded_report_keeps_its_history_and_says_how_its_msy_differs(name):
    found = read(f"ss3/{name}")
    assert found.biomass == pytest.approx(found.reported_biomass, rel=1e-3)
    assert "folded into one annual stock" in found.simplified[0]
    assert "Folding" in found.warnings[0]


def test_the_forecasts_catches_give_the_forecasts_biomass():
    futures = futures_of(checked_fishery(read("ss3/simple_small").file.definition))
    state, biomass = futures.start, []
    for year, catch in zip(range(2023, 2026), (776.524, 1007.02, 1233.54), strict=True):
        state, truth = futures.dynamics.step(state, year, np.array([catch]))
        biomass.append(truth["biomass"][0])
    assert biomass == pytest.approx([9_827.27, 11_179.8, 12_521.9], rel=1e-4)


@pytest.mark.parametrize(
    ("name", "options", "last"),
    [
        ("north_sea_cod_2016", {}, 151_122),
        ("sam_nscod", {}, 123_422),
        ("sam_nsher", {}, 2_061_760),
        ("iceland_haddock_2015", {}, 72_406),
        ("flstocks", {"stock": "saiNS"}, 186_306),
    ],
)
def test_ices_stocks_are_reproduced(name, options, last):
    found = read(f"ices/{name}", **options)
    assert found.biomass[max(found.biomass)] == pytest.approx(last, rel=1e-4)
    assert found.biomass == pytest.approx(found.biomass | found.reported_biomass, rel=1e-3)


def test_plaice_draws_its_warnings_and_an_old_version_is_refused():
    warnings = " ".join(read("ices/channel_plaice_2016").warnings)
    assert "imply a natural mortality of 0.353" in warnings
    assert "(+34.4%)" in warnings
    with pytest.raises(plimsoll.InputError, match=r"Stock Synthesis 3\.24"):
        read("ss3/simple_3.24")


def test_saithes_curves_are_those_of_the_msy_package():
    found = read("ices/flstocks", stock="saiNS")
    spawning = np.array([found.biomass[year] for year in found.recruits])
    recruits = np.array(list(found.recruits.values()))
    ricker, stick = (fit_curve(each, spawning, recruits) for each in ("ricker", "hockey-stick"))
    assert (ricker.a, ricker.b, ricker.sigma) == pytest.approx(
        (1.443935, 3.743708e-6, 0.520725), rel=1e-4
    )
    # The package's search stops at a break of 106,215, which fits a little worse.
    assert (stick.a, stick.b) == pytest.approx((1.18249, 109_017), rel=1e-3)
    assert stick.sigma < 0.491716


def test_the_starting_rules_are_sound_on_real_stocks():
    small = describe(checked_fishery(read("ss3/simple_small").file.definition))
    assert small.presets[0].rule.weights == {"survey1": 1}
    assert {each.start.series for each in small.rules if "series" in dict(each.start)} == {
        "survey1"
    }

    herring = plimsoll.add_fishery(read("ices/sam_nsher").file)
    rule = next(p.rule for p in plimsoll.describe_fishery(herring).presets if "ICES" in p.name)
    result = plimsoll.simulate({"fishery": herring, "candidates": [{"name": "A", "rule": rule}]})
    assert result.candidates[0].risks["ends_below_limit"].p < 0.1


def test_a_depleted_stock_is_judged_by_its_end_and_a_hopeless_standard_names_no_nearest():
    found = read("ices/north_sea_cod_2016")
    assert "Beverton–Holt and Ricker could not be fitted" in " ".join(found.warnings)
    assert found.file.definition["standards"][0]["measure"] == "ends_below_limit"
    candidates = [{"name": str(t), "rule": {"kind": "constant-catch", "tac": t}} for t in (1e4, 0)]
    standards = [{"measure": "worst_year_below_limit", "at_most": 0.05}]
    spec = {"fishery": plimsoll.add_fishery(found.file), "candidates": candidates}
    verdict = " ".join(plimsoll.simulate(spec | {"standards": standards}).verdict.sentences)
    assert "None comes nearer" in verdict
    assert "with no fishing" in verdict
    assert "Seals too" in " ".join(read("ss3/vendace").warnings)
