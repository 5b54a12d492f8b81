"""An import: all or nothing, with every bad row named."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from bot.files.columns import EVENTS
from bot.files.importing.report import MOST_SHOWN, Report
from bot.files.importing.tables import Entry, Table
from bot.replies.differences import differences
from bot.replies.labels import named
from calculators.answer import Refusal
from calculators.calculation import Context
from calculators.claims import Settled
from calculators.contract import SERVICES, Contract, IspService, combined, entry_for
from calculators.event import Event
from calculators.notes import Remark
from calculators.text import _, join
from calculators.vocabulary import WhichFee
from reminders import register
from reminders.pacing import chunks, paced
from reminders.register import records
from reminders.register.batch import Batch
from reminders.register.records import Record, Revision, key_of
from reminders.storage.database import Actor
from reminders.storage.store import Store

CHUNK = 500
Progress = Callable[[int, int], Awaitable[None]]


async def import_tables(
    store: Store,
    tables: Sequence[Table],
    report: Report,
    actor: Actor | None,
    progress: Progress,
    fees: WhichFee | None = None,
) -> None:
    """Without an actor it is a preview. Either way the report says what it comes to.

    ``fees`` says which the fees are, where a row has neither their day nor their year.
    """
    total = sum(table.length for table in tables)
    with Batch.open(store) as batch:
        run, done = _Import(store, batch, report, store.context(), fees), 0
        # Services first: they wait in memory until their site goes by.
        for table in sorted(tables, key=lambda table: not table.layout.holds_services):
            take = run.take_services if table.layout.holds_services else run.take_contracts
            for chunk in chunks(table.rows(report), CHUNK):
                await take(
                    [entry async for row in paced(chunk) if (entry := table.entry(row, report))]
                )
                done += len(chunk)
                await progress(done, total)
        await run.finish()
        if actor and not report.faults:
            await batch.commit(actor, imported=True)
            report.stored = True


@dataclass
class _Import:
    store: Store
    batch: Batch
    report: Report
    context: Context
    fees: WhichFee | None
    services: dict[str, dict[object, Entry]] = field(default_factory=lambda: defaultdict(dict))
    seen: dict[str, tuple[int, int]] = field(default_factory=dict)
    """For each contract, its first line and a hash of that row."""

    async def take_services(self, entries: Iterable[Entry]) -> None:
        async for entry in paced(entries):
            with self.report.catching(entry.place):
                given = {f: x for f, x in entry.values.items() if x is not None and f != "ref"}
                service = IspService.checked(given)
                service.check_days()
                first = self.services[key_of(entry.ref)].setdefault(service.key, entry)
                if first.values != entry.values:
                    raise _twice(first.place.line)

    async def take_contracts(self, entries: Sequence[Entry]) -> None:
        stored = await self.batch.stored([key_of(entry.ref) for entry in entries])
        revisions: list[Revision] = []
        async for entry in paced(entries):
            key = key_of(entry.ref)
            with self.report.catching(entry.place):
                if self._is_repeat(key, entry):
                    continue
                waiting = self.services.pop(key, {}).values()
                revisions += self._revised(stored.get(key), entry.values, waiting)
        self.batch.add(revisions)

    async def finish(self) -> None:
        """The services of sites that only the register knows."""
        for keys in chunks(self.services, CHUNK):
            stored = await self.batch.stored(keys)
            revisions: list[Revision] = []
            async for key in paced(keys):
                waiting, before = list(self.services[key].values()), stored.get(key)
                for entry in waiting[:1] if before else waiting:
                    with self.report.catching(entry.place):
                        if before is None:
                            raise register.unknown(entry.ref)
                        revisions += self._revised(before, {}, waiting)
            self.batch.add(revisions)

    def _is_repeat(self, key: str, entry: Entry) -> bool:
        given = hash(frozenset((f, str(x)) for f, x in entry.values.items() if x is not None))
        if first := self.seen.get(key):
            if first[1] != given:
                raise _twice(first[0])
            return True
        self.seen[key] = (entry.place.line, given)
        return False

    def _revised(
        self, before: Record | None, values: dict[str, Any], services: Iterable[Entry]
    ) -> list[Revision]:
        store, report, stored = self.store, self.report, before.contract if before else None
        facts = _facts(stored, values)
        known = (*(stored.services if stored else ()), *(values.get(SERVICES) or ()))
        facts["services"] = combined(*known, *_services(known, services))
        contract = store.rulebook.entered(stored, facts, self.context, self.fees)
        if contract.fee_entered:
            fees = store.rulebook.family(contract.family).fees(contract, self.context)
            report.unsure += bool(fees and not fees.is_sure(contract))
        if before and before.contract == contract:
            report.unchanged += 1
            return []
        report.added += before is None
        report.changed += before is not None
        if len(report.changes) < MOST_SHOWN:
            changes = (
                differences(before.contract, contract, store.rulebook) if before else [_("new")]
            )
            report.changes.append(join([named(contract), join(changes, "; ")], ": "))
        return [] if report.faults else [records.revision(store, before, contract)]


def _facts(stored: Contract | None, values: dict[str, Any]) -> dict[str, Any]:
    facts = {name: value for name, value in values.items() if name in Contract.model_fields}
    if rates := {int(name[-4:]): x for name, x in values.items() if name.startswith("billed_")}:
        known = facts.get("billed") or (stored.billed if stored else {})
        facts["billed"] = {year: x for year, x in (known | rates).items() if x is not None}
    if stored and EVENTS in facts:
        facts[EVENTS] = _with_lasting(facts[EVENTS] or (), stored)
    return facts | {"ref": stored.ref} if stored else facts


def _with_lasting(events: Sequence[Event], stored: Contract) -> tuple[Event, ...]:
    """An older export must not make invoiced money due again, nor drop a note or a follow-up."""
    theirs, kept = list(events), []
    for event in (*stored.events_of(Settled), *stored.events_of(Remark)):
        if event in theirs:
            theirs.remove(event)
        else:
            kept.append(event)
    return (*events, *kept)


def _services(known: Sequence[IspService], entries: Iterable[Entry]) -> Iterator[IspService]:
    """A stored service keeps its spelling, and its values for the columns that the file lacks."""
    rows = [{name: x for name, x in entry.values.items() if name != "ref"} for entry in entries]
    spelt_alike = {IspService.checked(row).key for row in rows} if known else set()
    for row in rows:
        new = IspService.checked(row)
        others = (s for s in known if s.key == new.key or s.key not in spelt_alike)
        old = entry_for(others, new.unit, new.start)
        yield IspService.checked(vars(old) | row | {"unit": old.unit}) if old else new


def _twice(line: int) -> Refusal:
    return Refusal(_("Line {line} has the same entry with other values.", line=line))
