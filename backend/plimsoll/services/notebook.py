"""The functions that scripts and notebooks call. They need no server and no database."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from plimsoll.evaluation.closed_loop import project
from plimsoll.evaluation.results import Result
from plimsoll.evaluation.spec import Spec
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.services.simulation import Simulator, scorecard_of

_simulator = Simulator()


def simulate(
    spec: Spec | Mapping[str, Any],
    *,
    trajectories: Sequence[str] = (),
    by_model: bool = False,
    differences: bool = False,
) -> Result:
    """Run a specification, as POST /api/simulations does. Bad input raises a ValueError."""
    result = _simulator.simulate(Spec.model_validate(spec), trajectories, by_model, differences)
    # A copy, so that editing it cannot change what the cache gives next time.
    return result.model_copy(deep=True)


def simulate_futures(spec: Spec | Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """Every future's numbers, by candidate name, for analyses of your own.

    Each candidate has "years", each future's "models" and "weights", "measures" as
    {id: [future]} and "trajectories" as {id: [year, future]}.
    """
    checked = Spec.model_validate(spec)
    checked = checked.resolved(load_fishery(checked.fishery))
    futures, scorecard = _simulator.futures(checked), scorecard_of(checked.fishery)
    ensemble = futures.ensemble
    shape = len(ensemble.projection_years), ensemble.size
    runs = {}
    for candidate in checked.candidates:
        projection = project(futures, candidate.rule)
        scores = scorecard.score(projection).values
        runs[candidate.name] = {
            "years": np.array(ensemble.projection_years),
            "models": np.repeat(ensemble.models, ensemble.replicates),
            "weights": futures.weights.copy(),
            "measures": dict(zip(scorecard.measures, scores, strict=True)),
            "trajectories": {
                name: np.broadcast_to(trajectory.formula(projection), shape).copy()
                for name, trajectory in scorecard.trajectories.items()
            },
        }
    return runs
