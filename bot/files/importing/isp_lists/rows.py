"""Read the rows of an ISP's list: first the address, and the rest only if that is a site's."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum, auto
from itertools import islice
from typing import NamedTuple

from bot.files.importing.columns.cells import CellReader
from bot.files.importing.columns.layout import Layout
from bot.files.importing.faults import FaultLocation
from bot.files.importing.isp_lists.headings import WORDS, find_header, folded, has_address
from bot.files.importing.report import Report
from bot.files.importing.rows.fill_down import TableRow, with_dittos
from bot.files.importing.rows.tables import MOST_CELLS_SEARCHED, ImportFile
from bot.files.importing.sheets.limits import too_wide
from bot.files.importing.sheets.sheet import (
    HEADER_WITHIN,
    Cell,
    Row,
    Sheet,
    column_letters,
    is_blank,
)
from calculators.answer import Refusal
from calculators.arguments import arguments_of, in_order
from calculators.base.spelling import fold
from calculators.base.street_address import StreetAddress, read_address, read_inside
from calculators.rulebook import IspService
from calculators.text import _

_DAYS = ("start", "live", "end")
_POSTCODE = re.compile(r"(?<!\d)\d{4,5}(?!\d)")
_SLASHED = re.compile(r"(\d\d?)/(\d\d?)/\d{2,4}")
_DATED = re.compile(
    r"(?P<status>\D{1,30}) (?:(?P<until>per|zum|mit|as of)|seit|ab|am|since|on) (?P<day>[\d./-]+)",
    re.IGNORECASE,
)
_NOTHING = frozenset({"-", "–", "—", "--", "n/a", "k.a."})
_NO_HEADER = _(
    "There is no header row with a column for the street or the address. Assign one, or name it "
    "“Street”."
)


class LineStatus(StrEnum):
    RUNNING = auto()
    ENDED = auto()
    NOT_BEGUN = auto()
    """The line is only ordered, or its order was withdrawn."""
    UNKNOWN = auto()
    BLANK = auto()


_STATUSES = {
    word: LineStatus(status)
    for status, words in WORDS["statuses"].items()
    for word in folded(words)
}


class ListedLine(NamedTuple):
    """A listed line is what a row says about one unit's service."""

    place: str
    """The place is the row's line, with its file or sheet if there are several."""
    stair: str
    door: str
    status: LineStatus
    start: date | None
    live: date | None
    end: date | None

    @property
    def first_day(self) -> date:
        return self.live or self.start or date.min


