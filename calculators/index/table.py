"""Look up index values: published, chained once a series has ended, or projected."""

import csv
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache
from pathlib import Path

from calculators.base.money import half_up
from calculators.base.periods import Period

CREDIT = "Statistik Austria, data.statistik.gv.at, CC BY 4.0"
HIGHEST = 10_000
"""No index value that is given by hand may reach this limit."""


@dataclass(frozen=True, slots=True)
class IndexValue:
    series: str
    period: Period
    value: Decimal
    provisional: bool = False
    chained_from: str | None = None
    projected_at: Decimal | None = None

    def ratio_to(self, base: "IndexValue") -> Fraction:
        return Fraction(self.value) / Fraction(base.value)


def base_year(series: str) -> int:
    return int(series.removeprefix("VPI"))


class IndexTable:
    """An index table is immutable. Of two values for one period, the later in ``values`` holds."""

    def __init__(self, values: Iterable[IndexValue]) -> None:
        self._values = {(value.series, value.period): value for value in values}
        self.series = sorted({series for series, _period in self._values})
        self._latest_years = {series: self._find_latest_year(series) for series in self.series}

    def __iter__(self) -> Iterator[IndexValue]:
        return iter(self._values.values())

    def published(self, series: str, period: Period) -> IndexValue | None:
        return self._values.get((series, period))

    def get(
        self, series: str, period: Period, inflation: Decimal | None = None
    ) -> IndexValue | None:
        """Return the known value, or else a projection if ``inflation`` is given, or ``None``."""
        known = self.published(series, period) or self._chain_from_successor(series, period)
        return known if known or inflation is None else self._project(series, period, inflation)

    def latest_month(self, series: str) -> IndexValue | None:
        months = (value for value in self if value.series == series and value.period.month)
        return max(months, key=lambda value: value.period, default=None)

    def latest_year(self, series: str) -> int:
        """Return the last year that has an annual average."""
        return self._latest_years.get(series, base_year(series))

    def _find_latest_year(self, series: str) -> int:
        years = range(max(period.year for _series, period in self._values), base_year(series), -1)
        return next((year for year in years if self.get(series, Period(year))), base_year(series))

    def _chain_from_successor(self, series: str, period: Period) -> IndexValue | None:
        if not period.month:
            return self._mean_of_chained_months(series, period.year)
        for successor in reversed(self.series):
            if not base_year(series) < base_year(successor) < period.year:
                continue
            # The chaining factor is the old series' average in its successor's base year.
            link = self.get(series, Period(base_year(successor)))
            if link and (new := self.published(successor, period)):
                value = half_up(new.value * link.value / 100, 1)
                return replace(new, series=series, value=value, chained_from=successor)
        return None

    def _mean_of_chained_months(self, series: str, year: int) -> IndexValue | None:
        months = [
            known for month in range(1, 13) if (known := self.get(series, Period(year, month)))
        ]
        successor = next((month.chained_from for month in months if month.chained_from), None)
        if len(months) < 12 or successor is None:
            return None
        mean = half_up(Fraction(sum(month.value for month in months)) / 12, 1)
        return IndexValue(series, Period(year), mean, any(m.provisional for m in months), successor)

    def _project(self, series: str, period: Period, inflation: Decimal) -> IndexValue | None:
        for year in range(period.year - 1, base_year(series) - 1, -1):
            if known := self.get(series, Period(year, period.month)):
                with localcontext(prec=1000):  # Rounding would make a year miss the rate.
                    value = known.value * (1 + inflation / 100) ** (period.year - year)
                return IndexValue(series, period, value, projected_at=inflation)
        return None


@cache
def shipped_index() -> IndexTable:
    with (Path(__file__).parents[1] / "data" / "vpi.csv").open(encoding="utf-8") as file:
        return IndexTable(
            IndexValue(
                row["series"],
                Period.from_iso(row["period"]),
                Decimal(row["value"]),
                row["provisional"] == "yes",
            )
            for row in csv.DictReader(file)
        )
