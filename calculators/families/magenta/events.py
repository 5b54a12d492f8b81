"""Declare the events that can happen to a subscription, besides an index adjustment."""

from datetime import date
from typing import Annotated, Self

from calculators import vocabulary as v
from calculators.arguments import Arg, Choice
from calculators.contracts.contract import Contract
from calculators.contracts.event import Event, NewTerm
from calculators.families.magenta.facts import SubscriptionContract
from calculators.fees.events import FeeAgreed
from calculators.text import Text, _

Modems = Annotated[v.Count, Arg(_("Modems"), "modem")]
Boxes = Annotated[v.Count, Arg(_("Boxes, sticks and modules"), "boxen", "box")]


class Cause(Choice):
    """A cause says why a contract ends early.

    Help shows the first alias of each cause, so that alias must be unmistakable.
    """

    NONE = (
        "none",
        _("the customer just leaves, without good cause"),
        *("ohne-wichtigen-grund", "kein", "keiner", "keine", "ohne", "no", "nein"),
        *("leave", "leaves", "left", "early", "ausstieg", "vorzeitig"),
        *("the customer simply leaves", "Kunde steigt einfach aus"),
    )
    CUSTOMER = (
        "customer",
        _("the customer terminates for good cause, and owes nothing"),
        *("kunde-aus-wichtigem-grund", "kunde", "kundin", "customer, for good cause"),
    )
    PROVIDER = (
        "provider",
        _("the provider terminates for good cause, such as arrears"),
        *("anbieter-aus-wichtigem-grund", "anbieter", "magenta", "betreiber"),
        "provider, for good cause",
    )
    DEATH = "death", _("the customer's death"), "tod", "todesfall", "died"
    MOVE = "move", _("a move to where there is no service"), "umzug", "übersiedlung", "moved"


WHICH_CAUSE = _(
    "Good cause for a customer is poor service or a change for the worse. A customer who just "
    "wants to leave has none."
)


class Renewed(NewTerm):
    kind = "renewal"

    start_before: v.Day

    def describe(self, after: Contract) -> Text:
        return self.with_notice(_("Renewed for {months} months", months=after.months))

    def corrected(self, after: Contract) -> Self | None:
        if after.start is None or after.start <= self.start_before:
            return None
        return self.model_copy(update={"on": after.start})


class TariffChanged(FeeAgreed):
    kind = "tariff"

    tariff_before: v.TariffName | None = None

    def describe(self, after: Contract) -> Text:
        return _("Changed to {tariff}: {change}", tariff=after.tariff, change=self.movement(after))

    def corrected(self, after: Contract) -> Self | None:
        return None if (after.tariff, after.fee) == (self.tariff_before, self.fee_before) else self


class EndedEarly(Event):
    """This event records why the contract ends on its recorded last day."""

    kind = "early-end"

    cause: Cause
    known_on: v.Day
    """The day on which the end became known stands in for a notice that is not recorded."""
    learned: v.Day | None = None
    """The heirs' period runs from this day, on which the provider learned of the death."""

    def describe(self, after: Contract) -> Text:
        return _("Cause of the end: {cause}", cause=self.cause.label)

    def corrected(self, after: Contract) -> Self | None:
        return self.model_copy(update={"on": after.ended}) if after.ended else None


class EquipmentNoted(Event):
    """This event records which devices the customer has to return, and whether they are missing."""

    kind = "equipment"

    modems: v.Count = 1
    boxes: v.Count = 0
    missing: bool = False

    def describe(self, after: Contract) -> Text:
        devices = _("modems: {modems}, boxes: {boxes}", modems=self.modems, boxes=self.boxes)
        if self.missing:
            return _("Equipment not returned ({devices})", devices=devices)
        return _("Equipment noted ({devices})", devices=devices)


def early_end(contract: Contract) -> EndedEarly | None:
    return next(iter(contract.events_of(EndedEarly)), None)


def returned_by(contract: Contract, day: date) -> date | None:
    """Return the day on which the equipment came back. A return after ``day`` is only a plan."""
    returned = contract.narrowed(SubscriptionContract).returned
    return returned if returned and returned <= day else None


def noted_equipment(contract: Contract) -> EquipmentNoted | None:
    return next(reversed(contract.events_of(EquipmentNoted)), None)
