from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx

from plimsoll.store.database import Database
from plimsoll.store.tables import metadata
from tests.support.rooms import Room, views_in
from tests.support.server import Server
from tests.support.specs import constant, trend

FACILITATORS_ONLY = [
    ("POST", "/close", None),
    ("PATCH", "", {"tally_visible": False}),
    ("PUT", "/decision", {"candidate": "A", "reasons": "Why not"}),
    ("PUT", "/shortlist", {"candidates": [{"name": "A", "rule": trend()}]}),
    ("DELETE", "/participants/x", None),
    ("POST", "/proposals/x/accept", None),
    ("POST", "/proposals/x/decline", None),
]
PARTICIPANTS_ONLY = [
    ("PUT", "/vote", {"candidate": "A"}),
    ("PUT", "/priorities", {"priorities": {"aav": 1}}),
    ("POST", "/proposals", {"name": "Mine", "rule": trend()}),
]


def test_a_meeting_from_joining_to_the_decision(stored_client):
    room = Room(stored_client)
    people = [room.join(sector) for sector in ("TIB", "tib ", "Tib", "Science")]
    for token in people:
        room.vote(token, "A")
        room.call("PUT", "/priorities", token, {"priorities": {"mean_catch": 3, "aav": 1}})
    room.vote(people[0], "B")
    assert room.view()["tally"] == {"A": 3, "B": 1}
    assert [group["sectors"] for group in room.view()["support"]] == [["Science", "TIB"]]
    assert room.view()["priorities"][0]["priorities"] == {"aav": 0.25, "mean_catch": 0.75}
    assert room.call("GET", "/me", people[0]).json()["vote"] == "B"

    proposal = room.propose(people[1], name="A").json()["id"]
    view = room.call("POST", f"/proposals/{proposal}/accept", room.facilitator).json()
    assert view["tally"] == {"A": 3, "B": 1, "A (2)": 0}
    saved = stored_client.get(f"/api/scenarios/{view['scenario']}").json()
    assert [(c["letter"], c["rule"].get("tac")) for c in saved["spec"]["candidates"]][2] == (
        "C",
        500,
    )
    assert room.call("POST", f"/proposals/{proposal}/accept", room.facilitator).status_code == 409

    only_a = {"candidates": [{"name": "A", "rule": trend(multiplier=0.98)}], "note": "Tuned."}
    view = room.call("PUT", "/shortlist", room.facilitator, only_a).json()
    assert (view["tally"], view["history"][-1]["text"]) == (
        {"A": 3},
        "Tuned. Votes already cast: 3. Votes cleared: 1.",
    )
    hidden = room.call("PATCH", "", room.facilitator, {"tally_visible": False}).json()
    assert (hidden["tally"], hidden["support"], hidden["votes_cast"]) == (None, None, 3)

    room.call("PUT", "/decision", room.facilitator, {"candidate": "A", "reasons": "Steady.\nSafe."})
    closed = room.call("POST", "/close", room.facilitator).json()
    assert (closed["tally"], closed["decision"]["reasons"]) == ({"A": 3}, "Steady.\nSafe.")
    for token, actions in ((room.facilitator, FACILITATORS_ONLY), (people[0], PARTICIPANTS_ONLY)):
        for method, path, body in actions:
            assert room.call(method, path, token, body).status_code == 409
    assert (
        room.call("POST", "/participants", None, {"name": "Late", "sector": "x"}).status_code == 409
    )
    assert room.view() == closed


def test_tokens_act_only_in_their_own_role_and_room(stored_client):
    room, other = Room(stored_client), Room(stored_client)
    own, outsider = room.join(), other.join()
    before = room.view()
    for wrong_role, actions in ((own, FACILITATORS_ONLY), (room.facilitator, PARTICIPANTS_ONLY)):
        for method, path, body in actions:
            assert room.call(method, path, wrong_role, body).status_code == 403
            for stranger in (None, "guess", outsider, other.facilitator):
                assert room.call(method, path, stranger, body).status_code == 401
    theirs = other.view()["participants"][0]["id"]
    assert room.call("DELETE", f"/participants/{theirs}", room.facilitator).status_code == 404
    assert room.view() == before


