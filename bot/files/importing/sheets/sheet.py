"""Describe a sheet and its cells, whatever the file's format."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from bot.files.importing.sheets.limits import MOST_COLUMNS

HEADER_WITHIN = 50
_TELLING_LENGTH = 300
EPOCH_1900 = date(1899, 12, 30)
EPOCH_1904 = date(1904, 1, 1)


class MissingCell:
    """A missing cell is one that the row does not have, as opposed to an empty cell."""

    def __str__(self) -> str:
        return ""


class ErrorCell(NamedTuple):
    """An error cell holds an error value or, without a text, a formula with no stored result."""

    text: str = ""

    def __str__(self) -> str:
        return self.text or "="


class FormattedNumber(NamedTuple):
    """A formatted number takes meaning from its format: ``0000123``, ``7.8%`` or ``624 €/Jahr``."""

    number: Decimal
    text: str
    unit: str = ""
    """The unit is the words that the format puts beside the number, which ``text`` leaves out."""

    def __str__(self) -> str:
        return self.text


Cell = str | bool | Decimal | date | FormattedNumber | ErrorCell | MissingCell
Row = tuple[int, Sequence[Cell]]


class Sheet(NamedTuple):
    name: str
    rows: Iterable[Row]
    """The rows come with their line numbers, and empty rows are left out."""
    hidden: bool = False
    delimited: bool = False
    """A delimited sheet is CSV, where a row of another width has lost or gained a separator."""
    epoch: date = EPOCH_1900
    """A date's serial number counts from this day."""


class SparseRow(NamedTuple):
    line: int
    cells: Mapping[int, Cell]
    merged: Mapping[int, int]
    """This maps each column in which a merged cell begins here to that cell's last line."""


def text_of(cell: Cell) -> str:
    """Return the beginning of a cell's text, which is enough to tell what kind of cell it is."""
    return str(cell)[:_TELLING_LENGTH].strip()


def is_blank(cells: Iterable[Cell]) -> bool:
    return not any(str(cell).strip() for cell in cells)


def number(value: float) -> Decimal:
    """Return the value with Excel's own precision: 62.8, not 62.799999999999997."""
    return Decimal(f"{value:.15g}")


def filled_in(rows: Iterable[SparseRow]) -> Iterator[Row]:
    """Yield full rows, with a merged cell in each row that it reaches and no far-off cells."""
    merged: dict[int, tuple[Cell, int]] = {}
    for line, given, begun in rows:
        own = {
            column: cell for column, cell in given.items() if column < MOST_COLUMNS and cell != ""
        }
        if not own:
            continue
        merged = {column: each for column, each in merged.items() if each[1] >= line}
        merged |= {column: (own[column], last) for column, last in begun.items() if column in own}
        own |= {column: cell for column, (cell, _last) in merged.items()}
        yield line, [own.get(column, "") for column in range(max(own) + 1)]


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
