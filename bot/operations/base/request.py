"""Who is asking, and what they may do."""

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
    """The asker's Slack id. The command line has none."""
    today: date = field(default_factory=clock.today)
    no_reading: Text | None = None
    """Why customer data is closed to them, if it is."""
    no_changes: Text | None = None
    roster: Roster | None = None
    public_url: str | None = None
    letter_template: Path | None = None
    in_form: bool = False
    """Its arguments were filled in, not named."""
    is_pressed: bool = False
    """It comes from a button, so it may be about a state that is long gone."""
    named_as: str = ""
    """The name, or the likeness of one, by which its contract was found in place of a reference."""
    thread_subjects: Sequence[Subject] = ()
    """What the reminder is about in whose thread it was written."""

    @property
    def reader(self) -> ValueReader:
        return ValueReader(self.store.rulebook, self.today, self.me)

    def context(self, contract: Contract | None = None) -> Context:
        return Context(self.today, self.store.index, self.store.rulebook.terms, contract)

    def allow(self, *, changes: bool = False) -> None:
        if reason := self.no_reading or (changes and self.no_changes):
            raise Refusal(reason)

    async def covered(self, person: str | None) -> tuple[str, ...]:
        """Whose deadlines are that person's. For the asker, also those they stand in for."""
        names = await self.owners(person)
        return (
            *names,
            *self.store.team.stood_in_for(names if self.me in names else (), self.today),
        )

    async def owners(self, person: str | None) -> tuple[str, ...]:
        """A person's id and e-mail address: a contract may name its owner by either."""
        if not person:
            return ()
        at_slack = await self.roster.names_of(person) if self.roster else ()
        return tuple(dict.fromkeys((person, *at_slack, *self.store.names_of(person))))