def test_a_removed_participant_loses_their_vote_and_voice(client):
    room = Room(client)
    token = room.join()
    room.vote(token, "A")
    room.propose(token)
    person = room.view()["participants"][0]["id"]
    view = room.call("DELETE", f"/participants/{person}", room.facilitator).json()
    assert (view["tally"]["A"], view["proposals"], view["participants"]) == (0, [], [])
    assert room.vote(token, "A").status_code == 401
    room.call("PATCH", "", room.facilitator, {"joining_open": False})
    assert (
        room.call("POST", "/participants", None, {"name": "Again", "sector": "x"}).status_code
        == 409
    )


def test_a_changed_shortlist_sets_the_decision_aside_and_keeps_its_reasons(client):
    room = Room(client)
    room.call("PUT", "/decision", room.facilitator, {"candidate": "B", "reasons": "Simple"})
    bolder = {"candidates": [{"name": "B", "rule": constant(900)}]}
    view = room.call("PUT", "/shortlist", room.facilitator, bolder).json()
    assert view["decision"] is None
    assert "Simple" in view["history"][-1]["text"]


def test_bad_contributions_are_refused_with_their_cause(client):
    room = Room(client)
    token = room.join()
    for response, cause in [
        (room.vote(token, "Z"), "Unknown candidate 'Z'"),
        (room.propose(token, rule={"kind": "hake-omp-2010"}), "cannot feed"),
        (room.call("PUT", "/priorities", token, {"priorities": {"luck": 1}}), "'luck'"),
        (client.post("/api/rooms", json={"scenario": "none"}), "No scenario"),
    ]:
        assert response.status_code == 422
        assert cause in response.json()["detail"][0]["msg"]
    assert [room.propose(token).status_code for _ in range(6)] == [201] * 5 + [409]


def test_the_short_link_leads_to_the_room_however_it_is_typed(client):
    room = Room(client)
    code = client.get(f"{room.address}/invitation").json()["url"].rpartition("/")[2]
    typed = client.get(f"/j/{code[:5].upper()}-{code[5:]}", follow_redirects=False)
    assert typed.headers["location"] == f"/r/{room.id}"
    assert "<svg" in client.get(f"{room.address}/qr.svg").text


def test_two_workers_serve_one_room_and_a_crash_loses_nothing(database_url):
    with Server({"PLIMSOLL_DATABASE_URL": database_url}, workers=2) as server:
        # A new connection for every request, so that both workers take part.
        limits = httpx.Limits(max_keepalive_connections=0)
        with httpx.Client(
            base_url=server.url, trust_env=False, limits=limits, timeout=60
        ) as client:
            room, other = Room(client), Room(client)

            def take_part(number):
                token = room.join()
                assert room.vote(token, "AB"[number % 2]).status_code == 200
                assert room.propose(token).status_code == 201
                assert room.call("POST", "/close", token).status_code == 403
                assert other.vote(token, "A").status_code == 401
                return token

            def listen(_):
                with client.stream("GET", f"{room.address}/events") as stream:
                    return next(v for v in views_in(stream) if len(v["proposals"]) == 12)["tally"]

            with ThreadPoolExecutor(10) as pool:
                heard = pool.map(listen, range(4))
                tokens = [*pool.map(take_part, range(12)), room.facilitator]
                assert list(heard) == [{"A": 6, "B": 6}] * 4

            before, log = room.view(), server.output()
            server.kill()
            server.start()
            with client.stream("GET", f"{room.address}/events") as stream:
                assert next(views_in(stream)) == before
            assert room.vote(tokens[0], "B").status_code == 200

    with closing(Database(database_url)) as database, database.transaction() as connection:
        stored = str([connection.execute(table.select()).all() for table in metadata.sorted_tables])
    assert room.id in stored
    for token in tokens:
        assert token not in stored + log + str(before)


def test_votes_can_be_cleared_when_the_rules_change_under_their_names(stored_client):
    room = Room(stored_client)
    for choice in "AAB":
        room.vote(room.join(), choice)
    tuned = {"candidates": [{"name": "A", "rule": trend(multiplier=0.9)}], "note": "Tuned."}
    view = room.call("PUT", "/shortlist", room.facilitator, tuned).json()
    assert view["history"][-1]["text"] == "Tuned. Votes already cast: 2. Votes cleared: 1."
    view = room.call("PUT", "/shortlist", room.facilitator, tuned | {"keep_votes": False}).json()
    assert view["tally"] == {"A": 0}
    assert view["history"][-1]["text"] == "Tuned. Votes cleared: 2."
