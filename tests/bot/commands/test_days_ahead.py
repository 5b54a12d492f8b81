"""Some days can only be known afterwards, but are entered before they have come."""

import pytest

DAY = "2026-12-21"
CABLE = "cable fee=40 fee-year=2026 start=2022-03-10"


async def test_a_planned_return_makes_no_claim_until_its_day(on, values):
    await values(DAY, f"/contract add X {CABLE} ended=2026-11-30")
    assert "still ahead" in (await on(DAY, "/contract equipment X returned=2027-01-15"))["error"]
    assert (await values(DAY, "/contract edit X returned=2027-01-15"))["due"] == "0.00"
    assert (await values(DAY, "/deadlines overdue"))["count"] == 1
    assert "zurückerhalten" not in (await values(DAY, "/contract letter X notice"))["text"]
    assert (await values("2027-01-15", "/surcharge due X"))["due"] == "65.00"


@pytest.mark.parametrize(
    "facts",
    [
        "gresten units=4 connected=2027-01-15",
        "gresten units=4 connected=2026-11-02 wired=2027-01-15",
        f"{CABLE} ended=2026-12-31 returned=2027-01-15",
    ],
)
async def test_a_planned_day_is_stored_with_a_warning(on, facts):
    answer = await on(DAY, f"/contract add X {facts}")
    assert "15 January 2027, which is still ahead" in " ".join(answer["notes"])
    assert "still ahead" not in " ".join((await on("2027-01-15", "/contract X"))["notes"])


async def test_a_death_that_lies_ahead_reaches_no_letter(on, values):
    await values(DAY, f"/contract add X {CABLE}")
    answer = await on(DAY, "/contract close X ended=2027-02-20 cause=death")
    assert "is the day of death" in " ".join(answer["notes"])
    assert "is the day of death" in (await on(DAY, "/contract letter X notice"))["error"]
