"""Pair a deadline with its contract, and hold lists and totals of such pairs."""

from collections.abc import Collection, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline, DeadlineKind, SharedDeadline
from reminders.storage.store import Store


class Reminder(NamedTuple):
    contract: Contract
    deadline: Deadline
    rerouted: bool = False


def in_order(reminder: Reminder) -> tuple[date, str, str]:
    return reminder.deadline.due, reminder.contract.ref, reminder.deadline.kind


def find_deadline(store: Store, contract: Contract, kind: str, due: date) -> Deadline | None:
    """Return a deadline as it stands today, or ``None`` if it no longer holds."""
    deadlines = store.rulebook.deadlines(
        contract, store.context(), due, due, overdue=kind == SharedDeadline.CLAIM
    )
    return next((d for d in deadlines if (d.kind, d.due) == (kind, due)), None)


class Window(NamedTuple):
    first: date
    last: date
    owners: Collection[str] = ()
    kind: DeadlineKind | None = None
    overdue: bool = False
    """This selects what is overdue on the first day, instead of what lies in the window."""
    folded: Collection[DeadlineKind] = ()
    by_stake: bool = False
    """The page has the most euros first, not the earliest day."""
    by_owner: bool = False
    after: date = date.min
    """Deadlines that are due on or before this day are left out."""

    @classmethod
    def overdue_on(cls, day: date, owners: Collection[str] = ()) -> Self:
        return cls(day, day, owners, overdue=True)


class Total(NamedTuple):
    due: date
    kind: DeadlineKind
    number: int
    stake: Decimal
    owner: str | None = None
    """The owner is set only in an outlook that was asked for by owner."""


class Outlook(NamedTuple):
    """An outlook holds the totals of some days' open deadlines, and one page of the deadlines."""

    totals: Sequence[Total]
    page: Sequence[Reminder]
    incomplete: int
    """The deadlines of this many contracts could not be worked out, or not yet."""
    folded: Collection[DeadlineKind] = ()
    """These kinds are in the totals only, and never on the page."""

    @property
    def number(self) -> int:
        return sum(total.number for total in self.totals)

    @property
    def unfolded(self) -> int:
        return sum(total.number for total in self.totals if total.kind not in self.folded)


class Digest(NamedTuple):
    overdue: Outlook
    coming: Outlook
