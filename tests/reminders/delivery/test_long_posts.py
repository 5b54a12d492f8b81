"""What is too long for one message."""

import re

import pytest

from reminders.storage import backups, restoring
from tests.support.helpers import import_files, reminders_in
from tests.support.user import text_of

POST = "chat.postMessage"


@pytest.fixture
def database_url(sqlite_url):
    return sqlite_url


@pytest.fixture
def sites(store, travel):
    async def sites(count, customer="Wohnanlage"):
        travel("2026-12-22 10:00")
        rows = (f"G-{n:02},{customer},U1,gresten,12,2026-01-29,2026-03-02" for n in range(count))
        await import_files(
            store, "\n".join(["ref,customer,owner,family,units,connected,wired", *rows])
        )
        return [("DU1", f"G-{n:02}", "isp-signup", "2027-01-29") for n in range(count)]

    return sites


@pytest.mark.parametrize("limit", [13_000, 4000])
async def test_fifteen_reminders_come_in_order_and_keep_their_buttons(sites, persist, slack, limit):
    slack.longest_blocks = limit
    wanted = await sites(15)
    assert await persist() == wanted
    assert len(slack.messages) > 1


@pytest.mark.parametrize("fault", ["drop", "429", "503"])
async def test_a_fault_between_its_messages_loses_and_repeats_nothing(sites, persist, slack, fault):
    wanted = await sites(15)
    slack.fail(POST, None, fault)
    assert await persist() == wanted


async def test_each_message_follows_its_own_reminders(sites, persist, slack, user):
    await sites(15)
    await persist()
    first, last = (reminders_in([slack.messages[n]]) for n in (0, -1))
    await user.press(slack.messages[-1], "Done")
    assert [reminders_in([slack.messages[n]]) for n in (0, -1)] == [first, last[1:]]


@pytest.mark.parametrize("fault", [None, "drop", "429", "unheard_of"])
async def test_a_handover_note_is_divided_and_no_part_comes_twice(sites, persist, slack, do, fault):
    await sites(60, customer="Größing " * 24)
    await persist()
    await do("/fristbot stand-in U2 2026-12-28 2027-02-05")
    slack.fail(POST, None, fault)
    await persist()
    parts = slack.posted_to("U2")
    named = re.findall(r"G-\d+", text_of([part["blocks"] for part in parts]))
    assert (len(parts) > 1, named) == (True, [f"G-{n:02}" for n in range(60)])


async def test_a_restore_does_not_take_the_first_half_for_the_whole(
    sites, persist, scheduler, slack, database_url, tmp_path
):
    wanted = await sites(15)
    slack.fail("conversations.open", "503")
    await scheduler.run_pass()
    await backups.save_backup(database_url, tmp_path / "backup.db")
    await persist()
    del slack.messages[-1]  # As if the bot had been stopped before it.
    await restoring.restore(
        f"sqlite:///{tmp_path}/backup.db", database_url, [tmp_path], replace=True
    )
    assert await persist() == wanted
