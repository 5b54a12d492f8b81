"""Fills in what a row takes from the rows above: ditto marks, its group and its reference."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from bot.files.columns import REF
from bot.files.importing.columns.cells import LONGEST_CELL
from bot.files.importing.columns.layout import Column, Layout
from bot.files.importing.rows import non_data
from bot.files.importing.sheets.sheet import Cell, is_blank, text_of
from bot.values.words import tidy
from calculators.base.spelling import folded_words

_MOST_GROUPS = 5
_DITTO = frozenset(
    {'"', '-"-', '- " -', "〃", "„", "“", "''", "dto", "dto.", "detto", "ditto", "s.o.", "s. o."}
)


class TableRow(NamedTuple):
    """Holds a row below the header, before its cells are read as values."""

    number: int
    cells: Sequence[Cell]
    is_non_data: bool
    has_ref_from_above: bool = False
    differs_in: Column | None = None
    """The column that keeps a row without a reference from taking the one above."""
    groups: Sequence[str] = ()
    """The texts of the headings that it stands under."""

    def ref(self, layout: Layout) -> str:
        at = layout.read[REF.field].at
        return tidy(str(self.cells[at])[:LONGEST_CELL]) if self.cells[at:] else ""


def with_dittos(lines: Iterable[TableRow]) -> Iterator[TableRow]:
    """Replace a ditto mark by the cell above it."""
    above: Sequence[Cell] = ()
    for line in lines:
        if not line.is_non_data:
            cells = [
                above[at] if cell in _DITTO and at < len(above) else cell
                for at, cell in enumerate(line.cells)
            ]
            line = line._replace(cells=cells)
            above = line.cells
        yield line


def with_groups(lines: Iterable[TableRow], titles: Sequence[str]) -> Iterator[TableRow]:
    """Give each row the table's titles, and the last headings above it."""
    groups = list(titles)
    is_in_group = False
    for line in lines:
        if not line.is_non_data:
            is_in_group = True
            line = line._replace(groups=groups)
        elif line.cells and not non_data.is_page_header_or_footer(line.cells):
            label = next(filter(None, map(text_of, line.cells)), "")
            outer = titles if is_in_group else groups[-_MOST_GROUPS:]
            groups = [*outer, non_data.without_count(label)]
            is_in_group = False
        yield line


def with_refs_from_above(lines: Iterable[TableRow], layout: Layout) -> Iterator[TableRow]:
    """Give a row without a reference that of the row, or of the heading, above it.

    A new page goes on with the same contract. A total or any other text ends it, and so does a
    row that names another site.
    """
    at = layout.read[REF.field].at
    others = [column.at for column in layout.read.values() if column.at != at]
    above = ""
    site: dict[int, list[str]] = {}
    for line in lines:
        cells = line.cells
        if not cells or (line.is_non_data and non_data.is_page_header_or_footer(cells)):
            yield line
            continue
        ref = line.ref(layout)
        named = _site_in(cells, layout)
        site = named if ref else named | site
        other = next((c for c in layout.naming_the_site if _differ(c.at, named, site)), None)
        is_heading = is_blank(cells[each] for each in others if each < len(cells))
        if is_heading and (ref or named) and not non_data.has_total_or_page_words(cells):
            above = non_data.without_count(ref) or ("" if other else above)
            yield line._replace(is_non_data=True)
        elif ref or line.is_non_data or not above or at >= len(cells):
            above = "" if line.is_non_data else ref
            yield line
        elif other:
            above = ""
            yield line._replace(differs_in=other)
        else:
            filled = [*cells[:at], above, *cells[at + 1 :]]
            yield line._replace(cells=filled, has_ref_from_above=True)


def _site_in(cells: Sequence[Cell], layout: Layout) -> dict[int, list[str]]:
    """Give the words that name the row's site, by column, without the door that ends an address."""
    unit = layout.read.get("unit")
    door = folded_words(unit.text_in(cells)) if unit else []
    found = {}
    for column in layout.naming_the_site:
        words = folded_words(column.text_in(cells))
        has_door = sum(word[0].isdigit() for word in words) > 1 and words[-1:] == door[-1:]
        if words:
            found[column.at] = words[:-1] if has_door else words
    return found


def _differ(at: int, one: Mapping[int, list[str]], other: Mapping[int, list[str]]) -> bool:
    """Tell whether two names differ. One that only goes on for longer does not."""
    return any(a != b for a, b in zip(one.get(at, ()), other.get(at, ()), strict=False))
