"""Turn a contract into a row, and write changes together with their history and news."""

import secrets
from collections.abc import Collection, Sequence
from contextlib import nullcontext
from typing import Any, NamedTuple, Self

from pydantic import ValidationError
from sqlalchemy import ColumnElement, Update, bindparam, case, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.base.spelling import fold
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.contracts.customer import concerns_customer, customer_of
from calculators.rulebook import AnyContract
from calculators.text import _
from reminders import clock
from reminders.register import handovers, news
from reminders.storage import names, outbox
from reminders.storage.database import Actor, tables_grow
from reminders.storage.faults import Collision
from reminders.storage.schema import IN_BULK, UNPLANNED, contracts, history
from reminders.storage.store import Store

FACTS = "facts"
"""This action records a change of facts. Its detail is the contract as it then was."""
UNDONE = "undone"
"""This action records going back to the facts before a change, and has the same detail."""
FOLLOWED = "followed"
"""This action records taking the customer's facts as an undo left them, with the same detail."""
STATES = (FACTS, UNDONE, FOLLOWED)
ALL_LISTED = "*"


class Record(NamedTuple):
    contract: Contract
    version: int
    facts: str
    """This is the contract as it is stored."""

    @classmethod
    def of(cls, ref: str, facts: str, version: int) -> Self:
        return cls(readable(ref, facts), version, facts)


class Revision(NamedTuple):
    """A revision is a change that is worked out but not written yet."""

    row: dict[str, Any]
    words: set[str]
    """A search finds the contract by these words."""
    news: Sequence[outbox.Row]
    replaces: int | None
    """This is the ``hash()`` of the facts before the change, or ``None`` for a new contract. It is
    never stored: ``save`` compares it, in the same process, to detect a concurrent change."""
    listed: str | None = None
    """This names the values that an import brought or confirmed."""
    customer: str | None = None
    """This is the key of the customer whom the change joins, or whose facts it changes."""


def key_of(ref: str) -> str:
    return ref.casefold()


def parsed(facts: str) -> Contract:
    return AnyContract.model_validate_json(facts)


def readable(ref: str, facts: str) -> Contract:
    """Parse a contract, or return a stand-in of no family, so that one bad row blocks no list.

    Whatever is asked of the stand-in is refused with that cause, and it is never stored.
    """
    try:
        return parsed(facts)
    except (ValidationError, Refusal):
        return AnyContract.model_construct(ref=ref, family=UNREADABLE)


def unknown(ref: str) -> Refusal:
    return Refusal(_("There is no contract “{ref}”.", ref=ref), "ref")


def as_facts(contract: Contract) -> str:
    return contract.model_dump_json(exclude_defaults=True)


async def load(
    connection: AsyncConnection, keys: Collection[str], *, lock: bool = False
) -> dict[str, Record]:
    query = select(contracts.c.key, contracts.c.ref, contracts.c.facts, contracts.c.version)
    query = query.where(contracts.c.key.in_(keys))
    rows = await connection.execute(query.with_for_update() if lock else query)
    return {key: Record.of(ref, facts, version) for key, ref, facts, version in rows}


async def locked(connection: AsyncConnection, ref: str) -> Record:
    for record in (await load(connection, [key_of(ref)], lock=True)).values():
        return record
    raise unknown(ref)


async def facts_of(connection: AsyncConnection, keys: Collection[str]) -> dict[str, str]:
    """Return the facts unparsed, for callers that must get past an unreadable contract."""
    query = select(contracts.c.key, contracts.c.facts).where(contracts.c.key.in_(keys))
    return dict((await connection.execute(query)).all())


def searchable(contract: Contract) -> str:
    return f"{fold(contract.ref)} {fold(contract.customer or '')}"


def row_of(after: Contract, before: Record | None) -> dict[str, Any]:
    if UNREADABLE in (after.family, before and before.contract.family):
        raise Refusal(_("The stored data of {ref} cannot be read.", ref=after.ref))
    return {
        "key": key_of(after.ref),
        "facts": as_facts(after),
        "ref": after.ref,
        "search": searchable(after),
        "family": after.family,
        "owner": after.owner,
        "version": before.version + 1 if before else 1,
    }


