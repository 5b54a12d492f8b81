"""Find and read contracts."""

from collections.abc import AsyncIterator, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import ColumnElement, and_, func, or_, select

from calculators.base.spelling import fold, folded_words
from calculators.contracts.contract import UNREADABLE, Contract
from reminders.pacing import paced
from reminders.register import records
from reminders.register.records import Record, key_of, readable
from reminders.storage import details, names
from reminders.storage.schema import contracts
from reminders.storage.store import Store

CHUNK = 200
MOST_OF_A_CUSTOMER = 1_000_000


class Selection(NamedTuple):
    """A selection says which contracts are wanted. An empty field does not narrow it."""

    owners: Collection[str] = ()
    families: Collection[str] = ()
    text: str = ""
    """Each of these words must be part of the reference or the customer's name."""
    but: Collection[str] = ()
    """These families are left out."""
    details: Collection[str] = ()
    """A contract with one of these ``detail_words`` is selected, whatever ``text`` is."""
    but_customers: Collection[str] = ()
    """The contracts with these customer numbers are left out."""

    def conditions(self) -> list[ColumnElement[bool]]:
        found = [contracts.c.search.contains(fold(word)) for word in self.text.split()]
        if self.details:
            has_detail = names.has_any(self.details)
            found = [or_(has_detail, and_(*found)) if found else has_detail]
        found += names.is_of_none(contracts.c.key, self.but_customers)
        if self.owners:
            found.append(contracts.c.owner.in_(self.owners))
        if self.families:
            found.append(contracts.c.family.in_(self.families))
        if self.but:
            found.append(contracts.c.family.not_in(self.but))
        return found

    def is_in_name(self, contract: Contract) -> bool:
        return all(fold(word) in records.searchable(contract) for word in self.text.split())


EVERY_CONTRACT = Selection()


@dataclass
class Extract:
    """An extract holds contracts as of one moment, by reference, and can be iterated repeatedly.

    They are kept as text, which is small, and parsed in slices that leave room for other tasks.
    """

    _rows: list[tuple[str, str, int]]

    async def records(self) -> AsyncIterator[Record]:
        async for row in paced(self._rows):
            yield Record.of(*row)

    async def __aiter__(self) -> AsyncIterator[Contract]:
        async for ref, facts, _version in paced(self._rows):
            yield readable(ref, facts)

    async def drop_unreadable(self) -> list[str]:
        """Take out the rows that cannot be read, and return their references."""
        refs = {each.ref async for each in self if each.family == UNREADABLE}
        self._rows = [row for row in self._rows if row[0] not in refs]
        return sorted(refs)


async def get(store: Store, ref: str) -> Contract | None:
    """Return the contract with that reference, in any case of letters."""
    [contract] = await get_each(store, [ref])
    return contract


async def get_each(store: Store, refs: Sequence[str]) -> list[Contract | None]:
    """Return for each reference its contract, if there is one."""
    keys = list(map(key_of, refs))
    async with store.database.read() as connection:
        found = await records.load(connection, keys)
    return [found[key].contract if key in found else None for key in keys]


async def name_words(store: Store, words: Collection[str]) -> set[str]:
    """Return those of the words that are in a name, or stand for a reference or a detail."""
    async with store.database.read() as connection:
        return await names.known(connection, words)


async def with_name_words(
    store: Store, words: Collection[str], limit: int, but_customers: Collection[str] = ()
) -> list[Contract]:
    """Return the contracts that have all of these ``name_words``."""
    async with store.database.read() as connection:
        rows = await names.facts_with_words(connection, words, limit, but_customers)
    return [readable(*row) async for row in paced(rows)]


def has_detail(contract: Contract, text: str) -> bool:
    """Tell whether the text is the contract's customer number, e-mail, phone or street."""
    return not details.typed_words(text).isdisjoint(names.words_for(contract))


async def searching_for(store: Store, text: str) -> Selection:
    """Select the contracts that have the text as a detail, or in their reference or name.

    If none has it as a detail or as whole words, a near number or a contact person counts too.
    """
    if not text:
        return EVERY_CONTRACT
    found = await name_words(store, details.typed_words(text))
    words = folded_words(text)
    if not found and words and not await with_name_words(store, words, 1):
        found = await name_words(store, {*details.near_words(text), details.person_word(text)})
    # No name holds these two, so the names need not be read.
    is_no_name = found and ("@" in text or details.is_phone_number(text))
    return Selection(text="" if is_no_name else text, details=found)


async def of_customer(store: Store, number: str) -> list[Contract]:
    """Return the contracts of the customer with that number, by reference."""
    return await with_name_words(store, [names.customer_word(number)], MOST_OF_A_CUSTOMER)


async def count(store: Store, selection: Selection = EVERY_CONTRACT) -> int:
    query = select(func.count()).select_from(contracts).where(*selection.conditions())
    async with store.database.read() as connection:
        return await connection.scalar(query) or 0


async def page(store: Store, selection: Selection, limit: int, offset: int = 0) -> list[Contract]:
    """Return one page of the selected contracts, in the order of their references."""
    # The references are chosen first, so that a search for a name reads only its index.
    refs = select(contracts.c.ref).where(*selection.conditions()).order_by(contracts.c.ref)
    chosen = contracts.c.ref.in_(refs.limit(limit).offset(offset).correlate(None))
    query = select(contracts.c.ref, contracts.c.facts).where(chosen).order_by(contracts.c.ref)
    async with store.database.read() as connection:
        return [readable(*row) for row in await connection.execute(query)]


async def extract(store: Store, selection: Selection = EVERY_CONTRACT) -> Extract:
    query = select(contracts.c.ref, contracts.c.facts, contracts.c.version)
    query = query.where(*selection.conditions()).order_by(contracts.c.ref)
    rows: list[tuple[str, str, int]] = []
    async with store.database.snapshot() as connection, connection.stream(query) as result:
        async for chunk in result.partitions(5 * CHUNK):
            rows += [(ref, facts, version) for ref, facts, version in chunk]
    return Extract(rows)


async def scan(store: Store, selection: Selection = EVERY_CONTRACT) -> AsyncIterator[Contract]:
    """Go through an extract once."""
    async for contract in await extract(store, selection):
        yield contract
