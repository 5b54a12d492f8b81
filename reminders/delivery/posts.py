"""A post is one message in the making: outbox rows for one recipient, claimed under a lease."""

import secrets
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from sqlalchemy import ColumnElement, case, delete, func, select, true, update
from sqlalchemy.ext.asyncio import AsyncConnection

from reminders import clock
from reminders.delivery.transport import Receipt
from reminders.planning.steps import ESCALATING
from reminders.storage import state
from reminders.storage.database import Database
from reminders.storage.outbox import IS_CHANGE_LIST
from reminders.storage.schema import PostState, outbox, posts
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL

MOST_ROWS = 20_000


class Lane(Enum):
    """Each lane has its own worker, so that no reminder waits behind a slow post."""

    QUICK = auto()
    SLOW = auto()
    """Such a post takes a pass over all contracts to compose."""

    @property
    def holds(self) -> ColumnElement[bool]:
        """Return the condition that selects the lane's posts."""
        slow = select(outbox.c.post).where(*IS_CHANGE_LIST, outbox.c.post.is_not(None))
        is_slow = posts.c.id.in_(slow)
        return is_slow if self is Lane.SLOW else ~is_slow


class LeaseLost(Exception):
    """Another worker has taken the post over."""


@dataclass(frozen=True, slots=True)
class LeasedPost:
    id: str
    holder: str
    recipient: str
    attempts: int
    failed_looks: int
    failed_uploads: int
    refusals: int
    doubt_since: float | None
    """The post may have arrived at any time since this instant. ``None`` means it has not."""
    attached: bool

    async def note(self, connection: AsyncConnection, **values: object) -> None:
        """Change the post, or raise ``LeaseLost`` if another worker has taken it over."""
        ours = (posts.c.id == self.id, posts.c.holder == self.holder)
        if not (await connection.execute(update(posts).where(*ours).values(**values))).rowcount:
            raise LeaseLost

    async def close(
        self, connection: AsyncConnection, outcome: PostState, **values: object
    ) -> None:
        await self.note(connection, state=outcome, at=clock.now(), holder=None, **values)

    async def discard(self, connection: AsyncConnection) -> None:
        await connection.execute(delete(posts).where(posts.c.id == self.id))


async def bundle(store: Store, *, whole: bool = True) -> None:
    """Gather the rows that have no post yet into posts, by recipient and message type.

    ``whole`` is false while the planner is still working through a bulk change such as an import.
    That change's rows then wait for the rest, so that they share a message.
    """
    database = store.database
    loose = outbox.c.post.is_(None) & (true() if whole else ~outbox.c.in_bulk)
    urgency = func.min(case((outbox.c.kind.in_(ESCALATING), outbox.c.due), else_=date.max))
    async with database.read() as connection:
        groups = select(outbox.c.recipient, outbox.c.message_type).where(loose)
        groups = groups.group_by(outbox.c.recipient, outbox.c.message_type)
        groups = groups.order_by(urgency, outbox.c.recipient, outbox.c.message_type)
        found = (await connection.execute(groups)).all()
        copied_at = (await state.read(connection)).get(state.Name.COPIED_AT)
    # ``copied_at`` is set after a restore. A long post that went out since the backup is found by
    # its joint tag, which matches only if the same rows are bundled again. So all rows wait.
    if copied_at and not whole:
        return
    for recipient, message_type in dict.fromkeys(
        (store.one_owner(name), message_type) for name, message_type in found
    ):
        chunk = (
            select(outbox.c.id)
            .where(loose, outbox.c.recipient.in_(store.names_of(recipient)))
            .where(outbox.c.message_type == message_type)
            .limit(MOST_ROWS)
            .with_for_update(skip_locked=True)
        )
        taken = MOST_ROWS
        while taken == MOST_ROWS:
            async with database.write() as connection:
                post = _new_id()
                take = update(outbox).where(outbox.c.id.in_(chunk), loose).values(post=post)
                if taken := (await connection.execute(take)).rowcount:
                    doubt = float(copied_at) if copied_at else None
                    await _add(connection, post, recipient, PostState.WAITING, doubt_since=doubt)


