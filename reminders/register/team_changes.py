"""Store a change to the team's settings."""

from collections.abc import Callable

from reminders.register import handovers, records
from reminders.storage import outbox, state
from reminders.storage.database import Actor
from reminders.storage.store import Store
from reminders.storage.team import Team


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
