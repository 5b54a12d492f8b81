"""Keep all contracts of one customer number alike in the customer's facts.

The values stand on each contract. What a change means for the others is worked out before its
transaction, like the change itself. The transaction ends with ``check_agreement``, which notices a
colleague's change in between.
"""

from collections import defaultdict
from collections.abc import AsyncIterator, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.contract import Contract
from calculators.contracts.customer import (
    concerns_customer,
    customer_facts,
    customer_of,
    following,
)
from reminders.pacing import chunks, paced
from reminders.register.contracts import CHUNK
from reminders.register.records import Record, Revision, key_of
from reminders.storage import names, schema
from reminders.storage.faults import Collision
from reminders.storage.store import Store


class Follower(NamedTuple):
    """A follower is a contract that changes because its customer's facts do."""

    record: Record
    after: Contract


class Link(NamedTuple):
    """A link is a change to one contract, with what it means for its customer's others."""

    before: Contract | None
    after: Contract
    followers: Sequence[Follower] = ()

    @property
    def joins(self) -> bool:
        return customer_of(self.after) not in (None, customer_of(self.before))


async def link(
    store: Store, before: Contract | None, after: Contract, typed: Collection[str] = ()
) -> Link:
    """Work out what a change comes to for all contracts of the customer.

    A contract that joins a customer takes the customer's values and fills their blanks. Only what
    the change itself brings, or names in ``typed``, replaces a value of the customer's.
    """
    change = Link(before, after)
    if not (after.customer_no and concerns_customer(before, after)):
        return change
    others = await _others(store, after)
    if change.joins and others:
        # What it shares with contracts that it leaves behind is another customer's data.
        is_own = not (before and await _others(store, before))
        facts = customer_facts(others[0].contract)
        for name, value in customer_facts(after).items():
            is_given = name in typed or before is None or getattr(before, name) != value
            if value is not None and (is_given or (is_own and facts[name] is None)):
                facts[name] = value
        is_replaced = "address" in typed and after.address is not None
        stays_put = not is_replaced and (is_own or is_house(store, after))
        after = following(after, facts, stays_put=stays_put)
    return Link(before, after, await followers_among(store, others, customer_facts(after)))


async def followers_among(
    store: Store, members: Iterable[Record], facts: Mapping[str, object]
) -> list[Follower]:
    """Return those of a customer's contracts that have to change to have these facts."""
    return [
        Follower(each, following(each.contract, facts, stays_put=is_house(store, each.contract)))
        async for each in paced(members)
        if customer_facts(each.contract) != facts
    ]


def is_house(store: Store, contract: Contract) -> bool:
    """Say whether the contract is a house connection, which ISPs' lists name by its address."""
    family = store.rulebook.families.get(contract.family)
    return family is not None and family.has_services


async def members_of(
    connection: AsyncConnection, customers: Iterable[str], *, lock: bool = False
) -> AsyncIterator[tuple[str, list[Record]]]:
    """Yield each customer's key with the contracts that can be read, by reference."""
    table = schema.contracts
    for chunk in chunks(customers, CHUNK):
        has_word = schema.names.c.word.in_([names.customer_word(each) for each in chunk])
        query = select(table.c.ref, table.c.facts, table.c.version).order_by(table.c.ref)
        query = query.where(table.c.key.in_(select(schema.names.c.key).where(has_word)))
        rows = await connection.execute(query.with_for_update() if lock else query)
        found = defaultdict(list)
        async for row in paced(rows):
            record = Record.of(*row)
            found[customer_of(record.contract)].append(record)
        async for customer in paced(chunk):
            yield customer, found[customer]


async def check_agreement(connection: AsyncConnection, written: Iterable[Revision]) -> None:
    """Raise ``Collision`` if the revisions have left a customer's contracts differing.

    The transaction has to be exclusive, or it could miss a contract that is joining meanwhile.
    """
    customers = {revision.customer for revision in written if revision.customer}
    async for _customer, members in members_of(connection, customers):
        for record in members[1:]:
            if customer_facts(record.contract) != customer_facts(members[0].contract):
                raise Collision


async def _others(store: Store, contract: Contract) -> list[Record]:
    async with store.database.read() as connection:
        return [
            record
            async for _key, members in members_of(connection, filter(None, [customer_of(contract)]))
            for record in members
            if key_of(record.contract.ref) != key_of(contract.ref)
        ]
