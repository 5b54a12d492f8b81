"""Keep the single values that all replicas share."""

from enum import StrEnum

from sqlalchemy import delete, select
from sqlalchemy.ext.asyncio import AsyncConnection

from reminders.storage.database import insert_missing, upsert
from reminders.storage.schema import COPIED_AT, state


class Name(StrEnum):
    TEAM = "team"
    """This holds the team's settings, as JSON."""
    ADDRESSES = "addresses"
    """This JSON maps each owner's e-mail address to the person's id and the day of asking."""
    ASSIGNMENTS = "assignments"
    """This holds what the headings and names in the team's lists mean, as JSON."""
    CALENDARS_UNRECORDED = "calendars-unrecorded"
    """An upgrade sets this to the last id in the history from before calendars were recorded."""
    INDEX = "index"
    """This token changes with the stored index values."""
    INDEX_CHECKED = "index-checked"
    INDEX_FAULT = "index-fault"
    RULES = "rules"
    """This is the fingerprint of the code and terms that the plans were made with."""
    DIGEST = "digest"
    """This is the Monday of the latest digest."""
    PAUSED_UNTIL = "paused-until"
    TOKEN_FAULT = "token-fault"
    LAST_PASS = "last-pass"
    PASS_DAYS = "pass-days"
    """These are the latest days on which there was a pass."""
    CLOCK_FAULT = "clock-fault"
    """This holds the day on which passes were undone, and the later day that their clock showed."""
    EARLY_RUN = "early-run"
    """This is set while all passes come from a cron job that runs before the reminders' time."""
    FAULTY_SINCE = "faulty-since"
    BACKUP_FAULT = "backup-fault"
    ERASURE_PENDING = "erasure-pending"
    """This is set while SQLite's files may still hold what was erased."""
    WRITE_TRIED = "write-tried"
    """``doctor`` stores this value and removes it again."""
    WORKSPACE = "workspace"
    """This JSON describes the workspace whose people may see this register."""
    COPIED_AT = COPIED_AT
    """A restored database has no record of what was posted after this instant."""


async def read(connection: AsyncConnection) -> dict[str, str]:
    return dict((await connection.execute(select(state.c.name, state.c.value))).all())


async def put(connection: AsyncConnection, name: Name, value: object) -> None:
    """Store a value, or remove it if it is ``None``."""
    if value is None:
        await connection.execute(delete(state).where(state.c.name == name))
    else:
        await upsert(connection, state, [{"name": name, "value": str(value)}])


async def locked(connection: AsyncConnection, name: Name, default: str) -> str:
    """Return a value, storing ``default`` if there is none, and lock it for the transaction."""
    await insert_missing(connection, state, [{"name": name, "value": default}])
    query = select(state.c.value).where(state.c.name == name).with_for_update()
    return str(await connection.scalar(query))
