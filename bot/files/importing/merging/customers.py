"""Make one customer of the rows and the stored contracts that have one customer number.

A customer's rows may stand anywhere in the lists. So all rows are noted first, then each customer's
facts are settled, and only then is a row merged, with those facts.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bot.files.importing.faults import FaultLocation
from bot.files.importing.merging.customer_rows import CustomerRow, Member, Settlement, settle
from bot.files.importing.merging.edit_conflicts import ImportConflict, find_conflicts
from bot.files.importing.report import Report
from calculators.answer import Refusal
from calculators.arguments import arguments_of
from calculators.contracts.contract import Contract
from calculators.contracts.customer import (
    CUSTOMER_FACTS,
    customer_facts,
    customer_key,
    customer_of,
    following,
    is_elsewhere,
)
from calculators.rulebook import AnyContract
from calculators.text import _
from reminders import register
from reminders.pacing import chunks, paced
from reminders.register import Batch, Change, Record, key_of
from reminders.storage import Collision

NUMBER = "customer_no"
FACTS = frozenset({NUMBER, *CUSTOMER_FACTS})
CHUNK = 200
_ADDRESS_KEPT = _("The row's address is not its customer's, and is kept as `site` or in `remark`.")
_HOUSE_MOVED = _("The house connection moves with the address, as it has no `site`.")


class AlignedRow(NamedTuple):
    """An aligned row is left to be merged once its number and its customer's facts are settled."""

    stored: Contract | None
    values: Mapping[str, Any]
    listed: frozenset[str] = frozenset()
    """The import brought or confirmed the settled values of these names."""


class _Noted(NamedTuple):
    number: str | None
    """The contract has this number after the import."""
    is_listed: bool
    """That number is the row's."""
    version: int
    row: CustomerRow
    place: FaultLocation


