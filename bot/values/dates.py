"""Dates and index periods. With dots or slashes the day comes first."""

import re
from datetime import UTC, date, datetime, timedelta
from functools import cache, lru_cache

from calculators.base.periods import DAY, Period
from calculators.base.spelling import fold
from reminders.clock import VIENNA

_TIME = re.compile(
    r"""(?:T|,?\s)(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?
    \s?(?:(?P<half>[AP]M)|Uhr)?\s?
    (?:(?P<utc>Z|UTC|GMT)?(?:(?P<hours>[+-]\d\d?):?(?P<minutes>\d\d)?)?|CES?T|MES?Z)$""",
    re.VERBOSE,
)
_WEEKDAY = re.compile(
    r"""^(?: mo|di|mi|do|fr|sa|so | mon|tue|wed|thu|fri|sat|sun | mittwoch
    | (?:mon|diens|donners|frei|sams|sonn)tag | (?:mon|tues|wednes|thurs|fri|satur|sun)day
    )\.?,?[ ]""",
    re.IGNORECASE | re.VERBOSE,
)
_NAME, _GAP = r"(?P<month>[^\W\d]{3,9})", r"\s*[-./]\s*"
_DAY, _YEAR = r"(?P<day>\d{1,2})", r"(?P<year>\d{4}|\d\d)"
_DAY_FIRST = re.compile(rf"{_DAY}{_GAP}(?P<month>\d{{1,2}}){_GAP}{_YEAR}")
_DATES = [
    re.compile(rf"(?P<year>\d{{4}}){_GAP}(?P<month>\d{{1,2}}){_GAP}{_DAY}"),
    _DAY_FIRST,
    re.compile(rf"{_DAY}(?:st|nd|rd|th)?[-./ ]*{_NAME}[-./, ]*{_YEAR}", re.IGNORECASE),
    re.compile(rf"{_NAME}\.? {_DAY}(?:st|nd|rd|th)?,? (?P<year>\d{{4}})", re.IGNORECASE),
    re.compile(r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)"),
]
_PERIODS = [
    re.compile(r"(?P<year>\d{4})(?:[-./]?(?P<month>\d\d)|[-./](?P<short>\d))?"),
    re.compile(r"(?P<month>\d{1,2})[-./](?P<year>\d{4})"),
    re.compile(rf"{_NAME}[-./ ]*{_YEAR}"),
]
_RELATIVE = {"heute": 0, "today": 0, "morgen": 1, "tomorrow": 1, "gestern": -1, "yesterday": -1}
FIRST_TWO_DIGIT_YEAR = 90


class Impossible(ValueError):
    """It is written like a date, but there is no such day."""


class MonthFirst(Impossible):
    """It would be a date if the month came first."""


class EitherDay(Impossible):
    """The last second of a day in another time zone, which is the next day here."""


def day(text: str, today: date) -> date | None:
    if (offset := _RELATIVE.get(text.lower())) is not None:
        return today + offset * DAY
    return _written_day(text)


def period(text: str) -> Period | None:
    for pattern in _PERIODS:
        if match := pattern.fullmatch(text):
            word = match["month"] or match.groupdict().get("short")
            month, year = _month(word) if word else 0, _year(match["year"])
            if 1900 <= year <= 2100 and (word is None or 1 <= month <= 12):
                return Period(year, month)
    whole_day = _written_day(text)
    return Period.of(whole_day) if whole_day and 1900 <= whole_day.year <= 2100 else None


@lru_cache(maxsize=16384)
def _written_day(text: str) -> date | None:
    text = _WEEKDAY.sub("", text)
    if time := _TIME.search(text):
        written = _plain_day(text[: time.start()])
        return written and _in_vienna(written, time)
    return _plain_day(text)


def _in_vienna(written: date, time: re.Match[str]) -> date:
    """An instant belongs to its day here. Midnight in any zone stands for the day as written."""
    if not (time["utc"] or time["hours"]) or not 1900 < written.year < 2200:
        return written
    hour = int(time["hour"]) % 12 + 12 * (time["half"] == "PM") if time["half"] else time["hour"]
    clock = timedelta(
        hours=int(hour), minutes=int(time["minute"]), seconds=int(time["second"] or 0)
    )
    hours = time["hours"] or "+0"
    offset = timedelta(hours=int(hours), minutes=int(hours[0] + (time["minutes"] or "0")))
    instant = datetime.combine(written, datetime.min.time(), UTC) + clock - offset
    here = instant.astimezone(VIENNA).date() if clock else written
    if here != written and clock == DAY - timedelta(seconds=1):
        raise EitherDay
    return here


def _plain_day(text: str) -> date | None:
    text = text.removesuffix(".")
    for pattern in _DATES:
        if match := pattern.fullmatch(text):
            year, month, number = _year(match["year"]), _month(match["month"]), int(match["day"])
            if not month and not match["month"].isdecimal():
                return None
            try:
                return date(year, month, number)
            except ValueError:
                swapped = pattern is _DAY_FIRST and 1 <= number <= 12 < month <= 31
                raise (MonthFirst if swapped else Impossible) from None
    return None


def _year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (1900 if year >= FIRST_TWO_DIGIT_YEAR else 2000)


def _month(word: str) -> int:
    return int(word) if word.isdecimal() else _month_names().get(fold(word), 0)


@cache
def _month_names() -> dict[str, int]:
    from babel.dates import get_month_names

    names = {"feber": 2, "mrz": 3}
    for locale in ("de_AT", "de", "en"):
        for number, name in get_month_names("wide", locale=locale).items():
            names |= {fold(name)[:length]: number for length in (3, 4, 9)}
    return names
