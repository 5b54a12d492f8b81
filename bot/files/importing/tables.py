"""Finding the tables in a file, and reading their rows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, NamedTuple

from bot.files.importing.cells import values_of
from bot.files.importing.header import Layout, layout_of, score
from bot.files.importing.limits import Limits
from bot.files.importing.report import Place, Report
from bot.files.importing.sheets import HEADER_WITHIN, Cell, Row, Sheet, is_blank, sheets
from bot.reading.values import Reader
from bot.replies.labels import clipped
from calculators.answer import Refusal
from calculators.arguments import missing
from calculators.text import _, join

MOST_NAMED = 10


class Entry(NamedTuple):
    place: Place
    ref: str
    values: dict[str, Any]


@dataclass
class Table:
    source: str
    length: int
    header: Sequence[Cell]
    layout: Layout
    body: Iterator[Row]
    reader: Reader
    from_csv: bool

    def rows(self, report: Report) -> Iterator[Row]:
        """Without empty rows and repeats of the header."""
        with report.catching(Place(self.source)):
            for line, cells in self.body:
                if cells != self.header and not self._is_empty(cells):
                    yield line, cells

    def _is_empty(self, cells: Sequence[Cell]) -> bool:
        """Unknown columns do not count, unless the row's width shows that its cells are astray."""
        if len(cells) == self.layout.width:
            cells = [cells[at] for at in self.layout.columns]
        return is_blank(cells)

    def entry(self, row: Row, report: Report) -> Entry | None:
        place = Place(self.source, row[0])
        with report.catching(place):
            values = values_of(row[1], self.layout, self.reader, from_csv=self.from_csv)
            if not values.get("ref"):
                raise missing("ref")
            return Entry(place, values["ref"], values)
        return None


def tables_of(
    name: str, data: bytes, limits: Limits, reader: Reader, report: Report
) -> list[Table]:
    with report.catching(Place(name)):
        found = {s.name: _table(name, s, reader) for s in sheets(data, limits, score)}
        tables = [table for table in found.values() if table]
        if not tables:
            raise Refusal(
                _(
                    "There is no header row with a column `ref` or `Vertragsnummer`. `fristbot "
                    "template` gives a file to start from."
                )
            )
        for table in tables:
            if ignored := [clipped(title, 40) for title in table.layout.ignored]:
                more = ["…"] if ignored[MOST_NAMED:] else []
                report.notes.append(
                    _(
                        "{file}: unknown columns are ignored: {names}",
                        file=table.source,
                        names=join(ignored[:MOST_NAMED] + more),
                    )
                )
        if skipped := [sheet for sheet, table in found.items() if table is None]:
            report.notes.append(
                _(
                    "{file}: sheets without a header row are ignored: {names}",
                    file=name,
                    names=join(skipped[:MOST_NAMED]),
                )
            )
        return tables
    return []


def _table(name: str, sheet: Sheet, reader: Reader) -> Table | None:
    """A title and empty rows may stand above the header."""
    head = list(islice(sheet.rows, HEADER_WITHIN))
    scores = [score(cells) for _line, cells in head]
    if not any(scores):
        return None
    at = scores.index(max(scores))
    header, source = head[at][1], f"{name} [{sheet.name}]" if sheet.name else name
    body = chain(head[at + 1 :], sheet.rows)
    return Table(source, sheet.length, header, layout_of(header), body, reader, not sheet.name)
