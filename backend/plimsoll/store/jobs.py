"""The queue of jobs. Any number of server processes can share it.

A process holds a job on a lease that it keeps renewing. If it dies the lease runs out, and
another process, or the same one after a restart, takes the job from the beginning.
"""

import zlib
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from datetime import UTC, datetime, timedelta
from typing import Any, Literal

from sqlalchemy import and_, func, or_, select

from plimsoll.errors import printable
from plimsoll.store.database import Database
from plimsoll.store.ids import could_be_id, new_id
from plimsoll.store.ownership import NOBODY, add_owner, refuse_if_deleted
from plimsoll.store.tables import job_files, jobs
from plimsoll.version import __version__

Status = Literal["queued", "running", "done", "failed", "cancelled"]

LEASE = timedelta(seconds=6)
MOST_ATTEMPTS = 3

_UNFINISHED = jobs.c.status.in_(["queued", "running"])


@dataclass(frozen=True)
class StoredJob:
    """`request` and `result` are JSON text."""

    id: str
    kind: str
    status: Status
    progress: float
    created_at: datetime
    engine_version: str | None
    request: str
    result: str | None
    error: str | None


@dataclass(frozen=True)
class Claim:
    """The right to run a job. It lapses when the job is cancelled or taken by another."""

    id: str
    kind: str
    request: str
    token: str
    # Its file, compressed, since the server holds it twice over while handing it to a worker.
    parts: tuple[bytes, ...] = field(default=(), compare=False, repr=False)

    @property
    def transient(self) -> str | None:
        return b"".join(map(zlib.decompress, self.parts)).decode() or None


def _packed(text: str) -> bytes:
    return zlib.compress(text.encode(), level=1)


class JobStore:
    def __init__(self, database: Database, lease: timedelta = LEASE) -> None:
        self._database = database
        self._lease = lease

    def add(
        self,
        kind: str,
        request: str,
        most_unfinished: int,
        transient: Iterable[str] | None = None,
        owner: str = NOBODY,
    ) -> str | None:
        """The new job's id, or None if the queue is full."""
        job = {"id": new_id(), "kind": kind, "request": request, "created_at": datetime.now(UTC)}
        with self._database.transaction() as connection:
            waiting = connection.execute(select(func.count()).where(_UNFINISHED)).scalar_one()
            if waiting >= most_unfinished:
                return None
            for position, text in enumerate(
                [transient] if isinstance(transient, str) else transient or ()
            ):
                part = {"job_id": job["id"], "position": position, "text": text}
                connection.execute(job_files.insert(), part)
            self._database.check_room_for(len(request), connection)
            add_owner(connection, str(job["id"]), owner)
            connection.execute(
                jobs.insert(),
                job
                | {
                    "status": "queued",
                    "progress": 0,
                    "attempts": 0,
                    "transient": "" if transient else None,
                },
            )
        return str(job["id"])

    def get(self, id: str) -> StoredJob | None:
        if not could_be_id(id):
            return None
        query = select(*(jobs.c[each.name] for each in fields(StoredJob))).where(jobs.c.id == id)
        with self._database.transaction(read_only=True) as connection:
            row = connection.execute(query).first()
            if row is None:
                refuse_if_deleted(connection, id)
        return None if row is None else StoredJob(**row._asdict())

    def cancel(self, id: str) -> None:
        if could_be_id(id):
            self._update(and_(jobs.c.id == id, _UNFINISHED), status="cancelled")

    def claim(self, with_file: bool = True) -> Claim | None:
        """The oldest job that is waiting, or whose holder has gone."""
        while True:
            lapsed = and_(jobs.c.status == "running", jobs.c.lease_ends < datetime.now(UTC))
            free = or_(jobs.c.status == "queued", lapsed)
            if not with_file:
                free = and_(free, jobs.c.transient.is_(None))
            oldest = jobs.select().where(free).order_by(jobs.c.created_at).limit(1)
            with self._database.transaction(read_only=True) as connection:
                row = connection.execute(oldest).first()
            if row is None:
                return None
            # Of two processes that found the same job, only one update matches.
            still_free, token = and_(jobs.c.id == row.id, free), new_id()
            if row.attempts >= MOST_ATTEMPTS:
                error = f"The server stopped {MOST_ATTEMPTS} times while running this job."
                self._update(still_free, status="failed", error=error)
            elif self._update(
                still_free,
                status="running",
                holder=token,
                progress=0,
                attempts=jobs.c.attempts + 1,
                lease_ends=datetime.now(UTC) + self._lease,
            ):
                return Claim(
                    row.id, row.kind, row.request, token, self._parts(row.id, row.transient)
                )

    def _parts(self, job_id: str, in_the_row: str | None) -> tuple[bytes, ...]:
        if in_the_row != "":
            return (_packed(in_the_row),) if in_the_row else ()
        query = select(job_files.c.text).filter_by(job_id=job_id).order_by(job_files.c.position)
        with self._database.transaction(read_only=True) as connection:
            return tuple(
                map(_packed, connection.execute(query.execution_options(yield_per=1)).scalars())
            )

    def renew(self, claim: Claim, progress: float) -> bool:
        """False if the claim has lapsed."""
        return self._update_held(
            claim, progress=progress, lease_ends=datetime.now(UTC) + self._lease
        )

    def release(self, claim: Claim) -> None:
        """Back to the queue, without counting as an attempt."""
        self._update_held(claim, status="queued", progress=0, attempts=jobs.c.attempts - 1)

    def finish(self, claim: Claim, result: str | None = None, error: str | None = None) -> None:
        if error is None:
            done = {"status": "done", "progress": 1, "engine_version": __version__}
            self._update_held(claim, result=result, **done)
        else:
            self._update_held(claim, status="failed", error=printable(error))

    def _update_held(self, claim: Claim, **values: object) -> bool:
        held = and_(jobs.c.id == claim.id, jobs.c.status == "running", jobs.c.holder == claim.token)
        return self._update(held, **values)

    def _update(self, where: Any, **values: object) -> bool:
        with self._database.transaction() as connection:
            ends = values.get("status") in ("done", "failed", "cancelled")
            filed = select(jobs.c.id).where(where, jobs.c.transient.is_not(None)).with_for_update()
            had_file = ends and connection.execute(filed).scalar()
            if had_file:
                values["transient"] = None
                connection.execute(job_files.delete().filter_by(job_id=had_file))
            if isinstance(result := values.get("result"), str):
                self._database.check_room_for(len(result), connection)
            changed = connection.execute(jobs.update().where(where).values(**values)).rowcount > 0
        if had_file:
            self._database.scrub()
        return changed
