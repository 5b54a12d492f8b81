"""Declare the kinds of deadline and of letter that only a house connection has."""

from calculators.contracts.deadline import DeadlineKind, Reminding
from calculators.contracts.letter_kind import LetterKind
from calculators.text import _


class SiteDeadline(DeadlineKind):
    ISP_SIGNUP = (
        "isp-signup",
        _("ISP contracts"),
        Reminding((180, 90, 30, 14, 7, 1, 0), escalates=True),
    )
    ISP_HOLD = "isp-hold", _("ISP holding period"), Reminding((30, 0), escalates=True)
    ISP_SUCCESSOR = "isp-successor", _("ISP successor"), Reminding((30, 7, 1, 0), escalates=True)
    WIRING = "wiring", _("In-house wiring"), Reminding((60, 30, 7, 1, 0), escalates=True)
    SITE_READY = "site-ready", _("Site ready"), Reminding((30, 14, 7, 1, 0), escalates=True)
    DATA_CHECK = "data-check", _("Site data check"), Reminding((3, 0))
    WITHDRAWAL = "withdrawal", _("Withdrawal"), Reminding((3, 0))
    REFUND = (
        "refund",
        _("Refund after withdrawal"),
        Reminding((14, 7, 3, 1, 0)),
        *("rückzahlung", "erstattung"),
    )
    ISP_MISSING = (
        "isp-missing",
        _("Missing from the ISP's list"),
        Reminding((14, 7, 0), escalates=True),
    )


class SiteLetter(LetterKind):
    ISP = "isp", _("Warning of missing ISP contracts"), "isp-verträge", "warnung"
