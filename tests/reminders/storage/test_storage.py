from datetime import date

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from calculators.answer import Refusal
from reminders.storage import schema
from reminders.storage.database import Database, insert_missing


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


async def test_many_rows_keep_their_values_and_types(store):
    names = ("key", "kind", "due", "owner", "cents", "open_until", "lingers")
    rows = [
        ("007", 'a "b" \\ ü 😀', date(2027, 1, 2), None, 2**40, date.max, True),
        ("null", "[1]", date(1990, 1, 1), "'; --", 0, date(2027, 1, 2), False),
    ]
    async with store.database.write() as connection:
        await insert_missing(
            connection, schema.agenda, [dict(zip(names, row, strict=True)) for row in rows * 2]
        )
        assert sorted(map(tuple, await connection.execute(schema.agenda.select()))) == rows
