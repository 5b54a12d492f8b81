"""Make one customer of the rows and the stored contracts that have one customer number.

A customer's rows may stand anywhere in the lists. So all rows are noted first, then each customer's
facts are settled, and only then is a row merged, with those facts.
"""

from collections import defaultdict
from collections.abc import AsyncIterator, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bot.files.importing.faults import FaultLocation
from bot.files.importing.merging.customer_rows import CustomerRow, Member, SettledFacts, settle
from bot.files.importing.merging.edit_conflicts import ImportConflict, find_conflicts
from bot.files.importing.report import Report
from calculators.answer import Refusal
from calculators.arguments import arguments_of
from calculators.base.spelling import fold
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
    _settled: dict[str, SettledFacts] = field(default_factory=dict)
    _absent: dict[str, tuple[str, int]] = field(default_factory=dict)
    """This maps the key of each member without a row to its customer's key and its version."""
    _left: set[str] = field(default_factory=set)
    """A contract leaves each of these customers."""
    _regained: dict[str, dict[str, object]] = field(default_factory=dict)
    """This maps the key of a contract to the values that it gets back as one leaves a customer."""
    _padded: dict[str, str] | None = None

    async def with_lost_zeros(self, values: dict[str, Any]) -> dict[str, Any]:
        """Give the row a stored customer's number, if it has their name and lacks only zeros."""
        if self._padded is None:
            self._padded = await self.batch.padded_customers()
        if not (number := self._padded.get(values.get(NUMBER) or "")):
            return values
        [(_key, members)] = await self.batch.members([number])
        names = {fold(each.contract.customer or "") for each in members}
        if fold(values.get("customer") or "") in ("", *names):
            note = _("The customer number lacks its leading zeros, so the stored one stays.")
            self.report.add_reading(values["ref"], note)
            return values | {NUMBER: number}
        doubt = _(
            "Customer number {number} is stored under another name, so this is another customer. "
            "Has a spreadsheet dropped leading zeros?",
            number=number,
        )
        self.report.add_doubt(values["ref"], doubt)
        return values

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
        edits = {}
        if stored and joins and (former := customer_of(stored)):
            self._left.add(former)
            stored = stored.model_copy(update=register.given_back(stored, changes))
        if stored and joins and number:
            edits = self._kept_edits(cells, stored, changes)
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
        in_use = set()
        for chunk in chunks(self._rows if self._left else (), CHUNK):
            in_use |= {customer for customer, stored in await self.batch.members(chunk) if stored}
        async for customer, staying, leaving in self._members(sorted(self._left)):
            self._part(customer, staying, leaving, in_use)
        async for customer, staying, _leaving in self._members(list(self._rows)):
            self._settle(customer, staying)

    async def _members(
        self, customers: Sequence[str]
    ) -> AsyncIterator[tuple[str, list[Member], list[Member]]]:
        """Yield each customer with the stored contracts that stay, and with those that leave."""
        for chunk in chunks(customers, CHUNK):
            stored = await self.batch.members(chunk)
            keys = (key_of(each.contract.ref) for _key, records in stored for each in records)
            changes = await self.batch.changes(list(keys))
            async for customer, records in paced(stored):
                staying: list[Member] = []
                leaving: list[Member] = []
                for contract, version, _facts in records:
                    key = key_of(contract.ref)
                    noted = self._noted.get(key)
                    if noted is None and customer in self._rows:
                        self._absent[key] = (customer, version)
                    member = Member(self._with_regained(contract), changes[key])
                    (leaving if noted and noted.row.joins else staying).append(member)
                yield customer, staying, leaving

    def _part(
        self,
        customer: str,
        staying: Sequence[Member],
        leaving: Sequence[Member],
        in_use: Collection[str],
    ) -> None:
        """Take back what the leaving contracts' joining did, on both sides."""
        theirs: dict[str, object] = {}
        for contract, changes in leaving if staying else ():
            taken = register.taken_along(contract, changes, (each.changes for each in staying))
            self._regained[key_of(contract.ref)] = register.given_back(contract, changes, but=taken)
            theirs |= taken
        if theirs:
            self._rows.setdefault(customer, [])
            self._regained |= {key_of(each.contract.ref): theirs for each in staying}
        facts = customer_facts(staying[0].contract) | theirs if staying else {}
        for member in leaving:
            contract = self._with_regained(member.contract)
            noted = self._noted[key_of(contract.ref)]
            # A new number under the same name keeps all details, as it does in a command.
            is_same = noted.row.cells.get("customer", contract.customer) == contract.customer
            is_new = customer_key(noted.number or "") not in in_use
            common = () if is_same and is_new else register.shared_details(contract, facts)
            own = {name: x for name, x in customer_facts(contract).items() if name not in common}
            noted.row.brings.update(own)

    def _with_regained(self, contract: Contract) -> Contract:
        values = self._regained.get(key_of(contract.ref))
        return contract.model_copy(update=values) if values else contract

    def aligned(
        self, before: Record | None, changes: Sequence[Change], values: Mapping[str, Any]
    ) -> AlignedRow:
        """Give the stored contract, or else the row, its number and its customer's facts."""
        stored = self._with_regained(before.contract) if before else None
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
                note = _(
                    "The row's address is not its customer's, and is kept under “{label}”.",
                    label=arguments_of(AnyContract)[next(iter(kept))].label,
                )
                self.report.add_reading(row.ref, note)
                rest |= kept
        if stored is None:
            return AlignedRow(None, rest | facts)
        says_where = addresses or "site" in rest or row.cells.get("address")
        if says_where:
            after = stored.model_copy(update=facts)
        else:
            after = following(stored, facts, stays_put=register.is_house(self.batch.store, stored))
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
        for name in settlement.unclear:
            first = self._noted[key_of(rows[0].ref)]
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
