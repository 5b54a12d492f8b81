"""A clock that jumps."""

from datetime import date

import pytest

from bot.slack.transport import SlackTransport
from calculators.answer import Refusal
from reminders import clock
from reminders.health.status import check_health
from reminders.scheduler import Scheduler
from tests.support.helpers import vienna
from tests.support.user import buttons_of

OWNER = ("DU1", "G", "isp-signup", "2027-01-29")
TEAM = ("CTEAM", *OWNER[1:])
pytestmark = pytest.mark.usefixtures("site")


def told(slack, words):
    return [message for message in slack.posted_to("CTEAM") if words in message["text"]]


async def test_after_a_pass_a_year_ahead_every_reminder_comes_on_its_day(
    pass_at, slack, store, travel
):
    assert await pass_at("2026-12-22 10:01") == [OWNER]
    assert await pass_at("2027-12-22 10:02")
    premature = slack.posted_to("U1")[-1]
    travel("2026-12-22 10:03")
    assert (await check_health(store)).clock_fault == (None, date(2027, 12, 22))
    days = ("2026-12-22", "2026-12-30", "2027-01-15", "2027-01-22", "2027-01-29")
    found = [sorted(await pass_at(f"{day} 10:04")) for day in days]
    assert found == [[], [OWNER], [OWNER], [TEAM, OWNER], [TEAM, OWNER]]
    assert [each[2] for each in await pass_at("2027-02-01 10:00")] == ["claim"]
    assert len(told(slack, "clock was wrongly at 22 December 2027")) == 1
    assert ("clock was wrong" in premature["text"], buttons_of(premature)) == (True, [])
    assert told(slack, "digest: 1 open")
    assert (await check_health(store)).clock_fault is None


async def test_what_passed_while_the_clock_was_ahead_is_told(pass_at, slack):
    await pass_at("2027-01-28 10:00")
    await pass_at("2028-01-28 10:00")
    assert OWNER in await pass_at("2027-02-02 10:00")


async def test_a_premature_message_is_not_taken_for_the_real_one(pass_at, persist, slack, travel):
    await pass_at("2027-12-22 10:00")
    await pass_at("2027-01-28 10:00")
    before = len(slack.posted_to("U1"))
    travel("2027-01-29 10:00")
    slack.fail("chat.postMessage", "503", "503")
    await persist()
    assert len(slack.posted_to("U1")) == before + 1


@pytest.mark.parametrize("slack_answers", [True, False])
async def test_a_clock_that_is_behind_undoes_nothing(pass_at, slack, slack_answers):
    assert await pass_at("2027-01-15 10:00") == [OWNER]
    slack.clock_offset = clock.now() - vienna("2026-01-15 10:00")
    slack.fail("auth.test", *["503"] * (not slack_answers))
    with pytest.raises(Refusal, match="clock"):
        await pass_at("2026-01-15 10:00")
    assert await pass_at("2027-01-15 10:05") == []


async def test_a_replica_that_stays_ahead_is_kept_out(pass_at, slack, store, workspace, travel):
    ahead = Scheduler(store, SlackTransport(workspace), 60, 120)
    travel("2027-12-22 10:00")
    await ahead.run_pass()
    await pass_at("2026-12-22 10:01")
    travel("2027-12-22 10:02")
    with pytest.raises(Refusal, match="clock"):
        await ahead.run_pass()
    travel("2026-12-22 10:03")
    await ahead.run_pass()
