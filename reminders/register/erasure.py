"""Erase contracts for good, and remember their references as hashes."""

import hashlib
import json
from collections.abc import Collection, Iterable, Sequence

from sqlalchemy import delete, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.contract import Contract
from calculators.contracts.customer import CUSTOMER_FACTS, customer_key
from reminders.pacing import chunks, paced
from reminders.register import records
from reminders.register.contracts import CHUNK
from reminders.register.news import NewsEvent
from reminders.storage import names, schema, state
from reminders.storage.database import Actor, insert_missing
from reminders.storage.engines import BUSY_SECONDS
from reminders.storage.faults import Collision
from reminders.storage.outbox import NO_CONTRACT
from reminders.storage.store import Store

CHECKPOINT_SECONDS = 0.25
"""A checkpoint waits this long for readers. Every writer waits meanwhile."""


async def erase(store: Store, contracts: Sequence[Contract], actor: Actor) -> None:
    """Remove facts, history, marks and reminders, unless a contract is no longer as given."""
    async with store.database.write(actor, exclusive=True) as connection:
        for chunk in chunks(contracts, CHUNK):
            wanted = {records.key_of(contract.ref): contract for contract in chunk}
            stored = await records.load(connection, wanted, lock=True)
            for key, contract in wanted.items():
                if key not in stored or stored[key].contract != contract:
                    raise Collision(contract.ref)
            await remove(connection, wanted)
            await insert_missing(connection, schema.erased, [{"digest": _hash(k)} for k in wanted])
        await _remove_retractions(connection, {records.key_of(each.ref) for each in contracts})
        for number in {each.customer_no for each in contracts if each.customer_no}:
            if not await names.known(connection, [names.customer_word(number)]):
                await _remove_from_former_contracts(connection, number)


async def erased_among(store: Store, keys: Iterable[str]) -> set[str]:
    """Return those of the keys whose contract was erased, and has not been added again."""
    found = set()
    digest = schema.erased.c.digest
    async with store.database.read() as connection:
        for chunk in chunks(keys, CHUNK):
            hashes = {key: _hash(key) for key in chunk}
            known = set(await connection.scalars(select(digest).where(digest.in_(hashes.values()))))
            if erased := {key for key in chunk if hashes[key] in known}:
                found |= erased - set(await records.facts_of(connection, erased))
    return found


def _hash(key: str) -> str:
    # A spreadsheet drops leading zeros, so a later list may have 0042 as 42.
    plain = key.lstrip("0") if key.isdecimal() else key
    return hashlib.sha256(f"erased {plain}".encode()).hexdigest()


async def _remove_retractions(connection: AsyncConnection, keys: Collection[str]) -> None:
    """Delete the news that an earlier entry of one of these contracts was taken out again."""
    outbox = schema.outbox
    query = select(outbox.c.id, outbox.c.detail).where(
        outbox.c.key == NO_CONTRACT, outbox.c.kind == NewsEvent.TAKEN_BACK
    )
    for id_, detail in (await connection.execute(query)).all():
        if records.key_of(json.loads(detail)["ref"]) in keys:
            await connection.execute(delete(outbox).where(outbox.c.id == id_))


async def _remove_from_former_contracts(connection: AsyncConnection, number: str) -> None:
    """Take a customer's facts out of the history of contracts that once had their number."""
    history = schema.history
    # The pattern finds every spelling of the number, and the comparison below decides.
    letters = (each for each in customer_key(number) if each.isascii() and each.isalnum())
    query = select(history.c.id, history.c.detail).where(
        history.c.detail.ilike(f'%"customer_no":"%{"%".join(letters)}%'),
        history.c.key.in_(select(schema.contracts.c.key).where(schema.contracts.c.version > 1)),
    )
    async for id_, detail in paced((await connection.execute(query)).all()):
        facts = json.loads(detail)
        if customer_key(facts.get("customer_no", "")) == customer_key(number):
            rest = {k: v for k, v in facts.items() if k not in ("customer_no", *CUSTOMER_FACTS)}
            text = json.dumps(rest, ensure_ascii=False, separators=(",", ":"))
            await connection.execute(update(history).where(history.c.id == id_).values(detail=text))


async def remove(connection: AsyncConnection, keys: Iterable[str]) -> None:
    """Delete the rows of contracts that the caller has locked."""
    tables = [table for table in schema.metadata.sorted_tables if "key" in table.c]
    for chunk in chunks(keys, CHUNK):
        for table in tables:
            await connection.execute(delete(table).where(table.c.key.in_(chunk)))
        if connection.dialect.name == "sqlite":
            await state.put(connection, state.Name.ERASURE_PENDING, records.new_change_set_id())


async def overwrite_remains(store: Store) -> bool:
    """Clear what was erased from SQLite's files, and say whether nothing is left in them.

    The old pages stay until a checkpoint, and any reader of the file holds that up. It is then
    tried again at each pass of the scheduler.
    """
    async with store.database.read() as connection:
        pending = (await state.read(connection)).get(state.Name.ERASURE_PENDING)
        if pending is None:
            return True
        if store.database.is_sqlite and not await _checkpoint(connection):
            return False
    async with store.database.write() as connection:  # A later erasure keeps its own note.
        ours = (schema.state.c.name == state.Name.ERASURE_PENDING, schema.state.c.value == pending)
        await connection.execute(delete(schema.state).where(*ours))
    return True


async def _checkpoint(connection: AsyncConnection) -> bool:
    await connection.exec_driver_sql(f"PRAGMA busy_timeout = {CHECKPOINT_SECONDS * 1000:.0f}")
    try:
        result = await connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")
        return not result.one().busy
    finally:
        await connection.exec_driver_sql(f"PRAGMA busy_timeout = {BUSY_SECONDS * 1000}")
