"""``/surcharge gresten``: what is billed on top of the promotional price."""

from decimal import Decimal
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer, Chart, FollowUp, Refusal, Table
from calculators.arguments import Arg, Inputs, one_of
from calculators.calculation import Context, calculation
from calculators.gresten.edition import GRESTEN, edition
from calculators.gresten.obligation import standing
from calculators.gresten.site_report import describe_units, warn_of_delays
from calculators.gresten.terms import GrestenTerms, Tier
from calculators.money import raised_by
from calculators.text import Text, _, eur, neutral


class SurchargeInputs(Inputs):
    units: v.Units
    kept: Annotated[
        v.Count | None,
        Arg(
            _("ISP contracts kept"),
            "isp",
            "isps",
            "verträge",
            "isp-verträge",
            "gehalten",
            "erfüllt",
            replaces=("missed",),
        ),
    ] = None
    missed: v.Missed | None = None
    accepted: v.Accepted | None = None


class ScaleInputs(Inputs):
    units: v.Units
    accepted: v.Accepted | None = None


@calculation(
    "surcharge",
    "gresten",
    title=_("Gresten: surcharge for missing ISP contracts"),
    example="units=6 kept=2",
    families=GRESTEN,
    main=True,
)
def surcharge(inputs: SurchargeInputs, context: Context) -> Answer:
    terms = edition(context, inputs.accepted)
    tier = terms.plan.tier(inputs.units)
    if inputs.kept is not None and inputs.kept > inputs.units:
        reason = _(
            "`kept` is {kept}, but the site has only {units} units.",
            kept=inputs.kept,
            units=inputs.units,
        )
        raise Refusal(reason, "kept")
    site = standing(context.contract, context, inputs.units) if context.contract else None
    counted = site if inputs.kept is None else None
    kept = counted.kept if counted else inputs.kept

    if inputs.missed:
        answer = _regular_price(tier, terms, context)
    elif kept is None:
        raise one_of("kept", "missed")
    else:
        answer = _missing_isps(tier, kept, terms, context)
        if counted:
            describe_units(answer, counted, terms, context.today)
            answer.chart = _chart(tier)
        else:
            answer.follow_ups.append(
                FollowUp(_("Every count"), f"/surcharge scale units={inputs.units}")
            )
        if kept < tier.isps and (site is None or site.open_on(context.today)):
            answer.note(_saving(tier, kept, site and site.due))
        if context.contract:
            warn_of_delays(answer, context.contract, tier, terms, context.today)
    if kept is not None:
        answer.values["kept"] = kept
    return answer


@calculation(
    "surcharge",
    "scale",
    "staffel",
    "tabelle",
    "table",
    title=_("Gresten: the surcharge at every count"),
    example="units=12",
    families=GRESTEN,
)
def scale(inputs: ScaleInputs, context: Context) -> Answer:
    terms = edition(context, inputs.accepted)
    tier = terms.plan.tier(inputs.units)
    counts = range(tier.isps + 1)
    answer = Answer(
        _(
            "Surcharge: up to {most:eur} net; none from {isps} ISP contracts",
            most=tier.surcharge(0),
            isps=tier.isps,
        ),
        {"required_isps": tier.isps}
        | {f"surcharge_{kept}": tier.surcharge(kept) for kept in counts},
        table=Table(
            [_("ISP contracts"), _("Surcharge, net"), _("Total, net")],
            [
                (kept, eur(tier.surcharge(kept)), eur(tier.promo + tier.surcharge(kept)))
                for kept in counts
            ],
        ),
        chart=_chart(tier),
        sources=terms.documents,
    )
    answer.step(_formula(tier, _("missing")), terms.plan.clause)
    return answer


def _result(amount: Decimal, tier: Tier, terms: GrestenTerms, context: Context) -> Answer:
    gross = raised_by(amount, context.law.vat.percent)
    headline = _("Surcharge: {net:eur} net ({gross:eur} gross)", net=amount, gross=gross)
    return Answer(
        headline, {"surcharge": amount, "total": tier.promo + amount}, sources=terms.documents
    )


def _missing_isps(tier: Tier, kept: int, terms: GrestenTerms, context: Context) -> Answer:
    amount = tier.surcharge(kept)
    answer = _result(amount, tier, terms, context)
    count = _("{kept} of {required} ISP contracts", kept=kept, required=tier.isps)
    reckoning = _formula(tier, tier.isps - kept) if amount else _("the obligation is met")
    answer.step(
        neutral("{count}: {reckoning}", count=count, reckoning=reckoning), terms.plan.clause
    )
    answer.step(_("Price in total: {total:eur} net", total=tier.promo + amount))
    return answer


def _regular_price(tier: Tier, terms: GrestenTerms, context: Context) -> Answer:
    answer = _result(tier.regular_surcharge, tier, terms, context)
    answer.step(
        _(
            "The regular price is due: {regular:eur} − {promo:eur} net. No ISP surcharge comes on "
            "top.",
            regular=tier.regular,
            promo=tier.promo,
        ),
        terms.regular_price.clause,
    )
    return answer


def _formula(tier: Tier, missing: object) -> Text:
    return neutral(
        "({substitute:eur} − {promo:eur}) × {missing} ÷ {required}",
        substitute=tier.substitute,
        promo=tier.promo,
        missing=missing,
        required=tier.isps,
    )


def _saving(tier: Tier, kept: int, due: object) -> Text:
    saving = tier.surcharge(kept) - tier.surcharge(kept + 1)
    if due:
        return _(
            "One more ISP contract, signed by {day}, saves {saving:eur} net.",
            day=due,
            saving=saving,
        )
    return _("One more ISP contract before the deadline saves {saving:eur} net.", saving=saving)


def _chart(tier: Tier) -> Chart:
    bars = [(kept, tier.surcharge(kept)) for kept in range(tier.isps + 1)]
    return Chart(_("Surcharge by number of ISP contracts"), _("€ net"), bars)
