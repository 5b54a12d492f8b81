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
    invoice_columns: dict[str, str] = Field(default_factory=dict)
    """These are like ``columns``, for lists of invoice lines."""
    invoice_texts: dict[str, str] = Field(default_factory=dict)
    """The folded words of an invoice line's text map to its kind."""

    def overridden_by(self, later: Self) -> Self:
        return type(self)(**{name: known | getattr(later, name) for name, known in self})


async def load_assignments(store: Store) -> Assignments:
    shared = await store.refresh()
    return Assignments.model_validate_json(shared.get(state.Name.ASSIGNMENTS, "{}"))


async def remember_assignments(store: Store, new: Assignments) -> None:
    async with store.database.write() as connection:
        known = await state.locked(connection, state.Name.ASSIGNMENTS, "{}")
        merged = Assignments.model_validate_json(known).overridden_by(new)
        await state.put(connection, state.Name.ASSIGNMENTS, merged.model_dump_json())
