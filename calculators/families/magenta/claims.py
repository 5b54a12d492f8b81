"""Work out refunds, liability, securities and estimated invoices (clauses 18, 19, 27 and 40)."""

from datetime import date
from fractions import Fraction
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer, Bookable, Refusal
from calculators.arguments import Arg, Inputs, in_order, missing, not_too_long, one_of
from calculators.base.money import ZERO, cents, scaled, share
from calculators.base.periods import DAY, months_covered
from calculators.calculation import Context, calculation
from calculators.contracts.charges import Prices
from calculators.families.magenta.edition import edition, general_terms, with_general_terms
from calculators.families.magenta.fee import monthly_fee, stored_fees
from calculators.fees.answers import no_fee
from calculators.fees.fee import Fee
from calculators.text import _, neutral


class OutageInputs(Inputs):
    fee: v.Fee | None = None
    tariff: v.Tariff | None = None
    from_: Annotated[v.Day, Arg(_("First full day without service"), "von", "ab")]
    to: Annotated[v.Day, Arg(_("Last full day without service"), "bis")]
    family: v.FamilyName | None = None


class LiabilityInputs(Inputs):
    damage: Annotated[v.Amount, Arg(_("Damage"), "betrag", "amount")]
    overall: Annotated[
        v.Amount | None,
        Arg(
            _("All claims together"),
            "gesamt",
            "total",
            hint=_("From the same event, each after its own cap."),
        ),
    ] = None
    consumer: v.Consumer = True
    family: v.FamilyName | None = None


class SecurityInputs(Inputs):
    due: Annotated[v.Day | None, Arg(_("Unpaid since"), "fällig")] = None
    running: Annotated[v.Amount | None, Arg(_("Charges running up"), "laufend")] = None
    average: Annotated[
        v.Amount | None, Arg(_("Average monthly charges"), "durchschnitt", "schnitt")
    ] = None
    family: v.FamilyName | None = None


class AverageInputs(Inputs):
    first: Annotated[v.Amount, Arg(_("First month"), "erste")]
    second: Annotated[v.Amount, Arg(_("Second month"), "zweite")]
    third: Annotated[v.Amount, Arg(_("Third month"), "dritte")]
    family: v.FamilyName | None = None


@calculation(
    "surcharge",
    "outage",
    "ausfall",
    "störung",
    "refund",
    "gutschrift",
    title=_("Magenta: refund for an outage"),
    example="fee=42 from=2026-11-03 to=2026-11-07",
    families=with_general_terms,
    more_facts=lambda _contract, _context, _typed: {"fee": None, "tariff": None},
)
def outage(inputs: OutageInputs, context: Context) -> Answer:
    in_order(("from_", inputs.from_), ("to", inputs.to))
    not_too_long(inputs.from_, inputs.to, "to")
    general, sources = general_terms(context, inputs.family)
    stretches, assumed = _fees_during(inputs, context)
    days = (stretches[-1][1] - inputs.from_).days + 1
    pro_rata = cents(sum(Fraction(fee.amount) * months_covered(a, b) for a, b, fee in stretches))
    refund = pro_rata if days > 1 else ZERO
    headline = _("Refund: {amount:eur} incl. VAT", amount=refund)
    answer = Answer(headline, {"days": days, "refund": refund}, sources=sources, assumed=assumed)
    text = _(
        "Refund for the outage from {first} to {last}", first=inputs.from_, last=stretches[-1][1]
    )
    answer.bookable = Bookable(-refund, text, all(fee.sure for _first, _last, fee in stretches))
    if days > 1:
        for first, last, fee in stretches:
            step = _(
                "{days} days of the basic fee of {fee:eur}, each month by its calendar days",
                days=(last - first).days + 1,
                fee=fee.amount,
            )
            answer.step(step, general.outage.clause)
    else:
        answer.step(
            _("Only an outage of more than one full calendar day is refunded"),
            general.outage.clause,
        )
        answer.note(
            _(
                "If it ran into the day before or after, {amount:eur} is due for the full day.",
                amount=pro_rata,
            )
        )
    stretches[0][2].remark_in(answer)
    if (last := stretches[-1][1]) < inputs.to:
        answer.note(_("The days after the contract's last, {day}, are not counted.", day=last))
    answer.note(*edition(context, inputs.family).borrowing)
    return answer


