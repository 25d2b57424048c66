"""Finds the fishery that a request names, built in or a user's own."""

import hashlib
import threading
from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeVar

from cachetools import LRUCache, cached
from pydantic import Field, ValidationError

from plimsoll.errors import NOT_UNICODE, DeletedError, InputError, first_problem, unknown_name
from plimsoll.evaluation.footprint import check_fits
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
    definition: Definition = Field(description="Described in docs/running/extending.md.")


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
        location, message = first_problem(error)
        raise InputError(message, ("definition", *location)) from None
    try:
        text = fishery.model_dump_json(exclude_unset=True)
    except ValueError:
        raise InputError(NOT_UNICODE, ("definition",)) from None
    digest = hashlib.sha256(text.encode()).hexdigest()[:32]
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
        cause = first_problem(error)[1]
        raise InputError(f"This server cannot open that fishery: {cause}", ("fishery",)) from None


class Library:
    """`fetch` gives a stored definition by id, or None.

    `check_kept` raises DeletedError, since another process may have deleted what is cached here.
    """

    def __init__(
        self,
        fetch: Callable[[str], Definition | None] = lambda _: None,
        check_kept: Callable[[str], None] = lambda _: None,
        run_megabytes: int | None = None,
    ) -> None:
        self._fetch, self._check_kept, self._run_megabytes = fetch, check_kept, run_megabytes
        self._lock = threading.Lock()
        self._recent: LRUCache[str, Fishery] = LRUCache(16)

    def at_hand(self, fishery_id: str) -> bool:
        """Whether `fishery` would answer without waiting for the database."""
        return fishery_id in FISHERY_IDS

    def fishery(self, fishery_id: str) -> Fishery:
        if fishery_id in FISHERY_IDS:
            return load_fishery(fishery_id)
        try:
            self._check_kept(fishery_id)
        except DeletedError:
            with self._lock:
                self._recent.pop(fishery_id, None)
            raise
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
        if request.is_resolved:
            return request
        request = request.resolved(self.fishery(request.fishery))
        if request.measures:
            scorecard_of(request.ground)
        if self._run_megabytes:
            check_fits(request, self._run_megabytes)
        return request


@cached(LRUCache(64), key=Fishery.key, lock=threading.Lock())
def scorecard_of(fishery: Fishery) -> Scorecard:
    return Scorecard(fishery)
