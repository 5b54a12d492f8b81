"""Undo a contract's last change, or all that one change set of a person changed.

The history holds each state of a contract, so an undo stores an earlier one again. The changes that
are not undone form a stack. The latest can be undone. So can an earlier one, if all later changes
only added notes or follow-ups. Those notes and follow-ups are kept.
"""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from sqlalchemy import ColumnElement, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.answer import Refusal
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.contracts.notes import remarks_added, with_remarks
from calculators.text import _
from reminders import clock
from reminders.pacing import chunks, paced
from reminders.register import news, records
from reminders.register.contracts import CHUNK
from reminders.register.erasure import remove
from reminders.register.history import LETTER
from reminders.register.records import FACTS, UNDONE, Record, Revision
from reminders.storage import names, outbox
from reminders.storage.database import COMMAND_LINE, Actor
from reminders.storage.faults import Collision
from reminders.storage.schema import history
from reminders.storage.store import Store

MOST_NAMED = 20


class Change(NamedTuple):
    id: int
    version: int
    who: str
    day: date
    change_set_id: str | None
    facts: str
    listed: str | None
    key: str

    def lists(self, name: str) -> bool:
        """Say whether an import brought that value, or confirmed it."""
        return self.listed == records.ALL_LISTED or name in (self.listed or "").split()

    @property
    def contract(self) -> Contract:
        return records.readable(self.key, self.facts)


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

    @property
    def change(self) -> Change:
        return self.changes[self.at]

    @property
    def rest(self) -> list[Change] | None:
        """Return the changes that would still stand, or ``None`` if later ones depend on it."""
        return _stack_without(self.changes, self.at)

    @property
    def fingerprint(self) -> str:
        return undo_fingerprint(self.change.change_set_id or str(self.change.id), self.marked_by)


class Undoing(NamedTuple):
    record: Record
    change: Change
    result: Contract | None
    """The result is ``None`` if the change added the contract."""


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
        return await _find_target(connection, ref, version, actor)


async def undo_change(store: Store, ref: str, target: UndoTarget, actor: Actor) -> None:
    async with store.database.write(actor) as connection:
        record = await records.locked(connection, ref)
        now = await _find_target(connection, ref, target.change.version, actor)
        if (now.fingerprint, now.changes) != (target.fingerprint, target.changes):
            raise Collision(ref)
        result = rest[-1].contract if (rest := target.rest) else None
        await _take_back(connection, [Undoing(record, target.change, result)], actor)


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
        return await _walk_change_set(connection, change_set_id, actor, taking_back=False)


async def undo_change_set(store: Store, change_set_id: str, fingerprint: str, actor: Actor) -> None:
    """Take back what ``preview_undo`` found, or nothing."""
    async with store.database.write(actor, exclusive=True) as connection:
        outcome = await _walk_change_set(connection, change_set_id, actor, taking_back=True)
        if outcome.fingerprint != fingerprint:
            raise Collision
        await connection.execute(
            update(history)
            .where(history.c.change_set_id == change_set_id)
            .values(change_set_id=None)
        )


async def _walk_change_set(
    connection: AsyncConnection, change_set_id: str, actor: Actor, *, taking_back: bool
) -> UndoOutcome:
    """Decide for each contract of the change set, skipping those that were changed since."""
    outcome = UndoOutcome()
    undone = hashlib.sha256(change_set_id.encode())
    query = (
        select(history.c.key)
        .where(history.c.change_set_id == change_set_id, _made_by(actor))
        .order_by(history.c.key)
    )
    for keys in chunks((await connection.scalars(query)).all(), CHUNK):
        stored = await records.load(connection, keys, lock=taking_back)
        standing = await standing_changes(connection, keys)
        marked = await _marked_by_others(connection, keys, actor)
        undoable = []
        async for key in paced(keys):
            changes = standing[key]
            at = next(
                (at for at, each in enumerate(changes) if each.change_set_id == change_set_id), None
            )
            if at is None:  # It was undone singly while we waited for the lock.
                continue
            record = stored[key]
            rest = _stack_without(changes, at)
            if rest is None or record.contract.family == UNREADABLE:
                _note_skipped(outcome, record.contract, changes[-1].who)
            elif not rest and key in marked:
                _note_skipped(outcome, record.contract, marked[key])
            else:
                undoable.append(Undoing(record, changes[at], rest[-1].contract if rest else None))
                _note_undone(outcome, undoable[-1])
                undone.update(f"{key}\n".encode())
        if taking_back:
            await _take_back(connection, undoable, actor)
    outcome.fingerprint = undone.hexdigest()[:20]
    return outcome


