"""Backups and restores, on both databases."""

import sqlite3
from contextlib import closing

import pytest

from calculators.answer import Refusal
from reminders import register
from reminders.register import feeds
from reminders.storage import backups, restoring, schema
from reminders.storage.database import Actor
from reminders.storage.engines import address_of
from tests.support.helpers import dump, reminders_in


@pytest.fixture
def file(tmp_path):
    return tmp_path / "backup.db"


@pytest.fixture
def back_up(store, database_url, file):
    return lambda: backups.save_backup(database_url, file)


@pytest.fixture
def restore(database_url, file, tmp_path):
    def restore(source=file, replace=True):
        folders = [tmp_path / "kept"]
        return restoring.restore(address_of(source), database_url, folders, replace=replace)

    return restore


async def test_a_backup_remembers_what_was_erased(store, portfolio, do, back_up, restore):
    await do("/contract erase G-101 confirm=yes")
    await back_up()
    await do("/contract erase G-102 confirm=yes")
    await restore()
    assert await register.erased_among(store, ["g-101", "g-102"]) == {"g-101"}


async def test_there_and_back_loses_nothing(store, portfolio, scheduler, do, back_up, restore):
    await do("/fristbot steps notice 5")
    await do("/deadlines done G-102 wiring")
    await scheduler.run_pass()
    tables = [t for t in schema.metadata.sorted_tables if t not in (schema.state, schema.replicas)]
    before = await dump(store.database, *tables)
    assert await back_up() == 5
    await do("/contract erase G-101 confirm=yes")
    with pytest.raises(Refusal, match="holds contracts"):
        await restore(replace=False)
    await restore()
    assert await dump(store.database, *tables) == before
    assert ["Notice cut-off", "all", "5"] in (await do("/fristbot settings"))["table"]
    await do("/contract edit G-101 units=7")  # New rows get ids of their own.


async def test_a_restore_can_be_taken_back(store, site, do, back_up, restore):
    await back_up()
    await do("/contract add NEW ftth fee=40 start=2026-01-01")
    first = await restore()
    assert await register.get(store, "NEW") is None
    second = await restore(first.kept)
    assert await register.get(store, "NEW")
    assert first.kept != second.kept


async def test_an_empty_source_replaces_no_register(store, back_up, restore, do):
    await back_up()
    await do("/contract add NEW ftth fee=40 start=2026-01-01")
    with pytest.raises(Refusal, match="no contract"):
        await restore()
    assert await register.count(store) == 1


async def test_a_restore_repeats_nothing_that_was_posted_after_the_backup(
    site, do, pass_at, back_up, restore
):
    await do("/contract add H gresten units=6 connected=2026-06-30 wired=2026-07-01")
    await back_up()
    assert [found[1] for found in await pass_at("2026-12-30 10:00")] == ["G"]
    await restore()
    assert [found[1] for found in await pass_at("2027-01-05 10:00")] == ["H"]
    assert "sent to U1" in str(await do("/contract history G"))


async def test_a_message_from_after_the_backup_is_revised_as_a_whole(
    site, do, pass_at, slack, back_up, restore
):
    await do("/contract add H gresten units=6 connected=2026-01-29 wired=2026-07-01")
    await back_up()
    await pass_at("2026-12-30 10:00")
    await restore()
    await pass_at("2026-12-30 11:00")
    await do("/deadlines done G isp-signup")
    await pass_at("2026-12-30 11:01")
    assert [found[1] for found in reminders_in(slack.posted_to("U1"))] == ["H"]


@pytest.mark.parametrize("code", ["user_disabled", "unheard_of"])
async def test_a_restore_repeats_nothing_rerouted(site, slack, persist, back_up, restore, code):
    slack.refusing["DU1"] = code
    await back_up()
    assert [found[0] for found in await persist()] == ["CTEAM"]
    await restore()
    assert [found[0] for found in await persist()] == ["CTEAM"]


async def test_a_feed_that_was_revoked_or_replaced_stays_so(store, site, back_up, restore):
    def issue(person):
        return feeds.issue_feed(store, feeds.Feed(person, everyone=True), Actor(person))

    secrets = [await issue(person) for person in ("U1", "U2", "U3")]
    await back_up()
    await feeds.revoke_feed(store, "U1", Actor("U1"))
    await issue("U2")
    await restore()
    assert [bool(await feeds.find_feed(store, each)) for each in secrets] == [False, False, True]


async def test_a_backup_is_one_private_file(site, back_up, file):
    await back_up()
    with closing(sqlite3.connect(file)) as backup:
        assert backup.execute("SELECT ref FROM contracts").fetchall() == [("G",)]
        assert [each.name for each in file.parent.glob("backup*")] == ["backup.db"]
    assert file.stat().st_mode & 0o077 == 0
