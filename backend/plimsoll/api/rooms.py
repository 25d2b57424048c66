"""Meetings. Anyone with a room's id can look and join; the rest takes a Bearer token."""

from collections.abc import AsyncIterator
from functools import partial

from anyio import to_thread
from fastapi import APIRouter, Depends
from sse_starlette import EventSourceResponse, ServerSentEvent

from plimsoll.api.dependencies import Services, Token, limit_room_writes, limit_saves
from plimsoll.api.problems import refusals
from plimsoll.services.rooms.facilitation import OpenedRoom
from plimsoll.services.rooms.participation import Admission, Created, Me
from plimsoll.services.rooms.requests import (
    Ballot,
    NewDecision,
    NewParticipant,
    NewProposal,
    NewRoom,
    OwnPriorities,
    RoomSettings,
    Shortlist,
    ShowOfHands,
    Vote,
)
from plimsoll.services.rooms.state import RoomView

router = APIRouter(prefix="/rooms", tags=["Meetings"], responses=refusals(404, 422, 429, 503))
_writes = APIRouter(
    dependencies=[Depends(limit_room_writes)], responses=refusals(400, 401, 403, 409, 413)
)


@router.post("", status_code=201, dependencies=[Depends(limit_saves)], responses=refusals(400, 413))
async def open_room(room: NewRoom, services: Services) -> OpenedRoom:
    """Open a room on a scenario. The token is shown once and cannot be recovered."""
    return await to_thread.run_sync(services.facilitation.open, room)


@router.get("/{id}")
def view_room(id: str, services: Services) -> RoomView:
    """The shortlist, people, proposals, tally, support by sector and decision."""
    return services.participation.view(id)


@router.get("/{id}/events", response_class=EventSourceResponse)
async def follow_room(id: str, services: Services) -> EventSourceResponse:
    """Server-sent events: the whole view at once, and again after each change."""
    await to_thread.run_sync(services.participation.code, id)
    services.broadcaster.check_room_for_one_more()

    async def events() -> AsyncIterator[ServerSentEvent]:
        async for version, view in services.broadcaster.listen(id):
            yield ServerSentEvent(view, id=str(version), retry=1000)

    # A named event, unlike a comment, lets the page tell a quiet room from a dead connection.
    return EventSourceResponse(
        events(),
        ping=10,
        ping_message_factory=lambda: ServerSentEvent("", event="alive"),
        send_timeout=30,
    )


@router.get("/{id}/me", responses=refusals(401))
def who_am_i(id: str, token: Token, services: Services) -> Me:
    """The token's role, and a participant's own vote and priorities."""
    return services.participation.me(id, token)


@_writes.post("/{id}/participants", status_code=201)
def join(id: str, person: NewParticipant, services: Services) -> Admission:
    """Join with a name and a sector."""
    return services.participation.join(id, person)


@_writes.put("/{id}/vote")
def vote(id: str, vote: Ballot, token: Token, services: Services) -> Vote:
    """A participant's one vote, which can change until the vote closes."""
    return services.participation.vote(id, token, vote)


@_writes.put("/{id}/priorities")
def prioritise(id: str, own: OwnPriorities, token: Token, services: Services) -> OwnPriorities:
    """How much each objective matters to a participant."""
    return services.participation.prioritise(id, token, own)


@_writes.post("/{id}/proposals", status_code=201)
def propose(id: str, proposal: NewProposal, token: Token, services: Services) -> Created:
    """A participant's candidate, for the facilitator to accept or decline."""
    return services.participation.propose(id, token, proposal)


@_writes.post("/{id}/proposals/{proposal}/accept")
async def accept(id: str, proposal: str, token: Token, services: Services) -> RoomView:
    """Facilitator: add a proposal to the shortlist."""
    spec = await to_thread.run_sync(services.facilitation.present_spec, id, token)
    work = partial(services.facilitation.accept, id, token, proposal)
    await services.lanes.run(spec, work, saving=True)
    return await to_thread.run_sync(services.participation.view, id)


@_writes.post("/{id}/proposals/{proposal}/decline")
def decline(id: str, proposal: str, token: Token, services: Services) -> RoomView:
    """Facilitator: decline a proposal. It stays in the record."""
    services.facilitation.decline(id, token, proposal)
    return services.participation.view(id)


@_writes.put("/{id}/shortlist")
async def set_shortlist(
    id: str, shortlist: Shortlist, token: Token, services: Services
) -> RoomView:
    """Facilitator: replace the shortlist, as after tuning it to one level."""
    spec = await to_thread.run_sync(services.facilitation.present_spec, id, token)
    changes = {name: dict(shortlist)[name] for name in ("candidates", "first_year", "years")}
    spec = spec.model_copy(update={name: value for name, value in changes.items() if value})
    work = partial(services.facilitation.set_shortlist, id, token, shortlist)
    await services.lanes.run(spec, work, saving=True)
    return await to_thread.run_sync(services.participation.view, id)


@_writes.patch("/{id}")
def adjust(id: str, settings: RoomSettings, token: Token, services: Services) -> RoomView:
    """Facilitator: move to a step, show the tally, shut the door, or say what is on screen."""
    services.facilitation.adjust(id, token, settings)
    return services.participation.view(id)


@_writes.put("/{id}/hands")
def count_hands(id: str, show: ShowOfHands, token: Token, services: Services) -> RoomView:
    """Facilitator: enter a show of hands, for people without a phone."""
    services.facilitation.count_hands(id, token, show)
    return services.participation.view(id)


@_writes.delete("/{id}/participants/{participant}")
def remove(id: str, participant: str, token: Token, services: Services) -> RoomView:
    """Facilitator: remove a participant, with their vote."""
    services.facilitation.remove(id, token, participant)
    return services.participation.view(id)


@_writes.put("/{id}/decision")
def decide(id: str, decision: NewDecision, token: Token, services: Services) -> RoomView:
    """Facilitator: record the decision and its reasons."""
    services.facilitation.decide(id, token, decision)
    return services.participation.view(id)


@_writes.post("/{id}/close")
def close(id: str, token: Token, services: Services) -> RoomView:
    """Facilitator: close the room for good. It is then read-only, with its tally shown."""
    services.facilitation.close(id, token)
    return services.participation.view(id)


router.include_router(_writes)
