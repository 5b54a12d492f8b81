"""Store many changes as one. They are worked out first, so that the transaction is short."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence, Set
from dataclasses import dataclass, field

from sqlalchemy import bindparam, select, update

from calculators.contracts.contract import Contract
from calculators.contracts.letter_kind import LetterKind
from reminders.pacing import chunks
from reminders.register import customers, history, records
from reminders.register.contracts import CHUNK
from reminders.register.records import Record, Revision
from reminders.register.stacks import Change, standing_changes
from reminders.storage import names, schema
from reminders.storage.database import Actor, tables_grow
from reminders.storage.store import Store


@dataclass
class Batch:
    """A batch collects changes to contracts until ``commit`` stores all of them or none.

    Whoever puts a change of a customer's facts has to put it for all of that customer's contracts.
    """

    store: Store
    is_an_import: bool = False
    letter: LetterKind | None = None
    """A letter of this kind was made for each of the batch's contracts."""
    revisions: list[Revision] = field(default_factory=list)
    _listed: dict[int, str] = field(default_factory=dict)

    def put(self, before: Record | None, after: Contract, listed: str | None = None) -> Revision:
        """Add a change. ``listed`` names the values that an import brought or confirmed."""
        revision = records.revision(self.store, before, after)._replace(listed=listed)
        self.revisions.append(revision)
        return revision

    def confirm(self, changes: Sequence[Change], listed: Set[str]) -> None:
        """Note that an imported spreadsheet has those values as the last change left them."""
        if changes and not all(map(changes[-1].lists, listed)):
            last = changes[-1]
            self._listed[last.id] = " ".join(sorted(listed | set((last.listed or "").split())))

    async def commit(self, actor: Actor) -> str:
        """Store all the changes, and return the id by which they can be undone."""
        change_set_id = records.new_change_set_id()
        async with self.store.database.write(actor, exclusive=True) as connection:
            for chunk in chunks(self.revisions, CHUNK):
                await records.save(
                    connection,
                    chunk,
                    actor,
                    change_set_id=change_set_id,
                    imported=self.is_an_import,
                )
                if self.letter:
                    keys = [revision.row["key"] for revision in chunk]
                    await history.add_letters_in(connection, keys, self.letter, actor)
            async with tables_grow(connection):
                await customers.check_agreement(connection, self.revisions)
            confirming = update(schema.history).where(schema.history.c.id == bindparam("change"))
            for pairs in chunks(self._listed.items(), CHUNK):
                values = [{"change": id_, "listed": listed} for id_, listed in pairs]
                await connection.execute(confirming, values)
        return change_set_id

    async def stored(self, keys: Collection[str]) -> dict[str, Record]:
        async with self.store.database.read() as connection:
            return await records.load(connection, keys)

    async def changes(self, keys: Collection[str]) -> dict[str, list[Change]]:
        """Return each contract's changes that are not undone, oldest first."""
        found: dict[str, list[Change]] = defaultdict(list)
        async with self.store.database.read() as connection:
            for chunk in chunks(keys, CHUNK):
                found |= await standing_changes(connection, chunk)
        return found

    async def members(self, keys: Iterable[str]) -> list[tuple[str, list[Record]]]:
        """Return each of those customers' keys with that customer's stored contracts."""
        async with self.store.database.read() as connection:
            return [each async for each in customers.members_of(connection, keys)]

    async def has_customers(self) -> bool:
        """Say whether any stored contract has a customer number."""
        prefix = names.customer_word("")
        word = schema.names.c.word
        query = select(word).where(word >= prefix).order_by(word).limit(1)
        async with self.store.database.read() as connection:
            return (await connection.scalar(query) or "").startswith(prefix)

    async def padded_customers(self) -> dict[str, str]:
        """Map what is left of a customer number without its leading zeros to that number."""
        prefix = names.customer_word("")
        word = schema.names.c.word
        query = select(word).where(word >= f"{prefix}0", word < f"{prefix}:").distinct()
        async with self.store.database.read() as connection:
            words = await connection.scalars(query.order_by(word))
        numbers = [each.removeprefix(prefix) for each in words]
        # A number that is stored without zeros sorts last, and so stands for itself.
        spelt = {each.lstrip("0"): each for each in numbers if each.isdecimal()}
        return {plain: each for plain, each in spelt.items() if plain != each}

    async def numbers(self) -> list[str]:
        """Return the stored references that have only digits."""
        column = schema.contracts.c.key
        query = select(column).where(column >= "0", column < ":")
        async with self.store.database.read() as connection:
            return [key for key in await connection.scalars(query) if key.isdecimal()]
