"""APScheduler, set up for work that recurs at an interval."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable
from contextlib import asynccontextmanager
from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.asyncio import AsyncIOScheduler
from apscheduler.triggers.base import BaseTrigger

Chore = Callable[[], Awaitable[None]]


class Every(BaseTrigger):  # type: ignore[misc]
    """Counts from now. The library's own would list each run missed while the machine slept."""

    def __init__(self, seconds: float) -> None:
        self._interval = timedelta(seconds=seconds)

    def get_next_fire_time(self, previous_fire_time: datetime | None, now: datetime) -> datetime:
        return now + self._interval if previous_fire_time else now


@asynccontextmanager
async def repeating(chores: Iterable[tuple[Chore, float]]) -> AsyncIterator[None]:
    """Run each chore at once, and then every so many seconds."""
    # Without this a run that is a second late would be dropped.
    timer = AsyncIOScheduler(timezone=UTC, job_defaults={"misfire_grace_time": None})
    for chore, seconds in chores:
        timer.add_job(chore, Every(seconds))
    timer.start()
    try:
        yield
    finally:
        timer.shutdown()
        await asyncio.sleep(0)  # It shuts down in a callback.
