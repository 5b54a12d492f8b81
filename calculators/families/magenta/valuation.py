"""Answer ``/valuation magenta``: a fee year by year under the index clause."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated, Any

from pydantic import Field

from calculators import vocabulary as v
from calculators.answer import Answer, Chart, Refusal, Table, Value
from calculators.arguments import Arg, Inputs
from calculators.base.money import ZERO
from calculators.calculation import EACH_FAMILY, Context, calculation
from calculators.contracts.contract import Contract
from calculators.families.magenta.edition import every_family, with_general_terms
from calculators.families.magenta.fee import MonthlyFee, monthly_fee
from calculators.families.magenta.indexation import (
    Adjustment,
    IndexClause,
    IndexPath,
    history,
    index_path,
)
from calculators.families.magenta.stored_fees import NO_INDEX, SubscriptionFees
from calculators.families.magenta.terms import SubscriptionTerms
from calculators.fees.answers import compare_with_stored, facts_for_year
from calculators.fees.events import Adjusted
from calculators.index.remarks import caveats, how_to_project, movement, unavailable
from calculators.index.table import CREDIT
from calculators.text import Text, _, eur, join, neutral


class ValuationInputs(Inputs):
    fee: v.Fee | None = None
    start: v.Start
    year: v.Year | None = None
    tariff: v.Tariff | None = None
    fee_year: v.FeeYear | None = None
    billed: v.Billed = Field(default_factory=dict)
    inflation: v.Inflation | None = None
    band: Annotated[
        v.Percent | None, Arg(_("Band"), "schwankungsraum", "schwelle", "threshold")
    ] = None
    family: v.FamilyName | None = None


@dataclass(frozen=True, slots=True)
class Course:
    """A course follows one contract's fee from its start to a year's adjustment."""

    clause: IndexClause
    path: IndexPath
    rows: list[Adjustment]
    lapsed: dict[int, Decimal]
    fee: Decimal


def _stored_facts(
    contract: Contract, context: Context, typed: Mapping[str, Any]
) -> dict[str, object]:
    fees = SubscriptionFees(contract, context)
    clause = fees.terms.index
    latest = clause.latest_year(context.index) if clause else context.today.year
    decided = (event.year for event in contract.events_of(Adjusted))
    year = typed.get("year") or max([latest, *decided])
    then = facts_for_year(fees, year)
    start = contract.on(fees.due(year) or date(year, 12, 31)).start
    facts = {"start": start, "tariff": then.tariff, "billed": fees.billed_rates(then)}
    if "fee" in typed:
        return facts | {"fee_year": then.fee_year}
    if fees.is_sure(then):
        return facts | {"fee": fees.stated(then), "fee_year": fees.included_year(then)}
    if start and start != fees.first_day:
        return facts | {"fee": fees.amount(then, start), "fee_year": None}
    return facts | {"fee": then.fee, "fee_year": None}


@calculation(
    "valuation",
    "magenta",
    "magenta",
    "t-mobile",
    title=_("Magenta: the fee under the index clause"),
    example="fee=35 start=2021-06-01 billed-2025=1.5",
    families=with_general_terms,
    more_facts=_stored_facts,
)
@calculation(
    "valuation",
    EACH_FAMILY,
    title=_("the fee under the index clause"),
    example='tariff="{tariff}" start=2024-06-01',
    families=every_family,
    main=True,
    more_facts=_stored_facts,
)
def valuation(inputs: ValuationInputs, context: Context) -> Answer:
    fee = monthly_fee(context, inputs.fee, inputs.tariff, inputs.family, inputs.start)
    if (clause := fee.terms.index) is None:
        return _without_clause(fee, context)
    year = inputs.year or max(clause.latest_year(context.index), inputs.fee_year or 0)
    if inputs.fee_year and year < inputs.fee_year and year > inputs.start.year:
        reason = _(
            "The fee already includes {fee_year}, so it cannot be given for {year}.",
            fee_year=inputs.fee_year,
            year=year,
        )
        raise Refusal(reason, "year")
    course = _follow_fee(inputs, clause, fee, year, context)
    answer = _answer(inputs, course, fee, year, context)
    _add_service_fee(answer, fee.terms, course, inputs.billed)
    if context.contract:
        fees = SubscriptionFees(context.contract, context)
        return compare_with_stored(answer, fees, year, course.clause.due(year))
    return answer


def _follow_fee(
    inputs: ValuationInputs, clause: IndexClause, fee: MonthlyFee, year: int, context: Context
) -> Course:
    """Follow the fee up to the adjustment of ``year``.

    A stored contract's unrecorded increases since ``fee_year`` count as not taken.
    """
    if inputs.band is not None:
        clause = clause.model_copy(update={"band": inputs.band})
    path = index_path(clause, inputs.start.year, year, context.index, inputs.inflation)
    unrecorded = range(inputs.fee_year + 1, year) if inputs.fee_year and context.contract else ()
    lapsed = {
        each.year: ZERO
        for each in path.movements
        if each.year in unrecorded and each.ratio > 1 and each.year not in inputs.billed
    }
    included = inputs.fee_year or (fee.terms.list_prices.year if inputs.fee is None else None)
    rows = history(fee.amount, path, included, {**inputs.billed, **lapsed})
    return Course(clause, path, rows, lapsed, rows[-1].after if rows else fee.amount)


def _without_clause(fee: MonthlyFee, context: Context) -> Answer:
    stored = context.contract and SubscriptionFees(context.contract, context).on(context.today)
    amount = stored.amount if stored else fee.amount
    headline = _("{reason}: the fee stays at {fee:eur} incl. VAT", reason=NO_INDEX, fee=amount)
    values: dict[str, Value] = {"fee": amount, "percent": ZERO}
    return Answer(headline, values, sources=fee.terms.documents, assumed=fee.assumed)


def _add_service_fee(
    answer: Answer, terms: SubscriptionTerms, course: Course, billed: Mapping[int, Decimal]
) -> None:
    charge = terms.service_fee
    if charge is None or not charge.indexed or course.path.missing:
        return
    rows = history(charge.amount, course.path, terms.list_prices.year, {**billed, **course.lapsed})
    amount = answer.values["service_fee"] = rows[-1].after if rows else charge.amount
    line = _(
        "The yearly service fee is indexed too: {listed:eur} at signing, {fee:eur} from then on",
        listed=charge.amount,
        fee=amount,
    )
    answer.step(line, f"{charge.clause}; {course.clause.clause}")


def _answer(
    inputs: ValuationInputs, course: Course, fee: MonthlyFee, year: int, context: Context
) -> Answer:
    clause = course.clause
    day = clause.due(year)
    answer = Answer(
        _("Adjustment on {day}: no figure yet", day=day),
        {"fee": None, "percent": None},
        sources=[*fee.terms.documents, CREDIT],
        assumed={**fee.assumed, "year": year},
    )
    if course.path.missing:
        decisive = (
            _("The index of {month} decides", month=clause.measured_at(year))
            if clause.compare_month
            else _("The annual average of {year} decides", year=year - 1)
        )
        answer.step(decisive, clause.clause)
        answer.note(unavailable(clause.series, course.path.missing), how_to_project())
        return answer

    movements = course.path.movements
    percent = movements[-1].percent if movements else ZERO
    answer.headline = _(
        "Fee from {day}: {fee:eur} incl. VAT (index {percent:pct})",
        day=day,
        fee=course.fee,
        percent=percent,
    )
    answer.values = {"fee": course.fee, "percent": percent}
    if course.rows:
        _explain(answer, course)
    elif movements:
        answer.step(
            _("The fee already includes the adjustment of {year}", year=year), clause.clause
        )
    else:
        first = clause.due(max(inputs.start.year, year) + 1)
        answer.step(_("No adjustment is possible before {day}", day=first), clause.clause)
    answer.note(*caveats(course.path.values), *_assumptions(inputs, course, context))
    return answer


def _explain(answer: Answer, course: Course) -> None:
    row = course.rows[-1]
    clause = course.clause
    moved = movement(row.movement.base, row.movement.latest)
    if row.movement.ratio == 1 and clause.compare_month:
        stays = _("{movement}: the fee stays, as that is within the band", movement=moved)
        answer.step(stays, clause.clause)
    elif row.movement.ratio == 1:
        answer.step(
            _(
                "{movement}: under {band} %, so it is carried forward",
                movement=moved,
                band=clause.band,
            ),
            clause.clause,
        )
    else:
        answer.step(
            neutral(
                "{movement}: {before:eur} → {after:eur}",
                movement=moved,
                before=row.before,
                after=row.by_index,
            ),
            clause.clause,
        )
    if row.movement.falls:
        answer.step(
            _(
                "The reduction must be made on {day}, less {offset:eur} for increases not taken",
                day=clause.due(row.movement.year),
                offset=row.offset,
            ),
            clause.clause,
        )
    elif row.billed is not None:
        answer.step(
            _("Billed: {rate} %, which makes {fee:eur}", rate=row.billed, fee=row.after),
            clause.clause,
        )
    elif row.movement.ratio > 1:
        answer.step(
            _(
                "The increase may be made until {day}; the customer is told in the billing period "
                "before",
                day=date(row.movement.year, 12, 31),
            ),
            clause.clause,
        )
    answer.note(*filter(None, map(_warning, course.rows)))
    if len(course.rows) > 1:
        answer.table = Table(
            [_("Year"), _("Index"), _("Monthly fee"), _("Not taken")],
            [
                (
                    row.movement.year,
                    neutral("{p:pct}", p=row.movement.percent),
                    eur(row.after),
                    eur(row.not_taken or None),
                )
                for row in course.rows
            ],
        )
    if len(course.rows) > 2:
        answer.chart = Chart(
            _("Monthly fee over the years"),
            _("€ a month"),
            [(row.movement.year, row.after) for row in course.rows],
        )


def _warning(row: Adjustment) -> Text | None:
    year = row.movement.year
    percent = row.movement.percent
    if row.billed is not None and row.movement.falls:
        return _(
            "The index fell for {year}, so the reduction is applied instead of the billed rate.",
            year=year,
        )
    if row.billed is not None and (row.after > row.by_index or row.billed > percent):
        return _(
            "The {rate} % billed in {year} is above the ceiling of {percent:pct}, which allows "
            "{fee:eur} at most.",
            rate=row.billed,
            year=year,
            percent=percent,
            fee=row.by_index,
        )
    return None


def _assumptions(inputs: ValuationInputs, course: Course, context: Context) -> list[Text]:
    notes = []
    if course.lapsed:
        notes.append(
            _(
                "Counted as not taken, since they are not applied: the increases of {years}.",
                years=join(course.lapsed),
            )
        )
    assumed = [
        row.movement.year
        for row in course.rows[:-1]
        if row.billed is None and row.movement.ratio > 1
    ]
    if assumed:
        notes.append(
            _(
                "Assumed to be billed in full: the increases of {years}. If not, give `fee-year` "
                "or `billed-{year}`.",
                years=join(assumed),
                year=assumed[-1],
            )
        )
    unused = sorted(inputs.billed.keys() - {m.year for m in course.path.movements})
    if unused and not context.contract:
        notes.append(
            _("The rates billed for {years} play no part in this answer.", years=join(unused))
        )
    return notes
