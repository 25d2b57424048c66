"""Submitting, reading and cancelling stored jobs."""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from pydantic import BaseModel, Field

from plimsoll.errors import BusyError, NotFoundError
from plimsoll.services.jobs.kinds import Answer, JobKind, Request
from plimsoll.services.library import Library
from plimsoll.services.tokens import hashed, new_token
from plimsoll.store.jobs import JobStore, Status

MOST_UNFINISHED = 50
_PART_CHARACTERS = 2**20


def _in_parts(value: object) -> Iterator[str]:
    """Its JSON, without ever copying the whole of a long text."""
    if isinstance(value, dict) and value:
        for position, (name, item) in enumerate(value.items()):
            yield f"{',' if position else '{'}{json.dumps(name)}:"
            yield from _in_parts(item)
        yield "}"
    elif isinstance(value, list) and value:
        for position, item in enumerate(value):
            yield "," if position else "["
            yield from _in_parts(item)
        yield "]"
    elif isinstance(value, str):
        yield '"'
        for start in range(0, len(value), _PART_CHARACTERS):
            yield json.dumps(value[start : start + _PART_CHARACTERS])[1:-1]
        yield '"'
    else:
        yield json.dumps(value)


class Ticket(BaseModel):
    id: str
    owner_token: str = Field(description="It can delete the job. It is shown only once.")


class Job(BaseModel):
    id: str
    kind: str
    status: Status
    progress: float = Field(description="From 0 to 1.")
    created_at: datetime
    engine_version: str | None = Field(description="The version that gave the result.")
    request: dict[str, Any] = Field(description="What was asked, with its defaults resolved.")
    result: dict[str, Any] | None = Field(description="Its shape depends on the kind.")
    error: str | None


class JobQueue:
    def __init__(
        self,
        store: JobStore,
        on_submit: Callable[[], None] = lambda: None,
        library: Library | None = None,
        unstored_failures: Mapping[str, str] | None = None,
    ) -> None:
        self._unstored_failures = {} if unstored_failures is None else unstored_failures
        self._library = library or Library()
        self._store = store
        self._on_submit = on_submit

    def submit(self, kind: JobKind[Request, Answer], request: Request) -> Ticket:
        checked, bulky = kind.checked(request, self._library), getattr(request, "transient", None)
        transient = _in_parts(checked.model_dump(include=bulky)) if bulky else None
        text, token = checked.model_dump_json(exclude=bulky), new_token()
        job_id = self._store.add(kind.name, text, MOST_UNFINISHED, transient, hashed(token))
        if job_id is None:
            raise BusyError(f"{MOST_UNFINISHED} jobs are waiting already. Try again in a moment.")
        self._on_submit()
        return Ticket(id=job_id, owner_token=token)

    def get(self, job_id: str) -> Job:
        stored = self._store.get(job_id)
        if stored is None:
            raise NotFoundError("No job has this id.")
        if stored.status == "running" and (cause := self._unstored_failures.get(job_id)):
            stored = replace(stored, status="failed", error=cause)
        texts = {"request": stored.request, "result": stored.result or "null"}
        return Job.model_validate(vars(stored) | {k: json.loads(v) for k, v in texts.items()})

    def cancel(self, job_id: str) -> Job:
        """A job that has already ended stays as it is."""
        self._store.cancel(job_id)
        return self.get(job_id)
