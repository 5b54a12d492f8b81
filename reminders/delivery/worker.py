"""Taking the waiting posts one by one, each under a lease."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from prometheus_client import Counter

from reminders import clock
from reminders.delivery import posts
from reminders.delivery.attempt import Attempt
from reminders.delivery.posts import LeasedPost, LeaseLost
from reminders.delivery.transport import Transport
from reminders.storage.store import Store

log = logging.getLogger(__name__)
DELIVERIES = Counter("fristbot_deliveries", "Attempts to post, by outcome", ["outcome"])


class DeliveryWorker:
    def __init__(
        self, store: Store, transport: Transport, lease: float, unauthorized_pause: float
    ) -> None:
        self._store = store
        self._database = store.database
        self._transport = transport
        self._lease = lease
        self._unauthorized_pause = unauthorized_pause
        self.left_work = False
        """Whether rows were withdrawn or rerouted, which another round has to pick up."""

    async def deliver_next(self) -> bool:
        """Try one post. Says whether there was one to try."""
        at = await posts.next_attempt(self._database)
        if at is None or at > clock.now():
            return False
        leased = await posts.lease_next(self._database, self._lease)
        if leased is None:
            return False
        try:
            async with self._holding(leased):
                attempt = Attempt(
                    self._store, self._transport, leased, self._lease, self._unauthorized_pause
                )
                outcome = await attempt.make()
                self.left_work |= attempt.left_work
        except LeaseLost:
            outcome = "lease_lost"
        DELIVERIES.labels(outcome).inc()
        log.info("delivery", extra={"post": leased.id, "outcome": outcome})
        return True

    @asynccontextmanager
    async def _holding(self, leased: LeasedPost) -> AsyncIterator[None]:
        """Renew the lease while we work, so that only a dead worker loses it."""
        done = asyncio.Event()

        async def renew() -> None:
            while not done.is_set():
                try:
                    await asyncio.wait_for(done.wait(), self._lease / 3)
                except TimeoutError:
                    with suppress(Exception):  # The check before posting will tell.
                        async with self._database.write() as connection:
                            await leased.note(connection, at=clock.now() + self._lease)

        renewing = asyncio.create_task(renew())
        try:
            yield
        finally:
            done.set()
            await renewing
