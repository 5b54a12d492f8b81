"""Read the days that an invoice line is for, from a cell of its own or from the line's text."""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from calculators.base.periods import DAY, month_end

Days = tuple[date, date]

_MONTH_NAMES = (
    "j(?:ä|ae?)n(?:ner)?|januar|january",
    "feb(?:er|r|ruar|ruary)?",
    "m(?:ä|ae?)rz?|mrz|march",
    "apr(?:il)?",
    "ma[iy]",
    "jun[ie]?",
    "jul[iy]?",
    "aug(?:ust)?",
    "sep(?:t|tember)?",
    "o[ck]t(?:ober)?",
    "nov(?:ember)?",
    "de[cz](?:ember)?",
)
_NAME = rf"(?P<name>{'|'.join(_MONTH_NAMES)})(?![^\W\d])\.?"
_YEAR = r"(?P<year>20[1-9]\d)"
_ANY_YEAR = r"(?P<year>20[1-9]\d|[23]\d)"
_THEN_YEAR = rf"(?:(?:, |[ ./'’-]| / )?{_ANY_YEAR})?"
_MONTH = r"(?P<month>1[0-2]|0?[1-9])"
_DAY = r"(?P<day>[0-3]?\d)"
_TH = r"(?:\.|st|nd|rd|th)?"
_QUARTER = r"(?:quartal|quarter|qu|q|vj)\.?"
_HALF = r"(?:halbjahr|hj|h)\.?"
_DAYS = (
    rf"{_YEAR}[-/.]{_MONTH}[-/.]{_DAY}",
    rf"{_DAY}\. ?{_MONTH}\. ?(?P<year>20[1-9]\d)",
    rf"{_DAY}\.{_MONTH}\.{_ANY_YEAR}?",
    rf"(?P<day>\d\d?)/(?P<slashed>\d\d?)/{_ANY_YEAR}",
    rf"(?P<day>\d\d)-(?P<month>\d\d)-{_YEAR}",
    rf"{_NAME} {_DAY}{_TH},? {_YEAR}",
    rf"{_DAY}{_TH}[ -]?{_NAME}{_THEN_YEAR}",
)
_SHORT_DAYS = (rf"{_DAY}\.(?P<month>0[1-9]|1[0-2])", rf"{_NAME} {_DAY}{_TH}", rf"{_DAY}{_TH}")
_MONTHS = (
    rf"{_YEAR}[-/ ]?q(?P<quarter>[1-4])",
    rf"{_QUARTER} ?(?P<quarter>[1-4]){_THEN_YEAR}",
    rf"(?P<quarter>[1-4]|i{{1,3}}|iv){_TH} ?{_QUARTER}{_THEN_YEAR}",
    rf"{_HALF} ?(?P<half>[12])[ /-]{_ANY_YEAR}",
    rf"(?P<half>[12])\. ?{_HALF}{_THEN_YEAR}",
    rf"{_YEAR}(?:[-/.]|-?m)(?P<month>1[0-2]|0[1-9])",
    rf"{_MONTH}(?:[-/.]| / ){_YEAR}",
    r"(?P<month>1[0-2]|0[1-9])/(?P<year>[23]\d)",
    rf"{_NAME}{_THEN_YEAR}",
)
_SHORT_MONTHS = (rf"{_MONTH}\.?", r"(?P<quarter>[1-4])\.")
_TO = r" ?(?:[-–—−]|\.\.+|bis(?: zum)?|to|until|through) ?"


def _any_of(*patterns: str) -> str:
    return "|".join(re.sub(r"\?P<\w+>", "?:", pattern) for pattern in patterns)


