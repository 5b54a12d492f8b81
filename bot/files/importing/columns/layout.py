"""A table's columns, and the field that each is read as."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from bot.files.columns import ADDRESS_FIELDS, SERVICE_COLUMNS
from bot.files.importing.columns.headings import MatchedBy, Meaning, names_a_site
from bot.files.importing.sheets.sheet import Cell, text_of
from bot.values.qualifiers import Qualifiers
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.text import Text


@dataclass
class Column:
    at: int
    title: str
    sample: Sequence[Cell]
    """Its first values."""
    meaning: Meaning | None = None
    decimal_mark: str | None = None
    """In a column of amounts, the one that its cells agree on."""
    is_left_out: bool = False
    """Someone has said so. Its cells then have no say in how a row is read."""

    def text_in(self, cells: Sequence[Cell]) -> str:
        return text_of(cells[self.at]) if self.at < len(cells) else ""

    @property
    def kind(self) -> Kind | None:
        return self.meaning.argument.kind if self.meaning else None

    @property
    def fact(self) -> str | None:
        return self.meaning.fact if self.meaning else None

    @property
    def matched_by(self) -> MatchedBy | None:
        return self.meaning.matched_by if self.meaning else None

    @property
    def is_assigned(self) -> bool:
        return self.matched_by is MatchedBy.ASSIGNED


@dataclass
class Layout:
    known: tuple[Argument, ...]
    width: int
    columns: Sequence[Column]
    read: dict[str, Column] = field(default_factory=dict)
    """By field."""
    faults: list[Refusal] = field(default_factory=list)
    worked_out: Sequence[str] = ()
    """The titles of the columns that our own workbook has for reading only."""
    remark: tuple[str, Qualifiers] = ("", Qualifiers())
    """A line above or below the table, and what it says of all amounts."""
    other_address: dict[str, Column] = field(default_factory=dict)
    """By field, the columns for a row whose billing address is empty."""
    notes: list[Text] = field(default_factory=list)

    @property
    def holds_services(self) -> bool:
        return self.known is SERVICE_COLUMNS

    def column_of(self, field: str | None) -> Column | None:
        alike = (c for c in self.read.values() if field and c.fact == field)
        return self.read.get(field or "") or next(alike, None)

    def matched_by(self, field: str) -> MatchedBy | None:
        """Return why a column is read as that field, or ``None`` if none is."""
        return self.read[field].matched_by if field in self.read else None

    @property
    def ignored(self) -> list[Column]:
        spare = {column.at for column in self.other_address.values()}
        return [c for c in self.columns if c.meaning is None and c.at not in spare]

    def read_in(self, cells: Sequence[Cell]) -> dict[str, Column]:
        """Give the columns to read in this row, by field."""
        if not self.other_address:
            return self.read
        billing = self.read.keys() & ADDRESS_FIELDS
        if any(self.read[name].text_in(cells) for name in billing - {"country"}):
            return self.read
        others = {name: column for name, column in self.read.items() if name not in billing}
        return others | self.other_address

    @cached_property
    def unread(self) -> list[Column]:
        """Give the ignored columns that may still say something about a row."""
        return [column for column in self.ignored if not column.is_left_out]

    @cached_property
    def naming_the_site(self) -> list[Column]:
        """Give the columns of a table of services that tell its sites apart, beside `ref`."""
        return [c for c in self.unread if self.holds_services and names_a_site(c.title)]

    def leave_out(self, *fields: str) -> None:
        for name in fields:
            if column := self.read.pop(name, None):
                column.meaning = None


def counts_rows(sample: Sequence[Cell]) -> bool:
    return [*map(str, sample)] == [str(number + 1) for number in range(len(sample))]
