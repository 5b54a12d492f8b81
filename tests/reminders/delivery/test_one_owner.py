"""One person is one owner, whether a contract names her by id or by address."""

import pytest

from tests.support.helpers import import_files, reminders_in

ROWS = """ref,family,owner,units,connected
A,gresten,U2,6,2026-01-20
B,gresten,anna@example.at,6,2026-01-20
C,gresten,U3,6,2026-01-20"""


@pytest.fixture(autouse=True)
async def anna(store, slack, scheduler):
    slack.users["U2"] = {"profile": {"email": "anna@example.at"}}
    await import_files(store, ROWS)
    await scheduler.run_once(0)


def test_an_owner_with_two_names_gets_one_message(slack):
    [message] = (m for m in slack.messages if m["channel"] == "DU2")
    assert {ref for _to, ref, *_rest in reminders_in([message])} == {"A", "B"}


async def test_an_owner_with_two_names_has_one_total(do):
    _header, *rows = (await do("/surcharge portfolio"))["table"]
    assert [row[:2] for row in rows] == [["U2", "2"], ["U3", "1"]]


async def test_a_list_that_names_her_otherwise_changes_nothing(store):
    report = await import_files(store, "ref,owner\nA,anna@example.at\nB,U2")
    assert report.unchanged == 2
