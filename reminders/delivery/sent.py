"""Look up what a sent message was about, so that a reply to it can be understood."""

from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from calculators.contracts.contract import Contract
from calculators.contracts.deadline import DeadlineKind
from calculators.rulebook import DEADLINE_KINDS
from reminders.delivery.posts import has_receipt
from reminders.delivery.transport import Receipt
from reminders.register import records
from reminders.storage.outbox import MessageType
from reminders.storage.schema import PostState, contracts, outbox, posts
from reminders.storage.store import Store

MOST_SUBJECTS = 30

_SENT_ROWS = (
    select(contracts.c.ref, contracts.c.facts, outbox.c.kind, outbox.c.due)
    .join_from(outbox, posts, outbox.c.post == posts.c.id)
    .join(contracts, contracts.c.key == outbox.c.key)
    .where(posts.c.state == PostState.SENT)
)


class Subject(NamedTuple):
    contract: Contract
    kind: DeadlineKind | None
    """The kind is ``None`` if the message was news and no reminder."""
    due: date


async def subjects_of(store: Store, receipt: Receipt) -> list[Subject]:
    """Return what the message with that receipt was about, the earliest deadline first."""
    query = _SENT_ROWS.where(*has_receipt(receipt)).order_by(outbox.c.due)
    async with store.database.read() as connection:
        rows = await connection.execute(query.limit(MOST_SUBJECTS))
    return [_subject(*row) for row in rows]


async def last_reminded(store: Store, ref: str) -> Subject | None:
    """Return the nearest deadline in the contract's latest reminder."""
    query = _SENT_ROWS.where(
        outbox.c.key == records.key_of(ref), outbox.c.message_type == MessageType.REMINDER
    )
    latest = query.order_by(posts.c.created_at.desc(), outbox.c.due).limit(1)
    async with store.database.read() as connection:
        row = (await connection.execute(latest)).first()
    return _subject(*row) if row else None


def _subject(ref: str, facts: str, kind: str, due: date) -> Subject:
    known = next((each for each in DEADLINE_KINDS if each == kind), None)
    return Subject(records.readable(ref, facts), known, due)
