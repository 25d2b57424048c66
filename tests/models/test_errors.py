"""Observation error and implementation error."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.models.ensemble import Ensemble
from plimsoll.models.implementation import Implementation
from plimsoll.models.observation import Observer

WORLD = load_fishery("torres-lobster").world
ENSEMBLE = Ensemble(1, ("a",), 4000, 2013, 2015, 2016)


def observer(name):
    return Observer(name, [WORLD.indices[name]], {"preseason_age1": np.array([80.0])}, ENSEMBLE)


@pytest.mark.parametrize(
    ("name", "median", "sigma"),
    [("pre1", 2.55 / 2, 0.2), ("cpue_tvh", 1.86e-3 * 1000, 0.4), ("cpue_tib", 1.63e-2 * 100, 0.4)],
)
def test_an_index_is_lognormal_about_its_expected_value(name, median, sigma):
    truth = {"preseason_age1": 40.0, "exploitable_biomass": 1e4, "catch": np.ones(1)}
    errors = np.log(observer(name).observe(truth, 2015) / median)
    assert (errors.mean(), errors.std()) == approx((0, sigma), abs=0.05 * sigma)


def test_a_closed_season_has_a_survey_and_no_catch_rate():
    closed = np.arange(4000) < 10
    truth = {"preseason_age1": 40.0, "exploitable_biomass": 1e4, "catch": np.where(closed, 0, 1.0)}
    assert (np.isnan(observer("cpue_tib").observe(truth, 2015)) == closed).all()
    assert np.isfinite(observer("pre1").observe(truth, 2015)).all()
    assert observer("pre1").observe(truth, 2013) is None


@pytest.mark.parametrize(("independent", "correlation"), [(False, 1), (True, 0)])
def test_sectors_miss_their_shares_together_unless_set_apart(independent, correlation):
    fleet = WORLD.fleet.model_copy(update={"independent_errors": independent})
    sectors = Implementation([fleet], ENSEMBLE)
    catch = sectors.intended_catch(np.ones(1), 2016)
    errors = np.log([catch * shares[1] for shares in sectors.shares_of_catch.values()])
    assert np.exp(errors.mean(axis=1)) == approx([0.38, 0.29, 0.33], rel=0.005)
    assert errors.std(axis=1) == approx([0.06, 0.04, 0.10], rel=0.04)
    assert np.corrcoef(errors)[np.triu_indices(3, 1)] == approx(correlation, abs=0.05)
