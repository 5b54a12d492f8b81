"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

ID = sa.BigInteger().with_variant(sa.Integer, "sqlite")
SORTED = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "contracts",
        sa.Column("key", SORTED, primary_key=True),
        sa.Column("facts", sa.Text, nullable=False),
        sa.Column("ref", SORTED, nullable=False, index=True),
        sa.Column("search", sa.Text, nullable=False),
        sa.Column("family", sa.Text, nullable=False),
        sa.Column("owner", sa.Text),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("since", sa.Date, nullable=False),
        sa.Column("wake_on", sa.Date, nullable=False, index=True),
        sa.Column("fault", sa.Text),
    )
    op.create_index("ix_contracts_owner", "contracts", ["owner", "family"])
    faulty = sa.text("fault IS NOT NULL")
    op.create_index(
        "ix_contracts_fault", "contracts", ["fault"], sqlite_where=faulty, postgresql_where=faulty
    )
    op.create_table(
        "history",
        sa.Column("id", ID, primary_key=True),
        sa.Column("key", SORTED, nullable=False, index=True),
        sa.Column("at", sa.Double, nullable=False),
        sa.Column("who", sa.Text, nullable=False),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("detail", sa.Text, nullable=False),
    )
    op.create_table(
        "marks",
        sa.Column("key", SORTED, primary_key=True),
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("due", sa.Date, primary_key=True),
        sa.Column("done", sa.Boolean, nullable=False),
        sa.Column("snoozed_until", sa.Date),
    )
    op.create_table(
        "agenda",
        sa.Column("key", SORTED, primary_key=True),
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("due", sa.Date, primary_key=True),
        sa.Column("owner", sa.Text),
        sa.Column("cents", sa.BigInteger, nullable=False),
    )
    op.create_index("ix_agenda_due", "agenda", ["due", "key"])
    op.create_index("ix_agenda_owner", "agenda", ["owner", "due"])
    op.create_table(
        "outbox",
        sa.Column("id", ID, primary_key=True),
        sa.Column("key", SORTED, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("due", sa.Date, nullable=False),
        sa.Column("step", sa.Integer, nullable=False),
        sa.Column("recipient", sa.Text, nullable=False),
        sa.Column("genre", sa.Text, nullable=False),
        sa.Column("rerouted", sa.Boolean, nullable=False),
        sa.Column("detail", sa.Text),
        sa.Column("post", sa.Text, index=True),
        sa.UniqueConstraint("key", "kind", "due", "step", "recipient", name="uq_outbox_once"),
    )
    op.create_table(
        "posts",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("recipient", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("created_at", sa.Double, nullable=False),
        sa.Column("at", sa.Double, nullable=False),
        sa.Column("holder", sa.Text),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("failed_looks", sa.Integer, nullable=False),
        sa.Column("doubt_since", sa.Double),
        sa.Column("attached", sa.Boolean, nullable=False),
        sa.Column("error", sa.Text),
        sa.Column("channel", sa.Text),
        sa.Column("ts", sa.Text),
    )
    op.create_index("ix_posts_state", "posts", ["state", "at"])
    op.create_table(
        "index_values",
        sa.Column("series", sa.Text, primary_key=True),
        sa.Column("period", sa.Text, primary_key=True),
        sa.Column("value", sa.Text, nullable=False),
        sa.Column("provisional", sa.Boolean, nullable=False),
    )
    op.create_table(
        "feeds",
        sa.Column("person", sa.Text, primary_key=True),
        sa.Column("digest", sa.Text, nullable=False, unique=True),
        sa.Column("everyone", sa.Boolean, nullable=False),
    )
    op.create_table(
        "requests",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("at", sa.Double, nullable=False, index=True),
    )
    op.create_table(
        "state",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("value", sa.Text, nullable=False),
    )
