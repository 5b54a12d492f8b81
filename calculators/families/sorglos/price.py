"""Answer ``/price sorglos`` and ``/price options``: what the freeze costs and saves."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Self

from calculators import vocabulary as v
from calculators.answer import Answer, Refusal, Table
from calculators.arguments import Arg, Inputs, missing
from calculators.base.money import ZERO
from calculators.base.periods import Period, term_end
from calculators.calculation import Context, calculation
from calculators.families.sorglos.booking import Booking, check_option, edition, effective_date
from calculators.families.sorglos.facts import Activated, SorglosContract
from calculators.families.sorglos.indexation import Yearly
from calculators.families.sorglos.stored_fees import SorglosFees
from calculators.families.sorglos.terms import SORGLOS, SorglosTerms
from calculators.fees.answers import lead_with_fee
from calculators.index.method import Indexed
from calculators.index.remarks import how_to_project, unavailable
from calculators.index.resumed import FeeQuestion
from calculators.text import _, eur

_OWN_PRICE = _("The add-on's own price, if it has one, is in the offer and not included.")


class PriceInputs(Inputs):
    fee: v.Fee
    months: v.Months
    activated: Activated | None = None
    inflation: v.Inflation | None = None
    bandwidth: Annotated[v.Count | None, Arg(_("Bandwidth in Mbit/s"), "bandbreite", "mbit")] = None
    firewall: Annotated[v.Count | None, Arg(_("Firewall limit in Mbit/s"), "firewall", "fw")] = None
    on: v.On | None = None


class OptionsInputs(Inputs):
    fee: v.Fee
    inflation: v.Inflation
    activated: Activated | None = None


@dataclass(frozen=True, slots=True)
class FeeProjection:
    """A projection follows a fee over the months from the add-on's effective date."""

    fee: Decimal
    effective: date
    inflation: Decimal | None
    terms: SorglosTerms
    context: Context

    @classmethod
    def of(cls, inputs: PriceInputs | OptionsInputs, context: Context) -> Self:
        activated = inputs.activated or context.today
        terms = edition(context, activated)
        return cls(inputs.fee, effective_date(activated), inputs.inflation, terms, context)

    def clause_after(self, frozen_months: int) -> Yearly:
        """Return clause 7 as it runs after the freeze, or from the effective date without one."""
        index = self.terms.index
        event = term_end(self.effective, frozen_months) if frozen_months else self.effective
        return Yearly(index.series, index.first_adjustment(event), index.base(event), index.clause)

    def total(self, clause: Yearly, months: int) -> tuple[Decimal, Indexed]:
        years = [Period.of(self.effective).shifted(month).year for month in range(months)]
        indexed = clause.follow(
            FeeQuestion(self.fee, years[-1], inflation=self.inflation), self.context.index
        )
        fees = {change.latest.period.year + 1: change.after for change in indexed.changes}
        return sum((fees.get(year, self.fee) for year in years), ZERO), indexed


def _stored_facts(
    contract: SorglosContract, context: Context, typed: Mapping[str, Any]
) -> dict[str, object]:
    """Return the facts of the booking on the day asked for, with the fee that it froze."""
    then = contract.on(typed.get("on") or context.today)
    effective = Booking.of(then, context).effective
    fee = SorglosFees(contract, context).on(min(effective, contract.closed or effective))
    return {"activated": then.activated, "months": then.months, "fee": fee and fee.amount}


