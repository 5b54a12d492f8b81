"""Each kind of charge, from a contract that is entered by commands. It is 21 December 2026."""

from datetime import date
from decimal import Decimal

import pytest

from calculators.answer import Refusal
from calculators.contracts.charges import OneOffBooked, UnsureFee
from calculators.rulebook import Rulebook, load_terms
from reminders import register
from tests.support.helpers import ROOT

CABLE = "cable fee=31 fee-year=2026 start=2020-05-10 months=0"
SORGLOS = "sorglos fee=100 activated=2026-05-12 months=36"
SHORT_SITE = "gresten units=6 connected=2025-01-10 wired=2025-02-01"


@pytest.fixture(scope="module")
def rulebook():
    return Rulebook(load_terms(ROOT / "docs/examples/own-terms"))


@pytest.fixture
def enter(do):
    async def enter(facts, *commands):
        await do(f"/contract add K {facts}")
        for topic, _space, words in (command.partition(" ") for command in commands):
            await do(f"/contract {topic} K {words}")

    return enter


@pytest.fixture
def charges(store):
    async def charges(first, last, change=lambda contract: contract):
        contract = change(await register.get(store, "K"))
        family = store.rulebook.family(contract.family)
        return family.charges(contract, store.context(), *map(date.fromisoformat, (first, last)))

    return charges


def in_short(lines):
    return [f"{line.kind} {line.first} {line.last:%m-%d} {line.amount}" for line in lines]


