"""Deliver the waiting posts one by one, each under a lease."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass

from prometheus_client import Counter

from reminders import clock
from reminders.delivery import posts
from reminders.delivery.attempt import Attempt
from reminders.delivery.posts import Lane, LeasedPost, LeaseLost
from reminders.delivery.transport import Transport
from reminders.storage.store import Store

log = logging.getLogger(__name__)
DELIVERIES = Counter("fristbot_deliveries", "Attempts to post, by outcome", ["outcome"])


@dataclass
class DeliveryWorker:
    store: Store
    transport: Transport
    lease: float
    unauthorized_pause: float
    lane: Lane = Lane.QUICK
    needs_another_round: bool = False
    """This is true if rows were withdrawn or rerouted, which the scheduler has to pick up."""

    async def deliver_next(self) -> bool:
        """Try to deliver one post, and say whether there was a post to try."""
        at = await posts.next_attempt(self.store.database, self.lane)
        if at is None or at > clock.now():
            return False
        leased = await posts.lease_next(self.store.database, self.lease, self.lane)
        if leased is None:
            return False
        try:
            async with self._renewing_lease(leased):
                attempt = Attempt(
                    self.store, self.transport, leased, self.lease, self.unauthorized_pause
                )
                outcome = await attempt.make()
                self.needs_another_round |= attempt.needs_another_round
        except LeaseLost:
            outcome = "lease_lost"
        DELIVERIES.labels(outcome).inc()
        log.info("delivery", extra={"post": leased.id, "outcome": outcome})
        return True

    @asynccontextmanager
    async def _renewing_lease(self, leased: LeasedPost) -> AsyncIterator[None]:
        """Renew the lease while we work, so that only a dead worker loses it."""
        done = asyncio.Event()

        async def renew() -> None:
            while not done.is_set():
                try:
                    await asyncio.wait_for(done.wait(), self.lease / 3)
                except TimeoutError:
                    with suppress(Exception):  # A lost lease is detected before sending.
                        async with self.store.database.write() as connection:
                            await leased.note(connection, at=clock.now() + self.lease)

        renewing = asyncio.create_task(renew())
        try:
            yield
        finally:
            done.set()
            await renewing
