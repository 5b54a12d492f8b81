"""Lists and totals of open deadlines."""

import pytest

from calculators.base.periods import DAY
from calculators.contracts.deadline import SharedDeadline
from calculators.rulebook import ROUTINE
from reminders.planning import agenda, cache
from reminders.planning.plan import VISIBLE
from reminders.planning.reminder import Window
from tests.support.helpers import TODAY, import_files, many_contracts


@pytest.fixture
def compare(store, monkeypatch):
    """Compare the cache with the facts."""

    async def no(_store):
        return False

    async def compare(window, *page):
        cached = await agenda.outlook(store, window, *page)
        with monkeypatch.context() as patch:
            patch.setattr(cache, "is_usable", no)
            derived = await agenda.outlook(store, window, *page)
        assert sorted(cached.totals) == sorted(derived.totals)
        assert (cached.page, cached.incomplete) == (derived.page, 0)

    return compare


async def test_the_cache_holds_while_contracts_sleep(portfolio, pass_at, do, compare):
    await do("/deadlines done G-102 wiring")
    for days in (0, 100, 179, 400):
        today = TODAY + days * DAY
        await pass_at(f"{today} 09:00")
        await compare(Window(today, today + VISIBLE), 100)


async def test_changes_that_are_not_planned_yet_are_in_every_page(store, scheduler, do, compare):
    await import_files(store, many_contracts(24))
    await scheduler.run_pass()
    await do("/contract edit K-4 connected=2026-02-20 owner=U1")
    await do("/contract close K-6 ended=2026-12-01")
    await do("/contract add A gresten units=30 connected=2025-06-01")
    await do("/contract add Z ftth fee=99 start=2025-01-31")
    year = Window(TODAY, TODAY + 365 * DAY)
    for window in (
        year,
        year._replace(owners=["U1"], by_owner=True),
        year._replace(kind=SharedDeadline.VALUATION, by_stake=True),
        year._replace(after=TODAY + 40 * DAY, folded=ROUTINE),
        Window.overdue_on(TODAY),
    ):
        for offset in (0, 7, 21, 500):
            await compare(window, 7, offset)


async def test_a_list_does_not_wait_for_a_writer(store, scheduler, portfolio, do):
    async with store.database.write():
        assert (await do("/deadlines"))["values"]["count"] > 0


async def test_of_a_large_change_the_rest_is_said_to_be_missing(store, scheduler, do, monkeypatch):
    monkeypatch.setattr(cache, "MOST_CAUGHT_UP", 5)
    await import_files(store, many_contracts(8))
    await do("/contract add A gresten units=30 connected=2026-01-05 wired=2026-02-01")
    outlook = await agenda.outlook(store, Window(TODAY, TODAY + 90 * DAY), 10)
    assert ([each.contract.ref for each in outlook.page], outlook.incomplete) == (["A"], 8)
