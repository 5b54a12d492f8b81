"""Read index values from Statistics Austria's file, or from a list that is taken on trust."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from bot.files.importing.sheets.formats import sheets
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.files.importing.sheets.sheet import HEADER_WITHIN, Cell
from bot.values import dates, numbers
from bot.values.reader import read_flag, series_name, written
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.base.periods import Period
from calculators.base.spelling import fold
from calculators.index.plausibility import check_plausible, closest_series
from calculators.index.table import HIGHEST, IndexTable, IndexValue, base_year
from calculators.text import Text, _, join
from reminders import clock

_OFFICIAL_COLUMNS = ("C-VPIZR-0", "C-VPICOICOP18_5-0", "F-VPIMZBM")
_OWN_COLUMNS = ("series", "period", "value")
_TOTAL = "VPICOICOP18-0"
_PERIOD = re.compile(r"VPIZR-(\d{4})(0[1-9]|1[0-2])?")
_PROVISIONAL = re.compile(rb"VPIZR-(\d{4})(\d\d)?[^\r\n]*vorl")
_SERIES_IN_NAME = re.compile(r"vpi_?(?:20)?(\d\d)(?:c18|coicop)", re.IGNORECASE)
_PROVISIONAL_COLUMNS = tuple(map(fold, ("provisional", "vorläufig", "provisorisch")))
_JANUARY_OR_OCTOBER = re.compile(r"\d{4}\.1")
"""A spreadsheet shortens 2026.10 to 2026.1, which also reads as January."""
_EARLY_BASE_YEARS = (1966, 1976, 1986, 1996)
"""Since 2000 there has been a new series every five years."""


class _IndexRows(NamedTuple):
    header: list[str]
    rows: Iterator[tuple[int, Sequence[Cell]]]

    def records(self) -> Iterator[tuple[int, dict[str, str]]]:
        for line, cells in self.rows:
            texts = [tidy(written(cell)) for cell in cells]
            if not any(texts) or [*map(fold, texts)] == self.header:
                continue
            if len(texts) < len(self.header) and all(self.header[len(texts) :]):
                raise Refusal(_("Line {line} is cut off.", line=line))
            if any(texts[len(self.header) :]):
                raise Refusal(_("Line {line} has more cells than the header.", line=line))
            yield line, dict(zip(self.header, texts, strict=False))


def values_from_file(
    name: str, data: bytes, labels: bytes | None, known: IndexTable
) -> list[IndexValue]:
    if _OFFICIAL_COLUMNS[0].lower() in data[:20_000].replace(b"\0", b"").decode("latin-1").lower():
        named = _SERIES_IN_NAME.search(name)
        series = f"VPI20{named[1]}" if named else None
        if series and (fault := _series_fault(series, known)):
            raise Refusal(_("The file's name: {cause}", cause=fault))
        return official_values(data, labels, series, known)
    values: dict[tuple[str, Period], IndexValue] = {}
    for line, record in _find_table(data, _OWN_COLUMNS).records():
        value = _read_own_value(line, record)
        if fault := _series_fault(value.series, known) or _value_fault(value):
            raise Refusal(_("Line {line}: {cause}", line=line, cause=fault))
        if values.setdefault((value.series, value.period), value) != value:
            raise Refusal(_("Line {line} gives a period a second value.", line=line))
    if not values:
        raise Refusal(_("The file holds no index values."))
    return list(values.values())


def index_warnings(fresh: Sequence[IndexValue], known: IndexTable) -> Iterator[Text]:
    """Name what looks like a slip among values that are taken on trust."""
    this_month = Period.of(clock.today())
    for series in sorted({value.series for value in fresh}):
        values = [value for value in fresh if value.series == series]
        try:
            check_plausible(values, known)
        except Refusal as refusal:
            yield _("Check {which}: {doubt}", which=series, doubt=refusal.reason)
        periods = (value.period for value in values)
        if ahead := [p for p in periods if Period(p.year, p.month or 12) > this_month]:
            doubt = _("{period} lies in the future, but counts as published.", period=max(ahead))
            yield _("Check {which}: {doubt}", which=series, doubt=doubt)


def official_values(
    data: bytes, labels: bytes | None, series: str | None, known: IndexTable
) -> list[IndexValue]:
    """Return the values of the total index, or refuse a cut-off, stale or implausible file."""
    points = _official_points(data)
    months = [period for period in points if period.month]
    if not points:
        raise Refusal(_("The file holds no index values."))
    series = series or closest_series(points, known)
    latest = max(months, default=None)
    stored = known.latest_month(series)
    if stored and latest and latest < stored.period:
        raise Refusal(
            _(
                "The file ends with {latest}, but {known} is known already: it is stale or cut "
                "off.",
                latest=latest,
                known=stored.period,
            )
        )
    provisional = _provisional_periods(labels, latest)
    values = [
        IndexValue(series, period, value, period in provisional) for period, value in points.items()
    ]
    check_plausible(values, known)
    return [_prefer_final(value, known) for value in values]


def _official_points(data: bytes) -> dict[Period, Decimal]:
    table = _find_table(data, _OFFICIAL_COLUMNS)
    points: dict[Period, Decimal] = {}
    period_column, group_column, value_column = map(fold, _OFFICIAL_COLUMNS)
    decimals: list[int] = []
    for line, record in table.records():
        text = record.get(value_column, "")
        decimals = [*decimals[-1:], len(text.partition(",")[2])]
        if record.get(group_column) == _TOTAL:
            period = _PERIOD.fullmatch(record[period_column])
            value = numbers.decimal(text)
            if period is None or value is None:
                raise Refusal(_("Line {line} has no readable period and value.", line=line))
            key = Period(int(period[1]), int(period[2] or 0))
            if points.setdefault(key, value) != value:
                raise Refusal(_("Line {line} gives a period a second value.", line=line))
    # A file that breaks off inside its last number would give a wrong value that looks right.
    unfinished = table.header[-1] == value_column and data.rstrip(b"\0")[-1:] not in b"\r\n"
    if unfinished and decimals and decimals[-1] < max(decimals[0], 1):
        raise Refusal(_("The last line is cut off."))
    return points


def _provisional_periods(labels: bytes | None, latest: Period | None) -> set[Period]:
    """Return the provisional periods. A year is provisional as long as its December is."""
    if latest is None:
        return set()
    found = {latest}
    if labels and f"VPIZR-{latest.year}{latest.month:02}".encode() in labels:
        found = {Period(int(year), int(month or 0)) for year, month in _PROVISIONAL.findall(labels)}
    return found | {Period(period.year) for period in found if period.month == 12}


def _prefer_final(value: IndexValue, known: IndexTable) -> IndexValue:
    stored = known.published(value.series, value.period)
    return stored if value.provisional and stored and not stored.provisional else value


def _series_fault(series: str, known: IndexTable) -> Text | None:
    """Return a fault unless Statistics Austria has begun the series, even if we lack its values."""
    years = (*_EARLY_BASE_YEARS, *range(2000, clock.today().year, 5))
    year = base_year(series)
    if year in years:
        return None
    # "VPI 96" is read as VPI2096.
    nearest = year - 100 if year - 100 in years else min(years, key=lambda each: abs(each - year))
    return _(
        "There is no index series {series}. Did you mean {nearest}? Values are known for {known}.",
        series=series,
        nearest=f"VPI{nearest}",
        known=join(name for name in known.series if base_year(name) in years),
    )


def _value_fault(value: IndexValue) -> Text | None:
    year = base_year(value.series)
    if value.period.year < year:
        return _(
            "{series} begins with {year}, and has no value for {period}.",
            series=value.series,
            year=year,
            period=value.period,
        )
    if value.period == Period(year) and value.value != 100:
        return _(
            "{year} is the base year of {series}, so its value is 100.",
            year=year,
            series=value.series,
        )
    return None


def _read_own_value(line: int, record: dict[str, str]) -> IndexValue:
    series_text, period_text, value_text = (record.get(fold(name), "") for name in _OWN_COLUMNS)
    series = series_name(series_text)
    value = numbers.decimal(value_text)
    try:
        period = dates.period(period_text)
    except dates.ImpossibleDate:
        period = None
    if _JANUARY_OR_OCTOBER.fullmatch(period_text):
        reason = _(
            "Line {line}: {period} may be January or October. Write it like 2026-10.",
            line=line,
            period=period_text,
        )
        raise Refusal(reason)
    provisional = read_flag(next(filter(None, map(record.get, _PROVISIONAL_COLUMNS)), "no"))
    if (
        series is None
        or period is None
        or provisional is None
        or not (value and 0 < value < HIGHEST)
    ):
        raise Refusal(_("Line {line} should look like `VPI2015,2026-11,144.8`.", line=line))
    return IndexValue(series, period, value, provisional)


def _find_table(data: bytes, needed: Sequence[str]) -> _IndexRows:
    wanted = {fold(name) for name in needed}
    for sheet in sheets(data, COMMAND_LINE, wanted):
        rows = iter(sheet.rows)
        for _line, cells in islice(rows, HEADER_WITHIN):
            if wanted <= set(header := [fold(str(cell)[:100]) for cell in cells]):
                if twice := next((n for n in needed if header.count(fold(n)) > 1), None):
                    raise Refusal(_("There are two columns `{name}`. Leave one out.", name=twice))
                padding = [] if sheet.delimited else [""] * len(header)
                return _IndexRows(header, ((line, [*row, *padding]) for line, row in rows))
    raise Refusal(_("There is no header row with the columns {names}.", names=", ".join(needed)))
