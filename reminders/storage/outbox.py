"""Keep one row for each thing that one recipient is to hear, written before anything is sent."""

import hashlib
import secrets
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from enum import StrEnum, auto
from typing import NamedTuple

from sqlalchemy import ColumnElement, bindparam, case, delete, literal, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.deadline import SharedDeadline
from reminders import clock
from reminders.pacing import chunks, paced
from reminders.storage.database import insert_missing
from reminders.storage.schema import UNPLANNED, PostState, contracts, outbox, outdated, posts
from reminders.storage.team import TEAM_CHANNEL

CHUNK = 200
NO_CONTRACT = ""
FOLLOWED_SECONDS = 100 * 86_400
"""This exceeds the gap between any two default steps, so it covers a deadline's latest post."""


class MessageType(StrEnum):
    REMINDER = auto()
    NEWS = auto()
    DIGEST = auto()
    SUMMARY = auto()
    """A summary lists what an import or an upgrade found overdue."""
    HANDOVER = "briefing"  # The outbox stores it under this name.
    """A handover note tells someone that they take over or stand in, and the open deadlines."""
    ALERT = auto()
    """An alert says that the bot itself needs attention."""
    CHANGE_LIST = "changes"
    """The list of changes tells whoever does the invoicing what differs from last month."""


IS_CHANGE_LIST = (outbox.c.key == NO_CONTRACT, outbox.c.kind == MessageType.CHANGE_LIST)


class Row(NamedTuple):
    key: str
    kind: str
    due: date
    step: int
    recipient: str
    message_type: str = MessageType.REMINDER
    rerouted: bool = False
    """A rerouted row came to this recipient because the first one could not be reached."""
    detail: str | None = None
    in_bulk: bool = False
    """Such a row waits for the rest of a large change to be planned, to share a message."""

    @property
    def tag(self) -> str:
        """Return an opaque id that is the same each time the row is planned, restores included."""
        identity = f"{self.key}\n{self.kind}\n{self.due}\n{self.step}\n{self.recipient}"
        return hashlib.sha256(identity.encode()).hexdigest()[:16]


def joint_tag(tags: Iterable[str]) -> str:
    """Combine the tags, in any order, into one for a message that cannot carry them all."""
    return f"{sum(int(tag, 16) for tag in tags) % 16**16:016x}"


async def add(connection: AsyncConnection, rows: Sequence[Row]) -> None:
    """Add the rows. A row that exists already, sent or not, is left as it is."""
    await insert_missing(connection, outbox, [row._asdict() for row in rows])


async def of_post(connection: AsyncConnection, post: str) -> dict[int, Row]:
    query = select(outbox.c.id, *(outbox.c[name] for name in Row._fields))
    rows = await connection.execute(query.where(outbox.c.post == post))
    return {id_: Row(*values) async for id_, *values in paced(rows)}


async def news_for_the_team(
    connection: AsyncConnection, keys: Collection[str]
) -> dict[tuple[str, int], list[str]]:
    """Return by contract and step the events that the team channel has heard of or is about to."""
    query = select(outbox.c.key, outbox.c.step, outbox.c.kind).where(
        outbox.c.key.in_(keys),
        outbox.c.message_type == MessageType.NEWS,
        outbox.c.recipient == TEAM_CHANNEL,
        outbox.c.post.is_not(None),
    )
    found = defaultdict(list)
    for key, step, kind in await connection.execute(query):
        found[key, step].append(kind)
    return found


async def outdate_posts(connection: AsyncConnection, keys: Collection[str]) -> None:
    """Have the recent reminders of those contracts looked at again."""
    reminding = select(outbox.c.post).where(
        outbox.c.key.in_(keys), outbox.c.message_type == MessageType.REMINDER
    )
    await outdate(
        connection, posts.c.id.in_(reminding), posts.c.at > clock.now() - FOLLOWED_SECONDS
    )


async def outdate(connection: AsyncConnection, *which: ColumnElement[bool]) -> None:
    found = select(posts.c.id, literal(secrets.token_hex(8))).where(*which)
    await connection.execute(outdated.insert().from_select(["post", "change"], found))


async def move(connection: AsyncConnection, ids: Iterable[int], post: str) -> None:
    for chunk in chunks(ids, CHUNK):
        await connection.execute(update(outbox).where(outbox.c.id.in_(chunk)).values(post=post))


async def withdraw(connection: AsyncConnection, rows: dict[int, Row]) -> None:
    """Delete obsolete rows, and have their contracts planned again.

    That covers the race with an edit that makes a row valid again: the planner saw the old
    row and added none, so it has to look once more when the row is gone.
    """
    for chunk in chunks(rows, CHUNK):
        wanted = [{"of": rows[id_].key, "day": _look_back_to(rows[id_])} for id_ in chunk]
        since = contracts.c.since
        day = bindparam("day", type_=contracts.c.since.type)
        replan = update(contracts).where(contracts.c.key == bindparam("of"))
        replan = replan.values(wake_on=UNPLANNED, since=case((since > day, day), else_=since))
        await connection.execute(replan, wanted)
        await connection.execute(delete(outbox).where(outbox.c.id.in_(chunk)))
    # The row that a rerouted one stood in for must go too, or the step could never come back.
    undeliverable = select(posts.c.id).where(posts.c.state == PostState.UNDELIVERABLE)
    for row in rows.values():
        if row.rerouted:
            same_step = [outbox.c[name] == getattr(row, name) for name in Row._fields[:4]]
            await connection.execute(
                delete(outbox).where(*same_step, outbox.c.post.in_(undeliverable))
            )


def _look_back_to(row: Row) -> date:
    """Return the day from which a withdrawn row's contract is planned again.

    What is overdue is planned however old it is, so its day must not wake older deadlines.
    """
    return (
        date.max
        if row.message_type == MessageType.SUMMARY or row.kind == SharedDeadline.CLAIM
        else row.due
    )
