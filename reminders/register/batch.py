"""Many changes as one: worked out first, then written in a single short transaction."""

import pickle
import sys
from collections.abc import Collection, Iterator, Sequence, Set
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO, Self

from sqlalchemy import bindparam, select, update

from calculators.contracts.contract import Contract
from calculators.letters.letter import LetterKind
from reminders.pacing import chunks
from reminders.register import history, records
from reminders.register.contracts import CHUNK
from reminders.register.records import Record, Revision
from reminders.register.undo import Change, standing_changes
from reminders.storage import schema
from reminders.storage.database import Actor
from reminders.storage.store import Store


class Batch:
    """Revisions wait in a nameless file, so that memory does not grow with them."""

    def __init__(self, store: Store, spool: IO[bytes]) -> None:
        self._store = store
        self._spool = spool
        self._chunks = 0
        self._waiting: list[Revision] = []
        self._confirmed: dict[int, str] = {}

    @classmethod
    @contextmanager
    def open(cls, store: Store) -> Iterator[Self]:
        with TemporaryFile() as spool:
            yield cls(store, spool)

    async def stored(self, keys: Collection[str]) -> dict[str, Record]:
        async with self._store.database.read() as connection:
            return await records.load(connection, keys)

    async def changes(self, keys: Collection[str]) -> dict[str, list[Change]]:
        async with self._store.database.read() as connection:
            return await standing_changes(connection, keys)

    async def numbers(self) -> list[str]:
        """The stored references that have only digits."""
        query = select(schema.contracts.c.key).where(schema.contracts.c.key.between("0", ":"))
        async with self._store.database.read() as connection:
            return [key for key in await connection.scalars(query) if key.isdecimal()]

    def confirm(self, changes: Sequence[Change], names: Set[str]) -> None:
        """Note that a list has those values just as the last of these changes left them."""
        for last in changes[-1:]:
            if not all(map(last.lists, names)):
                listed = names | set((last.listed or "").split())
                self._confirmed[last.id] = sys.intern(" ".join(sorted(listed)))

    def add(self, revisions: Sequence[Revision]) -> None:
        self._waiting += revisions
        if len(self._waiting) >= CHUNK:
            self._spill()

    def revise(self, record: Record, after: Contract) -> None:
        self.add([records.revision(self._store, record, after)])

    async def commit(
        self, actor: Actor, *, imported: bool = False, letter: LetterKind | None = None
    ) -> str:
        """Store all of it, and give the deed by which it can be undone.

        ``letter`` is the kind that was made for each of the contracts.
        """
        self._spill()
        self._spool.seek(0)
        deed = records.new_deed()
        async with self._store.database.write(actor, exclusive=True) as connection:
            for _chunk in range(self._chunks):
                revisions = pickle.load(self._spool)
                await records.save(connection, revisions, actor, deed=deed, imported=imported)
                if letter:
                    keys = [revision.row["key"] for revision in revisions]
                    await history.add_letters_in(connection, keys, letter, actor)
            confirming = update(schema.history).where(schema.history.c.id == bindparam("change"))
            for chunk in chunks(self._confirmed.items(), CHUNK):
                await connection.execute(confirming, [{"change": i, "listed": x} for i, x in chunk])
        return deed

    def _spill(self) -> None:
        if self._waiting:
            pickle.dump(self._waiting, self._spool)
            self._chunks += 1
            self._waiting = []
