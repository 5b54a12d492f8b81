"""The month's list of changes: what it says, and how the team channel gets it."""

import asyncio
from datetime import date

import pytest

from bot.commands.dispatch import dispatch
from bot.operations.base.request import Request
from bot.slack.transport import SlackTransport
from calculators.base.periods import Period
from reminders import planning
from reminders.planning import invoicing
from reminders.scheduler import Scheduler
from reminders.storage.database import Actor
from reminders.storage.team import Team
from tests.support.helpers import import_files, many_contracts, rows_of
from tests.support.user import text_of

CABLE = "/contract add C cable Huber fee=30 fee-year=2026 start=2016-09-01 customer-no=4711"


@pytest.fixture
def listed(store):
    """Give each change of a month as "ref kind charge first old new", and mark the late ones."""

    async def listed(month):
        content = await planning.change_list(store, Period.from_iso(month))
        return [
            " ".join(map(str, (billed.ref, c.kind, c.lines[0].kind, c.first, *c.amounts)))
            + (f" until {c.until}" if c.until else "")
            + " late" * is_late
            for billed, c, is_late in content.changes
        ]

    return listed


@pytest.fixture
async def cable(do, travel):
    travel("2026-10-20 10:00")
    await do(CABLE)
    travel("2026-12-21 10:00")


@pytest.fixture
def lists(slack):
    return lambda: [m for m in slack.posted_to("CTEAM") if "for invoicing" in m["text"]]


async def test_a_line_from_its_part_month_to_its_end(do, listed):
    await do("/contract add F ftth tariff=gigakraft250 fee=31 start=2027-01-22 months=24")
    await do("/contract close F 2027-07-10")
    found = {month: await listed(f"2027-{month:02}") for month in range(1, 10)}
    assert found[1][:2] == [
        "F new fee 2027-01-22 None 10.00",
        "F new free-months 2027-01-22 None -10.00",
    ]
    assert [line.split()[1:3] for line in found[1][2:]] == [["one-off", "service-fee"]]
    assert found[2] == [
        "F changed fee 2027-02-01 10.00 31.00",
        "F changed free-months 2027-02-01 -10.00 -31.00",
    ]
    assert found[4] == ["F changed free-months 2027-04-01 -31.00 -21.70"]
    assert found[5] == ["F ended free-months 2027-04-01 -21.70 None"]
    assert found[7][0] == "F changed fee 2027-07-01 31.00 10.00"
    assert found[8][0] == "F ended fee 2027-07-01 10.00 None"
    assert found[3] == found[6] == found[9] == []


async def test_a_quarterly_fee_is_a_change_only_when_it_differs(do, listed, travel):
    travel("2026-01-10 10:00")
    await do("/contract add S sorglos fee=100 months=36 activated=2026-04-01 billing=quarterly")
    await do("/contract edit S closed=2026-12-31")
    months = [str(Period(2026, 3).shifted(step)) for step in range(14)]
    found = {month: lines for month in months if (lines := await listed(month))}
    assert found == {
        "2026-04": ["S new fee 2026-04-01 None 300.00"],
        "2027-01": ["S ended fee 2026-10-01 300.00 None"],
    }


async def test_what_is_entered_after_a_list_is_on_the_next_and_no_later_one(
    cable, do, listed, travel
):
    await do("/contract book C 5 Dose")
    await do("/contract book C -7 Kulanz 2024-05-02")
    await do("/contract book C 9 Kabel 2027-01-15")
    await do("/contract add N cable fee=30 start=2026-10-01")
    travel("2027-01-04 07:00")
    found = await listed("2027-01")
    assert [line for line in found if "service-fee" not in line] == [
        "C one-off booked 2024-05-02 None -7.00 late",
        "C one-off booked 2026-12-21 None 5.00 late",
        "C one-off booked 2027-01-15 None 9.00",
        "N new fee 2026-10-01 None 30.00 until 2026-12-31 late",
    ]
    travel("2027-02-01 08:00")
    assert await listed("2027-02") == []
    assert not any(line.startswith("N") and "late" in line for line in await listed("2026-11"))


