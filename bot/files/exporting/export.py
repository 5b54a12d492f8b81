"""The register as CSV, xlsx or JSON, each of which imports again without loss."""

import csv
import json
from asyncio import to_thread
from collections.abc import AsyncIterator, Collection, Sequence
from io import TextIOWrapper
from typing import IO, TYPE_CHECKING

from bot.files.columns import CONTRACT_COLUMNS, EVENTS, FEE_ENTERED, SERVICE_COLUMNS
from bot.files.exporting.formats import Format
from bot.files.formulas import defused
from bot.replies.as_json import value_as_json
from bot.values.people import Roster
from bot.values.reader import written
from calculators.base.formats import Language
from calculators.contracts.contract import SERVICES, Contract
from calculators.text import Text, _, join
from reminders import register
from reminders.register import Extract, marks
from reminders.storage.store import Store

if TYPE_CHECKING:
    from bot.files.exporting.spreadsheet import Spreadsheet

_FIELDS = [argument.field for argument in CONTRACT_COLUMNS if argument.field != "billed"]
_FIELDS.append(FEE_ENTERED)
_SERVICE_FIELDS = [argument.field for argument in SERVICE_COLUMNS]


async def export(
    store: Store,
    format_: Format,
    target: IO[bytes],
    language: Language,
    owners: Collection[str] = (),
    roster: Roster | None = None,
) -> list[str]:
    """Write the register as it is at one moment. Gives the references of unreadable rows."""
    if format_ is Format.ICS:
        from bot.files.exporting.calendar import write_calendar

        await write_calendar(store, target, language, owners)
        return []
    async with store.at_one_moment() as moment, moment.database.read() as connection:
        marked = await marks.load(connection)
        contracts = await register.extract(moment)
    unreadable = await contracts.drop_unreadable()
    if format_ is Format.WORKBOOK:
        from bot.files.exporting.workbook import write_workbook

        with _spreadsheet(target) as book:
            await write_workbook(store, contracts, marked, book, language, roster)
    elif format_ is Format.XLSX:
        with _spreadsheet(target) as book:
            await _xlsx(contracts, book)
    else:
        text = TextIOWrapper(target, encoding="utf-8", newline="")
        try:
            await (_csv if format_ is Format.CSV else _json)(contracts, text)
        finally:
            text.detach()
    return unreadable


def left_out(unreadable: Sequence[str]) -> Text:
    return _("Left out, as their stored data cannot be read: {refs}", refs=join(unreadable))


def _row(contract: Contract) -> dict[str, object]:
    rates = {f"billed_{year}": written(rate) for year, rate in sorted(contract.billed.items())}
    return {field: getattr(contract, field) for field in _FIELDS} | rates


def _events(contract: Contract) -> list[dict[str, object]] | None:
    return [event.as_row() for event in contract.events] or None


def _cells(contract: Contract) -> dict[str, object]:
    """For a table, in which the events share one cell."""
    events = _events(contract)
    return _row(contract) | {EVENTS: events and json.dumps(events, ensure_ascii=False)}


def _services(contract: Contract) -> list[dict[str, object]]:
    return [{"ref": contract.ref, **vars(service)} for service in contract.services]


def _as_json(row: dict[str, object]) -> dict[str, object]:
    return {name: value_as_json(value) for name, value in row.items()}


async def _header(extract: Extract) -> list[str]:
    years = {year async for contract in extract for year in contract.billed}
    return [*_FIELDS, *(f"billed_{year}" for year in sorted(years)), EVENTS]


async def _csv(extract: Extract, target: IO[str]) -> None:
    writer = csv.DictWriter(target, [*await _header(extract), SERVICES], lineterminator="\n")
    writer.writeheader()
    async for contract in extract:
        row = {name: defused(written(x)) for name, x in _cells(contract).items() if x is not None}
        if services := [_as_json(vars(service)) for service in contract.services]:
            row[SERVICES] = json.dumps(services, ensure_ascii=False)
        writer.writerow(row)


def _spreadsheet(target: IO[bytes]) -> "Spreadsheet":
    from bot.files.exporting.spreadsheet import Spreadsheet  # Its library is slow to load.

    return Spreadsheet(target)


async def _xlsx(extract: Extract, book: "Spreadsheet") -> None:
    header = await _header(extract)
    contracts, services = (
        book.add_sheet("contracts", header),
        book.add_sheet(SERVICES, _SERVICE_FIELDS),
    )
    async for contract in extract:
        row = {
            name: written(x) if isinstance(x, bool) else x for name, x in _cells(contract).items()
        }
        contracts.append(map(row.get, header))
        for service in _services(contract):
            services.append(map(service.get, _SERVICE_FIELDS))
    await to_thread(book.close)


async def _json(extract: Extract, target: IO[str]) -> None:
    async def write(name: str, rows: AsyncIterator[dict[str, object]]) -> None:
        target.write(f'"{name}": [')
        separator = "\n"
        async for row in rows:
            target.write(separator + json.dumps(row, ensure_ascii=False))
            separator = ",\n"
        target.write("\n]")

    target.write("{")
    await write("contracts", (_as_json(_row(c)) | {EVENTS: _events(c)} async for c in extract))
    target.write(", ")
    await write(SERVICES, (_as_json(row) async for c in extract for row in _services(c)))
    target.write("}\n")
