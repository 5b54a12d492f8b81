"""Answer ``/term ftth`` and ``/term cable``: minimum term and notice (clauses 7 and 8)."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Inputs
from calculators.base.periods import DAY, term_end
from calculators.calculation import EACH_FAMILY, Context, calculation
from calculators.contracts.contract import Contract
from calculators.contracts.notice import (
    CalendarPeriods,
    NoticeRule,
    Renewals,
    Shortened,
    with_recorded_end,
)
from calculators.families.magenta.edition import edition, every_family
from calculators.families.magenta.terms import SubscriptionTerms
from calculators.terms.law import TermLimit
from calculators.text import Text, _, ngettext


def agreed_months(months: int | None, terms: SubscriptionTerms) -> int:
    return terms.term.months if months is None else months


def notice_rule(
    terms: SubscriptionTerms, start: date, months: int, limit: TermLimit | None = None
) -> NoticeRule:
    """Build the notice rule for a term of ``months``, which ``limit`` may cut short."""
    if limit and months > limit.months:
        return replace(
            notice_rule(terms, start, limit.months),
            term_clause=f"{terms.term.clause}; {limit.clause}",
            shortened=Shortened(months, term_end(start, months), limit),
        )
    periods: CalendarPeriods | Renewals = CalendarPeriods(int(terms.notice.to == "month-end"))
    if terms.renewal:
        periods = Renewals(start, months, terms.renewal.months, terms.renewal.clause)
    last_day = term_end(start, months) if months else None
    rule = NoticeRule(
        terms.notice, periods, start, last_day, terms.term.clause, facts_after_end=("returned",)
    )
    later = other_reading(rule)
    return replace(rule, other_first_end=later.first_end) if later else rule


def is_consumer(contract: Contract) -> bool:
    """Tell whether the customer is a consumer, which a subscriber is unless recorded otherwise."""
    return contract.consumer is not False


def term_limit(context: Context, start: date, *, consumer: bool) -> TermLimit | None:
    """Return the statutory limit on a term that began on ``start``, if there is a limit."""
    return context.terms.law.on(start).term_limit if consumer else None


def stored_rule(contract: Contract, context: Context) -> NoticeRule:
    start = contract.start or context.today
    terms = edition(context, contract.family, start)
    limit = term_limit(context, start, consumer=is_consumer(contract))
    return notice_rule(terms, start, agreed_months(contract.months, terms), limit)


class TermQuestion(Inputs):
    """This is the base of the questions that turn on the length of a minimum term."""

    months_are_stored: bool = False
    """The law shortens a stored term. A typed term is answered as typed, with a warning."""

    def limit(self, context: Context, start: date, *, consumer: bool) -> TermLimit | None:
        return term_limit(context, start, consumer=consumer and self.months_are_stored)


class TermInputs(TermQuestion):
    family: v.FamilyName
    start: v.Start
    months: v.Months | None = None
    notice: v.Notice | None = None


def latest_term(
    contract: Contract, context: Context, typed: Mapping[str, object]
) -> dict[str, object]:
    """Return the facts of the latest term, even if it lies ahead, and any notice given on it."""
    return {
        "start": contract.start,
        "months": contract.months,
        "months_are_stored": "months" not in typed,
        "notice": stored_rule(contract, context).given(contract),
    }


def has_promo(contract: Contract, context: Context) -> bool:
    """Tell whether the contract began with the offer's free months.

    The free months come with the offer's minimum term, and only to a new customer.
    """
    first = contract.first
    terms = edition(context, first.family, first.start)
    return bool(terms.offer and agreed_months(first.months, terms) >= terms.offer.term_months)


def other_reading(rule: NoticeRule) -> NoticeRule | None:
    """Return the rule on the other reading of when the term ends, if there is such a reading.

    ⚖ A term that begins on the first of a month could be counted to end on a first.
    """
    if rule.term_end and rule.first_day.day == 1 and not rule.renewals:
        return replace(rule, term_end=rule.term_end + DAY)
    return None


def _notice_in_words(rule: NoticeRule) -> Text:
    if rule.renewals:
        return _("Notice: {span} to the last day of a period", span=rule.notice.text)
    if not rule.periods.months:
        return _("Notice: {span} to any day", span=rule.notice.text)
    if not rule.notice.months:
        return _("Notice: {span} to a month's end", span=rule.notice.text)
    return ngettext(
        "One month's notice to a month's end",
        "{n} months' notice to a month's end",
        rule.notice.months,
    )


@calculation(
    "term",
    EACH_FAMILY,
    title=_("minimum term and notice"),
    example="start=2025-03-15",
    families=every_family,
    main=True,
    more_facts=latest_term,
)
def term(inputs: TermInputs, context: Context) -> Answer:
    terms = edition(context, inputs.family, inputs.start)
    months = agreed_months(inputs.months, terms)
    notice = inputs.notice or context.today
    consumer = context.contract is None or is_consumer(context.contract)
    limit = inputs.limit(context, inputs.start, consumer=consumer)
    rule = notice_rule(terms, inputs.start, months, limit)
    binding_months = min(months, limit.months) if limit else months
    last_day = rule.term_end

    answer = rule.answer(notice)
    answer.values = {"term_end": last_day, **answer.values}
    answer.sources = terms.documents
    answer.assumed = {"months": months, "notice": notice}
    answer.step(
        _(
            "{months} months from {start} end on {end}",
            months=binding_months,
            start=inputs.start,
            end=last_day,
        )
        if months
        else _("No minimum term"),
        rule.term_clause,
    )
    if rule.renewals and terms.renewal:
        renews = _(
            "Without notice it renews itself by {span} each time; the period that runs on {day} "
            "ends on {end}",
            span=terms.renewal.text,
            day=max(notice, inputs.start),
            end=rule.bound_until(notice),
        )
        answer.step(renews, terms.renewal.clause)
        answer.note(*context.law.on_renewal(consumer=consumer))
    answer.step(_notice_in_words(rule), terms.notice.clause)
    if terms.general:
        answer.step(_("For a letter, the postmark counts"), terms.notice.clause)
    if later := other_reading(rule):
        other = later.earliest_end(notice)
        if other != rule.earliest_end(notice):
            answer.note(
                _(
                    "Other reading: the term ends on {last_day}, so the contract ends on {end}, "
                    "with notice by {by}.",
                    last_day=later.term_end,
                    end=other,
                    by=rule.notice_by(other),
                )
            )
    if terms.notice.borrowed:
        answer.note(_("The tariff sheet has no notice rule, so the general terms are applied."))
    answer.note(*terms.borrowing)
    by_law = context.terms.law.on(inputs.start).term_limit
    if by_law and by_law.is_exceeded(binding_months, terms.notice):
        answer.note(by_law.warning())
    return with_recorded_end(answer, rule, context)
