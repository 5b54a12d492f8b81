import asyncio
from decimal import Decimal

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import select, text

from calculators.answer import Refusal
from calculators.periods import DAY
from reminders import register
from reminders.planning import agenda
from reminders.register import records
from reminders.register.batch import Batch
from reminders.storage import schema
from reminders.storage.copying import copy
from reminders.storage.database import Actor, Database, Repeated
from tests.support.helpers import TODAY


async def dump(database, *tables):
    async with database.read() as connection:
        return [sorted(map(repr, await connection.execute(select(table)))) for table in tables]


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


async def test_money_and_hostile_text_come_back_exactly(store, do):
    await do(
        "/contract add %_ cable fee=99999999,99 start=1.1.2020 customer=\"'; DROP TABLE "
        'contracts; --"'
    )
    contract = await register.get(store, "%_")
    assert (contract.fee, contract.customer) == (
        Decimal("99999999.99"),
        "'; DROP TABLE contracts; --",
    )


async def test_edits_at_the_same_moment_all_count(store, portfolio, do):
    await asyncio.gather(*(do(f"/contract isp G-102 unit=T{n} start=1.12.2026") for n in range(8)))
    assert len((await register.get(store, "G-102")).services) == 8


async def test_a_request_has_its_effect_once_but_a_refused_one_is_not_used_up(store, portfolio):
    actor = Actor("U1", ("request-1",))
    with pytest.raises(Refusal, match="no list price"):
        await register.change(store, "G-102", lambda c: c.changed({"units": 99}), actor)
    await register.change(store, "G-102", lambda c: c.changed({"units": c.units + 1}), actor)
    with pytest.raises(Repeated):
        await register.change(store, "G-102", lambda c: c.changed({"units": c.units + 1}), actor)
    assert (await register.get(store, "G-102")).units == 13


async def test_a_batch_does_not_overwrite_an_edit_made_meanwhile(store, portfolio, do):
    with Batch.open(store) as batch:
        for record in (await batch.stored(["g-101", "g-102"])).values():
            batch.add([records.revision(store, record, record.contract.changed({"units": 20}))])
        await do("/contract edit G-102 units=9")
        with pytest.raises(Refusal, match="changed meanwhile"):
            await batch.commit(Actor("import"))
    assert [(await register.get(store, ref)).units for ref in ("G-101", "G-102")] == [6, 9]


async def test_the_cached_agenda_equals_the_derived_one(store, portfolio, travel, do):
    await do("/deadlines done G-102 wiring")
    for days in (0, 100, 179, 400):
        today = TODAY + days * DAY
        travel(f"{today} 09:00")
        window = agenda.Window(today, today + 365 * DAY)
        cached, (derived, _faulty) = (
            await agenda.outlook(store, window, 100),
            await agenda.derived(store, window),
        )
        assert cached.page == derived
        assert sum(total.stake for total in cached.totals) == sum(
            r.deadline.stake or 0 for r in derived
        )


async def test_erasing_leaves_no_trace_of_a_customer(
    store, portfolio, scheduler, do, ask, tmp_path
):
    await do('/contract add G-109 gresten units=6 customer="Wohnanlage Mühlbach"')
    await do("/deadlines snooze G-101")
    await scheduler.run_pass()
    assert "confirm=yes" in (await ask("/contract erase G-101"))["error"]
    assert (await do("/contract erase G-101 customer=yes confirm=yes"))["values"] == {"count": 2}
    everything = str(await dump(store.database, *schema.metadata.sorted_tables)).lower()
    everything += "".join(
        path.read_bytes().decode("latin-1").lower() for path in tmp_path.glob("register.db*")
    )
    assert "g-102" in everything
    assert [word for word in ("hlbach", "g-101", "g-109") if word in everything] == []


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
