"""``/surcharge exit``: the fees still owed on leaving early (clauses 8 and 30)."""

from datetime import date
from decimal import Decimal
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer, Table
from calculators.arguments import Arg, Choice, Inputs, in_order
from calculators.calculation import Context, calculation
from calculators.contract import Contract
from calculators.magenta.edition import every_family
from calculators.magenta.fee import monthly_fee
from calculators.magenta.term import agreed_months, later_term_end
from calculators.money import ZERO, scaled
from calculators.periods import DAY, month_end, months_covered, term_end
from calculators.text import Text, _, eur, join, neutral, ngettext

USUAL_MONTHS = 24


class Cause(Choice):
    NONE = "none", _("none"), "kein", "ohne", "no", "nein"
    CUSTOMER = "customer", _("customer, for good cause"), "kunde", "kundin"
    PROVIDER = "provider", _("provider, for good cause"), "anbieter", "magenta", "betreiber"


class ExitInputs(Inputs):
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
    cause: Annotated[Cause, Arg(_("Terminated for cause by"), "grund", "ursache")] = Cause.NONE
    family: v.FamilyName | None = None


def _stored(contract: Contract, context: Context) -> dict[str, object]:
    return {"leave": contract.ended or max(context.today, contract.start or context.today)}


@calculation(
    "surcharge",
    "exit",
    "ausstieg",
    "restentgelt",
    "restlaufzeit",
    "vorzeitig",
    "magenta",
    title=_("Magenta: leaving before the term is over"),
    example="fee=31 start=2025-03-11 leave=2027-01-31",
    families=every_family,
    main=True,
    more_facts=_stored,
)
def exit_early(inputs: ExitInputs, context: Context) -> Answer:
    in_order(("start", inputs.start), ("leave", inputs.leave))
    fee, terms, assumed = monthly_fee(
        context, inputs.fee, inputs.tariff, inputs.family, inputs.start
    )
    months = agreed_months(inputs.months, terms)
    if inputs.months is None and context.contract is None:
        months = months or USUAL_MONTHS  # Whoever asks about leaving early has a minimum term.
    clause = (
        terms.term.clause
        if inputs.cause == Cause.NONE
        else terms.term.for_cause_clause or terms.term.clause
    )

    def owed_until(last_of_term: date) -> date:
        return last_of_term if inputs.cause == Cause.PROVIDER else month_end(last_of_term)

    until = owed_until(term_end(inputs.start, months))
    bound = months > 0 and inputs.cause != Cause.CUSTOMER
    residual = _fees(fee, inputs.leave, until) if bound else ZERO
    answer = Answer(
        _("Remaining fees: {amount:eur} incl. VAT", amount=residual),
        {"residual": residual},
        sources=terms.documents,
        assumed={**assumed, "months": months},
    )
    if inputs.cause == Cause.CUSTOMER:
        answer.step(
            _("Nothing is owed when the customer rightly terminates for good cause"), clause
        )
    elif not residual:
        answer.step(_("No minimum term is left; ordinary notice still applies"), clause)
    else:
        answer.step(
            _(
                "Basic fees from {first} to {last}: {fee:eur} × ({span})",
                first=inputs.leave + DAY,
                last=until,
                fee=fee,
                span=_span(inputs.leave + DAY, until),
            ),
            clause,
        )
        if inputs.cause == Cause.NONE:
            _compare_with_waiting(answer, fee, inputs.leave, until)
        if inputs.fee is None:
            answer.note(
                _("This uses the list price. If it has been indexed, give the current `fee`.")
            )
    if bound and (later := later_term_end(inputs.start, months)):
        other = _fees(fee, inputs.leave, owed_until(later))
        if other != residual:
            answer.note(
                _(
                    "Other reading: the term ends on {day}, which makes {amount:eur}.",
                    day=later,
                    amount=other,
                )
            )
    return answer


def _fees(fee: Decimal, leave: date, until: date) -> Decimal:
    return scaled(fee, months_covered(leave + DAY, until))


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


def _compare_with_waiting(answer: Answer, fee: Decimal, leave: date, until: date) -> None:
    total = _fees(fee, leave, until)
    halfway = month_end(leave + (until - leave) / 2)
    days = sorted({leave, month_end(leave), halfway, until})
    answer.table = Table(
        [_("Last day of service"), _("Fees with service"), _("Fees without service")],
        [(day, eur(total - _fees(fee, day, until)), eur(_fees(fee, day, until))) for day in days],
    )
    answer.note(
        _(
            "Leaving early saves no basic fees: waiting until {day} costs the same and keeps the "
            "service.",
            day=until,
        )
    )
