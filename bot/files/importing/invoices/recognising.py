"""Tell a table of what was billed from a table of contracts, which may name invoices too."""

from collections.abc import Sequence
from itertools import islice

from bot.files.columns import CONTRACT_COLUMNS
from bot.files.importing.columns.headings import meaning_of
from bot.files.importing.faults import Faults
from bot.files.importing.invoices.columns import DAYS, PRICES
from bot.files.importing.invoices.entries import EntryReader
from bot.files.importing.invoices.lines import InvoiceLine
from bot.files.importing.invoices.tables import ListTable
from calculators.answer import Refusal
from calculators.contracts.customer import CUSTOMER_FACTS

GLANCE = 100
_QUARTER_DAYS = 92
_SAID_OF_LINES_TOO = {"ref", "fee", "tariff", "owner", "site", "remark", "customer_no"}


def holds_invoices(table: ListTable) -> bool:
    """Ask for more signs of invoices if the table has facts of contracts, such as their start."""
    read = table.read
    if not read.keys() & PRICES:
        return False
    if "counter_account" in read and "issued" in read:
        return True
    plain = {field for field, column in read.items() if not column.is_weak and column.filled()}
    lines = _first_lines(table)
    has_periods = bool(plain & {"period", "text"} or "last" in read) and _has_short_periods(lines)
    billings = {(line.ref, line.customer_no, line.issued, line.first) for line in lines}
    recurs = len(billings) > len({billing[:2] for billing in billings})
    if _has_facts_of_contracts(table, plain):
        is_itemised = "number" in plain and "text" in read and has_periods
        return is_itemised or (recurs and bool(plain & {"number", "issued"} or has_periods))
    if "issued" not in read:
        return has_periods or ("number" in plain and bool(lines))
    has_text = "text" in plain and "text" in read["text"].concepts
    is_sale = bool(plain & {*PRICES}) and ("issued" in plain or has_text)
    return "number" in plain or has_periods or recurs or is_sale


def _first_lines(table: ListTable) -> list[InvoiceLine]:
    try:
        return [entry.line for entry in islice(EntryReader(table, "", "", Faults()), GLANCE)]
    except Refusal:
        return []


def _has_short_periods(lines: Sequence[InvoiceLine]) -> bool:
    lengths = ((line.last - line.first).days for line in lines if line.first and line.last)
    return sum(0 < days < _QUARTER_DAYS for days in lengths) * 2 > len(lines)


def _has_facts_of_contracts(table: ListTable, plain: set[str]) -> bool:
    others = (column for column in table.columns if column.field not in {*plain, *DAYS, "kind"})
    meanings = (meaning_of(column.heading, CONTRACT_COLUMNS) for column in others)
    return bool({each.fact for each in meanings if each} - {*_SAID_OF_LINES_TOO, *CUSTOMER_FACTS})
