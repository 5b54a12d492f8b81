"""The loop that plans and delivers. The timer only wakes it."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress

from prometheus_client import Counter, Histogram

from reminders import clock
from reminders.delivery import posts
from reminders.delivery.courier import Courier
from reminders.delivery.people import Addresses
from reminders.delivery.reviser import Reviser
from reminders.delivery.sender import Sender
from reminders.planning import briefing, digest, planner
from reminders.storage import state
from reminders.storage.store import Store

MOST_ROUNDS = 4
RETRY_SECONDS = 2.0

log = logging.getLogger(__name__)
PASSES = Counter("fristbot_passes", "Passes of the scheduler, by outcome", ["outcome"])
PASS_SECONDS = Histogram(
    "fristbot_pass_seconds", "How long a pass takes", buckets=(0.01, 0.1, 1, 10, 60, 600)
)


class Scheduler:
    def __init__(self, store: Store, sender: Sender, tick: float, lease: float) -> None:
        self._store = store
        self._tick = tick
        self._courier = Courier(store, sender, lease, token_pause=tick)
        self._reviser = Reviser(store, sender)
        self._addresses = Addresses(store, sender)
        self._woken = asyncio.Event()
        self._stopping = False
        self._chores: list[tuple[Callable[[], Awaitable[None]], float]] = []

    def every(self, seconds: float, chore: Callable[[], Awaitable[None]]) -> None:
        """Run something else too while the scheduler runs, the first time at start-up."""
        self._chores.append((chore, seconds))

    def wake(self) -> None:
        self._woken.set()

    async def run_pass(self) -> None:
        """Plan what is due and post what can be posted now."""
        store, courier = self._store, self._courier
        with PASS_SECONDS.time():
            for _round in range(MOST_ROUNDS):
                courier.left_work = False
                await planner.plan(store, lambda: not self._stopping)
                if self._stopping:
                    return
                await digest.plan(store)
                await briefing.plan(store)
                await self._addresses.learn()
                await posts.bundle(store)
                while not self._stopping and await courier.deliver_next():
                    pass
                if not courier.left_work:
                    break
            async with store.database.write() as connection:
                await state.put(connection, state.Name.LAST_PASS, clock.now())
        if not self._stopping:
            await self._reviser.revise_outdated()

    async def run_once(self, patience: float) -> None:
        """A pass, and the retries that fall within ``patience`` seconds."""
        await posts.resume(self._store.database)
        give_up = clock.now() + patience
        while True:
            await self.run_pass()
            at = await posts.next_attempt(self._store.database)
            if at is None or at > give_up:
                return
            await asyncio.sleep(max(at - clock.now(), 0.05))

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        """On leaving, the post in flight is finished and recorded."""
        from reminders.timer import Every, repeating  # A single pass needs no APScheduler.

        async def wake() -> None:
            self.wake()

        await posts.resume(self._store.database)
        chores = [(chore, Every(seconds)) for chore, seconds in self._chores]
        # The loop makes its first pass by itself.
        async with repeating([(wake, Every(self._tick, at_once=False)), *chores]):
            loop = asyncio.create_task(self._loop())
            try:
                yield
            finally:
                self._stopping = True
                self.wake()
                await loop

    async def _loop(self) -> None:
        while not self._stopping:
            self._woken.clear()
            try:
                await self.run_pass()
                at = await posts.next_attempt(self._store.database)
                wait = None if at is None else max(at - clock.now(), 0.05)
                PASSES.labels("ok").inc()
            except Exception:  # The database may be restarting. Nothing is lost by trying again.
                log.exception("a pass failed")
                PASSES.labels("failed").inc()
                wait = RETRY_SECONDS
            with suppress(TimeoutError):
                await asyncio.wait_for(self._woken.wait(), wait)
