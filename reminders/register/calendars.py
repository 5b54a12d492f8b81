"""Record what each calendar was given, so that an event can be updated or cancelled later."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import NamedTuple, Self
from zlib import crc32

from sqlalchemy import delete, func, select

from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline
from reminders import clock
from reminders.pacing import chunks, paced
from reminders.register import records
from reminders.storage import state
from reminders.storage.database import upsert
from reminders.storage.schema import calendars, history
from reminders.storage.store import Store

CALENDAR_EPOCH = datetime(2020, 1, 1, tzinfo=UTC)
"""A sequence number is the seconds since this instant, so that it rises after a restore too."""
CHUNK = 500
_CANCELLED = -1
_UNKNOWN = -2


class CalendarEntry(NamedTuple):
    """An entry is one event, as it was last given to the calendar."""

    id: str
    kind: str
    due: str
    sequence: int = 0
    content: int = _UNKNOWN
    """This is a checksum of the event's text, or else ``_CANCELLED`` or ``_UNKNOWN``."""


class CalendarRecord:
    """The record holds the events that one calendar was last sent.

    Call ``give`` for a contract's new events, or ``keep`` to leave its events as they are, and then
    ``save``. The events of all other contracts are cancelled.
    """

    def __init__(self, store: Store, audience: str, rows: dict[str, str]) -> None:
        self._store = store
        self._audience = audience
        self._rows = rows
        self._changed: dict[str, str | None] = {}
        self._now = int(clock.now() - CALENDAR_EPOCH.timestamp())
        self._today = clock.today().isoformat()

    @classmethod
    async def load(cls, store: Store, audience: str) -> Self:
        query = select(calendars.c.contract, calendars.c.events)
        async with store.database.read() as connection:
            rows = await connection.execute(query.where(calendars.c.audience == audience))
            return cls(store, audience, dict(rows.all()))

    async def recall_unrecorded(self, owners: Collection[str], ahead: timedelta) -> None:
        """Rebuild the record of a calendar that may have been sent before records were kept.

        It is assumed to hold the events of every state that a contract had before that upgrade.
        """
        last = (await self._store.refresh()).get(state.Name.CALENDARS_UNRECORDED)
        if self._rows or last is None:
            return
        rulebook = self._store.rulebook
        context = self._store.context()
        found: dict[str, set[CalendarEntry]] = defaultdict(set)
        query = select(history.c.id, history.c.detail).order_by(history.c.id).limit(CHUNK)
        query = query.where(history.c.action == records.FACTS, history.c.id <= int(last))
        after = 0
        while True:
            async with self._store.database.read() as connection:
                states = (await connection.execute(query.where(history.c.id > after))).all()
            if not states:
                break
            after = states[-1].id
            async for _id, facts in paced(states):
                contract = records.readable("", facts)
                today = context.today
                with suppress(Refusal):
                    if not owners or contract.owner in owners:
                        deadlines = rulebook.deadlines(contract, context, today, today + ahead)
                        key = records.key_of(contract.ref)
                        found[_hash(key)] |= {_entry(key, deadline) for deadline in deadlines}
        self._rows = {name: _as_json(sorted(entries)) for name, entries in found.items()}

    def give(
        self, contract: Contract, deadlines: Sequence[Deadline], contents: Iterable[str]
    ) -> tuple[list[CalendarEntry], list[CalendarEntry]]:
        """Return the entries for a contract's deadlines, and those for its cancelled events."""
        key = records.key_of(contract.ref)
        checksums = (crc32(text.encode()) for text in contents)
        entries = [_entry(key, *each) for each in zip(deadlines, checksums, strict=True)]
        given = self._revise(_hash(key), entries)
        return given[: len(entries)], given[len(entries) :]

    def keep(self, contract: Contract) -> None:
        self._rows.pop(_hash(records.key_of(contract.ref)), None)

    def left_over(self) -> Iterator[list[CalendarEntry]]:
        """Yield the cancelled entries of each contract that is no longer in the calendar."""
        return (self._revise(name, []) for name in list(self._rows))

    async def save(self) -> None:
        for name in list(self._rows):
            self._revise(name, [])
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

    def _revise(self, name: str, entries: list[CalendarEntry]) -> list[CalendarEntry]:
        """Record and return a contract's entries, followed by its cancelled ones.

        A cancellation is repeated until its day has passed, as a file may go unread.
        """
        stored = self._rows.pop(name, None)
        known = {each[0]: CalendarEntry(*each) for each in json.loads(stored)} if stored else {}
        found = [self._in_sequence(entry, known.pop(entry.id, None)) for entry in entries]
        found += [
            self._in_sequence(entry._replace(content=_CANCELLED), entry)
            for entry in known.values()
            if entry.due >= self._today
        ]
        if (events := _as_json(found) if found else None) != stored:
            self._changed[name] = events
        return found

    def _in_sequence(self, entry: CalendarEntry, known: CalendarEntry | None) -> CalendarEntry:
        if known and known.content == entry.content:
            return known
        sequence = max(self._now, known.sequence + 1 if known else 1)
        return CalendarEntry(entry.id, entry.kind, entry.due, sequence, entry.content)


def _entry(key: str, deadline: Deadline, content: int = _UNKNOWN) -> CalendarEntry:
    """Return a deadline's entry.

    Its id is in people's calendars, so its formula must not change.
    """
    kind = str(deadline.kind)
    due = deadline.due.isoformat()
    return CalendarEntry(_hash(f"{key}\n{kind}\n{due}"), kind, due, 0, content)


async def calendar_version(store: Store) -> tuple[object, ...]:
    """Return a value that changes whenever a deadline may have changed.

    Each change to a contract adds to the history, or erases some of it.
    """
    shared = await store.refresh()
    latest = select(history).order_by(history.c.id.desc()).limit(1)
    async with store.database.snapshot() as connection:
        changes = await connection.scalar(select(func.count()).select_from(history))
        last = tuple((await connection.execute(latest)).first() or ())
    return clock.today(), changes, last, shared.get(state.Name.INDEX)


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _as_json(entries: list[CalendarEntry]) -> str:
    return json.dumps(entries, separators=(",", ":"))
