"""A day on which something about a contract falls due."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from calculators.arguments import Choice
from calculators.text import Text, _


class DeadlineKind(Choice):
    ISP_SIGNUP = "isp-signup", _("ISP contracts")
    ISP_HOLD = "isp-hold", _("ISP holding period")
    WIRING = "wiring", _("In-house wiring")
    SITE_READY = "site-ready", _("Site ready")
    DATA_CHECK = "data-check", _("Site data check")
    WITHDRAWAL = "withdrawal", _("Withdrawal")
    NOTICE = "notice", _("Notice cut-off")
    NOTICE_EARLY = "notice-early", _("Cautious notice cut-off")
    TERM_END = "term-end", _("End of minimum term")
    VALUATION = "valuation", _("Valuation")
    VALUATION_LAPSE = "valuation-lapse", _("Increase lapses")
    PROMO_END = "promo-end", _("End of free months")
    SERVICE_FEE = "service-fee", _("Service fee")
    EQUIPMENT_RETURN = "equipment-return", _("Equipment return")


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
