"""Find out which schema a database has, and migrate it to a later one."""

from pathlib import Path

from sqlalchemy import Connection, inspect, text

from calculators.answer import Refusal
from calculators.text import _
from reminders.storage import schema

_LOCK = 0x46524953


def revision_of(connection: Connection) -> str | None:
    """Return the schema's revision, or ``None`` for an empty database. Refuse a newer schema."""
    if not inspect(connection).has_table("alembic_version"):
        return None
    revision: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if revision and not (revision.isdecimal() and int(revision) <= int(schema.REVISION)):
        raise Refusal(
            _(
                "The database has schema {found}, which is newer than this program's {known}. "
                "Upgrade fristbot.",
                found=revision,
                known=schema.REVISION,
            )
        )
    return revision


def take_turn(connection: Connection) -> None:
    """Keep other processes from migrating until the transaction ends, as writing does on SQLite."""
    if connection.dialect.name == "postgresql":
        connection.execute(text("SELECT pg_advisory_xact_lock(:id)"), {"id": _LOCK})


def upgrade(connection: Connection, revision: str = schema.REVISION) -> None:
    # Alembic is slow to load, and most starts have nothing to migrate.
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    folder = Path(__file__).with_name("migrations")
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    command.upgrade(config, revision)
