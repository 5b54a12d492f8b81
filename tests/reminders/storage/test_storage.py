import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from calculators.answer import Refusal
from reminders.storage import schema
from reminders.storage.copying import copy
from reminders.storage.database import Database
from tests.support.helpers import dump


async def test_the_migrations_give_the_declared_schema(store):
    async with store.database.read() as connection:
        differences = await connection.run_sync(
            lambda c: compare_metadata(MigrationContext.configure(c), schema.metadata)
        )
        assert (
            await connection.scalar(text("SELECT version_num FROM alembic_version"))
            == schema.REVISION
        )
    assert differences == []


async def test_a_newer_schema_is_refused(store, database_url):
    async with store.database.write() as connection:
        await connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(Refusal) as refused:
        async with Database.open(database_url):
            pass
    assert "9999, which is newer" in refused.value.reason.render("en")


async def test_a_copy_there_and_back_loses_nothing(store, portfolio, scheduler, do, tmp_path):
    await do("/fristbot steps notice 5")
    await do("/deadlines done G-102 wiring")
    await scheduler.run_pass()
    tables = [table for table in schema.metadata.sorted_tables if table is not schema.state]
    before = await dump(store.database, *tables)
    async with Database.open(f"sqlite:///{tmp_path}/backup.db") as backup:
        assert await copy(store.database, backup) == 5
        await do("/contract erase G-101 confirm=yes")
        with pytest.raises(Refusal, match="holds contracts"):
            await copy(backup, store.database)
        await copy(backup, store.database, replace=True)
    assert await dump(store.database, *tables) == before
    assert ["Notice cut-off", "all", "5"] in (await do("/fristbot settings"))["table"]
    await do("/contract edit G-101 units=7")  # New rows get ids of their own.


async def test_a_restore_repeats_nothing_that_was_posted_after_the_backup(
    store, site, do, pass_at, slack, tmp_path
):
    await do("/contract add H gresten units=6 connected=2026-06-30 wired=2026-07-01")
    async with Database.open(f"sqlite:///{tmp_path}/backup.db") as backup:
        await copy(store.database, backup)
        assert [found[1] for found in await pass_at("2026-12-30 10:00")] == ["G"]
        await copy(backup, store.database, replace=True)
    assert [found[1] for found in await pass_at("2027-01-05 10:00")] == ["H"]
    assert "sent to U1" in str(await do("/contract history G"))
