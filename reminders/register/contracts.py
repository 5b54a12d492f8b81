"""Finding, adding, changing and erasing contracts."""

from collections.abc import AsyncIterator, Callable, Collection, Iterable, Sequence
from typing import NamedTuple

from sqlalchemy import ColumnElement, bindparam, delete, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.contract import Contract
from calculators.spelling import fold
from calculators.text import _
from reminders.pacing import chunks, paced, right_of_way
from reminders.register import records
from reminders.register.records import key_of, parsed
from reminders.storage import names, schema
from reminders.storage.database import Actor
from reminders.storage.schema import contracts
from reminders.storage.store import Store

CHUNK = 200
_BY_KEY = select(contracts.c.facts).where(contracts.c.key == bindparam("key"))


class Selection(NamedTuple):
    """Which contracts. What is left empty does not narrow it."""

    owners: Collection[str] = ()
    families: Collection[str] = ()
    text: str = ""
    """Words that are all part of the reference or the customer's name."""
    but: Collection[str] = ()
    """Families that are left out."""

    def conditions(self) -> list[ColumnElement[bool]]:
        found = [contracts.c.search.contains(fold(word)) for word in self.text.split()]
        if self.owners:
            found.append(contracts.c.owner.in_(self.owners))
        if self.families:
            found.append(contracts.c.family.in_(self.families))
        if self.but:
            found.append(contracts.c.family.not_in(self.but))
        return found

    def is_in_name(self, contract: Contract) -> bool:
        return all(fold(word) in records.searchable(contract) for word in self.text.split())


EVERY_CONTRACT = Selection()


class Changed(NamedTuple):
    before: Contract
    after: Contract
    version: int | None
    """What an undo names it by. Nothing, if nothing changed."""


def unknown(ref: str) -> Refusal:
    return Refusal(_("There is no contract “{ref}”.", ref=ref), "ref")


async def get(store: Store, ref: str) -> Contract | None:
    with right_of_way():
        async with store.database.read() as connection:
            facts = await connection.scalar(_BY_KEY, {"key": key_of(ref)})
    return parsed(facts) if facts else None


async def get_each(store: Store, refs: Sequence[str]) -> list[Contract | None]:
    """In one query."""
    if len(refs) == 1:
        return [await get(store, refs[0])]
    keys = list(map(key_of, refs))
    with right_of_way():
        async with store.database.read() as connection:
            found = await records.facts_of(connection, keys)
    return [parsed(found[key]) if key in found else None for key in keys]


async def name_words(store: Store, words: Collection[str]) -> set[str]:
    """Those of these folded words that are in a customer's name, or stand for a reference."""
    with right_of_way():
        async with store.database.read() as connection:
            return await names.known(connection, words)


async def bearing(store: Store, words: Collection[str], limit: int) -> list[Contract]:
    """The contracts that have all of these ``name_words``."""
    with right_of_way():
        async with store.database.read() as connection:
            return [parsed(f) for f in await names.facts_bearing(connection, words, limit)]


async def count(store: Store, selection: Selection = EVERY_CONTRACT) -> int:
    query = select(func.count()).select_from(contracts).where(*selection.conditions())
    async with store.database.read() as connection:
        return await connection.scalar(query) or 0


async def page(store: Store, selection: Selection, limit: int, offset: int = 0) -> list[Contract]:
    """The references come first, so that a search for a name reads only its index."""
    refs = select(contracts.c.ref).where(*selection.conditions()).order_by(contracts.c.ref)
    chosen = contracts.c.ref.in_(refs.limit(limit).offset(offset).correlate(None))
    query = select(contracts.c.facts).where(chosen).order_by(contracts.c.ref)
    async with store.database.read() as connection:
        return [parsed(facts) for facts in await connection.scalars(query)]


async def scan(store: Store, selection: Selection = EVERY_CONTRACT) -> AsyncIterator[Contract]:
    async for record in scan_records(store, selection):
        yield record.contract


async def scan_records(store: Store, selection: Selection) -> AsyncIterator[records.Record]:
    """By reference, a chunk at a time, leaving room for other tasks."""
    query = select(contracts.c.ref, contracts.c.facts, contracts.c.version)
    query = query.where(*selection.conditions())
    query, last = query.order_by(contracts.c.ref).limit(CHUNK), ""
    while True:
        async with store.database.read() as connection:
            rows = (await connection.execute(query.where(contracts.c.ref > last))).all()
        async for _ref, facts, version in paced(rows):
            yield records.Record(parsed(facts), version)
        if len(rows) < CHUNK:
            return
        last = rows[-1].ref


async def add(store: Store, contract: Contract, actor: Actor) -> Contract:
    contract = store.rulebook.checked(contract, store.context(actor.day))
    async with store.database.write(actor) as connection:
        if await records.load(connection, [key_of(contract.ref)]):
            raise Refusal(_("There is a contract {ref} already.", ref=contract.ref), "ref")
        await records.save(
            connection, [records.revision(store, None, contract)], actor, deed=records.new_deed()
        )
    return contract


async def change(
    store: Store, ref: str, edit: Callable[[Contract], Contract], actor: Actor
) -> Changed:
    """Apply ``edit`` to the contract as it is now, under a lock."""
    async with store.database.write(actor) as connection:
        record = await locked(connection, ref)
        after = store.rulebook.checked(edit(record.contract), store.context(actor.day))
        if after == record.contract:
            return Changed(record.contract, after, None)
        revisions = [records.revision(store, record, after)]
        await records.save(connection, revisions, actor, deed=records.new_deed())
    return Changed(record.contract, after, record.version + 1)


async def locked(connection: AsyncConnection, ref: str) -> records.Record:
    for record in (await records.load(connection, [key_of(ref)], lock=True)).values():
        return record
    raise unknown(ref)


async def hand_over(store: Store, owners: Collection[str], successor: str, actor: Actor) -> int:
    query = select(contracts.c.key).where(contracts.c.owner.in_(set(owners) - {successor}))
    async with store.database.write(actor) as connection:
        keys, deed = (await connection.scalars(query)).all(), records.new_deed()
        for chunk in chunks(keys, CHUNK):
            found = await records.load(connection, chunk, lock=True)
            revisions = [
                records.revision(store, record, record.contract.changed({"owner": successor}))
                async for record in paced(found.values())
            ]
            await records.save(connection, revisions, actor, deed=deed)
    return len(keys)


async def erase(store: Store, refs: Sequence[str], actor: Actor) -> None:
    """Remove every trace: facts, history, marks and reminders."""
    async with store.database.write(actor) as connection:
        await remove(connection, map(key_of, refs))
    if store.database.is_sqlite:
        async with store.database.read() as connection:  # The log still holds the old pages.
            await connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")


async def remove(connection: AsyncConnection, keys: Iterable[str]) -> None:
    tables = [table for table in schema.metadata.sorted_tables if "key" in table.c]
    for chunk in chunks(keys, CHUNK):
        for table in tables:
            await connection.execute(delete(table).where(table.c.key.in_(chunk)))
