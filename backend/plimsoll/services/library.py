"""Finds the fishery that a request names, and what is measured in it."""

import threading
from typing import TypeVar

from cachetools import LRUCache, cached

from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Conditions
from plimsoll.fisheries.catalogue import load_fishery
from plimsoll.fisheries.fishery import Fishery

Request = TypeVar("Request", bound=Conditions)


def resolve(request: Request) -> Request:
    """The request with its defaults filled in and its fishery attached, unless that is done."""
    return request if request.is_resolved else request.resolved(load_fishery(request.fishery))


@cached(LRUCache(64), key=lambda fishery: (fishery.id, fishery.first_year), lock=threading.Lock())
def scorecard_of(fishery: Fishery) -> Scorecard:
    return Scorecard(fishery)
