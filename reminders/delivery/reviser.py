"""Keeping posted reminders true: their text and buttons follow the facts as those are recorded."""

import logging
from time import monotonic
from typing import Any

from sqlalchemy import case, func, select, update

from calculators.deadline import DeadlineKind
from reminders import clock
from reminders.delivery.sender import (
    MOST_REVISED,
    DeliveryError,
    OutcomeUnknown,
    Over,
    Post,
    RateLimited,
    Receipt,
    Sender,
    TokenDead,
    Unavailable,
)
from reminders.pacing import paced
from reminders.planning import agenda
from reminders.planning.reminder import Reminder, in_order
from reminders.register import history, marks, records
from reminders.storage import outbox, schema
from reminders.storage.schema import PostState, posts
from reminders.storage.store import Store

MOST_A_PASS = 40
"""Slack takes about 50 updates a minute."""
MOST_WITH_HISTORY = 60
_SENT = select(posts).where(posts.c.state == PostState.SENT)

log = logging.getLogger(__name__)


class Reviser:
    def __init__(self, store: Store, sender: Sender) -> None:
        self._store = store
        self._sender = sender
        self._resting_until = 0.0

    async def revise_stale(self) -> None:
        """The latest first. What cannot be done now waits for another pass."""
        if monotonic() < self._resting_until:
            return
        query = _SENT.where(posts.c.stale > "").order_by(posts.c.at.desc()).limit(MOST_A_PASS)
        async with self._store.database.read() as connection:
            stale = (await connection.execute(query)).all()
        for sent in stale:
            try:
                await self._revise(sent, sent.shown)
            except (RateLimited, Unavailable, OutcomeUnknown, TokenDead) as error:
                self._resting_until = monotonic() + getattr(error, "seconds", 0)
                return
            except Exception as error:  # The message is deleted, or its contract is faulty.
                cause = error.code if isinstance(error, DeliveryError) else type(error).__name__
                log.warning("a post was not revised", extra={"post": sent.id, "cause": cause})
                await self._note(sent, sent.shown)

    async def revise(self, post_id: str) -> bool:
        """At once, for whoever pressed one of its buttons. Says whether it could be done."""
        async with self._store.database.read() as connection:
            sent = (await connection.execute(_SENT.where(posts.c.id == post_id))).first()
        return sent is not None and await self._revise(sent, None)

    async def _revise(self, sent: Any, unless_it_says: str | None) -> bool:
        post = await self._as_it_stands(sent)
        if post and post.fingerprint != unless_it_says:
            await self._sender.revise(post, Receipt(sent.channel, sent.ts))
        await self._note(sent, post.fingerprint if post else None)
        return post is not None

    async def _note(self, sent: Any, shown: str | None) -> None:
        """It stays stale after a change meanwhile, or if ours overwrote another's revision."""
        untouched = posts.c.stale.is_not_distinct_from(sent.stale)
        stale = case((untouched, None), else_=func.coalesce(posts.c.stale, "overwritten"))
        async with self._store.database.write() as connection:
            this = update(posts).where(posts.c.id == sent.id)
            await connection.execute(this.values(stale=stale, shown=shown))

    async def _as_it_stands(self, sent: Any) -> Post | None:
        store, size = self._store, select(func.count()).where(schema.outbox.c.post == sent.id)
        async with store.database.read() as connection:
            if not 0 < (await connection.scalar(size) or 0) <= MOST_REVISED:
                return None
            rows = (await outbox.of_post(connection, sent.id)).values()
            keys = {row.key for row in rows}
            stored, marked = (
                await records.load(connection, keys),
                await marks.load(connection, keys),
            )
        if any(row.genre != outbox.Genre.REMINDER for row in rows):
            return None
        post = Post(sent.id, sent.recipient, clock.in_vienna(sent.at).date(), store.rulebook)
        post.attached, post.since = sent.attached, {}
        async for row in paced(rows):
            contract, kind = stored[row.key].contract, DeadlineKind(row.kind)
            deadline = agenda.find(store, contract, kind, row.due)
            mark = marked.get((row.key, kind, row.due), marks.UNMARKED)
            if deadline is None or mark.done:
                post.over.append(Over(contract, kind, row.due))
            else:
                post.reminders.append(Reminder(contract, deadline, row.rerouted))
            if mark.snoozed_until and mark.snoozed_until > clock.today():
                post.snoozed.add((contract.ref, kind, row.due))
        post.reminders.sort(key=in_order)
        for contract, _version in stored.values() if len(stored) <= MOST_WITH_HISTORY else ():
            record = await history.of_contract(store, contract.ref)
            post.since[contract.ref] = [e for e in record[::-1] if e.at > sent.created_at]
        return post
