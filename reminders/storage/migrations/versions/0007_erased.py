"""Erased references are remembered as hashes, so that a later list does not add them again."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table("erased", sa.Column("digest", sa.Text, primary_key=True))
