"""An import: all or nothing, with every bad row named."""

from asyncio import to_thread
from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from tempfile import TemporaryFile
from typing import Any

from bot.files.columns import CONTRACT_COLUMNS
from bot.files.importing.columns.cells import CellReader
from bot.files.importing.columns.header import HeaderReader
from bot.files.importing.columns.headings import heading_words
from bot.files.importing.facts import families
from bot.files.importing.facts.builder import FactsBuilder
from bot.files.importing.facts.monthly_fee import PriceList
from bot.files.importing.facts.owners import OwnerResolver
from bot.files.importing.faults import FaultLocation
from bot.files.importing.merging.merger import MergedRow, RowMerger
from bot.files.importing.plausibility import NeedsConfirmation, suspicious_values
from bot.files.importing.report import Report
from bot.files.importing.rows.fill_down import TableRow
from bot.files.importing.rows.tables import ImportFile, ImportTable, ParsedRow, tables_of
from bot.files.importing.sheets import sandbox
from bot.files.importing.sheets.limits import FileLimits
from bot.replies.differences import differences
from bot.replies.labels import labelled
from bot.values.people import Roster
from bot.values.reader import ValueReader
from calculators.answer import Refusal
from calculators.contracts.address import address_gap
from calculators.contracts.contract import Contract
from calculators.rulebook import IspService, services_of
from calculators.text import Text, _, ngettext
from calculators.vocabulary import WhichFee
from reminders import clock, register
from reminders.pacing import chunks, paced
from reminders.register import ALL_LISTED, Assignments, Batch, Change, Record, key_of
from reminders.storage import Store

CHUNK = 500
MOST_DOUBTS_IN_FULL = 10
Progress = Callable[[int, int], Awaitable[None]]


@dataclass(frozen=True)
class Options:
    limits: FileLimits
    fees: WhichFee | None = None
    """Which the fees are, where a row has neither their day nor their year."""
    family: str | None = None
    """For rows that do not tell theirs."""
    keep_edits: bool = False
    assigned: Assignments = field(default_factory=Assignments)
    """On top of those that are remembered."""
    roster: Roster | None = None
    me: str | None = None
    keep_events: bool = True
    """Keep a contract's conflicts if one would rewrite an event, even without ``keep_edits``."""


async def opened(
    name: str, data: bytes, limits: FileLimits, open_files: ExitStack, report: Report
) -> list[ImportFile]:
    """Read a file, or add to the report why it cannot be. Its rows last as ``open_files`` does."""
    spool = open_files.enter_context(TemporaryFile())  # noqa: SIM115
    with report.catching(FaultLocation(name)):
        return [ImportFile(name, await sandbox.read(data, limits, heading_words(), spool))]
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
        tables += await to_thread(tables_of, source, reader, report)
    total = sum(map(len, tables))
    done = 0
    owners = remembered.under(options.assigned).owners
    people = OwnerResolver(store, options.roster, owners, report)
    merger = RowMerger(
        store.rulebook, store.context(), options.fees, options.keep_edits, options.keep_events
    )
    facts_builder = FactsBuilder(store.rulebook, PriceList(merger.context), options.family)
    batch = Batch(store, is_an_import=True)
    run = _Import(store, batch, report, options, people, facts_builder, merger)
    # Services first: they wait in memory until their site goes by.
    for table in sorted(tables, key=lambda table: not table.layout.holds_services):
        lines: list[TableRow] = []
        async for line in paced(table.lines()):
            if line.cells:
                lines.append(line)
            if len(lines) == CHUNK:
                await run.take(table, lines)
                done += CHUNK
                lines = []
                await progress(done, total)
        await run.take(table, lines)
        done += len(lines)
    await run.finish()
    return batch


