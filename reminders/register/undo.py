"""Undo a contract's last change, or all that one change set of a person changed.

The history holds each state of a contract, so an undo stores an earlier one again.
"""

import hashlib
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from sqlalchemy import ColumnElement, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.contracts.customer import concerns_customer, customer_facts, customer_of
from calculators.text import _
from reminders import clock
from reminders.pacing import chunks, paced
from reminders.register import records
from reminders.register.contracts import CHUNK
from reminders.register.customers import Follower, members_of
from reminders.register.history import LETTER
from reminders.register.records import STATES, Record
from reminders.register.stacks import Change, stack_without, standing_changes
from reminders.register.taking_back import Undoing, emptied_by, follow, take_back
from reminders.register.undo_followers import Aftermath
from reminders.storage.database import COMMAND_LINE, Actor
from reminders.storage.faults import Collision
from reminders.storage.schema import history
from reminders.storage.store import Store

MOST_NAMED = 20


class UndoTarget(NamedTuple):
    """A target is the change to one contract that an undo is for."""

    changes: list[Change]
    """These changes are not undone, oldest first. The first added the contract."""
    at: int
    """This is the index in ``changes`` of the change to undo."""
    marked_by: str | None
    """This colleague's marks or letters would go, if the undo removes the contract."""
    letter_by: str | None
    """This person has since made a letter, which may rest on the change."""
    followers: Sequence[Follower] = ()
    """These contracts would change too, to agree with their customer."""

    @property
    def change(self) -> Change:
        return self.changes[self.at]

    @property
    def rest(self) -> list[Change] | None:
        """Return the changes that would still stand, or ``None`` if later ones depend on it."""
        return stack_without(self.changes, self.at)

    @property
    def result(self) -> Contract | None:
        """Return the state that the contract goes back to, unless the undo removes it."""
        return rest[-1].contract if (rest := self.rest) else None

    @property
    def fingerprint(self) -> str:
        return undo_fingerprint(self.change.change_set_id or str(self.change.id), self.marked_by)


class PastChangeSet(NamedTuple):
    id: str
    day: date


@dataclass
class UndoOutcome:
    restored: int = 0
    removed: int = 0
    left: int = 0
    """This many contracts are skipped, as they were changed or marked since or are unreadable."""
    first: list[tuple[Contract, Contract | None]] = field(default_factory=list)
    """The first few undone contracts are paired with their result, or ``None`` if removed."""
    others: list[tuple[str, str]] = field(default_factory=list)
    """The first few skipped references are paired with who has changed or marked them."""
    followers: list[str] = field(default_factory=list)
    """These references change only to agree with their customer."""
    fingerprint: str = ""
    """The fingerprint is equal for two outcomes only if they take the same changes back."""


def undo_fingerprint(change_set_id: str, marked_by: str | None = None) -> str:
    """Identify a change to one contract, so that an old Undo button cannot undo another change.

    The version is not enough: a contract that is erased and added again counts from 1 again.
    """
    return hashlib.sha256(f"{change_set_id} {marked_by}".encode()).hexdigest()[:20]


async def undo_target(store: Store, ref: str, version: int | None, actor: Actor) -> UndoTarget:
    """Find the change with that version, or else the last one."""
    async with store.database.snapshot() as connection:
        target = await _find_target(connection, ref, version, actor)
        if target.rest is None:
            return target
        [record] = (await records.load(connection, [target.change.key])).values()
        followers = await _followers_of(store, connection, record, target, lock=False)
    return target._replace(followers=followers)


async def undo_change(store: Store, ref: str, target: UndoTarget, actor: Actor) -> list[Follower]:
    """Take the change back, and return the contracts that changed to agree with their customer."""
    exclusive = concerns_customer(target.changes[-1].contract, target.result)
    async with store.database.write(actor, exclusive=exclusive) as connection:
        record = await records.locked(connection, ref)
        now = await _find_target(connection, ref, target.change.version, actor)
        if (now.fingerprint, now.changes) != (target.fingerprint, target.changes):
            raise Collision(ref)
        followers = await _followers_of(store, connection, record, target, lock=True)
        await take_back(connection, [Undoing(record, target.change, target.result)], actor)
        for chunk in chunks(followers, CHUNK):
            await follow(connection, chunk, await emptied_by(connection, chunk), actor)
    return followers


async def _followers_of(
    store: Store, connection: AsyncConnection, record: Record, target: UndoTarget, *, lock: bool
) -> list[Follower]:
    aftermath = Aftermath(store)
    aftermath.note_undone(record, target.result)
    aftermath.note_change(target.changes, target.at)
    change = target.change
    concerned = {customer_of(record.contract)} ^ {customer_of(target.result)}
    # What a contract changed by joining or leaving is in the others' history. An import's other
    # changes are there too, but are not this contract's doing.
    if change.change_set_id and not change.lists("customer_no"):
        async for _customer, members in members_of(connection, filter(None, concerned)):
            for keys in chunks((records.key_of(each.contract.ref) for each in members), CHUNK):
                async for changes in paced((await standing_changes(connection, keys)).values()):
                    aftermath.note_change(changes, _place_of(change.change_set_id, changes) or 0)
    return await aftermath.followers(connection, lock=lock)


async def _find_target(
    connection: AsyncConnection, ref: str, version: int | None, actor: Actor
) -> UndoTarget:
    key = records.key_of(ref)
    changes = (await standing_changes(connection, [key]))[key]
    if not changes:
        raise records.unknown(ref)
    versions = [change.version for change in changes]
    if version not in (None, *versions):
        raise Refusal(_("That change is undone already."))
    at = versions.index(version or versions[-1])
    marked = {} if at else await _marked_by_others(connection, [key], actor)
    since = (history.c.key == key, history.c.id > changes[at].id, history.c.action == LETTER)
    letter_by = await connection.scalar(select(history.c.who).where(*since).limit(1))
    return UndoTarget(changes, at, marked.get(key), letter_by)


