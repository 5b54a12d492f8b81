"""Work out a stored contract's monthly fee on any day, for every answer, reminder and total."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, NamedTuple

from calculators.answer import Answer, NextStep, Refusal
from calculators.base.money import ZERO
from calculators.base.periods import DAY
from calculators.contracts.charges import Prices
from calculators.contracts.context import Context
from calculators.contracts.contract import Contract
from calculators.contracts.event import NewTerm
from calculators.fees.events import Adjusted, FeeAgreed, FeeEvent
from calculators.index.method import FeeChange
from calculators.text import Text, _
from calculators.vocabulary import WhichFee


@dataclass(frozen=True, slots=True)
class Fee:
    day: date
    amount: Decimal
    vat: Text
    sure: bool = True
    """A fee is unsure if it is not known which index adjustments it includes."""
    other: Decimal | None = None
    """An unsure fee may be this instead: a typed fee indexed since signing, or the plain list
    price."""
    is_list_price: bool = False
    known_from: date | None = None
    """The fee is known only from this day. It is set only if an earlier day was asked for."""

    @property
    def doubt(self) -> Text | None:
        if self.sure:
            return None
        if self.is_list_price:
            return _(
                "The fee is unsure: none is recorded, so {fee:eur} is the list price with every "
                "increase. Without them it is {other:eur}.",
                fee=self.amount,
                other=self.other,
            )
        if self.other is None:
            return _(
                "The fee is unsure: {fee:eur} is taken as typed, but may be the fee at signing.",
                fee=self.amount,
            )
        return _(
            "The fee is unsure: {fee:eur} is taken as typed. If that was the fee at signing, every "
            "increase since makes it {other:eur}.",
            fee=self.amount,
            other=self.other,
        )

    @property
    def remarks(self) -> tuple[Text, ...]:
        found = [self.doubt] if self.doubt else []
        if self.known_from:
            found.append(
                _(
                    "The fee is known only from {day}. For earlier days that first known fee is "
                    "used.",
                    day=self.known_from,
                )
            )
        return tuple(found)

    @property
    def ways_to_settle(self) -> tuple[NextStep, ...]:
        if self.sure:
            return ()
        stated = self.other if self.is_list_price else self.amount
        indexed = self.amount if self.is_list_price else self.other
        as_stated = {"which": WhichFee.TODAY.value, "list_price": "yes"}
        # The button carries its day, so that an old button stores the fee that it shows.
        as_indexed = {"which": WhichFee.SIGNING.value, "on": str(self.day)}
        steps = (
            NextStep(_("Pays {fee:eur}", fee=stated), "fees", as_stated),
            NextStep(_("Pays {fee:eur}, with every increase", fee=indexed), "fees", as_indexed),
        )
        return steps if indexed is not None else steps[:1]

    def refusal(self, ref: str) -> Refusal:
        """Return the refusal of a change or a letter in which an unsure fee would be a guess."""
        reason = _(
            "{doubt} Say which it is first: `/contract fees {ref} today` or `… signing`.",
            doubt=self.doubt,
            ref=ref,
        )
        return Refusal(reason, None, self.ways_to_settle)

    def remark_in(self, answer: Answer) -> None:
        answer.note(*(remark for remark in self.remarks if remark not in answer.notes))
        if not answer.next_steps:
            answer.next_steps += self.ways_to_settle


class Reduction(NamedTuple):
    first_day: date
    fee: Decimal
    clause: str | None
    """This index clause demands the reduction. An agreed reduction has no clause."""


@dataclass(frozen=True)
class Fees(ABC):
    """This class follows a contract's fee. A family's subclass says when and how it is indexed."""

    contract: Contract
    context: Context

    announces: ClassVar[bool] = False
    """If set, the customer must be told in the billing period before, and an increase can lapse."""

    @property
    @abstractmethod
    def prices(self) -> Prices: ...

    @property
    def includes_vat(self) -> bool:
        return self.prices is Prices.GROSS

    @property
    def vat(self) -> Text:
        return self.prices.in_words

    @property
    @abstractmethod
    def first_day(self) -> date: ...

    @property
    def takes_effect(self) -> date:
        return self.first_day

    @property
    def first_billed_day(self) -> date:
        return self.first_day

    @property
    @abstractmethod
    def last_day(self) -> date | None:
        """Return the last day for which a fee is billed, if the contract has an end."""

    @abstractmethod
    def due(self, year: int) -> date | None:
        """Return the day of that year's adjustment, if the year has an adjustment."""

    @abstractmethod
    def clause(self, year: int) -> str: ...

    @abstractmethod
    def change(
        self, fee: Decimal, year: int, billed: Mapping[int, Decimal], inflation: Decimal | None
    ) -> FeeChange | Text:
        """Return what that year's adjustment makes of ``fee``, or why that is not known."""

    def other_reading(self, change: FeeChange, year: int) -> Text | None:
        """Say what that year's change comes to on a second reading of an ambiguous index clause."""
        return None

    def list_price(self, facts: Contract) -> tuple[Decimal, int] | None:
        """Return the price that stands in for an unrecorded fee, and the last year it includes."""
        return None

    def yearly_fee(self, day: date) -> Decimal | None:
        """Return the amount that is billed once a year on top, as it stands on that day."""
        return None

    def is_frozen(self, day: date) -> bool:
        """Tell whether the contract forbids any index adjustment on that day."""
        return False

    def ends_before(self, day: date) -> bool:
        return day > (self.last_day or day)

    def on(self, day: date) -> Fee | None:
        """Return the fee of a day, or ``None`` if the contract has ended or no fee is known."""
        facts = self.contract.on(day)
        if self.ends_before(day) or (amount := self.amount(facts, day)) is None:
            return None
        first_known = self.first_known_day
        known_from = first_known if day < first_known else None
        if self.is_sure(facts):
            return Fee(day, amount, self.vat, known_from=known_from)
        if facts.fee is None:
            listed = self.stated(facts)
            return Fee(day, amount, self.vat, sure=False, other=listed, is_list_price=True)
        indexed = self.indexed(facts.fee, self.years_due(0, day), self.billed_rates(facts))
        other = None if indexed == amount else indexed
        return Fee(day, amount, self.vat, sure=False, other=other, known_from=known_from)

    def between(self, first: date, last: date) -> Iterator[tuple[date, date, Fee]]:
        """Yield the first day, last day and fee of each stretch in which the fee stays the same."""
        changes = {event.on for event in self.contract.events}
        changes |= {day for year in range(first.year, last.year + 1) if (day := self.due(year))}
        if self.last_day:
            changes.add(self.last_day + DAY)
        days = [first]
        for day in sorted(day for day in changes if first < day <= last):
            was = self.on(day - DAY)
            now = self.on(day)
            if (was and was.amount) != (now and now.amount):
                days.append(day)
        for start, following in pairwise([*days, last + DAY]):
            if fee := self.on(start):
                yield start, following - DAY, fee

    def reductions_after(self, last_day: date, until: date) -> list[Reduction]:
        """List how the fee of ``last_day`` would have fallen by ``until`` without an end.

        A reduction counts from the day on which it is owed, applied or not, also where that lies
        before ``last_day``. An increase that was not in force by then counts as not taken.
        """
        facts = self.contract.on(last_day)
        if (fee := self.amount(facts, last_day)) is None:
            return []
        term = replace(self, contract=facts)  # A later renewal does not restart its index.
        billed = dict(self.billed_rates(facts))
        agreed = self._agreed_between(last_day, until)
        years = {due: year for year, due in term._years_not_in_fee(last_day, until)}
        agreed_year = 0  # An agreed fee includes the adjustment of its own year.
        found = []
        for day in sorted({*agreed, *years}):
            lower = min(fee, agreed.get(day, fee))
            if day in agreed:
                agreed_year = day.year
            if (year := years.get(day, 0)) > agreed_year:
                change = term.change(fee, year, billed | {year: ZERO}, None)
                billed[year] = ZERO
                if isinstance(change, FeeChange):
                    lower = min(lower, change.after)
            if lower < fee:
                found.append(Reduction(day, lower, None if day in agreed else term.clause(year)))
                fee = lower
        return found

    def _years_not_in_fee(self, day: date, until: date) -> Iterator[tuple[int, date]]:
        """Yield each adjustment due by ``until`` that the fee of ``day`` does not include."""
        for year in range(self.included_year(self.contract) + 1, until.year + 1):
            due = self.due(year)
            is_counted = self.follows_every_increase(self.contract) or year in self.contract.billed
            if due and due <= until and not (due <= day and is_counted):
                yield year, due

    def _agreed_between(self, day: date, until: date) -> dict[date, Decimal]:
        """Return the fees agreed for after ``day``, except those that come with a new term."""
        renewals = {event.on for event in self.contract.events_of(NewTerm)}
        return {
            event.on: after.fee
            for event, after in self.contract.life()
            if isinstance(event, FeeAgreed) and after.fee is not None
            if day < event.on <= until and event.on not in renewals
        }

    def starting_point(self, facts: Contract) -> tuple[Decimal | None, int]:
        """Return the recorded fee and 0, or else the list price and the last year it includes."""
        if facts.fee is None and (listed := self.list_price(facts)):
            return listed
        return facts.fee, 0

    def stated(self, facts: Contract) -> Decimal | None:
        return self.starting_point(facts)[0]

    def amount(self, facts: Contract, day: date) -> Decimal | None:
        """Return the amount of a day's fee.

        An increase counts once it is applied, or once its rate is recorded as billed.
        """
        if (stated := self.stated(facts)) is None:
            return None
        if self.follows_every_increase(facts):
            years = self.years_due(self.included_year(facts), day)
            return self.indexed(stated, years, self.billed_rates(facts))
        if not self.contract.billed:
            return stated
        decided = {event.year for event in self.contract.events_of(Adjusted)}
        undecided = self.contract.billed.keys() - decided
        years = self.years_due(self.included_year(facts), day)
        return self.indexed(stated, (y for y in years if y in undecided), self.billed_rates(facts))

    def included_year(self, facts: Contract) -> int:
        """Return the last year whose adjustment the stated fee is taken to include."""
        if facts.fee_year:
            return facts.fee_year
        changes = facts.events_of(FeeEvent)
        if changes and not facts.fee_on:
            return changes[-1].on.year
        if self.follows_every_increase(facts) and (listed := self.list_price(facts)):
            return listed[1]
        return self.last_due_by(facts.fee_on or self.entered(facts))

    def is_sure(self, facts: Contract) -> bool:
        """Tell whether it is known which adjustments the stated fee includes."""
        return (
            bool(facts.fee_year or facts.fee_on or facts.events_of(FeeEvent)) or self._entered_early
        )

    def follows_every_increase(self, facts: Contract) -> bool:
        """Tell whether no fee is recorded, so that the list price is taken, indexed in full."""
        return facts.fee is None and not self.is_sure(facts)

    def entered(self, facts: Contract) -> date:
        """Return the day on which the fee was entered.

        A contract that is passed to the library counts as entered on the day of the question.
        """
        return facts.fee_entered or self.context.today

    def years_due(self, after: int, day: date) -> Iterator[int]:
        """Yield the years later than ``after`` whose adjustment has fallen due by ``day``."""
        day = min(day, self.last_day or day)
        years = range(max(after, self.first_day.year) + 1, day.year + 1)
        return (year for year in years if (due := self.due(year)) and due <= day)

    def last_due_by(self, day: date) -> int:
        years = range(day.year, self.first_day.year, -1)
        due_by_then = (year for year in years if (due := self.due(year)) and due <= day)
        return next(due_by_then, self.first_day.year)

    def billed_rates(self, facts: Contract) -> Mapping[int, Decimal]:
        """Map each year to the increase charged, in percent, since the last newly agreed fee."""
        if agreed := facts.events_of(FeeAgreed):
            return {y: rate for y, rate in self.contract.billed.items() if y > agreed[-1].on.year}
        return self.contract.billed

    def indexed(self, fee: Decimal, years: Iterable[int], billed: Mapping[int, Decimal]) -> Decimal:
        for year in years:
            change = self.change(fee, year, billed, None)
            if not isinstance(change, FeeChange):
                break
            fee = change.after
        return fee

    @cached_property
    def _entered_early(self) -> bool:
        """Tell whether no adjustment could have moved the first fee before it was entered."""
        first = self.contract.first
        fee, after = self.starting_point(first)
        if fee is None:
            return True
        changes = (
            self.change(fee, y, {}, None) for y in self.years_due(after, self.entered(first))
        )
        return all(isinstance(change, FeeChange) and not change.monthly for change in changes)

    @property
    def first_known_day(self) -> date:
        first = self.contract.first
        if first.fee_on or first.fee_year:
            return first.fee_on or self.due(first.fee_year or 0) or self.first_day
        return self.first_day if self.is_sure(first) else self.entered(first)
