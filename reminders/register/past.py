"""Read from the history what the contracts were at an earlier instant."""

from typing import NamedTuple

from sqlalchemy import func, select

from reminders.pacing import chunks
from reminders.register.contracts import CHUNK
from reminders.register.records import FACTS, UNDONE
from reminders.storage.schema import history
from reminders.storage.store import Store


class Edits(NamedTuple):
    before: dict[str, str | None]
    """Each edited contract's key maps to its facts before, or to ``None`` if it was added."""
    was_in_use: bool
    """The register held a contract before."""


async def edits(store: Store, since: float, until: float) -> Edits:
    """Return the contracts that were added or changed between two instants."""
    is_change = history.c.action.in_((FACTS, UNDONE))
    is_earlier = history.c.at <= since
    edited = select(history.c.key).where(is_change, ~is_earlier, history.c.at < until).distinct()
    async with store.database.snapshot() as connection:
        before: dict[str, str | None] = dict.fromkeys(await connection.scalars(edited))
        for keys in chunks(list(before), CHUNK):
            latest = select(func.max(history.c.id)).group_by(history.c.key)
            latest = latest.where(history.c.key.in_(keys), is_change, is_earlier)
            states = select(history.c.key, history.c.detail).where(history.c.id.in_(latest))
            before |= dict((await connection.execute(states)).all())
        oldest = await connection.scalar(select(history.c.id).where(is_earlier).limit(1))
    return Edits(before, oldest is not None)
