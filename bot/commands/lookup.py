"""Finding the contract that someone means."""

from bot.commands.request import Request
from bot.replies.labels import clipped
from calculators.answer import Refusal
from calculators.contract import Contract
from calculators.spelling import fold
from calculators.text import _
from reminders import register

MOST_OFFERED = 8


class Ambiguous(Refusal):
    def __init__(self, text: str, candidates: list[Contract]) -> None:
        super().__init__(_("Which contract do you mean by “{text}”?", text=clipped(text)), "ref")
        self.candidates = candidates


async def by_reference(request: Request, text: str) -> Contract | None:
    return None if request.no_reading else await register.get(request.store, text)


async def by_name(request: Request, text: str) -> Contract | None:
    """By part of the customer's name. Part of a reference only suggests: G-10 is not G-101."""
    parts = [part for word in text.split() if (part := fold(word))]
    if request.no_reading or not parts:
        return None
    found = await register.page(request.store, register.Selection(text=text), MOST_OFFERED + 1)
    if len(same := [c for c in found if fold(text) in (fold(c.ref), fold(c.customer or ""))]) == 1:
        return same[0]
    if len(found) == 1 and all(part in fold(found[0].customer or "") for part in parts):
        return found[0]
    if found:
        raise Ambiguous(text, found)
    return None


async def required(request: Request, text: str) -> Contract:
    request.allow()
    contract = await by_reference(request, text) or await by_name(request, text)
    if contract is None:
        raise register.unknown(clipped(text))
    return contract
