"""Find the tables in a file, and read their rows."""

from collections.abc import Iterable, Iterator, Sequence, Sized
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from itertools import chain, islice, pairwise
from typing import Any, NamedTuple

from bot.files.columns import EVENTS, REF
from bot.files.importing.columns.amount_columns import scan_amount_columns
from bot.files.importing.columns.cells import CellReader
from bot.files.importing.columns.header import HeaderReader
from bot.files.importing.columns.layout import Layout
from bot.files.importing.faults import FaultLocation
from bot.files.importing.report import Report
from bot.files.importing.rows import non_data
from bot.files.importing.rows.details import details_in
from bot.files.importing.rows.fee_notes import FeeNote, fee_notes_in
from bot.files.importing.rows.fill_down import (
    TableRow,
    with_dittos,
    with_groups,
    with_refs_from_above,
)
from bot.files.importing.sheets.limits import too_wide
from bot.files.importing.sheets.sheet import (
    HEADER_WITHIN,
    Cell,
    MissingCell,
    Row,
    Sheet,
    column_letters,
    is_blank,
    text_of,
)
from bot.replies.labels import clipped
from bot.values import dates
from bot.values.amounts import QualifiedAmount
from calculators.answer import Refusal
from calculators.arguments import missing
from calculators.text import _, join

SAMPLE = 20
MOST_CELLS_SEARCHED = 50_000
_SHIFTED = _("It has more cells than the header. Does a value hold the separator?")
_CUT_OFF = _("It has fewer cells than the header. Is the file cut off?")
_DAY_FIRST = _("A date without separators is read as day, month and year.")
_AS_ABOVE = _("A row without a reference belongs to the contract above it.")
_NO_HEADER = _(
    "There is no header row with a column for the contract's reference. Assign one, or name it "
    "`ref`."
)


class ImportFile(NamedTuple):
    """An import file is a file's name with the sheets that were read from it."""

    name: str
    sheets: Sequence[Sheet]


class ParsedRow(NamedTuple):
    """A parsed row is a row whose cells were all read as values."""

    table: "ImportTable"
    line: int
    ref: str
    values: dict[str, Any]
    """An empty cell has the value ``None``, and a cell that the row lacks has no entry."""
    fee_notes: Sequence[FeeNote] = ()


@dataclass
class ImportTable:
    """A table is a sheet whose header was found, and it reads the rows below that header."""

    source: str
    sheet: Sheet
    head: Sequence[Row]
    """The head is the header and the rows above it. A printed list repeats them on each page."""
    layout: Layout
    cells: CellReader

    def __len__(self) -> int:
        return len(self.sheet.rows) - len(self.head) if isinstance(self.sheet.rows, Sized) else 0

    def rows(self) -> Iterator[TableRow]:
        """Yield the rows below the header.

        A row that is passed over comes without cells, so that the caller can still pause.
        """
        rows = self._marked_rows() if self.cells.is_export else with_dittos(self._marked_rows())
        if self.layout.holds_services:
            return with_refs_from_above(rows, self.layout)
        titles = (texts[0] for _line, cells in self.head if len(texts := _texts(cells)) == 1)
        return with_groups(rows, [self.sheet.name, *titles])

    def _marked_rows(self) -> Iterator[TableRow]:
        repeats = {_texts(cells) for _line, cells in self.head} - {()}
        last_data = self.head[-1][0]
        rows = chain(islice(self.sheet.rows, len(self.head), None), [(0, ())])
        for (number, cells), (_number, following) in pairwise(rows):
            if _texts(cells) in repeats or self._is_empty(cells):
                yield TableRow(number, (), is_non_data=True)
                continue
            is_non_data = non_data.is_non_data(cells, self.layout)
            if is_non_data and not following and number == last_data + 1 and self._is_short(cells):
                is_non_data = non_data.has_total_or_page_words(cells)
            rulebook = self.cells.reader.rulebook
            if following and not (is_non_data or self.cells.is_export):
                is_non_data = non_data.heads_a_group(cells, following, self.layout, rulebook)
            last_data = last_data if is_non_data else number
            yield TableRow(number, cells, is_non_data)

    def parse(self, row: TableRow, report: Report) -> ParsedRow | None:
        """Read the row's cells as values, or report all its faults and return ``None``."""
        cells = row.cells
        values = dict[str, Any]()
        faults = []
        surplus = cells[self.layout.width :] if self.sheet.delimited else ()
        if not is_blank(surplus) or self._is_short(cells):
            report.faults.add(self.location(row.number), Refusal(_SHIFTED if surplus else _CUT_OFF))
            return None
        for name, column in self.layout.read_in(cells).items():
            cell = cells[column.index] if column.index < len(cells) else ""
            try:
                if column.meaning and not isinstance(cell, MissingCell):
                    value = self.cells.value(column.meaning, cell, column.decimal_mark)
                    values[name] = value
                    if isinstance(value, date) and dates.is_compact_day_first(str(cell).strip()):
                        report.add_reading(row.ref(self.layout), _DAY_FIRST)
            except Refusal as refusal:
                reason = join([refusal.reason, _SHIFTED], " ") if surplus else refusal.reason
                faults.append(Refusal(reason, name))
        if not (faults or values.get(REF.field)):
            faults.append(_missing_ref(row))
        if row.has_ref_from_above:
            report.add_reading(row.ref(self.layout), _AS_ABOVE)
        for fault in faults:
            report.faults.add(self.location(row.number, fault.argument), fault)
        if faults:
            return None
        add_note = partial(report.add_reading, values[REF.field])
        values |= details_in(cells, self.layout, self.cells, add_note)
        has_amount = any(isinstance(value, QualifiedAmount) for value in values.values())
        fee_notes = fee_notes_in(cells, row.groups, self.layout) if has_amount else ()
        return ParsedRow(self, row.number, values[REF.field], values, fee_notes)

    def location(self, line: int, field: str | None = None) -> FaultLocation:
        column = self.layout.column_of(field)
        is_json = self.head[0][0] == 0
        letters = column_letters(column.index) if column and not is_json else ""
        return FaultLocation(self.source, line, letters)

    def _is_short(self, cells: Sequence[Cell]) -> bool:
        if not self.sheet.delimited or len(cells) >= self.layout.width or cells[-1] == "":
            return False
        needed = chain(self.layout.read.values(), self.layout.details * self.cells.is_export)
        return any(column.index >= len(cells) for column in needed)

    def _is_empty(self, cells: Sequence[Cell]) -> bool:
        """Tell whether the row has nothing in the columns that are read or name the site.

        A CSV row of the wrong width is never empty, as its cells may have shifted.
        """
        if self.sheet.delimited and len(cells) != self.layout.width:
            return False
        columns = chain(self.layout.read.values(), self.layout.naming_the_site)
        return is_blank(cells[column.index] for column in columns if column.index < len(cells))


