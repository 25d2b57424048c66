"""What every store does when it adds something, or fails to find it."""

from sqlalchemy import Connection, select

from plimsoll.errors import DeletedError
from plimsoll.store.tables import deletions, owners

# Stands for an owner who holds no token, so that only the operator can delete.
NOBODY = "unknown"

NOUNS = {"review": "finding"}


def add_owner(connection: Connection, thing_id: str, token_hash: str) -> None:
    owned = select(owners).where(owners.c.id == thing_id, owners.c.token_hash == token_hash)
    if connection.execute(owned).first() is None:
        connection.execute(owners.insert(), {"id": thing_id, "token_hash": token_hash})


def refuse_if_deleted(connection: Connection, thing_id: str) -> None:
    row = connection.execute(select(deletions).where(deletions.c.id == thing_id)).first()
    if row is not None:
        when = f"{row.deleted_at.day} {row.deleted_at:%B %Y}"
        raise DeletedError(f"This {NOUNS.get(row.kind, row.kind)} was deleted on {when}.")
