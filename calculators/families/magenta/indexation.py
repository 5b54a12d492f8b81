"""The index clause (43): a band, increases that lapse and reductions that bind."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Annotated

from pydantic import Field

from calculators.base.money import ZERO, half_up, raised_by, scaled
from calculators.base.periods import Period
from calculators.index.method import FeeChange, Indexed
from calculators.index.resumed import Question
from calculators.index.table import IndexTable, IndexValue, base_year
from calculators.terms.sections import Rate, Section, Series

MonthNumber = Annotated[int, Field(ge=1, le=12)]


class IndexClause(Section):
    series: Series
    band: Rate = ZERO
    month: MonthNumber
    """An adjustment is due on its first day."""
    compare_month: MonthNumber | None = None
    """In place of annual averages: this month against the same a year before, with no carrying."""
    decimals: Annotated[int, Field(ge=0, le=4)] | None = None
    """Of the change in percent, if the clause rounds it."""

    def due(self, year: int) -> date:
        return date(year, self.month, 1)

    def measured_at(self, year: int) -> Period:
        """The last period that the adjustment of ``year`` looks at."""
        return Period(year - self._lag, self.compare_month or 0)

    def first_year(self, start_year: int) -> int:
        """That after the start, if the series reaches back to its base. Months begin a year on."""
        first_value = base_year(self.series) + bool(self.compare_month)
        return max(start_year, first_value + self._lag) + 1

    @property
    def _lag(self) -> int:
        return 0 if self.compare_month and self.compare_month < self.month else 1

    def latest_year(self, table: IndexTable) -> int:
        """The last whose adjustment is known."""
        year = table.latest_year(self.series) + 2
        while year > base_year(self.series) and not table.get(self.series, self.measured_at(year)):
            year -= 1
        return year

    def ratio(self, base: IndexValue, latest: IndexValue) -> Fraction:
        """1 while the change stays inside the band."""
        percent = (latest.ratio_to(base) - 1) * 100
        if self.decimals is not None:
            percent = Fraction(half_up(percent, self.decimals))
        return 1 + percent / 100 if abs(percent) >= self.band else Fraction(1)


@dataclass(frozen=True)
class Movement:
    """The index as the adjustment of ``year`` sees it."""

    year: int
    base: IndexValue
    latest: IndexValue
    ratio: Fraction
    decimals: int | None = None
    """Of the change in percent, if the clause rounds it."""

    @property
    def falls(self) -> bool:
        return self.ratio < 1

    @property
    def percent(self) -> Decimal:
        return half_up((self.ratio - 1) * 100, 2)

    @cached_property
    def percent_by_clause(self) -> Decimal:
        """Return the change with as many decimals as the clause rounds it to, or else two."""
        return half_up((self.ratio - 1) * 100, 2 if self.decimals is None else self.decimals)


@dataclass(frozen=True, slots=True)
class Path:
    movements: Sequence[Movement]
    missing: Period | None

    @property
    def values(self) -> list[IndexValue]:
        return [value for movement in self.movements for value in (movement.base, movement.latest)]


@dataclass(frozen=True, slots=True)
class Adjustment:
    movement: Movement
    before: Decimal
    by_index: Decimal
    after: Decimal
    billed: Decimal | None

    @property
    def not_taken(self) -> Decimal:
        return max(self.by_index - self.after, ZERO)

    @property
    def offset(self) -> Decimal:
        return self.after - self.by_index if self.movement.falls else ZERO

    def as_fee_change(self) -> FeeChange:
        movement = self.movement
        return FeeChange(
            self.before,
            self.after,
            movement.percent_by_clause,
            movement.base,
            movement.latest,
            self.offset,
            is_rounded=movement.decimals is not None,
        )


@dataclass(frozen=True, slots=True)
class AfterFreeze:
    """The clause as it resumes after a price freeze."""

    series: str
    first: date
    base: Period
    clause: str
    rule: IndexClause

    def measured_at(self, year: int) -> Period:
        return self.rule.measured_at(year)

    def follow(self, question: Question, index: IndexTable) -> Indexed:
        path = index_path(self.rule, self.first.year - 1, question.year, index, question.inflation)
        rows = history(question.fee, path, question.fee_year, question.billed)
        changes = [row.as_fee_change() for row in rows]
        return Indexed(rows[-1].after if rows else question.fee, changes, path.missing, path.values)


@lru_cache(maxsize=1024)
def index_path(
    clause: IndexClause,
    start_year: int,
    last_year: int,
    table: IndexTable,
    inflation: Decimal | None = None,
) -> Path:
    """Each year's movement up to ``last_year``. The base moves on whether or not it is billed."""
    first_year = clause.first_year(start_year)
    base = table.get(clause.series, clause.measured_at(first_year - 1), inflation)
    movements: list[Movement] = []
    for year in range(first_year, last_year + 1):
        latest = table.get(clause.series, clause.measured_at(year), inflation)
        if base is None or latest is None:
            return Path(movements, clause.measured_at(year))
        movements.append(Movement(year, base, latest, clause.ratio(base, latest), clause.decimals))
        if movements[-1].ratio != 1 or clause.compare_month:
            base = latest
    return Path(movements, None)


def history(
    fee: Decimal, path: Path, fee_year: int | None, billed: Mapping[int, Decimal]
) -> list[Adjustment]:
    """The adjustments after ``fee_year``. Increases count in full unless ``billed`` differs."""
    included = [movement for movement in path.movements if movement.year <= (fee_year or 0)]
    later = path.movements[len(included) :]
    falls = any(movement.falls for movement in later)
    return _adjust(fee, later, billed, _credit_before(fee, included, billed) if falls else ZERO)


def _adjust(
    fee: Decimal,
    movements: Sequence[Movement],
    billed: Mapping[int, Decimal],
    credit: Decimal = ZERO,
) -> list[Adjustment]:
    """``credit`` is the monthly euros of increases not taken; each offsets a reduction once."""
    rows = []
    for movement in movements:
        by_index = scaled(fee, movement.ratio)
        rate = billed.get(movement.year)
        if movement.falls:
            after = min(by_index + credit, fee)
        else:
            after = by_index if rate is None else raised_by(fee, rate)
        rows.append(Adjustment(movement, fee, by_index, after, rate))
        credit += rows[-1].not_taken - rows[-1].offset
        fee = after
    return rows


def _credit_before(
    fee: Decimal, included: Sequence[Movement], billed: Mapping[int, Decimal]
) -> Decimal:
    """The credit left from years that ``fee`` includes, by finding the fee that led to it."""
    first_billed = min(billed, default=None)
    since = [movement for movement in included if first_billed and movement.year >= first_billed]
    if not since:
        return ZERO

    def replayed(cents: int) -> list[Adjustment]:
        return _adjust(Decimal(cents).scaleb(-2), since, billed)

    original = bisect_left(
        range(int(fee * 1000) + 1), fee, key=lambda cents: replayed(cents)[-1].after
    )
    return sum((row.not_taken - row.offset for row in replayed(original)), ZERO)
