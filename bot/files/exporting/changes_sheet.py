"""All that an import changes, or all its faults, as a spreadsheet."""

from collections.abc import Iterable
from typing import IO

from bot.files.exporting.spreadsheet import LONGEST_TEXT, Spreadsheet
from calculators.base.formats import Language
from calculators.contracts.contract import Contract
from calculators.text import Text, _
from reminders.pacing import paced

_CHANGES = [(_("Reference"), 16), (_("Customer"), 32), (_("Import"), 16), (_("Change"), 120)]
_FAULTS = [(_("File"), 32), (_("Line"), 8), (_("Column"), 8), (_("Fault"), 120)]


class ChangesSheet:
    def __init__(self, target: IO[bytes], language: Language) -> None:
        self._book = Spreadsheet(target)
        self._language = language
        self._changes = self._book.add_titled_sheet(
            _("Changes").render(language), _CHANGES, language
        )

    def add(self, contract: Contract, kind: Text, change: Text) -> None:
        texts = (text.render(self._language)[:LONGEST_TEXT] for text in (kind, change))
        self._changes.append([contract.ref, contract.customer, *texts])

    async def add_faults(self, faults: Iterable[tuple[tuple[str, int, str], Text]]) -> None:
        language = self._language
        sheet = self._book.add_titled_sheet(_("Faults").render(language), _FAULTS, language)
        sheet.sheet.activate()
        async for (file, line, column), cause in paced(faults):
            sheet.append([file, line or None, column, cause.render(language)[:LONGEST_TEXT]])

    def close(self) -> None:
        self._book.close()
