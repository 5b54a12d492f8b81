"""Write xlsx files. Text is always written as text, so a name like ``=1+1`` is no formula."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import IO, Any, Self

from calculators.answer import Refusal
from calculators.base.formats import Language
from calculators.text import Text, _, show
from reminders.storage import ScratchFolder

LAST_ROW = 1_048_575
LONGEST_TEXT = 32_767


class Spreadsheet:
    def __init__(self, target: IO[bytes], language: Language) -> None:
        from xlsxwriter import Workbook  # It is slow to load, and most commands write no xlsx.

        self.language = language
        self._scratch = ScratchFolder()  # The library keeps the rows in files with names.
        self.workbook = Workbook(target, {"constant_memory": True, "tmpdir": self._scratch.path})
        self.day = self.workbook.add_format({"num_format": "dd.mm.yyyy"})
        self.money = self.workbook.add_format({"num_format": "#,##0.00"})
        self.text = self.workbook.add_format({"num_format": "@"})
        self._bold = self.workbook.add_format({"bold": True, "bottom": 1})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        """Remove the rows' files now, and not only when the object is collected."""
        self._scratch.remove()

    def add_sheet(
        self, name: Text | str, header: Sequence[Text | str], widths: Sequence[int] = ()
    ) -> "Worksheet":
        sheet = self.workbook.add_worksheet(show(name, self.language))
        sheet.freeze_panes(1, 1)
        for column, title in enumerate(show(each, self.language) for each in header):
            width = widths[column] if widths else max(len(title) + 3, 14)
            sheet.set_column(column, column, width or None, None, {"hidden": not width})
            sheet.write_string(0, column, title, self._bold)
        return Worksheet(self, sheet)

    def add_titled_sheet(
        self, name: Text | str, columns: Sequence[tuple[Text | str, int]]
    ) -> "Worksheet":
        """Add a sheet whose columns each have a title and a width. Zero hides a column."""
        titles = [title for title, _width in columns]
        return self.add_sheet(name, titles, [width for _title, width in columns])

    def close(self) -> None:
        with self:
            self.workbook.close()


class Worksheet:
    def __init__(self, book: Spreadsheet, sheet: Any) -> None:
        self.sheet = sheet
        self._book = book
        self._row = 0

    def append(self, cells: Iterable[object]) -> None:
        self._row += 1
        if self._row > LAST_ROW:
            raise Refusal(_("That is more rows than Excel can hold. Export as CSV."))
        for column, cell in enumerate(cells):
            if isinstance(cell, date):
                self.sheet.write_datetime(self._row, column, cell, self._book.day)
            elif isinstance(cell, Decimal):
                self.sheet.write_number(self._row, column, float(cell), self._book.money)
            elif isinstance(cell, int):
                self.sheet.write_number(self._row, column, cell)
            elif isinstance(cell, Text):
                self._write_text(column, cell.render(self._book.language))
            elif cell is not None:
                self._write_text(column, str(cell))

    def add_filter(self, columns: int) -> None:
        self.sheet.autofilter(0, 0, self._row, columns - 1)

    def _write_text(self, column: int, text: str) -> None:
        if len(text) > LONGEST_TEXT:
            raise Refusal(_("A cell is longer than Excel can hold. Export as CSV."))
        if text.startswith("<r>") and text.endswith("</r>"):
            # The library would take that for rich text of its own and write it as raw XML.
            self.sheet.write_rich_string(self._row, column, text[:1], text[1:2], text[2:])
        else:
            self.sheet.write_string(self._row, column, text)