async def test_a_late_end_a_corrected_fee_and_an_undone_booking(cable, do, listed, travel):
    await do("/contract book C 5 Dose 2027-01-10")
    travel("2027-01-20 10:00")
    await do("/contract undo C confirm=yes")
    await do("/contract edit C fee=31 fee-year=2026")
    assert await listed("2027-02") == [
        "C changed fee 2026-02-01 30.00 31.00 until 2027-01-31 late",
        "C withdrawn booked 2027-01-10 5.00 None late",
    ]
    travel("2027-02-20 10:00")
    await do("/contract close C 2026-12-31")
    assert (await listed("2027-03"))[0] == "C ended fee 2027-01-01 31.00 None until 2027-02-28 late"


async def test_a_claim_ahead_is_marked_and_withdrawn_if_it_does_not_fall_due(do, listed, travel):
    await do("/contract add G gresten units=6 connected=2026-01-15 wired=2026-03-02")
    travel("2027-01-04 08:00")
    assert "only if nothing changes" in text_of(await do("/price changes"))
    [claim] = await listed("2027-01")
    travel("2027-01-05 08:00")
    await do("/contract edit G connected=2026-03-01")
    [withdrawn] = await listed("2027-02")
    *_start, day, _old, amount = claim.split()
    assert withdrawn == f"G withdrawn claim {day} {amount} None late"


async def test_a_register_that_is_taken_over_is_not_listed_as_new(do, listed):
    await do(CABLE)
    await do("/contract add N cable fee=30 start=2026-03-01")
    await do("/contract add D cable fee=30 start=2026-12-01")
    assert [line for line in await listed("2027-01") if "service-fee" not in line] == [
        "D new fee 2026-12-01 None 30.00 late"
    ]


async def test_an_unsure_fee_is_named_and_its_bookings_follow_once_it_is_settled(
    do, listed, travel
):
    await do("/contract add U cable fee=44.85 start=2016-09-01")
    await do("/contract book U 5 Dose")
    answer = await do("/price changes")
    assert (answer["values"]["lines"], answer["values"]["left_out"]) == (0, 1)
    assert answer["notes"][0].startswith("Left out: U. The fee is unsure")
    travel("2027-02-10 10:00")
    await do("/contract fees U today")
    assert await listed("2027-03") == ["U one-off booked 2026-12-21 None 5.00 late"]


async def test_the_spreadsheet_has_what_is_typed_in(cable, do, store):
    await do("/contract book C -12 =1+1")
    reply = await dispatch("/price änderungen 12/2026", Request(store, Actor("U1"), "en"))
    header, row = rows_of(reply.files[0].content)
    day = date(2026, 12, 21)
    assert {title: cell for title, cell in zip(header, row, strict=True) if cell} == {
        **{"Customer number": "4711", "Reference": "C", "Customer": "Huber", "Change": "One-off"},
        **{"Text": "=1+1", "From": day, "To": day, "New amount": -12, "Prices": "incl. VAT"},
        **{"Net": -10, "VAT": -2, "Gross": -12},
    }


@pytest.mark.parametrize("month", ["2027", "1900-01", "bald"])
async def test_only_a_month_can_be_asked_for(ask, month):
    assert not (await ask(f"/price changes month={month}"))["ok"]


def test_settings_without_the_list_open_with_it_off():
    assert Team.model_validate_json('{"steps":{},"channels":{}}').change_list_from is None


async def test_the_list_comes_once_on_the_first_working_day(cable, do, pass_at, lists):
    await pass_at("2026-12-21 10:01")
    assert "Mon 4 January 2027" in (await do("/fristbot change-list yes"))["notes"][0]
    counts = []
    for moment in ("2026-12-22 09:00", "2027-01-01 09:00", "2027-01-04 07:59", "2027-01-04 08:00"):
        await pass_at(moment)
        counts.append(len(lists()))
    await do("/fristbot change-list no")
    await do("/fristbot change-list yes")
    await pass_at("2027-01-04 09:00")
    await do("/fristbot change-list no")
    await pass_at("2027-02-01 09:00")
    assert [*counts, len(lists())] == [0, 0, 0, 1, 1]
    assert lists()[0]["text"].startswith("No changes for invoicing in January 2027")


