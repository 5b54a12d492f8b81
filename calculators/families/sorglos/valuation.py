"""Answer ``/valuation sorglos``: the fee after the freeze."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from pydantic import Field

from calculators import vocabulary as v
from calculators.answer import Answer, Chart
from calculators.arguments import Inputs, missing
from calculators.base.money import ZERO
from calculators.calculation import Context, calculation
from calculators.families.sorglos.booking import Booking, edition
from calculators.families.sorglos.facts import Activated, OwnClause, SorglosContract
from calculators.families.sorglos.indexation import Yearly, fee_over_one_year, resumed
from calculators.families.sorglos.stored_fees import SorglosFees, name_the_clause
from calculators.families.sorglos.terms import SORGLOS, SorglosTerms
from calculators.fees.answers import compare_with_stored, facts_for_year
from calculators.fees.valuation import Valuation
from calculators.index.method import Indexed, explained
from calculators.index.remarks import how_to_project, unavailable
from calculators.index.resumed import FeeQuestion, Resumed
from calculators.index.table import CREDIT
from calculators.text import Text, _

MOST_STEPS = 10


class ValuationInputs(Inputs):
    fee: v.Fee
    ended: v.Ended | None = None
    year: v.Year | None = None
    clause: OwnClause | None = None
    inflation: v.Inflation | None = None
    fee_year: v.FeeYear | None = None
    billed: v.Billed = Field(default_factory=dict)
    activated: Activated | None = None


def _stored_facts(
    contract: SorglosContract, context: Context, typed: Mapping[str, Any]
) -> dict[str, object]:
    fees = SorglosFees(contract, context)
    year = typed.get("year")
    booked = contract.on(fees.due(year) or date(year, 1, 1)) if year else contract
    then = facts_for_year(fees, year) if year else contract
    facts: dict[str, object] = {
        "ended": Booking.of(booked, context).rule.last_day(booked),
        "activated": booked.activated,
        "fee": then.fee,
        "fee_year": then.fee_year,
    }
    if "fee" in typed or "ended" in typed or not fees.is_sure(then):
        return facts
    included = fees.included_year(then)
    valuation = Valuation.of(fees, year or included + 1, typed.get("inflation"))
    if valuation and valuation.change and not valuation.recorded:
        # Start from the fee that is really billed, even if earlier adjustments were never applied.
        return facts | {"fee": valuation.change.before, "fee_year": valuation.year - 1}
    return facts | {"fee_year": included if fees.due(included) else then.fee_year}


@calculation(
    "valuation",
    "sorglos",
    title=_("Sorglospaket: the fee after the freeze"),
    example="fee=1000 ended=2026-06-30",
    families=SORGLOS,
    main=True,
    more_facts=_stored_facts,
)
def valuation(inputs: ValuationInputs, context: Context) -> Answer:
    terms = edition(context, inputs.activated or inputs.ended or context.today)
    contract = context.contract_as(SorglosContract)
    if inputs.ended is None:
        if contract is None:
            raise missing("ended")
        answer = _frozen_answer(
            inputs,
            terms,
            _("The freeze lasts until the add-on is terminated, also past its minimum term."),
        )
        first_end = Booking.of(contract, context).rule.earliest_end(context.today)
        answer.note(
            _(
                "Add `ended={day}` to see what follows the earliest possible end.",
                day=str(first_end),
            )
        )
        return answer
    clause = resumed(terms, inputs.ended, inputs.clause, context)
    if clause is None:
        answer = _frozen_answer(
            inputs, terms, _("Nothing is caught up for the time of the freeze.")
        )
        answer.values["percent"] = None
        answer.note(name_the_clause(terms))
        return answer

    year = inputs.year or max(clause.first.year, (inputs.fee_year or 0) + 1)
    question = FeeQuestion(inputs.fee, year, inputs.fee_year, inputs.billed, inputs.inflation)
    indexed = clause.follow(question, context.index)
    answer = _indexed_answer(indexed, clause, year, terms)
    if isinstance(clause, Yearly) and not indexed.missing:
        other = clause.over_one_year.follow(question, context.index)
        if not other.missing and other.fee != indexed.fee:
            answer.note(fee_over_one_year(clause.over_one_year, other.fee))
    if contract:
        fees = SorglosFees(contract, context)
        return compare_with_stored(answer, fees, year, clause.first.replace(year=year))
    return answer


def _frozen_answer(inputs: ValuationInputs, terms: SorglosTerms, why: Text) -> Answer:
    answer = Answer(
        _("Frozen fee: {fee:eur} (VAT as entered)", fee=inputs.fee),
        {"first_adjustment": None, "base_period": None, "fee": inputs.fee, "percent": ZERO},
        sources=terms.documents,
    )
    answer.step(why, terms.freeze.clause)
    return answer


def _indexed_answer(indexed: Indexed, clause: Resumed, year: int, terms: SorglosTerms) -> Answer:
    day = date(year, clause.first.month, 1)
    answer = Answer(
        _("Fee from {day}: {fee:eur} (VAT as entered)", day=day, fee=indexed.fee),
        {
            "first_adjustment": clause.first,
            "base_period": clause.base,
            "fee": None,
            "percent": None,
        },
        sources=[*terms.documents, CREDIT],
        assumed={"year": year},
    )
    answer.step(
        _(
            "First adjustment on {day}, from the frozen fee; the base is {series} for {base}",
            day=clause.first,
            series=clause.series,
            base=clause.base,
        ),
        clause.clause,
    )
    if indexed.missing:
        answer.headline = _("Adjustment on {day}: no figure yet", day=day)
        answer.note(unavailable(clause.series, indexed.missing), how_to_project())
        return answer
    changes = indexed.changes
    percent = indexed.since(clause.measured_at(year - 1)).percent if changes else ZERO
    answer.values |= {"fee": indexed.fee, "percent": percent}
    for change in changes[-MOST_STEPS:]:
        answer.step(explained(change), clause.clause)
    answer.note(*indexed.caveats)
    if isinstance(clause, Yearly) and len(changes) > 2:
        bars = [(change.latest.period.year + 1, change.after) for change in changes]
        answer.chart = Chart(_("Monthly fee over the years"), _("€ a month"), bars)
    return answer
