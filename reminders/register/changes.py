"""Store a single change, to one contract or to the team's settings."""

from collections.abc import Callable
from typing import NamedTuple

from calculators.contracts.contract import Contract
from calculators.contracts.customer import concerns_customer
from reminders.pacing import chunks, paced
from reminders.register import customers, handovers, marks, records
from reminders.register.contracts import CHUNK
from reminders.storage import outbox, state
from reminders.storage.database import Actor
from reminders.storage.faults import Collision
from reminders.storage.store import Store
from reminders.storage.team import Team


class Saved(NamedTuple):
    """This identifies a stored change to one contract, so that an undo can name the change."""

    ref: str
    version: int
    change_set_id: str


async def save(
    store: Store, before: Contract | None, after: Contract, actor: Actor
) -> Saved | None:
    """Store ``after``, and its customer's facts on that customer's other contracts."""
    return await save_link(store, await customers.link(store, before, after), actor)


async def save_link(store: Store, link: customers.Link, actor: Actor) -> Saved | None:
    """Store a change, or raise ``Collision`` if the register no longer holds what it rests on.

    If it changes nothing, only the request is recorded and nothing is returned.
    """
    before = link.before
    after = link.after
    key = records.key_of(after.ref)
    others = [records.revision(store, *follower) async for follower in paced(link.followers)]
    exclusive = before is None or concerns_customer(before, after)
    async with store.database.write(actor, exclusive=exclusive) as connection:
        record = (await records.load(connection, [key], lock=True)).get(key)
        if (record.contract if record else None) != before:
            raise Collision(after.ref)
        if after == before:
            return None
        if before:
            await marks.reopen_for_new_follow_ups(connection, before, after, actor)
        revision = records.revision(store, record, after)
        saved = Saved(after.ref, revision.row["version"], records.new_change_set_id())
        for chunk in ([revision], *chunks(others, CHUNK)):
            await records.save(connection, chunk, actor, change_set_id=saved.change_set_id)
        await customers.check_agreement(connection, [revision, *others])
    return saved


async def add(store: Store, contract: Contract, actor: Actor) -> None:
    """Check a new contract by its family's rules, and store it."""
    await save(store, None, store.rulebook.checked(contract, store.context(actor.day)), actor)


async def change_team(store: Store, edit: Callable[[Team], None], actor: Actor) -> None:
    async with store.database.write(actor, exclusive=True) as connection:
        before = Team.model_validate_json(await state.locked(connection, state.Name.TEAM, "{}"))
        team = before.model_copy(deep=True)
        edit(team)
        await state.put(connection, state.Name.TEAM, team.model_dump_json())
        await outbox.add(connection, handovers.of_team_change(before, team))
        if team.steps != before.steps:
            await connection.execute(records.replanning(in_bulk=True))
    await store.refresh()