@dataclass
class _Import:
    store: Store
    batch: Batch
    report: Report
    options: Options
    people: OwnerResolver
    facts_builder: FactsBuilder
    merger: RowMerger
    services: dict[str, dict[object, ParsedRow]] = field(default_factory=lambda: defaultdict(dict))
    seen: dict[str, tuple[int, int]] = field(default_factory=dict)
    """For each contract, its first line and a hash of that row."""
    numbered: dict[str, str] | None = None
    """The stored references that are numbers, by their value."""
    doubts_named: int = 0

    async def take(self, table: ImportTable, lines: Sequence[TableRow]) -> None:
        doubted = [key_of(line.ref(table.layout)) for line in lines if line.is_non_data]
        # A site's reference alone is a heading over its ISP rows, and no row of its own.
        is_asked = doubted and not table.layout.holds_services
        known = await self.batch.stored(doubted) if is_asked else {}
        entries = []
        async for line in paced(lines):
            if line.is_non_data and key_of(line.ref(table.layout)) not in known:
                self.report.add_non_data_row(table.source, line.number, line.cells)
            elif entry := table.entry(line, self.report):
                entries.append(entry)
        take = self._take_services if table.layout.holds_services else self._take_contracts
        await take(entries)

    async def finish(self) -> None:
        """The services of sites that only the register knows."""
        for keys in chunks(self.services, CHUNK):
            stored = await self.batch.stored(keys)
            changes = await self.batch.changes(keys)
            async for key in paced(keys):
                waiting = list(self.services[key].values())
                before = stored.get(key)
                for entry in waiting[:1] if before else waiting:
                    with self._catching(entry):
                        if before is None:
                            raise register.unknown(entry.ref)
                        self._revise(before, changes[key], {}, waiting)

    async def _take_services(self, entries: Sequence[ParsedRow]) -> None:
        async for entry in paced(entries):
            with self._catching(entry):
                given = {f: x for f, x in entry.values.items() if x is not None and f != "ref"}
                service = IspService.checked(given)
                waiting = self.services[key_of(entry.ref)]
                service.check_days()
                self.options.limits.check_entries(len(waiting) + 1)
                first = waiting.setdefault(service.key, entry)
                if first.values != entry.values:
                    raise _twice(first.line)

    async def _take_contracts(self, entries: Sequence[ParsedRow]) -> None:
        stored = await self.batch.stored([key_of(entry.ref) for entry in entries])
        changes = await self.batch.changes(stored)
        async for entry in paced(entries):
            key = key_of(entry.ref)
            with self._catching(entry):
                if self._is_repeat(key, entry):
                    continue
                waiting = list(self.services.pop(key, {}).values())
                before = stored.get(key)
                known = before.contract if before else None
                is_export = entry.table.cells.is_export
                if known is None and entry.ref.isdecimal() and not is_export:
                    await self._check_zeros(entry.ref)
                values = await self._facts_of(entry, known)
                contract = self._revise(before, changes[key], values, waiting)
                if contract != known and not is_export:
                    self._doubt(entry, known, contract)
                if values.get("address") and not is_export and (gap := address_gap(contract)):
                    self.report.add_reading(contract.ref, gap)

    @contextmanager
    def _catching(self, entry: ParsedRow) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.report.lacks_family |= isinstance(refusal, families.UnclearFamily)
            column = entry.table.layout.column_of(refusal.argument)
            if column and isinstance(refusal, NeedsConfirmation):
                self.report.doubted.add(column.title)
            self.report.faults.add(entry.table.place(entry.line, refusal.argument), refusal)

    def _is_repeat(self, key: str, entry: ParsedRow) -> bool:
        given = hash(frozenset((f, str(x)) for f, x in entry.values.items() if x is not None))
        if first := self.seen.get(key):
            if first[1] != given:
                raise _twice(first[0])
            return True
        self.seen[key] = (entry.line, given)
        return False

    async def _check_zeros(self, ref: str) -> None:
        if self.numbered is None:
            self.numbered = {each.lstrip("0"): each for each in await self.batch.numbers()}
        if twin := self.numbered.get(ref.lstrip("0")):
            reason = _(
                "`ref` is {ref}, and {twin} is stored. Has a spreadsheet dropped leading zeros? If "
                "it is another contract, add it with `/contract add …`.",
                ref=ref,
                twin=twin,
            )
            raise Refusal(reason, "ref")

    async def _facts_of(self, entry: ParsedRow, stored: Contract | None) -> dict[str, Any]:
        """Its values with the family, the owner and the channel as the register has them."""
        values = dict(entry.values)
        if owner := values.get("owner"):
            del values["owner"]
            with self._catching(entry):  # The row's other faults are wanted in the same go.
                values["owner"] = await self.people.owner(owner, stored)
        if channel := values.get("channel"):
            values["channel"] = await self.people.channel(channel, stored)
        say = partial(self.report.add_reading, entry.ref)
        return self.facts_builder.facts_of(values, entry, stored, say)

    def _revise(
        self,
        before: Record | None,
        changes: Sequence[Change],
        values: Mapping[str, Any],
        services: Sequence[ParsedRow],
    ) -> Contract:
        rows = [entry.values for entry in services]
        if before:
            merged = self.merger.known(before.contract, changes, values, rows)
        else:
            merged = self.merger.new(values, rows)
        contract = merged.contract
        self._count(before.contract if before else None, merged)
        if before and before.contract == contract:
            self.report.pin(contract.ref, before.version)
            self.batch.confirm(changes, merged.listed)
        elif not self.report.faults:
            listed = " ".join(sorted(merged.listed)) if before else ALL_LISTED
            revision = self.batch.put(before, contract, listed)
            self.report.pin(revision.row["facts"], revision.row["version"])
        return contract

    def _doubt(self, entry: ParsedRow, before: Contract | None, contract: Contract) -> None:
        """Where the column was only guessed, a doubt is a fault."""
        family = self.store.rulebook.family(contract.family)
        for name, doubt in suspicious_values(contract, family, self.merger.context.today):
            column = entry.table.layout.column_of(name)
            is_news = before is None or getattr(before, name) != getattr(contract, name)
            if column and column.matched_by and is_news:
                if column.matched_by.is_a_guess:
                    reason = _("{doubt} Assign the column, or leave it out.", doubt=doubt)
                    raise NeedsConfirmation(reason, name)
                if not column.is_assigned:
                    self.report.add_doubt(contract.ref, doubt)

    def _count(self, before: Contract | None, merged: MergedRow) -> None:
        report = self.report
        rulebook = self.store.rulebook
        contract = merged.contract
        if contract.fee_entered:
            fees = rulebook.family(contract.family).fees(contract, self.merger.context)
            report.unsure += bool(fees and not fees.is_sure(contract))
        for conflict in merged.conflicts:
            report.add_conflict(contract, conflict.told(rulebook), is_kept=merged.is_kept)
        if contract != before:
            self._name_new_doubts(before, contract)
        if before is None:
            report.add_new(contract, lambda: self._as_read(contract))
        elif before == contract:
            report.unchanged += 1
        else:
            report.add_changed(contract, lambda: differences(before, contract, rulebook))

    def _name_new_doubts(self, before: Contract | None, after: Contract) -> None:
        """Name what the list makes doubtful, such as a second ISP entry for one service."""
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

    def _as_read(self, contract: Contract) -> list[Text]:
        found = labelled(CONTRACT_COLUMNS[2:], contract.facts(), self.store.rulebook)
        services = ngettext("{n} ISP contract", "{n} ISP contracts", len(services_of(contract)))
        return [*found, services] if services_of(contract) else found


def _twice(line: int) -> Refusal:
    return Refusal(_("Line {line} has the same entry with other values.", line=line))
