import socket
from types import SimpleNamespace

import psutil
import pytest

from plimsoll.services.network import public_address
from plimsoll.settings import Settings

INTERFACES = {
    "lo": "127.0.0.1",
    "docker0": "172.17.0.1",
    "down0": "10.0.0.2",
    "wlan0": "192.168.1.7",
}


@pytest.mark.parametrize(
    ("settings", "requested", "url", "reachable"),
    [
        ({}, "http://127.0.0.1:8000/", "http://127.0.0.1:8000", False),
        ({"listening_on": "0.0.0.0"}, "http://localhost:8000/", "http://192.168.1.7:8000", True),
        ({"listening_on": "0.0.0.0"}, "http://laptop.test:81/", "http://laptop.test:81", True),
        (
            {"public_url": "https://rules.test/"},
            "http://127.0.0.1:8000/",
            "https://rules.test",
            True,
        ),
    ],
)
def test_links_use_an_address_that_phones_can_reach(
    monkeypatch, settings, requested, url, reachable
):
    addresses = {
        n: [SimpleNamespace(family=socket.AF_INET, address=a)] for n, a in INTERFACES.items()
    }
    states = {name: SimpleNamespace(isup=name != "down0") for name in INTERFACES}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    found = public_address(Settings(**settings), requested)
    assert (found.url, found.reachable) == (url, reachable)
