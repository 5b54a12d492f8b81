"""What a team has set for itself: steps, channels and stand-ins."""

from datetime import date

from pydantic import BaseModel, Field

from calculators.contract import Contract
from calculators.deadline import DeadlineKind as Kind

TEAM_CHANNEL = "(team)"
"""As a recipient. It is resolved on sending, so a change of channel repeats no reminder."""
EVERY_FAMILY = "*"
LONGEST_STEP = 365

DEFAULT_STEPS = {
    Kind.ISP_SIGNUP: (180, 90, 30, 14, 7, 1, 0),
    Kind.ISP_HOLD: (30, 0),
    Kind.WIRING: (60, 30, 7, 1, 0),
    Kind.SITE_READY: (30, 14, 7, 1, 0),
    Kind.DATA_CHECK: (3, 0),
    Kind.WITHDRAWAL: (3, 0),
    Kind.NOTICE: (180, 90, 30, 14, 7, 1, 0),
    Kind.NOTICE_EARLY: (30, 7, 0),
    Kind.TERM_END: (30, 0),
    Kind.VALUATION: (60, 30, 7, 0),
    Kind.VALUATION_LAPSE: (60, 14),
    Kind.PROMO_END: (7,),
    Kind.SERVICE_FEE: (7,),
    Kind.EQUIPMENT_RETURN: (7, 1, 0),
}


class Absence(BaseModel):
    stand_in: str
    first: date
    last: date


class Team(BaseModel):
    steps: dict[str, dict[Kind, tuple[int, ...]]] = Field(default_factory=dict)
    """Days before a deadline, by family and kind."""
    channels: dict[str, str] = Field(default_factory=dict)
    absences: dict[str, list[Absence]] = Field(default_factory=dict)

    def steps_for(self, family: str, kind: Kind) -> tuple[int, ...]:
        for scope in (family, EVERY_FAMILY):
            if scope in self.steps and kind in self.steps[scope]:
                return self.steps[scope][kind]
        return DEFAULT_STEPS[kind]

    def channel_for(self, contract: Contract) -> str:
        return contract.channel or self.channels.get(contract.family, TEAM_CHANNEL)

    def with_stand_ins(self, owner: str, day: date) -> list[str]:
        """The owner, whoever stands in on that day, and whoever stands in for them."""
        people = [owner]
        for person in people:
            for absence in self.absences.get(person, ()):
                if absence.first <= day <= absence.last and absence.stand_in not in people:
                    people.append(absence.stand_in)
        return people
