"""Replay a contract's history to the stack of its changes that are not undone.

The latest change can be taken out of the stack. So can an earlier one, if all later changes only
added notes or follow-ups. Those notes and follow-ups are kept.
"""

from collections import defaultdict
from collections.abc import Collection
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.contract import Contract
from calculators.contracts.customer import CUSTOMER_FACTS, customer_of
from calculators.contracts.notes import remarks_added, with_remarks
from reminders import clock
from reminders.pacing import paced
from reminders.register import records
from reminders.register.records import FOLLOWED, STATES, UNDONE
from reminders.storage.schema import history


class Change(NamedTuple):
    id: int
    version: int
    who: str
    day: date
    change_set_id: str | None
    facts: str
    listed: str | None
    key: str

    def lists(self, name: str) -> bool:
        """Say whether an import brought that value, or confirmed it."""
        return self.listed == records.ALL_LISTED or name in (self.listed or "").split()

    @property
    def contract(self) -> Contract:
        return records.readable(self.key, self.facts)


async def standing_changes(
    connection: AsyncConnection, keys: Collection[str]
) -> dict[str, list[Change]]:
    """Replay the history, and return each contract's changes that are not undone, oldest first."""
    query = select(history).where(history.c.key.in_(keys), history.c.action.in_(STATES))
    stacks: dict[str, list[Change]] = defaultdict(list)
    versions: dict[str, int] = defaultdict(int)
    async for row in paced(await connection.execute(query.order_by(history.c.id))):
        versions[row.key] += 1
        stack = stacks[row.key]
        if stack and row.detail == stack[-1].facts and not row.change_set_id:
            continue  # An erasure has left nothing of this change.
        if row.action == UNDONE:
            stacks[row.key] = _stack_after_undo(stacks[row.key], row.detail)
        elif row.action == FOLLOWED:
            stacks[row.key] = stack_following(
                stacks[row.key], records.readable(row.key, row.detail)
            )
        else:
            day = clock.in_vienna(row.at).date()
            change = Change(
                row.id,
                versions[row.key],
                row.who,
                day,
                row.change_set_id,
                row.detail,
                row.listed,
                row.key,
            )
            stacks[row.key].append(change)
    return stacks


def stack_without(changes: list[Change], at: int) -> list[Change] | None:
    """Return the stack without that change, or ``None`` if later changes depend on it."""
    rest = changes[:at]
    for earlier, later in pairwise(changes[at:]):
        added = remarks_added(earlier.contract, later.contract)
        if added is None or not rest:
            return None
        facts = records.as_facts(with_remarks(rest[-1].contract, added))
        rest.append(later._replace(facts=facts))
    return rest


def _stack_after_undo(changes: list[Change], facts: str) -> list[Change]:
    """Return the stack after an undo, of which the history holds only the resulting facts."""
    # Which change was undone is not stored, so find the one whose removal gives those facts.
    for at in reversed(range(1, len(changes))):
        rest = stack_without(changes, at)
        if rest and (
            rest[-1].facts == facts or rest[-1].contract == records.readable(rest[-1].key, facts)
        ):
            return rest
    return changes[:-1]


def stack_following(changes: list[Change], after: Contract) -> list[Change]:
    """Return the stack as if the customer had had the facts of ``after`` in place of the last ones.

    So undoing a later change does not bring back what was undone through another contract. A change
    of which nothing is left drops out.
    """
    last = changes[-1].contract
    names = {n for n in (*CUSTOMER_FACTS, "site") if getattr(last, n) != getattr(after, n)}
    stack = list(changes)
    for at in reversed(range(len(stack))):
        state = stack[at].contract
        names = {name for name in names if getattr(state, name) == getattr(last, name)}
        if "address" not in names:  # The site has only changed along with the address.
            names.discard("site")
        is_amended = bool(names) and customer_of(state) == customer_of(after)
        if is_amended:
            state = state.model_copy(update={name: getattr(after, name) for name in names})
            stack[at] = stack[at]._replace(facts=records.as_facts(state))
        if at + 1 < len(stack) and stack[at + 1].contract == state:
            del stack[at + 1]
        if not is_amended:
            break
    return stack
