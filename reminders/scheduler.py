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
from reminders.delivery.posts import Lane
from reminders.delivery.transport import ResolvesAddresses, TellsDay, Transport
from reminders.delivery.updater import MessageUpdater
from reminders.delivery.worker import DeliveryWorker
from reminders.health import alerts, clock_check
from reminders.health.replicas import Replica
from reminders.planning import change_posts, digest, handover_notes, planner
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
        self._slow_worker = DeliveryWorker(store, transport, lease, tick, Lane.SLOW)
        self._slow_lane: asyncio.Task[None] | None = None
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
        await self._run_quick_pass()
        await self._post_slow()

    async def _run_quick_pass(self) -> None:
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
                if self._slow_lane:
                    await self._slow_lane
        with suppress(Exception):  # Without the database, the lease runs out by itself.
            await self._replica.leave()

    async def _run_round(self) -> None:
        store = self._store
        await planner.plan(store, lambda: not self._stopping, partial(self._post, whole=False))
        if self._stopping:
            return
        await digest.plan(store)
        await change_posts.plan(store)
        await handover_notes.plan(store)
        await self._post()

    async def _post(self, *, whole: bool = True) -> None:
        """Bundle and deliver the outbox's rows. ``whole`` is false if planning is unfinished."""
        if isinstance(self._transport, ResolvesAddresses):
            await addresses.resolve(self._store, self._transport)
        await posts.bundle(self._store, whole=whole)
        while not self._stopping and await self._worker.deliver_next():
            pass

    async def _post_slow(self) -> None:
        while not self._stopping and await self._slow_worker.deliver_next():
            pass

    async def _run_slow_lane(self) -> None:
        try:
            await self._post_slow()
        except Exception:  # The next pass starts the lane again.
            log.exception("a pass failed")
            await asyncio.sleep(RETRY_SECONDS)
        self.wake()  # The loop has to learn when a failed attempt is repeated.

    async def _serve_slow_lane(self) -> bool:
        """Deliver the slow posts beside the loop if one is due, and say whether that goes on."""
        if self._slow_lane and not self._slow_lane.done():
            return True
        at = await posts.next_attempt(self._store.database, Lane.SLOW)
        if is_due := at is not None and at <= clock.now():
            self._slow_lane = asyncio.create_task(self._run_slow_lane())
        return is_due

    async def _run_loop(self) -> None:
        while not self._stopping:
            self._woken.clear()
            try:
                await self._run_quick_pass()
                lane = Lane.QUICK if await self._serve_slow_lane() else None
                at = await posts.next_attempt(self._store.database, lane)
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
