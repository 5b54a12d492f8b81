"""Work out what a contract and its customer get back when the contract leaves that customer.

A number may have been mistyped, so correcting it takes back what joining did. A value that has
been changed since stays.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise

from calculators.contracts.contract import Contract
from calculators.contracts.customer import CUSTOMER_FACTS, customer_of, have_two_names
from reminders.register.stacks import Change


def given_back(
    contract: Contract, changes: Sequence[Change], but: Collection[str] = ()
) -> dict[str, object]:
    """Return the leaving contract's own values that its customer's have replaced."""
    if not (at := _joined_at(contract, changes)):
        return {}
    names = (name for name in (*CUSTOMER_FACTS, "site") if name not in but)
    values = _replaced(changes[at - 1].contract, changes[at].contract, contract, names)
    return {name: x for name, x in values.items() if name != "site" or "address" in values}


def taken_along(
    contract: Contract, changes: Sequence[Change], staying: Iterable[Sequence[Change]]
) -> dict[str, object]:
    """Return the customer's values that the leaving contract has filled in or replaced.

    That counts only if it came under another name, as the values may otherwise be the customer's.
    """
    if (at := _joined_at(contract, changes)) is None:
        return {}
    joining = changes[at]
    own = changes[max(at - 1, 0)].contract
    # In an import, the customer's own rows may have changed a value too.
    brought = [
        name
        for name in CUSTOMER_FACTS
        if joining.listed is None or getattr(own, name) == getattr(contract, name)
    ]
    for earlier, later in (pair for theirs in staying for pair in pairwise(theirs)):
        if joining.change_set_id and later.change_set_id == joining.change_set_id:
            before = earlier.contract
            if customer_of(before) == customer_of(contract) and have_two_names(own, before):
                return _replaced(before, later.contract, contract, brought)
    return {}


def shared_details(contract: Contract, facts: Mapping[str, object]) -> list[str]:
    """Name the details that the contract has in common with a customer of those facts."""
    return [name for name, value in facts.items() if value and value == getattr(contract, name)]


def _joined_at(contract: Contract, changes: Sequence[Change]) -> int | None:
    found = None
    for at in reversed(range(len(changes))):
        if customer_of(changes[at].contract) != customer_of(contract):
            break
        found = at
    return found


def _replaced(
    before: Contract, after: Contract, now: Contract, names: Iterable[str]
) -> dict[str, object]:
    return {
        name: getattr(before, name)
        for name in names
        if getattr(before, name) != getattr(after, name) == getattr(now, name)
    }
