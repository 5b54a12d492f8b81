"""Keep a contract's history: every change, letter and delivery, with who and when."""

import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.contract import Contract
from calculators.contracts.deadline import DeadlineKind
from calculators.contracts.letter_kind import LetterKind
from calculators.rulebook import DEADLINE_KINDS, deadline_kind, letter_kind
from reminders.pacing import chunks
from reminders.register import records
from reminders.register.contracts import CHUNK
from reminders.register.marks import Mark
from reminders.storage.database import Actor
from reminders.storage.schema import PostState, history, outbox, posts
from reminders.storage.store import Store

LETTER = "letter"
"""This action records a letter that was made. Its detail is the letter's kind."""


class FactsChanged(NamedTuple):
    before: Contract | None
    after: Contract
    undoes: bool


class DeadlineMarked(NamedTuple):
    kind: DeadlineKind
    due: date
    mark: Mark


class MessageDelivered(NamedTuple):
    kind: DeadlineKind | None
    """The kind is ``None`` for a piece of news."""
    due: date
    error: str | None


class LetterWritten(NamedTuple):
    kind: LetterKind


class HistoryEntry(NamedTuple):
    at: float
    who: str
    """This is who acted, or who was written to."""
    what: FactsChanged | DeadlineMarked | MessageDelivered | LetterWritten


async def history_of(store: Store, ref: str) -> list[HistoryEntry]:
    """Return a contract's history, the newest entry first."""
    key = records.key_of(ref)
    acts = select(history.c.at, history.c.who, history.c.action, history.c.detail)
    deliveries = (
        select(posts.c.at, posts.c.recipient, outbox.c.kind, outbox.c.due, posts.c.error)
        .join_from(outbox, posts, outbox.c.post == posts.c.id)
        .where(outbox.c.key == key, posts.c.state != PostState.WAITING)
    )
    kinds = {kind.value: kind for kind in DEADLINE_KINDS}
    async with store.database.snapshot() as connection:
        rows = await connection.execute(acts.where(history.c.key == key).order_by(history.c.id))
        entries = list(_entries_of(ref, rows))
        entries += [
            HistoryEntry(at, recipient, MessageDelivered(kinds.get(kind), due, error))
            for at, recipient, kind, due, error in await connection.execute(deliveries)
        ]
    return sorted(entries, key=lambda entry: entry.at)[::-1]


async def states_of(store: Store, ref: str) -> list[Contract]:
    """Return each state that the contract has had, the latest first."""
    changes = history.c.action.in_(records.STATES)
    query = select(history.c.detail).where(history.c.key == records.key_of(ref), changes)
    async with store.database.read() as connection:
        states = await connection.scalars(query.order_by(history.c.id.desc()))
    return [records.readable(ref, facts) for facts in states]


async def add_letters(store: Store, refs: Sequence[str], kind: LetterKind, actor: Actor) -> None:
    """Record that letters were made. Unlike a change, the same button may ask for them again."""
    async with store.database.write(exclusive=True) as connection:
        for keys in chunks(map(records.key_of, refs), CHUNK):
            # A contract that was erased meanwhile gets no new history.
            await add_letters_in(connection, await records.facts_of(connection, keys), kind, actor)


async def add_letters_in(
    connection: AsyncConnection, keys: Iterable[str], kind: LetterKind, actor: Actor
) -> None:
    statement = history.insert().values(at=actor.now(), who=actor.name, action=LETTER, detail=kind)
    for chunk in chunks(keys, CHUNK):
        await connection.execute(statement, [{"key": key} for key in chunk])


def _entries_of(ref: str, rows: Iterable[Sequence[Any]]) -> Iterator[HistoryEntry]:
    contract = None
    for at, who, action, detail in rows:
        if action in records.STATES:
            before = contract
            contract = records.readable(ref, detail)
            if contract != before:  # An erasure may have left nothing of a change.
                yield HistoryEntry(at, who, FactsChanged(before, contract, action != records.FACTS))
        elif action == LETTER:
            yield HistoryEntry(at, who, LetterWritten(letter_kind(detail)))
        else:
            said = json.loads(detail)
            until = said["snoozed_until"] and date.fromisoformat(said["snoozed_until"])
            kind = deadline_kind(said["kind"])
            due = date.fromisoformat(said["due"])
            yield HistoryEntry(at, who, DeadlineMarked(kind, due, Mark(said["done"], until)))