def _stack_without(changes: list[Change], at: int) -> list[Change] | None:
    """Return the stack without that change, or ``None`` if later changes depend on it."""
    rest = changes[:at]
    for earlier, later in pairwise(changes[at:]):
        added = remarks_added(earlier.contract, later.contract)
        if added is None or not rest:
            return None
        facts = records.as_facts(with_remarks(rest[-1].contract, added))
        rest.append(later._replace(facts=facts))
    return rest


def _stack_after_undo(changes: list[Change], facts: str) -> list[Change]:
    """Return the stack after an undo, of which the history holds only the resulting facts."""
    # Which change was undone is not stored, so find the one whose removal gives those facts.
    for at in reversed(range(1, len(changes))):
        rest = _stack_without(changes, at)
        if rest and (
            rest[-1].facts == facts or rest[-1].contract == records.readable(rest[-1].key, facts)
        ):
            return rest
    return changes[:-1]


def _note_skipped(outcome: UndoOutcome, contract: Contract, other: str) -> None:
    outcome.left += 1
    if outcome.left <= MOST_NAMED:
        outcome.others.append((contract.ref, other))


def _note_undone(outcome: UndoOutcome, undoing: Undoing) -> None:
    outcome.restored += undoing.result is not None
    outcome.removed += undoing.result is None
    if len(outcome.first) < MOST_NAMED:
        outcome.first.append((undoing.record.contract, undoing.result))


def _made_by(actor: Actor) -> ColumnElement[bool]:
    if actor.is_same_as(COMMAND_LINE):
        return history.c.who.startswith(COMMAND_LINE)
    return history.c.who == actor.name


async def standing_changes(
    connection: AsyncConnection, keys: Collection[str]
) -> dict[str, list[Change]]:
    """Replay the history, and return each contract's changes that are not undone, oldest first."""
    query = select(history).where(history.c.key.in_(keys), history.c.action.in_((FACTS, UNDONE)))
    stacks: dict[str, list[Change]] = defaultdict(list)
    versions: dict[str, int] = defaultdict(int)
    for row in await connection.execute(query.order_by(history.c.id)):
        versions[row.key] += 1
        if row.action == UNDONE:
            stacks[row.key] = _stack_after_undo(stacks[row.key], row.detail)
        else:
            day = clock.in_vienna(row.at).date()
            change = Change(
                row.id,
                versions[row.key],
                row.who,
                day,
                row.change_set_id,
                row.detail,
                row.listed,
                row.key,
            )
            stacks[row.key].append(change)
    return stacks


async def _marked_by_others(
    connection: AsyncConnection, keys: Collection[str], actor: Actor
) -> dict[str, str]:
    """Return for each contract a colleague whose marks or letters its removal would erase."""
    query = select(history.c.key, history.c.who).where(history.c.key.in_(keys), ~_made_by(actor))
    rows = await connection.execute(query.where(history.c.action.not_in((FACTS, UNDONE))))
    return dict(rows.all())


async def _take_back(
    connection: AsyncConnection, undoable: Sequence[Undoing], actor: Actor
) -> None:
    """Restore each contract's earlier facts, or delete it if the undone change had added it.

    If the change was announced in the team channel, a retraction is queued.
    """
    by_key = {records.key_of(each.record.contract.ref): each for each in undoable}
    announced = await outbox.news_for_the_team(connection, by_key)
    revisions = []
    keys_to_delete = []
    retractions = []
    for key, (record, change, result) in by_key.items():
        events = announced.get((key, change.version), [])
        rows = news.retraction(record.contract, events, change.id, gone=result is None)
        if result:
            words = names.words_for(result)
            revisions.append(
                Revision(records.row_of(result, record), words, rows, replaces=hash(record.facts))
            )
        else:
            keys_to_delete.append(key)
            retractions += rows
    undone = [each.change.id for each in undoable]
    await connection.execute(
        update(history).where(history.c.id.in_(undone)).values(change_set_id=None)
    )
    await records.save(connection, revisions, actor, change_set_id=None)
    await remove(connection, keys_to_delete)
    await outbox.add(connection, retractions)
