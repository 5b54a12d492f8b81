"""Run the loop that plans and delivers reminders. The timer only wakes the loop."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial

from prometheus_client import Counter, Histogram

from calculators.answer import Refusal
from reminders import clock
from reminders.delivery import addresses, posts
from reminders.delivery.transport import ResolvesAddresses, TellsDay, Transport
from reminders.delivery.updater import MessageUpdater
from reminders.delivery.worker import DeliveryWorker
from reminders.health import alerts, clock_check
from reminders.health.replicas import Replica
from reminders.planning import digest, handover_notes, planner
from reminders.register import erasure
from reminders.storage.store import Store

MOST_ROUNDS = 4
RETRY_SECONDS = 2.0

Job = Callable[[], Awaitable[None]]

log = logging.getLogger(__name__)
PASSES = Counter("fristbot_passes", "Passes of the scheduler, by outcome", ["outcome"])
PASS_SECONDS = Histogram(
    "fristbot_pass_seconds", "How long a pass takes", buckets=(0.01, 0.1, 1, 10, 60, 600)
)


class Scheduler:
    def __init__(self, store: Store, transport: Transport, tick: float, lease: float) -> None:
        store.has_scheduler = True
        self._store = store
        self._transport = transport
        self._tick = tick
        self._worker = DeliveryWorker(store, transport, lease, unauthorized_pause=tick)
        self._updater = MessageUpdater(store, transport)
        outside_day = transport.today if isinstance(transport, TellsDay) else None
        self._clock_check = clock_check.ClockCheck(store, outside_day)
        self._replica = Replica(store, lease)
        self._woken = asyncio.Event()
        self._stopping = False
        self._jobs: list[tuple[Job, float]] = [(self._replica.stay, lease / 3)]
        self.after_pass: Job | None = None
        """This job is called after each pass that ran to its end."""

    def every(self, seconds: float, job: Job) -> None:
        """Run a job at start-up and then at that interval, while the scheduler runs."""
        self._jobs.append((job, seconds))

    def wake(self) -> None:
        self._woken.set()

    async def run_pass(self) -> None:
        """Plan what is due and post what can be posted, or refuse if this process must not."""
        with PASS_SECONDS.time():
            await self._clock_check.check()
            await self._replica.take_part()
            for _round in range(MOST_ROUNDS):
                self._worker.needs_another_round = False
                await self._run_round()
                if self._stopping:
                    return
                if not self._worker.needs_another_round:
                    break
            await posts.end_doubt(self._store)
            if await alerts.plan(self._store):
                await self._post()
            await clock_check.note_pass(self._store)
            await erasure.overwrite_remains(self._store)
        if self.after_pass:
            await self.after_pass()
        if not self._stopping:
            await self._updater.update_outdated()

    async def run_once(self, patience: float) -> None:
        """Run one pass, and the retries that fall within ``patience`` seconds."""
        await posts.resume(self._store.database)
        give_up = clock.now() + patience
        try:
            await self.run_pass()
            while (at := await posts.next_attempt(self._store.database)) and at <= give_up:
                await asyncio.sleep(max(at - clock.now(), 0.05))
                await self.run_pass()
        finally:
            await self._replica.leave()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        """Run passes in the background. On exit, the post in flight is finished and recorded."""

        async def wake() -> None:
            self.wake()

        await posts.resume(self._store.database)
        from reminders.timer import Every, repeating  # A single pass needs no APScheduler.

        jobs = [(job, Every(seconds)) for job, seconds in self._jobs]
        # The loop makes its first pass by itself.
        async with repeating([(wake, Every(self._tick, at_once=False)), *jobs]):
            loop = asyncio.create_task(self._run_loop())
            try:
                yield
            finally:
                self._stopping = True
                self.wake()
                await loop
        with suppress(Exception):  # Without the database, the lease runs out by itself.
            await self._replica.leave()

    async def _run_round(self) -> None:
        store = self._store
        await planner.plan(store, lambda: not self._stopping, partial(self._post, whole=False))
        if self._stopping:
            return
        await digest.plan(store)
        await handover_notes.plan(store)
        await self._post()

    async def _post(self, *, whole: bool = True) -> None:
        """Bundle and deliver the outbox's rows. ``whole`` is false if planning is unfinished."""
        if isinstance(self._transport, ResolvesAddresses):
            await addresses.resolve(self._store, self._transport)
        await posts.bundle(self._store, whole=whole)
        while not self._stopping and await self._worker.deliver_next():
            pass

    async def _run_loop(self) -> None:
        while not self._stopping:
            self._woken.clear()
            try:
                await self.run_pass()
                at = await posts.next_attempt(self._store.database)
                outcome = "ok"
                wait = None if at is None else max(at - clock.now(), 0.05)
            except Refusal as refusal:
                log.warning("no pass is made", extra={"cause": refusal.reason.render("en")})
                outcome = "refused"
                wait = None
            except Exception:  # The database may be restarting. Nothing is lost by trying again.
                log.exception("a pass failed")
                outcome = "failed"
                wait = RETRY_SECONDS
            PASSES.labels(outcome).inc()
            with suppress(TimeoutError):
                await asyncio.wait_for(self._woken.wait(), wait)
