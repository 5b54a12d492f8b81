"""Tell which contracts are one customer's, and which only have the same name."""

import re
import unicodedata
from typing import NamedTuple

from calculators.base.spelling import folded_words
from calculators.contracts.contract import Contract
from calculators.contracts.customer import customer_key
from reminders.register.contracts import Selection, of_customer, scan, with_name_words
from reminders.storage.store import Store

MOST_COMPARED = 50


class Namesakes(NamedTuple):
    """Namesakes are the other contracts that an erasure of a whole customer has to consider."""

    same_customer: list[Contract]
    """These have the customer's number. Without one, they have the name and no other address."""
    elsewhere: list[Contract]
    """These have the name and another address, so they may be somebody else's."""
    numbered_otherwise: list[Contract]
    """These have the name, and differ in their customer number or in having one."""


def have_one_number(one: Contract, other: Contract) -> bool:
    first, second = (customer_key(each.customer_no or "") for each in (one, other))
    return bool(first) and first == second


def have_one_name(one: Contract, other: Contract) -> bool:
    """Tell whether both have a name that is the same, apart from case and spaces."""
    return bool(one.customer) and _name(one) == _name(other)


async def contracts_of_customer(store: Store, contract: Contract) -> list[Contract]:
    """Return all contracts of that contract's customer. Without a number, it is the only one."""
    return (contract.customer_no and await of_customer(store, contract.customer_no)) or [contract]


async def similar_customers(store: Store, contract: Contract) -> list[Contract]:
    """Return contracts of other customers with the same name, as fast in any register."""
    if not (words := folded_words(contract.customer or "")):
        return []
    found = await with_name_words(store, words, MOST_COMPARED, _own_number(contract))
    return [
        other
        for other in found
        if other.ref != contract.ref and set(folded_words(other.customer or "")) == set(words)
    ]


async def namesakes_of(store: Store, contract: Contract) -> Namesakes:
    own = await contracts_of_customer(store, contract)
    found = Namesakes([each for each in own if each.ref != contract.ref], [], [])
    if not contract.customer:
        return found
    # The search goes by likeness, which only narrows the contracts that are compared.
    alike = Selection(text=contract.customer, but_customers=_own_number(contract))
    async for other in scan(store, alike):
        if other.ref == contract.ref or not have_one_name(contract, other):
            continue
        if contract.customer_no or other.customer_no:
            found.numbered_otherwise.append(other)
        elif _address(other) in ([], _address(contract)):
            found.same_customer.append(other)
        else:
            found.elsewhere.append(other)
    return found


def _own_number(contract: Contract) -> list[str]:
    return [contract.customer_no] if contract.customer_no else []


def _name(contract: Contract) -> str:
    return "".join(_in_lower_case(contract.customer).split())


def _address(contract: Contract) -> list[str]:
    return re.findall(r"[^\s,]+", _in_lower_case(contract.address))


def _in_lower_case(text: str | None) -> str:
    # ``casefold`` would take ß for ss, and so Weiß for Weiss.
    return unicodedata.normalize("NFC", text or "").lower()
