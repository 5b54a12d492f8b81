"""Write an undo: the earlier states of its contracts, and of those that follow them."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import update
from sqlalchemy.ext.asyncio import AsyncConnection

from calculators.contracts.contract import Contract
from reminders.pacing import paced
from reminders.register import news, records
from reminders.register.customers import Follower
from reminders.register.erasure import remove
from reminders.register.records import FOLLOWED, UNDONE, Record, Revision
from reminders.register.stacks import Change, stack_following, standing_changes
from reminders.storage import names, outbox
from reminders.storage.database import Actor
from reminders.storage.schema import history


class Undoing(NamedTuple):
    record: Record
    change: Change
    result: Contract | None
    """The result is ``None`` if the change added the contract."""


async def take_back(connection: AsyncConnection, undoable: Sequence[Undoing], actor: Actor) -> None:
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
            revisions.append(_revision(record, result, rows))
        else:
            keys_to_delete.append(key)
            retractions += rows
    await _retire(connection, [each.change for each in undoable])
    await records.save(connection, revisions, actor, change_set_id=None, action=UNDONE)
    await remove(connection, keys_to_delete)
    await outbox.add(connection, retractions)


async def emptied_by(connection: AsyncConnection, followers: Sequence[Follower]) -> list[Change]:
    """Return the changes of which nothing is left once the contracts have followed."""
    by_key = {records.key_of(each.after.ref): each.after for each in followers}
    emptied = []
    async for key, changes in paced((await standing_changes(connection, by_key)).items()):
        left = {change.id for change in stack_following(changes, by_key[key])}
        emptied += [change for change in changes if change.id not in left]
    return emptied


async def follow(
    connection: AsyncConnection,
    followers: Sequence[Follower],
    emptied: Sequence[Change],
    actor: Actor,
) -> None:
    await _retire(connection, emptied)
    revisions = [_revision(*follower) async for follower in paced(followers)]
    await records.save(connection, revisions, actor, change_set_id=None, action=FOLLOWED)


async def _retire(connection: AsyncConnection, changes: Sequence[Change]) -> None:
    """Take the changes out of their change sets, as they cannot be undone again."""
    which = history.c.id.in_([change.id for change in changes])
    await connection.execute(update(history).where(which).values(change_set_id=None))


def _revision(record: Record, result: Contract, rows: Sequence[outbox.Row] = ()) -> Revision:
    row = records.row_of(result, record)
    return Revision(row, names.words_for(result), rows, replaces=hash(record.facts))
