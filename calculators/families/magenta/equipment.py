"""Answer ``/surcharge equipment`` and ``/term end``: returning devices (clauses 24 to 26)."""

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Inputs
from calculators.base.money import ZERO
from calculators.base.workdays import extended
from calculators.calculation import Context, calculation
from calculators.contracts.contract import Contract
from calculators.contracts.limits import Limit, extension, limits_answer
from calculators.families.magenta.edition import general_terms, with_general_terms
from calculators.families.magenta.events import Boxes, Modems, noted_equipment
from calculators.families.magenta.facts import Returned
from calculators.families.magenta.term import stored_rule
from calculators.text import _


class EndInputs(Inputs):
    ended: v.Ended
    family: v.FamilyName | None = None


class EquipmentInputs(Inputs):
    ended: v.Ended
    returned: Returned | None = None
    modems: Modems = 1
    boxes: Boxes = 0
    family: v.FamilyName | None = None


def _stored_facts(contract: Contract, context: Context, _typed: object) -> dict[str, object]:
    noted = noted_equipment(contract)
    devices = {"modems": noted.modems, "boxes": noted.boxes} if noted else {}
    return {"ended": stored_rule(contract, context).last_day(contract), **devices}


@calculation(
    "surcharge",
    "equipment",
    "geräte",
    "gerät",
    "hardware",
    "rückgabe",
    title=_("Magenta: equipment returned late"),
    example="ended=2026-10-31 returned=2026-12-01 boxes=1",
    families=with_general_terms,
    more_facts=_stored_facts,
)
def equipment(inputs: EquipmentInputs, context: Context) -> Answer:
    general, sources = general_terms(context, inputs.family)
    rule = general.equipment
    due = rule.after(inputs.ended)
    credit_until = rule.credit.after(inputs.ended)
    has_devices = inputs.modems > 0 or inputs.boxes > 0
    late = has_devices and (inputs.returned or context.today) > extended(due)
    handling = rule.handling if late else ZERO
    penalty = rule.penalty(inputs.modems, inputs.boxes) if late else ZERO
    credit = penalty if inputs.returned and inputs.returned <= extended(credit_until) else ZERO

    answer = Answer(
        _(
            "Late return: {handling:eur} handling and up to {penalty:eur} penalty, of which "
            "{credit:eur} is credited (incl. VAT)",
            handling=handling,
            penalty=penalty,
            credit=credit,
        )
        if late
        else _("Nothing is due for equipment that is back by {day}", day=extended(due)),
        {
            "return_due": due,
            "return_due_extended": extended(due),
            "handling": handling,
            "penalty_max": penalty,
            "credit": credit,
        },
        notes=[*extension(due)],
        sources=sources,
    )
    answer.step(
        _(
            "Due back by {day:weekday} ({ended} + {span})",
            day=due,
            ended=inputs.ended,
            span=rule.text,
        ),
        rule.clause,
    )
    if late or not inputs.returned:
        answer.step(
            _(
                "After that: {handling:eur}, and up to {modems} × {modem:eur} + {boxes} × "
                "{box:eur}",
                handling=rule.handling,
                modems=inputs.modems,
                modem=rule.modem,
                boxes=inputs.boxes,
                box=rule.box,
            ),
            rule.clause,
        )
        answer.step(
            _(
                "The penalty, but not the handling fee, is credited on return by {day}",
                day=credit_until,
            ),
            rule.clause,
        )
    if late and not credit:
        answer.step(
            _("A deposit is forfeited after {day}", day=general.deposit.after(inputs.ended)),
            general.deposit.clause,
        )
    return answer


@calculation(
    "term",
    "end",
    "ende",
    "vertragsende",
    "equipment",
    "geräte",
    title=_("Magenta: after the contract ends"),
    example="ended=2027-01-31",
    families=with_general_terms,
    more_facts=_stored_facts,
)
def after_the_end(inputs: EndInputs, context: Context) -> Answer:
    general, sources = general_terms(context, inputs.family)
    limits = [
        Limit("return_due", _("Equipment back by"), inputs.ended, general.equipment),
        Limit(
            "credit_due", _("Penalty credited on return by"), inputs.ended, general.equipment.credit
        ),
        Limit("deposit_due", _("Deposit refunded on return by"), inputs.ended, general.deposit),
    ]
    return limits_answer(limits, sources)