def find_tables(source: ImportFile, reader: HeaderReader, report: Report) -> list[ImportTable]:
    visible = [sheet for sheet in source.sheets if not sheet.hidden]
    hidden = [sheet for sheet in source.sheets if sheet.hidden]
    report.note_ignored_sheets(_("hidden sheets"), source.name, hidden)
    with report.catching(FaultLocation(source.name)):
        found = list(_tables(source.name, visible, reader))
        tables = [table for table in found if REF.field in table.layout.read or table.layout.faults]
        if not tables:
            report.layouts += [table.layout for table in found[:1] if len(table)]
            raise Refusal(_NO_HEADER)
        used = {table.sheet.name for table in tables}
        others = (s for s in visible if s.name not in used and next(iter(s.rows), None))
        report.note_ignored_sheets(_("sheets without a header row"), source.name, others)
        for table in tables:
            if not table.cells.is_export:
                scan_amount_columns(table.sheet.rows, table.head[-1][0], table.layout)
            report.add_layout(table.source, table.layout)
        return [table for table in tables if not table.layout.faults]
    return []


def _tables(name: str, sheets: Iterable[Sheet], reader: HeaderReader) -> Iterator[ImportTable]:
    searched = 0
    for sheet in sheets:
        rows = list(islice(sheet.rows, HEADER_WITHIN + SAMPLE))
        searched += sum(len(cells) for _line, cells in rows[:HEADER_WITHIN])
        if searched > MOST_CELLS_SEARCHED:
            raise too_wide()
        if header := reader.header_in(rows[:HEADER_WITHIN]):
            cells = replace(
                reader.cells,
                delimited=sheet.delimited,
                epoch=sheet.epoch,
                is_export=any(heading.own == EVENTS for heading in header.headings),
            )
            head = rows[: header.end]
            body = rows[header.end :]
            repeats = {_texts(cells) for _line, cells in head}
            # Totals and titles are short, and must not speak against a column's meaning.
            fullest = max((len(_texts(cells)) for _line, cells in body), default=0)
            sample = [
                row
                for row in body
                if (texts := _texts(row[1])) not in repeats and len(texts) * 2 > fullest
            ]
            layout = replace(reader, cells=cells).layout(header, head[:-1], sample[:SAMPLE])
            source = f"{name} [{sheet.name}]" if sheet.name else name
            yield ImportTable(source, sheet, head, layout, cells)


def _missing_ref(row: TableRow) -> Refusal:
    if (column := row.differs_in) is None:
        return missing(REF.field)
    reason = _(
        "`ref` is empty, and “{title}” is “{text}”, unlike in the row above. Fill in the "
        "reference, or leave that column out if it does not name the site.",
        title=clipped(column.title, 40),
        text=clipped(column.text_in(row.cells), 40),
    )
    return Refusal(reason, REF.field)


def _texts(cells: Sequence[Cell]) -> tuple[str, ...]:
    """Return a row's texts without its empty cells and its case, to compare it with others."""
    return tuple(text.casefold() for cell in cells if (text := text_of(cell)))
