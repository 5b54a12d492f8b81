"""A contract has one fee on any day, which depends on which fee was typed."""

from decimal import Decimal

import pytest

from calculators.base.periods import Period
from calculators.index.table import IndexValue
from reminders.register import index_changes
from tests.support.user import text_of

MARCH, JUNE, DECEMBER = "2026-03-20", "2026-06-10", "2026-12-21"
OLD = "/contract add X cable start=2016-05-01"
NEW = "/contract add X ftth tariff=250 start=2025-03-15"


async def fee(values, day, on=None):
    price = await values(day, f"/price X on={on or day}")
    return price["fee"], price["fee_sure"]


@pytest.mark.parametrize(
    ("entered", "command", "expected"),
    [
        (MARCH, f"{OLD} fee=44,85 fee-on={MARCH}", ("44.85", True)),
        (MARCH, f"{OLD} fee=44,85 fees=today", ("44.85", True)),
        (MARCH, f"{OLD} fee=44,85 fee-year=2023", ("44.85", True)),
        (MARCH, f"{OLD} fee=44,85", ("44.85", False)),
        (DECEMBER, f"{OLD} fee=44,85 fees=signing", ("62.19", True)),
        (MARCH, f"{NEW} fee=40", ("40.00", True)),
        (MARCH, NEW, ("42.00", True)),
        ("2026-04-01", NEW, ("43.47", False)),
        (DECEMBER, f"{NEW} fee=42 fee-year=2025 billed-2026=2", ("42.84", True)),
    ],
)
async def test_the_fee_in_december(values, entered, command, expected):
    await values(entered, command)
    assert await fee(values, DECEMBER) == expected


@pytest.mark.parametrize(
    ("day", "effective"),
    [("2026-01-20", "2026-04-01"), (MARCH, "2026-04-01"), (JUNE, "2026-07-01")],
)
async def test_an_increase_starts_once_the_customer_can_have_been_told(values, day, effective):
    await values("2026-01-10", f"{OLD} fee=44,85 fees=today")
    applied = await values(day, "/contract apply X")
    assert (applied["fee"], applied["effective"]) == ("46.42", effective)
    assert all(f"€ {fee} inkl." in applied["customer_notice"] for fee in ("44,85", "46,42"))
    assert await fee(values, day) == ("44.85", True)
    assert await fee(values, day, on=effective) == ("46.42", True)


@pytest.mark.parametrize(
    ("day", "command", "cause"),
    [
        ("2026-12-01", "apply X", "30 November 2026"),
        (JUNE, "apply X on=2026-03-31", "only from 1 April 2026 to 31 December 2026"),
        (JUNE, "apply X year=2026 on=2027-01-01", "only from 1 April 2026"),
        (JUNE, "apply X year=2025", "no index adjustment in 2025"),
        (JUNE, "apply X year=2027", "not available yet"),
    ],
)
async def test_an_increase_outside_its_window_is_refused(on, values, day, command, cause):
    await values(MARCH, f"{NEW} fee=42")
    assert cause in (await on(day, f"/contract {command}"))["error"]
    assert await fee(values, DECEMBER) == ("42.00", True)


async def test_a_second_apply_does_not_take_next_years_increase(on, values):
    await values("2024-03-20", "/contract add X ftth fee=42 fees=today start=2023-03-15")
    await values("2024-03-20", "/contract apply X")
    assert "/contract undo" in (await on("2024-03-20", "/contract apply X"))["error"]


async def test_no_guess_is_stored_until_someone_says_which_fee_it_is(on, values):
    await values(MARCH, f"{OLD} fee=44,85")
    assert "€ 60.08" in text_of((await on(MARCH, "/price X"))["notes"])
    valuation = await on(MARCH, "/valuation X")
    assert (valuation["values"]["fee"], "€ 46.42" in text_of(valuation)) == ("62.19", True)
    for verb in ("apply", "skip"):
        assert "unsure" in (await on(MARCH, f"/contract {verb} X"))["error"]
    await values(JUNE, "/contract fees X today")
    assert (await values(JUNE, "/contract apply X"))["fee"] == "46.42"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [("today", "44.74"), ("today list-price=yes", "42.00"), (f"signing on={MARCH}", "43.22")],
)
async def test_a_list_price_is_settled_as_its_button_showed(values, answer, expected):
    await values(MARCH, "/contract add X ftth tariff=250 start=2024-03-15")
    await values(JUNE, f"/contract fees X {answer}")
    assert await fee(values, JUNE) == (expected, True)


