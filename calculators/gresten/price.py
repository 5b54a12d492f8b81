"""``/price gresten``: the price plan and the extras."""

from math import ceil
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer
from calculators.arguments import Arg, Inputs
from calculators.calculation import Context, calculation
from calculators.gresten.edition import GRESTEN, edition
from calculators.gresten.money_due import withdrawn
from calculators.money import ZERO, percent_of
from calculators.text import _, neutral


class PriceInputs(Inputs):
    units: v.Units
    starter_packs: Annotated[
        v.Count, Arg(_("Extra starter packs"), "starterpakete", "starterpaket", "packs")
    ] = 0
    trips: Annotated[v.Count, Arg(_("Extra trips"), "anfahrten", "anfahrt")] = 0
    minutes: Annotated[v.Count, Arg(_("Minutes of labour"), "minuten", "regie", "min")] = 0
    accepted: v.Accepted | None = None


@calculation(
    "price",
    "gresten",
    title=_("Gresten: connection price and extras"),
    example="units=6 trips=1",
    families=GRESTEN,
    main=True,
)
def price(inputs: PriceInputs, context: Context) -> Answer:
    terms = edition(context, inputs.accepted)
    tier, rates, vat_rate = terms.plan.tier(inputs.units), terms.extras, context.law.vat
    items = [
        (_("Extra starter packs"), inputs.starter_packs, rates.starter_pack),
        (_("Extra trips"), inputs.trips, rates.trip),
        (
            _("Labour, per started {minutes} minutes", minutes=rates.labour_minutes),
            ceil(inputs.minutes / rates.labour_minutes),
            rates.labour,
        ),
    ]
    extras = sum((count * rate for _label, count, rate in items), ZERO)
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
    for label, count, rate in items:
        if count:
            line = neutral(
                "{label}: {count} × {rate:eur} = {sum:eur}",
                label=label,
                count=count,
                rate=rate,
                sum=count * rate,
            )
            answer.step(line, rates.clause)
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
    if context.contract and withdrawn(context.contract, terms):
        answer.note(_("Nothing is owed: the order was withdrawn"))
    return answer
