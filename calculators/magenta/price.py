"""``/price ftth``, ``/price cable`` and ``/price compare``: tariffs by their total cost."""

from typing import Annotated

from pydantic import Field

from calculators import vocabulary as v
from calculators.answer import Answer, Table
from calculators.arguments import Arg, Inputs
from calculators.calculation import EACH_FAMILY, Context, calculation
from calculators.contract import Contract
from calculators.magenta.cost import Cost, items_for, setup_items
from calculators.magenta.edition import Found, edition, every_family, find_tariff, subscriptions
from calculators.magenta.term import agreed_months
from calculators.magenta.terms import SubscriptionTerms
from calculators.text import _, eur

Over = Annotated[
    v.MonthCount,
    Field(ge=1),
    Arg(_("Over months"), "über", "monate", "months", "zeitraum", "laufzeit"),
]
Promo = Annotated[v.Flag, Arg(_("Free months"), "aktion", "gratismonate")]


class OfferInputs(Inputs):
    family: v.FamilyName
    tariff: v.Tariff
    over: Over = 24
    promo: Promo = True
    free_install: Annotated[v.Flag, Arg(_("Free installation"))] = True
    free_activation: Annotated[v.Flag, Arg(_("Free activation"))] = True
    start: v.Start | None = None


class ListInputs(Inputs):
    family: v.FamilyName
    tariff: v.Tariff
    over: Over = 24
    install: v.Install = v.Installation.NONE
    start: v.Start | None = None


class CompareInputs(Inputs):
    over: Over = 24
    family: v.FamilyName | None = None
    install: v.Install = v.Installation.NONE


def has_promo(contract: Contract, context: Context) -> bool:
    """The free months come with the offer's minimum term."""
    terms = edition(context, contract.family, contract.start)
    return bool(terms.offer and agreed_months(contract.months, terms) >= terms.offer.term_months)


def stored_promo(contract: Contract, context: Context) -> dict[str, object]:
    return {"promo": has_promo(contract, context)}


@calculation(
    "price",
    EACH_FAMILY,
    title=_("total cost of a tariff"),
    example='tariff="{tariff}"',
    families=subscriptions(lambda terms: terms.offer),
    main=True,
    more_facts=stored_promo,
)
def price_with_offers(inputs: OfferInputs, context: Context) -> Answer:
    found = find_tariff(context, inputs.tariff, inputs.family, inputs.start)
    items = setup_items(
        found.terms.setup,
        activation=not inputs.free_activation,
        installation=not inputs.free_install,
    )
    return Cost(found, inputs.over, inputs.promo, items).answer()


@calculation(
    "price",
    EACH_FAMILY,
    title=_("total cost of a tariff"),
    example='tariff="{tariff}"',
    families=subscriptions(lambda terms: not terms.offer),
    main=True,
)
def price(inputs: ListInputs, context: Context) -> Answer:
    found = find_tariff(context, inputs.tariff, inputs.family, inputs.start)
    return Cost(found, inputs.over, False, items_for(found.terms.setup, inputs.install)).answer()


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
                    c.found.name,
                    c.found.terms.title,
                    eur(c.found.tariff.fee),
                    eur(c.total),
                    eur(c.effective_monthly),
                )
                for c in costs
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
    return answer