async def last_change_set(
    store: Store, actor: Actor, named: str | None = None
) -> PastChangeSet | None:
    """Return the last of the actor's change sets that can be undone, or the named one of them."""
    which = history.c.change_set_id == named if named else history.c.change_set_id.is_not(None)
    query = select(history.c.change_set_id, history.c.at).where(_made_by(actor), which)
    async with store.database.read() as connection:
        row = (await connection.execute(query.order_by(history.c.id.desc()).limit(1))).first()
    return PastChangeSet(row.change_set_id, clock.in_vienna(row.at).date()) if row else None


async def preview_undo(store: Store, change_set_id: str, actor: Actor) -> UndoOutcome:
    async with store.database.snapshot() as connection:
        return await _Walk(store, connection, change_set_id, actor, taking_back=False).run()


async def undo_change_set(store: Store, change_set_id: str, fingerprint: str, actor: Actor) -> None:
    """Take back what ``preview_undo`` found, or nothing."""
    async with store.database.write(actor, exclusive=True) as connection:
        outcome = await _Walk(store, connection, change_set_id, actor, taking_back=True).run()
        if outcome.fingerprint != fingerprint:
            raise Collision
        await connection.execute(
            update(history)
            .where(history.c.change_set_id == change_set_id)
            .values(change_set_id=None)
        )


@dataclass
class _Walk:
    """A walk decides for each contract of a change set, skipping those that were changed since."""

    store: Store
    connection: AsyncConnection
    change_set_id: str
    actor: Actor
    taking_back: bool
    _outcome: UndoOutcome = field(default_factory=UndoOutcome)
    _skipped: dict[str, str] = field(default_factory=dict)
    """This maps each skipped reference to who has changed or marked the contract."""
    _hash: "hashlib._Hash" = field(default_factory=hashlib.sha256)

    async def run(self) -> UndoOutcome:
        self._hash.update(self.change_set_id.encode())
        ours = (history.c.change_set_id == self.change_set_id, _made_by(self.actor))
        query = select(history.c.key).where(*ours).order_by(history.c.key)
        aftermath = Aftermath(self.store)
        for keys in chunks((await self.connection.scalars(query)).all(), CHUNK):
            await self._undo(keys, aftermath)
        followers = await aftermath.followers(self.connection, lock=self.taking_back)
        for chunk in chunks(followers, CHUNK):
            await self._bring_along(chunk)
        self._outcome.left = len(self._skipped)
        self._outcome.others = list(self._skipped.items())[:MOST_NAMED]
        self._outcome.fingerprint = self._hash.hexdigest()[:20]
        return self._outcome

    async def _undo(self, keys: Sequence[str], aftermath: Aftermath) -> None:
        stored = await records.load(self.connection, keys, lock=self.taking_back)
        standing = await standing_changes(self.connection, keys)
        marked = await _marked_by_others(self.connection, keys, self.actor)
        undoable = []
        async for key in paced(keys):
            changes = standing[key]
            at = _place_of(self.change_set_id, changes)
            if at is None:  # It was undone singly while we waited for the lock.
                continue
            record = stored[key]
            rest = stack_without(changes, at)
            if record.contract.customer_no:
                aftermath.note_change(changes, at)
            if rest is None or record.contract.family == UNREADABLE:
                self._skipped[record.contract.ref] = changes[-1].who
            elif not rest and key in marked:
                self._skipped[record.contract.ref] = marked[key]
            else:
                result = rest[-1].contract if rest else None
                undoable.append(Undoing(record, changes[at], result))
                aftermath.note_undone(record, result)
                self._count(record.contract, result)
                self._hash.update(f"{key}\n".encode())
        if self.taking_back:
            await take_back(self.connection, undoable, self.actor)

    async def _bring_along(self, followers: Sequence[Follower]) -> None:
        emptied = await emptied_by(self.connection, followers)
        restored = {each.key for each in emptied if each.change_set_id == self.change_set_id}
        for record, after in followers:
            self._hash.update(repr((after.ref, customer_facts(after))).encode())
            if records.key_of(after.ref) in restored and after.ref in self._skipped:
                del self._skipped[after.ref]
                self._count(record.contract, after)
            else:
                self._outcome.followers.append(after.ref)
        if self.taking_back:
            await follow(self.connection, followers, emptied, self.actor)

    def _count(self, now: Contract, result: Contract | None) -> None:
        self._outcome.restored += result is not None
        self._outcome.removed += result is None
        if len(self._outcome.first) < MOST_NAMED:
            self._outcome.first.append((now, result))


def _place_of(change_set_id: str, changes: Sequence[Change]) -> int | None:
    return next(
        (at for at, each in enumerate(changes) if each.change_set_id == change_set_id), None
    )


def _made_by(actor: Actor) -> ColumnElement[bool]:
    if actor.is_same_as(COMMAND_LINE):
        return history.c.who.startswith(COMMAND_LINE)
    return history.c.who == actor.name


async def _marked_by_others(
    connection: AsyncConnection, keys: Collection[str], actor: Actor
) -> dict[str, str]:
    """Return for each contract a colleague whose marks or letters its removal would erase."""
    query = select(history.c.key, history.c.who).where(history.c.key.in_(keys), ~_made_by(actor))
    rows = await connection.execute(query.where(history.c.action.not_in(STATES)))
    return dict(rows.all())
