import pytest

from reminders import clock
from reminders.delivery import posts
from tests.support.helpers import reminders_in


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
