"""A contract as a row, and writing changes together with their history and news."""

import secrets
from collections.abc import Collection, Sequence
from contextlib import nullcontext
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Update, bindparam, case, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.contract import Contract
from calculators.spelling import fold
from calculators.text import _
from reminders import clock
from reminders.register import duties, news
from reminders.storage import names, outbox
from reminders.storage.database import Actor, tables_grow
from reminders.storage.schema import IN_BULK, UNPLANNED, contracts, history
from reminders.storage.store import Store

FACTS = "facts"
"""The history's action for a change of facts. Its detail is the contract as it then was."""
UNDONE = "undone"
"""Likewise, for going back to the facts before the last change."""
ALL_LISTED = "*"


class Record(NamedTuple):
    contract: Contract
    version: int


class Revision(NamedTuple):
    """A change that is worked out but not written yet."""

    row: dict[str, Any]
    words: set[str]
    """Those by which it is found."""
    news: Sequence[outbox.Row]
    listed: str | None = None
    """For an import: the names of the values that it brought or confirmed."""


def key_of(ref: str) -> str:
    return ref.casefold()


def parsed(facts: str) -> Contract:
    return Contract.model_validate_json(facts)


def as_facts(contract: Contract) -> str:
    return contract.model_dump_json(exclude_defaults=True)


async def load(
    connection: AsyncConnection, keys: Collection[str], *, lock: bool = False
) -> dict[str, Record]:
    query = select(contracts.c.key, contracts.c.facts, contracts.c.version)
    query = query.where(contracts.c.key.in_(keys))
    rows = await connection.execute(query.with_for_update() if lock else query)
    return {key: Record(parsed(facts), version) for key, facts, version in rows}


async def facts_of(connection: AsyncConnection, keys: Collection[str]) -> dict[str, str]:
    """Not parsed yet, for callers that must get past one unreadable contract."""
    query = select(contracts.c.key, contracts.c.facts).where(contracts.c.key.in_(keys))
    return dict((await connection.execute(query)).all())


def searchable(contract: Contract) -> str:
    return f"{fold(contract.ref)} {fold(contract.customer or '')}"


def row_of(after: Contract, before: Record | None) -> dict[str, Any]:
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
        rows += duties.of_change(row["key"], row["version"], before.contract, after)
    return Revision(row, names.words_of(after.ref, after.customer), rows)


def overtaken(ref: str) -> Refusal:
    return Refusal(_("{ref} was changed meanwhile. Nothing is stored; try again.", ref=ref))


def new_deed() -> str:
    return secrets.token_hex(8)


async def save(
    connection: AsyncConnection,
    revisions: Sequence[Revision],
    actor: Actor,
    *,
    deed: str | None,
    imported: bool = False,
) -> None:
    """Refuses if one of the contracts is no longer as it was when its revision was made.

    What shares a ``deed`` can be undone as one. An undo itself has none.
    """
    rows = [revision.row for revision in revisions]
    if not rows:
        return
    query = select(contracts.c.key, contracts.c.version).with_for_update()
    query = query.where(contracts.c.key.in_([row["key"] for row in rows]))
    async with tables_grow(connection) if imported else nullcontext():
        versions = dict((await connection.execute(query)).all())
    if stale := next((r for r in rows if versions.get(r["key"], 0) != r["version"] - 1), None):
        raise overtaken(stale["ref"])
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
    action = FACTS if deed else UNDONE
    await connection.execute(
        history.insert().values(at=actor.now(), who=actor.name, action=action, deed=deed),
        [{"key": r.row["key"], "detail": r.row["facts"], "listed": r.listed} for r in revisions],
    )
    await outbox.add(connection, [row for revision in revisions for row in revision.news])


def replanning(*which: ColumnElement[bool], in_bulk: bool = False) -> Update:
    """Have contracts planned anew. Also ``in_bulk``, those that are due keep their lead.

    A change that puts a deadline into the past must not raise a reminder, so ``since`` moves up
    to today. It stays if the contract is already waiting for the planner, which may be down.
    """
    today = clock.today()
    up_to_date = (contracts.c.wake_on >= today) & contracts.c.fault.is_(None)
    since = case((up_to_date, today), else_=contracts.c.since)
    is_due = contracts.c.wake_on.between(UNPLANNED, today)
    wake_on = case((is_due, UNPLANNED), else_=IN_BULK) if in_bulk else UNPLANNED
    return update(contracts).where(*which).values(since=since, wake_on=wake_on)
