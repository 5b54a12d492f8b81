"""Answer ``/surcharge gresten``, which says what is billed on top of the promotional price."""

from datetime import date
from decimal import Decimal
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer, Chart, NextStep, Refusal, Table
from calculators.arguments import Arg, Inputs, one_of
from calculators.base.money import ZERO, raised_by
from calculators.calculation import EACH_FAMILY, Context, calculation
from calculators.contracts.charges import Prices
from calculators.contracts.claims import Account
from calculators.contracts.notice import ending
from calculators.families.gresten.edition import DEFAULT_FAMILY, edition, house_connections
from calculators.families.gresten.facts import Accepted, Missed, SiteContract, Units
from calculators.families.gresten.money_due import (
    NOTHING_OWED,
    claims,
    formula,
    regular_price,
    withdrawn_on,
)
from calculators.families.gresten.obligation import standing
from calculators.families.gresten.service_overlaps import doubtful_overlaps
from calculators.families.gresten.site_report import describe_units, warn_of_delays
from calculators.families.gresten.terms import GrestenTerms, Tier
from calculators.text import Text, _, eur, neutral


class SurchargeInputs(Inputs):
    family: v.FamilyName
    units: Units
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
    missed: Missed | None = None
    accepted: Accepted | None = None
    missing: Annotated[
        v.Count | None,
        Arg(_("ISP contracts missing"), "fehlend", replaces=("missed",), named_only=True),
    ] = None
    more: Annotated[v.Count, Arg(_("If so many more sign"), "mehr", named_only=True)] = 0
    fewer: Annotated[v.Count, Arg(_("If so many leave"), "weniger", named_only=True)] = 0


class ScaleInputs(Inputs):
    units: Units
    accepted: Accepted | None = None
    family: v.FamilyName | None = None


@calculation(
    "surcharge",
    EACH_FAMILY,
    title=_("surcharge for missing ISP contracts"),
    example="units={units} kept=2",
    families=house_connections,
    main=True,
)
def surcharge(inputs: SurchargeInputs, context: Context) -> Answer:
    terms = edition(context, inputs.family, inputs.accepted)
    tier = terms.plan.tier(inputs.units)
    contract = context.contract_as(SiteContract)
    if contract and withdrawn_on(contract, terms):
        return _nothing_owed(contract, terms)
    site = standing(contract, context, inputs.units) if contract else None
    kept = _count_kept(inputs, tier, site.kept if site else None)
    is_supposed = inputs.more or inputs.fewer or {inputs.kept, inputs.missing} != {None}
    counted = None if is_supposed else site

    if inputs.missed:
        answer = _surcharge_answer(tier.regular_surcharge, tier, terms, context)
        answer.step(regular_price(tier), terms.regular_price.clause)
    elif kept is None:
        raise one_of("kept", "missed")
    else:
        answer = _missing_isps(tier, kept, terms, context)
        if counted:
            describe_units(answer, counted, terms, context.today)
            answer.chart = _chart(tier)
        else:
            other = {} if inputs.family == DEFAULT_FAMILY else {"family": inputs.family}
            words = {"units": str(inputs.units), **other}
            answer.next_steps.append(NextStep(_("Every count"), "scale", words, "surcharge"))
        ended = contract and contract.ended
        if kept < tier.isps and not ended and (site is None or site.open_on(context.today)):
            answer.note(_describe_saving(tier, kept, site.due if site else None))
        if contract:
            warn_of_delays(answer, contract, tier, terms, context.today)
    if kept is not None:
        answer.values |= {"kept": kept, "required_isps": tier.isps}
    if contract:
        _remark_on_money_due(answer, contract, context)
    return answer


@calculation(
    "surcharge",
    "scale",
    "staffel",
    "tabelle",
    "table",
    title=_("House connection: the surcharge at every count"),
    example="units=12",
    families=house_connections,
)
def scale(inputs: ScaleInputs, context: Context) -> Answer:
    terms = edition(context, inputs.family, inputs.accepted)
    tier = terms.plan.tier(inputs.units)
    amounts = _scale(tier)
    answer = Answer(
        _(
            "Surcharge: up to {most:eur} net; none from {isps} ISP contracts",
            most=tier.surcharge(0),
            isps=tier.isps,
        ),
        {"required_isps": tier.isps} | {f"surcharge_{kept}": amount for kept, amount in amounts},
        table=Table(
            [_("ISP contracts"), _("Surcharge, net"), _("Total, net")],
            [(kept, eur(amount), eur(tier.promo + amount)) for kept, amount in amounts],
        ),
        chart=_chart(tier),
        sources=terms.documents,
    )
    answer.step(formula(tier, _("missing")), terms.plan.clause)
    return answer


