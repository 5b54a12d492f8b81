"""Answer ``/price gresten`` from the price plan and the rates for extras."""

from decimal import Decimal
from math import ceil
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer, Bookable, Step
from calculators.arguments import Arg, Inputs
from calculators.base.money import ZERO, percent_of
from calculators.calculation import EACH_FAMILY, Context, calculation
from calculators.families.gresten.edition import edition, house_connections
from calculators.families.gresten.facts import Accepted, SiteContract, Units
from calculators.families.gresten.money_due import NOTHING_OWED, withdrawn_on
from calculators.families.gresten.terms import GrestenTerms
from calculators.text import _, join, neutral


class PriceInputs(Inputs):
    family: v.FamilyName
    units: Units
    starter_packs: Annotated[
        v.Count, Arg(_("Extra starter packs"), "starterpakete", "starterpaket", "packs")
    ] = 0
    trips: Annotated[v.Count, Arg(_("Extra trips"), "anfahrten", "anfahrt")] = 0
    minutes: Annotated[v.Count, Arg(_("Minutes of labour"), "minuten", "regie", "min")] = 0
    accepted: Accepted | None = None


@calculation(
    "price",
    EACH_FAMILY,
    title=_("connection price and extras"),
    example="units={units}",
    families=house_connections,
    main=True,
)
def price(inputs: PriceInputs, context: Context) -> Answer:
    terms = edition(context, inputs.family, inputs.accepted)
    tier = terms.plan.tier(inputs.units)
    vat_rate = context.law.vat
    items = _extras(inputs, terms)
    extras = sum((amount for _line, amount in items), ZERO)
    net = tier.promo + extras
    vat = percent_of(net, vat_rate.percent)
    answer = Answer(
        _("Connection price: {net:eur} net ({gross:eur} gross)", net=net, gross=net + vat),
        {
            "required_isps": tier.isps,
            "promo": tier.promo,
            "substitute": tier.substitute,
            "regular": tier.regular,
            "extras": extras,
            "net": net,
            "vat": vat,
            "gross": net + vat,
        },
        sources=terms.documents,
    )
    answer.step(
        _(
            "Promotional price {promo:eur} net, with at least {isps} ISP contracts",
            promo=tier.promo,
            isps=tier.isps,
        ),
        terms.plan.clause,
    )
    answer.steps += [step for step, _amount in items]
    answer.step(
        _("{rate} % VAT on {net:eur}: {vat:eur}", rate=vat_rate.percent, net=net, vat=vat),
        vat_rate.clause,
    )
    answer.step(
        _(
            "Up to {substitute:eur} net if ISP contracts are missing; {regular:eur} net if the "
            "site or its wiring is late",
            substitute=tier.substitute,
            regular=tier.regular,
        ),
        terms.plan.clause,
    )
    contract = context.contract_as(SiteContract)
    if contract and withdrawn_on(contract, terms):
        answer.steps.insert(0, Step(answer.headline))
        answer.headline = NOTHING_OWED
    else:  # The promotional price is a charge already.
        answer.bookable = Bookable(extras, join((step.text for step, _amount in items), "; "))
    return answer


def _extras(inputs: PriceInputs, terms: GrestenTerms) -> list[tuple[Step, Decimal]]:
    if not (inputs.starter_packs or inputs.trips or inputs.minutes):
        return []
    rates = terms.stated(terms.extras)
    found = []
    for label, count, rate in (
        (_("Extra starter packs"), inputs.starter_packs, rates.starter_pack),
        (_("Extra trips"), inputs.trips, rates.trip),
        (
            _("Labour, per started {minutes} minutes", minutes=rates.labour_minutes),
            ceil(inputs.minutes / rates.labour_minutes),
            rates.labour,
        ),
    ):
        if count:
            line = neutral(
                "{label}: {count} × {rate:eur} = {sum:eur}",
                label=label,
                count=count,
                rate=rate,
                sum=count * rate,
            )
            found.append((Step(line, rates.clause), count * rate))
    return found
