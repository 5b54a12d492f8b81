"""Export the register as CSV, xlsx or JSON, each of which imports again without loss."""

import csv
import json
from asyncio import to_thread
from collections.abc import AsyncIterable, AsyncIterator, Collection, Sequence
from dataclasses import dataclass, field
from io import TextIOWrapper
from typing import IO

from bot.files.columns import DETAILS, EVENTS, FEE_ENTERED, MAIN_COLUMNS, SERVICE_COLUMNS
from bot.files.exporting.formats import Format
from bot.files.exporting.spreadsheet import Spreadsheet
from bot.files.exporting.workbook import events_cell, write_workbook
from bot.files.formulas import defused
from bot.replies.as_json import value_as_json
from bot.values.people import Roster
from bot.values.reader import written
from calculators.base.export_spelling import rate_column
from calculators.base.formats import Language
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.rulebook import SERVICES, services_of
from calculators.text import Text, _, join
from reminders import register
from reminders.storage import Store

_FIELDS = [argument.field for argument in MAIN_COLUMNS if argument.field != "billed"]
_FIELDS.append(FEE_ENTERED)
_SERVICE_FIELDS = [argument.field for argument in SERVICE_COLUMNS]


@dataclass
class _ReadableContracts:
    """This iterable yields the readable contracts, and notes the references of the others."""

    stored: AsyncIterable[Contract]
    skipped: set[str] = field(default_factory=set)

    async def __aiter__(self) -> AsyncIterator[Contract]:
        async for contract in self.stored:
            if contract.family == UNREADABLE:
                self.skipped.add(contract.ref)
            else:
                yield contract


async def export(
    store: Store,
    format_: Format,
    target: IO[bytes],
    language: Language,
    owners: Collection[str] = (),
    roster: Roster | None = None,
) -> list[str]:
    """Write the register as it is at one moment. Return the references of unreadable rows."""
    if format_ is Format.ICS:
        from bot.files.exporting.calendar import write_calendar  # It loads icalendar.

        await write_calendar(store, target, language, owners)
        return []
    async with store.at_one_moment() as moment:
        marked = await register.all_marks(moment) if format_ is Format.WORKBOOK else None
        contracts = _ReadableContracts(await register.extract(moment))
    if marked is not None:
        with Spreadsheet(target, language) as book:
            await write_workbook(store, contracts, marked, book, roster)
    elif format_ is Format.XLSX:
        with Spreadsheet(target, language) as book:
            await _write_xlsx(contracts, book)
    else:
        text = TextIOWrapper(target, encoding="utf-8", newline="")
        try:
            await (_write_csv if format_ is Format.CSV else _write_json)(contracts, text)
        finally:
            text.detach()
    return sorted(contracts.skipped)


def left_out(unreadable: Sequence[str]) -> Text:
    return _("Left out, as their stored data cannot be read: {refs}", refs=join(unreadable))


def _facts_row(contract: Contract) -> dict[str, object]:
    rates = {rate_column(year): written(rate) for year, rate in sorted(contract.billed.items())}
    return {name: getattr(contract, name) for name in _FIELDS} | rates


def _details_row(contract: Contract) -> dict[str, object]:
    return {name: getattr(contract, name) for name in DETAILS}


def _table_row(contract: Contract) -> dict[str, object]:
    return _facts_row(contract) | {EVENTS: events_cell(contract)} | _details_row(contract)


def _json_row(contract: Contract) -> dict[str, object]:
    events = [event.as_row() for event in contract.events]
    return _as_json(_facts_row(contract)) | {EVENTS: events or None} | _details_row(contract)


def _service_rows(contract: Contract) -> list[dict[str, object]]:
    return [{"ref": contract.ref, **vars(service)} for service in services_of(contract)]


def _as_json(row: dict[str, object]) -> dict[str, object]:
    return {name: value_as_json(value) for name, value in row.items()}


async def _collect_header(contracts: AsyncIterable[Contract]) -> list[str]:
    years = {year async for contract in contracts for year in contract.billed}
    return [*_FIELDS, *(rate_column(year) for year in sorted(years)), EVENTS]


async def _write_csv(contracts: AsyncIterable[Contract], target: IO[str]) -> None:
    header = [*await _collect_header(contracts), SERVICES, *DETAILS]
    writer = csv.DictWriter(target, header, lineterminator="\n")
    writer.writeheader()
    async for contract in contracts:
        cells = _table_row(contract).items()
        row = {name: defused(written(cell)) for name, cell in cells if cell is not None}
        if services := [_as_json(vars(service)) for service in services_of(contract)]:
            row[SERVICES] = json.dumps(services, ensure_ascii=False)
        writer.writerow(row)


async def _write_xlsx(contracts: AsyncIterable[Contract], book: Spreadsheet) -> None:
    header = [*await _collect_header(contracts), *DETAILS]
    contract_sheet = book.add_sheet("contracts", header)
    service_sheet = book.add_sheet(SERVICES, _SERVICE_FIELDS)
    async for contract in contracts:
        cells = _table_row(contract).items()
        row = {name: written(cell) if isinstance(cell, bool) else cell for name, cell in cells}
        contract_sheet.append(map(row.get, header))
        for service in _service_rows(contract):
            service_sheet.append(map(service.get, _SERVICE_FIELDS))
    await to_thread(book.close)


async def _write_json(contracts: AsyncIterable[Contract], target: IO[str]) -> None:
    async def write(name: str, rows: AsyncIterator[dict[str, object]]) -> None:
        target.write(f'"{name}": [')
        separator = "\n"
        async for row in rows:
            target.write(separator + json.dumps(row, ensure_ascii=False))
            separator = ",\n"
        target.write("\n]")

    target.write("{")
    await write("contracts", (_json_row(contract) async for contract in contracts))
    target.write(", ")
    await write(SERVICES, (_as_json(row) async for c in contracts for row in _service_rows(c)))
    target.write("}\n")