def _count_kept(inputs: SurchargeInputs, tier: Tier, counted: int | None) -> int | None:
    """Return how many ISP contracts are kept: as typed, as ``missing`` implies, or as counted.

    ``more`` is added to that number, and ``fewer`` is taken off.
    """
    kept = inputs.kept
    if inputs.missing is not None:
        if inputs.missing > tier.isps or kept not in (None, tier.isps - inputs.missing):
            reason = _(
                "`missing` is {missing}, which does not fit: the site needs {required} in all.",
                missing=inputs.missing,
                required=tier.isps,
            )
            raise Refusal(reason, "missing")
        kept = tier.isps - inputs.missing
    if (kept := counted if kept is None else kept) is None:
        return None
    kept += inputs.more - inputs.fewer
    if kept < 0:
        raise Refusal(_("More ISP contracts would leave than there are."), "fewer")
    if kept > inputs.units and kept != counted:
        reason = _(
            "`kept` is {kept}, but the site has only {units} units.", kept=kept, units=inputs.units
        )
        raise Refusal(reason, "kept")
    return kept


def _surcharge_answer(amount: Decimal, tier: Tier, terms: GrestenTerms, context: Context) -> Answer:
    gross = raised_by(amount, context.law.vat.percent)
    headline = _("Surcharge: {net:eur} net ({gross:eur} gross)", net=amount, gross=gross)
    return Answer(
        headline, {"surcharge": amount, "total": tier.promo + amount}, sources=terms.documents
    )


def _missing_isps(tier: Tier, kept: int, terms: GrestenTerms, context: Context) -> Answer:
    amount = tier.surcharge(kept)
    answer = _surcharge_answer(amount, tier, terms, context)
    count = _("{kept} of {required} ISP contracts", kept=kept, required=tier.isps)
    reckoning = formula(tier, tier.isps - kept) if amount else _("the obligation is met")
    answer.step(
        neutral("{count}: {reckoning}", count=count, reckoning=reckoning), terms.plan.clause
    )
    answer.step(_("Price in total: {total:eur} net", total=tier.promo + amount))
    return answer


def _nothing_owed(contract: SiteContract, terms: GrestenTerms) -> Answer:
    answer = Answer(
        NOTHING_OWED,
        {"surcharge": ZERO, "total": ZERO, "kept": 0},
        sources=terms.documents,
    )
    answer.step(
        _(
            "A consumer's order ended on {day}, within the period for withdrawal",
            day=contract.ended,
        ),
        terms.regular_price.clause,
    )
    return answer


def _remark_on_money_due(answer: Answer, contract: SiteContract, context: Context) -> None:
    account = Account.of(contract, context, claims(contract, context), Prices.NET)
    if account.claims:
        answer.note(
            _(
                "{fallen:eur} net has fallen due, of which {due:eur} is still to be invoiced.",
                fallen=account.fallen_due,
                due=account.due,
            )
        )
        answer.next_steps += account.ways_to_settle
    answer.note(*(pair.remark for pair in doubtful_overlaps(contract.services)))
    if contract.ended:
        answer.note(
            _(
                "{ending}. No surcharge falls due after that.",
                ending=ending(contract.ended, context.today),
            )
        )


def _describe_saving(tier: Tier, kept: int, due: date | None) -> Text:
    saving = tier.surcharge(kept) - tier.surcharge(kept + 1)
    if due:
        return _(
            "One more ISP contract, signed by {day}, saves {saving:eur} net.",
            day=due,
            saving=saving,
        )
    return _("One more ISP contract before the deadline saves {saving:eur} net.", saving=saving)


def _scale(tier: Tier) -> list[tuple[int, Decimal]]:
    """Pair each possible count of ISP contracts with its surcharge."""
    return [(kept, tier.surcharge(kept)) for kept in range(tier.isps + 1)]


def _chart(tier: Tier) -> Chart:
    return Chart(_("Surcharge by number of ISP contracts"), _("€ net"), _scale(tier))
