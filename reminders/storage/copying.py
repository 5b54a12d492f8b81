"""Copying one database into another: a backup, a restore and a move are all this."""

from sqlalchemy import delete, func, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.text import _
from reminders import clock
from reminders.storage import schema, state
from reminders.storage.database import Database

CHUNK = 5000


async def copy(source: Database, target: Database, *, replace: bool = False) -> int:
    """The source as of one moment, while it is in use. Returns the number of contracts."""
    started = clock.now()
    count = select(func.count()).select_from(schema.contracts)
    async with source.snapshot() as reading, target.write() as writing:
        if not target.is_sqlite:  # A server that is running waits until the copy is whole.
            await writing.exec_driver_sql(f"LOCK TABLE {', '.join(schema.metadata.tables)}")
        if not replace and await writing.scalar(count):
            raise Refusal(_("The target holds contracts already. Add `--replace` to overwrite it."))
        for table in schema.metadata.sorted_tables:
            await writing.execute(delete(table))
            async with reading.stream(select(table)) as rows:
                async for chunk in rows.mappings().partitions(CHUNK):
                    await writing.execute(table.insert(), [dict(row) for row in chunk])
        if not target.is_sqlite:
            for table in (schema.history, schema.outbox):
                sequence = func.pg_get_serial_sequence(table.name, "id")
                last = func.coalesce(func.max(table.c.id), 0)
                await writing.execute(select(func.setval(sequence, last + 1, False)))
        await _doubt_what_follows(writing, started)
        return await writing.scalar(count) or 0


async def _doubt_what_follows(connection: AsyncConnection, copied_at: float) -> None:
    """The source may go on posting. Whoever uses the copy first asks Slack what arrived."""
    earlier = await state.locked(connection, state.Name.COPIED_AT, str(copied_at))
    posts = schema.posts
    doubt_since = func.coalesce(posts.c.doubt_since, float(earlier))
    waiting = update(posts).where(posts.c.state == schema.PostState.WAITING)
    await connection.execute(waiting.values(doubt_since=doubt_since))
