"""Lists and totals of open deadlines."""

from calculators.periods import DAY
from reminders.planning import agenda
from tests.support.helpers import TODAY


async def test_the_cached_agenda_equals_the_derived_one(store, portfolio, travel, do):
    await do("/deadlines done G-102 wiring")
    for days in (0, 100, 179, 400):
        today = TODAY + days * DAY
        travel(f"{today} 09:00")
        window = agenda.Window(today, today + 365 * DAY)
        cached, (derived, _faulty) = (
            await agenda.outlook(store, window, 100),
            await agenda.derived(store, window),
        )
        assert cached.page == derived
        assert sum(total.stake for total in cached.totals) == sum(
            r.deadline.stake or 0 for r in derived
        )
