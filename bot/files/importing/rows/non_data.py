"""Recognise rows that hold no data: totals, titles, group headings, page headers and footers."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.files.columns import DETAILS, REF
from bot.files.importing.columns.layout import Layout
from bot.files.importing.sheets.csv_and_json import SEPARATORS
from bot.files.importing.sheets.sheet import Cell, FormattedNumber, text_of
from bot.values import numbers
from bot.values.words import tidy
from calculators.arguments import Kind
from calculators.rulebook import Rulebook

_TOTAL = re.compile(
    r"\b(?:(?:zwischen|gesamt|teil|end)?(?:summen?|ergebnis)|(?:ins)?gesamt|übertrag|anzahl"
    r"|mittelwert|durchschnitt|(?:sub-?|grand )?totals?|sum|count|average)\b|[Σ∑]|^\*+$",
    re.IGNORECASE,
)
_PAGE = re.compile(
    r"\b(?:seite|page|blatt):? \d|^(?:stand|quelle|source|filter|datum|date)\b|©"
    r"|\b(?:erstellt|gedruckt|exportiert|generated|created|printed|exported|copyright)\b"
    r"|\d (?:zeilen|datensätze|einträge|verträge|rows?|records?|contracts)\b",
    re.IGNORECASE,
)
_DAY = re.compile(r"\d{1,2}[./]\d{1,2}[./]\d{2,4}|\d{4}-\d\d-\d\d")
_COUNTED = re.compile(r"\s*(?:[(\[](?:[^\W\d]+:? )?\d+(?: [^\W\d]+)?[)\]])$")
_GROUP = re.compile(r"[^\W\d][^\d:]*: \S|[▸▶►▼▾⊟⊞]|\[[+-]\]")
_LIKE_A_REF = re.compile(r"(?=\S*\d)\S+")


def is_non_data(cells: Sequence[Cell], layout: Layout) -> bool:
    """Tell whether a row looks as if it held no data.

    The importer still takes such a row if it names a stored contract.
    """
    ref = layout.read[REF.field].index
    if cells[ref:] and _is_a_code(text := text_of(cells[ref])) and not text.isdigit():
        return False
    filled = {index: cell for index, cell in enumerate(cells) if text_of(cell)}
    words = [text_of(cell) for cell in filled.values() if not _is_a_number(cell)]
    has_day = any(isinstance(c, date) or _DAY.match(text_of(c)) for c in filled.values())
    if any(map(_TOTAL.search, words)) and len(words) <= 3 and not has_day:
        return True
    if ref in filled and _is_a_code(text_of(filled[ref])):
        return False
    if len(filled) <= 3 and any(map(_PAGE.search, words)):
        return True
    kinds = {c.kind for c in layout.columns if c.index in filled and c.fact not in (None, *DETAILS)}
    if not words and ref not in filled:  # This may be a total without a label.
        return len(layout.read) > 2 and kinds <= {Kind.AMOUNT, Kind.COUNT}
    is_whole_line = any(sum(map(text.count, SEPARATORS)) > layout.width // 2 for text in words)
    is_title = 0 in filled or kinds <= {Kind.TEXT, Kind.PERSON, Kind.FAMILY}
    return len(filled) == 1 < layout.width and is_title and not is_whole_line


def heads_a_group(
    cells: Sequence[Cell], following: Sequence[Cell], layout: Layout, rulebook: Rulebook
) -> bool:
    """Tell a label such as "Kabel (2)" with its sums from a contract that lacks its facts."""
    read = {column.index: column.kind for column in layout.read.values()}
    labels = set()
    for index, cell in enumerate(cells):
        text = text_of(cell)
        is_sum = read.get(index) in (Kind.AMOUNT, Kind.COUNT) and _is_a_number(cell)
        if index in read and text and not (is_sum or _COUNTED.fullmatch(text)):
            labels.add(text)
            if len(labels) > 2:
                return False
    names = set(map(without_count, labels))
    if len(names) != 1 or len(read) <= 2 or _is_a_code(name := names.pop()):
        return False
    if labels != {name} or _GROUP.match(name):
        return True
    if any(text_of(cell) and read.get(index) is Kind.COUNT for index, cell in enumerate(cells)):
        return False  # A type and its units are all that a site needs.
    is_type = rulebook.find_family(name) or rulebook.find_provider(name)
    return bool(is_type) or name in map(text_of, following)


def without_count(label: str) -> str:
    return _COUNTED.sub("", label)


def is_page_header_or_footer(cells: Sequence[Cell]) -> bool:
    return any(_PAGE.search(text_of(cell)) for cell in cells)


def has_total_or_page_words(cells: Sequence[Cell]) -> bool:
    return any(pattern.search(text_of(cell)) for cell in cells for pattern in (_TOTAL, _PAGE))


def _is_a_code(text: str) -> bool:
    return bool(_LIKE_A_REF.fullmatch(text)) and not _DAY.fullmatch(text)


def _is_a_number(cell: Cell) -> bool:
    is_numeric = isinstance(cell, Decimal | FormattedNumber)
    return is_numeric or numbers.amount(tidy(text_of(cell))) is not None
