from datetime import date

import pytest

from reminders import register

SITE = "gresten units=6"
FTTH = "ftth tariff=250 start=2025-03-04"
SORGLOS = "sorglos fee=1000 activated=2024-04-10 months=36"

CASES = [
    (f"{SITE} accepted=2026-12-15", ["data-check 2026-12-29"]),
    (
        f"{SITE} accepted=2026-12-15 consumer=yes",
        ["data-check 2026-12-29", "withdrawal 2026-12-29"],
    ),
    (f"{SITE} requested=2026-11-02", ["site-ready 2027-01-31"]),
    (
        f"{SITE} requested=2026-11-02 connected=2026-12-01",
        ["wiring 2027-06-01", "isp-signup 2027-12-01"],
    ),
    (f"{SITE} connected=2026-12-01 wired=2026-12-02", ["isp-signup 2027-12-01"]),
    (f"{SITE} connected=2026-12-01 missed=wiring", []),
    (
        FTTH,
        [
            "term-info 2027-01-31",
            "notice 2027-02-28",
            "term-end 2027-03-03",
            "service-fee 2027-03-04",
            "valuation 2027-04-01",
        ],
    ),
    (
        f"{FTTH} notice-given=2026-12-01",
        ["term-end 2027-03-03", "service-fee 2027-03-04", "equipment-return 2027-04-14"],
    ),
    (f"{FTTH} ended=2026-12-15", ["equipment-return 2026-12-29"]),
    (f"{FTTH} ended=2026-12-15 returned=2026-12-18", []),
    (
        "ftth tariff=250 start=2026-11-10",
        ["promo-end 2027-02-09", "valuation 2027-04-01", "service-fee 2027-11-10"],
    ),
    (
        "cable fee=50 fee-year=2025 start=2016-10-03",
        ["valuation-lapse 2026-12-31", "valuation 2027-04-01", "service-fee 2027-10-03"],
    ),
    (
        "cable fee=50 fee-year=2026 start=2016-10-03",
        ["valuation 2027-04-01", "service-fee 2027-10-03"],
    ),
    (SORGLOS, ["notice-early 2027-01-31", "notice 2027-03-31", "term-end 2027-04-30"]),
    (f"{SORGLOS} billing=monthly", ["notice 2027-01-31", "term-end 2027-04-30"]),
    (
        f"{SORGLOS} watch=yes",
        [
            "notice-early 2027-01-31",
            "notice 2027-03-31",
            "term-end 2027-04-30",
            "notice 2027-06-30",
            "notice 2027-09-30",
            "notice 2027-12-31",
        ],
    ),
    (f"{SORGLOS} ended=2026-06-30", ["valuation 2027-01-01"]),
    (f"{SORGLOS} ended=2026-10-31", []),
    (f"{SORGLOS} ended=2026-06-30 closed=2026-12-31", []),
]


@pytest.mark.parametrize(("facts", "expected"), CASES, ids=[facts for facts, _expected in CASES])
async def test_deadlines_to_the_end_of_2027(store, do, facts, expected):
    await do(f"/contract add X {facts}")
    context = store.context()
    found = store.rulebook.deadlines(
        await register.get(store, "X"), context, context.today, date(2027, 12, 31)
    )
    assert [f"{deadline.kind} {deadline.due}" for deadline in found] == expected
    assert all(deadline.clause for deadline in found)
