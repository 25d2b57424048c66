"""Record who may delete each thing and what has been deleted, and hold uploads in pieces."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "owners",
        sa.Column("id", sa.String(64), nullable=False),
        sa.Column("token_hash", sa.String(64), nullable=False),
        sa.PrimaryKeyConstraint("id", "token_hash", name="pk_owners"),
    )
    op.create_table(
        "deletions",
        sa.Column("id", sa.String(64), nullable=False),
        sa.Column("kind", sa.String(32), nullable=False),
        sa.Column("deleted_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_deletions"),
    )
    op.create_table(
        "job_files",
        sa.Column("job_id", sa.String(64), nullable=False),
        sa.Column("position", sa.Integer, nullable=False, autoincrement=False),
        sa.Column("text", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("job_id", "position", name="pk_job_files"),
    )
    # No token has this hash, so saving an older fishery again gives no power to delete it.
    op.execute("INSERT INTO owners SELECT id, 'unknown' FROM documents WHERE kind = 'fishery'")
    op.execute("INSERT INTO owners SELECT id, facilitator_hash FROM rooms")
