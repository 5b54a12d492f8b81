"""Describe deadlines, the days on which something about a contract falls due, and their kinds."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from calculators.answer import NextStep
from calculators.arguments import Choice
from calculators.text import Text, _


class Reminding(NamedTuple):
    """This says how a kind of deadline is reminded of."""

    days: tuple[int, ...]
    """Reminders come this many days before the deadline, unless a team sets its own days. For a
    claim, these are the days between reminders."""
    escalates: bool = False
    """The last reminders also go to the team's channel."""
    routine: bool = False
    """The matter is billed by itself, so nothing is lost if nobody acts."""


class DeadlineKind(Choice):
    """Members are written ``NAME = "value", _("label"), Reminding(…), "other", "spellings"``.

    A family declares its own kinds in a subclass, and ``rulebook.DEADLINE_KINDS`` has them all.
    """

    reminding: Reminding

    def __new__(cls, value: str, label: Text, reminding: Reminding, *aliases: str) -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label
        member.reminding = reminding
        member.aliases = aliases
        return member


class SharedDeadline(DeadlineKind):
    """Several families have these kinds of deadline."""

    NOTICE = "notice", _("Notice cut-off"), Reminding((180, 90, 30, 14, 7, 1, 0), escalates=True)
    TERM_INFO = (
        "term-info",
        _("Telling of the term's end"),
        Reminding((0,)),
        *("hinweis", "Hinweis auf das Bindungsende"),
    )
    TERM_END = (
        "term-end",
        _("End of minimum term"),
        Reminding((30, 0)),
        *("bindungsende", "Ende der Mindestlaufzeit"),
    )
    VALUATION = "valuation", _("Valuation"), Reminding((60, 30, 7, 0))
    VALUATION_LAPSE = "valuation-lapse", _("Increase lapses"), Reminding((60, 14))
    CLAIM = "claim", _("Money due"), Reminding((14,))
    FOLLOW_UP = "follow-up", _("Follow-up"), Reminding((0,))


VALUATIONS = frozenset[DeadlineKind]({SharedDeadline.VALUATION, SharedDeadline.VALUATION_LAPSE})


@dataclass(frozen=True, slots=True)
class Deadline:
    """A contract has at most one deadline of a kind on a day."""

    kind: DeadlineKind
    due: date
    situation: Text
    """This says how things stand, with the euros at stake."""
    todo: Text
    clause: str
    stake: Decimal | None = None
    caveats: tuple[Text, ...] = ()
    next_steps: tuple[NextStep, ...] = ()
    """These steps deal with the deadline. The likeliest comes first."""
    last_day: date | None = None
    """The deadline can be met until this day, where that is not ``due``: a limit may extend."""
    act_by: date | None = None
    """Where a reminder on ``due`` would be too late, this is the last day on which one is of
    use."""
    lingers: bool = False
    """Once the deadline has passed it is overdue, and still needs someone."""
    additions: int = 0
    """More was added to the deadline this many times. Each addition is reminded of anew."""

    @property
    def open_until(self) -> date:
        return self.last_day or self.due

    @property
    def is_routine(self) -> bool:
        """Tell whether the kind is routine, or this is a valuation that leaves the fee as it is."""
        changes_nothing = self.kind is SharedDeadline.VALUATION and self.stake == 0
        return self.kind.reminding.routine or changes_nothing

    def is_overdue(self, today: date) -> bool:
        return self.lingers and self.open_until < today
