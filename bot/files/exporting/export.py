"""The register as CSV, xlsx or JSON, each of which imports again without loss."""

import csv
import json
from asyncio import to_thread
from collections.abc import AsyncIterator, Collection
from io import TextIOWrapper
from typing import IO

from bot.files.columns import CONTRACT_COLUMNS, EVENTS, FEE_ENTERED, SERVICE_COLUMNS
from bot.files.exporting.formats import Format
from bot.files.formulas import defused
from bot.reading.people import Roster
from bot.reading.values import written
from bot.replies.as_json import value_as_json
from calculators.contract import SERVICES, Contract
from calculators.formats import Language
from reminders import register
from reminders.storage.store import Store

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
) -> None:
    if format_ is Format.ICS:
        from bot.files.exporting.calendar import write_calendar

        await write_calendar(store, target, language, owners)
    elif format_ is Format.WORKBOOK:
        from bot.files.exporting.workbook import write_workbook

        await write_workbook(store, target, language, roster)
    elif format_ is Format.XLSX:
        await _xlsx(store, target)
    else:
        text = TextIOWrapper(target, encoding="utf-8", newline="")
        try:
            await (_csv if format_ is Format.CSV else _json)(store, text)
        finally:
            text.detach()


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


async def _header(store: Store) -> list[str]:
    years = {year async for contract in register.scan(store) for year in contract.billed}
    return [*_FIELDS, *(f"billed_{year}" for year in sorted(years)), EVENTS]


async def _csv(store: Store, target: IO[str]) -> None:
    writer = csv.DictWriter(target, [*await _header(store), SERVICES], lineterminator="\n")
    writer.writeheader()
    async for contract in register.scan(store):
        row = {name: defused(written(x)) for name, x in _cells(contract).items() if x is not None}
        if services := [_as_json(vars(service)) for service in contract.services]:
            row[SERVICES] = json.dumps(services, ensure_ascii=False)
        writer.writerow(row)


async def _xlsx(store: Store, target: IO[bytes]) -> None:
    from bot.files.exporting.spreadsheet import Spreadsheet

    header, book = await _header(store), Spreadsheet(target)
    contracts, services = (
        book.add_sheet("contracts", header),
        book.add_sheet(SERVICES, _SERVICE_FIELDS),
    )
    async for contract in register.scan(store):
        row = {
            name: written(x) if isinstance(x, bool) else x for name, x in _cells(contract).items()
        }
        contracts.append(map(row.get, header))
        for service in _services(contract):
            services.append(map(service.get, _SERVICE_FIELDS))
    await to_thread(book.close)


async def _json(store: Store, target: IO[str]) -> None:
    async def write(name: str, rows: AsyncIterator[dict[str, object]]) -> None:
        target.write(f'"{name}": [')
        separator = "\n"
        async for row in rows:
            target.write(separator + json.dumps(row, ensure_ascii=False))
            separator = ",\n"
        target.write("\n]")

    target.write("{")
    await write(
        "contracts", (_as_json(_row(c)) | {EVENTS: _events(c)} async for c in register.scan(store))
    )
    target.write(", ")
    await write(
        SERVICES, (_as_json(row) async for c in register.scan(store) for row in _services(c))
    )
    target.write("}\n")
