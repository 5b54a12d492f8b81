"""Record that a site is connected, wired or ended, or that its customer has missed a duty."""

from calculators.answer import NextStep, Refusal
from calculators.arguments import Inputs, one_of
from calculators.calculation import Context
from calculators.contracts.action import (
    CloseInputs,
    Recorded,
    action,
    closing,
    not_ahead,
    not_before,
)
from calculators.families.gresten.edition import edition_of
from calculators.families.gresten.facts import Connected, Missed, SiteContract, Wired
from calculators.families.gresten.money_due import doubts
from calculators.text import _

RECORD_ISP = NextStep(_("Record ISP contract"), "isp", form=True)
RECORD_SITE = NextStep(_("Record the day"), "site", form=True)


class SiteInputs(Inputs):
    connected: Connected | None = None
    wired: Wired | None = None
    missed: Missed | None = None


@action(
    "site",
    "standort",
    "baufortschritt",
    title=_("Record that a site is connected or wired, or has missed that"),
    example="G-102 wired=2026-12-18",
)
def site(inputs: SiteInputs, contract: SiteContract, context: Context) -> Recorded:
    if not (facts := inputs.model_dump(exclude_none=True)):
        raise one_of("connected", "wired", "missed")
    for field, day in (("connected", inputs.connected), ("wired", inputs.wired)):
        if day:
            not_before(contract.accepted, day, field)
            not_ahead(context.today, day, field)
    after = contract.changed(facts)
    if inputs.missed:
        for doubt in doubts(after, edition_of(after, context), context.today):
            raise Refusal(
                _("{doubt} If it is right, use `/contract edit …`.", doubt=doubt), "missed"
            )
    return Recorded(after)


@closing
def close(inputs: CloseInputs, contract: SiteContract, context: Context) -> Recorded:
    not_before(contract.accepted or contract.start, inputs.ended, "ended")
    return Recorded(contract.changed({"ended": inputs.ended}))