CASES = {
    "a part month at the start, with the service fee": (
        ["cable fee=31 start=2026-07-22 months=0"],
        "2026-06-01 2026-08-31",
        "fee 2026-07-22 07-31 10.00; service-fee 2026-07-22 07-22 27.00; "
        "fee 2026-08-01 08-31 31.00",
    ),
    "a part month at the end": (
        [f"{CABLE} ended=2026-11-10"],
        "2026-10-01 2027-06-30",
        "fee 2026-10-01 10-31 31.00; fee 2026-11-01 11-10 10.33",
    ),
    "a part month is rounded once, a half up": (
        ["cable fee=29.97 fee-year=2026 start=2020-05-10 months=0 ended=2026-11-05"],
        "2026-11-01 2026-11-30",
        "fee 2026-11-01 11-05 5.00",
    ),
    "a new fee in mid-month": (
        [CABLE, "tariff tariff=150 fee=62 on=2026-10-11"],
        "2026-10-01 2026-11-30",
        "fee 2026-10-01 10-10 10.00; fee 2026-10-11 10-31 42.00; fee 2026-11-01 11-30 62.00",
    ),
    "a line belongs to its first day": (
        [CABLE, "tariff tariff=150 fee=62 on=2026-10-11"],
        "2026-10-02 2026-10-11",
        "fee 2026-10-11 10-31 42.00",
    ),
    "an increase from the day on which it is applied": (
        ["cable fee=100 fee-year=2025 start=2025-02-01 months=0", "apply year=2026 on=2026-05-01"],
        "2026-04-01 2026-05-31",
        "fee 2026-04-01 04-30 100.00; fee 2026-05-01 05-31 103.51",
    ),
    "no increase that is skipped": (
        ["cable fee=100 fee-year=2025 start=2025-02-01 months=0", "skip year=2026"],
        "2026-05-01 2026-05-31",
        "fee 2026-05-01 05-31 100.00",
    ),
    "February of a leap year has 29 days": (
        ["cable fee=29 fee-year=2026 start=2020-05-10 months=0 ended=2028-02-10"],
        "2028-02-01 2028-03-31",
        "fee 2028-02-01 02-10 10.00",
    ),
    "a start on 29 February": (
        ["cable fee=29 fee-year=2024 start=2024-02-29 months=0"],
        "2024-02-01 2024-02-29",
        "fee 2024-02-29 02-29 1.00; service-fee 2024-02-29 02-29 27.00",
    ),
    "its anniversary in a common year": (
        ["cable fee=29 fee-year=2024 start=2024-02-29 months=0"],
        "2025-02-02 2025-02-28",
        "service-fee 2025-02-28 02-28 27.00",
    ),
    "its anniversary in a leap year": (
        ["cable fee=29 fee-year=2024 start=2024-02-29 months=0"],
        "2028-02-02 2028-02-29",
        "service-fee 2028-02-29 02-29 27.00",
    ),
    "three free months": (
        ["ftth fee=31 start=2026-07-22 months=24"],
        "2026-09-01 2026-11-30",
        "fee 2026-09-01 09-30 31.00; free-months 2026-09-01 09-30 -31.00; "
        "fee 2026-10-01 10-31 31.00; free-months 2026-10-01 10-21 -21.00; "
        "fee 2026-11-01 11-30 31.00",
    ),
    "free months from a 31st end with a shorter month": (
        ["ftth fee=30 start=2026-08-31 months=24"],
        "2026-11-01 2026-12-31",
        "fee 2026-11-01 11-30 30.00; free-months 2026-11-01 11-30 -30.00; "
        "fee 2026-12-01 12-31 30.00",
    ),
    "free months end with the contract": (
        ["ftth fee=31 start=2026-07-22 months=24 ended=2026-08-05"],
        "2026-08-01 2026-12-31",
        "fee 2026-08-01 08-05 5.00; free-months 2026-08-01 08-05 -5.00",
    ),
    "a renewal has no free months, and keeps the anniversary": (
        ["ftth fee=30 fee-year=2026 start=2024-10-15 months=24", "renew start=2026-11-01"],
        "2026-10-01 2026-11-30",
        "fee 2026-10-01 10-31 30.00; service-fee 2026-10-15 10-15 29.99; "
        "fee 2026-11-01 11-30 30.00",
    ),
    "a notice ends the fee before the next anniversary": (
        [CABLE, "notice given=2026-12-10"],
        "2027-01-01 2027-12-31",
        "fee 2027-01-01 01-31 31.00",
    ),
    "a notice that is withdrawn ends nothing": (
        [CABLE, "notice given=2026-12-10", "notice withdraw=yes"],
        "2027-02-01 2027-02-28",
        "fee 2027-02-01 02-28 31.00",
    ),
    "an anniversary on the last day is reached": (
        [f"{CABLE} ended=2026-05-10"],
        "2026-05-02 2026-05-31",
        "service-fee 2026-05-10 05-10 27.00",
    ),
    "an anniversary on the day after is not": (
        [f"{CABLE} ended=2026-05-09"],
        "2026-05-02 2026-05-31",
        "",
    ),
    "a connection on the day of acceptance": (
        ["gresten units=6 accepted=2026-11-02"],
        "2026-01-01 2026-12-31",
        "connection 2026-11-02 11-02 500.00",
    ),
    "none if a consumer withdraws in time": (
        ["gresten units=6 consumer=yes accepted=2026-11-02 ended=2026-11-16"],
        "2026-01-01 2026-12-31",
        "",
    ),
    "but one if that is too late": (
        ["gresten units=6 consumer=yes accepted=2026-11-02 ended=2026-11-17"],
        "2026-01-01 2026-12-31",
        "connection 2026-11-02 11-02 500.00",
    ),
    "or if the customer is a business": (
        ["gresten units=6 consumer=no accepted=2026-11-02 ended=2026-11-03"],
        "2026-01-01 2026-12-31",
        "connection 2026-11-02 11-02 500.00",
    ),
    "a claim stays once it is invoiced": (
        [SHORT_SITE, "invoiced"],
        "2026-01-01 2026-12-31",
        "claim 2026-01-13 01-13 1400.00",
    ),
    "a claim less what is waived": (
        [SHORT_SITE, "invoiced amount=1000", "waive amount=150"],
        "2026-01-01 2026-12-31",
        "claim 2026-01-13 01-13 1250.00",
    ),
    "no claim that is waived": ([SHORT_SITE, "waive"], "2026-01-01 2026-12-31", ""),
    "a Sorglospaket is quarterly unless it says otherwise": (
        [SORGLOS],
        "2026-01-01 2026-07-01",
        "fee 2026-04-01 06-30 300.00; fee 2026-07-01 09-30 300.00",
    ),
    "a quarter belongs to its first month": ([SORGLOS], "2026-08-01 2026-09-30", ""),
    "a monthly Sorglospaket": (
        [f"{SORGLOS} billing=monthly"],
        "2026-01-01 2026-07-31",
        "fee 2026-06-01 06-30 100.00; fee 2026-07-01 07-31 100.00",
    ),
    "a yearly Sorglospaket": (
        [f"{SORGLOS} billing=yearly"],
        "2025-01-01 2027-01-31",
        "fee 2026-01-01 12-31 1200.00; fee 2027-01-01 12-31 1200.00",
    ),
    "one that takes effect in the next quarter": (
        ["sorglos fee=100 activated=2026-06-30 months=36"],
        "2026-01-01 2026-07-31",
        "fee 2026-07-01 09-30 300.00",
    ),
    "a closed Sorglospaket": (
        [SORGLOS, "close ended=2026-11-15"],
        "2026-10-01 2027-12-31",
        "fee 2026-10-01 11-15 150.00",
    ),
    "the base contract's fee runs on after the add-on": (
        ["sorglos fee=100 activated=2022-12-12 months=36 ended=2025-12-31"],
        "2026-10-01 2026-12-31",
        "fee 2026-10-01 12-31 300.00",
    ),
    "a new booking keeps the earlier periods, and sums its months' fees": (
        ["sorglos fee=100 activated=2023-05-12 months=36", "renew start=2026-11-01 fee=130"],
        "2026-07-01 2027-01-31",
        "fee 2026-07-01 09-30 300.00; fee 2026-10-01 12-31 360.00; fee 2027-01-01 03-31 390.00",
    ),
    "an own provider's list price and service fee": (
        ["beispielnetz tariff=300 start=2026-11-16"],
        "2026-11-01 2026-12-31",
        "fee 2026-11-16 11-30 19.95; service-fee 2026-11-16 11-16 24.00; "
        "fee 2026-12-01 12-31 39.90",
    ),
    "an own contract that renews itself": (
        ["firmenlink fee=120 start=2024-07-15 consumer=no", "notice given=2026-12-01"],
        "2027-07-01 2027-12-31",
        "fee 2027-07-01 07-14 54.19",
    ),
    "an own indexed service fee": (
        ["talnetz fee=50 fee-year=2025 start=2025-06-01", "apply year=2026 on=2026-01-01"],
        "2026-06-01 2026-06-30",
        "fee 2026-06-01 06-30 52.00; service-fee 2026-06-01 06-01 31.20",
    ),
    "an own price plan": (
        ["almfaser units=6 accepted=2026-11-02"],
        "2026-11-01 2026-11-30",
        "connection 2026-11-02 11-02 700.00",
    ),
}


