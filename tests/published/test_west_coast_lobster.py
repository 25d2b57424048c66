"""The figures of the OMP-2003, OMP-2007 and OMP-2011 papers.

Where a paper's figure does not follow from its inputs, the expected value is from a separate
prototype with the same readings, and docs/science/validation.md gives both.
"""

import csv

import numpy as np
import pytest

from plimsoll.rules.lobster.omp_2007 import growth_response
from tests.rules.south_africa import advise, example
from tests.support import SHARED

CATCHES = SHARED / "data/series/wcrl_assess2014_catch_biomass.csv"


@pytest.mark.skipif(not CATCHES.is_file(), reason="the shared folder is absent")
def test_omp_2003_with_the_catches_of_the_2014_assessment():
    rule, year, data = example("lobster-2003")
    rows = csv.DictReader(CATCHES.read_text(encoding="utf-8").splitlines())
    data["catch"] = {int(row["year"]): float(row["catch_total_t"]) for row in rows}
    del data["poaching"]
    advice = advise(rule, year, data)
    assert advice.values["biomass_1992"] == pytest.approx(11_552, abs=1)
    assert advice.values["a"] == pytest.approx(5405, abs=1)
    assert advice.values["biomass_ratio"] == pytest.approx(2.101, abs=0.0005)
    assert advice.tac == pytest.approx(3206, abs=0.51)


def test_omp_2003_is_held_at_3206_tonnes_by_its_limit():
    advice = advise(*example("lobster-2003"))
    assert advice.tac == pytest.approx(3206, abs=0.51)
    assert advice.held_by == ["After the limit on yearly change"]


def test_omp_2007_growth_response():
    response = growth_response(np.array([0.8, 0.9, 1, 1.1]))
    assert response == pytest.approx([0.407, 0.755, 1, 1.103], abs=0.0005)


@pytest.fixture(scope="module")
def advice_2011():
    return advise(*example("lobster-2011"))


def test_omp_2011_indices(advice_2011):
    expected = {"j_trap": 1.074, "j_hoop": 1.210, "j_fims": 1.210, "j": 1.149}
    expected |= {"j_a12": 0.917, "j_a34": 1.772, "j_a56": 1.524, "j_a7": 0.903, "j_a8": 1.078}
    assert {name: advice_2011.values[name] for name in expected} == pytest.approx(
        expected, abs=5e-4
    )
    assert list(advice_2011.flags.values()) == [False] * 5


def test_omp_2011_tac_and_offshore_split(advice_2011):
    parts = advice_2011.allocations["sector_area"]
    offshore = [parts[f"offshore_{area}"] for area in ("a34", "a56", "a7", "a8")]
    assert advice_2011.tac == pytest.approx(2426.03)
    assert offshore == pytest.approx([73.05, 60, 324.66, 1082.95], abs=0.005)


def test_omp_2011_smaller_sectors_match_table_6(advice_2011):
    parts, areas = advice_2011.allocations["sector_area"], ("a12", "a34", "a56", "a7", "a8")
    nearshore, subsistence = (
        [parts[f"{s}_{a}"] for a in areas] for s in ("nearshore", "subsistence")
    )
    assert nearshore == pytest.approx([24.17, 72.48, 32.2, 0, 322.15], abs=0.005)
    # The printed shares sum to 0.999, and the paper does not rescale them.
    assert np.multiply(subsistence, 0.999) == pytest.approx([8.3, 52.06, 61.86, 0, 129], abs=0.01)
    assert advice_2011.values["quota_change_offshore"] == pytest.approx(0.0081, abs=5e-5)


def test_omp_2011_says_what_was_fixed_and_what_has_no_source(advice_2011):
    assert "fixed by agreement" in str(advice_2011.warnings)
    assert "no source" in str(advice_2011.warnings)
