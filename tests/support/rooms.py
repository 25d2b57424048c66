"""A room, driven through the API."""

import json

from tests.support.specs import constant, spec_of, trend


class Room:
    def __init__(self, client, spec=None):
        self.client = client
        spec = spec or spec_of(trend(), constant(600))
        scenario = client.post("/api/scenarios", json=spec).json()["id"]
        opened = client.post("/api/rooms", json={"scenario": scenario}).json()
        self.id, self.facilitator = opened["id"], opened["facilitator_token"]
        self.address = f"/api/rooms/{self.id}"

    def call(self, method, path, token, body=None):
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        return self.client.request(method, self.address + path, json=body, headers=headers)

    def join(self, sector="TIB", name="Someone"):
        return self.call("POST", "/participants", None, {"name": name, "sector": sector}).json()[
            "token"
        ]

    def vote(self, token, candidate):
        return self.call("PUT", "/vote", token, {"candidate": candidate})

    def propose(self, token, name="Mine", rule=None):
        return self.call(
            "POST",
            "/proposals",
            token,
            {"name": name, "rule": rule or constant(500), "comment": "Safer"},
        )

    def view(self):
        return self.client.get(self.address).json()


def views_in(stream):
    return (json.loads(line[5:]) for line in stream.iter_lines() if line.startswith("data: {"))
