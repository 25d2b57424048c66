"""The shipped estimates are what the calibration scripts give."""

import numpy as np
import pytest

from calibration import sa_hake, west_coast_lobster
from plimsoll.fisheries.catalogue import merged, read_toml
from tests.support import SHARED

DATA = SHARED / "data" / "series"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the shared data folder is absent")


@needs_data
def test_the_hake_script_reproduces_the_shipped_file():
    assert sa_hake.calibrate(DATA) == read_toml("sa-hake.fitted.toml")


@needs_data
def test_the_lobster_script_reproduces_what_comes_from_the_series():
    shipped = read_toml("west-coast-lobster.fitted.toml")["world"]
    areas = shipped["stock"]["areas"]
    shipped["stock"] = {"areas": {n: {"past_levels": a["past_levels"]} for n, a in areas.items()}}
    assert west_coast_lobster._from_the_series(DATA) == {"world": shipped}


def test_the_shipped_lobster_parameters_minimise_the_scripts_misfit():
    """The whole fit is too slow for a test, so this checks that it is at the bottom."""
    fitted = read_toml("west-coast-lobster.fitted.toml")
    stock, models = fitted["world"]["stock"], fitted["operating_models"]
    areas, rho = list(stock["areas"].values()), stock["recruitment_correlation"]
    logs = np.log(
        [
            *(area["production"] for area in areas),
            *(area["recruitment_sigma"] for area in areas),
            *(area["production_per_mm"] for area in areas[1:]),
            rho / (1 - rho),
            models["medium"]["changes"]["stock.years_to_final_growth"] - 1,
            models["high"]["changes"]["stock.final_growth"] - 3.53,
        ]
    )
    base = merged(read_toml("west-coast-lobster.toml"), fitted)
    assert (
        merged(fitted, west_coast_lobster._rounded(west_coast_lobster._stock_parameters(logs)))
        == fitted
    )

    def misfit(group=slice(0), step=0):
        moved = logs.copy()
        moved[group] += step
        return (west_coast_lobster._misfit(base, moved) ** 2).sum()

    least = misfit()
    assert least < 0.6, "a regression baseline"
    for group in (slice(0, 5), slice(5, 10), slice(10, 14)):
        assert least < min(misfit(group, -0.1), misfit(group, 0.1))
