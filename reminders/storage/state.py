"""Single values that all replicas share."""

from enum import StrEnum

from sqlalchemy import delete, select
from sqlalchemy.ext.asyncio import AsyncConnection

from reminders.storage.database import insert_missing, upsert
from reminders.storage.schema import COPIED_AT, state


class Name(StrEnum):
    TEAM = "team"
    """The team's settings, as JSON."""
    ADDRESSES = "addresses"
    """For each owner's e-mail address, the person's id and the day it was asked for, as JSON."""
    ASSIGNMENTS = "assignments"
    """What the headings and names in the team's lists mean, as JSON."""
    CALENDARS_UNRECORDED = "calendars-unrecorded"
    """Set by an upgrade: the last id in the history from before calendars were recorded."""
    INDEX = "index"
    """A token that changes with the stored index values."""
    INDEX_CHECKED = "index-checked"
    INDEX_FAULT = "index-fault"
    RULES = "rules"
    """The fingerprint of the code and terms that the plans were made with."""
    DIGEST = "digest"
    """The Monday of the latest digest."""
    PAUSED_UNTIL = "paused-until"
    TOKEN_FAULT = "token-fault"
    LAST_PASS = "last-pass"
    PASS_DAYS = "pass-days"
    """The latest days on which there was a pass."""
    CLOCK_FAULT = "clock-fault"
    """The day on which passes were undone, and the later day that their clock had shown."""
    EARLY_RUN = "early-run"
    """Set while the only passes are those of a cron job that runs before the reminders' time."""
    FAULTY_SINCE = "faulty-since"
    BACKUP_FAULT = "backup-fault"
    ERASURE_PENDING = "erasure-pending"
    """Set while SQLite's files may still hold what was erased."""
    WRITE_TRIED = "write-tried"
    """``doctor`` stores it and removes it again."""
    WORKSPACE = "workspace"
    """The one whose people may see this register, as JSON."""
    COPIED_AT = COPIED_AT
    """Set on a restored database: what was posted after this instant is not recorded in it."""


async def read(connection: AsyncConnection) -> dict[str, str]:
    return dict((await connection.execute(select(state.c.name, state.c.value))).all())


async def put(connection: AsyncConnection, name: Name, value: object) -> None:
    """``None`` removes it."""
    if value is None:
        await connection.execute(delete(state).where(state.c.name == name))
    else:
        await upsert(connection, state, [{"name": name, "value": str(value)}])


async def locked(connection: AsyncConnection, name: Name, default: str) -> str:
    """A value that no one else can change until the transaction ends."""
    await insert_missing(connection, state, [{"name": name, "value": default}])
    query = select(state.c.value).where(state.c.name == name).with_for_update()
    return str(await connection.scalar(query))
