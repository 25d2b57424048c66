"""The tables as they are today. A change here needs a script in migrations/versions."""

from datetime import UTC, datetime

from sqlalchemy import (
    Column,
    DateTime,
    Dialect,
    Float,
    ForeignKey,
    Integer,
    MetaData,
    String,
    Table,
    Text,
    TypeDecorator,
)


class UtcDateTime(TypeDecorator[datetime]):
    """A moment that reads back in UTC: SQLite drops the zone and PostgreSQL uses the server's."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


# Later migrations can only alter a constraint if it has the same name in both databases.
metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)

documents = Table(
    "documents",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("kind", String(32), nullable=False),
    Column("title", Text, nullable=False),
    Column("created_at", UtcDateTime, nullable=False),
    Column("format_version", Integer, nullable=False),
    # Text, because PostgreSQL's jsonb would reorder keys and rewrite numbers.
    Column("document", Text, nullable=False),
)

jobs = Table(
    "jobs",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("kind", String(32), nullable=False),
    Column("status", String(16), nullable=False, index=True),
    Column("progress", Float, nullable=False),
    Column("created_at", UtcDateTime, nullable=False),
    Column("attempts", Integer, nullable=False),
    Column("holder", String(64)),
    Column("lease_ends", UtcDateTime),
    Column("engine_version", String(32)),
    Column("request", Text, nullable=False),
    Column("result", Text),
    Column("error", Text),
    # Not null while the job has a file. Release 0.1.0 kept the file itself here.
    Column("transient", Text),
)

# The part of a request that is dropped when its job ends, such as a logbook. It is in pieces and
# apart from the job, whose row is rewritten with each report of progress.
job_files = Table(
    "job_files",
    metadata,
    Column("job_id", String(64), primary_key=True),
    Column("position", Integer, primary_key=True, autoincrement=False),
    Column("text", Text, nullable=False),
)

rooms = Table(
    "rooms",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("code", String(16), nullable=False, unique=True),
    Column("facilitator_hash", String(64), nullable=False),
    # Goes up with every change, which is how other processes learn of one.
    Column("version", Integer, nullable=False),
    Column("created_at", UtcDateTime, nullable=False),
    Column("closed_at", UtcDateTime),
    Column("format_version", Integer, nullable=False),
    Column("state", Text, nullable=False),
)

participants = Table(
    "participants",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("room_id", String(64), ForeignKey("rooms.id"), nullable=False, index=True),
    Column("token_hash", String(64), nullable=False, unique=True),
    Column("joined_at", UtcDateTime, nullable=False),
    Column("name", Text, nullable=False),
    Column("sector", Text, nullable=False),
    Column("vote", Text),
    Column("priorities", Text, nullable=False),
)

# Who may delete a document, job or room. A fishery has a row for each time that it was saved.
owners = Table(
    "owners",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("token_hash", String(64), primary_key=True),
)

# All that is kept of what was deleted, so that its link can say so.
deletions = Table(
    "deletions",
    metadata,
    Column("id", String(64), primary_key=True),
    Column("kind", String(32), nullable=False),
    Column("deleted_at", UtcDateTime, nullable=False),
)
