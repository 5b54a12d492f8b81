"""Declare the events that change a monthly fee, in any family that has such a fee."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Self

from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.base.money import cents
from calculators.contracts.action import Recorded
from calculators.contracts.contract import Contract
from calculators.contracts.event import Cents, Event
from calculators.text import Text, _, eur


class FeeEvent(Event):
    fee_before: Cents | None = None
    fee_year_before: v.YearNumber | None = None
    fee_on_before: v.Day | None = None
    fee_entered_before: v.Day | None = None

    def movement(self, after: Contract) -> Text:
        before, now = (eur(fee) or _("list price") for fee in (self.fee_before, after.fee))
        return _("monthly fee {before} → {after}", before=before, after=now)


class Adjusted(FeeEvent):
    """A year's index adjustment is decided. A skipped adjustment is dated on its due day."""

    kind = "adjustment"

    year: v.YearNumber
    skipped: bool = False
    capped: bool = False
    """If set, the increase was below the index, at the rate in the contract's ``billed``."""
    lapsed: tuple[v.YearNumber, ...] = ()
    """This decision recorded the increases of these earlier years as not taken."""

    def describe(self, after: Contract) -> Text:
        if self.skipped:
            return _("The increase of {year} is not taken", year=self.year)
        return _("Index adjustment {year}: {change}", year=self.year, change=self.movement(after))

    def described_facts(self) -> tuple[str, ...]:
        return (*self.replaces(), "billed")

    def corrected(self, after: Contract) -> Self | None:
        holds = after.fee_year >= self.year if after.fee_year else after.fee != self.fee_before
        return self if holds else None

    def taken_out_of(self, contract: Contract) -> Contract:
        """Return the contract without this event, and without the rates that the event recorded."""
        own = {*self.lapsed, self.year} if self.skipped else set(self.lapsed)
        rates = {year: rate for year, rate in contract.billed.items() if rate or year not in own}
        if self.capped:
            rates.pop(self.year, None)
        return contract.without(self).changed({"billed": rates})


class FeeAgreed(FeeEvent):
    """A new fee is agreed, which includes the adjustment of its year."""

    kind = "fee"

    def describe(self, after: Contract) -> Text:
        return _("Newly agreed: {change}", change=self.movement(after))


def agree_fee(
    recorded: Recorded, kind: type[FeeAgreed], on: date, fee: Decimal, today: date, **facts: object
) -> None:
    """Record an agreed fee, in place of the adjustments that were worked out without it."""
    withdraw(recorded, lambda event: event.on >= on and (event.year == on.year or event.on > today))
    if later := [event for event in recorded.contract.events_of(FeeEvent) if event.on > on]:
        reason = _(
            "A later change of the fee is recorded, from {day}. Date this one after it, or take "
            "that one back with `/contract undo`.",
            day=later[-1].on,
        )
        raise Refusal(reason, "on")
    then = recorded.contract.on(on)
    if (then.fee_on or on) > on or (then.fee_year or 0) > on.year:
        recorded.notes.append(
            _(
                "This replaces the fee of {fee}, which was recorded for a later time. If the "
                "customer pays that today, undo this.",
                fee=eur(then.fee) or _("list price"),
            )
        )
    new = {"fee": cents(fee), "fee_year": on.year, **facts}
    recorded.contract = recorded.contract.with_event(kind, on, new)


def withdraw(recorded: Recorded, is_void: Callable[[Adjusted], bool]) -> None:
    for event in filter(is_void, reversed(recorded.contract.events_of(Adjusted))):
        recorded.contract = event.taken_out_of(recorded.contract)
        if not event.skipped:
            recorded.notes.append(
                _(
                    "The index adjustment recorded for {day} no longer applies. If the customer "
                    "has been told of it, correct that.",
                    day=event.on,
                )
            )
