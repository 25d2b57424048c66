"""The stand-in against Johnston & Butterworth's OMP-2007 results."""

import pytest
from pytest import approx  # noqa: PT013

import plimsoll
from plimsoll.fisheries.catalogue import load_fishery
from tests.support.south_africa import LOBSTER, preset_spec
from tests.support.specs import constant, spec_of


@pytest.mark.parametrize(("catch", "recovery"), [(2005, 1.33), (2195, 1.23), (2410, 1.08)])
def test_omp2_recovers_as_in_table_3_and_is_safer_than_a_constant_catch(catch, recovery):
    """The model was not calibrated on these."""
    spec = preset_spec(LOBSTER, "OMP2", replicates=100, statistic="mean_catch", target=catch)
    (tuned,) = plimsoll.tune(spec).candidates
    spec = spec_of(tuned.rule, constant(catch), fishery=LOBSTER, replicates=100)
    omp, fixed = (each.statistics for each in plimsoll.simulate(spec).candidates)
    assert omp["mean_catch"].median == approx(catch, rel=0.005)
    assert omp["biomass_ratio"].median == approx(recovery, abs=0.10)
    assert omp["biomass_ratio"].p5 > fixed["biomass_ratio"].p5


def test_the_calibration_holds_on_another_seed():
    spec = preset_spec(LOBSTER, "Constant 2,200 t", replicates=500)
    result = plimsoll.simulate(spec, by_model=True, replacement=True)
    assert result.replacement_yield.overall == approx(2734, rel=0.05)
    assert result.replacement_yield.by_model["low"] == approx(2088, rel=0.05)
    (fixed,) = result.candidates
    assert fixed.headline("biomass_ratio") == approx(1.24, abs=0.06)
    assert fixed.by_model["low"].headline("biomass_ratio") == approx(0.95, abs=0.06)


def test_omp2_at_the_papers_three_alphas_lands_near_its_table_3():
    spec = preset_spec(LOBSTER, "OMP2, cautious", "OMP2", "OMP2, bold", replicates=300)
    runs = plimsoll.simulate(spec).candidates
    catches = [each.headline("mean_catch") for each in runs]
    assert catches == approx([2005, 2195, 2410], rel=0.12)
    # From a separate implementation of the same catchabilities.
    assert catches == approx([2050, 2340, 2670], rel=0.015)
    recoveries = [each.headline("biomass_ratio") for each in runs]
    assert recoveries == approx([1.33, 1.23, 1.08], abs=0.1)


def test_the_opening_shows_that_omp2_is_the_safest_at_equal_catch():
    """As in the paper's Tables 1 and A2.1."""
    fishery = load_fishery(LOBSTER)
    names = ["OMP2, tuned to 2,200 t", "Index level (rule C)", "Constant 2,200 t"]
    assert {each.name for each in fishery.presets if each.opening} == {"OMP2", *names}
    runs = plimsoll.simulate(preset_spec(LOBSTER, *names, replicates=100)).candidates
    assert [each.headline("mean_catch") for each in runs] == approx([2200] * 3, rel=0.01)
    for measure in ("biomass_ratio", "biomass_ratio_a8"):
        omp, simple, fixed = (each.statistics[measure].p5 for each in runs)
        assert omp > simple > fixed
    assert fishery.leading_risk == "ends_below_start"
    omp, *others = (each.headline(fishery.leading_risk) for each in runs)
    assert omp < min(others)


def test_the_caveat_gives_the_stock_and_the_limit_against_the_unfished_size():
    fishery = load_fishery(LOBSTER)
    start = 22054 / fishery.world.stock.unfished_biomass
    assert f"about {start:.0%} of unfished" in fishery.caveat
    assert f"{fishery.reference_points['limit'].value:.1%}" in fishery.caveat
