"""Describe a table's columns, and the field that each is read as."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from bot.files.columns import ADDRESS_FIELDS, DETAILS, SERVICE_COLUMNS
from bot.files.importing.columns.headings import MatchedBy, Meaning, names_a_site
from bot.files.importing.sheets.sheet import Cell, text_of
from bot.values.contact import names_no_address
from bot.values.qualifiers import Qualifiers
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.text import Text


@dataclass
class Column:
    index: int
    title: str
    sample: Sequence[Cell]
    """The sample holds the column's first values."""
    meaning: Meaning | None = None
    decimal_mark: str | None = None
    """A column of amounts has a decimal mark if its cells agree on one."""
    is_left_out: bool = False
    """If someone has left the column out, its cells have no say in how a row is read."""
    own_title: str = ""
    """This is the title without that of a group of columns in the row above."""

    def text_in(self, cells: Sequence[Cell]) -> str:
        return text_of(cells[self.index]) if self.index < len(cells) else ""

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
    """This maps each field to the column that it is read from."""
    faults: list[Refusal] = field(default_factory=list)
    worked_out: Sequence[str] = ()
    """Our own workbook has the columns with these titles only for people to read."""
    remark: tuple[str, Qualifiers] = ("", Qualifiers())
    """The remark is a line above or below the table, with what it says of all amounts."""
    other_address: dict[str, Column] = field(default_factory=dict)
    """These columns, by field, give the address of a row whose billing address is empty."""
    details: list[Column] = field(default_factory=list)
    """These columns give the ``DETAILS``. They have no say in which rows hold a contract."""
    notes: list[Text] = field(default_factory=list)

    @property
    def holds_services(self) -> bool:
        return self.known is SERVICE_COLUMNS

    def column_of(self, field: str | None) -> Column | None:
        alike = (c for c in (*self.read.values(), *self.details) if field and c.fact == field)
        return self.read.get(field or "") or next(alike, None)

    def matched_by(self, field: str) -> MatchedBy | None:
        """Return why a column is read as that field, or ``None`` if no column is."""
        return self.read[field].matched_by if field in self.read else None

    @property
    def ignored(self) -> list[Column]:
        spare = {column.index for column in self.other_address.values()}
        return [c for c in self.columns if c.meaning is None and c.index not in spare]

    def read_in(self, cells: Sequence[Cell]) -> dict[str, Column]:
        """Return the columns to read in this row, by field."""
        if not self.other_address:
            return self.read
        billing = self.read.keys() & ADDRESS_FIELDS
        if not all(names_no_address(self.read[n].text_in(cells)) for n in billing - {"country"}):
            return self.read
        others = {name: column for name, column in self.read.items() if name not in billing}
        return others | self.other_address

    @cached_property
    def unread(self) -> list[Column]:
        """Return the ignored columns and the details, which may say something about a row."""
        spare = {column.index for column in self.other_address.values()}
        return [
            column
            for column in self.columns
            if column.fact in (None, *DETAILS) and not (column.is_left_out or column.index in spare)
        ]

    @cached_property
    def naming_the_site(self) -> list[Column]:
        """Return the columns of a table of services that tell its sites apart, beside `ref`."""
        return [c for c in self.unread if self.holds_services and names_a_site(c.title)]

    def leave_out(self, *fields: str) -> None:
        for name in fields:
            if column := self.read.pop(name, None):
                column.meaning = None


def only_counts_rows(sample: Sequence[Cell]) -> bool:
    return [*map(str, sample)] == [str(number + 1) for number in range(len(sample))]
