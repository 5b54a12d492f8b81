"""Work out what importing some lists would change: all or nothing, with every bad row named."""

from asyncio import to_thread
from collections import defaultdict
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from tempfile import TemporaryFile
from typing import Any

from bot.files.columns import CONTRACT_COLUMNS, DETAILS
from bot.files.importing.columns.cells import CellReader
from bot.files.importing.columns.header import HeaderReader
from bot.files.importing.columns.headings import heading_words
from bot.files.importing.facts import families
from bot.files.importing.facts.builder import FactsBuilder
from bot.files.importing.facts.monthly_fee import PriceList
from bot.files.importing.facts.owners import OwnerResolver
from bot.files.importing.faults import FaultLocation
from bot.files.importing.invoices.content import is_e_invoice
from bot.files.importing.invoices.lists import looks_like_invoices
from bot.files.importing.merging.customers import Customers
from bot.files.importing.merging.merger import MergedRow, RowMerger
from bot.files.importing.merging.survey import survey
from bot.files.importing.plausibility import NeedsConfirmation, suspicious_values
from bot.files.importing.report import Report
from bot.files.importing.rows.erased import without_erased
from bot.files.importing.rows.fill_down import TableRow
from bot.files.importing.rows.tables import ImportFile, ImportTable, ParsedRow, find_tables
from bot.files.importing.sheets import sandbox
from bot.files.importing.sheets.limits import FileLimits
from bot.replies.differences import differences
from bot.replies.labels import labelled
from bot.values.people import Roster
from bot.values.reader import ValueReader
from calculators.answer import Refusal
from calculators.contracts.address import address_gap
from calculators.contracts.contract import Contract
from calculators.contracts.customer import has_moved
from calculators.rulebook import IspService, services_of
from calculators.text import Text, _, ngettext
from calculators.vocabulary import WhichFee
from reminders import clock, register
from reminders.pacing import chunks, paced
from reminders.register import ALL_LISTED, Assignments, Batch, Change, Record, key_of
from reminders.storage import Store

CHUNK = 500
MOST_DOUBTS_IN_FULL = 10
_THESE_ARE_INVOICES = _(
    "These are invoices. I do not import them, as a wrongly billed amount would become the fee. "
    "Compare them with the register instead: `/price check`, or `fristbot check FILE`. If this is "
    "a list of contracts, delete its columns on invoices."
)
Progress = Callable[[int, int], Awaitable[None]]


@dataclass(frozen=True)
class Options:
    limits: FileLimits
    fees: WhichFee | None = None
    """This says which fee a row gives, if the row has neither the fee's day nor its year."""
    family: str | None = None
    """This family is taken for rows that do not show their own."""
    keep_edits: bool = False
    assigned: Assignments = field(default_factory=Assignments)
    """These assignments of columns and owners are laid over the remembered ones."""
    roster: Roster | None = None
    me: str | None = None
    keep_events: bool = True
    """If a conflict would rewrite an event, the stored values stay even without ``keep_edits``."""
    add_erased: bool = False
    """If set, contracts that were erased are added again."""


async def opened(
    name: str, data: bytes, limits: FileLimits, open_files: ExitStack, report: Report
) -> list[ImportFile]:
    """Read a file, or report why it cannot be read. Its rows last until ``open_files`` closes."""
    spool = open_files.enter_context(TemporaryFile())  # noqa: SIM115
    with report.catching(FaultLocation(name)):
        is_document = is_e_invoice(data)
        sheets = [] if is_document else await sandbox.read(data, limits, heading_words(), spool)
        if is_document or await to_thread(looks_like_invoices, sheets):
            report.has_invoices = True
            raise Refusal(_THESE_ARE_INVOICES)
        return [ImportFile(name, sheets)]
    return []


