"""Describe what a contract owes, line by line. Charges are derived, and never stored."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import Annotated, NamedTuple

from pydantic import Field

from calculators.answer import Refusal
from calculators.arguments import Choice
from calculators.base.money import raised_by, scaled
from calculators.contracts.contract import Contract
from calculators.contracts.event import Event
from calculators.text import Text, _, neutral

SignedCents = Annotated[Decimal, Field(ge=-100_000_000, le=100_000_000, decimal_places=2)]
COUNTED_AS_NET = _(
    "Where the terms do not mention VAT, as the Sorglospaket's do not, the fee counts as net."
)


class ChargeKind(Choice):
    FEE = "fee", _("Basic fee")
    FREE_MONTHS = "free-months", _("Credit for the free months")
    SERVICE_FEE = "service-fee", _("Service fee")
    CONNECTION = "connection", _("House connection")
    CLAIM = "claim", _("Money due")
    BOOKED = "booked", _("One-off charge")


class Prices(Enum):
    """The members say how a contract states its prices."""

    NET = "net"
    GROSS = "gross"
    UNSTATED = "unstated"
    """The terms do not mention VAT, so the prices count as net. A total has to say so."""

    @property
    def in_words(self) -> Text:
        """Return the words that follow an amount."""
        return _IN_WORDS[self]

    def net_and_gross(self, amount: Decimal, vat_percent: Decimal) -> tuple[Decimal, Decimal]:
        if self is Prices.GROSS:
            return scaled(amount, 100 / Fraction(100 + vat_percent)), amount
        return amount, raised_by(amount, vat_percent)


_IN_WORDS = {
    Prices.NET: _("net"),
    Prices.GROSS: _("incl. VAT"),
    Prices.UNSTATED: _("(VAT as entered)"),
}


class ChargeLine(NamedTuple):
    """A line of the charges belongs to the month of its first day."""

    kind: ChargeKind
    first: date
    last: date
    amount: Decimal
    """The amount is net or gross, as the contract states its prices. A credit has a minus."""
    text: Text
    clause: str
    known_from: date | None = None
    """The fee is known only from this later day, and the line uses that first known fee."""
    is_expected: bool = False
    """The line is a claim that lies ahead, and falls due only if nothing changes."""


class UnsureFee(Refusal):
    """A contract has no charges while it is unsure which adjustments its fee includes."""


class OneOffBooked(Event):
    """Someone has recorded a one-off charge, or a credit."""

    kind = "booked"

    amount: SignedCents
    text: Annotated[str, Field(min_length=1, max_length=200)]

    def describe(self, after: Contract) -> Text:
        return _("Booked {amount:eur}: {text}", amount=self.amount, text=self.text)


def booked_lines(contract: Contract) -> Iterator[ChargeLine]:
    for event in contract.events_of(OneOffBooked):
        text = neutral("{text}", text=event.text)
        yield ChargeLine(ChargeKind.BOOKED, event.on, event.on, event.amount, text, "")