def revision(store: Store, before: Record | None, after: Contract) -> Revision:
    row = row_of(after, before)
    rows = news.of_change(store, row["key"], row["version"], before and before.contract, after)
    if before and store.one_owner(before.contract.owner) != store.one_owner(after.owner):
        rows += handovers.of_change(row["key"], row["version"], before.contract, after)
    words = names.words_for(after)
    customer = customer_of(after) if concerns_customer(before and before.contract, after) else None
    return Revision(row, words, rows, hash(before.facts) if before else None, customer=customer)


def new_change_set_id() -> str:
    return secrets.token_hex(8)


async def save(
    connection: AsyncConnection,
    revisions: Sequence[Revision],
    actor: Actor,
    *,
    change_set_id: str | None,
    imported: bool = False,
    action: str = FACTS,
) -> None:
    """Write the revisions, or raise ``Collision`` if a contract has changed since they were made.

    What shares a ``change_set_id`` can be undone as one. An undo itself has none.
    """
    rows = [revision.row for revision in revisions]
    if not rows:
        return
    async with tables_grow(connection) if imported else nullcontext():
        await _lock_unchanged(connection, revisions)
    words = {revision.row["key"]: revision.words for revision in revisions}
    in_bulk = imported or len(rows) > 1
    if new := [row for row in rows if row["version"] == 1]:
        wake_on = IN_BULK if in_bulk else UNPLANNED
        add = contracts.insert().values(since=clock.today(), wake_on=wake_on, imported=imported)
        await connection.execute(add, new)
        await names.add(connection, {row["key"]: words[row["key"]] for row in new})
    if known := [{**row, "known": row["key"]} for row in rows if row["version"] > 1]:
        replan = replanning(contracts.c.key == bindparam("known"), in_bulk=in_bulk)
        await connection.execute(replan.values(imported=True) if imported else replan, known)
        await names.replace(connection, {row["key"]: words[row["key"]] for row in known})
        await outbox.outdate_posts(connection, [row["key"] for row in known])
    await connection.execute(
        history.insert().values(
            at=actor.now(), who=actor.name, action=action, change_set_id=change_set_id
        ),
        [{"key": r.row["key"], "detail": r.row["facts"], "listed": r.listed} for r in revisions],
    )
    await outbox.add(connection, [row for revision in revisions for row in revision.news])


async def _lock_unchanged(connection: AsyncConnection, revisions: Sequence[Revision]) -> None:
    """Lock the contracts, or raise ``Collision`` if their version or facts have changed.

    The facts count too, as a contract that is erased and added again has the same version.
    """
    query = select(contracts.c.key, contracts.c.version, contracts.c.facts).with_for_update()
    query = query.where(contracts.c.key.in_([revision.row["key"] for revision in revisions]))
    rows = await connection.execute(query)
    found = {key: (version, hash(facts)) for key, version, facts in rows}
    for revision in revisions:
        row = revision.row
        if found.get(row["key"], (0, None)) != (row["version"] - 1, revision.replaces):
            raise Collision(row["ref"])


def replanning(*which: ColumnElement[bool], in_bulk: bool = False) -> Update:
    """Return the update that has contracts planned anew.

    ``in_bulk`` puts them last in the planner's queue, except those that are due already.
    A change that puts a deadline into the past must not raise a reminder, so ``since`` moves up to
    today. It stays if the contract is already waiting for the planner, which may be down.
    """
    today = clock.today()
    up_to_date = (contracts.c.wake_on >= today) & contracts.c.fault.is_(None)
    since = case((up_to_date, today), else_=contracts.c.since)
    is_due = contracts.c.wake_on.between(UNPLANNED, today)
    wake_on = case((is_due, UNPLANNED), else_=IN_BULK) if in_bulk else UNPLANNED
    return update(contracts).where(*which).values(since=since, wake_on=wake_on)
