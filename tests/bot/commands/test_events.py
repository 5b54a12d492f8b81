"""Renewals, changes of tariff, notices and ends are recorded one after another."""

import pytest

from reminders import register
from tests.support.helpers import exported
from tests.support.user import text_of

MARCH, TODAY = "2026-03-20", "2026-12-21"
LINE = "/contract add X ftth tariff=250 fee=42 fee-year=2025 start=2025-03-15"
CABLE = "/contract add X cable tariff=250+tvm fee=50 fee-year=2026 start=2026-01-15 months=24"
SCHOOL = "/contract add X sorglos fee=1000 fee-year=2025 activated=2022-06-10 months=36"


async def upcoming(store):
    context = store.context()
    found = store.rulebook.deadlines(
        await register.get(store, "X"), context, context.today, context.today.replace(year=2029)
    )
    return {f"{deadline.kind} {deadline.due}" for deadline in found}


async def test_a_renewal_withdraws_the_notice_and_keeps_fee_and_anniversary(store, values):
    await values(TODAY, f"{LINE} notice-given=2026-12-01")
    await values(TODAY, "/contract renew X start=2026-12-20")
    term = await values(TODAY, "/term X")
    assert (term["term_end"], term["notice_by"]) == ("2028-12-19", "2028-11-30")
    assert (await values(TODAY, "/price X"))["fee"] == "42.00"
    found = await upcoming(store)
    assert {"service-fee 2027-03-15", "valuation 2027-04-01", "term-info 2028-10-31"} <= found
    assert not [each for each in found if each.startswith(("promo", "equipment", "valuation-"))]


async def test_a_renewal_ahead_leaves_this_years_increase_open_and_drops_next_years(store, values):
    await values(MARCH, LINE)
    await values(MARCH, "/contract renew X start=2027-03-15 months=12")
    assert (await values(MARCH, "/contract apply X"))["fee"] == "43.47"
    assert (await values(MARCH, "/term X"))["term_end"] == "2028-03-14"
    assert "valuation 2027-04-01" not in await upcoming(store)


@pytest.mark.parametrize(
    ("event", "fee"),
    [("renew X start=2026-03-25", "42.00"), ("tariff X 500 on=2026-03-25", "49.00")],
)
async def test_an_increase_that_has_not_begun_gives_way_and_says_so(on, values, event, fee):
    await values(MARCH, LINE)
    await values(MARCH, "/contract apply X")
    assert "no longer applies" in (await on(MARCH, f"/contract {event}"))["notes"][0]
    assert (await values(MARCH, "/price X on=2026-05-01"))["fee"] == fee


async def test_a_skip_that_gives_way_leaves_no_rate_behind(values):
    await values(
        "2025-12-01", "/contract add X ftth tariff=250 fee=42 fee-year=2025 start=2024-03-15"
    )
    await values("2025-12-01", "/contract skip X year=2026")
    await values("2025-12-01", "/contract tariff X tariff=500 on=2025-12-15")
    assert (await values(MARCH, "/contract apply X"))["fee"] == "50.72"


async def test_an_increase_can_be_put_before_a_later_change_of_tariff(values):
    await values(MARCH, LINE)
    await values(MARCH, "/contract tariff X tariff=500 on=2026-10-01")
    await values(MARCH, "/contract apply X")
    days = ("2026-03-31", "2026-09-30", "2026-10-01")
    prices = [await values(TODAY, f"/price X on={day}") for day in days]
    assert [(each["fee"], each["monthly"]) for each in prices] == [
        ("42.00", "42.00"),
        ("43.47", "42.00"),
        ("49.00", "49.00"),
    ]


async def test_an_edit_corrects_the_latest_change_and_no_earlier_one(on, values):
    await values(MARCH, LINE)
    await values(TODAY, "/contract renew X start=2026-12-01 tariff=500")
    await values(TODAY, "/contract edit X fee=47 start=2026-12-02")
    assert (await values(TODAY, "/price X on=2026-11-30"))["fee"] == "42.00"
    assert (await values(TODAY, "/price X"))["fee"] == "47.00"
    assert "2 December 2026 · Renewed" in text_of(await on(TODAY, "/contract X"))


