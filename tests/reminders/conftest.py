import pytest

from tests.support.helpers import reminders_in


@pytest.fixture
def database_url(each_database_url):
    return each_database_url


@pytest.fixture
def pass_at(scheduler, slack, travel):
    """Run a pass at that time, and give the reminders that it posted."""

    async def pass_at(moment):
        travel(moment)
        before = len(slack.messages)
        await scheduler.run_pass()
        return reminders_in(slack.messages[before:])

    return pass_at


@pytest.fixture
async def site(do, travel):
    """On a Tuesday, U1's site has ISP contracts due on Friday, 29 January 2027."""
    travel("2026-12-22 10:00")
    await do("/contract add G gresten Hof Nord units=12 connected=2026-01-29 wired=2026-03-02")
