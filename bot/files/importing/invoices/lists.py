"""Read any system's list of invoice lines, or a booking list."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from bot.files.importing.faults import Faults
from bot.files.importing.invoices import cells
from bot.files.importing.invoices.columns import DAYS, FIELDS, PRICES, MissingColumns
from bot.files.importing.invoices.entries import EntryReader, ListedLine, ReadingRemark
from bot.files.importing.invoices.lines import InvoiceFile, InvoiceLine
from bot.files.importing.invoices.periods import period_in
from bot.files.importing.invoices.recognising import GLANCE, holds_invoices
from bot.files.importing.invoices.tables import ListTable, table_on
from bot.files.importing.sheets.sheet import Sheet, text_of
from bot.values.qualifiers import for_all_amounts
from calculators.answer import Refusal
from calculators.text import Text, _, join, ngettext

_FAULTS_SHOWN = 5
_SUMMARY = re.compile(r"summ|übersicht|zusammenfassung|gesamt|total|overview|pivot", re.IGNORECASE)


def invoice_list(name: str, sheets: Sequence[Sheet], assigned: Mapping[str, str]) -> InvoiceFile:
    """Return the lines of the sheets, which are read only as they are gone through.

    ``assigned`` maps a folded heading to one of ``FIELDS``, or to "" to leave its column out.
    """
    found = [table for sheet in sheets if (table := table_on(sheet, assigned))]
    if not found:
        raise _empty(name, [])
    tables = _without_summaries([table for table in found if not _lack_of(table)])
    if not tables:
        best = max(found, key=lambda table: len(table.read))
        reason = _("{file} cannot be checked. {cause}", file=name, cause=_lack_of(best))
        raise MissingColumns(reason, [column.shown() for column in best.columns])
    for table in tables:
        _check_currency(table)
    read = [table.sheet for table in tables]
    unread = [table.sheet for table in found] + [sheet for sheet in sheets if sheet.hidden]
    notes = [
        _("The sheet “{name}” is left out.", name=sheet.name)
        for sheet in unread
        if not any(sheet is each for each in read)
    ]
    columns = {c.heading: c.shown() for table in tables[::-1] for c in table.columns}
    headings = dict.fromkeys(column.heading for table in tables for column in table.columns)
    lines = _ListReading(name, tables, notes).lines()
    return InvoiceFile(name, lines, [columns[heading] for heading in headings], notes)


def looks_like_invoices(sheets: Sequence[Sheet]) -> bool:
    """Tell a list of what was billed from a list of contracts, which may name invoices too."""
    tables = (table_on(sheet, {}, GLANCE) for sheet in sheets)
    return any(table and holds_invoices(table) for table in tables)


def _lack_of(table: ListTable) -> Text | None:
    """Return why the table's columns are not enough to read lines from it."""
    read = table.read.keys()
    counts = Counter(column.field for column in table.columns if column.field not in ("", "text"))
    if twice := next((field for field, count in counts.items() if count > 1), None):
        return _("Two columns are assigned to “{field}”. Leave one out.", field=FIELDS[twice])
    if not read & PRICES:
        return _("No column has the amount of a line.")
    texts = [text_of(c) for each in table.columns if each.field == "text" for c in each.filled()]
    if not read & {"ref", "customer_no"} and not any(re.search(r"\d", text) for text in texts):
        return _("No column has a contract reference or a customer number.")
    if not (read & {*DAYS, "year"} or table.period or any(period_in(t, None) for t in texts)):
        return _("No column has a period or an invoice date.")
    return None


def _without_summaries(tables: Sequence[ListTable]) -> Sequence[ListTable]:
    """Leave out the sheets that sum up the lines of the others."""

    def numbers(table: ListTable) -> set[str]:
        return set(map(str, table.read["number"].filled())) if "number" in table.read else set()

    def sums_up(table: ListTable, other: ListTable) -> bool:
        fields = table.read.keys()
        lacks_text = "text" in other.read.keys() - fields
        shares_invoices = bool(numbers(table) & numbers(other))
        if _SUMMARY.search(table.sheet.name) and not _SUMMARY.search(other.sheet.name):
            is_richer = {"text", "number"} & fields - other.read.keys()
            return not is_richer
        return lacks_text and (shares_invoices or "number" not in fields)

    return [table for table in tables if not any(sums_up(table, each) for each in tables)] or tables


def _check_currency(table: ListTable) -> None:
    for field in table.read.keys() & PRICES:
        cells.check_euros(table.read[field].heading)
    for title in table.titles:
        cells.check_euros(for_all_amounts(title).currency or "")


