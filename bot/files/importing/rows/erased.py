"""Leave out the rows of contracts that were erased, so that an old list brings nobody back."""

from collections.abc import Sequence

from bot.files.importing.report import Report
from bot.files.importing.rows.fill_down import TableRow
from bot.files.importing.rows.tables import ImportTable
from reminders import register
from reminders.register import key_of
from reminders.storage import Store


async def without_erased(
    store: Store, table: ImportTable, rows: Sequence[TableRow], report: Report
) -> list[TableRow]:
    """Return the other rows, and name the erased references in the report.

    Their rows are not read any further, so a fault in one of them does not stop the import.
    """
    refs = [row.ref(table.layout) for row in rows]
    erased = await register.erased_among(store, {key_of(ref) for ref in refs if ref})
    report.erased |= {key_of(ref): ref for ref in refs if key_of(ref) in erased}
    return [row for row, ref in zip(rows, refs, strict=True) if key_of(ref) not in erased]
