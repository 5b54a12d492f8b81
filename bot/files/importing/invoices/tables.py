"""Find the table of invoice lines on a sheet, and what holds for whole columns of it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from bot.files.importing.columns.header import header_candidates
from bot.files.importing.invoices import cells
from bot.files.importing.invoices.choosing import ListColumn, choose_fields, name_of
from bot.files.importing.invoices.columns import DAYS, PRICES, guesses_for
from bot.files.importing.invoices.periods import Days, period_in, period_of
from bot.files.importing.sheets.sheet import HEADER_WITHIN, Row, Sheet, text_of
from calculators.base.spelling import fold

SAMPLE = 1000
_LAST_MARK = re.compile(r"\d([.,])(?:\d+|[-–])[^\d.,]*$")
_MONTHS = 12


@dataclass
class ListTable:
    sheet: Sheet
    above: Sequence[Row]
    """These are the rows above the lines: any titles, and then the header."""
    columns: Sequence[ListColumn]

    @cached_property
    def read(self) -> Mapping[str, ListColumn]:
        return {column.field: column for column in self.columns if column.field}

    @cached_property
    def titles(self) -> list[str]:
        texts = (text_of(cell) for _line, row in self.above[:-1] for cell in row)
        return [text for text in texts if text][:HEADER_WITHIN]

    @cached_property
    def period(self) -> Days | None:
        """Return the period that the sheet's name or a title gives to lines without any date."""
        found = (period_in(title, None) for title in self.titles)
        named = next(filter(None, found), None)
        return period_of(self.sheet.name[:100], named and named[0]) or named

    def rows(self) -> Iterator[Row]:
        return islice(self.sheet.rows, len(self.above), None)

    def texts(self, *fields: str) -> Iterator[str]:
        """Yield the text cells of those fields, from all rows."""
        indexes = [self.read[field].index for field in fields if field in self.read]
        for _line, row in self.rows():
            for index in indexes:
                if index < len(row) and isinstance(cell := row[index], str) and cell:
                    yield cell[:100]

    @cached_property
    def decimal_mark(self) -> str | None:
        """Return the mark that the amounts have before their decimals, if any of them shows it."""
        has_whole_amounts = False
        for text in self.texts(*PRICES, "vat"):
            found = _LAST_MARK.search(text)
            if found and text.count(found[1]) == 1 and not cells.has_two_readings(text):
                return found[1]
            has_whole_amounts |= text.strip("-€ ").isdigit()
        return "" if has_whole_amounts else None

    @cached_property
    def month_first(self) -> bool | None:
        """Tell whether dates with slashes have the month first, if any of them shows the order."""
        seen = set()
        for text in self.texts(*DAYS):
            for one, other in cells.SLASHED.findall(text):
                if max(int(one), int(other)) > _MONTHS:
                    return int(other) > _MONTHS
                seen.add((int(one), int(other)))
        # Invoices are dated on the first of several months, rather than on early days of January.
        return True if len(seen) > 1 and all(other == 1 for _one, other in seen) else None


def table_on(sheet: Sheet, assigned: Mapping[str, str], sample: int = SAMPLE) -> ListTable | None:
    """Return the sheet's table, whose header is the row with the most known headings."""
    rows = list(islice(sheet.rows, HEADER_WITHIN + sample))
    candidates = [
        ([*map(name_of, headings)], end, any(heading.group for heading in headings))
        for headings, end in header_candidates(rows[:HEADER_WITHIN])
    ]
    if not candidates:
        return None

    def rating(candidate: tuple[list[str], int, bool]) -> tuple[int, bool, bool]:
        headings, _end, has_two_rows = candidate
        fields = {assigned.get(fold(each)) or _likeliest(each) for each in headings if each}
        return len(fields - {""}), sum(map(bool, headings)) > 1, not has_two_rows

    headings, end, _has_two_rows = max(candidates, key=rating)
    header = rows[end - 1][1]
    body = [row for _line, row in rows[end:] if row != header and len(row) - row.count("") > 1]
    columns = [
        ListColumn(index, heading, [row[index] if index < len(row) else "" for row in body])
        for index, heading in enumerate(headings)
        if heading
    ]
    choose_fields(columns, assigned)
    return ListTable(sheet, rows[:end], columns)


def _likeliest(heading: str) -> str:
    return next((guess.field for guess in guesses_for(heading)), "")
