"""Work out when a booked add-on takes effect, how long it binds and how it can be ended."""

from dataclasses import dataclass
from datetime import date
from typing import Self

from calculators.answer import Refusal
from calculators.base.periods import DAY, month_end, months_after, term_end
from calculators.calculation import Context
from calculators.contracts.notice import CalendarPeriods, NoticeRule
from calculators.families.sorglos.facts import SorglosContract
from calculators.families.sorglos.terms import SorglosTerms
from calculators.text import _, join
from calculators.vocabulary import BillingPeriod


def edition(context: Context, booked: date) -> SorglosTerms:
    return context.terms.of(SorglosTerms)["sorglos"].on(booked)


def effective_date(activated: date) -> date:
    """Return the first of the month after activation, also after an activation on a first."""
    return month_end(activated) + DAY


def check_option(
    terms: SorglosTerms, months: int, booked: date, base_ends: date | None = None
) -> None:
    options = terms.term.options
    clause = terms.term.clause
    if months not in options:
        reason = _(
            "`months` is {months}, but the options are {options} ({clause}).",
            months=months,
            options=join(sorted(options)),
            clause=clause,
        )
        raise Refusal(reason, "months")
    allowed = [
        length
        for length, option in sorted(options.items())
        if option.most_left is None
        or base_ends is None
        or base_ends <= months_after(booked, option.most_left)
    ]
    if months not in allowed:
        reason = _(
            "At booking the base contract has more than {left} months to run (until {day}), so "
            "{months} months cannot be chosen, only {allowed} ({clause}).",
            left=options[months].most_left,
            day=base_ends,
            months=months,
            allowed=join(allowed),
            clause=clause,
        )
        raise Refusal(reason, "months")


@dataclass(frozen=True, slots=True)
class Booking:
    terms: SorglosTerms
    effective: date
    months: int
    billing: BillingPeriod
    activated: date

    @classmethod
    def of(cls, contract: SorglosContract, context: Context) -> Self:
        activated = contract.activated or context.today
        return cls(
            edition(context, activated),
            effective_date(activated),
            contract.months or 0,
            contract.billing or BillingPeriod.QUARTERLY,
            activated,
        )

    @property
    def term_end(self) -> date:
        return term_end(self.effective, self.months)

    @property
    def rule(self) -> NoticeRule:
        return NoticeRule(
            self.terms.notice,
            CalendarPeriods(self.billing.months),
            self.activated,
            self.term_end,
            self.terms.term.clause,
            is_add_on=True,
            other_first_end=self.term_end,
        )

    @property
    def early_cut_off(self) -> date | None:
        """Return the cut-off for notice to the term's last day, if that is not a period's end.

        ⚖ A term that ends inside a billing period might be terminable to its own last day.
        """
        rule = self.rule
        return None if rule.first_end == self.term_end else rule.notice_by(self.term_end)
