"""Count days and months. Each way of rounding to a month's end has its own name."""

from calendar import monthrange
from datetime import date, timedelta
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, Self

DAY = timedelta(days=1)


class Period(NamedTuple):
    """A period is a calendar month, or a whole year when ``month`` is 0."""

    year: int
    month: int = 0

    @classmethod
    def of(cls, day: date) -> Self:
        return cls(day.year, day.month)

    @classmethod
    def from_iso(cls, text: str) -> Self:
        return cls(*map(int, text.split("-")))

    def __str__(self) -> str:
        return f"{self.year}-{self.month:02}" if self.month else str(self.year)

    def shifted(self, steps: int) -> "Period":
        """Return the period that is ``steps`` months later, or ``steps`` years for a year."""
        if not self.month:
            return Period(self.year + steps)
        year, month = divmod(self.year * 12 + self.month - 1 + steps, 12)
        return Period(year, month + 1)


@lru_cache(maxsize=16384)
def month_end(day: date, months_later: int = 0) -> date:
    year, month = Period.of(day).shifted(months_later)
    return date(year, month, monthrange(year, month)[1])


def months_after(event: date, months: int) -> date:
    """Return the same-numbered day, or the last day of a month that has none (§ 902 ABGB)."""
    last = month_end(event, months)
    return last.replace(day=min(event.day, last.day))


def term_end(first_day: date, months: int) -> date:
    """Return the last day of a term whose first day counts."""
    same_day = months_after(first_day, months)
    return same_day - DAY if same_day.day == first_day.day else same_day


def cut_off(end: date, months: int) -> date:
    """Return the last day for notice of ``months`` to ``end``.

    If ``end`` is the last day of a month, so is the result.
    """
    return month_end(end, -months) if end == month_end(end) else months_after(end, -months)


def period_end(day: date, months_per_period: int) -> date:
    """Return the end of the calendar month, quarter or year that holds ``day``."""
    return month_end(day, -day.month % months_per_period)


def period_start(day: date, months_per_period: int) -> date:
    """Return the first day of the calendar month, quarter or year that holds ``day``."""
    return date(day.year, day.month - (day.month - 1) % months_per_period, 1)


def months_covered(first: date, last: date) -> Fraction:
    """Count the months from ``first`` to ``last``, and a part month by its calendar days."""
    if last < first:
        return Fraction(0)
    whole = (last.year - first.year) * 12 + last.month - first.month
    before_first = Fraction(first.day - 1, month_end(first).day)
    return whole - before_first + Fraction(last.day, month_end(last).day)
