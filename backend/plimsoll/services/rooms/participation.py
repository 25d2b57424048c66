"""What anyone with a room's link can do: look, join, vote and propose."""

import json
from typing import Literal

from pydantic import BaseModel

from plimsoll.errors import ConflictError, InputError, NotFoundError, unknown_name
from plimsoll.evaluation.spec import Candidate
from plimsoll.services.rooms import access, voting
from plimsoll.services.rooms.requests import (
    Ballot,
    NewParticipant,
    NewProposal,
    OwnPriorities,
    Vote,
)
from plimsoll.services.rooms.shortlists import Shortlists
from plimsoll.services.rooms.state import Proposal, RoomView, view_of
from plimsoll.services.tokens import hashed, new_token
from plimsoll.store.ids import new_id
from plimsoll.store.rooms import RoomStore

MOST_PARTICIPANTS = 500
MOST_PROPOSALS = 300
MOST_PENDING_EACH = 5


class Admission(BaseModel):
    id: str
    token: str


class Created(BaseModel):
    id: str


class Me(BaseModel):
    """What only the holder of a token may see."""

    role: Literal["facilitator", "participant"]
    id: str | None = None
    name: str | None = None
    sector: str | None = None
    vote: str | None = None
    priorities: dict[str, float] = {}


def plain_code(typed: str) -> str:
    return "".join(filter(str.isalnum, typed.lower()))


class Participation:
    def __init__(self, store: RoomStore, shortlists: Shortlists) -> None:
        self._store = store
        self._shortlists = shortlists

    def view(self, room_id: str) -> RoomView:
        with self._store.reading(room_id) as record:
            return view_of(record)

    def code(self, room_id: str) -> str:
        with self._store.reading(room_id) as record:
            return record.room.code

    def find(self, code: str) -> str:
        """The id of the room with this short code, however it was typed."""
        room_id = self._store.id_for_code(plain_code(code))
        if room_id is None:
            raise NotFoundError("No room has this code. Check it against the screen.")
        return room_id

    def me(self, room_id: str, token: str) -> Me:
        with self._store.reading(room_id) as record:
            person = access.caller(record, token)
        if person is None:
            return Me(role="facilitator")
        return Me(
            role="participant", **vars(person) | {"priorities": json.loads(person.priorities)}
        )

    def join(self, room_id: str, person: NewParticipant) -> Admission:
        token = new_token()
        with self._store.changing(room_id) as record:
            access.check_open(record)
            state = access.state_of(record)
            if not state.joining_open:
                raise ConflictError("The facilitator is not letting more people in.")
            present = record.participants()
            if len(present) >= MOST_PARTICIPANTS:
                raise ConflictError(f"The room is full: the limit is {MOST_PARTICIPANTS} people.")
            # "tib" and "TIB " are one sector.
            typed = " ".join(person.sector.split())
            spellings = [*state.sectors, *(one.sector for one in present)]
            sector = next(
                (each for each in spellings if each.casefold() == typed.casefold()), typed
            )
            joined = record.add_participant(hashed(token), person.name.strip(), sector)
        return Admission(id=joined, token=token)

    def vote(self, room_id: str, token: str, vote: Ballot) -> Vote:
        with self._store.changing(room_id) as record:
            person, state = access.as_participant(record, token), access.state_of(record)
            voting.check_round(state, vote.round)
            voting.check_voting_is_open(state)
            if vote.candidate is not None and vote.candidate not in state.shortlist:
                problem = unknown_name("candidate", vote.candidate, state.shortlist)
                raise InputError(problem, ("candidate",))
            record.update_participant(person.id, vote=vote.candidate)
        return Vote(candidate=vote.candidate)

    def prioritise(self, room_id: str, token: str, own: OwnPriorities) -> OwnPriorities:
        with self._store.changing(room_id) as record:
            person = access.as_participant(record, token)
            objectives = next(iter(access.state_of(record).scores.values()))
            if unknown := own.priorities.keys() - objectives.keys():
                raise InputError(
                    unknown_name("objective", min(unknown), objectives), ("priorities",)
                )
            record.update_participant(person.id, priorities=json.dumps(own.priorities))
        return own

    def propose(self, room_id: str, token: str, proposal: NewProposal) -> Created:
        with self._store.reading(room_id) as record:
            access.as_participant(record, token)
            scenario = access.state_of(record).scenario
        self._shortlists.check(scenario, Candidate(name=proposal.name, rule=proposal.rule))
        with self._store.changing(room_id) as record:
            person, state = access.as_participant(record, token), access.state_of(record)
            own = [
                p for p in state.proposals if (p.participant, p.status) == (person.id, "pending")
            ]
            if len(own) >= MOST_PENDING_EACH:
                raise ConflictError(f"You have {MOST_PENDING_EACH} proposals waiting already.")
            if len(state.proposals) >= MOST_PROPOSALS:
                raise ConflictError(
                    f"The room has reached its limit of {MOST_PROPOSALS} proposals."
                )
            author = {"participant": person.id, "by": person.name, "sector": person.sector}
            made = Proposal.model_validate(
                proposal.model_dump(mode="json") | author | {"id": new_id()}
            )
            state.proposals.append(made)
            record.update(state=state.model_dump_json())
        return Created(id=made.id)
