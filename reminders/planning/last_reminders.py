"""When each recipient last heard of a deadline, so that other steps do not repeat a reminder."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from reminders.storage.outbox import MessageType
from reminders.storage.schema import PostState, outbox, posts
from reminders.storage.store import Store


class Heard(NamedTuple):
    step: int
    reached: date
    """The latest day whose steps had fallen when the message was put together."""


LastHeard = dict[tuple[str, str, date, str], Heard]
"""By contract, kind, due day and recipient."""

_SENT = (
    select(outbox.c.key, outbox.c.kind, outbox.c.due, outbox.c.recipient)
    .add_columns(outbox.c.step, posts.c.created_at)
    .join_from(outbox, posts, outbox.c.post == posts.c.id)
    .where(outbox.c.genre == MessageType.REMINDER, posts.c.state == PostState.SENT)
    .order_by(posts.c.created_at)
)


async def load(store: Store, connection: AsyncConnection, keys: Collection[str]) -> LastHeard:
    rows = await connection.execute(_SENT.where(outbox.c.key.in_(keys)))
    return {
        (key, kind, due, recipient): Heard(step, store.reached(at))
        for key, kind, due, recipient, step, at in rows
    }
