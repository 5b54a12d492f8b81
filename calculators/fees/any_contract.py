"""Answer ``/valuation index``, for any other contract that follows the consumer price index."""

from datetime import date
from typing import Annotated

from calculators import vocabulary as v
from calculators.answer import Answer, Refusal, Table
from calculators.arguments import Arg, Inputs, Kind, in_order, not_too_long
from calculators.base.money import ZERO
from calculators.base.periods import Period
from calculators.calculation import calculation
from calculators.contracts.context import Context
from calculators.index.method import METHOD, every_period, explained, follow
from calculators.index.remarks import check_series, how_to_project, unavailable
from calculators.index.table import CREDIT, IndexTable, base_year
from calculators.text import _, eur, neutral

MOST_STEPS = 8


class IndexInputs(Inputs):
    fee: v.Fee
    series: Annotated[str, Kind.SERIES, Arg(_("Series"), "index", "vpi", "serie", "reihe")]
    from_: Annotated[v.IndexPeriod, Arg(_("From"), "basis", "ab")]
    to: Annotated[v.IndexPeriod, Arg(_("To"))]
    threshold: Annotated[
        v.Percent | None, Arg(_("Threshold"), "schwellwert", "schwellenwert", "band")
    ] = None
    inflation: v.Inflation | None = None


@calculation(
    "valuation",
    "index",
    "vpi",
    "cpi",
    "andere",
    "other",
    title=_("Any other contract, by Statistics Austria's method"),
    example="fee=500 series=VPI2015 from=2016-01 to=2022-12",
)
def valuation(inputs: IndexInputs, context: Context) -> Answer:
    first = inputs.from_
    last = inputs.to
    _check_periods(inputs.series, first, last, context.index)
    periods = every_period(first, last) if inputs.threshold else (first, last)
    indexed = follow(
        inputs.fee,
        context.index,
        inputs.series,
        periods,
        threshold=inputs.threshold or ZERO,
        inflation=inputs.inflation,
    )
    if indexed.missing:
        answer = Answer(_("No figure yet"), {"fee": None}, sources=[CREDIT])
        answer.step(_("The change from {first} to {last} decides.", first=first, last=last), METHOD)
        answer.note(unavailable(inputs.series, indexed.missing), how_to_project())
        return answer

    headline = _("Fee after indexation: {fee:eur} (VAT as entered)", fee=indexed.fee)
    answer = Answer(headline, {"fee": indexed.fee}, notes=indexed.caveats, sources=[CREDIT])
    if inputs.threshold:
        rule = _(
            "A change of {threshold} % or more applies in full and becomes the new base.",
            threshold=inputs.threshold,
        )
        answer.step(rule, METHOD)
    for change in indexed.changes[-MOST_STEPS:]:
        answer.step(explained(change), METHOD)
    if not indexed.changes:
        answer.step(_("The threshold was not reached."), METHOD)
    if len(indexed.changes) > MOST_STEPS:
        answer.table = Table(
            [_("Period"), _("Index"), _("Monthly fee")],
            [
                (change.latest.period, neutral("{p:points} %", p=change.percent), eur(change.after))
                for change in indexed.changes
            ],
        )
    return answer


def _check_periods(series: str, first: Period, last: Period, index: IndexTable) -> None:
    check_series(series, index.series, "series")
    if bool(first.month) != bool(last.month):
        raise Refusal(_("Compare two months or two years, not a month with a year."), "to")
    in_order(("from_", first), ("to", last))
    not_too_long(date(first.year, first.month or 1, 1), date(last.year, last.month or 1, 1), "to")
    if first.year <= base_year(series) and not index.get(series, first):
        raise Refusal(unavailable(series, first), "from_")
