"""Keep posted reminders true: their text and buttons follow the facts as those are recorded."""

import logging
from time import monotonic
from typing import Any

from sqlalchemy import delete, func, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.rulebook import deadline_kind
from calculators.text import _
from reminders import clock
from reminders.delivery.content import MOST_UPDATED, ClosedDeadline, NewsItem, Post
from reminders.delivery.transport import (
    DeliveryError,
    OutcomeUnknown,
    RateLimited,
    Receipt,
    Transport,
    Unauthorized,
    Unavailable,
    UpdatesMessages,
)
from reminders.pacing import paced
from reminders.planning.reminder import Reminder, find_deadline, in_order
from reminders.register import history, marks, records
from reminders.storage import outbox, schema
from reminders.storage.schema import PostState, outdated, posts
from reminders.storage.store import Store

MOST_A_PASS = 40
"""This limit is below the 50 or so updates that Slack takes in a minute."""
MOST_WITH_HISTORY = 60
TRANSIENT_FAULTS = (RateLimited, Unavailable, OutcomeUnknown, Unauthorized)
_TOO_EARLY = _(
    "This message went out while my clock was wrong. Each reminder comes on its real day."
)

log = logging.getLogger(__name__)


class MessageUpdater:
    def __init__(self, store: Store, transport: Transport) -> None:
        self._store = store
        self._transport = transport
        self._resting_until = 0.0

    async def update_outdated(self) -> None:
        """Update the messages whose facts have changed, the latest first, up to a limit."""
        if monotonic() < self._resting_until:
            return
        query = select(outdated.c.post).outerjoin(posts, posts.c.id == outdated.c.post)
        query = query.where(posts.c.state.is_distinct_from(PostState.WAITING))
        query = query.group_by(outdated.c.post).order_by(func.max(posts.c.at).desc())
        async with self._store.database.read() as connection:
            ids = (await connection.scalars(query.limit(MOST_A_PASS))).all()
        for post_id in ids:
            try:
                await self.update(post_id, only_if_changed=True)
            except TRANSIENT_FAULTS as error:
                self._resting_until = monotonic() + getattr(error, "seconds", 0)
                return

    async def update(self, post_id: str, *, only_if_changed: bool = False) -> bool:
        """Update a message, and say whether it shows the facts. Only transient faults raise."""
        of_post = outdated.c.post == post_id
        query = select(posts).where(posts.c.message_id.is_not(None), posts.c.id == post_id)
        async with self._store.database.read() as connection:
            changes = (await connection.scalars(select(outdated.c.change).where(of_post))).all()
            sent = (await connection.execute(query)).first()
        try:
            post = await self._rewrite(sent, only_if_changed=only_if_changed) if sent else None
        except TRANSIENT_FAULTS:
            raise
        except Exception as error:  # The message is deleted, or one of its contracts is faulty.
            cause = error.code if isinstance(error, DeliveryError) else type(error).__name__
            log.warning("a post was not revised", extra={"post": post_id, "cause": cause})
            post = None
        async with self._store.database.write() as connection:
            await connection.execute(
                delete(outdated).where(of_post, outdated.c.change.in_(changes))
            )
            if sent and post:
                await _note_shown(connection, sent, post.fingerprint)
        return post is not None

    async def _rewrite(self, sent: Any, *, only_if_changed: bool) -> Post | None:
        """Return what the message says from here on, or ``None`` if it cannot be updated."""
        if not isinstance(self._transport, UpdatesMessages):
            return None
        post = await self._current_post(sent)
        if post and not (only_if_changed and post.fingerprint == sent.shown):
            await self._transport.update(post, Receipt(sent.message_id, sent.conversation))
        return post

    async def _current_post(self, sent: Any) -> Post | None:
        store = self._store
        if sent.state == PostState.PREMATURE:
            news = [NewsItem(_TOO_EARLY)]
            return Post(sent.id, sent.recipient, clock.today(), store.rulebook, news=news)
        size = select(func.count()).where(schema.outbox.c.post == sent.id)
        async with store.database.read() as connection:
            if not 0 < (await connection.scalar(size) or 0) <= MOST_UPDATED:
                return None
            rows = (await outbox.of_post(connection, sent.id)).values()
            keys = {row.key for row in rows}
            stored = await records.load(connection, keys)
            marked = await marks.load(connection, keys)
        if any(row.message_type != outbox.MessageType.REMINDER for row in rows):
            return None
        post = Post(sent.id, sent.recipient, clock.in_vienna(sent.at).date(), store.rulebook)
        post.attached = sent.attached
        post.since = {}
        async for row in paced(rows):
            contract = store.with_one_owner(stored[row.key].contract)
            kind = deadline_kind(row.kind)
            deadline = find_deadline(store, contract, kind, row.due)
            mark = marked.get((row.key, kind, row.due), marks.UNMARKED)
            if deadline is None or mark.done:
                post.closed.append(ClosedDeadline(contract, kind, row.due))
            else:
                post.reminders.append(Reminder(contract, deadline, row.rerouted))
            if mark.snoozed_until and mark.snoozed_until > clock.today():
                post.snoozed.add((contract.ref, kind, row.due))
        post.reminders.sort(key=in_order)
        for contract, *_rest in stored.values() if len(stored) <= MOST_WITH_HISTORY else ():
            record = await history.history_of(store, contract.ref)
            post.since[contract.ref] = [e for e in record[::-1] if e.at > sent.created_at]
        return post


async def _note_shown(connection: AsyncConnection, sent: Any, shown: str) -> None:
    """Record what a message shows, or have it updated again if another update came in between.

    Nobody knows which of two such updates arrived last.
    """
    this_post = posts.c.id == sent.id
    unchanged = posts.c.shown.is_not_distinct_from(sent.shown) | (posts.c.shown == shown)
    noted = await connection.execute(update(posts).where(this_post, unchanged).values(shown=shown))
    if not noted.rowcount:
        await connection.execute(update(posts).where(this_post).values(shown=None))
        await outbox.outdate(connection, this_post)
