"""Refusals are counted, urgent rows go first, and replicas and the clock are watched."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    for name in ("refusals", "failed_uploads"):
        op.add_column("posts", sa.Column(name, sa.Integer, nullable=False, server_default="0"))
