"""``/price change``, ``/price move`` and ``/price invoice``: what an order costs at first."""

from decimal import Decimal
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs
from calculators.calculation import Context, calculation
from calculators.contract import Contract
from calculators.magenta.cost import itemised, items_for, total_of
from calculators.magenta.edition import (
    edition,
    find_tariff,
    stated,
    subscriptions,
    with_general_terms,
)
from calculators.magenta.price import Promo, stored_promo
from calculators.magenta.term import agreed_months
from calculators.money import ZERO, scaled
from calculators.periods import month_end, months_covered, term_end
from calculators.text import _


class ChangeInputs(Inputs):
    from_: Annotated[v.TariffName, Arg(_("From"), "alt", "bisher")]
    to: Annotated[v.TariffName, Arg(_("To"), "auf", "nach", "zu", "neu")]
    bound: Annotated[v.Flag, Arg(_("In minimum term"), "gebunden", "mvd", "bindung")] = False
    install: v.Install = v.Installation.SELF
    family: v.FamilyName = "cable"


class MoveInputs(Inputs):
    install: v.Install = v.Installation.SELF
    family: v.FamilyName = "cable"


class InvoiceInputs(Inputs):
    tariff: v.Tariff
    start: v.Start
    install: v.Install = v.Installation.NONE
    promo: Promo = True
    fee: v.Fee | None = None
    family: v.FamilyName | None = None


def _present_tariff(contract: Contract, context: Context) -> dict[str, object]:
    months = agreed_months(contract.months, edition(context, contract.family))
    bound = contract.start and months and context.today <= term_end(contract.start, months)
    return {"from_": contract.tariff, "bound": bool(bound)}


@calculation(
    "price",
    "change",
    "wechsel",
    "produktwechsel",
    "tarifwechsel",
    title=_("Changing a cable tariff"),
    example="from=150 to=250+tvm bound=yes",
    families=subscriptions(lambda terms: terms.changing),
    more_facts=_present_tariff,
)
def change(inputs: ChangeInputs, context: Context) -> Answer:
    old = find_tariff(context, inputs.from_, inputs.family, context.today, "from_")
    new = find_tariff(context, inputs.to, inputs.family, context.today, "to")
    rule = stated(new.terms.changing, new.terms)
    allowed = not inputs.bound or new.tariff.fee >= old.tariff.fee
    items = items_for(rule, inputs.install)
    answer = Answer(
        _("The change is allowed and costs {amount:eur} once, incl. VAT", amount=total_of(items))
        if allowed
        else _(
            "Not allowed during the minimum term; afterwards it costs {amount:eur} once, incl. VAT",
            amount=total_of(items),
        ),
        {"allowed": allowed, "one_off": total_of(items)},
        sources=new.terms.documents,
        assumed={"from_": old.name, "to": new.name},
    )
    answer.step(
        _(
            "List fee {old:eur} → {new:eur}; during a minimum term it may not fall",
            old=old.tariff.fee,
            new=new.tariff.fee,
        ),
        rule.clause,
    )
    answer.step(itemised(items), rule.clause)
    answer.step(_("A recorder swap that the change needs is free"), rule.clause)
    return answer


@calculation(
    "price",
    "move",
    "umzug",
    "übersiedlung",
    title=_("Moving a cable connection"),
    example="install=pro",
    families=subscriptions(lambda terms: terms.moving),
)
def move(inputs: MoveInputs, context: Context) -> Answer:
    terms = edition(context, inputs.family)
    rule = stated(terms.moving, terms)
    items = items_for(rule, inputs.install)
    headline = _("The move costs {amount:eur} once, incl. VAT", amount=total_of(items))
    answer = Answer(headline, {"one_off": total_of(items)}, sources=terms.documents)
    answer.step(itemised(items), rule.clause)
    if terms.general:
        answer.step(
            _("It needs the provider's consent and a new contract"), terms.general.move.clause
        )
    return answer


@calculation(
    "price",
    "invoice",
    "rechnung",
    "erstrechnung",
    "first-invoice",
    title=_("Magenta: the first invoice"),
    example="tariff=250+tvm start=2027-01-12 install=self",
    families=with_general_terms,
    more_facts=lambda contract, context: {**stored_promo(contract, context), "fee": None},
)
def first_invoice(inputs: InvoiceInputs, context: Context) -> Answer:
    found = find_tariff(context, inputs.tariff, inputs.family, inputs.start)
    terms, start = found.terms, inputs.start
    clause = stated(terms.general, terms).first_invoice.clause
    fee: Decimal = found.tariff.fee if inputs.fee is None else inputs.fee
    part = scaled(fee, months_covered(start, month_end(start)))
    free_months = terms.offer.free_months if terms.offer and inputs.promo else 0
    credit = min(part + fee, fee * free_months)
    service_fee = terms.service_fee.amount if terms.service_fee else ZERO
    items = items_for(terms.setup, inputs.install)
    total = part + fee - credit + service_fee + total_of(items)

    answer = Answer(
        _("First invoice: {total:eur} incl. VAT", total=total),
        {
            "part_month": part,
            "next_month": fee,
            "credit": credit,
            "service_fee": service_fee,
            "one_off": total_of(items),
            "total": total,
        },
        sources=terms.documents,
        assumed={"tariff": found.name, "promo": bool(free_months)},
    )
    answer.step(
        _(
            "{start} to {end} by calendar days: {part:eur}; the next month in advance: {fee:eur}",
            start=start,
            end=month_end(start),
            part=part,
            fee=fee,
        ),
        clause,
    )
    if terms.offer and credit:
        answer.step(
            _("Credit for the free months: {credit:eur}", credit=-credit), terms.offer.clause
        )
    if terms.service_fee:
        answer.step(
            _("Service fee for the first year: {fee:eur}", fee=service_fee),
            terms.service_fee.clause,
        )
    answer.step(itemised(items), terms.setup.clause if terms.setup else clause)
    return answer
