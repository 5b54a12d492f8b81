"""A contract's record: every change and every delivery, with who and when."""

import json
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from calculators.contract import Contract
from calculators.deadline import DeadlineKind
from reminders.register import records
from reminders.register.marks import Mark
from reminders.storage.schema import PostState, history, outbox, posts
from reminders.storage.store import Store


class Changed(NamedTuple):
    before: Contract | None
    after: Contract
    undoes: bool


class Marked(NamedTuple):
    kind: DeadlineKind
    due: date
    mark: Mark


class Delivered(NamedTuple):
    kind: DeadlineKind | None
    """Nothing for a piece of news."""
    due: date
    error: str | None


class Entry(NamedTuple):
    at: float
    who: str
    """Who acted, or who was written to."""
    what: Changed | Marked | Delivered


async def of_contract(store: Store, ref: str) -> list[Entry]:
    """Newest first."""
    key = records.key_of(ref)
    acts = select(history.c.at, history.c.who, history.c.action, history.c.detail)
    deliveries = (
        select(posts.c.at, posts.c.recipient, outbox.c.kind, outbox.c.due, posts.c.error)
        .join_from(outbox, posts, outbox.c.post == posts.c.id)
        .where(outbox.c.key == key, posts.c.state != PostState.WAITING)
    )
    kinds = {kind.value: kind for kind in DeadlineKind}
    async with store.database.read() as connection:
        rows = await connection.execute(acts.where(history.c.key == key).order_by(history.c.id))
        entries = list(_acts([tuple(row) for row in rows]))
        entries += [
            Entry(at, recipient, Delivered(kinds.get(kind), due, error))
            for at, recipient, kind, due, error in await connection.execute(deliveries)
        ]
    return sorted(entries, key=lambda entry: entry.at)[::-1]


def _acts(rows: list[tuple[float, str, str, str]]) -> Iterator[Entry]:
    contract = None
    for at, who, action, detail in rows:
        if action in (records.FACTS, records.UNDONE):
            before, contract = contract, records.parsed(detail)
            yield Entry(at, who, Changed(before, contract, action == records.UNDONE))
        else:
            said = json.loads(detail)
            until = said["snoozed_until"] and date.fromisoformat(said["snoozed_until"])
            kind, due = DeadlineKind(said["kind"]), date.fromisoformat(said["due"])
            yield Entry(at, who, Marked(kind, due, Mark(said["done"], until)))
