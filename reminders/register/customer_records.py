"""Read the marks and the letters of all of a customer's contracts in a few queries."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from calculators.contracts.letter_kind import LetterKind
from calculators.rulebook import letter_kind
from reminders import clock
from reminders.pacing import chunks
from reminders.register import marks
from reminders.register.contracts import CHUNK
from reminders.register.history import LETTER
from reminders.register.records import key_of
from reminders.storage.schema import history
from reminders.storage.store import Store


class LetterMade(NamedTuple):
    day: date
    ref: str
    kind: LetterKind


async def marks_of(store: Store, refs: Sequence[str]) -> marks.Marks:
    found = marks.Marks()
    async with store.database.read() as connection:
        for keys in chunks(map(key_of, refs), CHUNK):
            found |= await marks.load(connection, keys)
    return found


async def letters_of(store: Store, refs: Sequence[str]) -> list[LetterMade]:
    """Return the letters that were made for those contracts, the newest first."""
    by_key = {key_of(ref): ref for ref in refs}
    query = select(history.c.at, history.c.key, history.c.detail).where(history.c.action == LETTER)
    rows: list[tuple[float, str, str]] = []
    async with store.database.read() as connection:
        for keys in chunks(by_key, CHUNK):
            rows += (await connection.execute(query.where(history.c.key.in_(keys)))).all()
    return [
        LetterMade(clock.in_vienna(at).date(), by_key[key], letter_kind(kind))
        for at, key, kind in sorted(rows, reverse=True)
    ]