async def work_out_import(
    store: Store,
    sources: Sequence[ImportFile],
    options: Options,
    report: Report,
    progress: Progress,
) -> Batch:
    """Return the changes that the files come to, and describe them in the report."""
    remembered = await register.load_assignments(store)
    cells = CellReader(ValueReader(store.rulebook, clock.today(), options.me), options.limits)
    reader = HeaderReader(cells, options.assigned.columns, remembered.columns)
    tables = list[ImportTable]()
    for source in sources:
        tables += await to_thread(find_tables, source, reader, report)
    total = sum(map(len, tables))
    done = 0
    owners = remembered.overridden_by(options.assigned).owners
    owner_resolver = OwnerResolver(store, options.roster, owners, report)
    merger = RowMerger(
        store.rulebook, store.context(), options.fees, options.keep_edits, options.keep_events
    )
    facts_builder = FactsBuilder(store.rulebook, PriceList(merger.context), options.family)
    batch = Batch(store, is_an_import=True)
    customers = Customers(batch, report, options.keep_edits)
    rows_of = partial(_rows_of, store=store, options=options, report=report)
    await survey(tables, rows_of, facts_builder.facts_of, customers)
    run = _Import(store, batch, report, options, owner_resolver, facts_builder, merger, customers)
    # Services are read first, and wait in memory until their site's row is read.
    for table in sorted(tables, key=lambda table: not table.layout.holds_services):
        async for rows in rows_of(table):
            await run.take(table, rows)
            done += len(rows)
            if len(rows) == CHUNK:
                await progress(done, total)
    await run.finish()
    return batch


async def _rows_of(
    table: ImportTable, store: Store, options: Options, report: Report
) -> AsyncIterator[list[TableRow]]:
    """Yield the rows that have cells and are not of an erased contract, in chunks."""

    async def kept(rows: list[TableRow]) -> list[TableRow]:
        return rows if options.add_erased else await without_erased(store, table, rows, report)

    rows: list[TableRow] = []
    async for row in paced(table.rows()):
        if row.cells:
            rows.append(row)
        if len(rows) == CHUNK:
            yield await kept(rows)
            rows = []
    yield await kept(rows)


