"""Apply the index clause (43), which has a band, increases that lapse and reductions that bind."""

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
from calculators.index.resumed import FeeQuestion
from calculators.index.table import IndexTable, IndexValue, base_year
from calculators.terms.sections import Rate, Section, Series

MonthNumber = Annotated[int, Field(ge=1, le=12)]


class IndexClause(Section):
    series: Series
    band: Rate = ZERO
    month: MonthNumber
    """An adjustment is due on the first day of this month."""
    compare_month: MonthNumber | None = None
    """If set, this month is compared with the same month a year before.

    The comparison replaces that of annual averages, and no change is carried forward.
    """
    decimals: Annotated[int, Field(ge=0, le=4)] | None = None
    """The clause rounds the change in percent to this many decimals, if it rounds at all."""

    def due(self, year: int) -> date:
        return date(year, self.month, 1)

    def measured_at(self, year: int) -> Period:
        """Return the last period that the adjustment of ``year`` looks at."""
        return Period(year - self._lag, self.compare_month or 0)

    def first_year(self, start_year: int) -> int:
        """Return the year of the first adjustment, which is normally the year after the start.

        The year is later if the series does not reach back to the first base. A series' monthly
        values begin a year after its base year.
        """
        first_value = base_year(self.series) + bool(self.compare_month)
        return max(start_year, first_value + self._lag) + 1

    @property
    def _lag(self) -> int:
        return 0 if self.compare_month and self.compare_month < self.month else 1

    def latest_year(self, table: IndexTable) -> int:
        """Return the last year whose adjustment is known."""
        year = table.latest_year(self.series) + 2
        while year > base_year(self.series) and not table.get(self.series, self.measured_at(year)):
            year -= 1
        return year

    def ratio(self, base: IndexValue, latest: IndexValue) -> Fraction:
        """Return the factor that the fee moves by, which is 1 for a change inside the band."""
        percent = (latest.ratio_to(base) - 1) * 100
        if self.decimals is not None:
            percent = Fraction(half_up(percent, self.decimals))
        return 1 + percent / 100 if abs(percent) >= self.band else Fraction(1)


@dataclass(frozen=True)
class Movement:
    """A movement is the change of the index that the adjustment of ``year`` looks at."""

    year: int
    base: IndexValue
    latest: IndexValue
    ratio: Fraction
    decimals: int | None = None
    """The clause rounds the change in percent to this many decimals, if it rounds at all."""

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
class IndexPath:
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
    """This class applies the index clause as it resumes after a price freeze."""

    series: str
    first: date
    base: Period
    clause: str
    rule: IndexClause

    def measured_at(self, year: int) -> Period:
        return self.rule.measured_at(year)

    def follow(self, question: FeeQuestion, index: IndexTable) -> Indexed:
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
) -> IndexPath:
    """Return each year's movement of the index up to ``last_year``.

    The base moves on whether or not an increase is billed.
    """
    first_year = clause.first_year(start_year)
    base = table.get(clause.series, clause.measured_at(first_year - 1), inflation)
    movements: list[Movement] = []
    for year in range(first_year, last_year + 1):
        latest = table.get(clause.series, clause.measured_at(year), inflation)
        if base is None or latest is None:
            return IndexPath(movements, clause.measured_at(year))
        movements.append(Movement(year, base, latest, clause.ratio(base, latest), clause.decimals))
        if movements[-1].ratio != 1 or clause.compare_month:
            base = latest
    return IndexPath(movements, None)


def history(
    fee: Decimal, path: IndexPath, fee_year: int | None, billed: Mapping[int, Decimal]
) -> list[Adjustment]:
    """Return the adjustments after ``fee_year``.

    An increase counts in full unless ``billed`` gives another rate for its year.
    """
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
    """Apply the movements to the fee, one after the other.

    ``credit`` is the monthly amount of earlier increases that were not taken. Each euro of credit
    offsets a reduction once.
    """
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
    """Return the credit left from the years that ``fee`` includes.

    The fee before those years is not known, so this searches for the fee that leads to ``fee``.
    """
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
