"""Storing a change to the team's settings."""

from collections.abc import Callable

from reminders import records, state
from reminders.database import Actor
from reminders.store import Store
from reminders.team import Team


async def change_team(store: Store, edit: Callable[[Team], None], actor: Actor) -> None:
    async with store.database.write(actor) as connection:
        before = Team.model_validate_json(await state.locked(connection, state.Name.TEAM, "{}"))
        team = before.model_copy(deep=True)
        edit(team)
        await state.put(connection, state.Name.TEAM, team.model_dump_json())
        if team.steps != before.steps:
            await connection.execute(records.replanning())
    await store.refresh()