@dataclass
class _Import:
    """An import in progress takes rows in chunks, and fills the batch and the report."""

    store: Store
    batch: Batch
    report: Report
    options: Options
    owner_resolver: OwnerResolver
    facts_builder: FactsBuilder
    merger: RowMerger
    customers: Customers
    services: dict[str, dict[object, ParsedRow]] = field(default_factory=lambda: defaultdict(dict))
    seen: dict[str, tuple[int, int]] = field(default_factory=dict)
    """This maps each contract's key to its first line and a hash of that row."""
    numeric_refs: dict[str, str] | None = None
    """This maps each stored reference that is a number, without leading zeros, to its spelling."""
    doubts_named: int = 0

    async def take(self, table: ImportTable, rows: Sequence[TableRow]) -> None:
        non_data_keys = [key_of(row.ref(table.layout)) for row in rows if row.is_non_data]
        # A site's reference alone is a heading over its ISP rows, and no row of its own.
        may_be_stored = non_data_keys and not table.layout.holds_services
        known = await self.batch.stored(non_data_keys) if may_be_stored else {}
        parsed = []
        async for row in paced(rows):
            if row.is_non_data and key_of(row.ref(table.layout)) not in known:
                self.report.add_non_data_row(table.source, row.number, row.cells)
            elif parsed_row := table.parse(row, self.report):
                parsed.append(parsed_row)
        take = self._take_services if table.layout.holds_services else self._take_contracts
        await take(parsed)

    async def finish(self) -> None:
        """Revise the contracts that have no row, but whose services or customer are listed."""
        await self._finish_services()
        absent = self.customers.absent() - self.services.keys() - self.seen.keys()
        for keys in chunks(sorted(absent), CHUNK):
            stored = await self.batch.stored(keys)
            changes = await self.batch.changes(keys)
            async for key, before in paced(sorted(stored.items())):
                contract, _values, listed = self.customers.aligned(before, changes[key], {})
                if contract and contract != before.contract:
                    self._take_outcome(before, changes[key], MergedRow(contract, listed=listed))
                else:
                    self.batch.confirm(changes[key], listed)

    async def _finish_services(self) -> None:
        for keys in chunks(self.services, CHUNK):
            stored = await self.batch.stored(keys)
            changes = await self.batch.changes(keys)
            async for key in paced(keys):
                waiting = list(self.services[key].values())
                before = stored.get(key)
                for row in waiting[:1] if before else waiting:
                    with self._collecting_faults(row):
                        if before is None:
                            raise register.unknown(row.ref)
                        self._revise(before, changes[key], {}, waiting)

    async def _take_services(self, rows: Sequence[ParsedRow]) -> None:
        async for row in paced(rows):
            with self._collecting_faults(row):
                given = {k: v for k, v in row.values.items() if v is not None and k != "ref"}
                service = IspService.checked(given)
                waiting = self.services[key_of(row.ref)]
                service.check_days()
                self.options.limits.check_entries(len(waiting) + 1)
                first = waiting.setdefault(service.key, row)
                if first.values != row.values:
                    raise _duplicate_row(first.line)

    async def _take_contracts(self, rows: Sequence[ParsedRow]) -> None:
        stored = await self.batch.stored([key_of(row.ref) for row in rows])
        changes = await self.batch.changes(stored)
        async for row in paced(rows):
            key = key_of(row.ref)
            with self._collecting_faults(row):
                if self._is_repeat(key, row):
                    continue
                waiting = list(self.services.pop(key, {}).values())
                before = stored.get(key)
                known = before.contract if before else None
                is_export = row.table.cells.is_export
                if known is None and row.ref.isdecimal() and not is_export:
                    await self._check_leading_zeros(row.ref)
                values = await self._facts_of(row, known)
                contract = self._revise(before, changes[key], values, waiting)
                if contract != known and not is_export:
                    self._check_suspicious_values(row, known, contract)
                if values.get("address") and not is_export and (gap := address_gap(contract)):
                    self.report.add_reading(contract.ref, gap)

    @contextmanager
    def _collecting_faults(self, row: ParsedRow) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.report.lacks_family |= isinstance(refusal, families.UnclearFamily)
            column = row.table.layout.column_of(refusal.argument)
            if column and isinstance(refusal, NeedsConfirmation):
                self.report.doubted.add(column.title)
            self.report.faults.add(row.table.location(row.line, refusal.argument), refusal)

    def _is_repeat(self, key: str, row: ParsedRow) -> bool:
        main = ((name, x) for name, x in row.values.items() if name not in DETAILS)
        given = hash(frozenset((name, str(x)) for name, x in main if x is not None))
        if first := self.seen.get(key):
            if first[1] != given:
                raise _duplicate_row(first[0])
            if row.table.layout.details:
                self.report.add_reading(row.ref, _("It has several rows; the first one is taken."))
            return True
        self.seen[key] = (row.line, given)
        return False

    async def _check_leading_zeros(self, ref: str) -> None:
        if self.numeric_refs is None:
            self.numeric_refs = {each.lstrip("0"): each for each in await self.batch.numbers()}
        if twin := self.numeric_refs.get(ref.lstrip("0")):
            reason = _(
                "`ref` is {ref}, and {twin} is stored. Has a spreadsheet dropped leading zeros? If "
                "it is another contract, add it with `/contract add …`.",
                ref=ref,
                twin=twin,
            )
            raise Refusal(reason, "ref")

    async def _facts_of(self, row: ParsedRow, stored: Contract | None) -> dict[str, Any]:
        """Return the row's facts, with family, owner and channel as the register spells them."""
        values = dict(row.values)
        if owner := values.get("owner"):
            del values["owner"]
            with self._collecting_faults(row):  # The row's other faults are reported too.
                values["owner"] = await self.owner_resolver.resolve_owner(owner, stored)
        if channel := values.get("channel"):
            values["channel"] = await self.owner_resolver.resolve_channel(channel, stored)
        add_note = partial(self.report.add_reading, row.ref)
        return self.facts_builder.facts_of(values, row, stored, add_note)

    def _revise(
        self,
        before: Record | None,
        changes: Sequence[Change],
        values: Mapping[str, Any],
        services: Sequence[ParsedRow],
    ) -> Contract:
        service_rows = [row.values for row in services]
        stored, values, listed = self.customers.aligned(before, changes, values)
        if stored:
            merged = self.merger.merge(stored, changes, values, service_rows)
        else:
            merged = self.merger.create(values, service_rows)
        self.customers.report_disagreements(merged.contract)
        self._take_outcome(before, changes, merged._replace(listed=merged.listed | listed))
        return merged.contract

    def _take_outcome(
        self, before: Record | None, changes: Sequence[Change], merged: MergedRow
    ) -> None:
        contract = merged.contract
        self._report_outcome(before.contract if before else None, merged)
        if before and before.contract == contract:
            self.report.add_to_fingerprint(contract.ref, before.version)
            self.batch.confirm(changes, merged.listed)
        elif not self.report.faults:
            listed = " ".join(sorted(merged.listed)) if before else ALL_LISTED
            revision = self.batch.put(before, contract, listed)
            self.report.add_to_fingerprint(revision.row["facts"], revision.row["version"])

    def _check_suspicious_values(
        self, row: ParsedRow, before: Contract | None, contract: Contract
    ) -> None:
        """Warn of new values that look wrong, and refuse them if their column was only guessed."""
        family = self.store.rulebook.family(contract.family)
        for name, doubt in suspicious_values(contract, family, self.merger.context.today):
            column = row.table.layout.column_of(name)
            is_news = before is None or getattr(before, name) != getattr(contract, name)
            if column and column.matched_by and is_news:
                if column.matched_by.is_a_guess:
                    reason = _("{doubt} Assign the column, or leave it out.", doubt=doubt)
                    raise NeedsConfirmation(reason, name)
                if not column.is_assigned:
                    self.report.add_doubt(contract.ref, doubt)

    def _report_outcome(self, before: Contract | None, merged: MergedRow) -> None:
        report = self.report
        rulebook = self.store.rulebook
        contract = merged.contract
        if contract.fee_entered:
            fees = rulebook.family(contract.family).fees(contract, self.merger.context)
            report.unsure += bool(fees and not fees.is_sure(contract))
        for conflict in merged.conflicts:
            report.add_conflict(contract, conflict.in_words(rulebook), is_kept=merged.is_kept)
        if before and register.is_house(self.store, before) and has_moved(before, contract):
            moves = _("The house connection moves with the address, as it has no `site`.")
            report.add_reading(contract.ref, moves)
        if contract != before:
            self._report_new_doubts(before, contract)
        if before is None:
            report.add_new(contract, lambda: self._facts_in_words(contract))
        elif before == contract:
            report.unchanged += 1
        else:
            report.add_changed(contract, lambda: differences(before, contract, rulebook))

    def _report_new_doubts(self, before: Contract | None, after: Contract) -> None:
        """Report what the import makes doubtful, such as a second ISP entry for one service."""
        rulebook = self.store.rulebook
        context = self.merger.context
        found = rulebook.doubts(after, context)
        known = rulebook.doubts(before, context) if before and found else []
        for doubt in found:
            if doubt not in known:
                self.doubts_named += 1
                see_the_card = _("Something looks wrong here too. The contract's card says what.")
                in_full = self.doubts_named <= MOST_DOUBTS_IN_FULL
                self.report.add_doubt(after.ref, doubt.text if in_full else see_the_card)

    def _facts_in_words(self, contract: Contract) -> list[Text]:
        found = labelled(CONTRACT_COLUMNS[2:], contract.facts(), self.store.rulebook)
        services = ngettext("{n} ISP contract", "{n} ISP contracts", len(services_of(contract)))
        return [*found, services] if services_of(contract) else found


def _duplicate_row(line: int) -> Refusal:
    return Refusal(_("Line {line} has the same entry with other values.", line=line))
