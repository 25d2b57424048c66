"""The stand-in against Johnston & Butterworth's OMP-2007 results."""

import pytest
from pytest import approx  # noqa: PT013

import plimsoll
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
