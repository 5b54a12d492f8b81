"""Declare the family's own fact, and the event and action that change it."""

from typing import Annotated

from calculators import vocabulary as v
from calculators.arguments import Arg, Inputs
from calculators.calculation import Context
from calculators.contracts.action import Recorded, action, not_before
from calculators.contracts.contract import Contract
from calculators.contracts.event import Event
from calculators.text import Text, _

Watts = Annotated[v.Count, Arg(_("Power in watts"), "leistung")]


class RackContract(Contract):
    watts: Watts | None = None


class Upgraded(Event):
    kind = "upgrade"

    watts_before: v.Count | None = None

    def describe(self, after: RackContract) -> Text:
        return _("Upgraded from {old} W to {new} W", old=self.watts_before, new=after.watts)


class UpgradeInputs(Inputs):
    watts: Watts
    on: Annotated[v.Day, Arg(_("First day"))]


@action("upgrade", title=_("Record more power"), example="R-1 watts=800 on=2026-12-01")
def upgrade(inputs: UpgradeInputs, contract: RackContract, context: Context) -> Recorded:
    not_before(contract.start, inputs.on, "on")
    return Recorded(contract.with_event(Upgraded, inputs.on, {"watts": inputs.watts}))
