"""A deadline together with its contract, and many of them at a glance."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.contract import Contract
from calculators.deadline import Deadline, DeadlineKind


class Reminder(NamedTuple):
    contract: Contract
    deadline: Deadline
    rerouted: bool = False


class Total(NamedTuple):
    due: date
    kind: DeadlineKind
    number: int
    stake: Decimal


class Outlook(NamedTuple):
    """The open deadlines of some days: how many there are, and one page of them."""

    totals: Sequence[Total]
    page: Sequence[Reminder]
    incomplete: int
    """Contracts whose deadlines could not be worked out, or not yet."""

    @property
    def number(self) -> int:
        return sum(total.number for total in self.totals)


class Digest(NamedTuple):
    overdue: Outlook
    coming: Outlook
