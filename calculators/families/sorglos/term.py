"""Answer ``/term sorglos``: effective date, minimum term and notice."""

from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs, one_of
from calculators.calculation import Context, calculation
from calculators.contracts.notice import with_recorded_end
from calculators.families.sorglos.booking import Booking, check_option, edition, effective_date
from calculators.families.sorglos.facts import Activated, BaseEnds, Billing, SorglosContract
from calculators.families.sorglos.terms import SORGLOS
from calculators.text import _


class TermInputs(Inputs):
    activated: Activated | None = None
    effective: Annotated[
        v.Day | None, Arg(_("Effective"), "wirksam", "wirksamwerden", replaces=("activated",))
    ] = None
    months: v.Months
    base_ends: BaseEnds | None = None
    booked: Annotated[
        v.Day | None,
        Arg(_("Booked"), "zubuchung", "buchung", hint=_("The day of activation, if left empty.")),
    ] = None
    billing: Billing = v.BillingPeriod.QUARTERLY
    notice: v.Notice | None = None


def _latest_booking(
    contract: SorglosContract, context: Context, _typed: object
) -> dict[str, object]:
    """Return the facts of the latest booking, even if it lies ahead, and any notice given on it."""
    booked = {name: getattr(contract, name) for name in ("activated", "months", "base_ends")}
    return booked | {"notice": Booking.of(contract, context).rule.given(contract)}


@calculation(
    "term",
    "sorglos",
    title=_("Sorglospaket: minimum term and notice"),
    example="activated=2026-06-10 months=36",
    families=SORGLOS,
    main=True,
    more_facts=_latest_booking,
)
def term(inputs: TermInputs, context: Context) -> Answer:
    effective = inputs.effective or (inputs.activated and effective_date(inputs.activated))
    if effective is None:
        raise one_of("activated", "effective")
    booked = inputs.booked or inputs.activated or effective
    terms = edition(context, booked)
    check_option(terms, inputs.months, booked, inputs.base_ends)
    booking = Booking(terms, effective, inputs.months, inputs.billing, booked)
    notice = inputs.notice or context.today

    answer = booking.rule.answer(notice)
    answer.values = {"effective": effective, "term_end": booking.term_end, **answer.values}
    answer.sources = terms.documents
    answer.assumed = {"notice": notice}
    if not inputs.effective:
        answer.step(
            _("Effective on {day}, the first of the month after activation", day=effective),
            terms.effective.clause,
        )
    answer.step(
        _(
            "{months} months from {effective} end on {end}, for add-on and base contract alike",
            months=inputs.months,
            effective=effective,
            end=booking.term_end,
        ),
        terms.term.clause,
    )
    answer.step(
        _("{months} months' notice to the end of a billing period", months=terms.notice.months),
        terms.notice.clause,
    )
    if (early := booking.early_cut_off) and notice <= early:
        answer.note(
            _(
                "Other reading: the contract can end on the term's last day, {end}, with notice "
                "by {by}.",
                end=booking.term_end,
                by=early,
            )
        )
    _remark_on_dates(answer, inputs, booking)
    if limit := context.law.term_limit:
        answer.note(limit.warning())
    return with_recorded_end(answer, booking.rule, context)


def _remark_on_dates(answer: Answer, inputs: TermInputs, booking: Booking) -> None:
    by_definition = (
        effective_date(inputs.activated) if inputs.activated else booking.effective.replace(day=1)
    )
    if booking.effective != by_definition:
        answer.note(
            _(
                "By the definition the add-on takes effect on the first of the month after "
                "activation; {day} is taken as given.",
                day=booking.effective,
            )
        )
    if inputs.base_ends and inputs.base_ends > booking.term_end:
        answer.note(
            _(
                "The new term replaces the base contract's, which would therefore shrink from "
                "{base} to {end}.",
                base=inputs.base_ends,
                end=booking.term_end,
            )
        )
