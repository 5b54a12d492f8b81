"""Find each recipient's last reminder of a deadline, so that changed steps do not repeat it."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from reminders.storage.outbox import MessageType
from reminders.storage.schema import PostState, outbox, posts
from reminders.storage.store import Store


class LastReminder(NamedTuple):
    step: int
    reached: date
    """This is the latest day whose steps had fallen due when the message was put together."""


LastReminders = dict[tuple[str, str, date, str], LastReminder]
"""The keys are the contract, the kind, the due day and the recipient."""

_SENT = (
    select(outbox.c.key, outbox.c.kind, outbox.c.due, outbox.c.recipient)
    .add_columns(outbox.c.step, posts.c.created_at)
    .join_from(outbox, posts, outbox.c.post == posts.c.id)
    .where(outbox.c.message_type == MessageType.REMINDER, posts.c.state == PostState.SENT)
    .order_by(posts.c.created_at)
)


async def load(store: Store, connection: AsyncConnection, keys: Collection[str]) -> LastReminders:
    rows = await connection.execute(_SENT.where(outbox.c.key.in_(keys)))
    return {
        (key, kind, due, recipient): LastReminder(step, store.reached(at))
        for key, kind, due, recipient, step, at in rows
    }
