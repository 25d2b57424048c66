"""Saved scenarios. A link never changes, so they can be added and read but nothing else."""

from dataclasses import dataclass
from datetime import UTC, datetime

from plimsoll.store.database import Database
from plimsoll.store.ids import could_be_id, new_id
from plimsoll.store.tables import scenarios

# Raise this when the document's layout changes, and keep reading the earlier layouts.
FORMAT_VERSION = 1


@dataclass(frozen=True)
class StoredScenario:
    """A scenario as it was saved; `document` is its JSON text, unchanged."""

    id: str
    title: str
    created_at: datetime
    format_version: int
    document: str


class ScenarioStore:
    """Keeps scenarios under ids that cannot be guessed."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, title: str, document: str) -> str:
        """Return the new id once the scenario is on disk.

        Raises ValueError for text with a NUL or half a surrogate pair.
        """
        # SQLite would take a NUL, but its data could then never move to PostgreSQL.
        if "\0" in title or "\0" in document:
            raise ValueError("A scenario cannot contain the NUL character.")
        scenario_id = new_id()
        with self._database.transaction() as connection:
            connection.execute(
                scenarios.insert(),
                {
                    "id": scenario_id,
                    "title": title,
                    "created_at": datetime.now(UTC),
                    "format_version": FORMAT_VERSION,
                    "document": document,
                },
            )
        return scenario_id

    def get(self, id: str) -> StoredScenario | None:
        """The scenario with this id, or None."""
        if not could_be_id(id):
            return None
        with self._database.transaction(read_only=True) as connection:
            row = connection.execute(scenarios.select().where(scenarios.c.id == id)).first()
        return None if row is None else StoredScenario(**row._asdict())
