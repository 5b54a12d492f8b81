"""Set APScheduler up for work that recurs at an interval."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable
from contextlib import asynccontextmanager
from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.asyncio import AsyncIOScheduler
from apscheduler.triggers.base import BaseTrigger


class Every(BaseTrigger):  # type: ignore[misc]
    """This trigger counts from now. APScheduler's own would list each run missed during sleep."""

    def __init__(self, seconds: float, *, at_once: bool = True) -> None:
        self._interval = timedelta(seconds=seconds)
        self._at_once = at_once

    def get_next_fire_time(self, previous_fire_time: datetime | None, now: datetime) -> datetime:
        return now if self._at_once and previous_fire_time is None else now + self._interval


@asynccontextmanager
async def repeating(
    jobs: Iterable[tuple[Callable[[], Awaitable[None]], Every]],
) -> AsyncIterator[None]:
    # Without this a run that is a second late would be dropped.
    timer = AsyncIOScheduler(timezone=UTC, job_defaults={"misfire_grace_time": None})
    for job, trigger in jobs:
        timer.add_job(job, trigger)
    timer.start()
    try:
        yield
    finally:
        timer.shutdown()
        await asyncio.sleep(0)  # The timer shuts down in a callback.
