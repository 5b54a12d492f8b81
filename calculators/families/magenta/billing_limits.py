"""Answer ``/term invoice``, ``/term debit`` and ``/term letter``: limits on paying and posting."""

from datetime import date
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs, one_of
from calculators.base.workdays import count_days, is_werktag
from calculators.calculation import Context, calculation
from calculators.contracts.limits import Limit, limits_answer
from calculators.families.magenta.edition import general_terms, with_general_terms
from calculators.text import Text, _


class InvoiceInputs(Inputs):
    received: Annotated[
        v.Day | None, Arg(_("Invoice received"), "zugang", "erhalten", "zugestellt")
    ] = None
    reminded: Annotated[v.Day | None, Arg(_("First reminder"), "mahnung", "gemahnt", "dunning")] = (
        None
    )
    complained: Annotated[v.Day | None, Arg(_("Complaint made"), "beschwerde", "einspruch")] = None
    family: v.FamilyName | None = None


class DebitInputs(Inputs):
    debited: Annotated[v.Day, Arg(_("Day of the debit"), "abbuchung", "abgebucht")]
    family: v.FamilyName | None = None


class LetterInputs(Inputs):
    sent: Annotated[v.Day, Arg(_("Posted"), "versand", "gesendet")]
    family: v.FamilyName | None = None


@calculation(
    "term",
    "invoice",
    "rechnung",
    "reminder",
    "mahnung",
    "zahlung",
    "einspruch",
    "schlichtung",
    title=_("Magenta: paying, objecting, collection and block"),
    example="received=2026-12-03 reminded=2026-12-18",
    families=with_general_terms,
)
def invoice(inputs: InvoiceInputs, context: Context) -> Answer:
    if not (inputs.received or inputs.reminded or inputs.complained):
        raise one_of("received", "reminded", "complained")
    general, sources = general_terms(context, inputs.family)
    limits = [
        Limit("payment_due", _("Payment by"), inputs.received, general.payment),
        Limit("objection_due", _("Written objection by"), inputs.received, general.objection),
        Limit(
            "collection_due",
            _("No collection agency if paid by"),
            inputs.reminded,
            general.collection,
        ),
        Limit(
            "block_due",
            _("Shortest grace before a threatened block ends"),
            inputs.reminded,
            general.block,
        ),
        Limit(
            "conciliation_due",
            _("Request for conciliation at the RTR by"),
            inputs.complained,
            general.conciliation,
        ),
    ]
    return limits_answer(limits, sources)


@calculation(
    "term",
    "debit",
    "lastschrift",
    "sepa",
    "abbuchung",
    title=_("Magenta: notice and refund of a direct debit"),
    example="debited=2027-01-11",
    families=with_general_terms,
)
def debit(inputs: DebitInputs, context: Context) -> Answer:
    general, sources = general_terms(context, inputs.family)
    answer = limits_answer(
        [Limit("refund_due", _("Refund claimed by"), inputs.debited, general.debit_refund)], sources
    )
    rule = general.debit_notice
    announce_by = answer.values["announce_by"] = count_days(inputs.debited, -rule.days)
    answer.step(
        _(
            "The debit is announced by {day:weekday}, {days} working days before",
            day=announce_by,
            days=rule.days,
        ),
        rule.clause,
    )
    if (other := count_days(inputs.debited, -rule.days, is_werktag)) != announce_by:
        answer.note(_if_saturdays_count(other))
    return answer


@calculation(
    "term",
    "letter",
    "brief",
    "zustellung",
    "delivery",
    title=_("Magenta: when a letter counts as delivered"),
    example="sent=2026-12-22",
    families=with_general_terms,
)
def letter(inputs: LetterInputs, context: Context) -> Answer:
    general, sources = general_terms(context, inputs.family)
    rule = general.delivery
    day = count_days(inputs.sent, rule.days)
    answer = Answer(
        _("Counts as delivered on {day:weekday}", day=day), {"delivered": day}, sources=sources
    )
    answer.step(
        _(
            "{days} working days after posting to the last known address in Austria, if a move "
            "was not reported",
            days=rule.days,
        ),
        rule.clause,
    )
    if (other := count_days(inputs.sent, rule.days, is_werktag)) != day:
        answer.note(_if_saturdays_count(other))
    return answer


def _if_saturdays_count(day: date) -> Text:
    return _(
        "Other reading: if Saturdays and Good Friday count as working days, it is {day:weekday}.",
        day=day,
    )
