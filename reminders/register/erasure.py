"""Erase contracts for good, and tell which contracts belong to one customer."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sqlalchemy import delete
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.contract import Contract
from reminders.pacing import chunks
from reminders.register import records
from reminders.register.contracts import CHUNK, Selection, scan
from reminders.storage import schema, state
from reminders.storage.database import Actor
from reminders.storage.engines import BUSY_SECONDS
from reminders.storage.faults import Collision
from reminders.storage.store import Store

CHECKPOINT_SECONDS = 0.25
"""A checkpoint waits this long for readers. Every writer waits meanwhile."""


class Namesakes(NamedTuple):
    """Namesakes are other contracts with the same customer name, apart from case and spaces."""

    same_customer: list[Contract]
    elsewhere: list[Contract]
    """These have another address, so they may be somebody else's."""


async def namesakes_of(store: Store, contract: Contract) -> Namesakes:
    found = Namesakes([], [])
    if not contract.customer:
        return found
    # The search goes by likeness, which only narrows the contracts that are compared.
    async for other in scan(store, Selection(text=contract.customer)):
        if other.ref != contract.ref and _name(other) == _name(contract):
            is_elsewhere = _address(other) not in ([], _address(contract))
            (found.elsewhere if is_elsewhere else found.same_customer).append(other)
    return found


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


def _name(contract: Contract) -> str:
    return "".join(_in_lower_case(contract.customer).split())


def _address(contract: Contract) -> list[str]:
    return re.findall(r"[^\s,]+", _in_lower_case(contract.address))


def _in_lower_case(text: str | None) -> str:
    # ``casefold`` would take ß for ss, and so Weiß for Weiss.
    return unicodedata.normalize("NFC", text or "").lower()
