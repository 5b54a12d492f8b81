"""Turning facts into outbox rows. Only contracts whose day has come are looked at."""

import asyncio
import hashlib
import logging
from collections.abc import Callable
from functools import cache
from pathlib import Path

from sqlalchemy import bindparam, func, select

import calculators
from calculators.answer import Refusal
from reminders.pacing import paced
from reminders.planning import claims
from reminders.planning.plan import Plan
from reminders.register import marks, records
from reminders.storage import state
from reminders.storage.schema import contracts
from reminders.storage.store import Store

CHUNK = 50
MOST_WAITS = 20

log = logging.getLogger(__name__)

_DUE = contracts.c.wake_on <= bindparam("reached")
_NEXT = (
    select(contracts.c.key, contracts.c.facts, contracts.c.since, contracts.c.imported)
    .where(_DUE)
    .order_by(contracts.c.wake_on)
    .limit(CHUNK)
    .with_for_update(skip_locked=True)
)


async def plan(store: Store, go_on: Callable[[], bool] = lambda: True) -> bool:
    """Plan all that is due, or as much as ``go_on`` allows. Says whether all is planned."""
    await _adopt_rules(store)
    waits = 0
    while await any_due(store):
        if not go_on() or waits == MOST_WAITS:
            return False
        if not await _plan_chunk(store):
            # The rest is in another replica's hands. Waiting lets it all share one message.
            waits += 1
            await asyncio.sleep(0.1)
    return True


async def backlog(store: Store) -> int:
    """How many contracts have no plan that is up to date."""
    count = select(func.count()).select_from(contracts)
    async with store.database.read() as connection:
        due = await connection.scalar(count.where(_DUE), {"reached": store.reached()})
        faulty = await connection.scalar(count.where(contracts.c.fault.is_not(None)))
    return (due or 0) + (faulty or 0)


def _fault_of(error: Exception) -> str:
    """A cause that can be logged and stored: it holds nothing of the customer's."""
    return error.reason.template if isinstance(error, Refusal) else type(error).__name__


@cache
def _fingerprint(terms: str) -> str:
    digest = hashlib.sha256(terms.encode())
    for folder in (Path(calculators.__file__).parent, Path(__file__).parents[1]):
        for path in sorted([*folder.rglob("*.py"), *folder.rglob("*.csv")]):
            digest.update(path.read_bytes())
    return digest.hexdigest()


async def _adopt_rules(store: Store) -> None:
    """After an upgrade or a change of terms every plan is made anew."""
    ours = _fingerprint(store.rulebook.terms.fingerprint)
    if (await store.refresh()).get(state.Name.RULES) == ours:
        return
    async with store.database.write() as connection:
        if await state.locked(connection, state.Name.RULES, "") != ours:
            await connection.execute(records.replanning())
            await state.put(connection, state.Name.RULES, ours)


async def any_due(store: Store) -> bool:
    async with store.database.read() as connection:
        first = await connection.scalar(select(func.min(contracts.c.wake_on)))
    return first is not None and first <= store.reached()


async def _plan_chunk(store: Store) -> int:
    reached = store.reached()
    async with store.database.write() as connection:
        due = (await connection.execute(_NEXT, {"reached": reached})).all()
        # Read after the rows are locked: whoever changes the rules later waits, then replans.
        rules = (await store.refresh_in(connection)).get(state.Name.RULES)
        if not due or rules != _fingerprint(store.rulebook.terms.fingerprint):
            return 0
        keys = [row.key for row in due]
        marked, noticed = await marks.load(connection, keys), await claims.load(connection, keys)
        result = Plan(store, store.context(), reached, marked, noticed)
        async for key, facts, since, imported in paced(due):
            try:
                result.add(key, records.parsed(facts), since, imported=imported)
            except Exception as error:  # One contract holds up no other. It is tried again daily.
                log.exception("deadlines cannot be worked out", extra={"ref": key})
                result.add_fault(key, since, _fault_of(error), imported=imported)
        await result.write(connection)
    return len(due)
