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
from reminders.register import parting
from reminders.register.contracts import CHUNK
from reminders.register.records import Record, Revision, key_of
from reminders.register.stacks import Change, standing_changes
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
    meeting: tuple[Contract, Contract] | None = None
    """If it joins a customer, these are the contract and one of the customer's, as they met."""
    shared: Sequence[str] = ()
    """It has these details in common with a customer that it has left."""


async def link(
    store: Store, before: Contract | None, after: Contract, typed: Collection[str] = ()
) -> Link:
    """Work out what a change comes to for all contracts of the customers that it concerns.

    A contract that joins a customer takes the customer's values and fills their blanks. Only what
    the change itself brings, or names in ``typed``, replaces a value of the customer's.
    """
    if not concerns_customer(before, after):
        return Link(before, after)
    given = {*typed, *(n for n, x in vars(after).items() if not before or getattr(before, n) != x)}
    is_moving = customer_of(before) != customer_of(after)
    change = await _leaving(store, before, after, given) if is_moving else Link(before, after)
    others = await _others(store, after)
    if is_moving and others:
        change = _joining(store, change, others[0].contract, given)
    followers = await followers_among(store, others, customer_facts(change.after))
    return change._replace(followers=[*followers, *change.followers])


async def _leaving(
    store: Store, before: Contract | None, after: Contract, given: Collection[str]
) -> Link:
    if not (before and (staying := await _others(store, before))):
        return Link(before, after)
    key = key_of(before.ref)
    stacks: dict[str, list[Change]] = {}
    async with store.database.read() as connection:
        for keys in chunks([key, *(key_of(each.contract.ref) for each in staying)], CHUNK):
            stacks |= await standing_changes(connection, keys)
    changes = stacks.pop(key, [])
    theirs = parting.taken_along(before, changes, stacks.values())
    own = parting.given_back(before, changes, but=theirs)
    after = after.model_copy(update={name: x for name, x in own.items() if name not in given})
    facts = customer_facts(staying[0].contract) | theirs
    followers = await followers_among(store, staying, facts)
    shared = [name for name in parting.shared_details(after, facts) if name not in given]
    return Link(before, after, followers, shared=shared)


def _joining(store: Store, change: Link, theirs: Contract, given: Collection[str]) -> Link:
    ours = change.after
    facts = customer_facts(theirs)
    for name, value in customer_facts(ours).items():
        # What it shares with contracts that it leaves behind is another customer's data.
        fills = facts[name] is None and name not in change.shared
        if value is not None and (name in given or fills):
            facts[name] = value
    is_replaced = "address" in given and ours.address is not None
    stays_put = not is_replaced and ("address" not in change.shared or is_house(store, ours))
    after = following(ours, facts, stays_put=stays_put)
    return change._replace(after=after, meeting=(ours, theirs), shared=())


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
