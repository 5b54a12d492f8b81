"""A day on which something about a contract falls due."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculators.answer import NextStep
from calculators.arguments import Choice
from calculators.text import Text, _


class DeadlineKind(Choice):
    ISP_SIGNUP = "isp-signup", _("ISP contracts")
    ISP_HOLD = "isp-hold", _("ISP holding period")
    ISP_SUCCESSOR = "isp-successor", _("ISP successor")
    WIRING = "wiring", _("In-house wiring")
    SITE_READY = "site-ready", _("Site ready")
    DATA_CHECK = "data-check", _("Site data check")
    WITHDRAWAL = "withdrawal", _("Withdrawal")
    REFUND = "refund", _("Refund after withdrawal"), "rückzahlung", "erstattung"
    NOTICE = "notice", _("Notice cut-off")
    NOTICE_EARLY = (
        "notice-early",
        _("Cautious notice cut-off"),
        "frühere-kündigungsfrist",
        "vorsichtige Kündigungsfrist",
    )
    TERM_INFO = (
        "term-info",
        _("Telling of the term's end"),
        "hinweis",
        "Hinweis auf das Bindungsende",
    )
    TERM_END = "term-end", _("End of minimum term"), "bindungsende", "Ende der Mindestlaufzeit"
    VALUATION = "valuation", _("Valuation")
    VALUATION_LAPSE = "valuation-lapse", _("Increase lapses")
    PROMO_END = "promo-end", _("End of free months")
    SERVICE_FEE = "service-fee", _("Service fee")
    EQUIPMENT_RETURN = "equipment-return", _("Equipment return")
    CLAIM = "claim", _("Money due")
    FOLLOW_UP = "follow-up", _("Follow-up")


ROUTINE = frozenset({DeadlineKind.PROMO_END, DeadlineKind.SERVICE_FEE})
"""They are billed by themselves, and nothing is lost if nobody acts."""
VALUATIONS = frozenset({DeadlineKind.VALUATION, DeadlineKind.VALUATION_LAPSE})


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
        """So is a valuation that leaves the fee as it is."""
        return self.kind in ROUTINE or (self.kind is DeadlineKind.VALUATION and self.stake == 0)

    def is_overdue(self, today: date) -> bool:
        return self.lingers and self.open_until < today
