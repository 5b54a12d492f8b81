"""Contracts are found by the words of their names, and reminders by their threads."""

import json

import sqlalchemy as sa
from alembic import op

from reminders.storage.names import words_of

revision = "0004"
down_revision = "0003"

CHUNK = 5000


def upgrade() -> None:
    sorted_text = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
    names = op.create_table(
        "names",
        sa.Column("word", sorted_text, primary_key=True),
        sa.Column("key", sorted_text, primary_key=True),
        sqlite_with_rowid=False,
    )
    query = sa.text("SELECT key, facts FROM contracts WHERE key > :last ORDER BY key LIMIT :most")
    connection, last = op.get_bind(), ""
    while stored := connection.execute(query, {"last": last, "most": CHUNK}).all():
        rows = [{"word": w, "key": key} for key, facts in stored for w in _words(facts)]
        op.bulk_insert(names, rows)
        last = stored[-1].key
    op.create_index("ix_names_key", "names", ["key"])
    op.drop_index("ix_contracts_ref")
    op.create_index("ix_contracts_ref", "contracts", ["ref", "search"])
    op.create_index("ix_posts_ts", "posts", ["ts"])


def _words(facts: str) -> set[str]:
    """One contract that cannot be read must not stop the upgrade."""
    try:
        contract = json.loads(facts)
        return words_of(contract["ref"], contract.get("customer"))
    except (ValueError, KeyError, TypeError):
        return set()
