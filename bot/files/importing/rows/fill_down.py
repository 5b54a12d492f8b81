"""Fill in what a row takes from the rows above: ditto marks, its group and its reference."""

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
    """A table row is a row below the header, before its cells are read as values."""

    number: int
    cells: Sequence[Cell]
    is_non_data: bool
    has_ref_from_above: bool = False
    differs_in: Column | None = None
    """This column keeps a row without a reference from taking the reference above."""
    groups: Sequence[str] = ()
    """The groups are the texts of the headings that the row stands under."""

    def ref(self, layout: Layout) -> str:
        index = layout.read[REF.field].index
        return tidy(str(self.cells[index])[:LONGEST_CELL]) if self.cells[index:] else ""


def with_dittos(rows: Iterable[TableRow]) -> Iterator[TableRow]:
    """Replace a ditto mark by the cell above it."""
    above: Sequence[Cell] = ()
    for row in rows:
        if not row.is_non_data:
            cells = [
                above[index] if cell in _DITTO and index < len(above) else cell
                for index, cell in enumerate(row.cells)
            ]
            row = row._replace(cells=cells)
            above = row.cells
        yield row


def with_groups(rows: Iterable[TableRow], titles: Sequence[str]) -> Iterator[TableRow]:
    """Give each row the table's titles, and the last headings above it."""
    groups = list(titles)
    is_in_group = False
    for row in rows:
        if not row.is_non_data:
            is_in_group = True
            row = row._replace(groups=groups)
        elif row.cells and not non_data.is_page_header_or_footer(row.cells):
            label = next(filter(None, map(text_of, row.cells)), "")
            outer = titles if is_in_group else groups[-_MOST_GROUPS:]
            groups = [*outer, non_data.without_count(label)]
            is_in_group = False
        yield row


def with_refs_from_above(rows: Iterable[TableRow], layout: Layout) -> Iterator[TableRow]:
    """Give a row without a reference that of the row, or of the heading, above it.

    A new page goes on with the same contract. A total or any other text ends it, and so does a
    row that names another site.
    """
    index = layout.read[REF.field].index
    others = [column.index for column in layout.read.values() if column.index != index]
    above = ""
    site: dict[int, list[str]] = {}
    for row in rows:
        cells = row.cells
        if not cells or (row.is_non_data and non_data.is_page_header_or_footer(cells)):
            yield row
            continue
        ref = row.ref(layout)
        named = _site_in(cells, layout)
        site = named if ref else named | site
        other = next((c for c in layout.naming_the_site if _differ(c.index, named, site)), None)
        is_heading = is_blank(cells[each] for each in others if each < len(cells))
        if is_heading and (ref or named) and not non_data.has_total_or_page_words(cells):
            above = non_data.without_count(ref) or ("" if other else above)
            yield row._replace(is_non_data=True)
        elif ref or row.is_non_data or not above or index >= len(cells):
            above = "" if row.is_non_data else ref
            yield row
        elif other:
            above = ""
            yield row._replace(differs_in=other)
        else:
            filled = [*cells[:index], above, *cells[index + 1 :]]
            yield row._replace(cells=filled, has_ref_from_above=True)


def _site_in(cells: Sequence[Cell], layout: Layout) -> dict[int, list[str]]:
    """Return the words that name the row's site, by column, without an address's final door."""
    unit = layout.read.get("unit")
    door = folded_words(unit.text_in(cells)) if unit else []
    found = {}
    for column in layout.naming_the_site:
        words = folded_words(column.text_in(cells))
        has_door = sum(word[0].isdigit() for word in words) > 1 and words[-1:] == door[-1:]
        if words:
            found[column.index] = words[:-1] if has_door else words
    return found


def _differ(index: int, one: Mapping[int, list[str]], other: Mapping[int, list[str]]) -> bool:
    """Tell whether two sites differ in that column. A name that is only longer is no difference."""
    return any(a != b for a, b in zip(one.get(index, ()), other.get(index, ()), strict=False))
