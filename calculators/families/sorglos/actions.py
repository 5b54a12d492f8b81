"""Record a new booking of the Sorglospaket, and the end of its base contract."""

from typing import Annotated, Self

from calculators import vocabulary as v
from calculators.arguments import Arg, Inputs
from calculators.calculation import Context
from calculators.contracts.action import (
    Recorded,
    check_starts_later,
    closing,
    not_after,
    not_before,
    renewing,
)
from calculators.contracts.event import NewTerm
from calculators.contracts.notice_events import base_notice
from calculators.families.sorglos.booking import Booking, effective_date
from calculators.families.sorglos.facts import SorglosContract
from calculators.fees.events import FeeAgreed, agree_fee, withdraw
from calculators.text import Text, _


class Rebooked(NewTerm):
    kind = "booking"

    activated_before: v.Day
    base_ends_before: v.Day | None = None
    ended_before: v.Day | None = None
    notice_given_before: v.Day | None = None

    def describe(self, after: SorglosContract) -> Text:
        line = _(
            "Booked anew for {months} months, effective {day}",
            months=after.months,
            day=effective_date(self.on),
        )
        return self.with_notice(line)

    def corrected(self, after: SorglosContract) -> Self | None:
        if after.activated is None or after.activated <= self.activated_before:
            return None
        return self.model_copy(update={"on": after.activated})


class RenewalInputs(Inputs):
    start: Annotated[
        v.Day,
        Arg(_("Activated"), hint=_("The new booking takes effect on the first of the next month.")),
    ]
    months: Annotated[
        v.MonthCount | None, Arg(_("Term in months"), hint=_("If left empty: as long as the last."))
    ] = None
    fee: Annotated[
        v.Amount | None,
        Arg(_("New monthly fee"), hint=_("If left empty: the fee as it is billed.")),
    ] = None


class CloseInputs(Inputs):
    ended: Annotated[
        v.Day,
        Arg(
            _("Ended"),
            hint=_("The base contract ends too. To end the add-on alone, record a notice."),
        ),
    ]


@renewing
def renew(inputs: RenewalInputs, contract: SorglosContract, context: Context) -> Recorded:
    """Record a new booking that is activated on ``start``.

    What is left of the old term counts as the base contract's term.
    """
    start = inputs.start
    old = Booking.of(contract, context)
    check_starts_later(old.activated, start)
    not_after(contract.closed, start, "start")
    recorded = Recorded(contract.changed({"closed": None}))
    ended = old.rule.last_day(contract)
    withdraw(recorded, lambda event: event.on >= start and event.on > context.today)
    if inputs.fee is not None:
        agree_fee(recorded, FeeAgreed, start, inputs.fee, context.today)
    running = ended is None or ended >= start
    new = {
        "activated": start,
        "months": contract.months if inputs.months is None else inputs.months,
        "base_ends": old.term_end if running and old.term_end >= start else None,
    }
    has_notice = running or base_notice(contract)
    withdrawn = old.rule.latest_notice(contract) if has_notice else None
    recorded.contract = recorded.contract.with_event(
        Rebooked, start, new, notice_withdrawn=withdrawn
    )
    return recorded


@closing
def close(inputs: CloseInputs, contract: SorglosContract, context: Context) -> Recorded:
    """Record the end of the base contract, and of the add-on unless that has ended before."""
    not_before(contract.activated, inputs.ended, "ended")
    rule = Booking.of(contract, context).rule
    own_end = rule.last_day(contract)
    if own_end is None or own_end == contract.closed:
        own_end = inputs.ended
    recorded = Recorded(
        contract.changed({"ended": min(own_end, inputs.ended), "closed": inputs.ended})
    )
    if inputs.ended < rule.first_end:
        recorded.notes.append(
            _(
                "That is before the earliest ordinary end, {day}. The terms name no amount for "
                "that, so nothing is claimed ({clause}).",
                day=rule.first_end,
                clause=rule.notice.clause,
            )
        )
    return recorded
