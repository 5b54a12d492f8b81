"""Answer ``/price change``, ``/price move`` and ``/price invoice``: an order's first costs."""

from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer, Bookable
from calculators.arguments import Arg, Inputs
from calculators.base.money import ZERO, scaled
from calculators.base.periods import month_end, months_covered
from calculators.calculation import Context, calculation
from calculators.contracts.contract import Contract
from calculators.families.magenta.cost import itemised, items_for, setup_items, total_of
from calculators.families.magenta.edition import (
    edition,
    find_tariff,
    subscriptions,
    with_general_terms,
)
from calculators.families.magenta.facts import Install, Installation, Promo
from calculators.families.magenta.term import has_promo, stored_rule
from calculators.text import _


class ChangeInputs(Inputs):
    from_: Annotated[v.TariffName, Arg(_("Present tariff"), "von", "alt", "bisher")]
    to: Annotated[v.TariffName, Arg(_("New tariff"), "auf", "nach", "zu", "neu", "bis")]
    bound: Annotated[
        v.Flag, Arg(_("In minimum term"), "gebunden", "mvd", "bindung", "in der Mindestlaufzeit")
    ] = False
    install: Install = Installation.SELF
    family: v.FamilyName = "cable"


class MoveInputs(Inputs):
    install: Install = Installation.SELF
    family: v.FamilyName = "cable"
    start: v.Start | None = None
    consumer: v.Consumer = True


class InvoiceInputs(Inputs):
    tariff: v.Tariff
    start: v.Start
    install: Install = Installation.NONE
    promo: Promo = True
    fee: v.Fee | None = None
    family: v.FamilyName | None = None


def _present_tariff(contract: Contract, context: Context, _typed: object) -> dict[str, object]:
    now = contract.on(context.today)
    bound_until = stored_rule(now, context).term_end
    return {"from_": now.tariff, "bound": bool(bound_until and context.today <= bound_until)}


def _facts_at_signing(contract: Contract, context: Context, _typed: object) -> dict[str, object]:
    first = contract.first
    promo = has_promo(contract, context)
    return {"tariff": first.tariff, "start": first.start, "promo": promo, "fee": None}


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
    rule = new.terms.stated(new.terms.changing)
    allowed = not inputs.bound or new.tariff.fee >= old.tariff.fee
    items = setup_items(rule, activation=True, installation=inputs.install is Installation.PRO)
    one_off = total_of(items)
    answer = Answer(
        _("The change is allowed and costs {amount:eur} once, incl. VAT", amount=one_off)
        if allowed
        else _(
            "Not allowed during the minimum term; afterwards it costs {amount:eur} once, incl. VAT",
            amount=one_off,
        ),
        {"allowed": allowed, "one_off": one_off},
        sources=new.terms.documents,
        assumed={"from_": old.name, "to": new.name},
    )
    if allowed:
        answer.bookable = Bookable(one_off, _("Change of tariff to {tariff}", tariff=new.name))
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
    terms = edition(context, inputs.family, inputs.start)
    rule = terms.stated(terms.moving)
    items = items_for(rule, inputs.install)
    written = total_of(items)
    by_law = min(written, rule.activation)
    right = context.terms.law.on(inputs.start or context.today).move_continues
    right = right if inputs.consumer else None
    amount = by_law if right and inputs.start else written
    headline = _("The move costs {amount:eur} once, incl. VAT", amount=amount)
    answer = Answer(headline, {"one_off": amount, "as_written": written}, sources=terms.documents)
    answer.bookable = Bookable(amount, _("Moving the connection"))
    answer.step(_("By the contract: {items}", items=itemised(items)), rule.clause)
    if terms.general:
        answer.step(
            _("By the contract it needs the provider's consent and a new contract"),
            terms.general.move.clause,
        )
    if right:
        law = _(
            "By law, a consumer's contract made since November 2021 goes on at the new address, "
            "for at most the activation fee: {amount:eur}",
            amount=by_law,
        )
        answer.step(law, right.clause)
        if inputs.start is None:
            answer.note(_("Give the contract's `start` to see which of the two applies."))
    answer.note(*terms.borrowing)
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
    more_facts=_facts_at_signing,
)
def first_invoice(inputs: InvoiceInputs, context: Context) -> Answer:
    found = find_tariff(context, inputs.tariff, inputs.family, inputs.start)
    terms = found.terms
    start = inputs.start
    clause = terms.stated(terms.general).first_invoice.clause
    fee = found.tariff.fee if inputs.fee is None else inputs.fee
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
        answer.note(*context.law.on_service_fee(found.family, consumer=True))
    answer.step(itemised(items), terms.setup.clause if terms.setup else clause)
    return answer
