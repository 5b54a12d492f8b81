"""Read the lists once for what they say of customers, before any row is merged."""

from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import suppress
from typing import Any

from bot.files.importing.columns.layout import Column
from bot.files.importing.merging.customers import NUMBER, Customers
from bot.files.importing.report import Report
from bot.files.importing.rows.fill_down import TableRow
from bot.files.importing.rows.tables import ImportTable, ParsedRow
from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from calculators.contracts.customer import customer_of
from calculators.text import Text
from reminders.pacing import paced
from reminders.register import key_of

RowsOf = Callable[[ImportTable], AsyncIterator[Sequence[TableRow]]]
FactsOf = Callable[
    [dict[str, Any], ParsedRow, Contract | None, Callable[[Text], None]], dict[str, Any]
]


async def survey(
    tables: Sequence[ImportTable], rows_of: RowsOf, facts_of: FactsOf, customers: Customers
) -> None:
    """Have the customers' facts settled. A faulty row is left to be named when it is merged."""
    has_customers = await customers.batch.has_customers()
    for table in tables:
        if not table.layout.holds_services and (has_customers or _number_columns(table)):
            async for rows in rows_of(table):
                await _note(table, rows, facts_of, customers)
    await customers.settle()


def _number_columns(table: ImportTable) -> list[Column]:
    return [column for column in table.layout.columns if column.fact == NUMBER]


async def _note(
    table: ImportTable, rows: Sequence[TableRow], facts_of: FactsOf, customers: Customers
) -> None:
    stored = await customers.batch.stored([key_of(row.ref(table.layout)) for row in rows])
    changes = await customers.batch.changes(stored)
    numbers = _number_columns(table)
    unheard = Report()
    async for row in paced(rows):
        key = key_of(row.ref(table.layout))
        before = stored.get(key)
        known = before.contract if before else None
        has_number = customer_of(known) or any(each.text_in(row.cells) for each in numbers)
        if has_number and (known or not row.is_non_data) and (parsed := table.parse(row, unheard)):
            with suppress(Refusal):
                values = facts_of(parsed.values, parsed, known, lambda _note: None)
                place = table.location(row.number)
                is_export = table.cells.is_export
                values = values if is_export else await customers.with_lost_zeros(values)
                customers.note(values, before, changes[key], place, is_export=is_export)
