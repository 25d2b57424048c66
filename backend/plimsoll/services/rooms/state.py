"""A room's stored state, and the view of it that everyone may see."""

import json
from collections import Counter
from collections.abc import Iterable
from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from plimsoll.evaluation import consensus
from plimsoll.evaluation.consensus import Compromise, Divide, GroupPriorities, GroupSupport, Opinion
from plimsoll.services.rooms.before_swings import as_recorded
from plimsoll.services.rooms.requests import Step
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


class Round(BaseModel):
    """One vote on one shortlist."""

    number: int
    scenario: str
    shortlist: list[str]
    tally: dict[str, int] | None = Field(description="With the hands. Null while it is hidden.")
    hands: dict[str, int] | None = Field(description="The part that was a show of hands.")
    withdrawn: dict[str, int] | None = Field(
        default={}, description="Candidates that left during it, with the votes that went too."
    )


class EndedRound(Round):
    was_shown: bool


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
    step: Step | None = Field(default=None, description="With none, votes are taken at any time.")
    focus: dict[str, str] = {}
    proposals: list[Proposal] = []
    history: list[Entry] = []
    decision: RoomDecision | None = None


class RoomState(Shared):
    # {candidate: {objective: its score from 0 to 1}}
    scores: dict[str, dict[str, float]]
    hands: dict[str, int] = {}
    withdrawn: dict[str, int] = {}
    ended_rounds: list[EndedRound] = []
    # Who voted for a candidate that has left. While the tally is hidden they still count as
    # having voted, or the fall in turnout would give that candidate's votes away.
    lapsed: list[str] = []

    @property
    def round(self) -> int:
        return len(self.ended_rounds) + 1

    @property
    def shows_tally(self) -> bool:
        return self.tally_visible or self.step == "result"

    def present_round(self, votes: Iterable[str | None]) -> Round:
        counts = Counter(votes) + Counter(self.hands)
        return Round(
            number=self.round,
            scenario=self.scenario,
            shortlist=self.shortlist,
            tally={name: counts[name] for name in self.shortlist},
            hands=self.hands,
            withdrawn=self.withdrawn,
        )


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
    round: int = Field(description="Goes up when everyone must vote again.")
    rounds: list[Round] = Field(description="The last is the present one.")
    votes_cast: int = Field(description="On phones.")
    priorities_given: int
    tally: dict[str, int] | None = Field(description="With the hands. Null while it is hidden.")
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
    shown = state.shows_tally or room.closed_at is not None
    rounds = [_as_seen(each, shown or each.was_shown) for each in state.ended_rounds]
    rounds.append(_as_seen(state.present_round(one.vote for one in people), shown))
    lapsed = () if shown else state.lapsed
    return RoomView(
        **{name: getattr(state, name) for name in Shared.model_fields},
        id=room.id,
        version=room.version,
        created_at=room.created_at,
        closed_at=room.closed_at,
        participants=[Person(id=one.id, name=one.name, sector=one.sector) for one in people],
        round=state.round,
        rounds=rounds,
        votes_cast=sum(one.vote is not None or one.id in lapsed for one in people),
        priorities_given=sum(any(opinion.priorities.values()) for opinion in opinions),
        tally=rounds[-1].tally,
        support=consensus.support_by_sector(opinions, state.shortlist) if shown else None,
        priorities=priorities,
        divides=consensus.divides(priorities),
        compromise=compromise,
        no_compromise=None if compromise else _why_none(state, bool(priorities)),
    )


def _as_seen(one: Round, shown: bool) -> Round:
    hidden = () if shown else ("tally", "hands", "withdrawn")
    return Round.model_validate(dict(one) | dict.fromkeys(hidden))


def _why_none(state: RoomState, priorities_are_in: bool) -> str | None:
    if len(state.unacceptable) == len(state.shortlist):
        return "No candidate meets the standards, so none is offered."
    if priorities_are_in:
        among = "candidates that meet the standards" if state.unacceptable else "candidates"
        return f"The room's priorities do not tell the {among} apart, so none is offered."
    return None
