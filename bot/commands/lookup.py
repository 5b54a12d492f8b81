"""Pick the contract that the words of a command name."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bot.language.search import MOST_LISTED, ContractSearch, narrowed
from bot.language.text.lexicon import lexicon
from bot.operations.base.operation import Operation
from bot.operations.catalogue import Catalogue
from bot.replies.labels import clipped
from bot.values.words import Word
from calculators.answer import Refusal
from calculators.arguments import Kind
from calculators.base.spelling import fold
from calculators.contracts.contract import Contract
from calculators.text import _
from reminders import register

MOST_WORDS_A_NAME = 6


class Ambiguous(Refusal):
    def __init__(self, text: str, candidates: list[Contract]) -> None:
        super().__init__(_("Which contract do you mean by “{text}”?", text=clipped(text)), "ref")
        self.candidates = candidates[:MOST_LISTED]


class NamedContract(NamedTuple):
    contract: Contract
    length: int
    """This many words name the contract."""


@dataclass(frozen=True)
class Lookup:
    search: ContractSearch
    catalogue: Catalogue
    command: str
    operations: Sequence[Operation]
    """Some word of the command names each of these. One of them is run, or else a default."""

    async def required(self, text: str) -> Contract:
        """Return the contract that ``ref=`` names, or refuse."""
        self.search.request.require_access()
        [contract] = await self.search.by_exact_references([text])
        contract = contract or _pick(text, await self._candidates(text))
        if contract is None:
            raise register.unknown(clipped(text))
        return contract

    async def by_reference(self, words: Sequence[Word]) -> NamedContract | None:
        """Return the contract whose reference the words open with."""
        found = await self.search.by_exact_references(_openings(words))
        return next((NamedContract(c, length) for length, c in enumerate(found, 1) if c), None)

    async def by_name(self, words: Sequence[Word], *, before_prose: bool) -> NamedContract | None:
        """Return the contract that the longest run of opening words names."""
        texts = _openings(words)
        found = [await self._candidates(texts[0])]
        for word, text in zip(words[1:], texts[1:], strict=False):
            if not found[-1]:
                break
            fitting = narrowed(found[-1], text)
            is_complete = len(found[-1]) <= MOST_LISTED and (fitting or self._ends_a_name(word))
            found.append(fitting if is_complete else await self._candidates(text))
        for length in range(len(found), 0, -1):
            if contract := _pick(texts[length - 1], found[length - 1]):
                # The "an" that opens a note is no part of "Wohnanlage".
                name = map(fold, (contract.customer or "").split())
                if length == 1 or not before_prose or fold(texts[length - 1].split()[-1]) in name:
                    return NamedContract(contract, length)
        return None

    async def has_words_of_sentences(self, words: Sequence[Word]) -> bool:
        """Tell whether a word such as *wann* or *gebunden* is neither in a name nor free text."""
        if any(operation.ends_in_prose for operation in self.operations):
            return False
        takes_text = any(a.kind is Kind.TEXT for each in self.operations for a in each.positional)
        suspects = set()
        for word in (word.text.strip("?,.!") for word in words if not word.quoted):
            is_explained = takes_text or self.catalogue.has_word(self.command, word)
            tags = ["command.never"] if is_explained else ["command.never", ".names", ".cues"]
            if lexicon().is_listed(word, *tags):
                suspects.add(fold(word))
        return suspects != await self.search.known_words(suspects)

    async def _candidates(self, text: str) -> list[Contract]:
        # A change runs at once, so *Berg* must not pass over a *Bergmann* who may be meant.
        if any(operation.stores for operation in self.operations):
            return await self.search.by_parts(text)
        return await self.search.by_name(text)

    def _ends_a_name(self, word: Word) -> bool:
        """Tell whether a word is a value or the command's own, and so worth no further search."""
        return not word.text.isalpha() or self.catalogue.has_word(self.command, word.text)


def _openings(words: Sequence[Word]) -> list[str]:
    """Return the first word, the first two words, and so on."""
    texts = [word.text for word in words[:MOST_WORDS_A_NAME]]
    return [" ".join(texts[:length]) for length in range(1, len(texts) + 1)]


def _pick(text: str, found: list[Contract]) -> Contract | None:
    """Pick a contract by its reference or by a part of its name, or refuse as ambiguous.

    A part of a reference only suggests a contract: G-10 is not G-101.
    """
    if not (parts := [part for word in text.split() if (part := fold(word))]):
        return None
    if len(same := [c for c in found if fold(text) in (fold(c.ref), fold(c.customer or ""))]) == 1:
        return same[0]
    if len(found) == 1 and all(part in fold(found[0].customer or "") for part in parts):
        return found[0]
    if found:
        raise Ambiguous(text, found)
    return None
