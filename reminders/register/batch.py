"""Many changes as one: worked out first, then written in a single short transaction."""

import pickle
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO, Self

from calculators.contract import Contract
from reminders.register import records
from reminders.register.contracts import CHUNK, Selection, scan_records
from reminders.register.records import Record, Revision
from reminders.storage.database import Actor
from reminders.storage.store import Store


class Batch:
    """Revisions wait in a nameless file, so that memory does not grow with them."""

    def __init__(self, store: Store, spool: IO[bytes]) -> None:
        self._store = store
        self._spool = spool
        self._chunks = 0

    @classmethod
    @contextmanager
    def open(cls, store: Store) -> Iterator[Self]:
        with TemporaryFile() as spool:
            yield cls(store, spool)

    async def stored(self, keys: Collection[str]) -> dict[str, Record]:
        async with self._store.database.read() as connection:
            return await records.load(connection, keys)

    def add(self, revisions: Sequence[Revision]) -> None:
        if revisions:
            pickle.dump(revisions, self._spool)
            self._chunks += 1

    async def commit(self, actor: Actor, *, imported: bool = False) -> None:
        self._spool.seek(0)
        deed = records.new_deed()
        async with self._store.database.write(actor) as connection:
            for _chunk in range(self._chunks):
                revisions = pickle.load(self._spool)
                await records.save(connection, revisions, actor, deed=deed, imported=imported)


async def change_all(
    store: Store, selection: Selection, edit: Callable[[Contract], Contract], actor: Actor | None
) -> None:
    """Apply ``edit`` to each of them, all or nothing. Without an actor nothing is stored."""
    with Batch.open(store) as batch:
        revisions = []
        async for record in scan_records(store, selection):
            if (after := edit(record.contract)) is not record.contract and actor:
                revisions.append(records.revision(store, record, after))
            if len(revisions) == CHUNK:
                batch.add(revisions)
                revisions = []
        batch.add(revisions)
        if actor:
            await batch.commit(actor)
