"""Answer ``/term gresten`` and ``/term withdrawal`` with the limits that follow a site's events."""

from datetime import date
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs, one_of
from calculators.base.workdays import extended
from calculators.calculation import EACH_FAMILY, Context, calculation
from calculators.contracts.limits import Limit, limits_answer
from calculators.contracts.notice import ending
from calculators.families.gresten.edition import edition, edition_of, house_connections
from calculators.families.gresten.facts import Accepted, Connected, Requested, SiteContract
from calculators.families.gresten.money_due import withdrawn_on
from calculators.text import _


class TermInputs(Inputs):
    family: v.FamilyName
    connected: Connected | None = None
    requested: Requested | None = None
    accepted: Accepted | None = None
    consumer: v.Consumer = False


class WithdrawalInputs(Inputs):
    accepted: Accepted | None = None
    costs: Annotated[
        v.Day | None, Arg(_("Notice of extra costs received"), "mehrkosten", "zusatzkosten")
    ] = None
    withdrawn: Annotated[v.Day | None, Arg(_("Withdrawal received"), "widerrufen")] = None
    family: v.FamilyName | None = None


def _withdrawal_received(contract: SiteContract | None, context: Context) -> date | None:
    return withdrawn_on(contract, edition_of(contract, context)) if contract else None


@calculation(
    "term",
    EACH_FAMILY,
    title=_("ISP, wiring and site deadlines"),
    example="connected=2026-08-31",
    families=house_connections,
    main=True,
)
def term(inputs: TermInputs, context: Context) -> Answer:
    days = (inputs.accepted, inputs.requested, inputs.connected)
    if not any(days):
        raise one_of("connected", "requested", "accepted")
    terms = edition(context, inputs.family, *days)
    withdrawable = inputs.accepted if inputs.consumer else None
    limits = [
        Limit("isp_due", _("ISP contracts signed by"), inputs.connected, terms.signup),
        Limit("wiring_due", _("In-house wiring done by"), inputs.connected, terms.wiring),
        Limit("ready_due", _("Site ready by"), inputs.requested, terms.site_ready),
        Limit("withdrawal_due", _("Withdrawal sent by"), withdrawable, terms.withdrawal),
    ]
    if span := terms.data_check:
        limits.append(Limit("data_check_due", _("Site data corrected by"), inputs.accepted, span))
    if refund_from := _withdrawal_received(context.contract_as(SiteContract), context):
        limits.append(Limit("refund_due", _("Refund paid by"), refund_from, terms.refund))
    if not any(limit.event for limit in limits):
        raise one_of("connected", "requested")
    answer = limits_answer(limits, terms.documents)
    if context.contract and (ended := context.contract.ended):
        answer.headline = ending(ended, context.today)
        answer.values["earliest_end"] = ended
    return answer


@calculation(
    "term",
    "withdrawal",
    "widerruf",
    "rücktritt",
    title=_("House connection: a consumer's withdrawal and refund"),
    example="accepted=2026-12-10 withdrawn=2026-12-18",
    families=house_connections,
    more_facts=lambda contract, context, _typed: {
        "withdrawn": _withdrawal_received(contract, context)
    },
)
def withdrawal(inputs: WithdrawalInputs, context: Context) -> Answer:
    if not (inputs.accepted or inputs.costs or inputs.withdrawn):
        raise one_of("accepted", "costs", "withdrawn")
    terms = edition(context, inputs.family, inputs.accepted)
    received = max(filter(None, (inputs.accepted, inputs.costs)), default=None)
    last_day = received and extended(terms.withdrawal.after(received))
    late = bool(last_day and inputs.withdrawn and inputs.withdrawn > last_day)
    limits = [
        Limit("refund_due", _("Refund paid by"), None if late else inputs.withdrawn, terms.refund),
        Limit(
            "renewed_due", _("Withdrawal over extra costs sent by"), inputs.costs, terms.withdrawal
        ),
        Limit("withdrawal_due", _("Withdrawal sent by"), inputs.accepted, terms.withdrawal),
    ]
    answer = limits_answer(limits, terms.documents)
    if late:
        answer.headline = _("The withdrawal is late: the last day was {day:weekday}", day=last_day)
        answer.values |= {"refund_due": None, "refund_due_extended": None}
        answer.note(_("It counts all the same if it was sent by that day."))
    if inputs.accepted:
        answer.note(
            _("The period runs from the day on which the customer received the acceptance.")
        )
    answer.note(_("Only consumers may withdraw ({clause}).", clause=terms.withdrawal.clause))
    return answer
