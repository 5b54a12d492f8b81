import itertools
from contextlib import AsyncExitStack

import pytest

from reminders.storage.store import Store


@pytest.fixture
async def another_store(store, tmp_path):
    async with AsyncExitStack() as stack:
        numbers = itertools.count()

        async def another_store():
            url = f"sqlite:///{tmp_path / f'other-{next(numbers)}.db'}"
            return await stack.enter_async_context(Store.open(url, store.rulebook, store.remind_at))

        yield another_store
