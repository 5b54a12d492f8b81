"""Replicas whose terms or versions differ."""

from dataclasses import replace

import pytest

from bot.slack.transport import SlackTransport
from calculators.answer import Refusal
from calculators.rulebook import Rulebook
from reminders.health.status import check_health
from reminders.planning import rules
from reminders.scheduler import Scheduler
from reminders.storage.store import Store

pytestmark = pytest.mark.usefixtures("site")


@pytest.fixture
def other(store, workspace):
    rulebook = Rulebook(replace(store.rulebook.terms, fingerprint="other"))
    theirs = Store(store.database, rulebook, store.remind_at)
    return Scheduler(theirs, SlackTransport(workspace), 60, 120)


async def test_the_later_kind_waits_and_is_reported(scheduler, other, store, slack, travel):
    for minute in (1, 20):
        travel(f"2026-12-22 10:{minute:02}")
        await scheduler.run_pass()
        with pytest.raises(Refusal, match="other terms"):
            await other.run_pass()
    await scheduler.run_pass()
    assert (await check_health(store)).version_mismatch.goes_on
    assert "different terms" in slack.posted_to("CTEAM")[-1]["text"]


async def test_a_later_version_waits_and_is_reported(scheduler, store, workspace, monkeypatch):
    await scheduler.run_pass()
    monkeypatch.setattr(rules, "_program_hash", lambda: "next-release")
    with pytest.raises(Refusal, match="another version"):
        await Scheduler(store, SlackTransport(workspace), 60, 120).run_pass()
    found = await check_health(store)
    assert (found.has_other_terms, found.version_mismatch.goes_on) == (False, True)


async def test_a_replica_takes_over_when_the_other_has_ended_or_died(
    scheduler, other, store, travel
):
    await scheduler.run_once(0)
    await other.run_pass()
    found = await check_health(store)
    assert (found.has_other_terms, found.version_mismatch) == (True, None)
    travel("2026-12-22 10:05")
    await scheduler.run_pass()
    found = await check_health(store)
    assert (found.has_other_terms, found.version_mismatch.goes_on) == (False, False)