@dataclass
class IspTable:
    source: str
    sheet: Sheet
    head: Sequence[Row]
    layout: Layout
    cells: CellReader

    def rows(self) -> Iterator[TableRow]:
        """Yield the rows below the header, and mark those that repeat the head on a new page."""
        head = {_texts(cells) for _line, cells in self.head} | {()}
        body = islice(self.sheet.rows, len(self.head), None)
        return with_dittos(TableRow(line, cells, _texts(cells) in head) for line, cells in body)

    def location(self, line: int, field: str | None = None) -> FaultLocation:
        column = self.layout.column_of(field)
        return FaultLocation(self.source, line, column_letters(column.index) if column else "")

    def check(self, cells: Sequence[Cell]) -> None:
        """Refuse a row, at whatever address, that shows that the list would be misread."""
        if self.sheet.delimited and not is_blank(cells[self.layout.width :]):
            raise Refusal(_("It has more cells than the header. Does a value hold the separator?"))
        for field in self.layout.read.keys() & _DAYS:
            day = _SLASHED.match(self.layout.read[field].text_in(cells))
            if day and int(day[1]) <= 12 < int(day[2]):
                reason = _(
                    "Its dates are month first, as {day} shows. Save it as xlsx, not as text.",
                    day=day[0],
                )
                raise Refusal(reason, field)

    def street(self, cells: Sequence[Cell]) -> str:
        """Return the street's cell. In a village without streets, that is the village's."""
        return self.text(cells, "street") or self.text(cells, "address") or self.text(cells, "town")

    def address(self, cells: Sequence[Cell]) -> StreetAddress | None:
        suffix = self.text(cells, "house_suffix")
        letter = suffix if len(suffix) == 1 and suffix.isalpha() else ""
        found = read_address(f"{self.street(cells)} {self.text(cells, 'house_number')}{letter}")
        if not (found := found or read_address(self.text(cells, "address"))):
            return None
        stair, door = (not letter and read_inside(suffix)) or ("", "")
        postcode = _POSTCODE.search(self.text(cells, "postcode") or self.text(cells, "town"))
        stair = found.stair or stair
        door = found.door or door
        if own := self._unless_zero(cells, "door"):
            stair = stair or door  # Beside a column of doors, the 2 of 9/2 is a stair.
            stair = "" if fold(door) == fold(own) and not found.stair else stair
            inside = read_inside(own)
            stair, door = inside if inside and all(inside) else (stair, own)
        if own := self._unless_zero(cells, "staircase"):
            stair = next(filter(None, read_inside(own) or ()), own)
        return replace(
            found,
            stair=stair,
            door=door,
            postcode=postcode[0] if postcode else found.postcode,
            town=self.text(cells, "town")
            or self.text(cells, "postcode").strip("0123456789")
            or found.town,
        )

    def line(self, cells: Sequence[Cell], address: StreetAddress, place: str) -> ListedLine:
        is_short = self.sheet.delimited and cells[-1] != ""
        if is_short and any(column.index >= len(cells) for column in self.layout.read.values()):
            raise Refusal(_("It has fewer cells than the header. Is the file cut off?"))
        start, live, end = (self._day(cells, field) for field in _DAYS)
        status, ends = self._status(cells)
        end = end or ends
        if status is not LineStatus.NOT_BEGUN:
            in_order(("start", start), ("end", end))
            in_order(("live", live), ("end", end))
        # A contract that was signed anew has the activation of its first one.
        start = min(filter(None, (start, live)), default=None)
        live = None if live == start else live
        return ListedLine(place, address.stair, address.door, status, start, live, end)

    def text(self, cells: Sequence[Cell], field: str) -> str:
        text = str(self._value(cells, field) or "")
        return "" if text.lower() in _NOTHING else text

    def _status(self, cells: Sequence[Cell]) -> tuple[LineStatus, date | None]:
        """Return the status, and the last day if it names one. A sheet's name may give it."""
        text = self.text(cells, "status")
        if not text:
            return _STATUSES.get(fold(self.sheet.name), LineStatus.BLANK), None
        dated = _DATED.fullmatch(text)
        status = _STATUSES.get(fold(dated["status"] if dated else text), LineStatus.UNKNOWN)
        if not (dated and dated["until"] and status is LineStatus.ENDED):
            return status, None
        day = self.cells.reader.read(arguments_of(IspService)["end"], dated["day"])
        return status, day if isinstance(day, date) else None

    def _unless_zero(self, cells: Sequence[Cell], field: str) -> str:
        """Return a stair or a door. Databases write 0 where there is none."""
        text = self.text(cells, field)
        return text if text.strip("0") else ""

    def _day(self, cells: Sequence[Cell], field: str) -> date | None:
        day = self._value(cells, field)
        return day if isinstance(day, date) else None

    def _value(self, cells: Sequence[Cell], field: str) -> object:
        column = self.layout.read.get(field)
        if not (column and column.meaning and column.index < len(cells)):
            return None
        cell = cells[column.index]
        return self.cells.value(column.meaning, cell) if str(cell) else None


def find_tables(
    source: ImportFile, cells: CellReader, assigned: Mapping[str, str], report: Report
) -> list[IspTable]:
    hidden = [sheet for sheet in source.sheets if sheet.hidden]
    report.note_ignored_sheets(_("hidden sheets"), source.name, hidden)
    with report.catching(FaultLocation(source.name)):
        found = list(_tables(source, cells, assigned))
        tables = [table for table in found if has_address(table.layout.read)]
        if not tables:
            report.layouts += [table.layout for table in found[:1]]
            raise Refusal(_NO_HEADER)
        used = {sheet.name for sheet in hidden} | {table.sheet.name for table in tables}
        others = (s for s in source.sheets if s.name not in used and next(iter(s.rows), None))
        report.note_ignored_sheets(_("sheets without a header row"), source.name, others)
        for table in tables:
            report.add_layout(table.source, table.layout)
        return [table for table in tables if not table.layout.faults]
    return []


def _tables(
    source: ImportFile, cells: CellReader, assigned: Mapping[str, str]
) -> Iterator[IspTable]:
    searched = 0
    for sheet in (sheet for sheet in source.sheets if not sheet.hidden):
        rows = list(islice(sheet.rows, HEADER_WITHIN))
        searched += sum(len(row) for _line, row in rows)
        if searched > MOST_CELLS_SEARCHED:
            raise too_wide()
        if header := find_header(rows, assigned):
            index, layout = header
            name = f"{source.name} [{sheet.name}]" if sheet.name else source.name
            reader = replace(cells, delimited=sheet.delimited, epoch=sheet.epoch)
            yield IspTable(name, sheet, rows[: index + 1], layout, reader)


def _texts(cells: Sequence[Cell]) -> tuple[str, ...]:
    return tuple(filter(None, (str(cell).strip() for cell in cells)))
