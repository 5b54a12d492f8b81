"""What a calendar has been given, so that an event can be updated or cancelled later."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import NamedTuple, Self

from sqlalchemy import delete, func, select

from calculators.answer import Refusal
from calculators.contract import Contract
from calculators.deadline import Deadline
from reminders import clock
from reminders.pacing import chunks, paced
from reminders.register import records
from reminders.storage import state
from reminders.storage.database import upsert
from reminders.storage.schema import calendars, history
from reminders.storage.store import Store

EPOCH = datetime(2020, 1, 1, tzinfo=UTC)
"""A sequence number is the seconds since then, so that it rises after a restore too."""
CHUNK = 500
_CANCELLED, _UNKNOWN = "", "?"


class Entry(NamedTuple):
    """One event, as it was last given."""

    id: str
    kind: str
    due: str
    sequence: int = 0
    content: str = _UNKNOWN
    """A hash."""


class Ledger:
    """Each contract is either given, kept or left over, and then the ledger is saved."""

    def __init__(self, store: Store, audience: str, rows: dict[str, str]) -> None:
        self._store, self._audience, self._rows = store, audience, rows
        self._changed: dict[str, str | None] = {}
        self._now = int(clock.now() - EPOCH.timestamp())
        self._today = clock.today().isoformat()

    @classmethod
    async def load(cls, store: Store, audience: str) -> Self:
        query = select(calendars.c.contract, calendars.c.events)
        async with store.database.read() as connection:
            rows = await connection.execute(query.where(calendars.c.audience == audience))
            return cls(store, audience, dict(rows.all()))

    async def recall_unrecorded(self, owners: Collection[str], ahead: timedelta) -> None:
        """A calendar from before the record began may hold the deadlines of any earlier state."""
        last = (await self._store.refresh()).get(state.Name.CALENDARS_UNRECORDED)
        if self._rows or last is None:
            return
        rulebook, context = self._store.rulebook, self._store.context()
        found: dict[str, set[Entry]] = defaultdict(set)
        query = select(history.c.id, history.c.detail).order_by(history.c.id).limit(CHUNK)
        query, after = query.where(history.c.action == records.FACTS, history.c.id <= int(last)), 0
        while True:
            async with self._store.database.read() as connection:
                states = (await connection.execute(query.where(history.c.id > after))).all()
            if not states:
                break
            after = states[-1].id
            async for _id, facts in paced(states):
                contract, today = records.parsed(facts), context.today
                with suppress(Refusal):
                    if not owners or contract.owner in owners:
                        deadlines = rulebook.deadlines(contract, context, today, today + ahead)
                        found[_name(contract)] |= {_entry(contract, d) for d in deadlines}
        self._rows = {name: json.dumps(sorted(entries)) for name, entries in found.items()}

    def give(
        self, contract: Contract, contents: Collection[tuple[Deadline, str]]
    ) -> tuple[list[Entry], list[Entry]]:
        """The entries for those deadlines, and for the ones that are cancelled."""
        entries = [_entry(contract, deadline, _hash(text, 8)) for deadline, text in contents]
        given = self._revised(_name(contract), entries)
        return given[: len(entries)], given[len(entries) :]

    def keep(self, contract: Contract) -> None:
        self._rows.pop(_name(contract), None)

    def left_over(self) -> Iterator[list[Entry]]:
        """The cancelled entries of each contract that is no longer in the calendar."""
        return (self._revised(name, []) for name in list(self._rows))

    async def save(self) -> None:
        for name in list(self._rows):
            self._revised(name, [])
        ours = calendars.c.audience == self._audience
        for chunk in chunks(self._changed.items(), CHUNK):
            async with self._store.database.write() as connection:
                empty = [name for name, events in chunk if events is None]
                await connection.execute(
                    delete(calendars).where(ours, calendars.c.contract.in_(empty))
                )
                rows = [
                    {"audience": self._audience, "contract": name, "events": events}
                    for name, events in chunk
                    if events
                ]
                if rows:
                    await upsert(connection, calendars, rows)

    def _revised(self, name: str, entries: list[Entry]) -> list[Entry]:
        """A cancellation is repeated until its day has passed: a file may go unread."""
        stored = self._rows.pop(name, None)
        known = {each[0]: Entry(*each) for each in json.loads(stored)} if stored else {}
        found = [self._in_sequence(entry, known.pop(entry.id, None)) for entry in entries]
        found += [
            self._in_sequence(entry._replace(content=_CANCELLED), entry)
            for entry in known.values()
            if entry.due >= self._today
        ]
        if (events := json.dumps(found) if found else None) != stored:
            self._changed[name] = events
        return found

    def _in_sequence(self, entry: Entry, known: Entry | None) -> Entry:
        if known and known.content == entry.content:
            return known
        sequence = max(self._now, known.sequence + 1 if known else 1)
        return Entry(entry.id, entry.kind, entry.due, sequence, entry.content)


def _entry(contract: Contract, deadline: Deadline, content: str = _UNKNOWN) -> Entry:
    """Its id is in people's calendars, and must never be formed otherwise."""
    kind, due = deadline.kind.value, deadline.due.isoformat()
    id_ = _hash(f"{records.key_of(contract.ref)}\n{kind}\n{due}", 32)
    return Entry(id_, kind, due, content=content)


async def edition(store: Store) -> tuple[object, ...]:
    """It changes whenever a deadline may have. Each change adds to the history, or erases some."""
    shared = await store.refresh()
    latest = select(history).order_by(history.c.id.desc()).limit(1)
    async with store.database.snapshot() as connection:
        changes = await connection.scalar(select(func.count()).select_from(history))
        last = tuple((await connection.execute(latest)).first() or ())
    return clock.today(), changes, last, shared.get(state.Name.INDEX)


def _name(contract: Contract) -> str:
    return _hash(records.key_of(contract.ref), 32)


def _hash(text: str, length: int) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:length]
