"""Make the outbox rows that tell someone that they take a contract over, or stand in."""

import json
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple, Self
from zlib import crc32

from calculators.contracts.contract import Contract
from reminders import clock
from reminders.register import news
from reminders.register.news import NewsEvent
from reminders.storage.outbox import NO_CONTRACT, MessageType, Row
from reminders.storage.team import Absence, Team

TAKEN_OVER = "taken-over"
STANDING_IN = "standing-in"


class Handover(NamedTuple):
    """``person`` looks after ``owner``'s contracts. A handover without days is for good."""

    person: str
    owner: str | None
    first: date | None = None
    last: date | None = None

    @classmethod
    def of(cls, row: Row) -> Self:
        person, owner, *days = json.loads(row.detail or "")
        return cls(person, owner, *(day and date.fromisoformat(day) for day in days))

    def row(self, key: str, kind: str, day: date, step: int) -> Row:
        detail = json.dumps(self, default=str)
        return Row(key, kind, day, step, self.person, MessageType.HANDOVER, detail=detail)


def of_change(key: str, version: int, before: Contract, after: Contract) -> list[Row]:
    if after.owner is None:
        return []
    return [Handover(after.owner, before.owner).row(key, TAKEN_OVER, clock.today(), version)]


def absences(team: Team) -> Iterator[tuple[str, Absence]]:
    return ((owner, each) for owner, listed in team.absences.items() for each in listed)


def of_absence(owner: str, absence: Absence, day: date) -> Row:
    """Return a stand-in's row for ``day``: the day of being named, or the absence's first."""
    handover = Handover(absence.stand_in, owner, absence.first, absence.last)
    return handover.row(NO_CONTRACT, STANDING_IN, day, _step(handover))


def of_team_change(before: Team, after: Team) -> list[Row]:
    old = list(absences(before))
    new = list(absences(after))
    today = clock.today()
    named = (pair for pair in new if pair not in old)
    called_off = {
        (each.stand_in, each.first, each.last)
        for owner, each in old
        if (owner, each) not in new and each.last >= today
    }
    return [
        *(of_absence(owner, each, min(each.first, today)) for owner, each in named),
        *(
            row
            for person, *days in called_off
            for row in news.rows(NO_CONTRACT, NewsEvent.CALLED_OFF, _step(days), [person], days)
        ),
    ]


def _step(what: object) -> int:
    """Return a number that tells rows of one kind and day apart."""
    return crc32(repr(what).encode()) >> 1
