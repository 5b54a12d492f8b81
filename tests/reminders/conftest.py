import pytest

from reminders import clock
from reminders.delivery import posts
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


@pytest.fixture
def persist(pass_at, slack, store):
    """Pass after pass, each when the next attempt is due. Gives all that was ever posted."""

    async def persist(rounds=12):
        at = clock.now()
        for _round in range(rounds):
            await pass_at(f"{clock.in_vienna(at + 1):%F %T}")
            if (at := await posts.next_attempt(store.database)) is None:
                break
            at = max(at, clock.now())
        return reminders_in(slack.messages)

    return persist
