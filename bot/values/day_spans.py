"""Read a day, a month, a quarter or a year as the days that it covers."""

import re
from datetime import date
from typing import NamedTuple

from bot.values import dates
from calculators.base.periods import Period, month_end, months_after
from calculators.vocabulary import FIRST_DAY, LAST_DAY

_QUARTERS = [
    re.compile(r"q(?P<number>[1-4])(?:[-./ ]+(?P<year>\d{4}))?", re.IGNORECASE),
    re.compile(r"(?P<year>\d{4})[-./ ]?q(?P<number>[1-4])", re.IGNORECASE),
    re.compile(r"(?P<number>[1-4])\. ?quartal(?: (?P<year>\d{4}))?", re.IGNORECASE),
]
_MONTHS_LATER = {
    **dict.fromkeys(("last month", "letzten monat", "letzter monat", "vormonat"), -1),
    **dict.fromkeys(("next month", "nächsten monat", "nächster monat", "folgemonat"), 1),
}
NEAR_MONTHS = 2
"""A month without a year is of this year, unless last year's or next year's is this close."""


class DaySpan(NamedTuple):
    first: date
    last: date
    names_year: bool = True

    def __str__(self) -> str:
        """Return a spelling that reads back as the same days."""
        if self.first == self.last:
            return str(self.first)
        months = self.last.month - self.first.month + 1
        if months == 3:
            return f"{self.first.year}-Q{self.last.month // 3}"
        return str(Period(self.first.year, self.first.month if months == 1 else 0))

    def years_later(self, years: int) -> "DaySpan":
        return DaySpan(months_after(self.first, 12 * years), month_end(self.last, 12 * years))


def day_span(text: str, today: date) -> DaySpan | None:
    span = _read(text, today)
    return span if span and span.first >= FIRST_DAY and span.last <= LAST_DAY else None


def first_and_last(since: DaySpan | None, until: DaySpan | None, today: date) -> tuple[date, date]:
    """Return the days that ``from`` and ``to`` stand for, where either may be left out.

    One that names no year takes the year that makes the span shortest.
    """
    if since is None:
        until = until or _months(today.year, today.month, 1)
        return min(today, until.first).replace(day=1), until.last
    if until is None:
        return since.first, month_end(since.last)
    years = since.first.year - until.last.year + (until.last.month < since.first.month)
    if not until.names_year:
        until = until.years_later(years)
    elif not since.names_year:
        since = since.years_later(-years)
    return since.first, until.last


def _read(text: str, today: date) -> DaySpan | None:
    if day := dates.day(text, today):
        return DaySpan(day, day)
    if later := _MONTHS_LATER.get(text.lower()):
        return _months(*Period.of(today).shifted(later), 1)
    if quarter := next(filter(None, (each.fullmatch(text) for each in _QUARTERS)), None):
        month = 3 * int(quarter["number"]) - 2
        if quarter["year"] is None:
            return _without_year(month, 3, today)
        return _months(max(int(quarter["year"]), date.min.year), month, 3)
    if period := dates.period(text):
        return _months(period.year, period.month or 1, 1 if period.month else 12)
    if text.removesuffix(".").isalpha() and (period := dates.period(f"{text} {today.year}")):
        return _without_year(period.month, 1, today)
    return None


def _without_year(month: int, length: int, today: date) -> DaySpan:
    is_soon = month + 12 - today.month <= NEAR_MONTHS
    is_just_over = today.month + 12 - (month + length - 1) <= NEAR_MONTHS
    return _months(today.year + is_soon - is_just_over, month, length)._replace(names_year=False)


def _months(year: int, month: int, length: int) -> DaySpan:
    first = date(year, month, 1)
    return DaySpan(first, month_end(first, length - 1))
