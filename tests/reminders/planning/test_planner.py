"""In which order contracts are planned."""

import pytest

from reminders.planning import planner
from tests.support.helpers import import_files, many_contracts


@pytest.mark.parametrize("entered", ["before", "after"])
async def test_an_urgent_reminder_overtakes_an_import_that_is_still_bundled(
    store, do, slack, pass_at, travel, monkeypatch, entered
):
    monkeypatch.setattr(planner, "CHUNK", 10)
    monkeypatch.setattr(planner, "BREAK_SECONDS", 0.03)
    adding = "/contract add G gresten units=12 connected=2026-01-29 wired=2026-03-02 owner=U9"
    if entered == "before":
        await do(adding)
        await pass_at("2026-12-22 10:00")
    travel("2026-12-30 10:00")
    await import_files(store, many_contracts(300))
    if entered == "after":
        await do(adding)
    behind, post = [], slack.chat_postMessage
    monkeypatch.setattr(planner, "next_due", counted(planner.next_due, behind))
    slack.chat_postMessage = lambda channel, **message: post(channel, chunks=len(behind), **message)
    await pass_at("2026-12-30 10:01")
    assert slack.posted_to("U9")[-1]["chunks"] < len(behind) - 1
    assert [len(slack.posted_to(owner)) for owner in ("U1", "U2", "U3")] == [1, 1, 1]


def counted(function, calls):
    def count(*arguments):
        calls.append(arguments)
        return function(*arguments)

    return count
