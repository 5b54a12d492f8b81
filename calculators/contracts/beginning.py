"""Find the day on which a contract of any family begins."""

from datetime import date

from calculators.contracts.contract import Contract


def beginning(contract: Contract) -> date | None:
    """Return the earliest day that is on record for the contract's first term."""
    days = (fact for fact in contract.first.facts().values() if isinstance(fact, date))
    return min(days, default=None)
