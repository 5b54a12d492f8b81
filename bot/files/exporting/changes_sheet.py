"""Write all that an import changes, or all its faults, as a spreadsheet."""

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
        self._book = Spreadsheet(target, language)
        self._changes = self._book.add_titled_sheet(_("Changes"), _CHANGES)

    def add(self, contract: Contract, kind: Text, change: Text) -> None:
        self._changes.append([contract.ref, contract.customer, kind, self._shortened(change)])

    async def add_faults(self, faults: Iterable[tuple[tuple[str, int, str], Text]]) -> None:
        sheet = self._book.add_titled_sheet(_("Faults"), _FAULTS)
        sheet.sheet.activate()
        async for (file, line, column), cause in paced(faults):
            sheet.append([file, line or None, column, self._shortened(cause)])

    def close(self) -> None:
        self._book.close()

    def _shortened(self, text: Text) -> str:
        return text.render(self._book.language)[:LONGEST_TEXT]
