"""Adding contracts, changing one, and handing them over."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from sqlalchemy import select

from calculators.answer import Refusal
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.text import _
from reminders.pacing import chunks, paced
from reminders.register import marks, records
from reminders.register.contracts import CHUNK
from reminders.storage.database import Actor
from reminders.storage.schema import contracts
from reminders.storage.store import Store


class Changed(NamedTuple):
    """A contract as it is stored now, and what an undo names that change by."""

    before: Contract | None
    after: Contract
    version: int
    deed: str | None
    """Nothing, if nothing changed."""


class HandedOver(NamedTuple):
    number: int
    deed: str


async def add(store: Store, contract: Contract, actor: Actor) -> Changed:
    contract = store.rulebook.checked(contract, store.context(actor.day))
    deed = records.new_deed()
    async with store.database.write(actor, exclusive=True) as connection:
        if await records.load(connection, [records.key_of(contract.ref)]):
            raise Refusal(_("There is a contract {ref} already.", ref=contract.ref), "ref")
        await records.save(connection, [records.revision(store, None, contract)], actor, deed=deed)
    return Changed(None, contract, 1, deed)


async def change(
    store: Store, ref: str, edit: Callable[[Contract], Contract], actor: Actor
) -> Changed:
    """Apply ``edit`` to the contract as it is now, under a lock."""
    deed = records.new_deed()
    async with store.database.write(actor) as connection:
        record = await records.locked(connection, ref)
        before = record.contract
        after = store.rulebook.checked(edit(before), store.context(actor.day))
        if after == before:
            return Changed(before, after, record.version, None)
        await marks.reopen_for_new_follow_ups(connection, before, after, actor)
        await records.save(connection, [records.revision(store, record, after)], actor, deed=deed)
    return Changed(before, after, record.version + 1, deed)


async def hand_over(
    store: Store, owners: Collection[str], successor: str, actor: Actor
) -> HandedOver:
    # The lock is taken with the condition, so a contract that someone takes meanwhile drops out.
    theirs = contracts.c.owner.in_(set(owners) - {successor})
    query = select(contracts.c.key).where(theirs).with_for_update()
    number, deed = 0, records.new_deed()
    async with store.database.write(actor, exclusive=True) as connection:
        for keys in chunks((await connection.scalars(query)).all(), CHUNK):
            found = await records.load(connection, keys)
            revisions = [
                records.revision(store, record, record.contract.changed({"owner": successor}))
                async for record in paced(found.values())
                if record.contract.family != UNREADABLE
            ]
            await records.save(connection, revisions, actor, deed=deed)
            number += len(revisions)
    return HandedOver(number, deed)
