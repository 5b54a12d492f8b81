"""Work out what importing an ISP's list would change: all or nothing, like any import."""

from asyncio import to_thread
from collections import defaultdict
from collections.abc import Mapping, Sequence, Sized
from dataclasses import dataclass, field, replace
from datetime import date

from bot.files.columns import REF
from bot.files.importing.columns.cells import CellReader
from bot.files.importing.faults import FaultLocation
from bot.files.importing.importer import CHUNK, Options, Progress
from bot.files.importing.isp_lists.headings import REMEMBERED_AS
from bot.files.importing.isp_lists.report import IspReport, Money
from bot.files.importing.isp_lists.rows import IspTable, ListedLine, find_tables
from bot.files.importing.isp_lists.services import SiteMerger
from bot.files.importing.isp_lists.sites import SiteIndex, address_of, stair_of, with_answers
from bot.files.importing.report import MOST_NAMED
from bot.files.importing.rows.fill_down import TableRow
from bot.files.importing.rows.non_data import has_total_or_page_words
from bot.files.importing.rows.tables import ImportFile
from bot.replies.differences import differences
from bot.replies.labels import some_of
from bot.values.reader import ValueReader
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.arguments import Kind
from calculators.base.money import ZERO
from calculators.base.street_address import StreetAddress, street_key
from calculators.contracts.contract import Contract
from calculators.rulebook import (
    isp_key,
    runs_on,
    services_of,
    with_missing,
    with_running,
    with_services,
)
from calculators.text import _
from reminders import clock, register
from reminders.pacing import chunks, paced
from reminders.register import Batch, Record, Selection, key_of
from reminders.storage import Store

LONGEST_NAME = 100
COMPLETE = replace(REF, field="complete", name="complete", label=_("Complete on"), kind=Kind.DATE)
_NO_ADDRESS = _("It has no street with a house number, and is left out.")
_OTHER_ISP = _("It names another ISP, and is left out.")
_UNFINDABLE = _(
    "It has this ISP, but no address by which a list could name it, so nothing counts as missing. "
    "Record the address with `/contract edit …`."
)
_NO_ROW = _("The list has no row at its address. Is that the address of the connection?")
_DOUBLE_ENTRY = _("A unit has two ISP contracts at once. The contract's card says which.")
_AHEAD = _("The list's day lies ahead. Until then, no other complete list counts as later.")


@dataclass(frozen=True)
class IspList:
    """This is what someone says about a list of an ISP's lines."""

    isp: str
    complete: date | None = None
    """The list has all of that ISP's lines on this day."""
    sites: Mapping[str, str] = field(default_factory=dict)
    """Each address that fits several sites maps to the reference that is chosen for it."""


async def work_out_isp_list(
    store: Store,
    sources: Sequence[ImportFile],
    about: IspList,
    options: Options,
    report: IspReport,
    progress: Progress,
) -> Batch:
    """Return the changes that the files come to, and describe them in the report."""
    today = clock.today()
    if not isp_key(about.isp) or len(about.isp) > LONGEST_NAME:
        reason = _("Name the list's ISP, in up to {limit} characters.", limit=LONGEST_NAME)
        raise Refusal(reason, "isp")
    remembered = (await register.load_assignments(store)).columns
    assigned = {
        heading.removeprefix(REMEMBERED_AS): name
        for heading, name in remembered.items()
        if heading.startswith(REMEMBERED_AS)
    }
    assigned |= options.assigned.columns
    cells = CellReader(ValueReader(store.rulebook, today), options.limits)
    tables = list[IspTable]()
    for source in sources:
        tables += await to_thread(find_tables, source, cells, assigned, report)
    index = SiteIndex(about.isp, about.sites, today, report)
    families = [name for name, family in store.rulebook.families.items() if family.has_services]
    async for contract in register.scan(store, Selection(families=families)):
        if contract.family in families:
            index.add(contract)
    run = _IspImport(Batch(store, is_an_import=True), about, options, index, report)
    await run.read(tables, progress)
    if not report.faults:
        await run.revise_sites()
    return run.batch


