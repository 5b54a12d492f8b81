"""Declare the facts and arguments that only a subscription has."""

from typing import Annotated

from calculators import vocabulary as v
from calculators.arguments import Arg, Choice
from calculators.contracts.contract import Contract
from calculators.text import _


class Installation(Choice):
    NONE = "none", _("none"), "kein", "ohne", "no", "nein"
    SELF = "self", _("self-installation"), "selbst", "selber"
    PRO = "pro", _("professional installation"), "profi", "techniker", "professional"


Returned = Annotated[
    v.Day, Arg(_("Returned"), "rückgabe", "zurück", "zurückgegeben", "retourniert")
]
Promo = Annotated[v.Flag, Arg(_("Free months"), "aktion", "gratismonate")]
Install = Annotated[Installation, Arg(_("Installation"), "montage")]


class SubscriptionContract(Contract):
    """A subscription also records the day on which its equipment came back."""

    returned: Returned | None = None