@dataclass
class Customers:
    batch: Batch
    report: Report
    keep_edits: bool
    _noted: dict[str, _Noted] = field(default_factory=dict)
    _rows: dict[str, list[CustomerRow]] = field(default_factory=lambda: defaultdict(list))
    _settled: dict[str, Settlement] = field(default_factory=dict)
    _absent: dict[str, tuple[str, int]] = field(default_factory=dict)
    """This maps the key of each member without a row to its customer's key and its version."""

    def note(
        self,
        values: Mapping[str, Any],
        before: Record | None,
        changes: Sequence[Change],
        place: FaultLocation,
        *,
        is_export: bool,
    ) -> None:
        """Note what a row says of its customer, if it has or had a number."""
        stored = before.contract if before else None
        key = key_of(values["ref"])
        if key in self._noted or not (values.get(NUMBER) or customer_of(stored)):
            return
        cells = {name: values[name] for name in CUSTOMER_FACTS if name in values}
        number = values.get(NUMBER, stored and stored.customer_no)
        if stored and self._kept_edits({NUMBER: number}, stored, changes):
            cells = {} if number else cells  # With another number it is another customer's row.
            number = stored.customer_no
        customer = customer_key(number) if number else None
        joins = customer != customer_of(stored)
        edits = self._kept_edits(cells, stored, changes) if stored and joins and number else {}
        is_own = stored and joins and not stored.customer_no
        may_be_its_site = not (is_export or values.get("site")) and (
            cells.get("address") == stored.site if stored and stored.site else joins
        )
        row = CustomerRow(
            values["ref"],
            cells | edits,
            is_export,
            joins,
            customer_facts(stored) if stored and is_own else {},
            {name: cells[name] for name in edits},
            may_be_its_site,
        )
        is_listed = NUMBER in values and values[NUMBER] == number
        self._noted[key] = _Noted(number, is_listed, before.version if before else 0, row, place)
        if customer:
            self._rows[customer].append(row)

    async def settle(self) -> None:
        """Decide the facts of each customer that has a row."""
        for customers in chunks(self._rows, CHUNK):
            stored = await self.batch.members(customers)
            keys = (key_of(each.contract.ref) for _key, records in stored for each in records)
            changes = await self.batch.changes(list(keys))
            async for customer, records in paced(stored):
                members = []
                for contract, version, _facts in records:
                    key = key_of(contract.ref)
                    if key not in self._noted:
                        self._absent[key] = (customer, version)
                    if key not in self._noted or not self._noted[key].row.joins:
                        members.append(Member(contract, changes[key]))
                self._settle(customer, members)

    def aligned(
        self, before: Record | None, changes: Sequence[Change], values: Mapping[str, Any]
    ) -> AlignedRow:
        """Give the stored contract, or else the row, its number and its customer's facts."""
        stored = before.contract if before else None
        key = key_of(stored.ref if stored else values["ref"])
        version = before.version if before else 0
        if before and key in self._absent:
            return self._aligned_without_a_row(before, values)
        if (noted := self._noted.get(key)) is None:
            return AlignedRow(stored, values)
        if noted.version != version:
            raise Collision(noted.row.ref)
        listed = frozenset([NUMBER] if noted.is_listed else [])
        if stored and noted.number is None:
            rest = {name: value for name, value in values.items() if name != NUMBER}
            return AlignedRow(stored.model_copy(update={NUMBER: None}), rest, listed)
        row = self._aligned_with_a_row(stored, changes, values, noted.row, noted.number or "")
        return row._replace(listed=row.listed | listed)

    def report_disagreements(self, contract: Contract) -> None:
        """Name what a contract's row has otherwise than its customer."""
        noted = self._noted.get(key_of(contract.ref))
        if noted and noted.number:
            settlement = self._settled[customer_key(noted.number)]
            for doubt in settlement.doubts_about(noted.row, self.batch.store.rulebook):
                self.report.add_disagreement(contract, doubt)

    def absent(self) -> set[str]:
        """Return the keys of the stored contracts that have no row, but whose customer has one."""
        return set(self._absent)

    def _aligned_with_a_row(
        self,
        stored: Contract | None,
        changes: Sequence[Change],
        values: Mapping[str, Any],
        row: CustomerRow,
        number: str,
    ) -> AlignedRow:
        settlement = self._settled[customer_key(number)]
        facts = {**settlement.facts, NUMBER: number}
        rest = {name: value for name, value in values.items() if name not in FACTS}
        addresses = list(settlement.other_addresses(row, stored, changes))
        for address in addresses:
            # In a column of the file, only the file's own address would outlast its next import.
            barred = () if address == values.get("address") else values
            if kept := _keeping(address, {**(vars(stored) if stored else {}), **rest}, barred):
                self.report.add_reading(row.ref, _ADDRESS_KEPT)
                rest |= kept
        if stored is None:
            return AlignedRow(None, rest | facts)
        says_where = addresses or "site" in rest or row.cells.get("address")
        is_house = register.is_house(self.batch.store, stored)
        if not says_where:
            after = following(stored, facts, stays_put=is_house)
        else:
            after = stored.model_copy(update=facts)
            has_site = rest.get("site", stored.site)
            if is_house and not has_site and is_elsewhere(stored.address, after.address):
                self.report.add_reading(stored.ref, _HOUSE_MOVED)
        return AlignedRow(after, rest, settlement.listed)

    def _aligned_without_a_row(self, before: Record, values: Mapping[str, Any]) -> AlignedRow:
        stored = before.contract
        customer, version = self._absent[key_of(stored.ref)]
        if version != before.version:
            raise Collision(stored.ref)
        settlement = self._settled[customer]
        stays_put = register.is_house(self.batch.store, stored)
        after = following(stored, settlement.facts, stays_put=stays_put)
        return AlignedRow(after, values, settlement.listed)

    def _kept_edits(
        self, cells: Mapping[str, Any], stored: Contract, changes: Sequence[Change]
    ) -> dict[str, Any]:
        """Report the cells that would undo an edit, and return the edits that are kept."""
        differing = [name for name, value in cells.items() if value != getattr(stored, name)]
        conflicts = find_conflicts(changes, stored, cells, differing, {}) if differing else []
        for conflict in conflicts:
            self._report_conflict(stored, conflict)
        return {each.name: each.ours for each in conflicts if self.keep_edits}

    def _report_conflict(self, stored: Contract, conflict: ImportConflict) -> None:
        words = conflict.in_words(self.batch.store.rulebook)
        self.report.add_conflict(stored, words, is_kept=self.keep_edits)

    def _settle(self, customer: str, members: Sequence[Member]) -> None:
        rows = self._rows[customer]
        settlement = self._settled[customer] = settle(rows, members, keep_edits=self.keep_edits)
        while settlement.conflicts:
            self._report_conflict(*settlement.conflicts.pop(0))
        first = self._noted[key_of(rows[0].ref)]
        for name in settlement.unclear:
            reason = _(
                "The rows of customer number {number} have different values for {label}. Give "
                "them the same value.",
                number=first.number,
                label=arguments_of(AnyContract)[name].label,
            )
            self.report.faults.add(first.place, Refusal(reason))
        if members and members[0].contract.customer != settlement.facts["customer"]:
            settlement.former_name = members[0].contract.customer


def _keeping(address: str, facts: Mapping[str, Any], barred: Collection[str]) -> dict[str, str]:
    """Return the value that keeps an address with a contract of those facts, if there is room."""
    site = facts.get("site")
    remark = facts.get("remark") or ""
    if site and not is_elsewhere(address, site):
        return {"site": site}
    if not site and "site" not in barred:
        return {"site": address}
    if address in remark or "remark" in barred:
        return {}
    return {"remark": f"{remark}; {address}".removeprefix("; ")}
