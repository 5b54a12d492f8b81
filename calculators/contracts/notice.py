"""Work out ordinary notice, which runs to a period's end and not into a minimum term."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.answer import Answer, NextStep
from calculators.base.periods import DAY, period_end, term_end
from calculators.contracts.context import Context
from calculators.contracts.contract import Contract
from calculators.contracts.limits import no_extension
from calculators.contracts.notice_events import base_notice
from calculators.terms.law import TermLimit
from calculators.terms.sections import Span
from calculators.text import Text, _

RECORD_NOTICE = NextStep(_("Record notice"), "notice", form=True)
WITHDRAW_NOTICE = NextStep(_("Notice is withdrawn"), "notice", {"withdraw": "yes"})


class CalendarPeriods(NamedTuple):
    """These periods are calendar months, quarters or years. With 0 months, any day can be last."""

    months: int

    def end_of(self, day: date) -> date:
        return period_end(day, self.months) if self.months else day


class Renewals(NamedTuple):
    """These periods are a term and its renewals.

    Each period counts from the start, so a short month shifts none of them.
    """

    start: date
    term: int
    months: int
    clause: str

    def end_of(self, day: date) -> date:
        passed = (day.year - self.start.year) * 12 + day.month - self.start.month
        months = self.term or self.months
        months += max(passed - months, 0) // self.months * self.months
        while (end := term_end(self.start, months)) < day:
            months += self.months
        return end


MONTH_ENDS = CalendarPeriods(1)


class Shortened(NamedTuple):
    """This describes a consumer's minimum term that the law cuts short."""

    agreed_months: int
    agreed_end: date
    limit: TermLimit

    @property
    def remark(self) -> Text:
        return _(
            "The contract names {agreed} months, until {end}. A consumer is bound for {months} "
            "months at most ({clause}), and that is what counts here.",
            agreed=self.agreed_months,
            end=self.agreed_end,
            months=self.limit.months,
            clause=self.limit.clause,
        )


@dataclass(frozen=True, slots=True)
class NoticeRule:
    """A rule says how much notice one term of a contract needs, and on which days it can end."""

    notice: Span
    periods: CalendarPeriods | Renewals
    first_day: date
    """The term begins on this day. A notice that is dated earlier does not end the term."""
    term_end: date | None = None
    term_clause: str = ""
    is_add_on: bool = False
    shortened: Shortened | None = None
    other_first_end: date | None = None
    """⚖ If the end of the term can be read two ways, this is the first end on the reading that we
    do not follow."""
    facts_after_end: tuple[str, ...] = ()
    """These facts only follow from an end, and are cleared when its notice is withdrawn."""

    @property
    def renewals(self) -> Renewals | None:
        return self.periods if isinstance(self.periods, Renewals) else None

    @property
    def remarks(self) -> tuple[Text, ...]:
        return (self.shortened.remark,) if self.shortened else ()

    @property
    def first_end(self) -> date:
        return self.periods.end_of(self.term_end or self.first_day)

    def earliest_end(self, notice: date) -> date:
        return max(self.first_end, self.periods.end_of(self.notice.after(notice)))

    def notice_by(self, end: date) -> date:
        return self.notice.before(end)

    def bound_until(self, day: date) -> date | None:
        """Return the end of the minimum term, or of the renewal that runs on that day."""
        return self.periods.end_of(day) if self.renewals else self.term_end

    def answer(self, notice: date) -> Answer:
        end = self.earliest_end(notice)
        by = self.notice_by(end)
        headline = _("Earliest end: {end}, with notice by {by}", end=end, by=by)
        notes = [*no_extension(by), *self.remarks]
        return Answer(headline, {"earliest_end": end, "notice_by": by}, notes=notes)

    def given(self, contract: Contract) -> date | None:
        """Return the day of the recorded notice, unless it is older than this term."""
        given = contract.notice_given
        return given if given and given >= self.first_day else None

    def latest_notice(self, contract: Contract) -> date | None:
        """Return the day of the notice on the base contract, or else that of the only notice."""
        base = base_notice(contract)
        return base.on if base else self.given(contract)

    def other_readings(self, contract: Contract, today: date) -> Iterator[Text]:
        """Say if the notice could take effect on ``other_first_end``, until both ends are past."""
        other = self.other_first_end
        given = self.given(contract)
        if not (other and given and given <= self.notice_by(other)):
            return
        end = self.earliest_end(given)
        if other != end == self.last_day(contract) and today <= max(end, other):
            yield _(
                "Other reading: the notice of {given} takes effect on {other}, not on {end} "
                "({clause}).",
                given=given,
                other=other,
                end=end,
                clause=self.notice.clause if self.is_add_on else self.term_clause,
            )

    def too_soon(self, given: date, ended: date, given_up: Decimal | None, vat: Text) -> Text:
        """Say that ``ended`` is earlier than the notice allows, and which fees that gives up."""
        remark = _(
            "The notice of {given} allows an end on {allowed} at the earliest ({clause}), but "
            "{ended} is recorded.",
            given=given,
            allowed=self.earliest_end(given),
            clause=self.notice.clause,
            ended=ended,
        )
        if not given_up:
            return remark
        return _(
            "{remark} That gives up fees of {amount:eur} {vat}.",
            remark=remark,
            amount=given_up,
            vat=vat,
        )

    def last_day(self, contract: Contract) -> date | None:
        given = self.given(contract)
        own = contract.ended or (given and self.earliest_end(given))
        return min(filter(None, (own, contract.closed)), default=None)

    def ends_alone(self, contract: Contract, last_day: date) -> bool:
        """Tell whether the contract is an add-on whose base contract goes on after that day."""
        return self.is_add_on and contract.closed != last_day

    def ending(self, contract: Contract, last_day: date, today: date) -> Text:
        """Say when the contract ends, and tell an add-on's end from its base contract's."""
        if not self.ends_alone(contract, last_day):
            return ending(last_day, today)
        rest = ending(contract.closed, today) if contract.closed else _("The base contract runs on")
        return _("The add-on's last day: {day}. {rest}", day=last_day, rest=rest)

    def gaps(self, contract: Contract) -> Iterator[Text]:
        if contract.notice_given and not self.given(contract):
            yield _(
                "The notice of {day} is older than the current term, and does not end it.",
                day=contract.notice_given,
            )

    def end_after(self, end: date) -> date:
        return self.periods.end_of(end + DAY)


def may_end(contract: Contract) -> bool:
    """Tell whether an end or a notice is recorded. Otherwise no rule gives a last day."""
    return bool(contract.ended or contract.closed or contract.notice_given)


def with_recorded_end(answer: Answer, rule: NoticeRule, context: Context) -> Answer:
    """Amend an answer about notice with the end or the notice that a stored contract has."""
    contract = context.contract
    today = context.today
    if contract is None:
        return answer
    if last_day := contract.closed or contract.ended:
        answer.values |= {"earliest_end": last_day, "notice_by": None}
        answer.headline = rule.ending(contract, last_day, today)
        answer.notes = [*rule.remarks]
        answer.assumed["notice"] = None
    elif (given := rule.given(contract)) and given == answer.assumed["notice"]:
        answer.headline = _(
            "Notice was given on {day}. {ending}",
            ending=rule.ending(contract, rule.earliest_end(given), today),
            day=given,
        )
    answer.note(*rule.gaps(contract))
    return answer


def ending(last_day: date, today: date) -> Text:
    if last_day < today:
        return _("The contract ended on {day}", day=last_day)
    return _("The contract ends on {day}", day=last_day)
