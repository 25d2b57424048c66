"""Small runs of the west coast lobster and hake fisheries."""

import numpy as np

from plimsoll.evaluation.futures import Futures
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import load_fishery
from tests.support.specs import spec_of

LOBSTER, HAKE = "west-coast-lobster", "sa-hake"
AREAS = ("a12", "a34", "a56", "a7", "a8")


def futures_of(fishery, replicates=4, **conditions):
    conditions = Conditions(fishery=fishery, replicates=replicates, **conditions)
    return Futures(load_fishery(fishery), conditions)


def preset(fishery, name):
    return next(each.rule for each in load_fishery(fishery).presets if each.name == name)


def preset_spec(fishery, *names, **settings):
    rules = [preset(fishery, name).model_dump() for name in names]
    return spec_of(*rules, fishery=fishery, **settings)


def table(projection, name):
    """[year, future], even where all futures agree."""
    shape = len(projection.years), projection.futures.ensemble.size
    return np.broadcast_to(projection.true(name), shape)
