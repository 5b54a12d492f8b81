"""List and total the open deadlines."""

from collections import defaultdict
from collections.abc import AsyncIterator
from datetime import date, timedelta
from decimal import Decimal

from calculators.answer import Refusal
from calculators.base.money import ZERO
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import VALUATIONS, Deadline, DeadlineKind
from calculators.rulebook import ROUTINE
from reminders import clock, register
from reminders.planning import cache
from reminders.planning.plan import VISIBLE
from reminders.planning.reminder import Outlook, Reminder, Total, Window
from reminders.register import marks, records
from reminders.storage.store import Store

MOST_VALUATIONS_APART = 5
"""More valuations than this are reported as one item, and applied by ``/valuation run``."""
LOOK_AHEAD = timedelta(days=1900)
"""This span reaches the end of a 60-month term."""


async def outlook(store: Store, window: Window, limit: int, offset: int = 0) -> Outlook:
    """Return a window's totals and one page, from the cache if it covers the window."""
    today = clock.today()
    if window.first == today and window.last <= today + VISIBLE and await cache.is_usable(store):
        return await cache.read(store, window, limit, offset)
    found, faulty = await derive_deadlines(store, window)
    stakes: dict[tuple[date, DeadlineKind, str | None], list[Decimal]] = defaultdict(list)
    for contract, deadline, _rerouted in found:
        owner = store.one_owner(contract.owner) if window.by_owner else None
        stakes[deadline.due, deadline.kind, owner].append(deadline.stake or ZERO)
    totals = [
        Total(due, kind, len(each), sum(each, ZERO), owner)
        for (due, kind, owner), each in stakes.items()
    ]
    listed = [each for each in found if each.deadline.kind not in window.folded]
    if window.by_stake:
        listed.sort(key=lambda each: -(each.deadline.stake or ZERO))
    return Outlook(totals, listed[offset : offset + limit], len(faulty), window.folded)


async def outlook_without_routine(store: Store, window: Window, limit: int) -> Outlook:
    """Return an outlook whose page has no routine deadlines, nor valuations if there are many."""
    found = await outlook(store, window._replace(folded=ROUTINE), limit)
    if sum(t.number for t in found.totals if t.kind in VALUATIONS) <= MOST_VALUATIONS_APART:
        return found
    return await outlook(store, window._replace(folded=ROUTINE | VALUATIONS), limit)


async def derive_deadlines(store: Store, window: Window) -> tuple[list[Reminder], list[str]]:
    """Return the open deadlines as of the window's first day, and the faulty references."""
    found = list[Reminder]()
    faulty = []
    async for contract, deadlines in deadlines_by_contract(store, window):
        found += [Reminder(contract, deadline) for deadline in deadlines or ()]
        if deadlines is None:
            faulty.append(contract.ref)
    return sorted(found, key=lambda reminder: reminder.deadline.due), faulty


async def deadlines_by_contract(
    store: Store, window: Window
) -> AsyncIterator[tuple[Contract, list[Deadline] | None]]:
    """Yield each contract with its open deadlines, or ``None`` if they cannot be worked out."""
    context = store.context(window.first)
    async with store.at_one_moment() as moment:
        marked = await marks.all_marks(moment)
        contracts = await register.extract(moment, register.Selection(window.owners))
    async for contract in contracts:
        try:
            if window.overdue:
                deadlines = store.rulebook.overdue(contract, context)
            else:
                deadlines = store.rulebook.deadlines(contract, context, window.first, window.last)
        except Refusal:
            yield contract, None
            continue
        key = records.key_of(contract.ref)
        wanted = (d for d in deadlines if window.kind in (None, d.kind) and d.due > window.after)
        yield contract, [deadline for deadline in wanted if not marked.on(key, deadline).done]


async def deadlines_of(
    store: Store, contract: Contract, context: Context, first: date, last: date
) -> list[tuple[Deadline, marks.Mark]]:
    """Return a contract's deadlines in those days and its overdue ones, each with its mark."""
    key = records.key_of(contract.ref)
    async with store.database.read() as connection:
        marked = await marks.load(connection, [key])
    deadlines = store.rulebook.deadlines(contract, context, first, last, overdue=True)
    return [(deadline, marked.on(key, deadline)) for deadline in deadlines]
