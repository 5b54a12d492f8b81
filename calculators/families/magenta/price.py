"""Answer ``/price ftth``, ``/price cable`` and ``/price compare``: tariffs by total cost."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from calculators import vocabulary as v
from calculators.answer import Answer, Step, Table
from calculators.arguments import Arg, Inputs
from calculators.calculation import EACH_FAMILY, Context, calculation
from calculators.contracts.contract import Contract
from calculators.families.magenta.cost import Cost, items_for, setup_items
from calculators.families.magenta.edition import (
    Found,
    edition,
    every_family,
    find_tariff,
    subscriptions,
)
from calculators.families.magenta.events import TariffChanged
from calculators.families.magenta.facts import Install, Installation, Promo
from calculators.families.magenta.stored_fees import SubscriptionFees
from calculators.families.magenta.term import has_promo, is_consumer
from calculators.families.magenta.terms import SubscriptionTerms
from calculators.fees.answers import lead_with_fee
from calculators.text import _, eur, neutral

NO_TARIFF = ""
Over = Annotated[
    v.MonthCount,
    Field(ge=1),
    Arg(_("Over months"), "über", "monate", "months", "zeitraum", "laufzeit"),
]


class OfferInputs(Inputs):
    family: v.FamilyName
    tariff: v.Tariff
    over: Over = 24
    promo: Promo = True
    free_install: Annotated[v.Flag, Arg(_("Free installation"))] = True
    free_activation: Annotated[v.Flag, Arg(_("Free activation"))] = True
    start: v.Start | None = None
    on: v.On | None = None

    def cost_of(self, found: Found) -> Cost:
        items = setup_items(
            found.terms.setup,
            activation=not self.free_activation,
            installation=not self.free_install,
        )
        return Cost(found, self.over, self.promo, items)


class ListInputs(Inputs):
    family: v.FamilyName
    tariff: v.Tariff
    over: Over = 24
    install: Install = Installation.NONE
    start: v.Start | None = None
    on: v.On | None = None

    def cost_of(self, found: Found) -> Cost:
        return Cost(found, self.over, False, items_for(found.terms.setup, self.install))


class CompareInputs(Inputs):
    over: Over = 24
    family: v.FamilyName | None = None
    install: Install = Installation.NONE


def _stored_facts(
    contract: Contract, context: Context, typed: Mapping[str, Any]
) -> dict[str, object]:
    """Return the tariff of the day asked for, with its start and whether it had free months.

    A contract without a tariff is answered with its fee alone.
    """
    then = contract.on(typed.get("on") or context.today)
    first = contract.first
    changes = then.events_of(TariffChanged)
    return {
        "tariff": then.tariff or NO_TARIFF,
        "start": changes[-1].on if changes else first.start,
        "promo": then.start == first.start and has_promo(contract, context),
    }


def _answer_price(inputs: OfferInputs | ListInputs, context: Context) -> Answer:
    contract = context.contract
    if contract and inputs.tariff == NO_TARIFF:
        terms = edition(context, inputs.family)
        answer = Answer(neutral(""), sources=terms.documents)
        answer.assumed = dict.fromkeys(type(inputs).model_fields)
    else:
        found = find_tariff(context, inputs.tariff, inputs.family, inputs.start or inputs.on)
        answer = inputs.cost_of(found).answer()
        if found.terms.service_fee:
            consumer = not contract or is_consumer(contract)
            answer.note(*context.law.on_service_fee(found.family, consumer=consumer))
    if contract is None:
        return answer
    answer.headline = listed = _("At the list price: {cost}", cost=answer.headline)
    lead_with_fee(answer, SubscriptionFees(contract, context), inputs.on)
    if inputs.tariff not in (NO_TARIFF, contract.on(inputs.on or context.today).tariff):
        # Another tariff is asked about, so the fee that is paid now is only for comparison.
        others = [step for step in answer.steps if step.text is not listed]
        answer.steps = [Step(answer.headline), *others]
        answer.headline = listed
    return answer


@calculation(
    "price",
    EACH_FAMILY,
    title=_("total cost of a tariff"),
    example='tariff="{tariff}"',
    families=subscriptions(lambda terms: terms.offer),
    main=True,
    more_facts=_stored_facts,
)
def price_with_offers(inputs: OfferInputs, context: Context) -> Answer:
    return _answer_price(inputs, context)


@calculation(
    "price",
    EACH_FAMILY,
    title=_("total cost of a tariff"),
    example='tariff="{tariff}"',
    families=subscriptions(lambda terms: not terms.offer),
    main=True,
    more_facts=_stored_facts,
)
def price(inputs: ListInputs, context: Context) -> Answer:
    return _answer_price(inputs, context)


@calculation(
    "price",
    "compare",
    "vergleich",
    "tarife",
    "tariffs",
    title=_("Tariffs side by side"),
    example="over=24 family=ftth",
    families=every_family,
)
def compare(inputs: CompareInputs, context: Context) -> Answer:
    families = [inputs.family] if inputs.family else list(context.terms.of(SubscriptionTerms))
    on_offer = {family: edition(context, family, context.today) for family in families}
    costs = [
        Cost(
            Found(name, tariff, family, terms),
            inputs.over,
            True,
            [] if terms.offer else items_for(terms.setup, inputs.install),
        )
        for family, terms in on_offer.items()
        for name, tariff in terms.tariffs.items()
    ]
    costs.sort(key=lambda cost: cost.total)
    best = costs[0]
    answer = Answer(
        _(
            "Cheapest over {months} months: {tariff}, {total:eur} incl. VAT",
            months=inputs.over,
            tariff=best.found.name,
            total=best.total,
        ),
        {"cheapest": best.found.name, "total": best.total},
        table=Table(
            [_("Tariff"), _("Contract type"), _("Monthly fee"), _("Total"), _("Per month")],
            [
                (
                    cost.found.name,
                    cost.found.terms.title,
                    eur(cost.found.tariff.fee),
                    eur(cost.total),
                    eur(cost.effective_monthly),
                )
                for cost in costs
            ],
        ),
        sources=list(
            dict.fromkeys(title for terms in on_offer.values() for title in terms.documents)
        ),
    )
    for terms in on_offer.values():
        answer.step(
            _("{family}: list prices with service fee, before indexation", family=terms.title),
            terms.list_prices.clause,
        )
        if terms.offer:
            answer.note(
                _(
                    "{family} is shown with all its offers, which bind for {months} months.",
                    family=terms.title,
                    months=terms.offer.term_months,
                )
            )
    law = (context.law.on_service_fee(family, consumer=True) for family in on_offer)
    answer.note(*next(filter(None, law), ()))
    return answer
