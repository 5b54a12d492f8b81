"""Write charges for the invoicing system as they come: as xlsx, CSV or JSON."""

import csv
import json
from abc import ABC, abstractmethod
from asyncio import to_thread
from codecs import getwriter
from collections.abc import Callable, Iterator
from typing import IO

from bot.files.exporting.spreadsheet import Spreadsheet, Worksheet
from bot.files.formulas import defused
from bot.replies.as_json import value_as_json
from bot.replies.charges import remarks_on
from calculators.base.formats import Language
from calculators.contracts.contract import Contract
from calculators.families.forecast import PricedLine, Statement
from calculators.text import Text, _, join

Warn = Callable[[Text], None]
_COLUMNS = {
    "ref": (_("Reference"), 16),
    "customer_no": (_("Customer number"), 18),
    "customer": (_("Customer"), 32),
    "kind": (_("Kind"), 13),
    "text": (_("Text"), 32),
    "first": (_("From"), 12),
    "last": (_("To"), 12),
    "net": (_("Net"), 12),
    "vat": (_("VAT"), 12),
    "gross": (_("Gross"), 12),
    "family": (_("Contract type"), 14),
    "tariff": (_("Tariff"), 24),
    "owner": (_("Owner"), 24),
    "clause": (_("Clause"), 22),
    "remark": (_("Remark"), 60),
}
"""No column has the amount as the contract states it, as its sum would mix net and gross."""
_CONTRACT = ("ref", "customer_no", "customer", "owner")
_LEFT_OUT = [(_("Reason"), 100)]
_ENDS = [(_("What"), 34), (_("Last day"), 12), (_("Monthly fee, net"), 20), (_("Clause"), 22)]


class ChargesWriter(ABC):
    """A writer whose format has no place for the contracts left out names them with ``warn``."""

    def __init__(self, target: IO[bytes], language: Language, warn: Warn | None = None) -> None:
        self.target = target
        self.language = language
        self._warn = warn

    @abstractmethod
    def add(self, statement: Statement) -> None: ...

    def leave_out(self, contract: Contract, reason: Text) -> None:
        if self._warn:
            self._warn(_("Left out: {refs}. {cause}", refs=contract.ref, cause=reason))

    async def close(self) -> None:  # noqa: B027
        """Write what has to follow the last line."""

    def rows(self, statement: Statement) -> Iterator[tuple[PricedLine, dict[str, object]]]:
        contract = statement.contract
        for priced in statement.lines:
            line = priced.line
            remarks = remarks_on(priced, statement.prices)
            cells = (
                *(contract.ref, contract.customer_no, contract.customer, line.kind.value),
                *(line.text.render(self.language), line.first, line.last),
                *(priced.net, priced.gross - priced.net, priced.gross),
                *(contract.family, contract.on(line.first).tariff, contract.owner, line.clause),
                join(remarks, "; ").render(self.language) or None,
            )
            yield priced, dict(zip(_COLUMNS, cells, strict=True))


class ChargesWorkbook(ChargesWriter):
    def __init__(self, target: IO[bytes], language: Language, warn: Warn | None = None) -> None:
        super().__init__(target, language, warn)
        self._book = Spreadsheet(target, language)
        self._lines = self._book.add_titled_sheet(_("Charges"), list(_COLUMNS.values()))
        self._left_out = self._add_sheet(_("Left out"), _LEFT_OUT)
        self._ends: Worksheet | None = None

    def add(self, statement: Statement) -> None:
        for _priced, row in self.rows(statement):
            self._lines.append(row.values())
        if end := statement.end:
            self._ends = self._ends or self._add_sheet(_("What ends"), _ENDS)
            cells = (end.kind.label, end.day, end.monthly_net, end.clause)
            self._ends.append([*_who(statement.contract), *cells])

    def leave_out(self, contract: Contract, reason: Text) -> None:
        self._left_out.append([*_who(contract), reason])

    async def close(self) -> None:
        self._lines.add_filter(len(_COLUMNS))
        await to_thread(self._book.close)

    def _add_sheet(self, name: Text, columns: list[tuple[Text, int]]) -> Worksheet:
        return self._book.add_titled_sheet(name, [*(_COLUMNS[f] for f in _CONTRACT), *columns])


class ChargesCsv(ChargesWriter):
    def __init__(self, target: IO[bytes], language: Language, warn: Warn | None = None) -> None:
        super().__init__(target, language, warn)
        self._writer = csv.writer(getwriter("utf-8")(target), lineterminator="\n")
        self._writer.writerow(_COLUMNS)

    def add(self, statement: Statement) -> None:
        for _priced, row in self.rows(statement):
            self._writer.writerow(
                defused(cell) if isinstance(cell, str) else value_as_json(cell)
                for cell in row.values()
            )


class ChargesJson(ChargesWriter):
    _has_lines = False

    def add(self, statement: Statement) -> None:
        for priced, row in self.rows(statement):
            row |= {
                "amount": priced.line.amount,
                "prices": statement.prices.value,
                "expected": priced.line.is_expected,
                "projected": priced.is_projected,
            }
            item = json.dumps({k: value_as_json(v) for k, v in row.items()}, ensure_ascii=False)
            self.target.write(f"{',' if self._has_lines else '['}\n{item}".encode())
            self._has_lines = True

    async def close(self) -> None:
        self.target.write(b"\n]\n" if self._has_lines else b"[]\n")


def _who(contract: Contract) -> list[object]:
    return [getattr(contract, fact) for fact in _CONTRACT]
