"""Fill a database from a backup, or from another database."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import delete, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.text import _
from reminders.storage import backups, schema, state
from reminders.storage.database import Database
from reminders.storage.engines import address_of
from reminders.storage.files import ScratchFolder

CHUNK = 5000


class Restored(NamedTuple):
    contracts: int
    kept: Path | None
    """This file is the copy of the database that was replaced."""
    unchecked_feeds: int
    """Of this many calendar addresses, nothing says whether they were revoked after the backup."""


async def restore(
    source: str, target: str, keep_in: Sequence[Path], *, replace: bool = False
) -> Restored:
    with ScratchFolder() as folder:
        copy = folder / "source.db"  # An older source is migrated, and must stay as it is.
        total = await backups.save_backup(source, copy)
        async with (
            Database.open(address_of(copy)) as origin,
            Database.open(target, keep_in) as database,
            origin.read() as reading,
            database.write() as writing,
        ):
            if not database.is_sqlite:  # A server that is running waits until all is there.
                tables = ", ".join(schema.metadata.tables)
                await writing.exec_driver_sql(f"LOCK TABLE {tables} IN EXCLUSIVE MODE")
            if in_use := bool(await writing.scalar(select(schema.contracts.c.key).limit(1))):
                _check_replacing(total, replace=replace)
            before = await state.read(writing)
            kept = (
                await backups.keep_safety_copy(target, keep_in, "restore")
                if in_use or before
                else None
            )
            feeds = await _overwrite(writing, reading, knows_feeds=in_use)
            if workspace := before.get(state.Name.WORKSPACE):  # An older backup names none.
                await state.locked(writing, state.Name.WORKSPACE, workspace)
    return Restored(total, kept, 0 if in_use else feeds)


def _check_replacing(total: int, *, replace: bool) -> None:
    if not replace:
        raise Refusal(_("The target holds contracts already. Add `--replace` to overwrite it."))
    if not total:
        raise Refusal(_("The source holds no contract, so the register stays as it is."))


async def _overwrite(
    writing: AsyncConnection, reading: AsyncConnection, *, knows_feeds: bool
) -> int:
    """Copy all tables, and return the number of calendar addresses. Revoked ones stay revoked."""
    digest = schema.feeds.c.digest
    valid = (await writing.scalars(select(digest))).all()
    queries = {table: select(table) for table in schema.metadata.sorted_tables}
    if knows_feeds:
        queries[schema.feeds] = queries[schema.feeds].where(digest.in_(valid))
    for table, query in queries.items():
        await writing.execute(delete(table))
        async with reading.stream(query) as rows:
            async for chunk in rows.partitions(CHUNK):
                # Values go by the columns' keys, as some columns have another name in the database.
                values = [dict(zip(table.c.keys(), row, strict=True)) for row in chunk]
                await writing.execute(table.insert(), values)
    if writing.dialect.name == "postgresql":
        for table in (schema.history, schema.outbox):
            sequence = func.pg_get_serial_sequence(table.name, "id")
            last = func.coalesce(func.max(table.c.id), 0)
            await writing.execute(select(func.setval(sequence, last + 1, False)))
    return await writing.scalar(select(func.count(digest))) or 0
