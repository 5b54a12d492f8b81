"""Define the states that a list of contracts can be narrowed to."""

from datetime import date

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


def is_in_state(state: State, contract: Contract, rulebook: Rulebook, context: Context) -> bool:
    """Tell whether a contract is in that state today. It can be in several."""
    match state:
        case State.RUNNING:
            return not is_in_state(State.ENDED, contract, rulebook, context)
        case State.ENDED:
            # A Sorglospaket has ended with its add-on, though its base contract may run on.
            last_day = last_day_of(contract, rulebook, context) or contract.closed
            return last_day is not None and last_day < context.today
        case State.NOTICE:
            last_days = (last_day_of(contract, rulebook, context), contract.closed)
            return any(day and day >= context.today for day in last_days)
        case State.NO_OWNER:
            return contract.owner is None
        case State.UNSURE:
            return _has_unsure_fee(contract, rulebook, context)


def last_day_of(contract: Contract, rulebook: Rulebook, context: Context) -> date | None:
    """Return the day on which a contract ends, also if its family is gone from the terms."""
    family = rulebook.families.get(contract.family)
    return family.last_day(contract, context) if family else contract.ended


def _has_unsure_fee(contract: Contract, rulebook: Rulebook, context: Context) -> bool:
    family = rulebook.families.get(contract.family)
    try:
        fee = family.state(contract, context, context.today).fee if family else None
    except Refusal:  # The contract has a tariff that is gone from the terms.
        return False
    return fee is not None and not fee.sure
