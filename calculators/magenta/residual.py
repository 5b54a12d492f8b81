"""The fees still owed on leaving early (clauses 8 and 30), for an answer and a claim alike."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from calculators.law import Law
from calculators.magenta.events import Cause
from calculators.magenta.term import notice_rule, other_reading
from calculators.magenta.terms import SubscriptionTerms
from calculators.money import scaled
from calculators.notice import MONTH_ENDS, NoticeRule
from calculators.periods import DAY, month_end, months_covered, term_end
from calculators.sections import Versions
from calculators.text import Text, _, join, neutral, ngettext


@dataclass(frozen=True, slots=True)
class Leaving:
    terms: SubscriptionTerms
    laws: Versions[Law]
    fee: Decimal
    start: date
    months: int
    leave: date
    notice: date
    cause: Cause
    consumer: bool
    free_from: date | None
    """The first day of the free months, if the contract came with them."""
    read_as: NoticeRule | None = None
    """Set only for another reading of when the term ends."""

    @property
    def law(self) -> Law:
        """As it stood when the term began."""
        return self.laws.on(self.start)

    @property
    def rule(self) -> NoticeRule:
        return self.read_as or notice_rule(self.terms, self.start, self.months)

    @property
    def until(self) -> date:
        """The last day for which fees are owed. It is ``leave`` if none are."""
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
        """A consumer's right to leave after a move."""
        right = self.law.move_notice if self.consumer and self.cause is Cause.MOVE else None
        return NoticeRule(right, MONTH_ENDS, self.start) if right else None

    @property
    def free_until(self) -> date | None:
        """⚖ Free months are credits, so nothing is open for those still to come."""
        offer = self.terms.offer
        if not (offer and offer.free_months and self.free_from):
            return None
        last = term_end(self.free_from, offer.free_months)
        return last if last > self.leave else None

    @property
    def first(self) -> date:
        return (self.free_until or self.leave) + DAY

    @property
    def amount(self) -> Decimal:
        return self.fees_after(self.leave)

    def fees_after(self, day: date) -> Decimal:
        return scaled(self.fee, months_covered(max(day + DAY, self.first), self.until))

    @property
    def clause(self) -> str:
        terms, general = self.terms, self.terms.general
        if self.by_law:
            return f"{terms.term.clause}; {self.by_law.notice.clause}"
        if self.cause is Cause.DEATH and general:
            return general.heirs.clause
        if terms.renewal and self.until > self.rule.first_end:
            return terms.renewal.clause
        for_cause = self.cause in (Cause.CUSTOMER, Cause.PROVIDER) and terms.term.for_cause_clause
        return for_cause or terms.term.clause

    @property
    def reckoning(self) -> Text:
        if self.cause is Cause.CUSTOMER:
            return _("Nothing is owed when the customer rightly terminates for good cause")
        if self.cause is Cause.DEATH:
            return _("The contract ends with the customer's death, and no remaining fees are owed")
        if not self.amount:
            return _("No minimum term is left; ordinary notice still applies")
        return _(
            "Basic fees from {first} to {last}: {fee:eur} × ({span})",
            first=self.first,
            last=self.until,
            fee=self.fee,
            span=_span(self.first, self.until),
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
        limit = self.law.term_limit
        if limit and self.consumer and self.months > limit.months:
            found.append(
                _(
                    "A consumer can be bound for {months} months at most ({clause}). For such a "
                    "term the remaining fees are {amount:eur}.",
                    months=limit.months,
                    clause=limit.clause,
                    amount=replace(self, months=limit.months).amount,
                )
            )
        if self.rule.renewals and self.amount and self.until > self.rule.first_end:
            found += self.laws.on(self.leave).on_renewal(consumer=self.consumer)
        return (*found, *self.terms.borrowing)


def _span(first: date, last: date) -> Text:
    """As it is reckoned by hand: 20/31 + 2 months + 10/31."""

    def part(start: date, end: date) -> Text:
        return neutral("{days}/{of}", days=end.day - start.day + 1, of=month_end(end).day)

    before, after = [], []
    if first.day > 1:
        before.append(part(first, min(last, month_end(first))))
        first = month_end(first) + DAY
    if first <= last and last != month_end(last):
        after.append(part(last.replace(day=1), last))
        last = last.replace(day=1) - DAY
    whole = int(months_covered(first, last))
    return join(
        [*before, *([ngettext("{n} month", "{n} months", whole)] if whole else []), *after], " + "
    )
