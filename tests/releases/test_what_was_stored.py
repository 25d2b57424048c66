"""What a release stored still opens. Never write its fixture again."""

import json
import lzma
import sqlite3
from contextlib import closing
from pathlib import Path

from fastapi.testclient import TestClient

from plimsoll.api.app import create_app
from plimsoll.services.records.agreement import disagreements
from plimsoll.settings import Settings
from plimsoll.store.database import Database
from plimsoll.store.tables import metadata
from tests.support.records import imported

KEPT = json.loads(lzma.decompress((Path(__file__).parent / "0.1.0.json.xz").read_bytes()))


def restore(database_url, file):
    """As the release's SQLite file, migrated, and then copied to the database under test."""
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(KEPT["sql"])
    with closing(Database(f"sqlite:///{file}")) as old, closing(Database(database_url)) as new:
        old.migrate()
        new.migrate()
        with old.transaction() as source, new.transaction() as target:
            for table in metadata.sorted_tables:
                for row in source.execute(table.select()).mappings():
                    target.execute(table.insert(), dict(row))


def test_everything_opens_whole(database_url, tmp_path):
    restore(database_url, tmp_path / "release.sqlite3")
    with TestClient(create_app(Settings(database_url=database_url))) as client:
        for path, then in KEPT["answers"].items():
            kind, key, *export = path.split("/")
            now = client.get(f"/api/{path}").json()
            if kind == "rooms" and not then["closed_at"]:
                assert then["compromise"]["candidate"] == "B"
                assert now["compromise"]["candidate"] == "A"
                assert now["tally"] == then["tally"]
                assert [each["tally"] for each in now["rounds"]] == [then["tally"]]
            else:
                assert not list(disagreements(then, now)), path
            if kind == "fisheries":
                again = client.post("/api/fisheries", json=then).json()
                assert again["id"] == key
                token = {"Authorization": f"Bearer {again['owner_token']}"}
                assert not client.delete(f"/api/fisheries/{key}", headers=token).json()["deleted"]
                assert now == then
            elif export:
                copy = imported(client, then)
                assert not list(disagreements(then["result"], client.get(copy).json()["result"]))
                assert client.get(f"{copy}/workbook").is_success
            elif kind in ("scenarios", "rooms"):
                report = client.get(f"/api/{path}/report").text
                assert "would differ" in report
                assert "favours riskier rules" in report
