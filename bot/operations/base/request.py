"""Describe who is asking, and what they may do."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from bot.values.people import Roster
from bot.values.reader import ValueReader
from calculators.answer import Refusal
from calculators.base.formats import Language
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.text import Text
from reminders import clock
from reminders.delivery import Subject
from reminders.storage import Actor, Store


@dataclass(slots=True)
class Request:
    store: Store
    actor: Actor
    language: Language
    me: str | None = None
    """The asker has this Slack id, or none on the command line."""
    today: date = field(default_factory=clock.today)
    read_denial: Text | None = None
    """If customer data is closed to the asker, this says why."""
    change_denial: Text | None = None
    """If the asker may read but not change anything, this says why."""
    roster: Roster | None = None
    public_url: str | None = None
    letter_template: Path | None = None
    in_form: bool = False
    """The arguments were filled into a form, so a refusal names them by their labels."""
    is_pressed: bool = False
    """The call comes from a button, so it may be about a state that is long gone."""
    named_as: str = ""
    """If the contract was found by a name and not by its reference, this is what was typed."""
    thread_subjects: Sequence[Subject] = ()
    """If the question stands in a reminder's thread, these are that reminder's deadlines."""

    @property
    def reader(self) -> ValueReader:
        return ValueReader(self.store.rulebook, self.today, self.me)

    def context(self, contract: Contract | None = None) -> Context:
        return Context(self.today, self.store.index, self.store.rulebook.terms, contract)

    def denial(self, *, changes: bool = False) -> Text | None:
        """Say why the asker may not see customer data or, with ``changes``, edit it."""
        return self.read_denial or (self.change_denial if changes else None)

    def require_access(self, *, changes: bool = False) -> None:
        """Raise a refusal unless the asker may see customer data and, with ``changes``, edit it."""
        if reason := self.denial(changes=changes):
            raise Refusal(reason)

    async def covered(self, person: str | None) -> tuple[str, ...]:
        """Return the person's names as an owner, and for the asker those they stand in for."""
        names = await self.owners(person)
        return (
            *names,
            *self.store.team.stood_in_for(names if self.me in names else (), self.today),
        )

    async def owners(self, person: str | None) -> tuple[str, ...]:
        """Return a person's id and e-mail address, as a contract may name its owner by either."""
        if not person:
            return ()
        at_slack = await self.roster.names_of(person) if self.roster else ()
        return tuple(dict.fromkeys((person, *at_slack, *self.store.names_of(person))))
