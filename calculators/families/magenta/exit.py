"""Answer ``/surcharge exit``: the fees still owed on leaving early (clauses 8 and 30)."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from typing import Annotated, Any

from calculators import vocabulary as v
from calculators.answer import Answer, Table
from calculators.arguments import Arg, in_order
from calculators.base.periods import month_end
from calculators.calculation import Context, calculation
from calculators.contracts.contract import Contract
from calculators.contracts.notice import ending
from calculators.families.magenta.edition import every_family
from calculators.families.magenta.events import WHICH_CAUSE, Cause, early_end
from calculators.families.magenta.facts import Promo
from calculators.families.magenta.fee import monthly_fee, stored_fees
from calculators.families.magenta.residual import Leaving
from calculators.families.magenta.term import TermQuestion, agreed_months, has_promo, stored_rule
from calculators.text import Text, _, eur

USUAL_MONTHS = 24


class ExitInputs(TermQuestion):
    fee: v.Fee | None = None
    tariff: v.Tariff | None = None
    start: v.Start
    leave: Annotated[
        v.Day,
        Arg(
            _("Last day of service"), "ausstieg", "austritt", "ende", "end", "bis", "zum", "beendet"
        ),
    ]
    months: v.Months | None = None
    cause: Annotated[Cause, Arg(_("Why it ends"), "grund", "ursache", hint=WHICH_CAUSE)] = (
        Cause.NONE
    )
    family: v.FamilyName | None = None
    notice: Annotated[
        v.Notice | None,
        Arg(
            _("Notice on"),
            "kündigung",
            "gekündigt",
            hint=_("If left empty: the recorded one, else the earlier of today and the last day."),
        ),
    ] = None
    consumer: v.Consumer | None = None
    promo: Promo | None = None


def facts_of_leaving(
    contract: Contract, context: Context, typed: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the facts of the term that runs on the last day of service.

    Fee and tariff are left blank, so that the stored fee of that day is used.
    """
    leave = typed.get("leave") or contract.ended or max(context.today, contract.start or date.min)
    term = contract.on(leave)
    early = early_end(contract)
    return {
        "fee": None,
        "tariff": None,
        "leave": leave,
        "start": term.start,
        "months": term.months,
        "months_are_stored": "months" not in typed,
        "cause": early and early.cause,
        "notice": stored_rule(contract, context).given(contract)
        or (early and min(early.known_on, leave)),
        "promo": has_promo(contract, context) or None,
    }


@calculation(
    "surcharge",
    "exit",
    "ausstieg",
    "restentgelt",
    "restlaufzeit",
    "vorzeitig",
    "magenta",
    title=_("Leaving before the term is over"),
    example="fee=31 start=2025-03-11 leave=2027-01-31",
    families=every_family,
    main=True,
    more_facts=facts_of_leaving,
)
def exit_early(inputs: ExitInputs, context: Context) -> Answer:
    in_order(("start", inputs.start), ("leave", inputs.leave))
    fees = stored_fees(context, inputs.fee, inputs.tariff)
    stored = fees and fees.on(min(inputs.leave, fees.last_day or date.max))
    fee, terms, assumed = monthly_fee(
        context, stored.amount if stored else inputs.fee, inputs.tariff, inputs.family, inputs.start
    )
    months = agreed_months(inputs.months, terms)
    if inputs.months is None and context.contract is None and not terms.renewal:
        # The question makes sense only with a minimum term, so the usual one is assumed.
        months = months or USUAL_MONTHS
    offered = bool(terms.offer and months >= terms.offer.term_months and not context.contract)
    promo = (
        offered and bool(inputs.tariff or inputs.family) if inputs.promo is None else inputs.promo
    )
    first_day = (context.contract and context.contract.first.start) or inputs.start
    consumer = inputs.consumer is not False
    leaving = Leaving(
        terms,
        context.terms.law,
        fee,
        inputs.start,
        months,
        inputs.leave,
        inputs.notice or min(context.today, inputs.leave),
        inputs.cause,
        consumer=consumer,
        free_from=first_day if promo else None,
        limit=inputs.limit(context, inputs.start, consumer=consumer),
        stored=fees if stored else None,
    )
    answer = Answer(
        leaving.result,
        {"residual": leaving.amount},
        sources=terms.documents,
        assumed={**assumed, "fee": fee, "months": months, "notice": leaving.notice},
    )
    answer.step(leaving.reckoning, leaving.clause)
    if leaving.amount and inputs.cause is Cause.NONE:
        _compare_with_waiting(answer, leaving)
    if stored:
        stored.remark_in(answer)
    elif leaving.amount and inputs.fee is None:
        answer.note(_("This uses the list price. If it has been indexed, give the current `fee`."))
    answer.note(*leaving.caveats)
    with_promo = replace(leaving, free_from=first_day).amount
    if offered and inputs.promo is None and with_promo != leaving.amount:
        answer.note(
            _("With FTTH's free months (`promo=yes`) it is {amount:eur}.", amount=with_promo)
        )
    if context.contract:
        answer.note(*_notes_on_ignored_facts(context.contract, inputs.leave, context.today))
    return answer


def _notes_on_ignored_facts(contract: Contract, leave: date, today: date) -> Iterator[Text]:
    if contract.start and contract.start > leave:
        yield _("The renewal from {day} is not counted.", day=contract.start)
    if contract.ended and contract.ended != leave:
        yield _("{end}; this answer is for another day.", end=ending(contract.ended, today))


def _compare_with_waiting(answer: Answer, leaving: Leaving) -> None:
    leave = leaving.leave
    until = leaving.until
    days = sorted({leave, month_end(leave), month_end(leave + (until - leave) / 2), until})
    answer.table = Table(
        [_("Last day of service"), _("Fees with service"), _("Fees without service")],
        [
            (day, eur(leaving.amount - leaving.fees_after(day)), eur(leaving.fees_after(day)))
            for day in days
        ],
    )
    answer.note(
        _(
            "Leaving early saves no basic fees: waiting until {day} costs the same and keeps the "
            "service.",
            day=until,
        )
    )
