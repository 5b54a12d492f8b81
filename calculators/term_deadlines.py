"""The deadlines before a minimum term ends: the notice cut-offs, and telling a consumer."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculators.answer import NextStep
from calculators.deadline import Deadline, DeadlineKind
from calculators.fees import Fees
from calculators.letter import LetterKind
from calculators.limits import no_extension
from calculators.money import ZERO
from calculators.notice import RECORD_NOTICE, NoticeRule
from calculators.periods import cut_off
from calculators.text import Text, _, ngettext


@dataclass(frozen=True, slots=True)
class CutOffs:
    rule: NoticeRule
    fees: Fees
    renew: NextStep

    def deadlines(self, years: range, *, consumer: bool) -> Iterator[Deadline]:
        """The first cut-off after the term, and the later ones if the contract is watched."""
        rule, contract = self.rule, self.fees.contract
        if rule.last_day(contract):
            return
        end = rule.first_end
        if rule.term_end:
            if end.year >= years.start:
                yield self._cut_off(end)
                yield from self._term_info(rule.term_end) if consumer else ()
            end = rule.end_after(end)
        if contract.watch:
            end = max(end, rule.earliest_end(date(years[0], 1, 1)))
            while rule.notice_by(end).year in years:
                yield self._cut_off(end)
                end = rule.end_after(end)

    def fee_on(self, day: date) -> tuple[Decimal, tuple[Text, ...]]:
        """The fee that is at stake then, and any doubt about it."""
        fee = self.fees.on(day)
        return (fee.amount, tuple(filter(None, [fee.doubt]))) if fee else (ZERO, ())

    def _cut_off(self, end: date) -> Deadline:
        rule, (fee, doubt) = self.rule, self.fee_on(end)
        due, stake = rule.notice_by(end), fee * rule.period_months
        situation = _(
            "Last day for notice to {end}. After it the contract runs to {later} at least.",
            end=end,
            later=rule.end_after(end),
        )
        if stake:
            situation = ngettext(
                "{situation} That is one more month's fee: {stake:eur} {vat}.",
                "{situation} That is {n} more months' fees: {stake:eur} {vat}.",
                rule.period_months,
                situation=situation,
                stake=stake,
                vat=self.fees.vat,
            )
        return Deadline(
            DeadlineKind.NOTICE,
            due,
            situation,
            _("Agree with the customer whether to renew or give notice, and record it."),
            rule.notice.clause,
            stake or None,
            (*no_extension(due), *doubt),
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
            DeadlineKind.TERM_INFO,
            due,
            situation,
            _("Tell the customer when the term ends, and how to give notice."),
            duty.clause,
            caveats=(_("We have no source for how early; this day is our choice."),),
            next_steps=(LetterKind.TERM_END.step(), self.renew, RECORD_NOTICE),
        )
