import pytest
from fastapi.testclient import TestClient

from plimsoll.api import passphrase
from plimsoll.api.app import create_app
from plimsoll.settings import Settings
from tests.support.rooms import Room

SECRET = "pāua and crayfish"


@pytest.fixture
def guarded(sqlite_url, monkeypatch):
    monkeypatch.setattr(passphrase, "WRONG_TRIES_A_MINUTE", 3)
    app = create_app(Settings(database_url=sqlite_url, passphrase=SECRET))
    with TestClient(app, follow_redirects=False) as client:
        yield client


def test_everything_but_the_health_check_is_guarded(guarded):
    routes = [
        (m, path) for path, methods in guarded.app.openapi()["paths"].items() for m in methods
    ]
    pages = ["/", "/s/x", "/r/x", "/j/x", "/docs", "/openapi.json", "/static/js/main.js"]
    for method, path in routes + [("get", page) for page in pages]:
        assert guarded.request(method, path).status_code == (200 if path == "/api/health" else 401)


def test_a_browser_enters_it_once_and_can_then_use_tokens(guarded):
    assert guarded.post("/r/x", data={"passphrase": "guess"}).status_code == 401
    entered = guarded.post("/r/x", data={"passphrase": SECRET})
    assert (entered.status_code, entered.headers["location"]) == (303, "/r/x")
    assert "crayfish" not in entered.headers["set-cookie"]
    room = Room(guarded)
    assert room.vote(room.join(), "A").status_code == 200


def test_a_script_sends_a_header_and_guessing_is_slowed(guarded):
    def status(given):
        return guarded.get("/api/rules", headers={passphrase.HEADER: given.encode()}).status_code

    assert [status(each) for each in (SECRET, "a", "b", "c", SECRET)] == [200, 401, 401, 401, 429]


def test_a_made_up_cookie_is_refused(guarded):
    for cookie in ("", "x", "9999999999.abc"):
        assert (
            guarded.get("/", headers={"cookie": f"{passphrase.COOKIE}={cookie}"}).status_code == 401
        )
