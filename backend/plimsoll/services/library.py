"""Finds the fishery that a request names, built in or a user's own."""

import hashlib
import threading
from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeVar

from cachetools import LRUCache, cached
from pydantic import Field, ValidationError

from plimsoll.errors import InputError, explain, unknown_name
from plimsoll.evaluation.scorecard import Scorecard
from plimsoll.evaluation.spec import Conditions
from plimsoll.evaluation.vetting import vet
from plimsoll.fisheries.catalogue import FISHERY_IDS, load_fishery
from plimsoll.fisheries.fishery import Fishery
from plimsoll.schema import Frozen

Request = TypeVar("Request", bound=Conditions)

Definition = dict[str, Any]


class FisheryFile(Frozen):
    """A whole fishery as one file. It is data only: nothing in it is ever run as code."""

    format: Literal["plimsoll-fishery"] = "plimsoll-fishery"
    version: Literal[1] = 1
    definition: Definition = Field(description="The fields that docs/extending.md describes.")


def complete_file_of(fishery: Fishery) -> FisheryFile:
    """With every default written out."""
    return FisheryFile(definition=fishery.model_dump(mode="json", exclude={"id"}))


def file_of(fishery: Fishery) -> FisheryFile:
    """A user's own fishery has just the fields that it came with, and so keeps its id."""
    if fishery.id in FISHERY_IDS:
        return complete_file_of(fishery)
    return FisheryFile(
        definition=fishery.model_dump(mode="json", exclude={"id"}, exclude_unset=True)
    )


def checked_fishery(definition: Mapping[str, Any]) -> Fishery:
    """Its id is a hash of its content: the same on every server, and not guessable.

    Only the fields that it states are hashed, so a release that adds others leaves the id alone.
    """
    try:
        fishery = Fishery.model_validate({**definition, "id": "unnamed"})
    except ValidationError as error:
        location, message = explain(error.errors()[0])
        raise InputError(message, ("definition", *location)) from None
    digest = hashlib.sha256(fishery.model_dump_json(exclude_unset=True).encode()).hexdigest()[:32]
    fishery = fishery.model_copy(update={"id": digest})
    try:
        vet(fishery)
    except InputError as error:
        raise InputError(str(error), ("definition", *error.location)) from None
    return fishery


def _reopened(definition: Definition, fishery_id: str) -> Fishery:
    try:
        return Fishery.model_validate(definition | {"id": fishery_id})
    except ValidationError as error:
        # Such as a preset whose rule came from a package that has since been removed.
        cause = explain(error.errors()[0])[1]
        raise InputError(f"This server cannot open that fishery: {cause}", ("fishery",)) from None


class Library:
    """`fetch` gives a stored definition by id, or None."""

    def __init__(self, fetch: Callable[[str], Definition | None] = lambda _: None) -> None:
        self._fetch = fetch
        self._lock = threading.Lock()
        self._recent: LRUCache[str, Fishery] = LRUCache(16)

    def at_hand(self, fishery_id: str) -> bool:
        """Whether `fishery` would answer without waiting for the database."""
        return fishery_id in FISHERY_IDS or fishery_id in self._recent

    def fishery(self, fishery_id: str) -> Fishery:
        if fishery_id in FISHERY_IDS:
            return load_fishery(fishery_id)
        with self._lock:
            fishery = self._recent.get(fishery_id)
        if fishery is None:
            if (definition := self._fetch(fishery_id)) is None:
                raise InputError(unknown_name("fishery", fishery_id, FISHERY_IDS), ("fishery",))
            fishery = _reopened(definition, fishery_id)
            with self._lock:
                self._recent[fishery_id] = fishery
        return fishery

    def resolve(self, request: Request) -> Request:
        """The request with its defaults filled in and its fishery attached, unless that is done."""
        return request if request.is_resolved else request.resolved(self.fishery(request.fishery))


@cached(LRUCache(64), key=lambda fishery: (fishery.id, fishery.first_year), lock=threading.Lock())
def scorecard_of(fishery: Fishery) -> Scorecard:
    return Scorecard(fishery)
