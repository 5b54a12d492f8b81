"""Try once to deliver a post. No post is lost, and none is sent twice if it can be looked up."""

import logging
from dataclasses import dataclass

from reminders import clock
from reminders.delivery import posts
from reminders.delivery.composer import Composed, compose
from reminders.delivery.content import Post
from reminders.delivery.posts import LeasedPost, LeaseLost
from reminders.delivery.transport import (
    DeliveryError,
    FindsMessages,
    OutcomeUnknown,
    RateLimited,
    Receipt,
    RecipientGone,
    Rejected,
    SendsFilesApart,
    TooLarge,
    Transport,
    Unauthorized,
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
MOST_REFUSALS = 3
MOST_UPLOADS = 3

log = logging.getLogger(__name__)

_OUTCOMES: dict[type, str] = {
    OutcomeUnknown: "unknown",
    RateLimited: "rate_limited",
    Unauthorized: "token_dead",
    RecipientGone: "team_channel_dead",
}
"""The metric of deliveries labels these errors so, and any other as "failed"."""


@dataclass
class Attempt:
    store: Store
    transport: Transport
    leased: LeasedPost
    lease: float
    unauthorized_pause: float
    needs_another_round: bool = False
    """This is true if rows were withdrawn or rerouted, which the scheduler has to pick up."""
    _partly_sent: bool = False

    async def make(self) -> str:
        """Try to deliver the post, and return the outcome's label for the metric."""
        try:
            return await self._deliver()
        except LeaseLost:
            raise
        except DeliveryError as error:
            return await self._put_back(error)
        except Exception as error:  # One post holds up no other.
            log.exception("a post failed", extra={"post": self.leased.id})
            return await self._put_back(OutcomeUnknown(type(error).__name__))

    async def _deliver(self) -> str:
        """Send those of the post's rows that have not arrived yet, and return the outcome's label.

        ``doubt_since`` is set if the post may have gone out already: an attempt ended without a
        clear outcome, or the database was restored from a backup. The recipient's messages are
        then searched first. Each carries its post's id and a tag for each row, or one joint tag if
        the rows are many. A post that is made anew after a restore has a new id but the same tags.
        """
        leased = self.leased
        arrived = {}
        async with self.store.database.read() as connection:
            rows = await outbox.of_post(connection, leased.id)
        if leased.doubt_since is not None:
            arrived = await self._find_sent(leased.doubt_since)
            tags = {id_: row.tag async for id_, row in paced(rows.items())}
            receipt = arrived.get(leased.id) or arrived.get(outbox.joint_tag(tags.values()))
            # The id alone is no proof. A post may be backed up whole, go out in two halves, and be
            # restored. Only the first half has the id, so the rows' tags must not be split up.
            if receipt and len({arrived.get(tag) for tag in tags.values()}) <= 1:
                await self._record(receipt)
                return "found"
            # Some rows may have arrived in other messages. Only the rest is sent.
            for id_ in [id_ for id_ in rows if tags[id_] in arrived]:
                await self._record_apart(id_, arrived[tags[id_]])
                del rows[id_]
        while composed := await self._prepare(rows):
            composed.post.arrived = set(arrived)
            try:
                return await self._send(composed)
            except TooLarge:
                rows = await self._halve(composed.valid)
            finally:
                self._partly_sent |= len(composed.post.arrived) > len(arrived)
        return "withdrawn"

    async def _prepare(self, rows: dict[int, Row]) -> Composed | None:
        """Compose the post and withdraw its obsolete rows. Return ``None`` if no row is valid."""
        leased = self.leased
        composed = await compose(self.store, leased.id, leased.recipient, rows)
        self.needs_another_round |= bool(composed.obsolete)
        async with self.store.database.write() as connection:
            # This precedes sending: if we die from here on, the next worker looks the post up.
            doubt_since = leased.doubt_since or clock.now()
            await leased.note(connection, at=clock.now() + self.lease, doubt_since=doubt_since)
            await outbox.withdraw(connection, composed.obsolete)
            if not composed.valid:
                await leased.discard(connection)
        return composed if composed.valid else None

    async def _send(self, composed: Composed) -> str:
        leased = self.leased
        post = composed.post
        try:
            post.attached = leased.attached or await self._attach(post)
            receipt = await self.transport.send(post)
        except Rejected as error:
            is_final = isinstance(error, RecipientGone) or leased.refusals + 1 >= MOST_REFUSALS
            # The team channel is the last fallback, so its posts wait until it can be reached.
            if leased.recipient == TEAM_CHANNEL or not is_final:
                raise
            await self._reroute(composed, error)
            return "rerouted"
        await self._record(receipt, post.fingerprint)
        return "sent"

    async def _attach(self, post: Post) -> bool:
        """Send the post's file, and say whether it went. The post goes out without the file too."""
        if not isinstance(self.transport, SendsFilesApart):
            return False
        tries = self.leased.failed_uploads + 1
        try:
            attached = await self.transport.send_file(post, self.leased.doubt_since)
        except Unauthorized:
            raise
        except Exception as error:
            if tries < MOST_UPLOADS and not isinstance(error, Rejected):
                await self._note(failed_uploads=tries)
                raise
            cause = error.code if isinstance(error, DeliveryError) else type(error).__name__
            log.warning("a spreadsheet was not taken", extra={"post": post.id, "cause": cause})
            return False
        if attached:
            await self._note(attached=True)
        return attached

    async def _halve(self, rows: dict[int, Row]) -> dict[int, Row]:
        """Move the later half of the rows to a post of its own, and return the earlier half."""
        ids = sorted(rows, key=lambda id_: (rows[id_].due, rows[id_].key))
        kept = (len(ids) + 1) // 2
        async with self.store.database.write() as connection:
            await self.leased.note(connection, at=clock.now() + self.lease)
            following = await posts.add_next(connection, self.leased.recipient, place=kept)
            await outbox.move(connection, ids[kept:], following)
        return {id_: rows[id_] for id_ in ids[:kept]}

    async def _find_sent(self, since: float) -> dict[str, Receipt]:
        """Return what the recipient has been sent since then.

        If the transport cannot say, or keeps failing to, nothing is returned: a duplicate is
        better than a loss.
        """
        if not isinstance(self.transport, FindsMessages):
            return {}
        try:
            found = await self.transport.find_sent(self.leased.recipient, since)
        except (OutcomeUnknown, Unavailable):
            if self.leased.failed_looks >= MOST_FAILED_LOOKS:
                return {}
            await self._note(failed_looks=self.leased.failed_looks + 1)
            raise
        # A reminder that went out too early, under a wrong clock, must be sent again on its day.
        premature = await posts.premature_receipts(self.store.database)
        return {id_: receipt for id_, receipt in found.items() if receipt not in premature}

    async def _note(self, **values: object) -> None:
        async with self.store.database.write() as connection:
            await self.leased.note(connection, **values)

    async def _record(self, receipt: Receipt, shown: str | None = None) -> None:
        async with self.store.database.write() as connection:
            await self.leased.close(
                connection, PostState.SENT, error=None, shown=shown, **receipt._asdict()
            )
            await state.put(connection, state.Name.TOKEN_FAULT, None)

    async def _record_apart(self, row: int, receipt: Receipt) -> None:
        """Record that a row went out in another message, before the database was restored."""
        async with self.store.database.write() as connection:
            post = await posts.sent_as(connection, self.leased.recipient, receipt)
            await outbox.move(connection, [row], post)

    async def _reroute(self, composed: Composed, error: DeliveryError) -> None:
        """Give the post up as undeliverable, and queue each row for its fallback channel."""
        onward: list[Row] = [
            row._replace(recipient=composed.onward[id_], rerouted=True)
            async for id_, row in paced(composed.valid.items())
        ]
        async with self.store.database.write() as connection:
            await self.leased.close(connection, PostState.UNDELIVERABLE, error=error.code)
            await outbox.add(connection, onward)
        self.needs_another_round = True

    async def _put_back(self, error: DeliveryError) -> str:
        """Release the post for a later attempt, and return the outcome's label for the metric."""
        leased = self.leased
        now = clock.now()
        values: dict[str, object] = {"holder": None, "error": error.code}
        if not (isinstance(error, OutcomeUnknown) or self._partly_sent):
            # ``_prepare`` stored a doubt before sending. Nothing went out, so the value that the
            # post had when it was leased is put back.
            values["doubt_since"] = leased.doubt_since
        if isinstance(error, Rejected):
            values["refusals"] = leased.refusals + 1
        wait: float = min(2 ** min(leased.attempts - 1, 20), LONGEST_BACK_OFF)
        log.warning("post not delivered", extra={"post": leased.id, "cause": error.code})
        async with self.store.database.write() as connection:
            if isinstance(error, RateLimited | Unauthorized):  # They are not this post's fault.
                values["attempts"] = leased.attempts - 1
                wait = error.seconds if isinstance(error, RateLimited) else self.unauthorized_pause
                if isinstance(error, Unauthorized) or error.pauses_all:  # All replicas pause.
                    await state.put(connection, state.Name.PAUSED_UNTIL, now + wait)
                    wait = min(wait, 1)
            if isinstance(error, Unauthorized):
                await state.put(connection, state.Name.TOKEN_FAULT, error.code)
            await leased.note(connection, at=now + wait, **values)
        return next((name for kind, name in _OUTCOMES.items() if isinstance(error, kind)), "failed")
