"""The history tells a list's values from edits, and calendars are held against what they got."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("history", sa.Column("listed", sa.Text))
    op.create_table(
        "calendars",
        sa.Column("audience", sa.Text, primary_key=True),
        sa.Column("contract", sa.Text, primary_key=True),
        sa.Column("events", sa.Text, nullable=False),
    )
    op.execute(
        "INSERT INTO state (name, value) "
        "SELECT 'calendars-unrecorded', CAST(MAX(id) AS TEXT) FROM history HAVING MAX(id) > 0"
    )
