"""What a subscription leaves to invoice once it has ended. A blank never makes a claim."""

from collections.abc import Iterator
from datetime import date

from calculators.claims import Claim
from calculators.magenta.edition import edition
from calculators.magenta.events import EndedEarly, noted_equipment
from calculators.magenta.exit import facts_of_leaving
from calculators.magenta.residual import Leaving
from calculators.magenta.stored_fees import SubscriptionFees
from calculators.magenta.term import agreed_months, stored_rule
from calculators.magenta.terms import Equipment
from calculators.periods import DAY
from calculators.text import Text, _, neutral
from calculators.workdays import extended


def claims(fees: SubscriptionFees) -> Iterator[Claim]:
    if fees.last_day is None:
        return
    if leaving := recorded_leaving(fees):
        fee = fees.on(leaving.leave)
        yield Claim(
            _("Remaining fees"),
            leaving.leave + DAY,
            leaving.amount,
            neutral("{reckoning}.", reckoning=leaving.reckoning),
            leaving.clause,
            (*(fee.remarks if fee else ()), *leaving.caveats),
            fee.ways_to_settle if fee else (),
        )
    if general := fees.terms.general:
        yield from _late_equipment(fees, general.equipment, fees.last_day)


def gaps(fees: SubscriptionFees) -> Iterator[Text]:
    contract, rule = fees.contract, stored_rule(fees.contract, fees.context)
    if not (contract.ended and (bound_until := rule.bound_until(contract.ended))):
        return
    if contract.ended >= (ordinary := rule.periods.end_of(bound_until)):
        return
    if not contract.events_of(EndedEarly):
        yield _(
            "It ends before the earliest ordinary end, {day}. Remaining fees are claimed only once "
            "you record the end with its cause.",
            day=ordinary,
        )
    elif recorded_leaving(fees) is None:
        yield _("What is owed after a move depends on the day of notice. Record that too.")


def recorded_leaving(fees: SubscriptionFees) -> Leaving | None:
    """Nothing without a cause, or where what a move costs depends on a notice not recorded."""
    contract, context = fees.contract, fees.context
    if not (contract.ended and contract.events_of(EndedEarly) and (fee := fees.on(contract.ended))):
        return None
    facts = facts_of_leaving(contract, context, {})
    terms = edition(context, contract.family, facts["start"])
    leaving = Leaving(
        terms,
        context.terms.law,
        fee.amount,
        facts["start"],
        agreed_months(facts["months"], terms),
        contract.ended,
        facts["notice"],
        facts["cause"],
        consumer=contract.consumer is not False,
        free_from=fees.first_day if facts["promo"] else None,
    )
    return (
        None if leaving.by_law and not stored_rule(contract, context).given(contract) else leaving
    )


def _late_equipment(fees: SubscriptionFees, rule: Equipment, last_day: date) -> Iterator[Claim]:
    noted, returned = noted_equipment(fees.contract), fees.contract.returned
    due = extended(rule.after(last_day))
    modems, boxes = (noted.modems, noted.boxes) if noted else (1, 0)
    late = returned > due if returned else bool(noted and noted.missing)
    if not (late and (modems or boxes)):
        return
    ceiling, credit_until = rule.modem * modems + rule.box * boxes, rule.credit.after(last_day)
    penalty = _(
        "A penalty of up to {ceiling:eur} may come on top. It is credited on return by {day}.",
        ceiling=ceiling,
        day=credit_until,
    )
    if returned and returned <= extended(credit_until):
        penalty = _(
            "It came back on {day}, so a penalty of up to {ceiling:eur} no longer applies; any "
            "that was charged is credited.",
            ceiling=ceiling,
            day=returned,
        )
    basis = _("The equipment was not back by {day}. {penalty}", day=due, penalty=penalty)
    yield Claim(_("Handling fee"), due + DAY, rule.handling, basis, rule.clause)