@dataclass
class _IspImport:
    batch: Batch
    about: IspList
    options: Options
    index: SiteIndex
    report: IspReport
    lines: dict[str, list[ListedLine]] = field(default_factory=lambda: defaultdict(list))

    async def read(self, tables: Sequence[IspTable], progress: Progress) -> None:
        total = sum(len(rows) for table in tables if isinstance(rows := table.sheet.rows, Sized))
        done = 0
        for table in tables:
            async for row in paced(table.rows()):
                try:
                    if not row.is_non_data:
                        source = f" ({table.source})" if tables[1:] else ""
                        self._take(table, row, f"{row.number}{source}")
                except Refusal as refusal:
                    self.report.faults.add(table.location(row.number, refusal.argument), refusal)
                done += 1
                if done % CHUNK == 0:
                    await progress(done, total)

    async def revise_sites(self) -> None:
        isp = self._stored_spelling()
        if (self.about.complete or date.min) > self.index.today:
            self.report.notes.append(_AHEAD)
        refs = {*self.lines, *self.index.decided, *self.index.served[isp_key(isp)]}
        for keys in chunks(sorted(map(key_of, refs)), CHUNK):
            stored = await self.batch.stored(keys)
            async for key in paced(sorted(stored)):
                with self.report.catching(FaultLocation(stored[key].contract.ref)):
                    self._put(stored[key], self._revised(stored[key].contract, isp))

    def _take(self, table: IspTable, row: TableRow, place: str) -> None:
        table.check(row.cells)
        address = self._address(table, row)
        if address and (site := self.index.find(address, place)):
            if isp_key(table.text(row.cells, "isp") or self.about.isp) != isp_key(self.about.isp):
                self.report.add_row(place, _OTHER_ISP)
            else:
                self.lines[site.ref].append(table.line(row.cells, address, place))
                self.report.ours += 1
        elif sum(bool(str(c)) for c in row.cells) <= 3 and has_total_or_page_words(row.cells):
            return
        elif address is None:
            self.report.add_row(place, _NO_ADDRESS)
        else:
            self.report.elsewhere += 1

    def _address(self, table: IspTable, row: TableRow) -> StreetAddress | None:
        """Read the row's address. A fault in it matters only if the street may be a site's."""
        try:
            return table.address(row.cells)
        except Refusal:
            street = table.street(row.cells)
            if any(map(str.isdigit, street)) or street_key(street) in self.index.streets:
                raise
            return StreetAddress(street_key(street), "")

    def _stored_spelling(self) -> str:
        name = tidy(self.about.isp)
        if spellings := self.index.spellings.get(isp_key(name)):
            return spellings.most_common(1)[0][0]
        if known := sorted(each.most_common(1)[0][0] for each in self.index.spellings.values()):
            note = _(
                "No service of {isp} is recorded so far. The recorded ISPs: {known}",
                isp=name,
                known=some_of(known[:MOST_NAMED], len(known)),
            )
            self.report.notes.insert(0, note)
        return name

    def _revised(self, before: Contract, isp: str) -> Contract:
        today = self.index.today
        complete = self.about.complete
        address = address_of(before)
        merger = SiteMerger(before, isp, complete or today, self.options.keep_edits, self.report)
        merger.merge(self.lines.get(before.ref, ()), stair_of(address) if address else "")
        after = with_services(before, *merger.services)
        self.options.limits.check_entries(len(services_of(after)))
        after = with_answers(after, self.index.decided.get(before.ref, {}), today)
        after = with_running(after, merger.services, complete or today, overrules=not complete)
        has_ended = (before.ended or date.max) < today
        if not complete or has_ended or before.ref in self.index.unjudged:
            return after
        expected = [
            service
            for service in services_of(before)
            if isp_key(service.isp or "") == isp_key(isp) and runs_on(service, complete)
        ]
        if expected and not address:
            self.report.add_reading(before.ref, _UNFINDABLE)
            return after
        missing = [service for service in expected if service.key not in merger.listed]
        self.report.expected += len(expected)
        self.report.missing += len(missing)
        if missing and before.ref not in self.lines:
            self.report.add_reading(before.ref, _NO_ROW)
        return with_missing(after, missing, complete, today)

    def _put(self, before: Record, after: Contract) -> None:
        store = self.batch.store
        if after == before.contract:
            self.report.unchanged += after.ref in self.lines
            return
        context = store.context()
        after = store.rulebook.checked(after, context)
        for doubt in store.rulebook.doubts(after, context):
            if doubt.field == "services":
                self.report.add_reading(after.ref, _DOUBLE_ENTRY)
        self.report.add_changed(after, lambda: differences(before.contract, after, store.rulebook))
        self.report.add_money(after, _money(before.contract, store), _money(after, store))
        revision = self.batch.put(before, after)
        self.report.add_to_fingerprint(revision.row["facts"], revision.row["version"])


def _money(site: Contract, store: Store) -> Money:
    family = store.rulebook.family(site.family)
    context = store.context()
    progress = family.progress(site, context)
    return Money(family.account(site, context).due, progress.at_risk if progress else ZERO)
