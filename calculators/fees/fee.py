"""A stored contract's monthly fee on any day. Every answer, reminder and total asks here."""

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
    other: Decimal | None = None
    """What an unsure fee is on the other reading, if that can be worked out."""
    is_list_price: bool = False
    known_from: date | None = None
    """Set if the day asked for lies before it."""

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
        stated, indexed = (self.amount, self.other)[:: -1 if self.is_list_price else 1]
        as_stated = {"which": WhichFee.TODAY.value, "list_price": "yes"}
        # With its day, so that an old button stores the fee that it shows.
        as_indexed = {"which": WhichFee.SIGNING.value, "on": str(self.day)}
        steps = (
            NextStep(_("Pays {fee:eur}", fee=stated), "fees", as_stated),
            NextStep(_("Pays {fee:eur}, with every increase", fee=indexed), "fees", as_indexed),
        )
        return steps if indexed is not None else steps[:1]

    def refusal(self, ref: str) -> Refusal:
        """For a change or a letter that an unsure fee would be a guess in."""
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
    """The index clause that demands it. An agreed reduction has none."""


@dataclass(frozen=True)
class Fees(ABC):
    """A family says when and how its index clause moves a fee. The rest is the same for all."""

    contract: Contract
    context: Context

    vat: ClassVar[Text]
    includes_vat: ClassVar[bool] = False
    announces: ClassVar[bool] = False
    """Whether the customer must be told in the billing period before, and an increase lapses."""

    @property
    @abstractmethod
    def first_day(self) -> date: ...

    @property
    @abstractmethod
    def last_day(self) -> date | None:
        """Beyond it no fee is billed."""

    @abstractmethod
    def due(self, year: int) -> date | None:
        """The day of that year's adjustment, if it has one."""

    @abstractmethod
    def clause(self, year: int) -> str: ...

    @abstractmethod
    def change(
        self, fee: Decimal, year: int, billed: Mapping[int, Decimal], inflation: Decimal | None
    ) -> FeeChange | Text:
        """What that year's adjustment makes of the fee before it, or why that is not known."""

    def other_reading(self, change: FeeChange, year: int) -> Text | None:
        """Says what that year's change comes to if the clause is read the other way."""
        return None

    def list_price(self, facts: Contract) -> tuple[Decimal, int] | None:
        """What stands in for a fee that is not recorded, and the last year that it includes."""
        return None

    def yearly_fee(self, day: date) -> Decimal | None:
        """What is billed once a year on top, as it stands on that day."""
        return None

    def ends_before(self, day: date) -> bool:
        return day > (self.last_day or day)

    def on(self, day: date) -> Fee | None:
        """Nothing if the contract has ended by then, or no fee is known."""
        facts = self.contract.on(day)
        if self.ends_before(day) or (amount := self.amount(facts, day)) is None:
            return None
        first_known = self.first_known_day
        known_from = first_known if day < first_known else None
        if self.is_sure(facts):
            return Fee(day, amount, self.vat, known_from=known_from)
        if facts.fee is None:
            return Fee(day, amount, self.vat, False, self.stated(facts), is_list_price=True)
        indexed = self.indexed(facts.fee, self.years_due(0, day), self.billed(facts))
        return Fee(
            day, amount, self.vat, False, None if indexed == amount else indexed, False, known_from
        )

    def between(self, first: date, last: date) -> Iterator[tuple[date, date, Fee]]:
        """The stretches of those days in which the fee stays the same."""
        changes = {event.on for event in self.contract.events}
        changes |= {day for year in range(first.year, last.year + 1) if (day := self.due(year))}
        changes |= {self.last_day + DAY} if self.last_day else set()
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
        """Lists how the fee of ``last_day`` would have fallen by ``until`` without an end.

        A reduction counts from the day on which it is owed, applied or not, also where that lies
        before ``last_day``. An increase that was not in force by then counts as not taken.
        """
        facts = self.contract.on(last_day)
        if (fee := self.amount(facts, last_day)) is None:
            return []
        term = replace(self, contract=facts)  # A later renewal does not restart its index.
        billed = dict(self.billed(facts))
        agreed = self._agreed_between(last_day, until)
        years = {due: year for year, due in term._years_not_in_fee(last_day, until)}
        included = 0
        found = []
        for day in sorted({*agreed, *years}):
            lower = min(fee, agreed.get(day, fee))
            included = day.year if day in agreed else included
            if (year := years.get(day, 0)) > included:
                change = term.change(fee, year, billed | {year: ZERO}, None)
                billed[year] = ZERO
                lower = min(lower, change.after) if isinstance(change, FeeChange) else lower
            if lower < fee:
                found.append(Reduction(day, lower, None if day in agreed else term.clause(year)))
                fee = lower
        return found

    def _years_not_in_fee(self, day: date, until: date) -> Iterator[tuple[int, date]]:
        """Yields each adjustment due by ``until`` that the fee of ``day`` does not hold."""
        for year in range(self.included(self.contract) + 1, until.year + 1):
            due = self.due(year)
            is_counted = self.follows_every_increase(self.contract) or year in self.contract.billed
            if due and due <= until and not (due <= day and is_counted):
                yield year, due

    def _agreed_between(self, day: date, until: date) -> dict[date, Decimal]:
        """Gives the fees agreed for after ``day``, but for one that comes with a new term."""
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
        """An increase counts once it is applied, or its rate is recorded as billed."""
        if (stated := self.stated(facts)) is None:
            return None
        if self.follows_every_increase(facts):
            years = self.years_due(self.included(facts), day)
            return self.indexed(stated, years, self.billed(facts))
        if not self.contract.billed:
            return stated
        undecided = self.contract.billed.keys() - {
            e.year for e in self.contract.events_of(Adjusted)
        }
        years = self.years_due(self.included(facts), day)
        return self.indexed(stated, (y for y in years if y in undecided), self.billed(facts))

    def included(self, facts: Contract) -> int:
        """The last year whose adjustment the stated fee is taken to include."""
        if facts.fee_year:
            return facts.fee_year
        changes = facts.events_of(FeeEvent)
        if changes and not facts.fee_on:
            return changes[-1].on.year
        if self.follows_every_increase(facts) and (listed := self.list_price(facts)):
            return listed[1]
        return self.last_due_by(facts.fee_on or self.entered(facts))

    def is_sure(self, facts: Contract) -> bool:
        return (
            bool(facts.fee_year or facts.fee_on or facts.events_of(FeeEvent)) or self._entered_early
        )

    def follows_every_increase(self, facts: Contract) -> bool:
        return facts.fee is None and not self.is_sure(facts)

    def entered(self, facts: Contract) -> date:
        """A contract that is passed to the library is entered on the day of the question."""
        return facts.fee_entered or self.context.today

    def years_due(self, after: int, day: date) -> Iterator[int]:
        """Those after that year whose adjustment has fallen due by that day."""
        day = min(day, self.last_day or day)
        years = range(max(after, self.first_day.year) + 1, day.year + 1)
        return (year for year in years if (due := self.due(year)) and due <= day)

    def last_due_by(self, day: date) -> int:
        years = range(day.year, self.first_day.year, -1)
        due_by_then = (year for year in years if (due := self.due(year)) and due <= day)
        return next(due_by_then, self.first_day.year)

    def billed(self, facts: Contract) -> Mapping[int, Decimal]:
        """What was not taken of an earlier fee does not bear on one that was agreed anew."""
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
        """Whether no adjustment could have moved the first fee before it was entered."""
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
