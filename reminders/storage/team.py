"""Hold what a team has set for itself: steps, channels, stand-ins and the list of changes."""

from collections.abc import Collection
from datetime import date

from pydantic import BaseModel, Field

from calculators.contracts.contract import Contract
from calculators.contracts.deadline import DeadlineKind
from calculators.rulebook import AnyDeadlineKind

TEAM_CHANNEL = "(team)"
"""As a recipient. It is resolved on sending, so a change of channel repeats no reminder."""
EVERY_FAMILY = "*"


class Absence(BaseModel):
    stand_in: str
    first: date
    last: date


class Team(BaseModel):
    steps: dict[str, dict[AnyDeadlineKind, tuple[int, ...]]] = Field(default_factory=dict)
    """The steps are days before a deadline, by family and kind."""
    channels: dict[str, str] = Field(default_factory=dict)
    absences: dict[str, list[Absence]] = Field(default_factory=dict)
    change_list_from: date | None = None
    """The team channel gets the list of changes for each month that begins on or after this day."""

    def steps_for(self, family: str, kind: DeadlineKind) -> tuple[int, ...] | None:
        """Return the team's own steps, or ``None`` if it has left them at their default."""
        for scope in (family, EVERY_FAMILY):
            if scope in self.steps and kind in self.steps[scope]:
                return self.steps[scope][kind]
        return None

    def channel_for(self, contract: Contract) -> str:
        return contract.channel or self.channels.get(contract.family, TEAM_CHANNEL)

    def stood_in_for(self, people: Collection[str], day: date) -> list[str]:
        """Return the owners whose reminders reach one of those people on that day."""
        return [
            owner
            for owner in self.absences
            if owner not in people and not set(people).isdisjoint(self.with_stand_ins(owner, day))
        ]

    def with_stand_ins(self, owner: str, day: date) -> list[str]:
        """Return the owner, whoever stands in on that day, and whoever stands in for them."""
        people = [owner]
        for person in people:
            for absence in self.absences.get(person, ()):
                if absence.first <= day <= absence.last and absence.stand_in not in people:
                    people.append(absence.stand_in)
        return people


def responsible_for(contract: Contract, team: Team, day: date) -> list[str]:
    if contract.owner:
        return team.with_stand_ins(contract.owner, day)
    return [team.channel_for(contract)]