async def test_two_replicas_post_it_once(cable, do, store, workspace, lists, travel):
    await do("/fristbot change-list yes")
    travel("2027-01-04 08:00")
    replicas = [Scheduler(store, SlackTransport(workspace), 60, 120) for _ in range(2)]
    for _round in range(2):
        await asyncio.gather(*(each.run_pass() for each in replicas))
    assert len(lists()) == 1


async def test_after_downtime_one_list_has_all_and_the_next_repeats_nothing(
    cable, do, pass_at, lists, travel
):
    await do("/fristbot change-list yes")
    await do("/contract book C 5 Dezemberdose")
    await do("/contract book C 6 Jännerdose 2027-01-10")
    travel("2027-02-10 09:00")
    await do("/contract book C 7 Feberdose")
    await pass_at("2027-02-12 09:00")
    await do("/contract book C 8 Nachzügler")
    await pass_at("2027-03-01 09:00")
    february, march = map(text_of, lists())
    assert all(text in february for text in ("3 changes", "Dezemberd", "Jännerd", "Feberd"))
    assert all(text in march for text in ("1 change ", "Nachzügler", "since 12 February"))


async def test_a_clock_that_was_ahead_uses_up_no_list(cable, do, pass_at, lists):
    await do("/fristbot change-list yes")
    await pass_at("2026-12-21 10:01")
    await pass_at("2027-01-20 10:00")
    await pass_at("2026-12-21 10:02")
    before = len(lists())
    await pass_at("2027-01-04 10:00")
    assert len(lists()) == before + 1


async def test_a_shared_channel_gets_no_list(cable, do, pass_at, slack, lists):
    await do("/fristbot change-list yes")
    slack.channels["CTEAM"]["is_ext_shared"] = True
    await pass_at("2027-01-04 10:00")
    assert slack.posted_to("CTEAM") == []
    slack.channels["CTEAM"]["is_ext_shared"] = False
    await pass_at("2027-01-04 10:20")
    assert len(lists()) == 1


async def test_a_long_list_is_one_message_with_a_button(store, do, pass_at, slack, user, lists):
    await import_files(store, many_contracts(120, "Kunde <!channel> " * 20), fees="today")
    await do("/fristbot change-list yes")
    await pass_at("2027-01-04 10:00")
    [post] = lists()
    assert "more" in text_of(post)
    assert "<!channel>" not in text_of(post)
    before = set(slack.files)
    await user.press(post, "Whole list")
    [file] = (slack.files[id_] for id_ in slack.files.keys() - before)
    assert len(rows_of(file["content"])) - 1 == int(post["text"].split()[0]) > 20


async def test_a_reminder_does_not_wait_for_the_list(
    cable, do, scheduler, slack, lists, travel, monkeypatch
):
    async def until(condition):
        async with asyncio.timeout(60):
            while not condition():  # noqa: ASYNC110
                await asyncio.sleep(0.01)

    async def slowly(store, month):
        working.set()
        await may_end.wait()
        return invoicing.ChangeList(month, date(2026, 12, 1))

    working = asyncio.Event()
    may_end = asyncio.Event()
    monkeypatch.setattr(invoicing, "change_list", slowly)
    await do("/fristbot change-list yes")
    travel("2027-01-04 10:00")
    async with scheduler.running():
        try:
            await until(working.is_set)
            await do("/deadlines add C 2027-01-04 Rückruf")
            scheduler.wake()
            await until(lambda: "Rückruf" in text_of(slack.messages))
            assert lists() == []
        finally:
            may_end.set()
    assert len(lists()) == 1
