"""Settle the facts of one numbered customer from all rows that belong to that customer."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bot.files.importing.merging.edit_conflicts import ImportConflict, find_conflicts
from bot.replies.labels import shown
from calculators.arguments import arguments_of
from calculators.contracts.contract import Contract
from calculators.contracts.customer import CUSTOMER_FACTS, is_elsewhere
from calculators.rulebook import AnyContract, Rulebook
from calculators.text import Text, _
from reminders.register import Change


class CustomerRow(NamedTuple):
    """A customer's row has what a row of a list says of the customer."""

    ref: str
    cells: Mapping[str, Any]
    """An empty cell has the value ``None``, and a cell that the row lacks has no entry."""
    is_export: bool
    joins: bool
    """The contract is new, or has not had this number."""
    brings: dict[str, Any]
    """These stored values of a joining contract fill the customer's blanks."""
    edits: Mapping[str, Any]
    """These cells hold a joining contract's edits. This has the file's values that gave way."""
    may_be_its_site: bool
    """The row's address may be that of its connection."""

    def yields_to(self, address: str | None) -> bool:
        """Say whether the row's address says nothing about a customer who has that address."""
        if not (address and self.may_be_its_site):
            return False
        return is_elsewhere(self.cells["address"], address) or (
            self.joins and self.cells["address"] == address
        )


class Member(NamedTuple):
    """A member is a stored contract that has the customer's number before and after the import."""

    contract: Contract
    changes: Sequence[Change]


@dataclass
class SettledFacts:
    """These are the facts that an import gives all contracts of one customer."""

    facts: dict[str, Any] = field(default_factory=dict)
    wanted: dict[str, Any] = field(default_factory=dict)
    """These are the file's values. A fact differs from its value here if an edit was kept."""
    conflicts: list[tuple[Contract, ImportConflict]] = field(default_factory=list)
    unclear: list[str] = field(default_factory=list)
    """An export has several new values for these facts."""
    former_name: str | None = None
    """The customer had this name, if the import renames them."""

    @property
    def listed(self) -> frozenset[str]:
        return frozenset(name for name, x in self.wanted.items() if x == self.facts[name])

    def other_addresses(
        self, row: CustomerRow, stored: Contract | None, changes: Sequence[Change]
    ) -> Iterator[str]:
        """Yield a row's addresses that are neither its customer's nor merely out of date."""
        taken = (self.facts["address"], self.wanted.get("address"))
        own = row.cells.get("address", row.brings.get("address"))
        for address in () if row.is_export else (own, row.edits.get("address")):
            if address and all(is_elsewhere(address, each) for each in taken):
                is_kept = stored is not None and address in f"{stored.site} {stored.remark}"
                is_former = any(change.contract.address == address for change in changes)
                if is_kept or not is_former or (row.joins and address == own):
                    yield address

    def doubts_about(self, row: CustomerRow, rulebook: Rulebook) -> Iterator[Text]:
        """Yield the row's values that are dropped, and that its number may be mistyped."""
        for name, value in {**row.brings, **row.cells}.items():
            is_kept = name == "address" and not row.is_export
            if value not in (None, self.facts[name], self.wanted.get(name)) and not is_kept:
                argument = arguments_of(AnyContract)[name]
                yield _(
                    "{label} is {value} here, but the customer number has {taken}, which holds.",
                    label=argument.label,
                    value=shown(argument, value, rulebook),
                    taken=shown(argument, self.facts[name], rulebook),
                )
        if self.former_name and row.joins and row.cells.get("customer") == self.facts["customer"]:
            yield _("Its customer number is that of {name}, who is renamed.", name=self.former_name)


def settle(
    rows: Sequence[CustomerRow], members: Sequence[Member], *, keep_edits: bool
) -> SettledFacts:
    """Decide each of the customer's facts, so that the same rows change nothing a second time."""
    settlement = SettledFacts()
    for name in CUSTOMER_FACTS:
        stored = getattr(members[0].contract, name) if members else None
        value = stored
        if stated := _stated(name, stored, rows, members):
            if all(row.is_export for row in rows) and len(stated) > 1:
                # An export was written with one value, so a new one is somebody's correction.
                had = {getattr(each.contract, name) for m in members for each in m.changes}
                new = [each for each in stated if each not in had]
                settlement.unclear += [name] if len(new) > 1 else []
                stated = new or stated
            value = stored if stored in stated else stated[0]
            if not any(name in row.edits and row.cells[name] == value for row in rows):
                settlement.wanted[name] = value
        if value is None:
            value = next(_fillers(name, rows), None)
        if value != stored and (conflict := next(_conflicts(name, value, members), None)):
            settlement.conflicts.append(conflict)
            value = stored if keep_edits else value
        settlement.facts[name] = value
    return settlement


def _stated(
    name: str, stored: str | None, rows: Sequence[CustomerRow], members: Sequence[Member]
) -> list[Any]:
    """Return the different values that the rows give the customer, a kept edit first.

    An empty cell counts only if every stored contract of the customer has one, and no row a value.
    """
    values = [
        row.cells[name]
        for row in sorted(rows, key=lambda row: name not in row.edits)
        if row.cells.get(name) is not None and not (name == "address" and row.yields_to(stored))
    ]
    blanks = sum(not row.joins and row.cells.get(name, "") is None for row in rows)
    return list(dict.fromkeys(values)) or ([None] if blanks == len(members) > 0 else [])


def _fillers(name: str, rows: Sequence[CustomerRow]) -> Iterator[Any]:
    for row in rows:
        if (value := row.cells.get(name, row.brings.get(name))) is not None:
            yield value


def _conflicts(
    name: str, value: object, members: Sequence[Member]
) -> Iterator[tuple[Contract, ImportConflict]]:
    # A contract that joined late does not show who had set the value, so all are asked.
    for contract, changes in members:
        for conflict in find_conflicts(changes, contract, {name: value}, [name], {}):
            yield contract, conflict
