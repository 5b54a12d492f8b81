"""Find what a row says of its amount outside the columns that are read.

That may be a remark in the row, a code in an unknown column, or the heading of the row's group.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import IntEnum, auto
from typing import NamedTuple

from bot.files.importing.columns.headings import whole_concepts
from bot.files.importing.columns.layout import Layout
from bot.files.importing.sheets.sheet import Cell
from bot.values import dates
from bot.values.qualifiers import (
    CURRENCY_CODES,
    Qualifiers,
    cycle_in,
    is_filler,
    names_another_rhythm,
    qualifiers_in,
    without_qualifiers,
)
from bot.values.words import tidy
from calculators.base.periods import DAY, term_end
from calculators.base.spelling import fold

_WORTH_READING = re.compile(
    r"j(?:ä|ae?)hr|quart|monat|month|year|annu|halbj|p\.? ?a\b|netto|brutto|\bnet\b|ust\b|mwst|vat"
    rf"|{CURRENCY_CODES}|[$£]|^\w{{1,3}}$|\.\d{{4}} ?(?:[-–]|bis)"
)
"""Only a cell that matches gives a note. The other cells are mostly names and numbers."""
_AMOUNT = re.compile(r"betr(?:ag|äge)|entgelte?|preise?|summe|amounts?|prices?|fees?")
_PAYMENT = re.compile(r"\w*(?:zahl|rechn)\w*|\b(?:pa(?:y|id)|bill|invoic)\w*")
_LINKING = re.compile(r"\b(?:der|ist|gilt|wird|für|als|the|is|for)\b")
_CLAUSE_END = re.compile(r"[();:,!|–]| - |\b(?:lt\.|laut|gem\.|gemäß)")
_CODE = re.compile(r"q|qu|vj|p?\d\d? ?m")
_SPAN = re.compile(r"(\d\d?\.\d\d?\.\d{4}) ?(?:[-–]|bis) ?(\d\d?\.\d\d?\.\d{4})")
_EURO = frozenset({"", "e", "eur", "euro", "978"})
"""These spellings are folded, which leaves nothing of the sign. 978 is the code in ISO 4217."""
_SEVERAL_MONTHS = range(2, 13)


class Certainty(IntEnum):
    """A certainty ranks how surely a note is about the amount, the surest first."""

    STATEMENT = auto()
    """The note says what the amount is: "Jahresbetrag"."""
    CYCLE = auto()
    """The note names a rhythm, and the amount may still be a month's: "Quartalszahler"."""
    MENTION = auto()
    """The note has other words too: "Rechnung jährlich an die Zentrale"."""


class FeeNote(NamedTuple):
    certainty: Certainty
    qualifiers: Qualifiers
    source: str
    """The source is the heading of the note's column or group."""
    text: str


def fee_notes_in(cells: Sequence[Cell], groups: Sequence[str], layout: Layout) -> list[FeeNote]:
    """Return the notes of a row and of the headings above it, the surest first."""
    found = [
        fee_note
        for column in layout.unread
        if (text := column.text_in(cells))
        for fee_note in _notes_in_cell(column.title, text)
    ]
    for text in groups:
        # "Jahresbetrag" in a row of its own may be the total of the rows before.
        found += [
            note._replace(certainty=max(note.certainty, Certainty.CYCLE))
            for note in _notes_in_cell(text, text)
        ]
    return sorted(found, key=lambda fee_note: fee_note.certainty)


def _notes_in_cell(title: str, text: str) -> list[FeeNote]:
    text = tidy(text)
    if whole_concepts(title) - {"number"} == {"currency"} and fold(text) not in _EURO:
        return [FeeNote(Certainty.STATEMENT, Qualifiers(currency=text), title, text)]
    if not _WORTH_READING.search(text.lower()) or names_another_rhythm(title):
        return []
    readings = _readings(text.lower())
    return [FeeNote(certainty, qualifiers, title, text) for certainty, qualifiers in readings]


def _readings(text: str) -> Iterator[tuple[Certainty, Qualifiers]]:
    months = cycle_in(text) if _CODE.fullmatch(text) else _months_of_span(text)
    if months in _SEVERAL_MONTHS:
        yield Certainty.CYCLE, Qualifiers(months)
        return
    clauses = _CLAUSE_END.split(text)
    for clause in clauses:
        qualifiers = qualifiers_in(clause)
        if not any(qualifiers) or names_another_rhythm(clause):
            continue
        rest, payments = _PAYMENT.subn(" ", without_qualifiers(clause))
        rest, amounts = _AMOUNT.subn(" ", rest)
        if not is_filler(_LINKING.sub(" ", rest)):
            if amounts or payments:
                yield Certainty.MENTION, Qualifiers(qualifiers.months)
        elif re.search(r"\d", text.replace(clause, "")):  # "Jahresbetrag: 624" is of that amount.
            yield Certainty.MENTION, Qualifiers(qualifiers.months)
        elif amounts and not payments:
            yield Certainty.STATEMENT, qualifiers
        elif payments:  # "Zahlbar netto" means without a discount, and not without VAT.
            yield Certainty.CYCLE, qualifiers._replace(vat=None)
        elif not clauses[1:]:  # In "Wartung: jährlich" the rest says what is meant.
            yield Certainty.CYCLE, qualifiers


def _months_of_span(text: str) -> int | None:
    """Count the months of "01.01.2026 - 31.03.2026"."""
    if span := _SPAN.fullmatch(text):
        with suppress(ValueError, OverflowError):
            first, last = map(dates.absolute_day, span.groups())
            if first and last:
                ends = (last, last - DAY)
                return next((n for n in _SEVERAL_MONTHS if term_end(first, n) in ends), None)
    return None
