"""Previews are remembered until they are confirmed, and posted reminders follow their facts."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "previews",
        sa.Column("who", sa.Text, primary_key=True),
        sa.Column("asked", sa.Text, primary_key=True),
        sa.Column("shown", sa.Text, nullable=False),
        sa.Column("at", sa.Double, nullable=False),
    )
    op.create_table(
        "outdated",
        sa.Column("post", sa.Text, primary_key=True),
        sa.Column("change", sa.Text, primary_key=True),
    )
    op.add_column("posts", sa.Column("shown", sa.Text))
