"""Read dates and index periods. With dots or slashes the day comes first."""

import re
from datetime import UTC, date, datetime, timedelta
from functools import cache

from babel.dates import get_month_names

from calculators.base.export_spelling import iso_period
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
_NAME = r"(?P<month>[^\W\d]{3,9})"
_GAP = r"\s*[-./]\s*"
_DAY = r"(?P<day>\d{1,2})"
_YEAR = r"(?P<year>\d{4}|\d\d)"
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
_COMPACT_DAY_FIRST = re.compile(r"(\d?\d)(\d\d)((?:19|20|99|00)\d\d|1753|1899|2999|4712)")
_COMPACT_YEAR_FIRST = re.compile(
    r"((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:[T _]?([0-2]\d)([0-5]\d)(?:([0-5]\d)(Z?))?)?"
)
_PLACEHOLDER = re.compile(
    r"""(?: [0./ -]+ | unbefristet | nein | no | keine?
      | 0?[01][./]0?1[./](?:0001|1753|1900|1970) | (?:0001|1753|1900|1970)-?01-?0[01]
      | (?:3[01][./]12|12/3[01])[./](?:1899|2999|4712|9999) | (?:1899|2999|4712|9999)-?12-?3[01]
    ) (?:[T ][\d:.]+(?:Z|[+-][\d:]+|[ ][AP]M)?)?""",
    re.VERBOSE | re.IGNORECASE,
)
_RELATIVE = {"heute": 0, "today": 0, "morgen": 1, "tomorrow": 1, "gestern": -1, "yesterday": -1}
FIRST_TWO_DIGIT_YEAR = 90


class ImpossibleDate(ValueError):
    """The text is written like a date, but there is no such day."""


class MonthFirstDate(ImpossibleDate):
    """The text would be a date if the month came first."""


class AmbiguousDay(ImpossibleDate):
    """The text names the last second of a day in another time zone, which is the next day here."""


def day(text: str, today: date) -> date | None:
    if (offset := _RELATIVE.get(text.lower())) is not None:
        return today + offset * DAY
    return absolute_day(text)


def period(text: str) -> Period | None:
    """Read a month or a year. A whole date stands for its month."""
    for pattern in _PERIODS:
        if match := pattern.fullmatch(text):
            word = match["month"] or match.groupdict().get("short")
            month = f"-{_month(word):02}" if word else ""
            if found := iso_period(f"{_year(match['year'])}{month}"):
                return found
    whole_day = absolute_day(text)
    return iso_period(str(Period.of(whole_day))) if whole_day else None


def is_placeholder(text: str) -> bool:
    """Tell whether this is what a database or a spreadsheet writes where there is no date."""
    return any(map(_PLACEHOLDER.fullmatch, (text, with_separators(text))))


def with_separators(text: str) -> str:
    """Respell a date such as 20260304 or 04032026, and return any other text as it is.

    No date can be read both ways, as its month would be 19 or 20. With seven digits, a
    spreadsheet has dropped the leading zero.
    """
    if match := _COMPACT_YEAR_FIRST.fullmatch(text):
        year, month, number, hour, minute, second, zone = match.groups("")
        return f"{year}-{month}-{number}" + (f"T{hour}:{minute}:{second}Z" if zone else "")
    match = _COMPACT_DAY_FIRST.fullmatch(text)
    return ".".join(match.groups()) if match else text


def is_compact_day_first(text: str) -> bool:
    """Tell whether a date has no separators and is read as day, month and year."""
    return bool(_COMPACT_DAY_FIRST.fullmatch(text)) and not _COMPACT_YEAR_FIRST.fullmatch(text)


def absolute_day(text: str) -> date | None:
    """Read a date that names its day, month and year, perhaps with a weekday or a time."""
    text = _WEEKDAY.sub("", text)
    if time := _TIME.search(text):
        written = _plain_day(text[: time.start()])
        return written and _in_vienna(written, time)
    return _plain_day(text)


def _in_vienna(written: date, time: re.Match[str]) -> date:
    """Return the instant's day in Vienna. Midnight in any zone stands for the day as written."""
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
        raise AmbiguousDay
    return here


def _plain_day(text: str) -> date | None:
    text = text.removesuffix(".")
    for pattern in _DATES:
        if match := pattern.fullmatch(text):
            year = _year(match["year"])
            month = _month(match["month"])
            number = int(match["day"])
            if not month and not match["month"].isdecimal():
                return None
            try:
                return date(year, month, number)
            except ValueError:
                swapped = pattern is _DAY_FIRST and 1 <= number <= 12 < month <= 31
                raise (MonthFirstDate if swapped else ImpossibleDate) from None
    return None


def _year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (1900 if year >= FIRST_TWO_DIGIT_YEAR else 2000)


def _month(word: str) -> int:
    return int(word) if word.isdecimal() else _month_names().get(fold(word), 0)


@cache
def _month_names() -> dict[str, int]:
    names = {"feber": 2, "mrz": 3}
    for locale in ("de_AT", "de", "en"):
        for number, name in get_month_names("wide", locale=locale).items():
            names |= {fold(name)[:length]: number for length in (3, 4, 9)}
    return names
