"""Merge one row into the stored contract, or make a new contract of it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bot.files.columns import EVENTS
from bot.files.importing.merging import edit_conflicts, isp_services
from bot.files.importing.merging.edit_conflicts import ImportConflict
from bot.files.importing.merging.event_conflicts import rewritten_events
from calculators.answer import Refusal
from calculators.base.export_spelling import year_of_rate
from calculators.calculation import Context
from calculators.contracts.charges import OneOffBooked
from calculators.contracts.claims import Settled
from calculators.contracts.contract import Contract
from calculators.contracts.event import Event
from calculators.contracts.notes import Remark
from calculators.rulebook import SERVICES, AnyContract, IspService, Rulebook, combined, services_of
from calculators.vocabulary import WhichFee
from reminders.register import Change


class MergedRow(NamedTuple):
    contract: Contract
    conflicts: Sequence[ImportConflict] = ()
    listed: frozenset[str] = frozenset()
    """The history will record that the import brought or confirmed the values of these names."""
    is_kept: bool = False
    """The conflicts are decided for the stored values."""


@dataclass(frozen=True)
class RowMerger:
    rulebook: Rulebook
    context: Context
    fees: WhichFee | None
    keep_edits: bool
    keep_events: bool

    def create(self, values: Mapping[str, Any], rows: Iterable[Mapping[str, Any]]) -> MergedRow:
        return MergedRow(self._enter(None, values, isp_services.listed_services((), values, rows)))

    def merge(
        self,
        stored: Contract,
        changes: Sequence[Change],
        values: Mapping[str, Any],
        rows: Iterable[Mapping[str, Any]],
    ) -> MergedRow:
        listed = isp_services.listed_services(services_of(stored), values, rows)
        corrections = isp_services.find_corrections(services_of(stored), listed)
        listed = [service for service in listed if service not in corrections]
        ours = edit_conflicts.editable_values(vars(stored))
        in_row = edit_conflicts.editable_values({**values, "services": listed})
        named = in_row.keys() - {SERVICES, "ref"}
        given = [*sorted(named), *(filter(year_of_rate, ours) if "billed" in values else ())]
        try:
            contract = self._enter(stored, values, listed)
            found = self._find_conflicts(changes, stored, contract, vars(contract), given)
        except Refusal:
            # An old file's values may be invalid together with later edits. That is no fault if the
            # conflicts are decided for the stored values.
            facts = _merge_facts(stored, values, listed)
            found = self._find_conflicts(changes, stored, None, facts, given)
            if not (found and self._keeps_stored_values(found)):
                raise
        is_kept = self._keeps_stored_values(found)
        kept = edit_conflicts.kept_with(found) if is_kept else set()
        if kept:
            rates = {name: ours.get(name) for name in kept if year_of_rate(name)}
            rest = {name: value for name, value in values.items() if name not in kept} | rates
            others = [each for each in listed if edit_conflicts.service_name(each) not in kept]
            contract = self._enter(stored, rest, others)
        if corrections and not is_kept:
            contract = self._apply_corrections(contract, corrections)
        reported = edit_conflicts.worth_reporting(found)
        reported += [
            ImportConflict(edit_conflicts.service_name(old), old, new)
            for new, old in corrections.items()
        ]
        after = edit_conflicts.editable_values(vars(contract))
        moved = {name for name in after.keys() | ours.keys() if after.get(name) != ours.get(name)}
        return MergedRow(contract, reported, frozenset({*given, *moved} - kept), is_kept)

    def _keeps_stored_values(self, found: Sequence[ImportConflict]) -> bool:
        # A letter may rest on an event, so an event is overwritten only on an explicit wish.
        return self.keep_edits or (self.keep_events and any(each.event for each in found))

    def _find_conflicts(
        self,
        changes: Sequence[Change],
        stored: Contract,
        merged: Contract | None,
        facts: Mapping[str, object],
        given: Iterable[str],
    ) -> list[ImportConflict]:
        ours = edit_conflicts.editable_values(vars(stored))
        theirs = edit_conflicts.editable_values(facts)
        differing = [name for name in given if theirs.get(name) != ours.get(name)]
        events = rewritten_events(stored, merged, theirs, differing, self.rulebook, self.context)
        return edit_conflicts.find_conflicts(changes, stored, theirs, differing, events)

    def _apply_corrections(
        self, contract: Contract, corrections: Mapping[IspService, IspService]
    ) -> Contract:
        others = [each for each in services_of(contract) if each not in corrections.values()]
        moved = [isp_services.apply_correction(old, new) for new, old in corrections.items()]
        for service in moved:
            service.check_days()
        changed = contract.changed({"services": combined(*others, *moved)})
        return self.rulebook.checked(changed, self.context)

    def _enter(
        self, stored: Contract | None, values: Mapping[str, Any], listed: Sequence[IspService]
    ) -> Contract:
        facts = _merge_facts(stored, values, listed)
        return self.rulebook.entered(stored, facts, self.context, self.fees)


def _merge_facts(
    stored: Contract | None, values: Mapping[str, Any], listed: Sequence[IspService]
) -> dict[str, Any]:
    facts = {name: value for name, value in values.items() if name in AnyContract.model_fields}
    if rates := {y: x for name, x in values.items() if (y := year_of_rate(name)) is not None}:
        known = facts.get("billed") or (stored.billed if stored else {})
        facts["billed"] = {year: x for year, x in (known | rates).items() if x is not None}
    if stored and EVENTS in facts:
        facts[EVENTS] = _with_lasting_events(facts[EVENTS] or (), stored)
    facts["services"] = combined(*(services_of(stored) if stored else ()), *listed)
    return facts | {"ref": stored.ref} if stored else facts


def _with_lasting_events(events: Sequence[Event], stored: Contract) -> tuple[Event, ...]:
    """Add the stored settlements, bookings and remarks that the file's events lack.

    An older export must not make invoiced money due again, nor drop a booking, note or follow-up.
    """
    theirs = list(events)
    kept = []
    for event in (e for e in stored.events if isinstance(e, Settled | OneOffBooked | Remark)):
        if event in theirs:
            theirs.remove(event)
        else:
            kept.append(event)
    return (*events, *kept)
