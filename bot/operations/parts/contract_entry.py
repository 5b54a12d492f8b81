"""Show a contract as an item of a list."""

from bot.operations.base.request import Request
from bot.operations.parts.states import State, is_in_state, last_day_of
from bot.replies.labels import named, owner_in_words
from bot.replies.reply import Entry, card_button
from calculators.contracts.contract import UNREADABLE, Contract
from calculators.text import _, join


def contract_entry(contract: Contract, request: Request) -> Entry:
    rulebook = request.store.rulebook
    context = request.context()
    if contract.family == UNREADABLE:
        return Entry(
            named(contract), [_("The stored data of {ref} cannot be read.", ref=contract.ref)]
        )
    family = rulebook.families.get(contract.family)
    last_day = last_day_of(contract, rulebook, context)
    ended = last_day and last_day < request.today
    details = [
        family.title if family else contract.family,
        contract.tariff,
        owner_in_words(contract.owner),
        last_day and (_("ended {day}", day=last_day) if ended else _("ends {day}", day=last_day)),
        is_in_state(State.UNSURE, contract, rulebook, context) and State.UNSURE.label,
    ]
    line = join(filter(None, details), " · ")
    return Entry(named(contract), [line], buttons=[card_button(_("Open"), contract)])
