"""Remaining fees are those that would have arisen, and an early end is pointed out."""

from decimal import Decimal

import pytest

from calculators.base.periods import Period
from calculators.index.table import IndexValue
from reminders.register.index_changes import add_index_values

DAY = "2027-02-01"
FTTH = "ftth fee=100 start=2025-12-10 months=24"


async def with_index(store, value):
    await add_index_values(store, [IndexValue("VPI2010", Period(2026), Decimal(value))])


@pytest.mark.parametrize(
    ("index", "fee_year", "steps", "leave", "expected"),
    [
        # From 153.5 to 145.0, the fee falls to 94.46 on 1 April. The term ends with December.
        ("145.0", 2026, [], "2027-02-28", "950.14"),
        ("145.0", 2026, ["apply X year=2027"], "2027-02-28", "950.14"),
        ("145.0", 2026, [], "2027-06-30", "566.76"),
        ("145.0", 2026, ["apply X year=2027"], "2027-06-30", "566.76"),
        ("145.0", 2026, [], "2027-03-15", "901.75"),
        # The 3.51 not taken in 2026 are offset, skipped or merely left open: 97.97.
        ("145.0", 2025, [], "2027-06-30", "587.82"),
        ("145.0", 2025, ["skip X year=2026"], "2027-06-30", "587.82"),
        # An increase counts only if it is in force on the last day.
        ("160.0", 2026, [], "2027-06-30", "600.00"),
        ("160.0", 2026, ["apply X year=2027"], "2027-02-28", "1000.00"),
        ("160.0", 2026, ["apply X year=2027"], "2027-06-30", "625.38"),
        ("153.5", 2026, ["tariff X tariff=50 on=2027-10-01"], "2027-06-30", "381.00"),
        ("153.5", 2026, ["tariff X tariff=1000 fee=120 on=2027-10-01"], "2027-06-30", "600.00"),
    ],
)
async def test_the_answer_and_the_claim_agree(
    values, store, index, fee_year, steps, leave, expected
):
    await with_index(store, index)
    await values(DAY, f"/contract add X {FTTH} fee-year={fee_year}")
    for step in steps:
        await values(DAY, f"/contract {step}")
    assert (await values(DAY, f"/surcharge X exit leave={leave}"))["residual"] == expected
    await values(DAY, f"/contract close X ended={leave} cause=none")
    assert (await values("2027-07-01", "/surcharge due X"))["due"] == expected


async def test_the_letter_shows_both_fees(values, store):
    await with_index(store, "145.0")
    await values(DAY, f"/contract add X {FTTH} fee-year=2026")
    await values("2027-03-01", "/contract close X ended=2027-02-28 cause=none")
    text = (await values("2027-03-01", "/contract letter X claim"))["text"]
    parts = ["€ 100,00 × (1 Monat)", "€ 94,46 × (9 Monate)", "Senkung", "Pkt. 43", "€ 950,14"]
    assert [part for part in parts if part not in text] == []


@pytest.mark.parametrize(
    "steps",
    [
        ["notice X given=2027-01-20", "close X ended=2027-01-31 cause=none"],
        ["notice X given=2027-01-20", "close X ended=2027-01-31"],
        ["close X ended=2027-01-31", "notice X given=2027-01-20"],
        ["edit X notice-given=2027-01-20 ended=2027-01-31"],
    ],
)
async def test_an_end_before_the_notice_allows_is_named(on, values, steps):
    await values(DAY, "/contract add X cable fee=37 fee-year=2026 start=2022-02-02")
    for step in steps:
        answer = await on(DAY, f"/contract {step}")
    for notes in (answer["notes"], (await on(DAY, "/contract letter X notice"))["notes"]):
        remark = next(note for note in notes if "at the earliest" in note)
        assert all(part in remark for part in ("28 February 2027", "Pkt. 7", "€ 37.00"))


@pytest.mark.parametrize("end", ["2027-02-28 none", "2027-01-31 customer", "2027-01-31 death"])
async def test_an_end_that_needs_no_more_notice_is_not_named(on, values, end):
    await values(DAY, "/contract add X cable fee=37 fee-year=2026 start=2022-02-02")
    await values(DAY, "/contract notice X given=2027-01-20")
    assert "at the earliest" not in str((await on(DAY, f"/contract close X {end}"))["notes"])


@pytest.mark.parametrize("command", ["/surcharge X exit leave=", "/contract close X ended="])
@pytest.mark.parametrize(
    "word", ["kunde", '"customer, for good cause"', "kunde-aus-wichtigem-grund"]
)
async def test_the_first_line_says_what_good_cause_waives(on, values, command, word):
    await values(DAY, f"/contract add X {FTTH} fee-year=2026")
    headline = (await on(DAY, f"{command}2027-06-30 grund={word}"))["headline"]
    assert all(part in headline for part in ("€ 0.00", "for good cause", "€ 600.00"))


@pytest.mark.parametrize("day", ["2027-03-10", "2027-05-10"])
async def test_a_confirmation_names_a_reduction_until_it_is_applied(values, store, day):
    await with_index(store, "145.0")
    await values(DAY, f"/contract add X {FTTH} fee-year=2026")
    await values(day, f"/contract notice X {day}")
    owed = "Ab dem 01.04.2027 steht Ihnen aus der Wertsicherung eine Senkung auf € 94,46 zu"
    assert owed in (await values(day, "/contract letter X notice"))["text"]
    await values(day, "/contract apply X year=2027")
    text = (await values(day, "/contract letter X notice"))["text"]
    assert ("€ 94,46" in text, "steht Ihnen" in text) == (True, False)
