"""Scan all rows of a table for the decimal mark and for remarks about all its amounts."""

from collections.abc import Iterable, Mapping

from bot.files.importing.columns.layout import Layout
from bot.files.importing.sheets.sheet import Row, text_of
from bot.values import amounts
from bot.values.qualifiers import NO_WHOLE_MONTHS, Qualifiers, for_all_amounts
from bot.values.words import tidy
from calculators.arguments import Kind


def scan_amount_columns(rows: Iterable[Row], header_line: int, layout: Layout) -> None:
    """Note each fee column's decimal mark in the layout, and a remark such as "Preise netto"."""
    fees = [column for column in layout.read.values() if column.kind is Kind.AMOUNT]
    marks: dict[int, set[str | None]] = {column.index: set() for column in fees}
    remarks = {}
    for line, cells in rows if fees else ():
        filled = [cell for cell in cells if cell != ""]
        if len(filled) == 1:
            text = tidy(text_of(filled[0]))
            if any(qualifiers := for_all_amounts(text)):
                remarks[qualifiers] = text
        elif line > header_line:
            for index, found in marks.items():
                if index < len(cells) and isinstance(cell := cells[index], str):
                    found.add(amounts.decimal_mark(text_of(cell)))
    for column in fees:
        shown = marks[column.index] - {None}
        column.decimal_mark = shown.pop() if len(shown) == 1 else None
    if remarks:
        layout.remark = _join_remarks(remarks)


def _join_remarks(remarks: Mapping[Qualifiers, str]) -> tuple[str, Qualifiers]:
    """Join several remarks. Where they contradict each other, no monthly fee is sure."""
    periods = {qualifiers.months for qualifiers in remarks} - {None}
    vats = {qualifiers.vat for qualifiers in remarks} - {None}
    text = "; ".join(remarks.values())
    if len(periods) > 1 or len(vats) > 1:
        return text, Qualifiers(NO_WHOLE_MONTHS)
    currency = next((qualifiers.currency for qualifiers in remarks if qualifiers.currency), None)
    return text, Qualifiers(next(iter(periods), None), next(iter(vats), None), currency)
