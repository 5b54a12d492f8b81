"""Answer ``/price fees``: swaps, transfers and the other one-off fees."""

from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer, Bookable, Table
from calculators.arguments import Arg, Choice, Inputs
from calculators.base.money import ZERO
from calculators.calculation import Context, calculation
from calculators.families.magenta.cost import itemised, items_for
from calculators.families.magenta.edition import edition, subscriptions
from calculators.families.magenta.facts import Installation
from calculators.families.magenta.terms import OneOff, SubscriptionTerms
from calculators.terms.law import Settlement
from calculators.text import _, eur


class Item(Choice):
    MODEM_SWAP = "modem-swap", _("modem swap"), "modem"
    RECORDER_SWAP = "recorder-swap", _("recorder swap"), "recorder", "box"
    TRANSFER = "transfer", _("contract transfer"), "übertragung"
    EXTRA_OUTLET = "extra-outlet", _("extra outlet"), "dose"
    REROUTING = "rerouting", _("rerouting the cable"), "verlegung"
    INVOICE_COPY = "invoice-copy", _("invoice copy"), "kopie", "copy", "duplikat"
    REACTIVATION = "reactivation", _("reactivation"), "entsperrung"
    RETURNED_DEBIT = "returned-debit", _("returned direct debit"), "rücklastschrift"
    MANUAL_ALLOCATION = "manual-allocation", _("manual allocation of a payment"), "zuordnung"
    DUNNING = "dunning", _("dunning fee"), "mahnspesen", "mahngebühr"


class ChargeInputs(Inputs):
    item: Annotated[Item | None, Arg(_("Item"), "was", "posten")] = None
    count: Annotated[
        v.Count,
        Arg(_("How many"), "anzahl", "stück", hint=_("For invoice copies: all in this year.")),
    ] = 1
    consumer: v.Consumer = True
    family: v.FamilyName = "cable"


@calculation(
    "price",
    "fees",
    "entgelte",
    "gebühren",
    "einmalig",
    "one-off",
    title=_("Magenta: swaps, copies and other one-off fees"),
    example="item=invoice-copy count=5",
    families=subscriptions(lambda terms: terms.charges),
)
def charges(inputs: ChargeInputs, context: Context) -> Answer:
    terms = edition(context, inputs.family)
    if inputs.item is None:
        return _overview(inputs, terms, context)
    charge = terms.stated(_find_charge(inputs.item, terms))
    billable = max(inputs.count - charge.free, 0)
    written = charge.amount * billable
    settlement = context.law.waiver(inputs.item, inputs.family, consumer=inputs.consumer)
    amount = ZERO if settlement else written
    answer = Answer(
        _("May be charged: {amount:eur} incl. VAT", amount=amount),
        {"one_off": amount, "as_written": written},
        sources=terms.documents,
        bookable=Bookable(
            amount, _("One-off fee: {count} × {item}", count=billable, item=inputs.item.label)
        ),
    )
    answer.step(
        _(
            "By the contract, {item}: {count} × {fee:eur}",
            item=inputs.item.label,
            count=billable,
            fee=charge.amount,
        ),
        charge.clause,
    )
    if charge.free:
        answer.step(_("The first {free} in a year are free", free=charge.free), charge.clause)
    if charge.overruled:
        answer.note(
            _(
                "The tariff sheet says {amount:eur}, but the general terms rank higher.",
                amount=charge.overruled,
            )
        )
    if inputs.item == Item.RECORDER_SWAP:
        answer.note(_("A recorder swap that a product change needs is free."))
    if inputs.item == Item.DUNNING and not settlement:
        answer.note(_("A dunning fee is never more than the amount that is owed."))
    if inputs.item == Item.RETURNED_DEBIT and not settlement:
        answer.note(_("The bank's own charges come on top."))
    if settlement:
        _cite_settlement(answer, settlement)
    return answer


def _overview(inputs: ChargeInputs, terms: SubscriptionTerms, context: Context) -> Answer:
    answer = Answer(
        _("One-off fees of {family}, incl. VAT", family=terms.title), sources=terms.documents
    )
    rows = []
    for item in Item:
        if charge := _find_charge(item, terms):
            settlement = context.law.waiver(item, inputs.family, consumer=inputs.consumer)
            amount = ZERO if settlement else charge.amount
            answer.values[item.replace("-", "_")] = amount
            rows.append((item.label, eur(charge.amount), eur(amount), charge.clause))
            if settlement and not answer.notes:
                _cite_settlement(answer, settlement)
    answer.table = Table([_("Item"), _("By the contract"), _("May be charged"), _("Clause")], rows)
    if terms.setup:
        answer.step(itemised(items_for(terms.setup, Installation.PRO)), terms.setup.clause)
    return answer


def _find_charge(item: Item, terms: SubscriptionTerms) -> OneOff | None:
    if item is Item.DUNNING and terms.general:
        return OneOff(amount=terms.general.late.dunning_fee, clause=terms.general.late.clause)
    return terms.charges.get(item)


def _cite_settlement(answer: Answer, settlement: Settlement) -> None:
    answer.sources = [*answer.sources, settlement.source]
    answer.note(
        _(
            "Since {day} the fees for dunning, a returned debit and a manual allocation may not be "
            "charged to consumers ({clause}).",
            day=settlement.since,
            clause=settlement.clause,
        )
    )
