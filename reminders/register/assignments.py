"""Remember what the team has said that a list's headings and names mean."""

from typing import Self

from pydantic import BaseModel, Field

from reminders.storage import state
from reminders.storage.store import Store


class Assignments(BaseModel):
    columns: dict[str, str] = Field(default_factory=dict)
    """Each folded heading maps to a field. An empty field leaves the column out."""
    owners: dict[str, str] = Field(default_factory=dict)
    """Each folded name maps to an id or an e-mail address."""

    def overridden_by(self, later: Self) -> Self:
        return type(self)(columns=self.columns | later.columns, owners=self.owners | later.owners)


async def load_assignments(store: Store) -> Assignments:
    shared = await store.refresh()
    return Assignments.model_validate_json(shared.get(state.Name.ASSIGNMENTS, "{}"))


async def remember_assignments(store: Store, new: Assignments) -> None:
    async with store.database.write() as connection:
        known = await state.locked(connection, state.Name.ASSIGNMENTS, "{}")
        merged = Assignments.model_validate_json(known).overridden_by(new)
        await state.put(connection, state.Name.ASSIGNMENTS, merged.model_dump_json())
