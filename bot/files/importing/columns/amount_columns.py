"""Scans all rows of a table for the decimal mark and for remarks about all its amounts."""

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
    marks: dict[int, set[str | None]] = {column.at: set() for column in fees}
    remarks = {}
    for line, cells in rows if fees else ():
        filled = [cell for cell in cells if cell != ""]
        if len(filled) == 1:
            text = tidy(text_of(filled[0]))
            if any(said := for_all_amounts(text)):
                remarks[said] = text
        elif line > header_line:
            for at, found in marks.items():
                if at < len(cells) and isinstance(cell := cells[at], str):
                    found.add(amounts.decimal_mark(text_of(cell)))
    for column in fees:
        shown = marks[column.at] - {None}
        column.decimal_mark = shown.pop() if len(shown) == 1 else None
    if remarks:
        layout.remark = _as_one(remarks)


def _as_one(remarks: Mapping[Qualifiers, str]) -> tuple[str, Qualifiers]:
    """Join several remarks. Where they contradict each other, no monthly fee is sure."""
    periods = {said.months for said in remarks} - {None}
    vats = {said.vat for said in remarks} - {None}
    text = "; ".join(remarks.values())
    if len(periods) > 1 or len(vats) > 1:
        return text, Qualifiers(NO_WHOLE_MONTHS)
    currency = next((said.currency for said in remarks if said.currency), None)
    return text, Qualifiers(next(iter(periods), None), next(iter(vats), None), currency)
