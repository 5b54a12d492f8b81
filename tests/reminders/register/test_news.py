from decimal import Decimal

import pytest

from calculators.base.periods import Period
from calculators.index.table import IndexValue
from reminders.register import index_changes


@pytest.fixture
def news(scheduler, slack):
    async def news():
        before = len(slack.messages)
        await scheduler.run_pass()
        return {m["channel"]: m["text"] for m in slack.messages[before:] if "of news" in m["text"]}

    return news


async def test_a_recorded_notice_is_told_unless_it_is_undone_first(portfolio, do, news):
    await do("/contract notice F-301 21.12.2026")
    assert "Notice was given on 21 December 2026, to 31 March 2027" in (await news())["CTEAM"]
    await do("/contract notice S-201 21.12.2026")
    await do("/contract edit S-201 notice-given=")
    assert await news() == {}


async def test_an_obligation_met_and_then_broken(portfolio, do, news):
    await do("/contract isp G-101 Top 4 15.12.2026")
    assert "is met with 3 of 3" in (await news())["CTEAM"]
    await do("/contract isp G-101 Top 1 end=31.3.2027")
    told = await news()
    assert set(told) == {"CTEAM", "DU0000000001"}
    assert "comes to € 466.67 net" in told["DU0000000001"]


async def test_only_the_owner_hears_that_a_spare_steps_in(portfolio, do, news):
    for unit in (4, 5):
        await do(f"/contract isp G-101 Top {unit} 15.12.2026")
    await news()
    await do("/contract isp G-101 Top 1 end=31.3.2027")
    assert ["spare" in text for text in (await news()).values()] == [True]


async def test_an_index_value_is_told_only_if_it_changes_fees(portfolio, store, news, do):
    await index_changes.add_index_values(
        store, [IndexValue("VPI2010", Period(2026, 11), Decimal("160.1"))]
    )
    assert await news() == {}
    await index_changes.add_index_values(
        store, [IndexValue("VPI2010", Period(2026), Decimal("158.5"))]
    )
    assert "change the fees of 2 contracts" in (await news())["CTEAM"]
    assert "€ 43.47 to € 44.89" in str(await do("/deadlines 120 valuation"))


async def test_a_revision_updates_open_figures_and_warns_of_recorded_ones(store, do, news):
    for ref in ("OPEN", "APPLIED"):
        await do(
            f"/contract add {ref} sorglos fee=1000 activated=2023-05-10 months=36 ended=2026-06-30"
        )
    await do("/contract apply APPLIED")
    await index_changes.add_index_values(
        store, [IndexValue("VPI2015", Period(2026, 10), Decimal("144.8"))]
    )
    answer = await do("/valuation OPEN")
    assert answer["values"]["fee"] == "1037.00"
    assert answer["notes"] == [
        "This is not applied: the customer pays € 1,000.00 (VAT as entered)."
    ]
    assert "3.50 % is now 3.70 %" in (await news())["DU1"]


async def test_the_digest_comes_each_monday_and_late_rather_than_never(portfolio, pass_at, slack):
    counts = []
    for moment in (
        "2026-12-21 10:01",
        "2026-12-21 15:00",
        "2026-12-28 07:59",
        "2026-12-28 08:00",
        "2027-01-20 09:00",
    ):
        await pass_at(moment)
        counts.append(sum("digest" in message["text"] for message in slack.posted_to("CTEAM")))
    assert counts == [1, 1, 1, 2, 3]
    assert "G-101" in slack.posted_to("CTEAM")[-1]["text"]
