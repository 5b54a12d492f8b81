"""Declare the facts that only a Sorglospaket has."""

from typing import Annotated

from calculators import vocabulary as v
from calculators.arguments import Arg
from calculators.contracts.contract import Contract
from calculators.text import _

Activated = Annotated[v.Day, Arg(_("Activated"), "aktivierung", "activation")]
BaseEnds = Annotated[v.Day, Arg(_("Base contract until"), "basisende", "basis-bis", "basisvertrag")]
Billing = Annotated[v.BillingPeriod, Arg(_("Billing"), "abrechnungszeitraum", "verrechnung")]
OwnClause = Annotated[
    v.Name,
    Arg(
        _("Index clause"),
        "klausel",
        "indexklausel",
        hint=_("The base contract's own, if any: VPI2020, VPI2020 5%, magenta or own."),
    ),
]


class SorglosContract(Contract):
    """A Sorglospaket also records its booking, and the base contract that it is booked on."""

    activated: Activated | None = None
    base_ends: BaseEnds | None = None
    billing: Billing | None = None
    clause: OwnClause | None = None
