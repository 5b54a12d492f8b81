"""Work out one year's index adjustment of a stored contract, and record the decision on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Self

from calculators.answer import NextStep, Refusal
from calculators.base.money import ZERO, cents, raised_by
from calculators.base.periods import DAY, month_end
from calculators.contracts.contract import Contract
from calculators.contracts.event import NewTerm
from calculators.fees.events import Adjusted, FeeAgreed
from calculators.fees.fee import Fees
from calculators.index.method import FeeChange
from calculators.index.remarks import caveats
from calculators.text import Text, _

NEAR = 100 * DAY
"""A command without a year moves on to next year's adjustment only this close to its due day.

Otherwise someone who applies this year's increase twice would apply next year's by accident.
"""


@dataclass(frozen=True, slots=True)
class Valuation:
    """A valuation (Valorisierung) is one year's index adjustment of a contract's monthly fee."""

    fees: Fees
    due: date
    until: date
    """The adjustment can take effect from ``due`` until this day."""
    facts: Contract
    """The facts are the contract as it stands on ``until``."""
    outcome: FeeChange | Text
    """The outcome is the change of the fee, or the reason why it cannot be given yet."""
    lapsed: Mapping[int, Decimal] = field(default_factory=dict)
    """Earlier increases that nobody applied get a rate of 0 %, which is stored with a decision."""
    owed_reduction_year: int | None = None
    """The reduction of this earlier year has to be applied first."""

    @classmethod
    def of(cls, fees: Fees, year: int, inflation: Decimal | None = None) -> Self | None:
        """Work out that year's adjustment, or return ``None`` if the contract has none that year.

        Earlier years may have passed without a decision. Their increases count as not taken,
        which can lessen a reduction in this year. Their reductions are still owed.
        """
        due = fees.due(year)
        if due is None or fees.ends_before(due):
            return None
        until = min(date(year, 12, 31), fees.last_day or date.max, *_old_fee_ends(fees, due))
        facts = fees.contract.on(until)
        if (fee := fees.amount(facts, due - DAY)) is None:
            return cls(
                fees, due, until, facts, _("No fee is recorded, so the new one cannot be given.")
            )
        rates = fees.billed_rates(facts)
        outcome = fees.change(fee, year, rates, inflation)
        if not isinstance(outcome, FeeChange):
            return cls(fees, due, until, facts, outcome)
        lapsed = dict[int, Decimal]()
        owed_year = None
        # A list price that stands in for the fee has had every adjustment, so no year is undecided.
        decided_up_to = year if fees.follows_every_increase(facts) else fees.included_year(facts)
        for earlier in (y for y in fees.years_due(decided_up_to, due - DAY) if y not in rates):
            change = fees.change(fee, earlier, {**lapsed, **rates}, inflation)
            if isinstance(change, FeeChange) and change.monthly > 0:
                lapsed[earlier] = ZERO
            elif isinstance(change, FeeChange) and change.monthly < 0:
                owed_year = owed_year or earlier
        if lapsed:
            outcome = fees.change(fee, year, {**lapsed, **rates}, inflation)
        return cls(fees, due, until, facts, outcome, lapsed, owed_year)

    @property
    def year(self) -> int:
        return self.due.year

    @property
    def clause(self) -> str:
        return self.fees.clause(self.year)

    @property
    def change(self) -> FeeChange | None:
        return self.outcome if isinstance(self.outcome, FeeChange) else None

    @property
    def monthly(self) -> Decimal:
        return self.change.monthly if self.change else ZERO

    @property
    def sure(self) -> bool:
        """Tell whether it is known which adjustments the fee includes. Deciding requires that."""
        return self.fees.is_sure(self.facts)

    @property
    def recorded(self) -> bool:
        """Tell whether a sure fee includes this adjustment, or a later year is already decided."""
        later = any(event.year > self.year for event in self.fees.contract.events_of(Adjusted))
        return later or (self.fees.included_year(self.facts) >= self.year and self.sure)

    @property
    def assumed(self) -> bool:
        """Tell whether the fee is not ``sure``, and our best guess is that it has this adjustment.

        We guess that a typed fee was current when it was typed, and that a list price has had
        every adjustment before today.
        """
        if self.fees.follows_every_increase(self.facts):
            return self.due < self.fees.context.today
        return not self.sure and self.fees.included_year(self.facts) >= self.year

    @property
    def is_open(self) -> bool:
        """Tell whether someone can, or must, still decide on this adjustment."""
        in_time = self.fees.context.today <= self.until or self.monthly < 0
        return in_time and not self.recorded and not self.assumed

    @property
    def tell_by(self) -> date:
        """Return the last day to announce an increase that can still take effect."""
        return month_end(self.until, -1)

    @property
    def index_caveats(self) -> tuple[Text, ...]:
        return tuple(caveats([self.change.base, self.change.latest])) if self.change else ()

    @property
    def other_reading(self) -> Text | None:
        return self.fees.other_reading(self.change, self.year) if self.change else None

    @property
    def caveats(self) -> tuple[Text, ...]:
        other = self.other_reading
        return (other, *self.index_caveats) if other else self.index_caveats

    @property
    def may_be_included(self) -> bool:
        """Tell whether the fee was typed without its year, on or after this adjustment's due day.

        This can hold for a ``sure`` fee too: someone corrects the amount in May, and last year's
        ``fee_year`` stays. The user is then asked, lest April's increase be applied twice.
        """
        entered = self.facts.fee_entered
        return bool(entered and entered >= self.due and self.monthly)

    def applied(self, on: date | None, rate: Decimal | None = None) -> tuple[Contract, date]:
        """Return the contract with the new fee, and that fee's first day.

        An increase stops at ``rate`` percent if the index would allow more.
        """
        change = self._change_to_decide()
        day = self._default_first_day(change) if on is None else self._check_first_day(on, change)
        if rate is not None and (lower := raised_by(change.before, rate)) < change.after:
            return self._record_decision(day, lower, {self.year: rate}, capped=True), day
        return self._record_decision(day, change.after, {}), day

    def skipped(self) -> Contract:
        change = self._change_to_decide()
        if change.monthly < 0:
            raise Refusal(
                _("A reduction must be made; it cannot be skipped ({clause}).", clause=self.clause)
            )
        return self._record_decision(self.due, change.before, {self.year: ZERO}, skipped=True)

    def _default_first_day(self, change: FeeChange) -> date:
        """Return the first day of the new fee if none is given.

        An increase that must be announced is not backdated: it starts no earlier than the month
        after the customer is told.
        """
        if change.monthly <= 0 or not self.fees.announces:
            return self.due
        day = max(self.due, month_end(self.fees.context.today) + DAY)
        if day <= self.until:
            return day
        reason = _(
            "The increase of {year} had to take effect by {until}, so the last day to tell the "
            "customer was {tell_by} ({clause}). If the customer was told in time, give the first "
            "day of the new fee as `on`. Otherwise skip it.",
            year=self.year,
            until=self.until,
            tell_by=self.tell_by,
            clause=self.clause,
        )
        raise Refusal(reason, "on", self.ways_to_decide())

    def _check_first_day(self, on: date, change: FeeChange) -> date:
        if change.monthly < 0 and on != self.due:
            reason = _(
                "A reduction holds from {day} ({clause}). Leave `on` out.",
                day=self.due,
                clause=self.clause,
            )
            raise Refusal(reason, "on")
        if not self.due <= on <= self.until:
            reason = _(
                "`on` is {day}, but the adjustment of {year} can take effect only from {first} to "
                "{last} ({clause}).",
                day=on,
                year=self.year,
                first=self.due,
                last=self.until,
                clause=self.clause,
            )
            raise Refusal(reason, "on")
        return on

    def ways_to_decide(self) -> tuple[NextStep, ...]:
        year = {"year": str(self.year)}
        late = self.fees.announces and self.monthly > 0 and self.fees.context.today > self.tell_by
        label = _("Apply, if announced …") if late else _("Apply")
        apply = NextStep(label, "apply", year, form=late, settles=True)
        skip = NextStep(_("Skip"), "skip", year, settles=True)
        return (apply, skip) if self.monthly > 0 else (apply,)

    def _change_to_decide(self) -> FeeChange:
        if self.recorded:
            raise self._already_recorded()
        if not self.sure and (fee := self.fees.on(min(self.fees.context.today, self.until))):
            raise fee.refusal(self.facts.ref)
        if not isinstance(self.outcome, FeeChange):
            raise Refusal(self.outcome)
        if self.may_be_included:
            raise self._ask_if_included(self.outcome)
        if self.owed_reduction_year:
            reason = _(
                "The reduction of {year} is not applied yet. Apply that first, with `year={year}`.",
                year=self.owed_reduction_year,
            )
            raise Refusal(reason)
        return self.outcome

    def _already_recorded(self) -> Refusal:
        if any(event.year >= self.year for event in self.fees.contract.events_of(Adjusted)):
            reason = _(
                "The adjustment of {year} is already recorded. If that is a mistake, take it back "
                "with `/contract undo`.",
                year=self.year,
            )
            return Refusal(reason)
        reason = _(
            "The adjustment of {year} is already recorded as part of the fee. If the fee does not "
            "include it, say so with `/contract edit {ref} fee-year={earlier}`.",
            year=self.year,
            ref=self.facts.ref,
            earlier=self.year - 1,
        )
        return Refusal(reason)

    def _ask_if_included(self, change: FeeChange) -> Refusal:
        reason = _(
            "The fee of {fee:eur} was typed in on {day}, and may already hold the adjustment of "
            "{year}. Say so with `/contract edit {ref} fee-year={year}`, or with "
            "`fee-year={earlier}` if it does not.",
            fee=change.before,
            day=self.facts.fee_entered,
            year=self.year,
            ref=self.facts.ref,
            earlier=self.year - 1,
        )
        answers = ((_("It holds it"), self.year), (_("It does not"), self.year - 1))
        steps = [NextStep(label, "edit", {"fee_year": str(year)}) for label, year in answers]
        return Refusal(reason, None, steps)

    def _record_decision(
        self, on: date, fee: Decimal, rate: Mapping[int, Decimal], **how: bool
    ) -> Contract:
        contract = self.fees.contract
        new = {"fee": cents(fee), "fee_year": self.year}
        lapsed = sorted(self.lapsed.keys() - contract.billed.keys())
        decided = contract.with_event(Adjusted, on, new, year=self.year, lapsed=lapsed, **how)
        return decided.changed({"billed": {**self.lapsed, **contract.billed, **rate}})


def _old_fee_ends(fees: Fees, due: date) -> list[date]:
    """List the day before each new term or agreed fee after ``due``, which ends the old fee."""
    return [
        event.on - DAY
        for event in fees.contract.events
        if event.on > due and isinstance(event, FeeAgreed | NewTerm)
    ]


def open_adjustment(fees: Fees) -> Valuation | None:
    """Return the adjustment that a command without a year refers to.

    That is the first of this year's and next year's that is known, undecided, and past or ``NEAR``.
    Failing that, it is this year's in any state, or next year's if this year has none.
    """
    today = fees.context.today
    found = [each for year in (today.year, today.year + 1) if (each := Valuation.of(fees, year))]
    near = [each for each in found if each.change and each.due - today < NEAR]
    return next((each for each in near if not each.recorded), found[0] if found else None)
