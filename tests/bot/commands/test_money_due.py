"""What has fallen due stays until it is invoiced or waived."""

import pytest

from tests.support.user import text_of

TODAY = "2026-12-21"
SITE = "/contract add X gresten units=6 connected=2025-08-29 wired=2025-10-01"
LINE = "/contract add X ftth fee=42 fee-year=2026 start=2025-03-15"


@pytest.fixture
def due(values):
    async def due(day=TODAY):
        return (await values(day, "/surcharge due X"))["due"]

    return due


@pytest.fixture
def site(values):
    """Add a site that needs three units by Saturday, 29 August 2026."""

    async def site(*services):
        await values("2026-01-10", SITE)
        for service in services:
            await values("2026-01-10", f"/contract isp X start=2025-12-01 {service}")

    return site


async def test_the_surcharge_is_due_after_the_extended_deadline(site, due):
    await site("unit=1", "unit=2")
    assert [await due(day) for day in ("2026-08-31", "2026-09-01")] == ["0.00", "466.67"]


async def test_a_later_break_adds_the_difference_once_a_successor_is_too_late(site, values, due):
    await site("unit=1", "unit=2 end=2026-10-31")
    await values("2026-09-02", "/contract invoiced X")
    assert [await due(day) for day in ("2026-11-01", "2026-11-02")] == ["0.00", "466.66"]


@pytest.mark.parametrize(("live", "expected"), [("2026-11-01", "0.00"), ("2026-11-02", "466.67")])
async def test_a_successor_closes_the_gap_only_from_its_first_day(
    site, values, due, live, expected
):
    await site("unit=1", "unit=2", 'unit="Top 3" end=2026-10-31')
    await values(TODAY, f'/contract isp X unit="Tür 03" start=2026-10-20 live={live}')
    assert await due() == expected


async def test_a_spare_unit_needs_no_successor_and_another_stair_is_another_unit(site, on, due):
    await site("unit=1", "unit=2", 'unit="Stiege 2 Top 2"', "unit=4 end=2027-01-31")
    assert "successor" not in text_of(await on(TODAY, "/deadlines"))
    assert await due("2027-03-01") == "0.00"


async def test_the_portfolio_tells_what_is_at_risk_from_what_is_due(site, values):
    await site("unit=1", "unit=2 end=2027-01-31")
    totals = await values(TODAY, "/surcharge portfolio")
    assert (totals["due"], totals["at_risk"]) == ("466.67", "466.66")


async def test_the_regular_price_replaces_a_surcharge_that_was_invoiced(site, values, due):
    await site()
    await values(TODAY, "/contract invoiced X amount=1000 number=R-1")
    await values(TODAY, "/contract edit X missed=wiring")
    assert await due() == "2000.00"


async def test_a_withdrawn_order_owes_nothing(values, due):
    await values(
        TODAY, "/contract add X gresten units=6 consumer=yes accepted=2026-12-01 missed=site"
    )
    await values(TODAY, "/contract close X ended=2026-12-15")
    assert (await due(), (await values(TODAY, "/surcharge X"))["total"]) == ("0.00", "0.00")


@pytest.mark.parametrize(
    ("facts", "cause", "expected"),
    [
        ("", "", "0.00"),
        ("", "cause=none", "168.00"),
        ("", "cause=provider", "144.97"),
        ("", "cause=customer", "0.00"),
        ("", "cause=death", "0.00"),
        ("", "cause=move", "0.00"),
        ("notice-given=2026-10-20", "cause=move", "42.00"),
        ("consumer=no", "cause=move", "168.00"),
    ],
)
async def test_remaining_fees_need_a_cause_that_owes_them(values, due, facts, cause, expected):
    await values("2026-11-20", f"{LINE} {facts}")
    await values("2026-11-20", f"/contract close X ended=2026-11-30 {cause}")
    assert [await due("2026-11-30"), await due("2027-06-01")] == ["0.00", expected]


async def test_a_missing_cause_stays_in_sight(on, values):
    await values(TODAY, f"{LINE} ended=2026-11-30")
    for command in ("/contract X", "/surcharge due X"):
        assert "record the end with its cause" in text_of((await on(TODAY, command))["notes"])


async def test_remaining_fees_from_an_unsure_fee_are_not_invoiced_unseen(on, values):
    await values(TODAY, "/contract add X ftth tariff=250 start=2025-03-15")
    await values(TODAY, "/contract close X ended=2026-11-30 cause=none")
    assert "unsure" in (await on(TODAY, "/contract invoiced X"))["error"]


@pytest.mark.parametrize(
    ("record", "expected", "penalty"),
    [
        ("returned=2026-12-14", "0.00", None),
        ("returned=2026-12-15", "65.00", "€ 100.00 no longer applies"),
        ("missing=yes boxes=2", "65.00", "up to € 400.00"),
    ],
)
async def test_equipment_makes_a_claim_only_once_recorded(
    on, values, due, record, expected, penalty
):
    await values(TODAY, f"{LINE} ended=2026-11-30")
    assert (await due(), await values(TODAY, "/deadlines overdue")) == ("0.00", {"count": 1})
    await values(TODAY, f"/contract equipment X {record}")
    assert await due() == expected
    assert (penalty or "Nothing") in text_of(await on(TODAY, "/surcharge due X"))


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("/contract invoiced X amount=1400,01", "€ 1,400.00 net is due"),
        ("/contract invoiced X on=2026-08-31", "fell due on 1 September 2026"),
        ("/contract waive X on=2027-01-01", "still ahead"),
        ("/deadlines done X claim", "/contract invoiced"),
    ],
)
async def test_a_claim_cannot_be_settled_wrongly(site, on, due, command, cause):
    await site()
    assert cause in (await on(TODAY, command))["error"]
    assert await due() == "1400.00"


async def test_all_claims_are_summed_net_and_gross(site, values):
    await site()
    await values(
        TODAY, "/contract add W1 cable fee=40 start=2026-05-01 ended=2026-10-31 returned=2026-12-01"
    )
    assert (await values(TODAY, "/surcharge due W1"))["due"] == "65.00"
    totals = await values(TODAY, "/surcharge due")
    assert totals == {"count": 2, "due_net": "1454.17", "due_gross": "1745.00"}


async def test_one_command_settles_what_fell_due_before_a_day(site, values, due):
    await site("unit=1 end=2026-10-31")
    assert (await values(TODAY, "/contract settle before=2026-11-02"))["net"] == "933.33"
    assert await due() == "1400.00"
    await values(TODAY, "/contract settle before=2026-11-02 as=waived confirm=yes")
    assert await due() == "466.67"


@pytest.mark.parametrize(
    ("day", "warning"),
    [
        ("2029-02-28", []),
        ("2029-03-01", ["becomes time-barred"]),
        ("2029-09-02", ["is time-barred"]),
    ],
)
async def test_the_time_bar_is_warned_of_half_a_year_before(site, on, day, warning):
    await site()
    notes = (await on(day, "/surcharge due X"))["notes"]
    assert len(notes) == len(warning)
    assert all(words in note for words, note in zip(warning, notes, strict=True))
