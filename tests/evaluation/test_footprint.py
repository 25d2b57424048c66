import tracemalloc

import pytest

import plimsoll
from plimsoll.evaluation.footprint import megabytes_held
from plimsoll.services.simulation import Simulator
from tests.support.specs import spec_of


@pytest.mark.parametrize("years", [2, 20])
@pytest.mark.parametrize("fishery", plimsoll.list_fisheries(), ids=lambda fishery: fishery.id)
def test_the_estimate_is_of_the_size_that_a_run_allocates(fishery, years):
    simulator = Simulator(cache_megabytes=0)
    body = spec_of(fishery.presets[0].rule, fishery=fishery.id, replicates=300, years=years)
    spec = simulator.resolve(plimsoll.Spec.model_validate(body))
    _, estimate = megabytes_held(spec)
    tracemalloc.start()
    try:
        simulator.simulate(spec)
        allocated = tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()
    assert 0.7 * allocated < estimate < 2.5 * allocated
