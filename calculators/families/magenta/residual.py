"""Work out the fees still owed on leaving early (clauses 8 and 30), for answers and claims."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from calculators.base.money import cents
from calculators.base.periods import DAY, month_end, months_covered, term_end
from calculators.contracts.notice import MONTH_ENDS, NoticeRule
from calculators.families.magenta.events import Cause
from calculators.families.magenta.term import notice_rule, other_reading
from calculators.families.magenta.terms import SubscriptionTerms
from calculators.fees.fee import Fees, Reduction
from calculators.terms.law import Law, TermLimit
from calculators.terms.sections import Versions
from calculators.text import Text, _, join, neutral, ngettext


class Stretch(NamedTuple):
    """A stretch is a run of days with one monthly fee."""

    first: date
    last: date
    fee: Decimal


@dataclass(frozen=True, slots=True)
class Leaving:
    """A leaving is the end of service on the day ``leave``, with the fees that remain owed."""

    terms: SubscriptionTerms
    laws: Versions[Law]
    fee: Decimal
    """This is the monthly fee on the last day of service."""
    start: date
    months: int
    leave: date
    notice: date
    cause: Cause
    consumer: bool
    free_from: date | None
    """The free months began on this day, if the contract came with any."""
    limit: TermLimit | None = None
    """The statutory limit on the term is set only where it is to be applied."""
    stored: Fees | None = None
    """A stored contract's fees give the reductions that would have come after leaving."""
    read_as: NoticeRule | None = None
    """This rule replaces the usual rule, to give another reading of when the term ends."""

    @property
    def law(self) -> Law:
        """Return the law as it stood when the term began."""
        return self.laws.on(self.start)

    @property
    def rule(self) -> NoticeRule:
        return self.read_as or notice_rule(self.terms, self.start, self.months, self.limit)

    @property
    def until(self) -> date:
        """Return the last day for which fees are owed, or ``leave`` if no fees are owed.

        A customer owes them up to the earliest end that the notice allows, but after the minimum
        term only up to the first possible end, unless the contract renews itself. If the provider
        terminates for cause, they stop on the term's last day.
        """
        rule = self.rule
        last = rule.bound_until(self.leave)
        if last is None or self.cause in (Cause.CUSTOMER, Cause.DEATH):
            return self.leave
        if self.cause is not Cause.PROVIDER:
            binds = rule.renewals or self.notice <= last
            last = rule.earliest_end(self.notice) if binds else rule.first_end
        if self.by_law:
            last = min(last, self.by_law.earliest_end(self.notice))
        return max(last, self.leave)

    @property
    def by_law(self) -> NoticeRule | None:
        """Return the rule of a consumer's statutory right to leave after a move, if it applies."""
        right = self.law.move_notice if self.consumer and self.cause is Cause.MOVE else None
        return NoticeRule(right, MONTH_ENDS, self.start) if right else None

    @property
    def free_until(self) -> date | None:
        """Return the last day of the free months, if that is after the last day of service.

        ⚖ Free months are credits, so nothing is owed for the free months still to come.
        """
        offer = self.terms.offer
        if not (offer and offer.free_months and self.free_from):
            return None
        last = term_end(self.free_from, offer.free_months)
        return last if last > self.leave else None

    @property
    def first_day_owed(self) -> date:
        return (self.free_until or self.leave) + DAY

    @property
    def amount(self) -> Decimal:
        return self.fees_after(self.leave)

    def fees_after(self, day: date, until: date | None = None) -> Decimal:
        """Sum the fees from the day after ``day`` to ``until``, by default to the last day owed."""
        stretches = self._stretches(max(day + DAY, self.first_day_owed), until or self.until)
        return cents(sum(Fraction(fee) * months_covered(a, b) for a, b, fee in stretches))

    @property
    def reductions(self) -> list[Reduction]:
        return self._reductions(self.until)

    def _reductions(self, until: date) -> list[Reduction]:
        return self.stored.reductions_after(self.leave, until) if self.stored else []

    def _stretches(self, first: date, last: date) -> list[Stretch]:
        found = []
        fee = self.fee
        for reduction in self._reductions(last):
            if reduction.first_day > first:
                found.append(Stretch(first, reduction.first_day - DAY, fee))
                first = reduction.first_day
            fee = reduction.fee
        return [*found, Stretch(first, last, fee)]

    @property
    def clause(self) -> str:
        clauses = [self._clause_of_cause]
        if self.amount:
            if shortened := self.rule.shortened:
                clauses.append(shortened.limit.clause)
            clauses += [each.clause for each in self.reductions if each.clause]
        return "; ".join(dict.fromkeys(clauses))

    @property
    def _clause_of_cause(self) -> str:
        term = self.terms.term
        general = self.terms.general
        if self.by_law:
            return self.by_law.notice.clause
        if self.cause is Cause.DEATH and general:
            return general.heirs.clause
        if self.cause is Cause.CUSTOMER:
            return self.terms.good_cause_clauses or term.clause
        if self.terms.renewal and self.until > self.rule.first_end:
            return self.terms.renewal.clause
        if self.cause is Cause.PROVIDER:
            return term.for_cause_clause or term.clause
        return term.clause

    @property
    def reckoning(self) -> Text:
        if self.cause is Cause.CUSTOMER:
            return _("Nothing is owed when the customer rightly terminates for good cause")
        if self.cause is Cause.DEATH:
            return _("The contract ends with the customer's death, and no remaining fees are owed")
        if self.amount:
            return join(
                map(_describe_stretch, self._stretches(self.first_day_owed, self.until)), "; "
            )
        if self.by_law:
            return _("Nothing is owed beyond the statutory notice after a move")
        return _("No minimum term is left; ordinary notice still applies")

    @property
    def result(self) -> Text:
        """Say what is owed. Where good cause waives the fees, also give them without the cause."""
        if self.cause is not Cause.CUSTOMER:
            return _("Remaining fees: {amount:eur} incl. VAT", amount=self.amount)
        return _(
            "Remaining fees: {amount:eur}, as the customer terminates for good cause. If the "
            "customer just leaves (`cause=none`), they are {other:eur} incl. VAT",
            amount=self.amount,
            other=replace(self, cause=Cause.NONE).amount,
        )

    @property
    def caveats(self) -> tuple[Text, ...]:
        found = []
        if (charged := replace(self, free_from=None).amount) != self.amount:
            found.append(
                _(
                    "Nothing is open for the free months up to {day}, as they are credits. Other "
                    "reading: they are charged too, which makes {amount:eur}.",
                    day=self.free_until,
                    amount=charged,
                )
            )
        later = other_reading(self.rule)
        if later and (other := replace(self, read_as=later).amount) != self.amount:
            found.append(
                _(
                    "Other reading: the term ends on {day}, which makes {amount:eur}.",
                    day=later.term_end,
                    amount=other,
                )
            )
        found += self._notes_on_term_limit()
        if self.amount:
            found += (
                _("From {day} the lower fee of {fee:eur} is counted.", day=day, fee=fee)
                for day, fee, _clause in self.reductions
            )
        if self.rule.renewals and self.amount and self.until > self.rule.first_end:
            found += self.laws.on(self.leave).on_renewal(consumer=self.consumer)
        return (*found, *self.terms.borrowing)

    def _notes_on_term_limit(self) -> list[Text]:
        """Give the remaining fees for the term that is not used here, the agreed or the lawful."""
        if shortened := self.rule.shortened:
            as_agreed = replace(self, limit=None).amount
            note = _("For the agreed term the remaining fees would be {fees:eur}.", fees=as_agreed)
            return [shortened.remark, note] if as_agreed != self.amount else []
        limit = self.law.term_limit
        if not (limit and self.consumer and self.months > limit.months):
            return []
        return [
            _(
                "A consumer can be bound for {months} months at most ({clause}). For such a "
                "term the remaining fees are {amount:eur}.",
                months=limit.months,
                clause=limit.clause,
                amount=replace(self, limit=limit).amount,
            )
        ]


def _describe_stretch(stretch: Stretch) -> Text:
    return _(
        "Basic fees from {first} to {last}: {fee:eur} × ({span})",
        **stretch._asdict(),
        span=_describe_months(stretch.first, stretch.last),
    )


def _describe_months(first: date, last: date) -> Text:
    """Write the days as they are counted by hand, such as 20/31 + 2 months + 10/31."""

    def part(start: date, end: date) -> Text:
        return neutral("{days}/{of}", days=end.day - start.day + 1, of=month_end(end).day)

    parts = []
    if first.day > 1:
        parts.append(part(first, min(last, month_end(first))))
        first = month_end(first) + DAY
    if whole := int(months_covered(first, last)):
        parts.append(ngettext("{n} month", "{n} months", whole))
    if first <= last and last != month_end(last):
        parts.append(part(last.replace(day=1), last))
    return join(parts, " + ")
