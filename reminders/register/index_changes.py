"""Store new index values, and tell the people whose contracts' fees they change."""

import secrets
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from calculators.answer import Refusal
from calculators.base.money import ZERO
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.fees.valuation import Valuation
from calculators.index.table import IndexTable, IndexValue
from reminders import clock
from reminders.register import news, records
from reminders.register.contracts import scan
from reminders.storage import commits, outbox, state
from reminders.storage.database import upsert
from reminders.storage.schema import index_values
from reminders.storage.store import Store
from reminders.storage.team import TEAM_CHANNEL, responsible_for

MOST_NAMED = 4


async def add_index_values(store: Store, values: Sequence[IndexValue]) -> list[IndexValue]:
    """Store and return those of the values that are new or different."""
    await store.refresh()
    fresh = [
        value for value in values if store.index.published(value.series, value.period) != value
    ]
    if not fresh:
        return []
    rows = await _news_rows(store, fresh)
    stored = [
        {
            "series": value.series,
            "period": str(value.period),
            "value": str(value.value),
            "provisional": value.provisional,
        }
        for value in fresh
    ]
    async with store.database.write(exclusive=True) as connection:
        await upsert(connection, index_values, stored)
        await state.put(connection, state.Name.INDEX, secrets.token_hex(8))
        await connection.execute(records.replanning(in_bulk=True))
        await outbox.add(connection, rows)
    commits.note_stored()
    await store.refresh()
    return fresh


async def claim_index_check(store: Store, seconds: float) -> bool:
    """Say whether it is time to look for new values. Of several replicas, only one is told so."""
    async with store.database.write() as connection:
        checked = float(await state.locked(connection, state.Name.INDEX_CHECKED, "0"))
        if is_time := abs(clock.now() - checked) >= seconds:
            await state.put(connection, state.Name.INDEX_CHECKED, clock.now())
    return is_time


async def _news_rows(store: Store, fresh: Sequence[IndexValue]) -> list[outbox.Row]:
    old = store.context()
    new = replace(old, index=IndexTable([*old.index, *fresh]))
    # The step is a hash of the new values, so that two updates on one day are both announced.
    step = int(outbox.Row(repr(fresh), "", old.today, 0, "").tag[:7], 16)
    rows = []
    contracts = set()
    monthly = ZERO
    decisive = set()
    async for contract in scan(store):
        for before, after in _valuations(store, contract, old, new):
            was = before.change
            now = after.change
            if now is None or now.after == (was.after if was else now.before):
                continue
            if not after.recorded:
                contracts.add(contract.ref)
                monthly += now.after - (was.after if was else now.before)
                decisive.add((now.latest.series, str(now.latest.period)))
            elif was:
                detail = {"year": after.due.year, "old": was.percent, "new": now.percent}
                key = records.key_of(contract.ref)
                people = responsible_for(contract, store.team, clock.today())
                rows += news.rows(key, news.NewsEvent.INDEX_REVISED, step, people, detail)
    if contracts:
        named = sorted(decisive)[:MOST_NAMED]
        summary = {"values": named, "contracts": len(contracts), "monthly": monthly}
        event = news.NewsEvent.INDEX_ARRIVED
        rows += news.rows(outbox.NO_CONTRACT, event, step, [TEAM_CHANNEL], summary)
    return rows


def _valuations(
    store: Store, contract: Contract, old: Context, new: Context
) -> list[tuple[Valuation, Valuation]]:
    pairs = []
    with suppress(Refusal):  # The planner reports a contract that cannot be worked out.
        family = store.rulebook.family(contract.family)
        for year in (old.today.year, old.today.year + 1):
            before, after = (family.valuation(contract, context, year) for context in (old, new))
            if before and after:
                pairs.append((before, after))
    return pairs
