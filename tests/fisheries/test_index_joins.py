"""No index jumps where its record ends."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from plimsoll import ConstantCatch
from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import FISHERY_IDS, load_fishery
from plimsoll.fitting.assessed_set import AssessedSetSpec, fishery_from_assessments
from plimsoll.fitting.assessment import fit_assessment
from plimsoll.fitting.production import fit_production
from plimsoll.fitting.reference_set import ReferenceSetSpec, fishery_from_fits
from plimsoll.services.library import checked_fishery
from tests.support.simulated_stocks import lobster_stock, production_request, production_stock
from tests.support.south_africa import LOBSTER

STARTS = [
    (name, year)
    for name in FISHERY_IDS
    for year in [start.year for start in load_fishery(name).starts] or [None]
]


def steps(fishery, *, less_the_stocks=False, **conditions):
    """Each index's median step from its last value to its first projected one, in its σ."""
    futures = Futures(
        fishery, Conditions(fishery=fishery.id, years=2, replicates=200, **conditions)
    )
    run = project(futures, ConstantCatch(tac=float(np.median(futures.past[-1]["catch"]))))
    found = {}
    for name, observer in futures.observers.items():
        index, record = observer.index, observer.table(futures.past, futures.ensemble.history_years)
        last = np.flatnonzero(~np.isnan(record).all(axis=1))[-1]
        step = np.log(run.observed_index(name)[0] / record[last])
        if less_the_stocks:
            moved = run.true(index.observes)[0] / futures.past[last][index.observes]
            step = step - index.hyperstability * np.log(moved)
        found[name] = np.median(step) / index.sigma
    return found


def jumps(found):
    """The last value has its own error, so a step of up to two σ is no jump."""
    assert found
    return {name for name, step in found.items() if not abs(step) < 2}


@pytest.mark.parametrize(("name", "year"), STARTS)
def test_no_index_of_a_built_in_fishery_jumps(name, year):
    found = steps(load_fishery(name), first_year=year)
    if (name, year) == (LOBSTER, 2006):
        # Recorded 60% up in 2005 while the assessed stock fell, so that value is the odd one.
        assert abs(found.pop("hoop_a12")) < 2.25
    assert jumps(found) == set()


def test_area_7s_traps_would_jump_on_a_stock_held_at_its_2006_size():
    fishery = load_fishery(LOBSTER)
    level = fishery.model_copy(
        update={"world": fishery.world.changed({"stock.areas.*.past_levels": {}})}
    )
    assert 0.624 * np.exp(0.29 * steps(level)["trap_a7"]) == approx(1.38, abs=0.05)
    assert {"trap_a7", "trap_a8"} <= jumps(steps(level))


def test_area_8_would_jump_in_2011_if_it_did_not_follow_its_indices():
    free = {"follow_recorded_indices": False}
    found = steps(load_fishery(LOBSTER), first_year=2011, assumptions=free)
    assert {"trap_a8", "hoop_a8"} <= jumps(found)


def production_fishery(data):
    spec = ReferenceSetSpec(name="Mine", fit=production_request(data), hyperstability=0.5)
    return checked_fishery(fishery_from_fits(spec, [fit_production(spec.fit)]))


def assessed_fishery(data):
    spec = AssessedSetSpec(
        name="Ours", assessment={"data": data}, lower_steepness=None, proportional_catch_rates=False
    )
    return checked_fishery(fishery_from_assessments(spec, [fit_assessment(spec.assessment)]))


@pytest.mark.parametrize("rise", [1, 3])
@pytest.mark.parametrize(
    ("build", "stock", "series"),
    [(production_fishery, production_stock, "cpue"), (assessed_fishery, lobster_stock, "cpue_tvh")],
)
def test_no_index_of_a_fitted_fishery_jumps_even_if_the_fit_misses_its_end(
    build, stock, series, rise
):
    data = stock(1)[0]
    for year in list(data[series])[-3:]:
        data[series][year] *= rise
    fishery = build(data)
    # A stock that lives on one year's recruits really does move from year to year.
    assert jumps(steps(fishery, less_the_stocks=True)) == set()
    said = any(f"last three values of {series}" in note.text for note in fishery.notes)
    assert said == (rise > 1)
