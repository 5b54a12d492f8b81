"""A table's lines, with the cells filled in that only refer to the line above."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from bot.files.columns import REF
from bot.files.importing import asides
from bot.files.importing.cells import LONGEST_CELL
from bot.files.importing.layout import Layout
from bot.files.importing.sheets.sheet import Cell, is_blank
from bot.reading.words import tidy

_DITTO = frozenset(
    {'"', '-"-', '- " -', "〃", "„", "“", "''", "dto", "dto.", "detto", "ditto", "s.o.", "s. o."}
)


class Line(NamedTuple):
    number: int
    cells: Sequence[Cell]
    is_aside: bool
    has_ref_from_above: bool = False

    def ref(self, layout: Layout) -> str:
        at = layout.read[REF.field].at
        return tidy(str(self.cells[at])[:LONGEST_CELL]) if self.cells[at:] else ""


def with_dittos(lines: Iterable[Line]) -> Iterator[Line]:
    """Replace a ditto mark by the cell above it."""
    above: Sequence[Cell] = ()
    for line in lines:
        if not line.is_aside:
            if not _DITTO.isdisjoint(line.cells):
                cells = (
                    above[at] if cell in _DITTO and at < len(above) else cell
                    for at, cell in enumerate(line.cells)
                )
                line = line._replace(cells=list(cells))
            above = line.cells
        yield line


def with_refs_from_above(lines: Iterable[Line], layout: Layout) -> Iterator[Line]:
    """Give a row without a reference that of the row, or of the heading, above it.

    A new page goes on with the same contract. A total or any other text ends it.
    """
    at = layout.read[REF.field].at
    others = [column.at for column in layout.read.values() if column.at != at]
    above = ""
    for line in lines:
        cells = line.cells
        ref = line.ref(layout)
        is_heading = ref and is_blank(cells[each] for each in others if each < len(cells))
        if not cells or (line.is_aside and asides.is_page_furniture(cells)):
            yield line
        elif is_heading and not asides.says_what_it_is(cells):
            above = asides.without_count(ref)
            yield line._replace(is_aside=True)
        elif ref or line.is_aside or not above or at >= len(cells):
            above = "" if line.is_aside else ref
            yield line
        else:
            yield line._replace(
                cells=[*cells[:at], above, *cells[at + 1 :]], has_ref_from_above=True
            )