@calculation(
    "price",
    "sorglos",
    title=_("Sorglospaket: frozen price, saving and bandwidth"),
    example="fee=1050 months=36 inflation=3",
    families=SORGLOS,
    main=True,
    more_facts=_stored_facts,
)
def price(inputs: PriceInputs, context: Context) -> Answer:
    outlook = FeeProjection.of(inputs, context)
    terms = outlook.terms
    total = inputs.fee * inputs.months
    check_option(terms, inputs.months, outlook.effective)
    answer = Answer(
        _(
            "{fee:eur} a month, frozen; {total:eur} over {months} months (VAT as entered)",
            fee=inputs.fee,
            total=total,
            months=inputs.months,
        ),
        {"monthly": inputs.fee, "total": total, "saving": None},
        sources=terms.documents,
    )
    answer.step(
        _("No indexation during the add-on, and none is caught up afterwards"), terms.freeze.clause
    )
    _add_saving(answer, outlook, inputs.months)
    if inputs.inflation is not None:
        answer.assumed["activated"] = inputs.activated or context.today
    if inputs.bandwidth is not None:
        _add_bandwidth(answer, inputs.bandwidth, inputs.firewall, terms)
    elif inputs.firewall is not None:
        raise missing("bandwidth")
    answer.note(_OWN_PRICE)
    if limit := context.law.term_limit:
        answer.note(limit.warning())
    if contract := context.contract_as(SorglosContract):
        answer.headline = _("As booked: {price}", price=answer.headline)
        return lead_with_fee(answer, SorglosFees(contract, context), inputs.on)
    return answer


@calculation(
    "price",
    "options",
    "optionen",
    "varianten",
    "laufzeiten",
    title=_("Sorglospaket: each term against no add-on"),
    example="fee=1050 inflation=3",
    families=SORGLOS,
)
def options(inputs: OptionsInputs, context: Context) -> Answer:
    outlook = FeeProjection.of(inputs, context)
    terms = outlook.terms
    lengths = sorted(terms.term.options)
    horizon = lengths[-1]
    without, indexed = outlook.total(outlook.clause_after(0), horizon)
    if indexed.missing:
        raise Refusal(unavailable(terms.index.series, indexed.missing), "activated")
    totals = {months: outlook.total(outlook.clause_after(months), horizon)[0] for months in lengths}
    best = min(totals, key=lambda months: totals[months])
    headline = _(
        "Over {horizon} months the {best}-month option saves most: {saving:eur} (VAT as entered)",
        horizon=horizon,
        best=best,
        saving=without - totals[best],
    )
    answer = Answer(
        headline if totals[best] < without else _("At this inflation no option saves anything"),
        {"total_without": without, **{f"total_{m}": total for m, total in totals.items()}},
        table=Table(
            [_("Option"), _("Total"), _("Saving")],
            [
                (_("No add-on"), eur(without), None),
                *(
                    (_("{months} months frozen", months=m), eur(t), eur(without - t))
                    for m, t in totals.items()
                ),
            ],
        ),
        notes=[*indexed.caveats, _OWN_PRICE],
        sources=terms.documents,
        assumed={"activated": inputs.activated or context.today},
    )
    answer.step(
        _("Without the add-on the fee is taken to be indexed each January"), terms.index.clause
    )
    answer.step(
        _("A shorter add-on is taken to end with its term; indexation then resumes"),
        terms.freeze.clause,
    )
    return answer


def _add_saving(answer: Answer, outlook: FeeProjection, months: int) -> None:
    clause = outlook.clause_after(0)
    frozen = outlook.fee * months
    total, indexed = outlook.total(clause, months)
    if indexed.missing:
        answer.note(
            _(
                "The saving depends on index values that are not published yet. {hint}",
                hint=how_to_project(),
            )
        )
        return
    answer.values["saving"] = total - frozen
    answer.step(
        _(
            "Indexed from {day} on, the same months would cost {total:eur}: a saving of "
            "{saving:eur}",
            day=clause.first,
            total=total,
            saving=total - frozen,
        ),
        clause.clause,
    )
    answer.note(*indexed.caveats)
    other, _indexed = outlook.total(clause.over_one_year, months)
    if other != total:
        answer.note(
            _(
                "Other reading: if the first adjustment spans one year only, the saving is "
                "{saving:eur}.",
                saving=other - frozen,
            )
        )


def _add_bandwidth(
    answer: Answer, bandwidth: int, firewall: int | None, terms: SorglosTerms
) -> None:
    offered = bandwidth * terms.bandwidth.factor
    usable = offered if firewall is None else min(offered, firewall)
    answer.values["bandwidth"] = usable
    answer.step(
        _(
            "Bandwidth {usable} Mbit/s: {bandwidth} × {factor}, up to what the firewall carries",
            usable=usable,
            bandwidth=bandwidth,
            factor=terms.bandwidth.factor,
        ),
        terms.bandwidth.clause,
    )
