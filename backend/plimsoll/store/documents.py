"""What is saved under a link. A link never changes, so it is never updated."""

from contextlib import suppress
from dataclasses import dataclass, fields
from datetime import UTC, datetime

from sqlalchemy import select
from sqlalchemy.exc import IntegrityError

from plimsoll.store.database import Database
from plimsoll.store.ids import could_be_id, new_id
from plimsoll.store.ownership import NOBODY, add_owner, refuse_if_deleted
from plimsoll.store.tables import deletions, documents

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

    def add(
        self, title: str, document: str, document_id: str | None = None, owner: str = NOBODY
    ) -> str:
        """Return the new id once the document is on disk.

        A given id must follow from the content, so that finding it taken is as good as saving.
        `owner` is the hash of the token that may delete it.

        Raises ValueError for text with a NUL or half a surrogate pair.
        """
        # SQLite would take a NUL, but its data could then never move to PostgreSQL.
        if "\0" in title or "\0" in document:
            raise ValueError("A document cannot contain the NUL character.")
        row = {"id": document_id or new_id(), "title": title, "document": document}
        # Two who save the same fishery at once can both find it absent.
        with suppress(IntegrityError):
            return self._add(row, owner)
        return self._add(row, owner)

    def _add(self, row: dict[str, str], owner: str) -> str:
        held = select(documents.c.id).where(documents.c.id == row["id"]).with_for_update()
        with self._database.transaction() as connection:
            if connection.execute(held).first() is None:
                self._database.check_room_for(len(row["document"]), connection)
                facts = {"kind": self._kind, "created_at": datetime.now(UTC)}
                connection.execute(
                    documents.insert(), row | facts | {"format_version": FORMAT_VERSION}
                )
                connection.execute(deletions.delete().where(deletions.c.id == row["id"]))
            add_owner(connection, row["id"], owner)
        return row["id"]

    def check_kept(self, id: str) -> None:
        """Raises DeletedError."""
        if could_be_id(id):
            with self._database.transaction(read_only=True) as connection:
                refuse_if_deleted(connection, id)

    def get(self, id: str) -> StoredDocument | None:
        """The document of this kind with this id, or None. Raises DeletedError."""
        if not could_be_id(id):
            return None
        columns = (documents.c[field.name] for field in fields(StoredDocument))
        query = select(*columns).where(documents.c.id == id, documents.c.kind == self._kind)
        with self._database.transaction(read_only=True) as connection:
            row = connection.execute(query).first()
            if row is None:
                refuse_if_deleted(connection, id)
        return None if row is None else StoredDocument(**row._asdict())
