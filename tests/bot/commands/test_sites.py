"""A site can be withdrawn, puts money at stake, and may have ISP entries that overlap."""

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


@pytest.fixture
async def two_units(values):
    """Add a site whose deadline extends to 11 January 2027, and which needs both its units."""
    await values(DAY, "/contract add X gresten units=4 connected=2026-01-10 wired=2026-02-01")
    for unit in (1, 2):
        await values(DAY, f"/contract isp X unit={unit} isp=A start=2026-02-01")


@pytest.mark.parametrize(
    ("end", "live", "due"),
    [
        ("2027-01-20", "2027-03-01", "550.00"),
        ("2027-01-11", "2027-03-01", "550.00"),
        ("2027-01-10", "2027-03-01", "0.00"),
        ("2027-01-20", "2027-01-21", "0.00"),
    ],
)
async def test_signing_early_does_not_heal_a_gap_after_the_deadline(
    values, two_units, open_deadlines, end, live, due
):
    await values(DAY, f"/contract isp X unit=2 end={end}")
    await values(DAY, f"/contract isp X unit=2 isp=B start=2026-12-20 live={live}")
    assert ("isp-successor" in [d.kind for d in await open_deadlines()]) == (due != "0.00")
    assert (await values("2027-01-12", "/surcharge due X"))["due"] == "0.00"
    assert (await values("2027-01-22", "/surcharge due X"))["due"] == due


async def test_the_claim_letter_names_the_gap(values, two_units):
    await values(DAY, "/contract isp X unit=2 end=2027-01-20")
    await values(DAY, "/contract isp X unit=2 isp=B start=2026-12-20 live=2027-01-23")
    text = (await values("2027-02-01", "/contract letter X claim"))["text"]
    assert "erst ab dem 23.01.2027 in Betrieb" in text


async def test_the_signup_deadline_says_when_each_part_falls_due(values, two_units, open_deadlines):
    await values(DAY, "/contract isp X unit=2 end=2027-06-30")
    await values(DAY, "/contract isp X unit=1 remove=yes")
    situation = (await open_deadlines())[0].situation.render("en").replace("\xa0", " ")
    assert "€ 550.00 net on 12 January 2027; € 550.00 net on 2 July 2027" in situation


async def test_a_site_at_the_regular_price_is_told_apart(on, values, two_units):
    await values(DAY, "/contract add Y gresten units=4 connected=2026-01-10 missed=wiring")
    assert "regular price" in (await on(DAY, "/contract letter Y isp"))["error"]
    headline = (await on(DAY, "/surcharge portfolio"))["headline"]
    assert headline.endswith("0 of 1 sites are short; 1 other site has money due")


async def test_a_refund_is_overdue_until_it_is_done(on, values):
    await values(DAY, "/contract add X gresten units=6 consumer=yes accepted=2026-11-10")
    await values(DAY, "/contract close X ended=2026-11-12")
    assert (await on(DAY, "/price X"))["headline"].startswith("Nothing is owed")
    assert (await values(DAY, "/deadlines overdue"))["count"] == 1
    await values(DAY, "/deadlines done X refund")
    assert (await values(DAY, "/deadlines overdue"))["count"] == 0
