"""A sheet and its cells, whatever the format."""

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
    """A cell that the row does not have, as opposed to an empty one."""

    def __str__(self) -> str:
        return ""


class ErrorCell(NamedTuple):
    """An error value. Without a text, it is a formula that has no stored result."""

    text: str = ""

    def __str__(self) -> str:
        return self.text or "="


class FormattedNumber(NamedTuple):
    """A number whose format adds to its meaning: ``0000123``, ``7.8%`` or ``624 €/Jahr``."""

    number: Decimal
    text: str
    unit: str = ""
    """The words that the format puts beside it, which ``text`` leaves out."""

    def __str__(self) -> str:
        return self.text


Cell = str | bool | Decimal | date | FormattedNumber | ErrorCell | MissingCell
Row = tuple[int, Sequence[Cell]]


class Sheet(NamedTuple):
    name: str
    rows: Iterable[Row]
    """With their line numbers, and without the empty ones."""
    hidden: bool = False
    delimited: bool = False
    """It is CSV, where a row of another width has lost or gained a separator."""
    epoch: date = EPOCH_1900
    """The day that a date's serial number counts from."""


class SparseRow(NamedTuple):
    line: int
    cells: Mapping[int, Cell]
    merged: Mapping[int, int]
    """For each column in which a merged cell begins here, its last line."""


def text_of(cell: Cell) -> str:
    """Return the beginning of a cell's text, which is enough to tell what kind of cell it is."""
    return str(cell)[:_TELLING_LENGTH].strip()


def is_blank(cells: Iterable[Cell]) -> bool:
    return not any(str(cell).strip() for cell in cells)


def number(value: float) -> Decimal:
    return Decimal(f"{value:.15g}")  # Excel's own precision: 62.8, not 62.799999999999997.


def filled_in(rows: Iterable[SparseRow]) -> Iterator[Row]:
    """A merged cell holds for each row that it reaches. A far-off cell is left out."""
    merged: dict[int, tuple[Cell, int]] = {}
    for line, given, begun in rows:
        own = {at: cell for at, cell in given.items() if at < MOST_COLUMNS and cell != ""}
        if not own:
            continue
        merged = {at: each for at, each in merged.items() if each[1] >= line}
        merged |= {at: (own[at], last) for at, last in begun.items() if at in own}
        own |= {at: cell for at, (cell, _last) in merged.items()}
        yield line, [own.get(at, "") for at in range(max(own) + 1)]


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
