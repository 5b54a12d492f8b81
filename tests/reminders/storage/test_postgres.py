"""Addresses as hosting providers hand them out."""

import pytest
from sqlalchemy import text

from calculators.answer import Refusal
from calculators.rulebook import AnyContract
from reminders.register import records
from reminders.storage import backups
from reminders.storage.database import Actor, Database
from tests.support.postgres import PgBouncer, find_pgbouncer, missing


@pytest.fixture
def database_url(postgres_url):
    return postgres_url


@pytest.mark.parametrize(
    "options",
    [
        "sslmode=prefer&channel_binding=require",
        "sslmode=disable&sslrootcert=/nowhere/root.crt",
        "connect_timeout=5&keepalives=1",
        "pgbouncer=true&connection_limit=1",
        "ssl=disable&target_session_attrs=read-write",
    ],
)
async def test_usual_options_open_the_database(postgres_url, options):
    async with Database.open(f"{postgres_url}?{options}") as database, database.read() as reading:
        assert await reading.scalar(text("SELECT count(*) FROM contracts")) == 0


async def test_the_server_gets_its_settings(postgres_url):
    url = f"{postgres_url}?application_name=office&options=-c%20work_mem%3D7MB"
    async with Database.open(url) as database, database.read() as reading:
        shown = [await reading.scalar(text(f"SHOW {x}")) for x in ("application_name", "work_mem")]
    assert shown == ["office", "7MB"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("sslmode=require", "SSL"),
        ("sslrootcert=system", "SSL"),
        ("connect_timeout=soon", "connect_timeout"),
        ("colour=blue", "colour"),
    ],
)
async def test_an_option_that_cannot_be_met_is_named(postgres_url, options, cause):
    with pytest.raises(Refusal) as refused:
        async with Database.open(f"{postgres_url}?{options}"):
            pass
    assert cause in refused.value.reason.render("en")


async def test_every_start_works_through_a_pooler(
    postgres, store, site, fristbot, posted, tmp_path
):
    if find_pgbouncer() is None:
        missing("PgBouncer")
    with PgBouncer(postgres) as pooler:
        url = pooler.url(store.database.engine.url.database)
        runs = [await fristbot.run("remind", FRISTBOT_DATABASE_URL=url) for _start in range(2)]
        assert await backups.save_backup(url, tmp_path / "backup.db") == 1
    assert [(run.status, run.error) for run in runs] == [(0, "")] * 2
    assert len(posted()) == 1


async def test_an_import_keeps_no_plan_from_when_the_register_was_small(store):
    """Such a plan would read the whole table for each chunk, and take hours for a million."""
    plans = (
        "SELECT sum(generic_plans), sum(custom_plans) FROM pg_prepared_statements "
        "WHERE statement LIKE 'SELECT contracts.key, contracts.version%'"
    )
    contracts = [AnyContract.of(ref=f"K-{n}", family="gresten", units=6) for n in range(20)]
    async with store.database.write() as connection:
        for contract in contracts:
            revision = records.revision(store, None, contract)
            await records.save(
                connection, [revision], Actor("test"), change_set_id="one", imported=True
            )
        assert tuple((await connection.execute(text(plans))).one()) == (0, 20)