_PERIOD = re.compile(
    r"(?=[\dadfhijmnoqsv])"  # Looking at the first character saves trying each spelling.
    # A period may hang on a word, but not on a code such as RE-2026-07.
    r"(?:(?<![\w/#-])(?<!\d[.,:])|(?<=[^\W\d_]{5}[/_-])|(?<=[^\W\d]/)(?=[^\W\d]))(?:"
    rf"(?P<from_day>{_any_of(*_DAYS, *_SHORT_DAYS)})(?:{_TO}|/(?=\d{{4}}-))"
    rf"(?P<to_day>{_any_of(*_DAYS, _SHORT_DAYS[0])})"
    rf"|(?P<from_month>{_any_of(*_MONTHS, *_SHORT_MONTHS)})(?P<to>{_TO}|[/+](?=\D)|\+)"
    rf"(?P<to_month>{_any_of(*_MONTHS)})"
    rf"|(?P<day>{_any_of(*_DAYS)})|(?P<month>{_any_of(*_MONTHS)})"
    rf")(?![\w%]|[-.,/]\d)",
    re.IGNORECASE,
)
_CELL_ONLY = re.compile(
    rf"{_YEAR}(?:[-/ ]?{_MONTH})?|(?P<lone>1[0-2]|0?[1-9])(?:[ ,./-]?(?P<its_year>(?:20)?[1-9]\d))?"
)
_YEARLY = re.compile(r"j(?:ä|ae?)hr|year|annual", re.IGNORECASE)
_LONE_YEAR = re.compile(rf"(?<![\w/#.,-]){_YEAR}(?![\w/-]|[.,]\d)")
_SAYS_WHEN = re.compile(
    r"\b(?:ab|seit|bis|per|vom|am|stand|fällig|vpi|index|basis|since|until|dated|due|cpi)\W*$",
    re.IGNORECASE,
)
_NAMES_A_NUMBER = re.compile(
    r"(?:\b(?:re|rg|ar|gs|no|beleg|auftrag|order|(?P<invoice>rechnung|invoice|vertrag))|nr|nummer)\W*$",
    re.IGNORECASE,
)
_PERSON = re.compile(
    r"(?:Jan|August|April|Ma[iyr]) (?!\w*(?i:entgelt|gebühr|pauschale|rechnung|fee))[A-ZÄÖÜ]"
)
_SURNAMES = {"Mai": 5, "May": 5, "August": 8}
_OF_BILLING = re.compile(r"entgelt|gebühr|pauschale|storno|gutschrift|für|fee|verrechn", re.I)
_NUMBER_AND_MONTH = re.compile(r"\d+ [^\W\d]")
"""Without a dot, the 3 of "Top 3 Juli 2026" is no day."""
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}


class _Point(NamedTuple):
    """A point is a day, or some months from the first. What the text leaves out is 0."""

    year: int
    month: int
    day: int = 0
    months: int = 1

    def days(self, year: int) -> Days:
        first = date(year, self.month, self.day or 1)
        return first, first if self.day else month_end(first, self.months - 1)


@lru_cache(maxsize=8192)
def period_in(text: str, issued: date | None, month_first: bool = False) -> Days | None:
    """Return the first and the last day of the period that a line's text names, if it names one.

    Without a year, it is the period nearest to ``issued``. A single day is no period.
    """
    matches = [match for match in _PERIOD.finditer(text) if _is_meant(match, issued)]
    named = [(match[0], match[0] == text) for match in matches]
    dated = [days for each in named if (days := _days(*each, None, month_first))]
    near = dated[0][0] if dated else issued
    found = [days for each in named if (days := _days(*each, near, month_first))]
    if found:
        return _extended((dated or found)[0], found)
    year = _YEARLY.search(text) and _LONE_YEAR.search(text)
    if year and not _SAYS_WHEN.search(text[: year.start()]):
        return _whole_year(int(year[0]))
    return None


@lru_cache(maxsize=8192)
def period_of(cell: str, issued: date | None, month_first: bool = False) -> Days | None:
    """Read a cell that is there to hold a period, and in which a day or a number is one too."""
    if short := _CELL_ONLY.fullmatch(cell):
        year = _year(short["year"] or short["its_year"])
        point = _Point(year, int(short["month"] or short["lone"] or 0))
        return _between(point, point, issued) if point.month else _whole_year(year)
    if _PERIOD.fullmatch(bare := re.sub(r"(?i)^(?:vo[mn]|from) ", "", cell)):
        return _days(bare, True, issued, month_first)
    return period_in(cell, issued, month_first)


def _is_meant(match: re.Match[str], issued: date | None) -> bool:
    """Tell a period from a day, a number, a speed or a name that is written like one."""
    if match["to_day"]:
        return True
    before = match.string[max(0, match.start() - 20) : match.start()]
    if not match["to_month"] and _SAYS_WHEN.search(before):
        return False
    if match["day"]:
        return match[0] != match.string and bool(_NUMBER_AND_MONTH.match(match[0]))
    if re.fullmatch(r"[\d/.-]+", match[0]) and (label := _NAMES_A_NUMBER.search(before)):
        return bool(label["invoice"]) and not match[0].startswith("20")
    if short := re.fullmatch(r"(?:\d\d/|\D+)(\d\d)", match[0]):
        year = _year(short[1])
        return abs(year - issued.year) <= 1 if issued else year > 2020 and year % 10 != 0
    return not (_PERSON.match(match.string, match.start()) or _is_a_surname(match, issued))