@pytest.mark.parametrize(
    ("first", "command", "cause"),
    [
        (LINE, "renew X start=2025-01-01", "/contract edit"),
        (LINE, "renew X start=2025-03-15", "recorded already"),
        (f"{LINE} ended=2026-06-30", "renew X start=2026-12-01", "last day is 30 June 2026"),
        (LINE, "tariff X tariff=500 on=2025-03-14", "begins on 15 March 2025"),
        (LINE, "tariff X tariff=250 on=2026-12-01", "the tariff already"),
        (LINE, "notice X given=2025-03-01", "begins on 15 March 2025"),
        (LINE, "notice X 31.3.2027", "not the day that it is given for"),
        (LINE, "close X ended=2025-03-01", "begins on 15 March 2025"),
        (LINE, "equipment X missing=yes", "has not ended"),
        (f"{LINE} ended=2026-12-15", "equipment X missing=yes", "until 29 December 2026"),
        (CABLE, "tariff X tariff=150 on=2027-01-01", "possible from 15 January 2028"),
        (CABLE, "renew X start=2027-01-01 tariff=150", "possible from 15 January 2028"),
        (SCHOOL, "tariff X tariff=250 on=2027-01-01", "does not apply to Sorglospaket"),
        (SCHOOL, "close X ended=2026-12-31 cause=none", "does not apply to Sorglospaket"),
        (SCHOOL, "renew X start=2026-12-01 months=24", "options are 36, 60"),
        ("/contract add X gresten units=6 connected=2026-10-01", "site X missed=wiring", "1 April"),
    ],
)
async def test_bad_input_names_its_cause_and_stores_nothing(
    store, on, values, first, command, cause
):
    await values(TODAY, first)
    before = await exported(store, "json")
    assert cause in (await on(TODAY, f"/contract {command}"))["error"]
    assert await exported(store, "json") == before


async def test_a_cheaper_tariff_is_allowed_with_a_renewal_after_the_term(values):
    await values(TODAY, CABLE)
    assert (await values(TODAY, "/contract renew X start=2028-01-15 tariff=150"))["fee"] == "35.00"


async def test_a_notice_from_before_the_current_term_does_not_end_it(store, values):
    await values(TODAY, f"{LINE} notice-given=2024-12-01")
    assert "notice 2027-02-28" in await upcoming(store)


async def test_only_in_slack_is_a_second_notice_asked_back(on, values):
    await values(TODAY, f"{LINE} notice-given=2026-12-01")
    second = "/contract notice X given=2027-03-01"
    assert "would replace it" in (await on(TODAY, second, who="U1"))["error"]
    assert (await values(TODAY, second))["last_day"] == "2027-04-30"


async def test_an_end_before_a_renewal_that_lies_ahead_drops_it(on, values):
    await values(TODAY, LINE)
    await values(TODAY, "/contract renew X start=2027-03-15")
    assert "undo it" in (await on(TODAY, "/contract notice X today"))["error"]
    await values(TODAY, "/contract close X ended=2026-12-20 cause=death")
    assert (await values(TODAY, "/term X"))["term_end"] == "2027-03-14"


async def test_a_new_booking_freezes_the_adjusted_fee_and_keeps_the_years_between(store, values):
    await values(MARCH, f"{SCHOOL} ended=2025-06-30")
    await values(TODAY, "/contract renew X start=2026-12-10 months=60")
    assert (await values(TODAY, "/contract apply X year=2026"))["fee"] == "1040.00"
    assert (await values(TODAY, "/term X"))["term_end"] == "2031-12-31"
    assert (await values(TODAY, "/price X"))["monthly"] == "1040.00"
    assert await upcoming(store) == set()


async def test_the_card_leads_with_what_people_ask(on, values):
    await values(MARCH, LINE)
    await values(MARCH, "/contract apply X")
    card = await on(TODAY, "/contract X")
    assert [step["text"] for step in card["steps"]] == [
        "Monthly fee today: € 43.47 incl. VAT",
        "Bound until 14 March 2027",
        "Next cut-off: notice by 28 February 2027, to 31 March 2027",
        "Nothing is waiting to be invoiced",
    ]
    assert card["entries"][0][1:4] == [
        "15 March 2025 · Start, Tariff: gigakraft 250",
        "15 March 2025 · First known fee: € 42.00",
        "1 April 2026 · Index adjustment 2026: monthly fee € 42.00 → € 43.47",
    ]


async def test_a_site_without_its_dates_says_which_deadlines_are_missing(on):
    notes = (await on(TODAY, "/contract add X gresten units=6"))["notes"]
    assert "no deadline for wiring or ISP contracts" in text_of(notes)
