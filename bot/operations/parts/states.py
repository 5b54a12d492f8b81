"""The states that a list of contracts can be narrowed to."""

from contextlib import suppress

from calculators.answer import Refusal
from calculators.arguments import Choice
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.rulebook import Rulebook
from calculators.text import _


class State(Choice):
    RUNNING = "running", _("running"), "active", "aktiv", "aufrecht"
    NOTICE = "notice", _("under notice"), "noticed", "cancelled", "kündigung"
    ENDED = "ended", _("ended"), "closed", "ausgelaufen"
    NO_OWNER = "no-owner", _("no owner"), "unowned", "ownerless", "unbetreut"
    UNSURE = "unsure", _("unsure fee"), "unsicher", "unklar"


def states_of(contract: Contract, rulebook: Rulebook, context: Context) -> set[State]:
    """A Sorglospaket has ended with its add-on, though its base contract may run on."""
    family, today = rulebook.families.get(contract.family), context.today
    last_day = (family.last_day(contract, context) if family else contract.ended) or contract.closed
    found = {State.ENDED} if last_day and last_day < today else {State.RUNNING}
    if any(day and day >= today for day in (last_day, contract.closed)):
        found.add(State.NOTICE)
    if contract.owner is None:
        found.add(State.NO_OWNER)
    with suppress(Refusal):  # Its tariff may be gone from the terms.
        if family and (fee := family.state(contract, context, today).fee) and not fee.sure:
            found.add(State.UNSURE)
    return found
