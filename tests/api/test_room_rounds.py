"""Steps, rounds, shows of hands, and what a hidden tally must not give away."""

from tests.support.rooms import Room
from tests.support.specs import constant, trend

A, B = {"name": "A", "rule": trend()}, {"name": "B", "rule": constant(600)}


def adjust(room, **settings):
    return room.call("PATCH", "", room.facilitator, settings).raise_for_status().json()


def change(room, *candidates, **fields):
    body = {"candidates": candidates} | fields
    return room.call("PUT", "/shortlist", room.facilitator, body)


def test_a_meeting_goes_by_steps_and_keeps_each_round(stored_client):
    room = Room(stored_client)
    one, other = room.join(), room.join()
    adjust(room, step="discuss", tally_visible=False)
    assert "No vote is open" in room.vote(one, "A").text

    adjust(room, step="vote")
    room.vote(one, "A"), room.vote(other, "B")
    hands = room.call("PUT", "/hands", room.facilitator, {"hands": {"B": 3}}).json()
    assert (hands["tally"], hands["rounds"][0]["hands"]) == (None, None)
    assert room.call("PUT", "/hands", one, {"hands": {"A": 9}}).status_code == 403

    first = adjust(room, step="result")
    assert (first["tally"], first["rounds"][0]["hands"]) == ({"A": 1, "B": 4}, {"B": 3})
    assert "has closed" in room.vote(one, "B").text

    change(room, B)
    second = adjust(room, step="vote")
    assert (second["round"], second["votes_cast"], second["tally"]) == (2, 0, None)
    assert second["rounds"][0] == first["rounds"][0]
    report = stored_client.get(f"{room.address}/report").text
    assert "Tally of round 1" in report
    assert "By show of hands" in report


def test_a_vote_in_flight_does_not_outlive_its_round(stored_client):
    room = Room(stored_client)
    person = room.join()
    change(room, A, B, keep_votes=False)
    assert room.call("PUT", "/vote", person, {"candidate": "A", "round": 1}).status_code == 409
    assert room.call("PUT", "/vote", person, {"candidate": "A", "round": 2}).is_success


def test_removing_a_candidate_says_nothing_of_a_hidden_tally(stored_client):
    room = Room(stored_client)
    adjust(room, tally_visible=False)
    for choice in "AABBB":
        room.vote(room.join(), choice)
    view = change(room, A).json()
    assert view["votes_cast"] == 5
    assert not any(character.isdigit() for character in view["history"][-1]["text"])
    assert adjust(room, tally_visible=True)["votes_cast"] == 2


def test_a_repeated_name_is_refused(client):
    response = change(Room(client), A, A)
    assert (response.status_code, "Two candidates" in response.text) == (422, True)


def test_a_round_keeps_a_candidate_that_left_during_it(stored_client):
    room = Room(stored_client)
    adjust(room, step="vote", tally_visible=False)
    room.vote(room.join(), "B")
    room.call("PUT", "/hands", room.facilitator, {"hands": {"B": 4}})

    assert change(room, A).json()["rounds"][0]["withdrawn"] is None
    assert adjust(room, step="result")["rounds"][0]["withdrawn"] == {"B": 5}
    assert "votes with them. B: 5." in stored_client.get(f"{room.address}/report").text
    assert [each["withdrawn"] for each in adjust(room, step="vote")["rounds"]] == [{"B": 5}, None]


def test_another_round_sets_the_decision_aside(client):
    room = Room(client)
    adjust(room, step="result")
    decision = {"candidate": "A", "reasons": "Most votes."}
    room.call("PUT", "/decision", room.facilitator, decision).raise_for_status()

    view = adjust(room, step="vote")

    assert view["decision"] is None
    assert view["history"][-1]["text"] == "That set aside the decision for A: Most votes."
