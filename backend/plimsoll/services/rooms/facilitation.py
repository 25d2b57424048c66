"""What the facilitator can do."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime

from pydantic import BaseModel, Field

from plimsoll.errors import ConflictError, InputError, NotFoundError, unknown_name
from plimsoll.evaluation.spec import Spec
from plimsoll.services.rooms import access, voting
from plimsoll.services.rooms.requests import (
    NewDecision,
    NewRoom,
    RoomSettings,
    Shortlist,
    ShowOfHands,
)
from plimsoll.services.rooms.shortlists import SavedShortlist, Shortlists
from plimsoll.services.rooms.state import Proposal, RoomDecision, RoomState
from plimsoll.services.tokens import hashed, new_token
from plimsoll.store.rooms import FORMAT_VERSION, RoomStore

_USUAL_ROLES = ["Management", "Science", "Processors", "Conservation"]
MOST_HISTORY = 500


class OpenedRoom(BaseModel):
    id: str
    url: str
    facilitator_token: str
    owner_token: str = Field(description="The same token, which can also delete the room.")


class Facilitation:
    def __init__(self, store: RoomStore, shortlists: Shortlists) -> None:
        self._store = store
        self._shortlists = shortlists

    def open(self, room: NewRoom) -> OpenedRoom:
        scenario = self._shortlists.scenario(room.scenario)
        shortlist = self._shortlists.scored(scenario)
        fishers = [sector["label"] for sector in scenario.fishery["sectors"]] or ["Fishers"]
        state = RoomState(
            title=room.title or scenario.title,
            fishery=scenario.fishery["name"],
            scenario=scenario.id,
            shortlist=shortlist.names,
            scores=shortlist.scores,
            unacceptable=shortlist.unacceptable,
            swing_weighted=True,
            step=room.step,
            tally_visible=room.tally_visible,
            sectors=list(dict.fromkeys(room.sectors or fishers + _USUAL_ROLES)),
        )
        access.note(state, f"The room opened with: {', '.join(shortlist.names)}.")
        token = new_token()
        room_id = self._store.add(hashed(token), state.model_dump_json())
        return OpenedRoom(
            id=room_id, url=f"/r/{room_id}", facilitator_token=token, owner_token=token
        )

    def rescore_older_rooms(self) -> None:
        """Puts rooms that are still open on swing scores. Their figures and votes stay."""
        for room_id in self._store.open_in_older_formats():
            # The room, or its shortlist, may have been deleted.
            with suppress(NotFoundError, InputError):
                self._rescore(room_id)

    def _rescore(self, room_id: str) -> None:
        with self._store.reading(room_id) as record:
            scenario = access.state_of(record).scenario
        scores = self._shortlists.scored(self._shortlists.scenario(scenario)).scores
        with self._store.changing(room_id) as record:
            state = access.state_of(record)
            # Another process may have started first, and the meeting gone on.
            if state.scenario == scenario and record.room.closed_at is None:
                state.scores, state.swing_weighted = scores, True
                record.update(state=state.model_dump_json(), format_version=FORMAT_VERSION)

    def present_spec(self, room_id: str, token: str) -> Spec:
        """By which to judge the size of a change to the shortlist."""
        with self._store.reading(room_id) as record:
            access.as_facilitator(record, token)
            scenario = access.state_of(record).scenario
        return Spec.model_validate(self._shortlists.scenario(scenario).spec)

    def adjust(self, room_id: str, token: str, settings: RoomSettings) -> None:
        with access.facilitating(self._store, room_id, token) as (record, state):
            for name, value in settings.model_dump(exclude_none=True, exclude={"step"}).items():
                setattr(state, name, value)
            if settings.step:
                _check_history(state)
                voting.move_to(settings.step, record, state)

    def count_hands(self, room_id: str, token: str, show: ShowOfHands) -> None:
        with access.facilitating(self._store, room_id, token) as (_, state):
            voting.check_round(state, show.round)
            voting.check_voting_is_open(state)
            for name in show.hands.keys() - set(state.shortlist):
                raise InputError(unknown_name("candidate", name, state.shortlist), ("hands",))
            state.hands = {name: count for name, count in show.hands.items() if count}

    def accept(self, room_id: str, token: str, proposal_id: str) -> None:
        def extend(state: RoomState) -> SavedShortlist:
            proposal = _pending(state, proposal_id)
            return self._shortlists.extended(
                state.scenario, state.title, proposal.name, proposal.rule, token
            )

        def mark(state: RoomState) -> str:
            proposal = _pending(state, proposal_id)
            proposal.status = "accepted"
            return f"{state.shortlist[-1]}, proposed by {proposal.by}, joined the shortlist."

        self._change_shortlist(room_id, token, extend, mark)

    def decline(self, room_id: str, token: str, proposal_id: str) -> None:
        with access.facilitating(self._store, room_id, token) as (_, state):
            _pending(state, proposal_id).status = "declined"

    def set_shortlist(self, room_id: str, token: str, shortlist: Shortlist) -> None:
        changes = shortlist.model_dump(include={"jobs", "first_year", "years"}, exclude_none=True)

        def replace(state: RoomState) -> SavedShortlist:
            return self._shortlists.replaced(
                state.scenario, state.title, shortlist.candidates, token, **changes
            )

        self._change_shortlist(
            room_id, token, replace, lambda _: shortlist.note, keep_votes=shortlist.keep_votes
        )

    def remove(self, room_id: str, token: str, participant_id: str) -> None:
        """Their vote, their priorities and their proposals go too, unless already accepted."""
        with access.facilitating(self._store, room_id, token) as (record, state):
            if not record.remove_participant(participant_id):
                raise NotFoundError("Nobody in this room has this id.")
            state.proposals = [
                proposal
                for proposal in state.proposals
                if proposal.participant != participant_id or proposal.status == "accepted"
            ]
            access.note(state, "The facilitator removed a participant.")

    def decide(self, room_id: str, token: str, decision: NewDecision) -> None:
        with access.facilitating(self._store, room_id, token) as (_, state):
            if decision.candidate is not None and decision.candidate not in state.shortlist:
                problem = unknown_name("candidate", decision.candidate, state.shortlist)
                raise InputError(problem, ("candidate",))
            now = datetime.now(UTC)
            state.decision = RoomDecision(**dict(decision), scenario=state.scenario, at=now)

    def close(self, room_id: str, token: str) -> None:
        with access.facilitating(self._store, room_id, token) as (record, state):
            access.note(state, "The room closed.")
            record.update(closed_at=datetime.now(UTC))

    def _change_shortlist(
        self,
        room_id: str,
        token: str,
        build: Callable[[RoomState], SavedShortlist],
        describe: Callable[[RoomState], str],
        *,
        keep_votes: bool = True,
    ) -> None:
        """The simulation runs outside the transaction, so that votes need not wait for it."""
        with self._store.reading(room_id) as record:
            access.as_facilitator(record, token)
            before = access.state_of(record)
        _check_history(before)
        new = build(before)
        with access.facilitating(self._store, room_id, token) as (record, state):
            if state.scenario != before.scenario:
                raise ConflictError("The shortlist changed meanwhile. Look at it and try again.")
            votes = voting.carry_votes(record, state, new.names, keep_votes)
            state.scenario, state.shortlist, state.scores = new.scenario, new.names, new.scores
            state.unacceptable, state.swing_weighted = new.unacceptable, True
            access.note(state, describe(state) + votes)
            voting.set_decision_aside(state)


def _check_history(state: RoomState) -> None:
    if len(state.history) >= MOST_HISTORY:
        raise ConflictError(f"The room has reached its limit of {MOST_HISTORY} changes.")


def _pending(state: RoomState, proposal_id: str) -> Proposal:
    for proposal in state.proposals:
        if proposal.id == proposal_id:
            if proposal.status != "pending":
                raise ConflictError(f"This proposal has been {proposal.status} already.")
            return proposal
    raise NotFoundError("This room has no such proposal.")
