"""A day on which something about a contract falls due."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from calculators.answer import NextStep
from calculators.arguments import Choice
from calculators.text import Text, _


class Reminding(NamedTuple):
    """Says how a kind of deadline is reminded of."""

    days: tuple[int, ...]
    """The days before it, unless a team sets its own. For a claim, the days between reminders."""
    escalates: bool = False
    """Whether its last reminders also go to the team's channel."""
    routine: bool = False
    """Whether it is billed by itself, so that nothing is lost if nobody acts."""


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
    """Lists the kinds that several families have."""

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
    """How things stand, with the euros at stake."""
    todo: Text
    clause: str
    stake: Decimal | None = None
    caveats: tuple[Text, ...] = ()
    next_steps: tuple[NextStep, ...] = ()
    """What deals with it, the likeliest first."""
    last_day: date | None = None
    """The last day on which it can be met, where that is not ``due``: a limit may extend."""
    act_by: date | None = None
    """Where reminding on ``due`` would be too late: the last day on which that is of use."""
    lingers: bool = False
    """Once it has passed it is overdue, and still needs someone."""
    additions: int = 0
    """How often more was added to it. Each time it is reminded of anew."""

    @property
    def open_until(self) -> date:
        return self.last_day or self.due

    @property
    def is_routine(self) -> bool:
        """Tell whether its kind is routine, or it is a valuation that leaves the fee as it is."""
        changes_nothing = self.kind is SharedDeadline.VALUATION and self.stake == 0
        return self.kind.reminding.routine or changes_nothing

    def is_overdue(self, today: date) -> bool:
        return self.lingers and self.open_until < today
