"""Answer ``/surcharge late``: interest and reminder fees, as written and as the law allows."""

from decimal import Decimal
from fractions import Fraction
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs, not_too_long
from calculators.base.money import ZERO, scaled
from calculators.base.workdays import extended
from calculators.calculation import Context, calculation
from calculators.contracts.limits import extension
from calculators.families.magenta.edition import DEFAULT_FAMILY, general_terms, with_general_terms
from calculators.text import Text, _, neutral

DAYS_A_YEAR = 365


class LateInputs(Inputs):
    amount: Annotated[v.Amount, Arg(_("Amount owed"), "betrag", "forderung", "offen")]
    due: Annotated[v.Day, Arg(_("Due"), "fälligkeit")]
    paid: Annotated[v.Day, Arg(_("Paid"), "gezahlt", "zahlung")]
    dunnings: Annotated[v.Count, Arg(_("Reminders sent"), "mahnungen", "mahnung", "reminders")] = 0
    consumer: v.Consumer = True
    family: v.FamilyName | None = None


@calculation(
    "surcharge",
    "late",
    "verzug",
    "zahlungsverzug",
    "zinsen",
    "verzugszinsen",
    "interest",
    "mahnung",
    title=_("Magenta: late payment"),
    example="amount=100 due=2026-01-15 paid=2026-07-15 dunnings=2",
    families=with_general_terms,
)
def late(inputs: LateInputs, context: Context) -> Answer:
    not_too_long(inputs.due, inputs.paid, "paid")
    general, sources = general_terms(context, inputs.family)
    rule = general.late
    # The law on the day of claiming applies, so an old invoice gets no charge that is barred today.
    law = context.terms.law.on(max(inputs.paid, context.today))
    days = (inputs.paid - inputs.due).days if inputs.paid > extended(inputs.due) else 0
    dunnings = inputs.dunnings if days else 0

    def interest_at(percent: Decimal) -> Decimal:
        return scaled(inputs.amount, Fraction(percent) * days / (100 * DAYS_A_YEAR))

    def formula(percent: Decimal) -> Text:
        return neutral(
            "{amount:eur} × {percent} % × {days} ÷ {year} = {interest:eur}",
            amount=inputs.amount,
            percent=percent,
            days=days,
            year=DAYS_A_YEAR,
            interest=interest_at(percent),
        )

    fee_each = min(rule.dunning_fee, inputs.amount)
    written_interest = interest_at(rule.percent) if dunnings else ZERO
    written_fees = fee_each * dunnings
    family = inputs.family or DEFAULT_FAMILY
    interest_waiver = law.waiver("interest", family, consumer=inputs.consumer)
    fee_waiver = law.waiver("dunning", family, consumer=inputs.consumer)
    statutory = law.statutory_interest
    interest = interest_at(statutory.percent) if interest_waiver else written_interest
    fees = ZERO if fee_waiver else written_fees

    answer = Answer(
        _(
            "May be charged: {total:eur} ({interest:eur} interest, {fees:eur} reminder fees; no "
            "VAT is added)",
            total=interest + fees,
            interest=interest,
            fees=fees,
        ),
        {
            "interest": interest,
            "dunning_fees": fees,
            "total": interest + fees,
            "as_written": written_interest + written_fees,
        },
        notes=[*extension(inputs.due)],
        sources=sources,
    )
    if not days:
        answer.step(_("The payment was in time"), general.payment.clause)
        return answer
    if dunnings:
        answer.step(
            _("By the contract, interest: {formula}", formula=formula(rule.percent)), rule.clause
        )
        answer.step(
            _(
                "By the contract, reminders: {count} × {fee:eur} = {sum:eur}",
                count=dunnings,
                fee=fee_each,
                sum=written_fees,
            ),
            rule.clause,
        )
    else:
        answer.step(
            _(
                "The contract's {percent} % apply only once a reminder has gone unheeded",
                percent=rule.percent,
            ),
            rule.clause,
        )
    if settlement := interest_waiver or fee_waiver:
        answer.step(
            _("Statutory interest: {formula}", formula=formula(statutory.percent)), statutory.clause
        )
        answer.sources = [*sources, settlement.source]
        answer.note(
            _(
                "Since {day} the contract's interest and reminder fees may not be charged to "
                "consumers ({clause}); as written they would make {amount:eur}.",
                day=settlement.since,
                clause=settlement.clause,
                amount=written_interest + written_fees,
            )
        )
    elif not dunnings:
        answer.note(_("Statutory interest may be owed all the same; it is not included."))
    return answer
