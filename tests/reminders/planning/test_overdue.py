from datetime import date, timedelta

from reminders.register import records
from tests.support.helpers import import_files, reminders_in
from tests.support.user import text_of

SITE = "/contract add G gresten units=6 connected=2026-01-29 wired=2026-03-02"


async def days_of(pass_at, first, days, kind):
    every = (date.fromisoformat(first) + timedelta(n) for n in range(days))
    posted = {str(day): await pass_at(f"{day} 09:00") for day in every}
    found = {
        day: sorted(to for to, _ref, k, _due in each if k == kind) for day, each in posted.items()
    }
    return {day: recipients for day, recipients in found.items() if recipients}


async def test_a_claim_is_told_every_fortnight_until_it_is_invoiced(pass_at, do):
    await do(SITE)
    assert await days_of(pass_at, "2027-01-29", 20, "claim") == {
        "2027-02-01": ["DU1"],
        "2027-02-15": ["CTEAM", "DU1"],
    }
    await do("/contract invoiced G")
    assert await days_of(pass_at, "2027-02-28", 3, "claim") == {}
    await do("/contract undo G")
    assert await days_of(pass_at, "2027-03-03", 1, "claim") == {"2027-03-03": ["CTEAM", "DU1"]}


async def test_a_limit_that_extends_is_open_and_told_on_its_last_day(pass_at, do, slack):
    await do("/contract add G gresten units=6 connected=2026-01-30 wired=2026-03-02")
    assert await days_of(pass_at, "2027-01-29", 4, "isp-signup") == {
        "2027-01-29": ["CTEAM", "DU1"],
        "2027-02-01": ["CTEAM", "DU1"],
    }
    assert "extended, ends today" in slack.posted_to("U1")[-1]["text"]
    assert (await do("/deadlines 0"))["values"] == {"count": 1}


async def test_the_last_reminder_of_an_increase_comes_while_it_can_be_announced(
    pass_at, do, travel
):
    travel("2026-11-27 08:30")
    await do("/contract add C cable fee=50 fee-year=2025 start=2024-06-01")
    assert list(await days_of(pass_at, "2026-11-27", 35, "valuation-lapse")) == [
        "2026-11-27",
        "2026-11-30",
    ]


async def test_a_snooze_does_not_pass_the_last_day_to_tell_the_customer(do, travel):
    travel("2026-11-27 10:00")
    await do("/contract add C cable fee=50 fee-year=2025 start=2024-06-01")
    assert (await do("/deadlines snooze C valuation-lapse days=20"))["values"][
        "snoozed_until"
    ] == "2026-11-30"


async def test_old_contracts_make_one_summary_and_share_their_later_reminders(
    store, pass_at, slack, travel
):
    travel("2026-12-22 10:00")
    rows = (f"G-{n},gresten,U1,6,2024-03-{n + 1:02}" for n in range(20))
    await import_files(store, "\n".join(["ref,family,owner,units,connected", *rows]))
    assert await pass_at("2026-12-22 10:01") == []
    [summary] = slack.messages
    assert (summary["channel"], "40 matters are overdue" in summary["text"]) == ("CTEAM", True)
    assert list(await days_of(pass_at, "2026-12-23", 20, "claim")) == ["2027-01-05"]
    assert len(slack.posted_to("U1")) == 1


async def test_settling_an_old_claim_before_its_post_wakes_no_old_deadline(
    store, do, scheduler, slack
):
    await do("/contract add G gresten units=6 connected=2024-01-29")
    await do("/deadlines")  # Plans, but posts nothing.
    await do("/contract waive G")
    await scheduler.run_pass()
    assert reminders_in(slack.messages) == []


async def test_what_is_overdue_leads_the_digest_and_home_until_it_is_done(
    do, scheduler, slack, user
):
    await do("/contract add C cable fee=50 start=2026-01-01 ended=2026-10-31")
    await scheduler.run_pass()
    assert (
        slack.messages[0]["text"].splitlines()[1].startswith("Overdue: 1 · • <@U1>: C · Equipment")
    )
    home = await user.open_home()
    heading = next(b for b in home["blocks"] if b["type"] == "header")
    assert heading["text"]["text"] == "Overdue: 1 · € 165.00"
    await user.press(home, "Open")
    await user.press(user.view, "Done")
    assert "Overdue" not in text_of(await user.open_home())


async def test_old_refunds_make_one_summary_and_nothing_when_planned_anew(
    store, pass_at, slack, travel
):
    travel("2026-12-22 10:00")
    rows = (f"G-{n},gresten,U1,6,yes,2026-10-01,2026-10-05" for n in range(5))
    await import_files(store, "\n".join(["ref,family,owner,units,consumer,accepted,ended", *rows]))
    await pass_at("2026-12-22 10:01")
    async with store.database.write() as connection:
        await connection.execute(records.replanning(in_bulk=True))
    await pass_at("2026-12-23 10:01")
    [summary] = slack.messages
    assert "5 matters are overdue" in summary["text"]


async def test_a_planned_return_that_is_late_is_claimed_on_its_day(pass_at, do):
    await do("/contract add C cable fee=50 start=2026-01-01 ended=2026-10-31 returned=2027-01-12")
    assert await days_of(pass_at, "2027-01-11", 2, "claim") == {"2027-01-12": ["DU1"]}
