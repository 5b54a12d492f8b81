"""A site's withdrawal, what it puts at stake, and ISP entries that overlap."""

from datetime import date
from decimal import Decimal

import pytest

from reminders import register

DAY = "2026-12-21"
SITE = "gresten units=6 connected=2025-08-31 wired=2025-10-01"


@pytest.fixture
def open_deadlines(store):
    async def open_deadlines():
        today = date.fromisoformat(DAY)
        contract = await register.get(store, "X")
        context = store.context(today)
        return store.rulebook.deadlines(contract, context, today, date(2029, 1, 1), overdue=True)

    return open_deadlines


async def test_a_withdrawal_leaves_only_the_refund(values, open_deadlines):
    await values(DAY, "/contract add X gresten units=6 consumer=yes accepted=2026-12-10")
    await values(DAY, f"/contract close X ended={DAY}")
    assert [(d.kind, str(d.due), d.stake) for d in await open_deadlines()] == [
        ("refund", "2027-01-04", None)
    ]
    risk = await values(DAY, "/surcharge portfolio")
    assert (risk["at_risk"], risk["sites"]) == ("0.00", 0)
    for question in ("/term X", "/term withdrawal X"):
        assert (await values(DAY, question))["refund_due"] == "2027-01-04"


@pytest.mark.parametrize("facts", ["accepted=2026-12-10", "consumer=yes accepted=2026-11-10"])
async def test_another_end_has_no_refund(values, open_deadlines, facts):
    await values(DAY, f"/contract add X gresten units=6 {facts} ended={DAY}")
    assert await open_deadlines() == []


@pytest.mark.parametrize(
    "facts", ["connected=2026-01-15", "connected=2025-01-15", "connected=2025-01-15 missed=wiring"]
)
async def test_the_regular_price_and_the_isp_surcharge_never_add_up(values, open_deadlines, facts):
    await values(DAY, f"/contract add X gresten units=6 {facts}")
    assert sum(deadline.stake for deadline in await open_deadlines()) == Decimal(3000)


@pytest.fixture
async def site(values):
    await values(DAY, f"/contract add X {SITE}")
    for unit in (1, 2, 3):
        await values(DAY, f"/contract isp X unit={unit} isp=Netz start=2025-12-01")


async def test_slack_asks_whether_a_second_day_corrects_the_first(on, values, site):
    again = '/contract isp X unit="Top 3" isp=netz start=2025-12-10'
    assert "signed on 1 December 2025" in (await on(DAY, again, "U1"))["error"]
    await values(DAY, f"{again} corrects=2025-12-01", who="U1")
    assert (await values(DAY, "/contract isp X unit=3 end=2026-10-31"))["due"] == "466.67"


@pytest.mark.parametrize(("who", "more"), [("cli:test", ""), ("U1", "confirm=yes")])
async def test_a_second_entry_is_named_until_it_is_resolved(on, values, site, who, more):
    answer = await on(DAY, f"/contract isp X unit=3 isp=Netz start=2025-12-10 {more}", who)
    assert "two running ISP contracts" in " ".join(answer["notes"])
    for command in ("/contract isp X unit=3 end=2026-10-31", "/contract X", "/surcharge X"):
        assert "1 December 2025 has no end" in " ".join((await on(DAY, command))["notes"])
    answer = await on(DAY, "/contract isp X unit=3 start=2025-12-01 end=2026-10-31")
    assert (answer["values"]["due"], "has no end" in str(answer)) == ("466.67", False)


async def test_a_successor_is_not_asked_about(on, values, site):
    await values(DAY, "/contract isp X unit=3 end=2026-10-31")
    answer = await on(DAY, "/contract isp X unit=3 isp=Netz start=2026-10-20 live=2026-11-01", "U1")
    assert (answer["ok"], answer["notes"]) == (True, [])
