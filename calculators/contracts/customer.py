"""Say what makes several contracts one customer, and which facts are that customer's."""

from collections.abc import Mapping

from calculators.base.spelling import folded_words
from calculators.base.street_address import read_address
from calculators.contracts.contract import Contract

CUSTOMER_FACTS = ("customer", "address", "contact", "email", "phone", "by_post")
"""All contracts with one customer number have the same values for these facts."""


def customer_key(number: str) -> str:
    """Return what is equal for all spellings of one customer number."""
    return "".join(number.split()).casefold()


def customer_of(contract: Contract | None) -> str | None:
    """Return the key of the contract's customer number, if it has one."""
    return customer_key(contract.customer_no) if contract and contract.customer_no else None


def customer_facts(contract: Contract) -> dict[str, object]:
    return {name: getattr(contract, name) for name in CUSTOMER_FACTS}


def have_two_names(one: Contract, other: Contract) -> bool:
    """Say whether both have a name, and those differ in more than spelling and order."""
    first, second = (sorted(folded_words(each.customer or "")) for each in (one, other))
    return bool(first and second) and first != second


def concerns_customer(before: Contract | None, after: Contract | None) -> bool:
    """Say whether a change joins or leaves a numbered customer, or changes that one's facts."""
    if customer_of(before) != customer_of(after):
        return True
    if before is None or after is None or not after.customer_no:
        return False
    return customer_facts(before) != customer_facts(after)


def is_elsewhere(address: str | None, other: object) -> bool:
    """Say whether there is an address, and the other does not just respell or complete it."""
    one = read_address(address or "")
    another = read_address(str(other or ""))
    if one and another and one.same_house(another):
        return (one.stair, one.door) not in (("", ""), (another.stair, another.door))
    words = folded_words(address or "")
    return words != folded_words(str(other or ""))[: len(words)]


def has_moved(before: Contract, after: Contract) -> bool:
    """Say whether a new address for letters is all that tells where the connection is."""
    is_new = before.address != after.address and not after.site
    return is_new and is_elsewhere(before.site or before.address, after.address)


def following(contract: Contract, facts: Mapping[str, object], *, stays_put: bool) -> Contract:
    """Return the contract with its customer's facts.

    ``stays_put`` says that the connection does not move with the address for letters, so that the
    old address becomes its ``site``.
    """
    site = contract.site
    if contract.address not in (None, facts["address"]):
        if site == facts["address"]:
            site = None
        elif stays_put and not site and is_elsewhere(contract.address, facts["address"]):
            site = contract.address
    return contract.model_copy(update={**facts, "site": site})
