"""Things that are saved once and opened by link."""

import json
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from pydantic import BaseModel, Field

from plimsoll.errors import NotFoundError
from plimsoll.services.tokens import hashed, new_token
from plimsoll.store.database import Database
from plimsoll.store.documents import DocumentStore
from plimsoll.version import __version__


class Link(BaseModel):
    id: str
    url: str
    owner_token: str = Field(description="It can delete this. It is shown only once.")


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

    def put(
        self,
        title: str,
        fields: Mapping[str, Any],
        own_id: str | None = None,
        token: str | None = None,
    ) -> Link:
        """`token` is the owner's, if they have one already."""
        token = token or new_token()
        document = {"engine_version": __version__, **fields}
        text = json.dumps(document, separators=(",", ":"), allow_nan=False)
        document_id = self._store.add(title, text, own_id, hashed(token))
        return Link(id=document_id, url=self._page + document_id, owner_token=token)

    def check_kept(self, document_id: str) -> None:
        """Raises DeletedError."""
        self._store.check_kept(document_id)

    def get(self, document_id: str) -> dict[str, Any]:
        """The fields of `Saved`, and those that were put."""
        stored = self._store.get(document_id)
        if stored is None:
            raise NotFoundError(f"No {self._kind} has this id. Check that the link is complete.")
        fields: dict[str, Any] = json.loads(stored.document)
        # What was imported brings its own date.
        return {"created_at": stored.created_at} | fields | {"id": stored.id, "title": stored.title}
