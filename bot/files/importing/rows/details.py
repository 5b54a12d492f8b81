"""Read a customer's details from a row. A cell that cannot be used gives a note and no fault."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from bot.files.importing.columns.cells import LONGEST_CELL, CellReader
from bot.files.importing.columns.headings import Meaning, concepts_in
from bot.files.importing.columns.layout import Column, Layout
from bot.files.importing.sheets.sheet import Cell, ErrorCell, MissingCell
from bot.replies.labels import clipped
from bot.values import contact
from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.base import formats
from calculators.text import Text, _

AddNote = Callable[[Text], None]
_LONGEST = {"customer_no": v.LONGEST_CUSTOMER_NO, "phone": v.LONGEST_PHONE}
_SEPARATORS = {"phone": ", ", "remark": " / "}
"""These stand between a cell's lines, and between the cells of several columns."""
_PHONE = re.compile(r"(?!-)\D*(?:\d\D*){3}")


class _Unusable(Exception):
    """This exception says that a cell holds no value of its column's kind."""


def details_in(
    cells: Sequence[Cell], layout: Layout, reader: CellReader, add_note: AddNote
) -> dict[str, Any]:
    """Return the row's details. One without a usable cell has no entry, so the stored one stays.

    A site that stands in several columns comes as a dictionary of its parts.
    """
    found: dict[str, list[tuple[str, Any]]] = defaultdict(list)
    unusable = set()
    for column in layout.details:
        cell = cells[column.index] if column.index < len(cells) else MissingCell()
        if (meaning := column.meaning) is None or isinstance(cell, MissingCell):
            continue
        try:
            value = _DetailCell(column, meaning, reader, add_note).value(cell)
            found[meaning.fact].append((meaning.part or "address", value))
        except (_Unusable, Refusal):
            unusable.add(meaning.fact)
            note = _(
                "The cell under “{title}” holds no valid value, so it is left out.",
                title=clipped(column.title, 40),
            )
            add_note(note)
    joined = {fact: _joined(fact, values, add_note) for fact, values in found.items()}
    return {
        fact: value
        for fact, value in joined.items()
        if fact not in unusable or (value and fact != "site")
    }


def _joined(fact: str, values: Sequence[tuple[str, Any]], add_note: AddNote) -> object:
    filled = list(dict.fromkeys(value for _part, value in values if value is not None))
    if not filled:
        return None
    if fact == "site" and any(part != "address" for part, _value in values):
        return dict(values)
    if fact not in _SEPARATORS:
        if filled[1:]:
            add_note(_several_addresses())
        return filled[0]
    text = _SEPARATORS[fact].join(filled)
    longest = _LONGEST.get(fact, v.LONGEST_PROSE)
    if len(text) > longest:
        add_note(_("`{name}` is cut to {limit} characters.", name=fact, limit=longest))
    return clipped(text, longest)


def _several_addresses() -> Text:
    return _("Of several e-mail addresses, the first is taken.")


@dataclass
class _DetailCell:
    """This reads one cell of a detail's column."""

    column: Column
    meaning: Meaning
    reader: CellReader
    add_note: AddNote

    def value(self, cell: Cell) -> object:
        fact = self.meaning.fact
        text = self._text(cell)
        is_as_stored = self.reader.is_export and isinstance(cell, str)
        if fact == "by_post":
            return self._by_post(text)
        if fact == "remark":
            return text if text and (is_as_stored or any(map(str.isalnum, text))) else None
        if len(text) > _LONGEST.get(fact, v.LONGEST_NAME):
            raise _Unusable
        if fact == "email":
            return self._email(text)
        return text or None if is_as_stored else self._as_meant(text.removeprefix("'"), cell)

    def _as_meant(self, text: str, cell: Cell) -> str | None:
        """Undo what a spreadsheet made of a phone number, a customer number or a site."""
        if contact.says_nothing(text):
            return None
        if isinstance(cell, date) or contact.is_rounded(text):
            raise _Unusable
        if self.meaning.fact == "phone":
            return self._phone(text)
        if self.meaning.fact == "customer_no":
            return self._customer_no(text, cell)
        return None if contact.names_no_address(text) else contact.whole_number(text)

    def _text(self, cell: Cell) -> str:
        if isinstance(cell, date):
            return formats.day(cell, "de")
        if isinstance(cell, ErrorCell):
            raise _Unusable
        if isinstance(cell, str):
            lines = filter(None, map(str.strip, cell[: 2 * LONGEST_CELL].splitlines()))
            cell = _SEPARATORS.get(self.meaning.fact, ", ").join(lines)[:LONGEST_CELL]
        return self.reader.text(self.meaning.argument, cell)

    def _by_post(self, text: str) -> bool | None:
        is_opposite = "mail" in concepts_in(self.column.title)
        wanted = contact.wants_post(text, yes_means=not is_opposite)
        if wanted is None and not contact.says_nothing(text):
            raise _Unusable
        return wanted

    def _email(self, text: str) -> str | None:
        if contact.says_nothing(text):
            return None
        found = list(dict.fromkeys(v.EMAIL.findall(text)))
        if not found:
            raise _Unusable
        if found[1:]:
            self.add_note(_several_addresses())
        return str(found[0])

    def _phone(self, text: str) -> str:
        if not _PHONE.match(text):
            raise _Unusable
        if (phone := contact.with_lost_prefix(text)) != text:
            self.add_note(_("The phone number gets back the 0 or + that a spreadsheet dropped."))
        return phone

    def _customer_no(self, text: str, cell: Cell) -> str:
        """Refuse a word such as *neu*, which would make one customer of all rows that have it."""
        number = contact.whole_number(text)
        has_lost_digits = isinstance(cell, Decimal) and not re.fullmatch(r"\d{1,15}", number)
        if has_lost_digits or not (re.search("[1-9]", number) or self.column.is_assigned):
            raise _Unusable
        return number
