import asyncio

import pytest

from reminders import pacing


@pytest.fixture
def pauses(monkeypatch):
    """Have every item use up a slice, and collect the pauses that follow."""
    found = []
    sleep = asyncio.sleep

    async def record(seconds):
        found.append(seconds)
        await sleep(0)

    monkeypatch.setattr(pacing, "SLICE_SECONDS", -1)
    monkeypatch.setattr(pacing.asyncio, "sleep", record)
    return found


async def _work():
    return [item async for item in pacing.paced([1])]


async def test_long_work_pauses_only_while_another_task_reads(store, pauses):
    async with store.database.read():
        async with store.database.snapshot():
            await _work()
        await asyncio.create_task(_work())
    await asyncio.create_task(_work())
    assert pauses == [0, pacing.PAUSE_SECONDS, 0]


async def test_an_export_s_long_snapshot_holds_nobody_up(store, pauses):
    async with store.database.at_one_moment():
        await asyncio.create_task(_work())
    assert pauses == [0]
