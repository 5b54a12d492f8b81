"""Declare the facts that only a house connection has."""

from typing import Annotated

from calculators import vocabulary as v
from calculators.arguments import Arg, Choice
from calculators.contracts.contract import Contract
from calculators.families.gresten.services import IspService, combined
from calculators.text import _


class MissedDuty(Choice):
    WIRING = "wiring", _("in-house wiring"), "verkabelung"
    SITE = "site", _("site not ready"), "standort", "herstellung", "hausanschluss"


Units = Annotated[v.Count, Arg(_("Units"), "ne", "einheiten", "wohnungen", "wohneinheiten", "we")]
Accepted = Annotated[
    v.Day,
    Arg(
        _("Accepted"),
        "annahme",
        "vertragsannahme",
        hint=_(
            "The day the customer received the acceptance: the period for withdrawal runs from "
            "receipt. Without it, that deadline and the data check cannot be worked out."
        ),
    ),
]
Requested = Annotated[
    v.Day,
    Arg(
        _("Requested"),
        "aufforderung",
        hint=_("Without it, the deadline for getting the site ready cannot be worked out."),
    ),
]
Connected = Annotated[
    v.Day,
    Arg(
        _("Connected"),
        "herstellung",
        "angeschlossen",
        "anschluss",
        hint=_("Without it, the deadlines for wiring and ISP contracts cannot be worked out."),
    ),
]
Wired = Annotated[v.Day, Arg(_("Wired"), "verkabelung", "innenverkabelung")]
Missed = Annotated[
    MissedDuty,
    Arg(_("Missed"), "verpasst", hint=_("Only if the delay is the customer's responsibility.")),
]


class SiteContract(Contract):
    """A site adds the facts of a house connection, and the ISP contracts of its units."""

    units: Units | None = None
    accepted: Accepted | None = None
    requested: Requested | None = None
    connected: Connected | None = None
    wired: Wired | None = None
    missed: Missed | None = None
    services: tuple[IspService, ...] = ()


def services_of(contract: Contract) -> tuple[IspService, ...]:
    """Return a site's ISP services. A contract of another family has none."""
    return contract.narrowed(SiteContract).services


def with_services(contract: Contract, *services: IspService) -> Contract:
    """Return a copy that has those services too, in place of any with the same unit and start."""
    return contract.model_copy(update={"services": combined(*services_of(contract), *services)})