async def end_doubt(store: Store) -> None:
    """Stop checking whether new posts arrived before the database was restored.

    The checks go on while any row could still be rerouted, as that makes another new post.
    """
    if state.Name.COPIED_AT not in await store.refresh():
        return
    onward = select(posts.c.id).where(
        posts.c.state == PostState.WAITING, posts.c.recipient != TEAM_CHANNEL
    )
    loose = select(outbox.c.id).where(outbox.c.post.is_(None))
    async with store.database.write() as connection:
        if not await connection.scalar(select(onward.exists() | loose.exists())):
            await state.put(connection, state.Name.COPIED_AT, None)


def has_receipt(receipt: Receipt) -> list[ColumnElement[bool]]:
    """Return the conditions that select the post with that receipt."""
    return [posts.c.message_id == receipt.message_id, posts.c.conversation == receipt.conversation]


async def premature_receipts(database: Database) -> set[Receipt]:
    """Return the receipts of the messages that went out early, as the system clock was ahead."""
    query = select(posts.c.message_id, posts.c.conversation).where(
        posts.c.state == PostState.PREMATURE
    )
    async with database.read() as connection:
        return {Receipt(*row) for row in await connection.execute(query)}


async def sent_as(connection: AsyncConnection, recipient: str, receipt: Receipt) -> str:
    """Return the post of a message that has arrived, adding it if this database has none."""
    known = select(posts.c.id).where(*has_receipt(receipt))
    if not (post := await connection.scalar(known)):
        post = _new_id()
        await _add(connection, post, recipient, PostState.SENT, **receipt._asdict())
    return str(post)


async def add_next(connection: AsyncConnection, recipient: str, place: int) -> str:
    """Add a post that goes before all others, and among such posts in the order of ``place``."""
    post = _new_id()
    await _add(connection, post, recipient, PostState.WAITING, at=place)
    return post


async def lease_next(database: Database, lease: float, lane: Lane) -> LeasedPost | None:
    """Lease the lane's post that is due first, if there is one.

    A lease is only a later ``at``: when it runs out, the post is due again for any worker.
    """
    now = clock.now()
    due = (posts.c.state == PostState.WAITING, posts.c.at <= now)
    first = select(posts.c.id).where(*due, lane.holds).order_by(posts.c.at).limit(1)
    take = (
        update(posts)
        .where(posts.c.id == first.with_for_update(skip_locked=True).scalar_subquery(), *due)
        .values(holder=_new_id(), at=now + lease, attempts=posts.c.attempts + 1)
        .returning(*(posts.c[name] for name in LeasedPost.__slots__))
    )
    async with database.write() as connection:
        row = (await connection.execute(take)).first()
    return LeasedPost(*row) if row else None


async def next_attempt(database: Database, lane: Lane | None = None) -> float | None:
    """Return the instant at which a post can next be tried, or ``None`` if no post is waiting."""
    waiting = select(posts.c.at).where(posts.c.state == PostState.WAITING)
    first = waiting.where(lane.holds if lane else true()).order_by(posts.c.at).limit(1)
    async with database.read() as connection:
        at = await connection.scalar(first)
        if at is None:
            return None
        paused_until = (await state.read(connection)).get(state.Name.PAUSED_UNTIL, 0)
    return max(float(at), float(paused_until))


async def resume(database: Database) -> None:
    """Make the posts that are backing off due, as a start may bring a new token or channel."""
    now = clock.now()
    async with database.write() as connection:
        if (await state.read(connection)).get(state.Name.TOKEN_FAULT):
            await state.put(connection, state.Name.PAUSED_UNTIL, None)
        backing_off = (
            posts.c.state == PostState.WAITING,
            posts.c.holder.is_(None),
            posts.c.at > now,
        )
        certain = posts.c.doubt_since.is_(None)
        await connection.execute(update(posts).where(*backing_off, certain).values(at=now))


async def _add(
    connection: AsyncConnection, post: str, recipient: str, outcome: PostState, **values: object
) -> None:
    now = clock.now()
    row = {"id": post, "recipient": recipient, "state": outcome, "created_at": now, "at": now}
    await connection.execute(posts.insert().values(row | values))


def _new_id() -> str:
    return secrets.token_hex(12)