def _is_a_surname(match: re.Match[str], issued: date | None) -> bool:
    """Tell whether "Mai" ends a name: no word speaks of billing, and May is not near."""
    month = _SURNAMES.get(match[0])
    if not (month and issued and match.start()) or _OF_BILLING.search(match.string):
        return False
    return abs(issued.month - month) > 1


@lru_cache(maxsize=4096)
def _days(written: str, is_alone: bool, near: date | None, month_first: bool) -> Days | None:
    """Read what ``_PERIOD`` has found. A number before it may belong to other words, if any."""
    match = _PERIOD.fullmatch(written)
    if match is None:
        return None
    start = match["from_day"] or match["from_month"] or match[0]
    end = match["to_day"] or match["to_month"] or match[0]
    is_day = bool(match["to_day"] or match["day"])
    for swapped in (month_first, not month_first):
        first = _point(start, is_day, swapped)
        last = _point(end, is_day, swapped)
        if match["day"] and not is_alone:
            first = last = last._replace(day=0)
        elif match["to_month"] and start.rstrip(".").isdigit():
            first = _bare_start(int(start.rstrip(".")), last, match, is_alone)
        if days := _between(first._replace(month=first.month or last.month), last, near):
            return days
    return None


def _bare_start(number: int, last: _Point, match: re.Match[str], is_alone: bool) -> _Point:
    """Read the 07 of "07-09/2026", but not the 3 of "Top 3 - 09/2026"."""
    if last.months == 3:
        return _Point(0, number * 3 - 2) if match["from_month"].endswith(".") else last
    is_apart = " " in match["to"] and "bis" not in match["to"] and not is_alone
    is_padded = len(match["from_month"]) > 1 and number < last.month
    is_start = match["to_month"][0].isdigit() and (is_padded or not is_apart)
    return _Point(0, number) if is_start else last


def _between(start: _Point, end: _Point, near: date | None) -> Days | None:
    """Return the days from one point to another, and give a year to each that has none."""
    wraps = (start.month, start.day) > (end.month, end.day)
    if known := end.year or (start.year and start.year + wraps):
        years = [known]
    else:
        years = [near.year + step for step in (0, -1, 1)] if near else []
    found = []
    for year in years:
        try:
            found.append((start.days(start.year or year - wraps)[0], end.days(year)[1]))
        except ValueError:
            continue
    if near:
        found.sort(key=lambda days: max(days[0] - near, near - days[1]))
    return next((days for days in found if days[0] <= days[1]), None)


@lru_cache(maxsize=4096)
def _point(text: str, is_day: bool, month_first: bool) -> _Point:
    patterns = (*_DAYS, *_SHORT_DAYS) if is_day else (*_MONTHS, *_SHORT_MONTHS)
    matches = (re.fullmatch(pattern, text, re.IGNORECASE) for pattern in patterns)
    parts = next(filter(None, matches)).groupdict()
    year = _year(parts.get("year"))
    day = int(parts.get("day") or 0)
    if is_day and not day:
        return _Point(year, 13)
    if quarter := parts.get("quarter"):
        number = int(quarter) if quarter.isdigit() else _ROMAN.get(quarter.lower(), 0)
        return _Point(year, number * 3 - 2, months=3)
    if half := parts.get("half"):
        return _Point(year, int(half) * 6 - 5, months=6)
    if slashed := parts.get("slashed"):
        return _Point(year, day, int(slashed)) if month_first else _Point(year, int(slashed), day)
    if name := parts.get("name"):
        fits = [bool(re.fullmatch(each, name, re.IGNORECASE)) for each in _MONTH_NAMES]
        return _Point(year, fits.index(True) + 1, day)
    return _Point(year, int(parts.get("month") or 0), day)


def _extended(days: Days, others: Iterable[Days]) -> Days:
    """Add the periods that adjoin, as in "Juli, August und September"."""
    first, last = days
    for start, end in sorted(others):
        last = end if start - last == DAY else last
    for start, end in sorted(others, reverse=True):
        first = start if first - end == DAY else first
    return first, last


def _year(digits: str | None) -> int:
    return int(digits) % 100 + 2000 if digits else 0


def _whole_year(year: int) -> Days:
    return date(year, 1, 1), date(year, 12, 31)
