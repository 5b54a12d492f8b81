"""One year's index adjustment of a stored contract: what it brings, and recording the decision."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from calculators.answer import Refusal
from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.index.remarks import caveats
from calculators.index.table import IndexValue
from calculators.money import ZERO
from calculators.periods import DAY, month_end
from calculators.text import Text, _


@dataclass(frozen=True, slots=True)
class FeeChange:
    before: Decimal
    after: Decimal
    percent: Decimal
    base: IndexValue
    latest: IndexValue

    @property
    def monthly(self) -> Decimal:
        return self.after - self.before


@dataclass(frozen=True, slots=True)
class Valuation:
    due: date
    clause: str
    vat: Text
    """Whether the amounts include VAT."""
    outcome: FeeChange | Text
    """The change, or why it cannot be given yet."""
    recorded: bool = False
    lapses: date | None = None
    lapsed: Mapping[int, Decimal] = field(default_factory=dict)
    """Earlier increases that count as not taken, to be recorded with this decision."""

    @property
    def change(self) -> FeeChange | None:
        return self.outcome if isinstance(self.outcome, FeeChange) else None

    @property
    def caveats(self) -> tuple[Text, ...]:
        return tuple(caveats([self.change.base, self.change.latest])) if self.change else ()

    def deadline(self) -> Deadline:
        kind, change = DeadlineKind.VALUATION, self.outcome
        if not isinstance(change, FeeChange):
            return Deadline(kind, self.due, change, _("Check again before the day."), self.clause)
        if change.monthly:
            situation = _(
                "The monthly fee goes from {before:eur} to {after:eur} {vat} (index "
                "{percent:pct}): {yearly:eur} a year.",
                before=change.before,
                after=change.after,
                vat=self.vat,
                percent=change.percent,
                yearly=abs(change.monthly) * 12,
            )
            todo = _("Tell the customer in the billing period before, and record the adjustment.")
        else:
            situation = _(
                "The monthly fee stays at {fee:eur} {vat}.", fee=change.after, vat=self.vat
            )
            todo = _("Nothing to do.")
        stake = abs(change.monthly) * 12
        return Deadline(kind, self.due, situation, todo, self.clause, stake, self.caveats)

    def applied(self, contract: Contract, today: date) -> Contract:
        change = self._open_change()
        if self.lapses and today > self.lapses and change.monthly > 0:
            raise Refusal(_("This increase lapsed on {day}.", day=self.lapses))
        return self._decided(contract, change.after, {})

    def skipped(self, contract: Contract) -> Contract:
        change = self._open_change()
        if change.monthly < 0:
            raise Refusal(
                _("A reduction must be made; it cannot be skipped ({clause}).", clause=self.clause)
            )
        return self._decided(contract, change.before, {self.due.year: ZERO})

    def effective(self, today: date) -> date:
        """An increase is not backdated: it starts with the month after the customer is told."""
        if self.lapses and self._open_change().monthly > 0:
            return max(self.due, min(month_end(today) + DAY, self.lapses))
        return self.due

    def customer_notice(self, contract: Contract, today: date) -> Text:
        """The letter for a change that is applied today."""
        change = self._open_change()
        return _(
            "Dear customer,\n\nunder the index clause of your contract {ref} ({clause}), your "
            "monthly fee changes from {before:eur} to {after:eur} with effect from {day}. The "
            "reason is the change in Statistics Austria's consumer price index ({series}) from "
            "{base:points} ({base_period}) to {latest:points} ({latest_period}), which is "
            "{percent:pct}.\n\nKind regards",
            ref=contract.ref,
            clause=self.clause,
            before=change.before,
            after=change.after,
            day=self.effective(today),
            series=change.latest.series,
            percent=change.percent,
            base=change.base.value,
            base_period=change.base.period,
            latest=change.latest.value,
            latest_period=change.latest.period,
        )

    def _open_change(self) -> FeeChange:
        if self.recorded:
            raise Refusal(_("The adjustment of {year} is already recorded.", year=self.due.year))
        if not isinstance(self.outcome, FeeChange):
            raise Refusal(self.outcome)
        return self.outcome

    def _decided(self, contract: Contract, fee: Decimal, rate: Mapping[int, Decimal]) -> Contract:
        billed = {**self.lapsed, **contract.billed, **rate}
        return contract.changed({"fee": fee, "fee_year": self.due.year, "billed": billed})