async def test_all_unsure_fees_are_settled_by_one_command(values):
    await values(MARCH, f"{OLD} fee=44,85")
    await values(MARCH, "/contract add Y ftth fee=42 start=2025-03-15")
    assert await values(MARCH, "/contract fees today") == {"count": 1}
    assert await fee(values, MARCH) == ("44.85", False)
    await values(MARCH, "/contract fees today confirm=yes")
    assert await fee(values, MARCH) == ("44.85", True)


async def test_a_fee_retyped_after_the_first_of_april_may_hold_the_increase(on, values):
    await values(MARCH, f"{NEW} fee=42 fee-year=2025")
    await values(JUNE, "/contract edit X fee=43,47")
    assert "may already hold" in (await on(JUNE, "/contract apply X"))["error"]
    await values(JUNE, "/contract edit X fee-year=2025")
    assert (await values(JUNE, "/contract apply X"))["fee"] == "44.99"


@pytest.mark.parametrize("correction", ["fee=42", "fee=42 fee-year=2025"])
async def test_setting_the_fee_back_reopens_the_increase(values, correction):
    await values(MARCH, f"{NEW} fee=42 fee-year=2025")
    await values(MARCH, "/contract apply X")
    await values(JUNE, f"/contract edit X {correction}")
    assert (await values(JUNE, "/contract apply X"))["effective"] == "2026-07-01"


async def test_a_dropped_adjustment_reopens_the_year_that_it_counted_as_not_taken(values):
    await values(MARCH, "/contract add X ftth fee=42 fee-year=2024 start=2024-03-15")
    await values(MARCH, "/contract apply X")
    await values(MARCH, "/contract renew X start=2026-03-25")
    assert (await values(MARCH, "/contract apply X year=2025 on=2025-06-01"))["fee"] == "43.22"


async def test_an_outage_is_refunded_at_the_fee_of_each_day_up_to_the_end(on, values):
    await values(MARCH, f"{NEW} fee=42 fee-on={MARCH} ended=2026-07-15")
    await values(JUNE, "/contract apply X")
    refund = await values(DECEMBER, "/surcharge outage X from=2026-06-16 to=2026-08-31")
    assert refund == {"days": 30, "refund": "42.03"}  # 42 × 15/30 + 43.47 × 15/31
    early = await on(DECEMBER, "/surcharge outage X from=2026-01-01 to=2026-01-31")
    assert "known only from 20 March 2026" in early["notes"][0]
    assert not (await on(DECEMBER, "/surcharge outage X from=2026-08-01 to=2026-08-31"))["ok"]


async def test_an_ended_contract_is_answered_as_ended(values):
    await values(MARCH, f"{NEW} fee=42 ended=2026-03-31")
    assert await fee(values, JUNE) == (None, True)
    assert (await values(JUNE, "/term X"))["earliest_end"] == "2026-03-31"
    assert (await values(JUNE, "/valuation X"))["fee"] is None


async def test_a_reduction_is_overdue_until_applied_and_offsets_a_skipped_increase(
    store, on, values
):
    await index_changes.add_index_values(
        store, [IndexValue("VPI2010", Period(2026), Decimal("140.0"))]
    )
    await values(MARCH, f"{NEW} fee=100")
    await values(MARCH, "/contract skip X")
    assert "cannot be skipped" in (await on("2027-06-01", "/contract skip X"))["error"]
    assert await values("2028-02-01", "/deadlines overdue") == {"count": 1}
    assert "reduction owed" in text_of((await on("2028-02-01", "/price X"))["notes"])
    applied = await values("2028-02-01", "/contract apply X year=2027")
    assert (applied["fee"], applied["effective"]) == ("94.72", "2027-04-01")  # 91.21 + 3.51
    assert await values("2028-02-01", "/deadlines overdue") == {"count": 0}


async def test_a_sorglospaket_is_adjusted_from_january_and_never_lapses(on, values):
    await values("2025-07-01", "/contract add X sorglos fee=1000 activated=2022-06-10 months=36")
    await values("2025-07-01", "/contract edit X ended=2025-06-30")
    assert await values(JUNE, "/deadlines overdue") == {"count": 1}
    applied = await on(JUNE, "/contract apply X")
    assert (applied["values"]["fee"], applied["values"]["effective"]) == ("1040.00", "2026-01-01")
    assert "billing period before" not in text_of(applied)
    price = await values(JUNE, "/price X")
    assert (price["fee"], price["monthly"]) == ("1040.00", "1000.00")


@pytest.mark.parametrize("typed", ["/valuation C-401 year=36150", "/valuation S-201 year=36150"])
async def test_a_typed_value_is_checked_before_stored_facts_depend_on_it(ask, portfolio, typed):
    assert "may be at most" in (await ask(typed))["error"]
