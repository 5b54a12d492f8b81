"""Refusals are counted, urgent rows go first, and replicas and the clock are watched."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    for name in ("refusals", "failed_uploads"):
        op.add_column("posts", sa.Column(name, sa.Integer, nullable=False, server_default="0"))
    op.add_column(
        "outbox", sa.Column("in_bulk", sa.Boolean, nullable=False, server_default=sa.false())
    )
    op.create_table(
        "replicas",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("rules", sa.Text, nullable=False),
        sa.Column("started", sa.Double, nullable=False),
        sa.Column("until", sa.Double, nullable=False),
    )
    for column in ("due", "owner"):
        op.drop_index(f"ix_agenda_{column}", "agenda")
        op.create_index(f"ix_agenda_{column}", "agenda", [column])
    # If a pass was ever made with the clock ahead, this lets the next one notice.
    connection = op.get_bind()
    planned = sa.text("SELECT MAX(since) FROM contracts WHERE wake_on > '1970-01-01'")
    if latest := connection.scalar(planned):
        note = sa.text("INSERT INTO state (name, value) VALUES ('pass-days', :day)")
        connection.execute(note, {"day": str(latest)})