def _fees_during(
    inputs: OutageInputs, context: Context
) -> tuple[list[tuple[date, date, Fee]], dict[str, object]]:
    """Return the outage's stretches of days with one fee each, and the arguments assumed."""
    if fees := stored_fees(context, inputs.fee, inputs.tariff):
        if stretches := list(fees.between(inputs.from_, inputs.to)):
            return stretches, {}
        raise Refusal(neutral("{why}.", why=no_fee(fees, inputs.from_)), "from_")
    typed = monthly_fee(context, inputs.fee, inputs.tariff, inputs.family)
    fee = Fee(inputs.from_, typed.amount, Prices.GROSS.in_words)
    return [(inputs.from_, inputs.to, fee)], typed.assumed


@calculation(
    "surcharge",
    "liability",
    "haftung",
    "schaden",
    "schadenersatz",
    title=_("Magenta: liability caps"),
    example="damage=5000 overall=50000 consumer=no",
    families=with_general_terms,
)
def liability(inputs: LiabilityInputs, context: Context) -> Answer:
    general, sources = general_terms(context, inputs.family)
    rule = general.liability
    capped = inputs.damage if inputs.consumer else min(inputs.damage, rule.each)
    if inputs.overall is not None and inputs.overall < capped:
        raise Refusal(_("`overall` is less than this claim, which is part of it."), "overall")
    cut = not inputs.consumer and inputs.overall and inputs.overall > rule.overall
    payable = (
        scaled(capped, Fraction(rule.overall) / Fraction(inputs.overall))
        if cut and inputs.overall
        else capped
    )
    answer = Answer(
        _("Liable for up to {amount:eur} (VAT as entered)", amount=payable),
        {"payable": payable},
        sources=sources,
    )
    if inputs.consumer:
        answer.step(
            _("Towards consumers the law applies, without a cap. For a firm, add `consumer=no`"),
            rule.clause,
        )
        return answer
    answer.step(
        _(
            "At most {each:eur} for one injured party and {overall:eur} for all",
            each=rule.each,
            overall=rule.overall,
        ),
        rule.clause,
    )
    if cut:
        answer.step(
            neutral(
                "{capped:eur} × {cap:eur} ÷ {claims:eur}",
                capped=capped,
                cap=rule.overall,
                claims=inputs.overall,
            ),
            rule.clause,
        )
    answer.note(_("It takes intent or gross negligence. Personal injury has no cap."))
    return answer


@calculation(
    "surcharge",
    "security",
    "sicherheit",
    "sicherheitsleistung",
    "kaution",
    "vorauszahlung",
    title=_("Magenta: grounds for asking a security"),
    example="running=130 average=60",
    families=with_general_terms,
)
def security(inputs: SecurityInputs, context: Context) -> Answer:
    if inputs.due is None and inputs.running is None and inputs.average is None:
        raise one_of("due", "running")
    general, sources = general_terms(context, inputs.family)
    rule = general.security
    grounds = []
    answer = Answer(_("These facts give no ground for a security"), sources=sources)
    if inputs.due:
        first_day = rule.after(inputs.due) + DAY
        grounds.append(context.today >= first_day)
        answer.values["security_from"] = first_day
        answer.step(
            _("More than {span} in arrears from {day}", span=rule.text, day=first_day), rule.clause
        )
    if inputs.running is not None or inputs.average is not None:
        if inputs.running is None or inputs.average is None:
            raise missing("running" if inputs.running is None else "average")
        limit = inputs.average * rule.factor
        grounds.append(inputs.running > limit)
        answer.values["limit"] = limit
        answer.step(
            _(
                "Running charges must exceed {factor} × {average:eur} = {limit:eur}",
                factor=rule.factor,
                average=inputs.average,
                limit=limit,
            ),
            rule.clause,
        )
    answer.values["allowed"] = any(grounds)
    if any(grounds):
        answer.headline = _("A reasonable security or advance payment may be asked")
    else:
        answer.note(_("Well-founded doubt about the customer's credit is a ground of its own."))
    return answer


@calculation(
    "surcharge",
    "average",
    "durchschnitt",
    "pauschale",
    "pauschalbetrag",
    title=_("Magenta: flat amount for a faulty invoice"),
    example="first=52.10 second=49.90 third=61",
    families=with_general_terms,
)
def average(inputs: AverageInputs, context: Context) -> Answer:
    general, sources = general_terms(context, inputs.family)
    amount = share(inputs.first + inputs.second + inputs.third, 1, 3)
    answer = Answer(
        _("Flat amount: {amount:eur} incl. VAT", amount=amount), {"amount": amount}, sources=sources
    )
    answer.step(
        _("The average of the last three invoices, where the right amount can no longer be found"),
        general.average.clause,
    )
    answer.note(_("The provider must make it credible that at least this much was used."))
    return answer
