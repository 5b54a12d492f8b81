"""Work out the deadlines before a minimum term ends: notice cut-offs, and telling a consumer."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculators.answer import NextStep
from calculators.base.money import ZERO
from calculators.base.periods import DAY, cut_off
from calculators.contracts.deadline import Deadline, SharedDeadline
from calculators.contracts.letter_kind import SharedLetter
from calculators.contracts.limits import no_extension
from calculators.contracts.notice import RECORD_NOTICE, NoticeRule
from calculators.fees.fee import Fees
from calculators.text import Text, _, ngettext


@dataclass(frozen=True, slots=True)
class CutOffs:
    rule: NoticeRule
    fees: Fees
    renew: NextStep

    def deadlines(self, years: range, *, consumer: bool) -> Iterator[Deadline]:
        """Yield the first cut-off after the term, and for a consumer the day to tell of its end.

        The later cut-offs follow if the contract renews itself or is watched.
        """
        rule = self.rule
        contract = self.fees.contract
        if rule.last_day(contract):
            return
        end = rule.first_end
        if rule.term_end:
            if end.year >= years.start:
                yield self._cut_off(end, consumer=consumer)
                if consumer:
                    yield from self._term_info(rule.term_end)
            end = rule.end_after(end)
        if rule.renewals or (contract.watch and rule.periods.months):
            end = max(end, rule.earliest_end(date(years[0], 1, 1)))
            while rule.notice_by(end).year in years:
                yield self._cut_off(end, consumer=consumer)
                end = rule.end_after(end)

    def fee_on(self, day: date) -> tuple[Decimal, tuple[Text, ...]]:
        """Return the fee that is at stake on that day, and any doubt about the fee."""
        fee = self.fees.on(day)
        return (fee.amount, (fee.doubt,) if fee.doubt else ()) if fee else (ZERO, ())

    def _cut_off(self, end: date, *, consumer: bool) -> Deadline:
        rule = self.rule
        days = {"end": end, "later": self.rule.end_after(end)}
        fee, caveats = self.fee_on(end + DAY if rule.renewals else end)
        due = rule.notice_by(end)
        stake = fee * rule.periods.months
        if rule.renewals:
            situation = _(
                "Last day for notice to {end}. After it the contract renews itself until {later}.",
                **days,
            )
            clause = f"{rule.notice.clause}; {rule.renewals.clause}"
            caveats += self.fees.context.law.on_renewal(consumer=consumer)
        else:
            situation = _(
                "Last day for notice to {end}. After it the contract runs to {later} at least.",
                **days,
            )
            clause = rule.notice.clause
        if stake:
            situation = ngettext(
                "{situation} That is one more month's fee: {stake:eur} {vat}.",
                "{situation} That is {n} more months' fees: {stake:eur} {vat}.",
                rule.periods.months,
                situation=situation,
                stake=stake,
                vat=self.fees.vat,
            )
        return Deadline(
            SharedDeadline.NOTICE,
            due,
            situation,
            _("Agree with the customer whether to renew or give notice, and record it."),
            clause,
            stake or None,
            (*no_extension(due), *rule.remarks, *caveats),
            (self.renew, RECORD_NOTICE),
        )

    def _term_info(self, term_end: date) -> Iterator[Deadline]:
        notice_by = self.rule.notice_by(self.rule.first_end)
        duty = self.fees.context.terms.law.on(notice_by).term_info
        if duty is None or (due := cut_off(notice_by, duty.months)) < self.rule.first_day:
            return
        situation = _(
            "The minimum term ends on {end}, with notice by {by}. The provider must tell a "
            "consumer of that in good time.",
            end=term_end,
            by=notice_by,
        )
        yield Deadline(
            SharedDeadline.TERM_INFO,
            due,
            situation,
            _("Tell the customer when the term ends, and how to give notice."),
            duty.clause,
            caveats=(
                _("We have no source for how early; this day is our choice."),
                *self.rule.remarks,
            ),
            next_steps=(SharedLetter.TERM_END.step(), self.renew, RECORD_NOTICE),
        )
