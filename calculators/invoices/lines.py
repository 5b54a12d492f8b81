"""Hold the two sides of the comparison: the lines that were billed, and those that are owed."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from calculators.base.money import ZERO
from calculators.base.periods import DAY
from calculators.contracts.charges import ChargeKind, ChargeLine, Prices
from calculators.contracts.context import Context
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.fees.events import FeeEvent
from calculators.fees.fee import Fees

CENT = Decimal("0.01")
RECURRING = (ChargeKind.FEE, ChargeKind.FREE_MONTHS)


@dataclass(slots=True, eq=False)
class BilledLine:
    kind: ChargeKind | None
    """A line of no kind, such as calls or hardware, is summed apart and not compared."""
    net: Decimal
    gross: Decimal
    first: date
    last: date
    text: str = ""
    has_period: bool = True
    """If the file gives no period, both days are the first of the invoice's billing period."""
    is_unsorted: bool = False
    """The line's text does not tell its kind, so its amount may."""
    looks_like_fee: bool = False
    """Most unsorted lines with such a text are for the basic fee."""
    issued: date | None = None
    number: str | None = None
    cancels: str | None = None
    place: str = ""
    is_gross_derived: bool = False
    """The file has only the net amount, so the gross one may be a cent off the invoice's."""
    is_cancelled: bool = False
    """The line and another one cancel each other."""

    @property
    def invoiced_by(self) -> date:
        """Return the day up to which the line may cover one-off charges."""
        return self.first if self.has_period else max(self.first, self.issued or self.first)

    def move(self, kind: ChargeKind | None, first: date, last: date) -> None:
        """Take the line for one of that kind and those days."""
        self.kind = kind
        self.is_unsorted = False
        self.first = first
        self.last = last


@dataclass(frozen=True, eq=False)
class Debtor:
    """A debtor is a contract together with the rules that say what it owes."""

    family: Family[Any, Any]
    contract: Contract
    context: Context

    @cached_property
    def prices(self) -> Prices:
        return self.family.prices(self.contract)

    @cached_property
    def fees(self) -> Fees | None:
        return self.family.fees(self.contract, self.context)

    @cached_property
    def billing_months(self) -> int:
        return self.family.billing_months(self.contract, self.context)

    @property
    def last_day(self) -> date | None:
        return self.fees.last_day if self.fees else self.contract.ended

    def ended_at(self, net: Decimal, before: date) -> bool:
        """Tell whether the contract ended before that day, and once had that fee for a period."""
        fees = self.fees
        if not (fees and fees.last_day and fees.last_day < before):
            return False
        days = [fees.last_day, *(event.on - DAY for event in self.contract.events_of(FeeEvent))]
        amounts = (fee.amount * self.billing_months for fee in map(fees.on, days) if fee)
        nets = (self.prices.net_and_gross(amount, self.vat_percent)[0] for amount in amounts)
        return any(abs(each - net) <= 2 * CENT for each in nets)

    def owed(self, first: date, last: date) -> list["OwedLine"]:
        """Return the charges that begin in that span."""
        return list(
            map(self.line_of, self.family.charges(self.contract, self.context, first, last))
        )

    def line_of(self, charge: ChargeLine) -> "OwedLine":
        net, gross = self.prices.net_and_gross(charge.amount, self.vat_percent)
        return OwedLine(self, charge, charge.kind, net, gross)

    @cached_property
    def vat_percent(self) -> Decimal:
        return self.context.law.vat.percent


class OwedLine(NamedTuple):
    debtor: Debtor
    charge: ChargeLine
    kind: ChargeKind
    net: Decimal
    gross: Decimal


Line = BilledLine | OwedLine


def same_amount(one: Line, other: Line) -> bool:
    return abs(one.net - other.net) <= CENT


def total(lines: Iterable[Line], *, gross: bool = False) -> Decimal:
    return sum((line.gross if gross else line.net for line in lines), ZERO)
