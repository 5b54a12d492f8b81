"""Erase contracts for good, and remember their references as hashes."""

import hashlib
import json
from collections.abc import AsyncIterator, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.contract import Contract
from calculators.contracts.customer import CUSTOMER_FACTS, customer_key, customer_of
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
_DETAILS = (*CUSTOMER_FACTS, "site")


async def erase(store: Store, contracts: Sequence[Contract], actor: Actor) -> None:
    """Remove facts, history, marks and reminders, unless a contract is no longer as given."""
    async with store.database.write(actor, exclusive=True) as connection:
        values: set[object] = set()
        numbers = set()
        for chunk in chunks(contracts, CHUNK):
            wanted = {records.key_of(contract.ref): contract for contract in chunk}
            stored = await records.load(connection, wanted, lock=True)
            for key, contract in wanted.items():
                if key not in stored or stored[key].contract != contract:
                    raise Collision(contract.ref)
            async for _id, _key, facts in _states(connection, wanted):
                values |= _details(facts)
                numbers.add(_number(facts))
            await remove(connection, wanted)
            await insert_missing(connection, schema.erased, [{"digest": _hash(k)} for k in wanted])
        await _remove_retractions(connection, {records.key_of(each.ref) for each in contracts})
        customers = set(filter(None, map(customer_of, contracts)))
        for keys in chunks(await _once_numbered(connection, numbers - {""}), CHUNK):
            await _forget(connection, keys, values, customers)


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


async def _once_numbered(connection: AsyncConnection, numbers: Collection[str]) -> set[str]:
    """Return the keys of the changed contracts that have ever had one of the customer numbers."""
    history = schema.history
    changed = select(schema.contracts.c.key).where(schema.contracts.c.version > 1)
    found = set()
    for number in numbers:
        # The pattern finds every spelling of the number, and the comparison below decides.
        letters = (each for each in number if each.isascii() and each.isalnum())
        query = select(history.c.key, history.c.detail).where(
            history.c.detail.ilike(f'%"customer_no":"%{"%".join(letters)}%'),
            history.c.key.in_(changed),
        )
        rows = paced((await connection.execute(query)).all())
        found |= {key async for key, detail in rows if _number(_loaded(detail)) == number}
    return found


async def _forget(
    connection: AsyncConnection, keys: Collection[str], values: set[object], erased: set[str]
) -> None:
    """Take the values out of the contracts' history, apart from those that a contract still has.

    ``erased`` has the customers of the erased contracts. Their remaining contracts keep their
    history. If none remains, the number goes too, with all the details that stood beside it.
    """
    remaining = await names.known(connection, [names.customer_word(each) for each in erased])
    gone = {each for each in erased if names.customer_word(each) not in remaining}
    present = {key: _loaded(x) for key, x in (await records.facts_of(connection, keys)).items()}
    unwanted = {key: set(values) for key, facts in present.items() if _number(facts) not in erased}
    states = [each async for each in _states(connection, unwanted)]
    for _id, key, facts in states:
        if _number(facts) in gone:
            unwanted[key] |= _details(facts)
    last: dict[str, dict[str, Any]] = {}
    for id_, key, facts in states:
        dropped = unwanted[key] - _details(present[key])
        rest = {name: x for name, x in facts.items() if not (name in _DETAILS and x in dropped)}
        if _number(facts) in gone:
            del rest["customer_no"]
        row = update(schema.history).where(schema.history.c.id == id_)
        if rest != facts:
            text = json.dumps(rest, ensure_ascii=False, separators=(",", ":"))
            await connection.execute(row.values(detail=text))
        if rest == last.get(key):  # Nothing is left of this change that could be undone.
            await connection.execute(row.values(change_set_id=None))
        last[key] = rest


async def _states(
    connection: AsyncConnection, keys: Collection[str]
) -> AsyncIterator[tuple[int, str, dict[str, Any]]]:
    history = schema.history
    query = select(history.c.id, history.c.key, history.c.detail).order_by(history.c.id)
    query = query.where(history.c.key.in_(keys), history.c.action.in_(records.STATES))
    async for id_, key, detail in paced((await connection.execute(query)).all()):
        yield id_, key, _loaded(detail)


def _loaded(facts: str) -> dict[str, Any]:
    with suppress(ValueError, TypeError):  # A damaged row must not stop an erasure.
        return dict(json.loads(facts))
    return {}


def _number(facts: Mapping[str, Any]) -> str:
    return customer_key(facts.get("customer_no") or "")


def _details(facts: Mapping[str, Any]) -> set[object]:
    return {facts[name] for name in _DETAILS if name in facts}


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
