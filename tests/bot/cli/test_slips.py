"""An operator's slip must not destroy anything, or end with status 0."""

import sqlite3
from contextlib import closing

import pytest

from reminders.storage import backups
from tests.releases import dumps
from tests.releases.pinned import SCHEMA_0001


@pytest.fixture(params=["sqlite", "postgresql"])
def mistyped(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/typo/register.db"
    return request.getfixturevalue("postgres_url")


async def test_a_mistyped_address_is_not_made_and_replaces_nothing(
    fristbot, sites, mistyped, tmp_path
):
    await sites("U1")
    for command in (("backup", "backup.db"), ("export", "list.csv")):
        assert (await fristbot.run(*command)).status == 0
    before = [(tmp_path / name).read_bytes() for name in ("backup.db", "list.csv")]
    runs = [
        await fristbot.run("restore", mistyped, "--replace"),
        await fristbot.run("backup", "backup.db", "--replace", FRISTBOT_DATABASE_URL=mistyped),
        await fristbot.run("export", "list.csv", FRISTBOT_DATABASE_URL=mistyped),
    ]
    for run in runs:
        assert run.status == 1
        assert "no database" in run.error
    assert before == [(tmp_path / name).read_bytes() for name in ("backup.db", "list.csv")]
    assert "G-U1" in (await fristbot.run("export")).out
    assert not (tmp_path / "typo").exists()


async def test_an_empty_database_replaces_no_backup(fristbot, sites, tmp_path):
    await sites("U1")
    await fristbot.run("backup", "backup.db")
    typo = {"FRISTBOT_DATABASE_URL": "sqlite:///typo.db"}
    await fristbot.run("doctor", **typo)
    assert (await fristbot.run("backup", "backup.db", "--replace", **typo)).status == 1
    assert backups.holds_contracts(tmp_path / "backup.db")


async def test_nothing_is_written_over_the_database(fristbot, sites, tmp_path):
    await sites("U1")
    (tmp_path / "link.csv").symlink_to("register.db")
    for command in (
        ("export", "register.db"),
        ("export", "link.csv"),
        ("export", "register.db-wal"),
        ("backup", "register.db-wal", "--replace"),
        ("restore", "./link.csv", "--replace"),
    ):
        assert (await fristbot.run(*command)).status == 1, command
    assert "G-U1" in (await fristbot.run("export")).out


def revision_in(file):
    with closing(sqlite3.connect(file)) as database:
        return database.execute("SELECT version_num FROM alembic_version").fetchone()[0]


async def test_an_upgrade_keeps_a_copy_and_a_backup_migrates_nothing(
    fristbot, each_database_url, tmp_path
):
    await dumps.load(
        each_database_url, SCHEMA_0001.folder / f"{dumps.kind_of(each_database_url)}.sql"
    )
    old = {"FRISTBOT_DATABASE_URL": each_database_url, "FRISTBOT_BACKUP_DIR": "kept"}
    await fristbot.run("remind", "--dry-run", **old)
    await fristbot.run("backup", "backup.db", **old)
    exports = [await fristbot.run("export", **old) for _start in range(2)]
    (kept,) = (tmp_path / "kept").iterdir()
    assert kept.name in exports[0].error
    assert kept.name in (await fristbot.run("doctor", **old)).out
    assert [revision_in(file) for file in (kept, tmp_path / "backup.db")] == ["0001", "0001"]
    new = {"FRISTBOT_DATABASE_URL": "sqlite:///new.db"}
    await fristbot.run("restore", kept, **new)
    assert [(await fristbot.run("export", **new)).out] * 2 == [each.out for each in exports]


async def test_another_workspaces_token_is_refused_until_the_move(
    fristbot, slack, sites, posted, travel
):
    wanted = await sites("U1")
    await fristbot.run("remind")
    travel("2026-12-30 10:00")
    slack.me |= {"team_id": "T2", "team": "Other"}
    slack.users["U1"] = {"team_id": "T2"}
    for command in ("remind", "serve", "doctor"):
        run = await fristbot.run(command, FRISTBOT_PORT="0")
        assert (run.status, "Other (T2)" in run.out + run.error) == (1, True)
    assert posted() == wanted
    assert "Fake (T1)" in (await fristbot.run("workspace")).out
    await fristbot.run("workspace", "--move")
    assert (await fristbot.run("remind")).status == 0
    assert posted() == wanted * 2


async def test_another_workspace_is_also_refused_if_slack_was_away_at_the_start(
    fristbot, slack, sites, posted
):
    await fristbot.run("remind")
    await sites("U1")
    slack.me |= {"team_id": "T2"}
    slack.fail("auth.test", "503")
    run = await fristbot.run("remind", FRISTBOT_TICK_SECONDS="60")
    assert (run.status, "other_workspace" in run.error, posted()) == (1, True, [])


async def test_the_releases_database_knows_its_workspace_by_its_channels(
    fristbot, slack, database_url
):
    await dumps.load(database_url, SCHEMA_0001.folder / "sqlite.sql")
    slack.channels = {"COTHER": {}}
    run = await fristbot.run("remind", FRISTBOT_CHANNEL="COTHER")
    assert (run.status, "workspace --move" in run.error, slack.messages) == (1, True, [])


@pytest.mark.parametrize("name", ["list.csv", "list.json", "list.xlsx", "list.ics"])
async def test_an_empty_register_replaces_no_export_that_has_contracts(
    fristbot, sites, tmp_path, name
):
    await sites("U1")
    empty = {"FRISTBOT_DATABASE_URL": "sqlite:///empty.db"}
    for settings in (empty, empty, {}, {}):  # Night after night.
        assert (await fristbot.run("export", name, **settings)).status == 0
    before = (tmp_path / name).read_bytes()
    refused = await fristbot.run("export", name, **empty)
    assert (refused.status, "--replace" in refused.error) == (1, True)
    assert (tmp_path / name).read_bytes() == before
    assert (await fristbot.run("export", name, "--replace", **empty)).status == 0
    assert (tmp_path / name).read_bytes() != before
