import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import plimsoll
from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.evaluation.trajectories import modelled
from plimsoll.fitting.assessed_set import AssessedSetSpec, fishery_from_assessments
from plimsoll.fitting.assessment import fit_assessment
from plimsoll.fitting.production import fit_production
from plimsoll.fitting.reference_set import ReferenceSetSpec, fishery_from_fits
from plimsoll.services.library import checked_fishery
from tests.support.simulated_stocks import lobster_stock, production_request, production_stock

REQUEST = {"name": "Mine", "fit": production_request(production_stock(1, years=50)[0])}


def futures_of(definition):
    fishery = checked_fishery(definition)
    return Futures(fishery, Conditions(fishery=fishery.id, years=2))


@pytest.fixture(scope="module")
def fits():
    spec = ReferenceSetSpec(**REQUEST, models=["fox"])
    return [fit_production(each) for each in spec.alternatives()]


@pytest.mark.parametrize("tonnes", [0.001, 1000])
def test_every_future_has_its_draws_history_and_index_in_any_unit(fits, tonnes):
    spec = ReferenceSetSpec(**REQUEST, models=["fox"], tonnes_per_unit=tonnes, hyperstability=0.5)
    futures = futures_of(fishery_from_fits(spec, fits))
    models = [*fits, fits[0]]
    history = np.hstack([fit.draws["history"][-41:] for fit in models])
    simulated = np.vstack([modelled("biomass", futures), futures.start[0]])
    np.testing.assert_allclose(simulated, tonnes * history, rtol=1e-4)
    index = futures.observers["cpue"].expected(np.log(simulated[-1]))
    catchability = np.hstack([fit.draws["q cpue"] for fit in models])
    np.testing.assert_allclose(index, catchability * history[-1], rtol=1e-4)
    assert futures.warnings == []


def test_a_catch_in_the_wrong_unit_is_refused_before_fitting():
    with pytest.raises(plimsoll.InputError, match="Check the catch's unit"):
        plimsoll.build_fishery(REQUEST | {"tonnes_per_unit": 1e6})


def test_an_assessed_fishery_has_each_draws_history_and_says_what_it_lacks():
    data = {n: v for n, v in lobster_stock(1)[0].items() if not n.startswith("pre0")}
    spec = AssessedSetSpec(name="Ours", assessment={"data": data}, proportional_catch_rates=False)
    fits = [fit_assessment(each) for each in spec.alternatives().values()]
    definition = fishery_from_assessments(spec, fits)
    futures = futures_of(definition)
    for name in ("exploitable_biomass", "next_recruits", "preseason_age1"):
        fitted = np.hstack([fit.draws[name][33:43] for fit in (*fits, fits[0])])
        np.testing.assert_allclose(modelled(name, futures), fitted, rtol=1e-6)
    assert futures.start[0][:200] == approx(fits[0].draws["age1"][-1])
    assert "Your data have no pre0" in str(definition["notes"])
