"""Everything that is stored, of whatever kind: listing it, and deleting it for good."""

from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import ColumnElement, Connection, Select, Table, func, literal, select

from plimsoll.errors import ForbiddenError, NotFoundError
from plimsoll.store.database import Database
from plimsoll.store.ids import could_be_id
from plimsoll.store.ownership import NOBODY, NOUNS, refuse_if_deleted
from plimsoll.store.tables import deletions, documents, job_files, jobs, owners, participants, rooms

# What is made on the way to each kind, with the same owner: a room's later shortlists, and the
# fishery that came in an imported scenario.
_BROUGHT_ALONG = {"room": "scenario", "scenario": "fishery"}
_TEXT = {documents: documents.c.document, jobs: jobs.c.request, rooms: rooms.c.state}


@dataclass(frozen=True)
class Holding:
    id: str
    kind: str
    title: str
    created_at: datetime
    characters: int


def _listing(table: Table, sized: bool = False) -> Select[str, str, str, datetime, int]:
    kind = documents.c.kind if table is documents else literal(table.name.removesuffix("s"))
    title = {documents: documents.c.title, jobs: jobs.c.kind, rooms: literal("")}[table]
    size: ColumnElement[int] = func.length(_TEXT[table]) if sized else literal(0)
    if sized and table is jobs:
        size = size + func.coalesce(func.length(jobs.c.result), 0)
    return select(table.c.id, kind, title, table.c.created_at, size)


class Holdings:
    def __init__(self, database: Database) -> None:
        self._database = database

    def everything(self) -> list[Holding]:
        with self._database.transaction(read_only=True) as connection:
            found = (connection.execute(_listing(table, sized=True)) for table in _TEXT)
            return [Holding(*row) for rows in found for row in rows]

    def find(self, thing_id: str, kind: str | None, token_hash: str | None) -> Holding:
        """The operator gives no kind and no token."""
        with self._database.transaction(read_only=True) as connection:
            return _owned(connection, thing_id, kind, token_hash)

    def dependents(self, thing: Holding) -> list[Holding]:
        """What names it. Ids are long enough that finding one in the text is no accident."""
        with self._database.transaction(read_only=True) as connection:
            return _dependents(connection, thing)

    def other_owners(self, thing: Holding, token_hash: str) -> int:
        with self._database.transaction(read_only=True) as connection:
            return _other_owners(connection, thing, token_hash)

    def delete(self, thing: Holding, token_hash: str | None) -> bool:
        """False if it stays because someone else saved it too."""
        with self._database.transaction() as connection:
            claims = select(owners.c.token_hash).filter_by(id=thing.id)
            # The operator deletes for every owner.
            hashes = [token_hash] if token_hash else connection.execute(claims).scalars().all()
            gone = _give_up(connection, thing, token_hash)
            for owner in set(hashes) - {NOBODY}:
                _give_up_what_came_with(connection, thing, owner)
        self._database.scrub()
        return gone

    def expire_jobs(self, before: datetime) -> None:
        old = jobs.c.created_at < before, jobs.c.status.not_in(["queued", "running"])
        with self._database.transaction() as connection:
            expired = connection.execute(_listing(jobs).where(*old)).all()
            for row in expired:
                _give_up(connection, Holding(*row), None)
        if expired:
            self._database.scrub()


def _owned(
    connection: Connection, thing_id: str, kind: str | None, token_hash: str | None
) -> Holding:
    for table in _TEXT if could_be_id(thing_id) else ():
        row = connection.execute(_listing(table).where(table.c.id == thing_id)).first()
        if row is not None and kind in (None, row[1]):
            theirs = select(owners).filter_by(id=thing_id, token_hash=token_hash)
            if token_hash and connection.execute(theirs).first() is None:
                raise ForbiddenError("Only whoever saved this, or the operator, can delete it.")
            return Holding(*row)
    if could_be_id(thing_id):
        refuse_if_deleted(connection, thing_id)
    raise NotFoundError(f"No {NOUNS.get(kind or '', kind or 'stored thing')} has this id.")


def _dependents(connection: Connection, thing: Holding) -> list[Holding]:
    naming = (
        _listing(table).where(text.contains(thing.id, autoescape=True), table.c.id != thing.id)
        for table, text in _TEXT.items()
    )
    return [Holding(*row) for query in naming for row in connection.execute(query)]


def _other_owners(connection: Connection, thing: Holding, token_hash: str) -> int:
    others = owners.c.id == thing.id, owners.c.token_hash != token_hash
    return connection.execute(select(func.count()).where(*others)).scalar_one()


def _give_up_what_came_with(connection: Connection, thing: Holding, token_hash: str) -> None:
    theirs = select(owners.c.id).where(owners.c.token_hash == token_hash)
    made = _listing(documents).where(
        documents.c.id.in_(theirs), documents.c.kind == _BROUGHT_ALONG.get(thing.kind, "")
    )
    for row in connection.execute(made).all():
        if not _dependents(connection, Holding(*row)):
            _give_up(connection, Holding(*row), token_hash)


def _give_up(connection: Connection, thing: Holding, token_hash: str | None) -> bool:
    table = {"job": jobs, "room": rooms}.get(thing.kind, documents)
    # The lock makes a save of the same fishery, or a join, come wholly before or after.
    locked = select(table.c.id).where(table.c.id == thing.id).with_for_update()
    if connection.execute(locked).first() is None:
        return True
    claims = owners.delete().where(owners.c.id == thing.id)
    if token_hash and _other_owners(connection, thing, token_hash):
        connection.execute(claims.where(owners.c.token_hash == token_hash))
        return False
    connection.execute(claims)
    connection.execute(participants.delete().where(participants.c.room_id == thing.id))
    connection.execute(job_files.delete().where(job_files.c.job_id == thing.id))
    # A room's short link must say that it was deleted too.
    codes = connection.execute(select(rooms.c.code).filter_by(id=thing.id)).scalars().all()
    connection.execute(table.delete().where(table.c.id == thing.id))
    connection.execute(deletions.delete().where(deletions.c.id.in_(codes)))
    for key in (thing.id, *codes):
        marker = {"id": key, "kind": thing.kind, "deleted_at": datetime.now(UTC)}
        connection.execute(deletions.insert(), marker)
    return True
