"""What can happen to a subscription, besides an index adjustment."""

from typing import Annotated, Self

from calculators import vocabulary as v
from calculators.arguments import Arg, Choice
from calculators.contract import Contract
from calculators.event import Event, NewTerm
from calculators.fee_events import FeeAgreed
from calculators.text import Text, _

Modems = Annotated[v.Count, Arg(_("Modems"), "modem")]
Boxes = Annotated[v.Count, Arg(_("Boxes, sticks and modules"), "boxen", "box")]


class Cause(Choice):
    NONE = (
        "none",
        _("the customer simply leaves"),
        *("kein", "keiner", "keine", "ohne", "no", "nein"),
        *("leave", "leaves", "left", "early", "ausstieg", "vorzeitig"),
    )
    CUSTOMER = "customer", _("customer, for good cause"), "kunde", "kundin"
    PROVIDER = "provider", _("provider, for good cause"), "anbieter", "magenta", "betreiber"
    DEATH = "death", _("the customer's death"), "tod", "todesfall", "died"
    MOVE = "move", _("a move to where there is no service"), "umzug", "übersiedlung", "moved"


class Renewed(NewTerm):
    kind = "renewal"

    start_before: v.Day

    def told(self, after: Contract) -> Text:
        return self.with_notice(_("Renewed for {months} months", months=after.months))

    def corrected(self, after: Contract) -> Self | None:
        if after.start is None or after.start <= self.start_before:
            return None
        return self.model_copy(update={"on": after.start})


class TariffChanged(FeeAgreed):
    kind = "tariff"

    tariff_before: v.TariffName | None = None

    def told(self, after: Contract) -> Text:
        return _("Changed to {tariff}: {change}", tariff=after.tariff, change=self.movement(after))

    def corrected(self, after: Contract) -> Self | None:
        return None if (after.tariff, after.fee) == (self.tariff_before, self.fee_before) else self


class EndedEarly(Event):
    """Why the contract ends on its recorded last day."""

    kind = "early-end"

    cause: Cause
    known_on: v.Day
    """It stands in for a notice that is not recorded."""

    def told(self, after: Contract) -> Text:
        return _("Cause of the end: {cause}", cause=self.cause.label)

    def corrected(self, after: Contract) -> Self | None:
        return self.model_copy(update={"on": after.ended}) if after.ended else None


class EquipmentNoted(Event):
    """What the customer has to return, and whether it is given up on."""

    kind = "equipment"

    modems: v.Count = 1
    boxes: v.Count = 0
    missing: bool = False

    def told(self, after: Contract) -> Text:
        devices = _("modems: {modems}, boxes: {boxes}", modems=self.modems, boxes=self.boxes)
        if self.missing:
            return _("Equipment not returned ({devices})", devices=devices)
        return _("Equipment noted ({devices})", devices=devices)


def noted_equipment(contract: Contract) -> EquipmentNoted | None:
    return next(reversed(contract.events_of(EquipmentNoted)), None)