class _ListReading:
    def __init__(self, name: str, tables: Sequence[ListTable], notes: list[Text]) -> None:
        self.name = name
        self.tables = tables
        self.notes = notes
        # This takes a pass of its own, which must not hold up the first cancelled line.
        has_status = any("status" in table.read for table in tables)
        readers = self._readers(Faults()) if has_status else ()
        self._counter_entries = _CounterEntries(entry for reader in readers for entry in reader)

    def lines(self) -> Iterator[InvoiceLine]:
        faults = Faults()
        remarks = Counter[ReadingRemark]()
        has_lines = False
        for reader in self._readers(faults):
            for entry in reader:
                if entry.is_cancelled and not self._counter_entries.offset(entry):
                    remarks[ReadingRemark.CANCELLED] += 1
                else:
                    has_lines = True
                    yield entry.line
            remarks += reader.remarks
            self.notes += [note for note in _notes_on(reader) if note not in self.notes]
        if faults:
            causes = join(faults.lines(_FAULTS_SHOWN)[:_FAULTS_SHOWN], "\n")
            raise Refusal(
                _("Some rows cannot be read, so nothing was checked.\n{causes}", causes=causes)
            )
        self.notes += [
            _remark(remark, remarks[remark]) for remark in ReadingRemark if remarks[remark]
        ]
        if not has_lines:
            raise _empty(self.name, self.notes)

    def _readers(self, faults: Faults) -> Iterator[EntryReader]:
        for table in self.tables:
            if self.tables[1:]:
                sheet = table.sheet.name
                yield EntryReader(table, f"{self.name} ({sheet})", f"{sheet}!", faults)
            else:
                yield EntryReader(table, self.name, "", faults)


class _CounterEntries:
    """A cancelled line counts only if the list also has the line that takes it back."""

    def __init__(self, entries: Iterable[ListedLine]) -> None:
        self.numbers = set()
        self.unused = Counter[object]()
        for line, amount, is_cancelled, is_credit, _is_cancellation in entries:
            if line.cancels:
                self.numbers.add(line.cancels)
            elif is_credit or is_cancelled:
                self.unused[line.ref, line.customer_no, -amount, line.first] += 1
                self.unused[line.ref, line.customer_no, -amount] += 1

    def offset(self, entry: ListedLine) -> bool:
        """Tell whether the entry has a counter-entry, which is then used up, or is one itself."""
        line = entry.line
        if entry.is_cancellation or line.cancels or line.number in self.numbers:
            return True
        key = (line.ref, line.customer_no, entry.amount)
        for each in ((*key, line.first), (*key, None)) if line.first else (key,):
            if self.unused[each]:
                self.unused[each] -= 1
                return True
        return False


def _notes_on(reader: EntryReader) -> Iterator[Text]:
    for line, total in reader.totals.disagreeing[:_FAULTS_SHOWN]:
        yield _(
            "Line {line} is left out as a total, but the lines above it do not add up to its "
            "{total:eur}. The list may be incomplete.",
            line=f"{reader.prefix}{line}",
            total=total,
        )
    if reader.fields.has_slashes and reader.table.month_first:
        yield _("Dates with slashes are read as month/day/year.")
    elif reader.fields.has_slashes and reader.table.month_first is None:
        yield _("Dates with slashes are read as day/month/year.")
    if reader.fields.ends == "next":
        yield _("The list ends a period on the first day of the next, so that day is not counted.")


def _remark(remark: ReadingRemark, n: int) -> Text:
    return {
        ReadingRemark.NO_AMOUNT: ngettext(
            "{n:num} row without an amount is left out.",
            "{n:num} rows without an amount are left out.",
            n,
        ),
        ReadingRemark.NO_INVOICE: ngettext(
            "{n:num} row is left out as a payment or another entry that bills nothing.",
            "{n:num} rows are left out as payments or other entries that bill nothing.",
            n,
        ),
        ReadingRemark.DRAFT: ngettext(
            "{n:num} line of a draft is left out.", "{n:num} lines of drafts are left out.", n
        ),
        ReadingRemark.CANCELLED: ngettext(
            "{n:num} cancelled line without a counter-entry is left out.",
            "{n:num} cancelled lines without a counter-entry are left out.",
            n,
        ),
        ReadingRemark.CREDIT_BY_TEXT: ngettext(
            "{n:num} line counts with a minus, as its text calls it a credit or a cancellation.",
            "{n:num} lines count with a minus, as their texts call them credits or cancellations.",
            n,
        ),
    }[remark]


def _empty(name: str, notes: Sequence[Text]) -> Refusal:
    return Refusal(join([_("{file} has no invoice lines.", file=name), *notes], " "))
