"""What is saved under a link. A link never changes, so it is only added and read."""

from contextlib import nullcontext, suppress
from dataclasses import dataclass, fields
from datetime import UTC, datetime

from sqlalchemy import select
from sqlalchemy.exc import IntegrityError

from plimsoll.store.database import Database
from plimsoll.store.ids import could_be_id, new_id
from plimsoll.store.tables import documents

# Raise this when the document's layout changes, and keep reading the earlier layouts.
FORMAT_VERSION = 1


@dataclass(frozen=True)
class StoredDocument:
    """Something as it was saved; `document` is its JSON text, unchanged."""

    id: str
    title: str
    created_at: datetime
    format_version: int
    document: str


class DocumentStore:
    """Keeps documents of one kind, such as "scenario", under ids that cannot be guessed."""

    def __init__(self, database: Database, kind: str) -> None:
        self._kind = kind
        self._database = database

    def add(self, title: str, document: str, document_id: str | None = None) -> str:
        """Return the new id once the document is on disk.

        A given id must follow from the content, so that finding it taken is as good as saving.

        Raises ValueError for text with a NUL or half a surrogate pair.
        """
        # SQLite would take a NUL, but its data could then never move to PostgreSQL.
        if "\0" in title or "\0" in document:
            raise ValueError("A document cannot contain the NUL character.")
        taken = suppress(IntegrityError) if document_id else nullcontext()
        document_id = document_id or new_id()
        with taken, self._database.transaction() as connection:
            connection.execute(
                documents.insert(),
                {
                    "id": document_id,
                    "kind": self._kind,
                    "title": title,
                    "created_at": datetime.now(UTC),
                    "format_version": FORMAT_VERSION,
                    "document": document,
                },
            )
        return document_id

    def get(self, id: str) -> StoredDocument | None:
        """The document of this kind with this id, or None."""
        if not could_be_id(id):
            return None
        columns = (documents.c[field.name] for field in fields(StoredDocument))
        query = select(*columns).where(documents.c.id == id, documents.c.kind == self._kind)
        with self._database.transaction(read_only=True) as connection:
            row = connection.execute(query).first()
        return None if row is None else StoredDocument(**row._asdict())
