"""What one row makes of a contract."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bot.files.columns import EVENTS
from bot.files.importing import edits
from bot.files.importing.edits import Conflict
from calculators.answer import Refusal
from calculators.calculation import Context
from calculators.claims import Settled
from calculators.contract import SERVICES, Contract, IspService, combined, entry_for
from calculators.event import Event
from calculators.notes import Remark
from calculators.rulebook import Rulebook
from calculators.vocabulary import WhichFee
from reminders.register.undo import Change


class Revised(NamedTuple):
    contract: Contract
    conflicts: Sequence[Conflict] = ()
    listed: frozenset[str] = frozenset()
    """The values that are now as a list has them."""


@dataclass(frozen=True)
class Reviser:
    rulebook: Rulebook
    context: Context
    fees: WhichFee | None
    keep_edits: bool

    def new(self, values: Mapping[str, Any], services: Iterable[Mapping[str, Any]]) -> Revised:
        return Revised(self._entered(None, values, _services((), values, services)))

    def known(
        self,
        stored: Contract,
        changes: Sequence[Change],
        values: Mapping[str, Any],
        rows: Iterable[Mapping[str, Any]],
    ) -> Revised:
        services = _services(stored.services, values, rows)
        ours, raw = edits.values_of(vars(stored)), edits.values_of(_facts(stored, values, services))
        named = edits.values_of({**values, "services": services}).keys() - {SERVICES, "ref"}
        given = [
            *sorted(named),
            *(n for n in ours if "billed" in values and n.startswith("billed_")),
        ]
        try:
            contract = self._entered(stored, values, services)
            found = edits.conflicts(changes, stored, edits.values_of(vars(contract)), given)
        except Refusal:
            # The file's old values may not go with our new ones, which is no fault if those stay.
            found = edits.conflicts(changes, stored, raw, given)
            if not (found and self.keep_edits):
                raise
        kept = edits.kept_with(found) if self.keep_edits else set()
        if kept:
            rates = {name: ours.get(name) for name in kept if name.startswith("billed_")}
            rest = {name: value for name, value in values.items() if name not in kept} | rates
            others = [service for service in services if edits.name_of(service) not in kept]
            contract = self._entered(stored, rest, others)
        after = edits.values_of(vars(contract))
        moved = {name for name in after.keys() | ours.keys() if after.get(name) != ours.get(name)}
        return Revised(contract, edits.worth_telling(found), frozenset({*given, *moved} - kept))

    def _entered(
        self, stored: Contract | None, values: Mapping[str, Any], services: Sequence[IspService]
    ) -> Contract:
        facts = _facts(stored, values, services)
        return self.rulebook.entered(stored, facts, self.context, self.fees)


def _facts(
    stored: Contract | None, values: Mapping[str, Any], services: Sequence[IspService]
) -> dict[str, Any]:
    facts = {name: value for name, value in values.items() if name in _FIELDS}
    if rates := {int(name[-4:]): x for name, x in values.items() if name.startswith("billed_")}:
        known = facts.get("billed") or (stored.billed if stored else {})
        facts["billed"] = {year: x for year, x in (known | rates).items() if x is not None}
    if stored and EVENTS in facts:
        facts[EVENTS] = _with_lasting(facts[EVENTS] or (), stored)
    facts["services"] = combined(*(stored.services if stored else ()), *services)
    return facts | {"ref": stored.ref} if stored else facts


_FIELDS = frozenset(Contract.model_fields)


def _with_lasting(events: Sequence[Event], stored: Contract) -> tuple[Event, ...]:
    """An older export must not make invoiced money due again, nor drop a note or a follow-up."""
    theirs, kept = list(events), []
    for event in (*stored.events_of(Settled), *stored.events_of(Remark)):
        if event in theirs:
            theirs.remove(event)
        else:
            kept.append(event)
    return (*events, *kept)


def _services(
    stored: Sequence[IspService], values: Mapping[str, Any], rows: Iterable[Mapping[str, Any]]
) -> list[IspService]:
    """Those in the contract's own row, and those of a table of services."""
    own = values.get(SERVICES) or ()
    return [*own, *_from_rows((*stored, *own), rows)]


def _from_rows(
    known: Sequence[IspService], entries: Iterable[Mapping[str, Any]]
) -> Iterator[IspService]:
    """A stored service keeps its spelling, and its values for the columns that the file lacks."""
    rows = [{name: x for name, x in entry.items() if name != "ref"} for entry in entries]
    spelt_alike = {IspService.checked(row).key for row in rows} if known else set()
    keys = [service.key for service in known] if rows else []
    for row in rows:
        new = IspService.checked(row)
        key = new.key
        others = (s for s, k in zip(known, keys, strict=True) if k == key or k not in spelt_alike)
        old = entry_for(others, new.unit, new.start)
        yield IspService.checked(vars(old) | row | {"unit": old.unit}) if old else new
