"""Word what has to be said about index values wherever they are used."""

from collections.abc import Collection, Iterable
from datetime import date

from calculators.answer import Refusal
from calculators.base.periods import Period
from calculators.index.table import IndexTable, IndexValue, base_year
from calculators.text import Text, _, join, neutral

PUBLICATION_DAY = 17


def expected_on(period: Period) -> date:
    """Return about when a value first appears. An annual average comes with December's value."""
    year, month = Period(period.year, period.month or 12).shifted(1)
    return date(year, month, PUBLICATION_DAY)


def unavailable(series: str, period: Period) -> Text:
    if period < Period(base_year(series), 13) and period != Period(base_year(series)):
        return _(
            "{series} has no value for {period}: the series began later.",
            series=series,
            period=period,
        )
    return _(
        "{series} for {period} is not available yet; its publication is expected around {day}.",
        series=series,
        period=period,
        day=expected_on(period),
    )


def how_to_project() -> Text:
    return _("Add `inflation=2` for a projection at 2 % a year.")


def movement(base: IndexValue, latest: IndexValue) -> Text:
    return neutral(
        "{series} {base:points} ({base_period}) → {latest:points} ({latest_period})",
        series=latest.series,
        base=base.value,
        base_period=base.period,
        latest=latest.value,
        latest_period=latest.period,
    )


def caveats(values: Iterable[IndexValue]) -> list[Text]:
    used = list(dict.fromkeys(values))
    remarks = [
        _(
            "{series} for {period} is provisional and may still be revised.",
            series=value.series,
            period=value.period,
        )
        for value in used
        if value.provisional
    ]
    if chained := next((value for value in used if value.chained_from), None):
        remarks.append(
            _(
                "{series} for {period} is chained from its successor {successor}.",
                series=chained.series,
                period=chained.period,
                successor=chained.chained_from,
            )
        )
    if projected := next((value for value in used if value.projected_at is not None), None):
        remarks.append(
            _(
                "This is a projection: from {period} on it assumes {rate} % inflation a year. It "
                "may not be billed.",
                period=projected.period,
                rate=projected.projected_at,
            )
        )
    return remarks


def days_overdue(table: IndexTable, today: date) -> int:
    """Count the days since the month after the table's latest was expected to be published."""
    latest = max(value.period for value in table if value.period.month)
    return max((today - expected_on(latest.shifted(1))).days, 0)


def check_series(series: str, known: Collection[str], field: str) -> None:
    if series not in known:
        reason = _(
            "There is no series {series}. Choose from: {known}.", series=series, known=join(known)
        )
        raise Refusal(reason, field)
