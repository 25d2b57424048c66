from math import exp

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from plimsoll import InputError
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.models.age_structured import AgeStructuredDynamics
from plimsoll.models.ensemble import Ensemble

WORLDS = load_fishery("torres-lobster").worlds({})
UNFISHED_RECRUITS = 5696 / 1.459 / exp(-2 * 0.69)


def dynamics(model="om1", replicates=1, **changes):
    stock = WORLDS[model].stock.model_copy(update={"recruitment_sigma": 0} | changes)
    return AgeStructuredDynamics([stock], Ensemble(1, (model,), replicates, 2004, 2015, 2064))


def run(model, catch, name):
    """One of the true quantities from 2004 to 2064, as [year, replicate]."""
    state, rows = model.initial_state(), []
    for year in range(2004, 2065):
        state, truth = model.step(state, year, np.array([catch], dtype=float))
        rows.append(truth[name])
    return np.array(rows)


@pytest.mark.parametrize(("model", "k"), [("om1", 5696), ("om2", 5187), ("om3", 4741)])
def test_an_unfished_stock_without_noise_stays_at_k(model, k):
    assert run(dynamics(model, initial_catch=0), 0, "biomass") == approx(k, rel=1e-12)


@pytest.mark.parametrize("model", ["om1", "om2", "om3"])
def test_the_starting_equilibrium_holds_under_its_catch(model):
    biomass = run(dynamics(model), 699.25, "biomass")
    assert biomass == approx(biomass[0, 0], rel=1e-9)
    # It is the stable one of the two, to which an unfished stock falls.
    assert run(dynamics(model, initial_catch=0), 699.25, "biomass")[-1] == approx(biomass[0])


def test_a_starting_catch_that_cannot_be_sustained_is_refused():
    with pytest.raises(InputError, match="could not have sustained"):
        dynamics(initial_catch=5000).initial_state()


@pytest.mark.parametrize("steepness", [0.21, 0.5, 0.7, 1])
def test_steepness_is_the_share_of_recruitment_left_at_a_fifth_of_k(steepness):
    model = dynamics(steepness=steepness, initial_catch=0)
    age1, age2, age3 = model.initial_state()
    (recruits, _, _), _ = model.step((age1, age2, age3 / 5), 2004, np.zeros(1))
    assert recruits == approx(steepness * UNFISHED_RECRUITS)


def test_the_lobsters_that_go_missing_weigh_as_much_as_the_catch():
    model = dynamics(age1_selectivity=0.4)
    (_, age2, age3), _ = model.step(model.initial_state(), 2004, np.zeros(1))
    (_, left2, left3), _ = model.step(model.initial_state(), 2004, np.array([800.0]))
    landed = 0.617 * (age2 - left2) * exp(0.69 / 4) + 1.124 * (age3 - left3) * exp(0.69 / 2)
    assert landed == approx(800)


def test_the_fleet_cannot_take_more_than_nine_tenths():
    assert (run(dynamics(), 1e8, "harvest_rate") == 0.9).all()
    assert (run(dynamics(), 1e8, "biomass") > 0).all()


def test_recruitment_noise_has_its_sigma_and_leaves_the_mean_alone():
    # With steepness 1, recruitment does not depend on the spawners.
    model = dynamics(replicates=1000, steepness=1, recruitment_sigma=0.32)
    luck = run(model, 0, "next_recruits") / UNFISHED_RECRUITS
    assert (luck.mean(), np.log(luck).std()) == approx((1, 0.32), abs=0.005)


def test_one_future_year_in_ten_is_poor_and_drags_down_the_next():
    luck = run(dynamics("om4", 1000, steepness=1), 0, "next_recruits") / UNFISHED_RECRUITS
    assert luck[:11] == approx(1)
    before, now, after = luck[10:-2], luck[11:-1], luck[12:]
    poor = np.isclose(now, 0.75) & np.isclose(before, 1)
    assert poor.sum() / np.isclose(before, 1).sum() == approx(0.1, abs=0.005)
    # Unless it is poor itself, the next year is uniform between 0.75 and 1.
    following = after[poor & ~np.isclose(after, 0.75)]
    assert len(following) / poor.sum() == approx(0.9, abs=0.02)
    assert np.percentile(following, [0, 25, 50, 100]) == approx([0.75, 0.8125, 0.875, 1], abs=0.01)
