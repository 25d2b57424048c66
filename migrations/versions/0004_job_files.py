"""Hold a job's uploaded file apart from its request, to be dropped when the job ends."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("jobs", sa.Column("transient", sa.Text))
