from datetime import date

import pytest

from tests.support.helpers import asked_on


@pytest.fixture
def on(store):
    """Run a command on a given day, as ``ask --today`` does."""

    async def on(day, text, who="cli:test"):
        return await asked_on(store, date.fromisoformat(day), text, who)

    return on


@pytest.fixture
def values(on):
    """Return the values of a command that has to succeed."""

    async def values(day, text, **who):
        answer = await on(day, text, **who)
        assert answer["ok"], answer
        return answer["values"]

    return values
