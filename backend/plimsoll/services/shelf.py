"""Things that are saved once and opened by link."""

import json
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from pydantic import BaseModel

from plimsoll.errors import NotFoundError
from plimsoll.store.database import Database
from plimsoll.store.documents import DocumentStore
from plimsoll.version import __version__


class Link(BaseModel):
    id: str
    url: str


class Saved(BaseModel):
    id: str
    title: str
    created_at: datetime
    engine_version: str


class Shelf:
    """One kind of thing, whose pages are at `page` followed by the id."""

    def __init__(self, database: Database, kind: str, page: str) -> None:
        self._store = DocumentStore(database, kind)
        self._kind = kind
        self._page = page

    def put(self, title: str, fields: Mapping[str, Any], own_id: str | None = None) -> Link:
        document = {"engine_version": __version__, **fields}
        text = json.dumps(document, separators=(",", ":"), allow_nan=False)
        document_id = self._store.add(title, text, own_id)
        return Link(id=document_id, url=self._page + document_id)

    def get(self, document_id: str) -> dict[str, Any]:
        """The fields of `Saved`, and those that were put."""
        stored = self._store.get(document_id)
        if stored is None:
            raise NotFoundError(f"No {self._kind} has this id. Check that the link is complete.")
        fields: dict[str, Any] = json.loads(stored.document)
        # What was imported brings its own date.
        return {"created_at": stored.created_at} | fields | {"id": stored.id, "title": stored.title}
