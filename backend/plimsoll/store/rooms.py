"""Meetings and the people in them. Tokens arrive here already hashed."""

import secrets
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from datetime import UTC, datetime

from sqlalchemy import Connection, select

from plimsoll.errors import NotFoundError
from plimsoll.store.database import Database
from plimsoll.store.ids import could_be_id, new_id
from plimsoll.store.ownership import add_owner, refuse_if_deleted
from plimsoll.store.tables import participants, rooms

# Raise this when the layout of a room's state changes, and keep reading the earlier layouts.
FORMAT_VERSION = 2

# Easy to read from a wall and type on a phone: nothing that looks like anything else. 49 bits.
_CODE_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"
_CODE_LENGTH = 10
_NO_ROOM = "No room has this id. Check that the link is complete."


@dataclass(frozen=True)
class StoredRoom:
    """`state` is JSON text."""

    id: str
    code: str
    facilitator_hash: str
    version: int
    created_at: datetime
    closed_at: datetime | None
    state: str


@dataclass(frozen=True)
class StoredParticipant:
    """`priorities` is JSON text."""

    id: str
    name: str
    sector: str
    vote: str | None
    priorities: str


_PARTICIPANT = select(*(participants.c[field.name] for field in fields(StoredParticipant)))


class RoomRecord:
    """One room within one transaction."""

    def __init__(self, connection: Connection, room_id: str) -> None:
        query = select(*(rooms.c[field.name] for field in fields(StoredRoom)))
        row = connection.execute(query.where(rooms.c.id == room_id)).first()
        if row is None:
            refuse_if_deleted(connection, room_id)
            raise NotFoundError(_NO_ROOM)
        self.room = StoredRoom(**row._asdict())
        self._connection = connection
        self._here = participants.c.room_id == room_id

    def participants(self) -> list[StoredParticipant]:
        query = _PARTICIPANT.where(self._here).order_by(participants.c.joined_at, participants.c.id)
        return [StoredParticipant(*row) for row in self._connection.execute(query)]

    def participant(self, token_hash: str) -> StoredParticipant | None:
        query = _PARTICIPANT.where(self._here, participants.c.token_hash == token_hash)
        row = self._connection.execute(query).first()
        return None if row is None else StoredParticipant(*row)

    def add_participant(self, token_hash: str, name: str, sector: str) -> str:
        person = {"id": new_id(), "token_hash": token_hash, "name": name, "sector": sector}
        joined = {"room_id": self.room.id, "joined_at": datetime.now(UTC), "priorities": "{}"}
        self._connection.execute(participants.insert(), person | joined)
        return person["id"]

    def update_participant(self, participant_id: str, **values: str | None) -> None:
        theirs = participants.update().where(self._here, participants.c.id == participant_id)
        self._connection.execute(theirs.values(**values))

    def remove_participant(self, participant_id: str) -> bool:
        theirs = participants.delete().where(self._here, participants.c.id == participant_id)
        return could_be_id(participant_id) and self._connection.execute(theirs).rowcount > 0

    def keep_votes_for(self, candidates: Collection[str]) -> None:
        lapsed = participants.update().where(self._here, participants.c.vote.not_in(candidates))
        self._connection.execute(lapsed.values(vote=None))

    def update(self, **values: str | int | datetime) -> None:
        self._connection.execute(rooms.update().where(rooms.c.id == self.room.id).values(**values))


class RoomStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, facilitator_hash: str, state: str) -> str:
        room_id = new_id()
        with self._database.transaction() as connection:
            self._database.check_room_for(len(state), connection)
            add_owner(connection, room_id, facilitator_hash)
            connection.execute(
                rooms.insert(),
                {
                    "id": room_id,
                    "code": "".join(secrets.choice(_CODE_LETTERS) for _ in range(_CODE_LENGTH)),
                    "facilitator_hash": facilitator_hash,
                    "version": 1,
                    "created_at": datetime.now(UTC),
                    "format_version": FORMAT_VERSION,
                    "state": state,
                },
            )
        return room_id

    @contextmanager
    def reading(self, room_id: str) -> Iterator[RoomRecord]:
        """The room is read before its people, so they are never older than its version."""
        with self._database.transaction(read_only=True) as connection:
            yield RoomRecord(connection, _checked(room_id))

    @contextmanager
    def changing(self, room_id: str) -> Iterator[RoomRecord]:
        """Raises the version first, which makes every other change to this room wait its turn."""
        with self._database.transaction() as connection:
            this_room = rooms.update().where(rooms.c.id == _checked(room_id))
            connection.execute(this_room.values(version=rooms.c.version + 1))
            yield RoomRecord(connection, room_id)

    def versions(self, room_ids: Collection[str]) -> dict[str, int]:
        query = select(rooms.c.id, rooms.c.version).where(rooms.c.id.in_(room_ids))
        with self._database.transaction(read_only=True) as connection:
            return {row.id: row.version for row in connection.execute(query)}

    def open_in_older_formats(self) -> list[str]:
        older = rooms.c.closed_at.is_(None), rooms.c.format_version < FORMAT_VERSION
        with self._database.transaction(read_only=True) as connection:
            return list(connection.execute(select(rooms.c.id).where(*older)).scalars())

    def id_for_code(self, code: str) -> str | None:
        if not could_be_id(code):
            return None
        with self._database.transaction(read_only=True) as connection:
            found = connection.execute(select(rooms.c.id).where(rooms.c.code == code)).scalar()
            if found is None:
                refuse_if_deleted(connection, code)
            return found


def _checked(room_id: str) -> str:
    if not could_be_id(room_id):
        raise NotFoundError(_NO_ROOM)
    return room_id
