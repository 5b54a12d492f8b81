"""Work out what an undo means for the other contracts of the customers that it concerns.

A customer's facts that go back on one contract go back on all, also on those that have joined or
were changed since. A contract that returns to a customer takes that customer's present facts.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.contract import Contract
from calculators.contracts.customer import concerns_customer, customer_facts, customer_of
from reminders.pacing import chunks, paced
from reminders.register import records
from reminders.register.contracts import CHUNK
from reminders.register.customers import Follower, followers_among, members_of
from reminders.register.records import Record, key_of
from reminders.register.stacks import Change, standing_changes
from reminders.storage.store import Store

_Row = tuple[str, str, int]
"""A row is a record that is not parsed, and so is small."""


@dataclass
class Aftermath:
    """An aftermath is told of an undo's changes, before or after they are stored."""

    store: Store
    _customers: set[str] = field(default_factory=set)
    _undone: set[str] = field(default_factory=set)
    _staying: dict[str, list[_Row]] = field(default_factory=lambda: defaultdict(list))
    _returning: dict[str, list[_Row]] = field(default_factory=lambda: defaultdict(list))
    _going_back: dict[str, dict[str, object]] = field(default_factory=lambda: defaultdict(dict))

    def note_undone(self, record: Record, result: Contract | None) -> None:
        """Note the state that a contract goes back to, which is ``None`` if it is removed."""
        now = customer_of(record.contract)
        then = customer_of(result)
        self._undone.add(key_of(record.contract.ref))
        if concerns_customer(record.contract, result):
            self._customers.update(filter(None, (now, then)))
        if result and then:
            rows = self._staying if now == then else self._returning
            rows[then].append((result.ref, records.as_facts(result), record.version + 1))

    def note_change(self, changes: Sequence[Change], at: int) -> None:
        """Note the customer's facts that this change replaced, as far as its values still hold."""
        if not (at and (customer := customer_of(now := changes[-1].contract))):
            return
        before = changes[at - 1].contract
        after = changes[at].contract
        if customer == customer_of(before) == customer_of(after):
            self._going_back[customer] |= {
                name: value
                for name, value in customer_facts(before).items()
                if value != getattr(after, name) == getattr(now, name)
            }

    async def followers(self, connection: AsyncConnection, *, lock: bool) -> list[Follower]:
        """Return the contracts that have to change as well."""
        found = []
        async for customer, stored in members_of(connection, sorted(self._customers), lock=lock):
            members = [each for each in stored if key_of(each.contract.ref) not in self._undone]
            rows = (*self._staying.get(customer, ()), *self._returning.get(customer, ()))
            members += [Record.of(*row) async for row in paced(rows)]
            if members:
                facts = customer_facts(members[0].contract) | self._going_back.get(customer, {})
                found += await followers_among(self.store, members, facts)
        followers = []
        for chunk in chunks(found, CHUNK):
            keys = {key_of(each.after.ref) for each in chunk} - self._undone
            standing = await standing_changes(connection, keys)
            async for record, after in paced(chunk):
                followers.append(
                    Follower(record, _with_old_site(after, standing[key_of(after.ref)]))
                )
        return followers


def _with_old_site(after: Contract, changes: Sequence[Change]) -> Contract:
    """Give a contract that goes back to its former address the site that it had there."""
    states = (change.contract for change in reversed(changes))
    now = later = next(states, after)
    for state in states if now.address != after.address else ():
        if state.address != now.address:
            if state.address != after.address:
                break
            site = state.site if later.site == now.site else now.site
            return after.model_copy(update={"site": site})
        later = state
    return after
