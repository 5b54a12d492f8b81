"""Delivering posts: none is lost, and none goes out twice while Slack can say what arrived."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from prometheus_client import Counter

from reminders import clock
from reminders.delivery import posts
from reminders.delivery.composer import Composed, compose
from reminders.delivery.posts import Claim, LeaseLost
from reminders.delivery.sender import (
    DeliveryError,
    OutcomeUnknown,
    RateLimited,
    Receipt,
    RecipientGone,
    Sender,
    TokenDead,
    Unavailable,
)
from reminders.pacing import paced
from reminders.storage import outbox, state
from reminders.storage.outbox import Row
from reminders.storage.schema import PostState
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL

LONGEST_BACK_OFF = 600
MOST_FAILED_LOOKS = 4

log = logging.getLogger(__name__)
DELIVERIES = Counter("fristbot_deliveries", "Attempts to post, by outcome", ["outcome"])


class Courier:
    def __init__(self, store: Store, sender: Sender, lease: float, token_pause: float) -> None:
        self._store = store
        self._database = store.database
        self._sender = sender
        self._lease = lease
        self._token_pause = token_pause
        self.left_work = False
        """Whether rows were withdrawn or rerouted, which another round has to pick up."""

    async def deliver_next(self) -> bool:
        """Try one post. Says whether there was one to try."""
        at = await posts.next_attempt(self._database)
        if at is None or at > clock.now():
            return False
        claim = await posts.claim(self._database, self._lease)
        if claim is None:
            return False
        try:
            async with self._holding(claim):
                outcome = await self._deliver(claim)
        except LeaseLost:
            outcome = "lease_lost"
        DELIVERIES.labels(outcome).inc()
        log.info("delivery", extra={"post": claim.id, "outcome": outcome})
        return True

    async def _deliver(self, claim: Claim) -> str:
        try:
            return await self._attempt(claim)
        except LeaseLost:
            raise
        except DeliveryError as error:
            return await self._put_back(claim, error)
        except Exception as error:  # One post holds up no other.
            log.exception("a post failed", extra={"post": claim.id})
            return await self._put_back(claim, OutcomeUnknown(type(error).__name__))

    async def _attempt(self, claim: Claim) -> str:
        async with self._database.read() as connection:
            rows = await outbox.of_post(connection, claim.id)
        if claim.doubt_since is not None:
            arrived = await self._look(claim, claim.doubt_since)
            tags = {id_: row.tag async for id_, row in paced(rows.items())}
            if receipt := arrived.get(claim.id) or arrived.get(outbox.joint_tag(tags.values())):
                await self._record(claim, receipt)
                return "found"
            for id_ in [id_ for id_ in rows if tags[id_] in arrived]:
                await self._record_apart(claim, id_, arrived[tags[id_]])
                del rows[id_]

        composed = await compose(self._store, claim.id, claim.recipient, rows)
        self.left_work |= bool(composed.void)
        async with self._database.write() as connection:
            # Written before the post: if we die from here on, the next worker looks first.
            doubt_since = claim.doubt_since or clock.now()
            await claim.note(connection, at=clock.now() + self._lease, doubt_since=doubt_since)
            await outbox.withdraw(connection, composed.void)
            if not composed.held:
                await claim.discard(connection)
                return "withdrawn"
        return await self._send(claim, composed)

    async def _send(self, claim: Claim, composed: Composed) -> str:
        post = composed.post
        try:
            post.attached = claim.attached or await self._sender.attach(post, claim.doubt_since)
            if post.attached:
                async with self._database.write() as connection:
                    await claim.note(connection, attached=True)
            receipt = await self._sender.send(post)
        except RecipientGone as error:
            if claim.recipient == TEAM_CHANNEL:
                raise  # There is nowhere else to go, so it waits until the channel is mended.
            await self._reroute(claim, composed, error)
            return "rerouted"
        await self._record(claim, receipt, post.fingerprint)
        return "sent"

    async def _look(self, claim: Claim, since: float) -> dict[str, Receipt]:
        """If Slack keeps failing to say, the post is made again: a duplicate beats a loss."""
        try:
            return await self._sender.arrived(claim.recipient, since)
        except (OutcomeUnknown, Unavailable):
            if claim.failed_looks >= MOST_FAILED_LOOKS:
                return {}
            async with self._database.write() as connection:
                await claim.note(connection, failed_looks=claim.failed_looks + 1)
            raise

    async def _record(self, claim: Claim, receipt: Receipt, shown: str | None = None) -> None:
        async with self._database.write() as connection:
            await claim.close(
                connection, PostState.SENT, error=None, shown=shown, **receipt._asdict()
            )
            await state.put(connection, state.Name.TOKEN_FAULT, None)

    async def _record_apart(self, claim: Claim, row: int, receipt: Receipt) -> None:
        """A row that went out in another message, before the database was restored."""
        async with self._database.write() as connection:
            post = await posts.add_sent(connection, claim.recipient, receipt)
            await outbox.move(connection, [row], post)

    async def _reroute(self, claim: Claim, composed: Composed, error: DeliveryError) -> None:
        onward: list[Row] = [
            row._replace(recipient=composed.onward[id_], rerouted=True)
            async for id_, row in paced(composed.held.items())
        ]
        async with self._database.write() as connection:
            await claim.close(connection, PostState.UNDELIVERABLE, error=error.code)
            await outbox.add(connection, onward)
        self.left_work = True

    async def _put_back(self, claim: Claim, error: DeliveryError) -> str:
        now = clock.now()
        values: dict[str, object] = {"holder": None, "error": error.code, "at": now}
        if not isinstance(error, OutcomeUnknown):
            values["doubt_since"] = claim.doubt_since
        log.warning("post not delivered", extra={"post": claim.id, "cause": error.code})
        async with self._database.write() as connection:
            if isinstance(error, RateLimited | TokenDead):
                # These hold for every post and every replica, and are not this post's fault.
                pause = error.seconds if isinstance(error, RateLimited) else self._token_pause
                await state.put(connection, state.Name.PAUSED_UNTIL, now + pause)
                values |= {"attempts": claim.attempts - 1, "at": now + min(pause, 1)}
            else:
                values["at"] = now + min(2 ** min(claim.attempts - 1, 20), LONGEST_BACK_OFF)
            if isinstance(error, TokenDead):
                await state.put(connection, state.Name.TOKEN_FAULT, error.code)
            await claim.note(connection, **values)
        return next((name for kind, name in _OUTCOMES.items() if isinstance(error, kind)), "failed")

    @asynccontextmanager
    async def _holding(self, claim: Claim) -> AsyncIterator[None]:
        """Renew the lease while we work, so that only a dead worker loses it."""
        done = asyncio.Event()

        async def renew() -> None:
            while not done.is_set():
                try:
                    await asyncio.wait_for(done.wait(), self._lease / 3)
                except TimeoutError:
                    with suppress(Exception):  # The check before posting will tell.
                        async with self._database.write() as connection:
                            await claim.note(connection, at=clock.now() + self._lease)

        renewing = asyncio.create_task(renew())
        try:
            yield
        finally:
            done.set()
            await renewing


_OUTCOMES: dict[type, str] = {
    OutcomeUnknown: "unknown",
    RateLimited: "rate_limited",
    TokenDead: "token_dead",
    RecipientGone: "team_channel_dead",
}