@pytest.mark.parametrize(("story", "span", "expected"), CASES.values(), ids=CASES)
async def test_the_lines_of_a_span(enter, charges, story, span, expected):
    await enter(*story)
    lines = await charges(*span.split())
    assert "; ".join(in_short(lines)) == expected
    assert all(line.clause for line in lines)


async def test_remaining_fees_are_a_claim_on_the_day_after_the_end(enter, charges, do):
    await enter("ftth fee=40 start=2026-01-01 months=24", "close ended=2026-11-30 cause=none")
    due = (await do("/surcharge due K"))["values"]["due"]
    assert Decimal(due) > 0
    assert in_short(await charges("2026-12-01", "2027-12-31")) == [f"claim 2026-12-01 12-01 {due}"]


async def test_a_claim_that_lies_ahead_is_expected(enter, charges):
    await enter("gresten units=6 connected=2026-01-29 wired=2026-03-02")
    [line] = await charges("2026-01-01", "2027-12-31")
    assert (line.amount, line.is_expected) == (1400, True)


async def test_a_booked_credit_counts_on_its_day(enter, charges):
    def with_credit(contract):
        return contract.with_event(OneOffBooked, date(2026, 8, 3), {}, amount=-5, text="Kulanz")

    await enter(SORGLOS)
    [line] = await charges("2026-08-01", "2026-08-31", with_credit)
    assert (line.kind, line.amount, line.text.render("de")) == ("booked", -5, "Kulanz")
    assert await charges("2026-09-01", "2026-09-30", with_credit) == []


async def test_an_unsure_fee_is_refused_only_where_it_would_give_a_line(enter, charges):
    await enter("cable fee=44.85 start=2016-05-01 ended=2026-10-31")
    with pytest.raises(UnsureFee):
        await charges("2026-10-01", "2026-10-31")
    assert await charges("2026-11-01", "2026-11-30") == []


async def test_a_missing_fee_is_refused_only_where_it_would_give_a_line(enter, charges):
    await enter("sorglos activated=2026-05-12 months=36", "renew start=2026-11-01 fee=130")
    for first, last in (("2026-04-01", "2026-04-30"), ("2026-10-01", "2027-01-31")):
        with pytest.raises(Refusal, match="No fee is recorded"):
            await charges(first, last)
    assert await charges("2026-01-01", "2026-03-31") == []
    assert await charges("2026-05-01", "2026-06-30") == []
    assert in_short(await charges("2027-01-01", "2027-01-31")) == ["fee 2027-01-01 03-31 390.00"]


async def test_a_line_says_if_its_fee_is_known_only_later(enter, charges):
    await enter(CABLE)
    lines = await charges("2026-03-01", "2026-04-30")
    assert [line.known_from for line in lines] == [date(2026, 4, 1), None]


async def test_a_frozen_fee_is_known_for_all_of_its_first_period(enter, charges):
    await enter(f"{SORGLOS} billing=yearly")
    assert [line.known_from for line in await charges("2026-01-01", "2026-12-31")] == [None]
