"""A room's stored state, and the view of it that everyone may see."""

import json
from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from plimsoll.evaluation import consensus
from plimsoll.evaluation.consensus import Compromise, Divide, GroupPriorities, GroupSupport, Opinion
from plimsoll.services.rooms.before_swings import as_recorded
from plimsoll.store.rooms import RoomRecord


class Proposal(BaseModel):
    id: str
    participant: str
    by: str
    sector: str
    name: str
    rule: dict[str, Any]
    comment: str | None
    status: Literal["pending", "accepted", "declined"] = "pending"


class Entry(BaseModel):
    """A line of the meeting's record."""

    at: datetime
    text: str


class RoomDecision(BaseModel):
    candidate: str | None
    reasons: str
    scenario: str = Field(description="The shortlist as it stood.")
    at: datetime


class Shared(BaseModel):
    title: str
    fishery: str
    scenario: str = Field(
        description="The saved scenario that holds the shortlist and its results."
    )
    shortlist: list[str]
    unacceptable: list[str] = Field(default=[], description="Those that fail a standard.")
    swing_weighted: bool = Field(
        default=False, description="False only in a room that closed before engine 0.2."
    )
    sectors: list[str]
    tally_visible: bool = True
    joining_open: bool = True
    focus: dict[str, str] = {}
    proposals: list[Proposal] = []
    history: list[Entry] = []
    decision: RoomDecision | None = None


class RoomState(Shared):
    # {candidate: {objective: its score from 0 to 1}}
    scores: dict[str, dict[str, float]]


class Person(BaseModel):
    id: str
    name: str
    sector: str


class RoomView(Shared):
    """It holds no token, and nobody's own vote or priorities."""

    id: str
    version: int = Field(description="Goes up with every change.")
    created_at: datetime
    closed_at: datetime | None
    participants: list[Person]
    votes_cast: int
    priorities_given: int
    tally: dict[str, int] | None = Field(description="Null while it is hidden.")
    support: list[GroupSupport] | None
    priorities: list[GroupPriorities]
    divides: list[Divide]
    compromise: Compromise | None
    no_compromise: str | None = Field(
        description="Why there is none, unless priorities are awaited."
    )


def view_of(record: RoomRecord) -> RoomView:
    room, people = record.room, record.participants()
    state = RoomState.model_validate_json(room.state)
    opinions = [Opinion(one.sector, one.vote, json.loads(one.priorities)) for one in people]
    priorities = consensus.priorities_by_sector(opinions, state.scores, state.unacceptable)
    compromise = consensus.compromise(priorities, state.unacceptable)
    if not state.swing_weighted:
        priorities, compromise = as_recorded(priorities, state.scores)
    shown = state.tally_visible or room.closed_at is not None
    return RoomView(
        **{name: getattr(state, name) for name in Shared.model_fields},
        id=room.id,
        version=room.version,
        created_at=room.created_at,
        closed_at=room.closed_at,
        participants=[Person(id=one.id, name=one.name, sector=one.sector) for one in people],
        votes_cast=sum(opinion.vote is not None for opinion in opinions),
        priorities_given=sum(any(opinion.priorities.values()) for opinion in opinions),
        tally=consensus.tally(opinions, state.shortlist) if shown else None,
        support=consensus.support_by_sector(opinions, state.shortlist) if shown else None,
        priorities=priorities,
        divides=consensus.divides(priorities),
        compromise=compromise,
        no_compromise=None if compromise else _why_none(state, bool(priorities)),
    )


def _why_none(state: RoomState, priorities_are_in: bool) -> str | None:
    if len(state.unacceptable) == len(state.shortlist):
        return "No candidate meets the standards, so none is offered."
    if priorities_are_in:
        among = "candidates that meet the standards" if state.unacceptable else "candidates"
        return f"The room's priorities do not tell the {among} apart, so none is offered."
    return None
