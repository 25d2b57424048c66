import numpy as np
from pytest import approx  # noqa: PT013

from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.services.library import checked_fishery
from tests.support.south_africa import AREAS, LOBSTER, futures_of

FREE = {"follow_recorded_indices": False}


def test_the_2011_stock_is_that_of_free_futures_weighted_by_their_likelihood():
    free = futures_of(LOBSTER, replicates=5000, first_year=2011, assumptions=FREE)
    squares = 0
    for name, index in free.world.indices.items():
        if index.kind != "growth":
            seen = np.log([[free.fishery.history[name][year]] for year in range(2006, 2011)])
            gaps = seen - np.log(np.broadcast_arrays(*(t[index.observes] for t in free.past[-5:])))
            squares += 5 * gaps.var(axis=0) / index.sigma**2
    weights = np.exp(-(squares - squares.min()) / 2)

    conditioned = futures_of(LOBSTER, replicates=1000, first_year=2011)
    for area, before, after in zip(AREAS, free.start, conditioned.start, strict=True):
        mean = np.average(np.log(before), weights=weights)
        spread = np.sqrt(np.average((np.log(before) - mean) ** 2, weights=weights))
        assert np.log(after).mean() == approx(mean, abs=0.4 * spread), area
        assert np.log(after).std() == approx(spread, rel=0.3), area


def test_recruitment_returns_to_the_calibrated_range_unless_it_is_told_to_last():
    def area_8_unfished(assumptions):
        futures = futures_of(LOBSTER, replicates=50, first_year=2011, assumptions=assumptions)
        return futures.dynamics.step(futures.dynamics.initial_state(), 2011, np.zeros(1))[0][4]

    assert area_8_unfished({}) == approx(area_8_unfished(FREE))
    lasting = area_8_unfished({"recent_recruitment_lasts": True})
    assert np.median(lasting) > np.median(area_8_unfished(FREE)) + 100


def test_a_future_does_not_depend_on_how_many_there_are():
    few, many = (futures_of(LOBSTER, replicates=n, first_year=2011) for n in (2, 7))
    assert few.start[4][:2] == approx(many.start[4][:2])


def test_the_2006_start_has_not_seen_the_later_indices():
    free = futures_of(LOBSTER, assumptions=FREE).biomass_without_fishing
    assert futures_of(LOBSTER).biomass_without_fishing == approx(free)


def test_a_copy_stored_without_past_levels_or_conditioning_runs_as_it_did():
    fields = load_fishery(LOBSTER).model_dump(mode="json", exclude={"id"})
    stock = fields["world"]["stock"]
    for name in ("follow_recorded_indices", "recent_recruitment_lasts"):
        del stock[name], fields["assumptions"][name]
    for area in stock["areas"].values():
        del area["past_levels"]
    copy = checked_fishery(fields)
    futures = Futures(copy, Conditions(fishery=copy.id, replicates=4, first_year=2011))
    assert futures.past[2001 - 1992]["abundance_a7"] == 5199
    free = futures_of(LOBSTER, first_year=2011, assumptions=FREE)
    assert futures.start[4] == approx(free.start[4])
