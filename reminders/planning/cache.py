"""Read the agenda table that the planner keeps. Nothing is written, so no writer is waited for.

Working out the deadlines of 20,000 contracts takes seconds, but Home, a list and a total must
answer within one second.
"""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.rulebook import deadline_kind
from reminders.planning import rules
from reminders.planning.plan import DUE, AgendaRow, DueContract, Plan, is_due
from reminders.planning.reminder import Outlook, Reminder, Total, Window, find_deadline
from reminders.register import records
from reminders.storage import state
from reminders.storage.schema import IN_BULK, agenda, contracts
from reminders.storage.store import Store

MOST_CAUGHT_UP = 200
"""Up to this many contracts that the planner has not reached are worked out on the spot."""


async def is_usable(store: Store) -> bool:
    """Say whether the agenda table can be relied on.

    Without a scheduler in this process, it may follow other rules or stay far behind.
    """
    if store.has_scheduler:
        return True
    async with store.database.read() as connection:
        shared = await store.refresh_in(connection)
        is_near = await _count(connection, is_due(store)) <= MOST_CAUGHT_UP
    return is_near and state.Name.RULES in shared and rules.are_in_force(store, shared)


async def read(store: Store, window: Window, limit: int, offset: int) -> Outlook:
    async with store.database.snapshot() as connection:
        caught_up, incomplete = await _catch_up(store, connection)
        fresh = [each for each in caught_up.listed if _is_within(each, window)]
        within = _window_conditions(window)
        if keys := [each.key for each in caught_up.planned]:
            within.append(agenda.c.key.not_in(keys))
        totals = await _totals(store, connection, within, fresh, by_owner=window.by_owner)
        fresh = [each for each in fresh if each.kind not in window.folded]
        # This many stored rows are before the page, wherever the fresh rows fall.
        skipped = max(offset - len(fresh), 0)
        query = _page_query(window).where(*within).offset(skipped).limit(offset + limit - skipped)
        stored = [AgendaRow._make(row) for row in await connection.execute(query)]
        page = sorted([*stored, *fresh], key=lambda each: _sort_key(each, window))
        page = page[offset - skipped :][:limit]
        found = await records.load(connection, {each.key for each in page})
    reminders = [
        Reminder(store.with_one_owner(found[row.key].contract), deadline)
        for row in page
        if (deadline := find_deadline(store, found[row.key].contract, row.kind, row.due))
    ]
    return Outlook(totals, reminders, incomplete, window.folded)


async def _catch_up(store: Store, connection: AsyncConnection) -> tuple[Plan, int]:
    """Plan due contracts without storing anything, and count those that still have no plan."""
    due = is_due(store)
    behind = await _count(connection, due)
    wanted = due if behind <= MOST_CAUGHT_UP else due & (contracts.c.wake_on > IN_BULK)
    rows = await connection.execute(DUE.where(wanted).limit(MOST_CAUGHT_UP)) if behind else ()
    plan = await Plan.of(list(map(DueContract._make, rows)), store, connection)
    faulty = await _count(connection, contracts.c.fault.is_not(None) & ~due)
    return plan, behind + faulty - sum(each.fault is None for each in plan.planned)


async def _totals(
    store: Store,
    connection: AsyncConnection,
    within: Sequence[ColumnElement[bool]],
    fresh: Sequence[AgendaRow],
    *,
    by_owner: bool,
) -> list[Total]:
    groups = [agenda.c.due, agenda.c.kind, *([agenda.c.owner] if by_owner else [])]
    query = select(func.count(), func.sum(agenda.c.cents), *groups).where(*within).group_by(*groups)
    parts = [
        *await connection.execute(query),
        *((1, row.cents, row.due, row.kind, row.owner) for row in fresh),
    ]
    numbers = Counter[Any]()
    sums = Counter[Any]()
    for number, cents, due, kind, *owner in parts:
        group = (due, deadline_kind(kind), store.one_owner(owner[0]) if by_owner else None)
        numbers[group] += number
        sums[group] += int(cents)
    return [
        Total(due, kind, number, Decimal(sums[due, kind, owner]).scaleb(-2), owner)
        for (due, kind, owner), number in sorted(numbers.items(), key=lambda pair: pair[0][:2])
    ]


def _window_conditions(window: Window) -> list[ColumnElement[bool]]:
    within = [agenda.c.due <= window.last]
    if window.overdue:
        within += [agenda.c.lingers, agenda.c.open_until < window.first]
    else:
        within.append(agenda.c.open_until >= window.first)
    if window.after > date.min:
        within.append(agenda.c.due > window.after)
    if window.owners:
        within.append(agenda.c.owner.in_(window.owners))
    if window.kind:
        within.append(agenda.c.kind == window.kind)
    return within


def _is_within(row: AgendaRow, window: Window) -> bool:
    has_passed = row.open_until < window.first
    return (
        window.after < row.due <= window.last
        and (row.lingers and has_passed if window.overdue else not has_passed)
        and (not window.owners or row.owner in window.owners)
        and window.kind in (None, row.kind)
    )


def _page_query(window: Window) -> Select[Any]:
    query = select(*(agenda.c[name] for name in AgendaRow._fields))
    query = query.where(agenda.c.kind.not_in(window.folded)) if window.folded else query
    query = query.order_by(agenda.c.cents.desc()) if window.by_stake else query
    return query.order_by(agenda.c.due, agenda.c.key, agenda.c.kind)


def _sort_key(row: AgendaRow, window: Window) -> tuple[int, date, str, str]:
    return -row.cents if window.by_stake else 0, row.due, row.key, row.kind


async def _count(connection: AsyncConnection, which: ColumnElement[bool]) -> int:
    return await connection.scalar(select(func.count()).select_from(contracts).where(which)) or 0
