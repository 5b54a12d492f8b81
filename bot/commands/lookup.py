"""Finding the contract that someone means."""

from collections.abc import Collection

from bot.operations.base.request import Request
from bot.replies.labels import clipped
from calculators.answer import Refusal
from calculators.base.spelling import fold
from calculators.contracts.contract import Contract
from calculators.text import _
from reminders import register

MOST_OFFERED = 8


class Ambiguous(Refusal):
    def __init__(self, text: str, candidates: list[Contract]) -> None:
        super().__init__(_("Which contract do you mean by “{text}”?", text=clipped(text)), "ref")
        self.candidates = candidates


async def by_references(request: Request, texts: list[str]) -> list[Contract | None]:
    return [] if request.no_reading else await register.get_each(request.store, texts)


async def are_names(request: Request, words: Collection[str]) -> bool:
    """Whether each is a whole word of some customer's name."""
    folded = set(map(fold, words))
    return not request.no_reading and folded == await register.name_words(request.store, folded)


async def searched(request: Request, texts: list[str]) -> list[list[Contract]]:
    """What each text finds, where each goes on from the one before. Few are narrowed in memory."""
    found: list[list[Contract]] = []
    for selection in (register.Selection(text=text) for text in texts):
        if request.no_reading:
            found.append([])
        elif found and len(found[-1]) <= MOST_OFFERED:
            found.append([contract for contract in found[-1] if selection.is_in_name(contract)])
        else:
            found.append(await register.page(request.store, selection, MOST_OFFERED + 1))
    return found


def picked(text: str, found: list[Contract]) -> Contract | None:
    """By part of the customer's name. Part of a reference only suggests: G-10 is not G-101."""
    if not (parts := [part for word in text.split() if (part := fold(word))]):
        return None
    if len(same := [c for c in found if fold(text) in (fold(c.ref), fold(c.customer or ""))]) == 1:
        return same[0]
    if len(found) == 1 and all(part in fold(found[0].customer or "") for part in parts):
        return found[0]
    if found:
        raise Ambiguous(text, found)
    return None


async def required(request: Request, text: str) -> Contract:
    request.allow()
    contract = await register.get(request.store, text)
    contract = contract or picked(text, *await searched(request, [text]))
    if contract is None:
        raise register.unknown(clipped(text))
    return contract
