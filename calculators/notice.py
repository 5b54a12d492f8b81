"""Ordinary notice to the end of a period, not before a minimum term is over."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculators.answer import Answer
from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind
from calculators.limits import no_extension
from calculators.periods import DAY, cut_off, month_end, period_end
from calculators.sections import Months
from calculators.text import Text, _, ngettext


@dataclass(frozen=True, slots=True)
class NoticeRule:
    notice: Months
    period_months: int
    not_before: date
    """The last day of the minimum term, or the contract's first day if it has none."""

    @property
    def first_end(self) -> date:
        return period_end(self.not_before, self.period_months)

    def earliest_end(self, notice: date) -> date:
        return max(
            self.first_end, period_end(month_end(notice, self.notice.months), self.period_months)
        )

    def notice_by(self, end: date) -> date:
        return cut_off(end, self.notice.months)

    def answer(self, notice: date) -> Answer:
        end = self.earliest_end(notice)
        by = self.notice_by(end)
        headline = _("Earliest end: {end}, with notice by {by}", end=end, by=by)
        return Answer(headline, {"earliest_end": end, "notice_by": by}, notes=[*no_extension(by)])

    def last_day(self, contract: Contract) -> date | None:
        return contract.ended or (
            contract.notice_given and self.earliest_end(contract.notice_given)
        )

    def cut_offs(
        self, contract: Contract, years: range, fee: Decimal, vat: Text, *, has_term: bool
    ) -> Iterator[Deadline]:
        """The first cut-off after the term, and the later ones if the contract is watched."""
        if contract.notice_given or contract.ended:
            return
        end = self.first_end
        if has_term:
            yield self._deadline(end, fee, vat)
            end = self._next(end)
        if contract.watch:
            end = max(end, self.earliest_end(date(years[0], 1, 1)))
            while self.notice_by(end).year in years:
                yield self._deadline(end, fee, vat)
                end = self._next(end)

    def _next(self, end: date) -> date:
        return period_end(end + DAY, self.period_months)

    def _deadline(self, end: date, fee: Decimal, vat: Text) -> Deadline:
        due, stake = self.notice_by(end), fee * self.period_months
        situation = _(
            "Last day for notice to {end}. After it the contract runs to {later} at least.",
            end=end,
            later=self._next(end),
        )
        if stake:
            situation = ngettext(
                "{situation} That is one more month's fee: {stake:eur} {vat}.",
                "{situation} That is {n} more months' fees: {stake:eur} {vat}.",
                self.period_months,
                situation=situation,
                stake=stake,
                vat=vat,
            )
        todo = _("Agree with the customer whether to renew or give notice, and record it.")
        return Deadline(
            DeadlineKind.NOTICE,
            due,
            situation,
            todo,
            self.notice.clause,
            stake or None,
            no_extension(due),
        )


def recorded_notice(contract: Contract, _context: object) -> dict[str, object]:
    """A stored contract is asked about as of the notice that was given, if one was."""
    return {"notice": contract.notice_given}
