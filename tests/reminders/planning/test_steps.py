from datetime import date, timedelta

import pytest

from tests.support.user import text_of

OWNER = ("DU1", "G", "isp-signup", "2027-01-29")
TEAM = ("CTEAM", *OWNER[1:])
CLAIM = ("DU1", "G", "claim", "2300.00")
pytestmark = pytest.mark.usefixtures("site")


async def test_each_step_falls_once_and_escalates_in_the_last_week(pass_at):
    days = [date(2026, 12, 22) + timedelta(n) for n in range(45)]
    posted = {str(day): sorted(found) for day in days if (found := await pass_at(f"{day} 10:01"))}
    assert posted == {
        "2026-12-22": [OWNER],
        "2026-12-30": [OWNER],
        "2027-01-15": [OWNER],
        "2027-01-22": [TEAM, OWNER],
        "2027-01-28": [TEAM, OWNER],
        "2027-01-29": [TEAM, OWNER],
        "2027-02-01": [CLAIM],
    }


async def test_a_reminder_says_what_is_at_stake_and_what_to_do(pass_at, slack):
    await pass_at("2026-12-22 10:01")
    (message,) = slack.messages
    for part in (
        "G · Hof Nord",
        "29 January 2027 (in 38 days)",
        "0 of 5 ISP contracts",
        "€ 2,300.00 net",
        "Get the missing",
    ):
        assert part in message["text"]
    assert "Pkt. 6" in text_of(message["blocks"])


async def test_a_step_waits_for_its_time_of_day(pass_at):
    await pass_at("2026-12-22 10:01")
    assert await pass_at("2026-12-30 07:59") == []
    assert await pass_at("2026-12-30 08:00") == [OWNER]


async def test_a_step_on_a_day_off_comes_the_working_day_before(pass_at, do):
    await do("/fristbot steps isp-signup 33")  # Sunday, 27 December, after two holidays.
    assert await pass_at("2026-12-23 08:00") == []
    assert await pass_at("2026-12-24 08:00") == [OWNER]


async def test_a_deadline_that_passed_during_downtime_gets_one_message(pass_at, slack, do, travel):
    await pass_at("2026-12-22 10:01")
    travel("2027-02-09 10:00")
    await do("/contract edit G customer=Renamed")
    assert sorted(await pass_at("2027-02-10 10:00")) == [TEAM, CLAIM, OWNER]
    assert "passed before I could remind" in slack.posted_to("U1")[-1]["text"]
    assert await pass_at("2027-02-11 10:00") == []


async def test_a_deadline_that_is_already_past_when_entered_gets_none(pass_at, do, travel):
    await pass_at("2026-12-22 10:01")
    travel("2026-12-29 10:00")
    await do("/contract add OLD gresten units=6 connected=2025-01-10")
    await do("/contract edit G connected=2025-12-28")
    assert {kind for _to, _ref, kind, _due in await pass_at("2026-12-29 10:01")} == {"claim"}


async def test_without_an_owner_every_step_goes_to_the_nearest_channel(pass_at, do, slack):
    slack.channels |= {"CFAMILY": {"name": "glasfaser"}, "COWN": {}}
    await do("/contract edit G owner=")
    assert await pass_at("2026-12-22 10:01") == [TEAM]
    await do("/fristbot channel gresten #glasfaser")
    assert await pass_at("2026-12-30 10:00") == [("CFAMILY", *OWNER[1:])]
    await do("/contract edit G channel=COWN")
    assert await pass_at("2027-01-15 10:00") == [("COWN", *OWNER[1:])]


async def test_an_owner_may_be_an_address_and_reads_their_own_language(pass_at, do, slack):
    slack.users["U5"] = {"profile": {"email": "five@example.org"}, "locale": "de-DE"}
    await do("/contract edit G owner=Five@example.org")
    assert await pass_at("2026-12-22 10:01") == [("DU5", *OWNER[1:])]
    assert any("Bisher 0 von 5" in message["text"] for message in slack.posted_to("U5"))


async def test_done_ends_the_reminders(pass_at, do):
    await do("/deadlines done G")
    assert await pass_at("2027-01-29 10:00") == []


async def test_a_snooze_quiets_the_owner_but_not_the_escalation(pass_at, do):
    await pass_at("2026-12-22 10:01")
    await do("/deadlines snooze G until=2027-01-26")
    assert await pass_at("2027-01-15 10:00") == []
    assert await pass_at("2027-01-22 10:00") == [TEAM]
    assert await pass_at("2027-01-26 10:00") == [OWNER]


async def test_a_snooze_never_goes_past_the_deadline(do, ask, travel):
    assert (await do("/deadlines snooze G days=90"))["values"]["snoozed_until"] == "2027-01-29"
    travel("2027-01-29 09:00")
    assert "no later working day" in (await ask("/deadlines snooze G days=1"))["error"]


async def test_a_stand_in_hears_of_what_falls_in_the_holiday(pass_at, do):
    await do("/fristbot stand-in U2 28.12.2026 8.1.2027")
    assert await pass_at("2026-12-22 10:01") == [OWNER]
    assert await pass_at("2026-12-30 10:00") == [OWNER, ("DU2", *OWNER[1:])]
    assert await pass_at("2027-01-15 10:00") == [OWNER]


async def test_a_familys_own_steps_outrank_the_teams(pass_at, do):
    await pass_at("2026-12-22 10:01")
    await do("/fristbot steps isp-signup off")
    await do("/fristbot steps isp-signup 21 gresten")
    assert await pass_at("2026-12-30 10:00") == []
    assert await pass_at("2027-01-08 10:00") == [OWNER]


async def test_the_teams_own_steps_keep_the_escalation(site, do, pass_at):
    await do("/fristbot steps isp-signup days=60,14")
    await pass_at("2027-01-21 10:00")
    assert [found[0] for found in await pass_at("2027-01-22 10:00")] == ["CTEAM"]


async def test_an_old_snooze_does_not_undo_done(site, do, ask, pass_at):
    await do("/deadlines done G isp-signup")
    refused = await ask("/deadlines snooze G kind=isp-signup due=2027-01-29 days=3")
    assert (refused["ok"], "is done" in str(refused)) == (False, True)
    assert await pass_at("2027-01-22 10:00") == []


@pytest.mark.parametrize("days", ["60,14", "45,14", "39,14"])
async def test_other_steps_do_not_repeat_a_reminder(pass_at, do, days):
    assert len(await pass_at("2026-12-22 10:00")) == 1
    await do(f"/fristbot steps isp-signup days={days}")
    assert await pass_at("2026-12-22 10:05") == []
    await do("/fristbot steps isp-signup default")
    await do(f"/fristbot steps isp-signup days={days}")
    assert await pass_at("2027-01-14 10:00") == []
    assert len(await pass_at("2027-01-15 10:00")) == 1


async def test_a_new_step_that_has_fallen_since_the_last_reminder_is_sent(pass_at, do, travel):
    await pass_at("2026-12-22 10:00")
    travel("2026-12-29 09:00")
    await do("/fristbot steps isp-signup days=32")
    assert len(await pass_at("2026-12-29 10:00")) == 1


async def test_another_interval_does_not_repeat_the_reminder_of_a_claim(pass_at, do):
    await do("/contract edit G connected=2025-01-10 wired=2025-02-03")
    await pass_at("2026-12-22 10:00")
    assert len(await pass_at("2027-01-05 10:00")) == 2
    await do("/fristbot steps claim 10")
    assert await pass_at("2027-01-05 10:05") == []
    assert len(await pass_at("2027-01-11 10:00")) == 2
