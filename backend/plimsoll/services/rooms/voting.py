"""A meeting's steps, and its rounds of voting."""

from plimsoll.errors import ConflictError
from plimsoll.services.rooms.access import note
from plimsoll.services.rooms.requests import Step
from plimsoll.services.rooms.state import EndedRound, RoomState
from plimsoll.store.rooms import RoomRecord

MOST_ROUNDS = 100


def check_round(state: RoomState, number: int | None) -> None:
    if number not in (None, state.round):
        raise ConflictError("That was for an earlier round. Look at the shortlist and vote again.")


def check_voting_is_open(state: RoomState) -> None:
    if state.step not in (None, "vote"):
        raise ConflictError(
            "The vote has closed." if state.step == "result" else "No vote is open."
        )


def move_to(step: Step, record: RoomRecord, state: RoomState) -> None:
    """A result is final, so whatever follows it is a new round."""
    if step == state.step:
        return
    reopens = state.step == "result" or step == "vote"
    if state.step == "result":
        end_round(record, state)
    state.step = step
    if step in ("vote", "result"):
        note(state, f"The vote of round {state.round} {'opened' if step == 'vote' else 'closed'}.")
    if reopens:
        set_decision_aside(state)


def set_decision_aside(state: RoomState) -> None:
    """It must not stand beside rules or votes that it was not made on."""
    if earlier := state.decision:
        state.decision, chosen = None, earlier.candidate or "no candidate"
        note(state, f"That set aside the decision for {chosen}: {earlier.reasons}")


def end_round(record: RoomRecord, state: RoomState) -> None:
    """Keeps its shortlist and tally, and clears every vote."""
    if state.round >= MOST_ROUNDS:
        raise ConflictError(f"The room has reached its limit of {MOST_ROUNDS} rounds.")
    ended = state.present_round(person.vote for person in record.participants())
    state.ended_rounds.append(EndedRound(**dict(ended), was_shown=state.shows_tally))
    state.hands, state.withdrawn, state.lapsed = {}, {}, []
    record.keep_votes_for([])


def carry_votes(record: RoomRecord, state: RoomState, names: list[str], keep: bool) -> str:
    """To a new shortlist, before the state has it. Gives words for the record."""
    voters = [person for person in record.participants() if person.vote is not None]
    shown = state.shows_tally
    if not keep or state.step == "result":
        end_round(record, state)
        state.step = "discuss" if state.step == "result" else state.step
        return f" Votes cleared: {len(voters)}." if voters and shown else " Everyone votes again."
    lapsed = [person.id for person in voters if person.vote not in names]
    tally = state.present_round(person.vote for person in voters).tally or {}
    for name in (name for name in tally if name not in names):
        if tally[name] or state.step == "vote":
            state.withdrawn[name] = state.withdrawn.get(name, 0) + tally[name]
    state.hands = {name: count for name, count in state.hands.items() if name in names}
    record.keep_votes_for(names)
    if not shown:
        state.lapsed = list(dict.fromkeys(state.lapsed + lapsed))
        left = any(name not in names for name in state.shortlist)
        return " Any votes for what left were cleared." * left
    counts = {"Votes already cast": len(voters) - len(lapsed), "Votes cleared": len(lapsed)}
    return "".join(f" {label}: {count}." for label, count in counts.items() if count)
