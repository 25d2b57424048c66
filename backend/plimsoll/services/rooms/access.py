"""Who may do what in a room."""

import hmac
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime

from plimsoll.errors import ConflictError, ForbiddenError, UnknownCallerError
from plimsoll.services.rooms.state import Entry, RoomState
from plimsoll.services.tokens import hashed
from plimsoll.store.rooms import RoomRecord, RoomStore, StoredParticipant


def caller(record: RoomRecord, token: str) -> StoredParticipant | None:
    """The participant who holds the token, or None for the facilitator."""
    if hmac.compare_digest(hashed(token), record.room.facilitator_hash):
        return None
    if person := record.participant(hashed(token)):
        return person
    raise UnknownCallerError("This token is not, or is no longer, one of this room's.")


def as_participant(record: RoomRecord, token: str) -> StoredParticipant:
    if (person := caller(record, token)) is None:
        raise ForbiddenError("The facilitator's token cannot do this. Join the room as well.")
    check_open(record)
    return person


def as_facilitator(record: RoomRecord, token: str) -> None:
    if caller(record, token) is not None:
        raise ForbiddenError("Only the facilitator can do this.")
    check_open(record)


def check_open(record: RoomRecord) -> None:
    if record.room.closed_at is not None:
        raise ConflictError("The room is closed, so nothing in it can change.")


def state_of(record: RoomRecord) -> RoomState:
    return RoomState.model_validate_json(record.room.state)


@contextmanager
def facilitating(
    store: RoomStore, room_id: str, token: str
) -> Iterator[tuple[RoomRecord, RoomState]]:
    """A change by the facilitator. The state is stored when the block ends."""
    with store.changing(room_id) as record:
        as_facilitator(record, token)
        state = state_of(record)
        yield record, state
        record.update(state=state.model_dump_json())


def note(state: RoomState, text: str) -> None:
    state.history.append(Entry(at=datetime.now(UTC), text=text))
