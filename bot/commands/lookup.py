"""Pick the contract that the words of a command name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import takewhile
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
MOST_WORDS_A_DETAIL = 12

_DEGREES = ("dr", "mag", "ing", "dipling", "prof")


class Ambiguous(Refusal):
    def __init__(self, text: str, candidates: list[Contract]) -> None:
        super().__init__(_("Which contract do you mean by “{text}”?", text=clipped(text)), "ref")
        self.text = text
        self.candidates = candidates[:MOST_LISTED]
        self.has_more = len(candidates) > MOST_LISTED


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

    async def required(self, words: Sequence[Word]) -> NamedContract:
        """Return the contract that the words behind ``ref=`` name, or refuse."""
        self.search.request.require_access()
        text = words[0].text
        named = await self.by_phone(words) or await self.by_reference(words[:1])
        if named := named or await self.by_detail(words):
            return named
        if contract := _pick(text, await self._candidates(text)):
            return NamedContract(contract, 1)
        if named := await self._by_person(words, shortest=1):
            return named
        raise self.unknown(text)

    def unknown(self, text: str) -> Refusal:
        if self.search.for_customers:
            return Refusal(_("No customer was found for “{text}”.", text=clipped(text)), "ref")
        return register.unknown(clipped(text))

    async def by_reference(self, words: Sequence[Word]) -> NamedContract | None:
        """Return the contract whose reference the words open with."""
        found = await self.search.by_exact_references(_openings(words))
        return next((NamedContract(c, length) for length, c in enumerate(found, 1) if c), None)

    async def by_phone(self, words: Sequence[Word]) -> NamedContract | None:
        """Return the contract whose phone number the words open with.

        The first group of digits may be a reference or a value, but the whole number hardly is.
        """
        if not any(map(register.is_phone_number, _openings(words, MOST_WORDS_A_DETAIL))):
            return None
        referenced = await self.by_reference(words)
        if referenced and register.is_phone_number(_openings(words)[referenced.length - 1]):
            return referenced
        return await self.by_detail(words, register.is_phone_number)

    async def by_detail(
        self, words: Sequence[Word], wanted: Callable[[str], bool] = bool
    ) -> NamedContract | None:
        """Return the contract whose customer number, e-mail, phone or street the words open with.

        A name that has the same words is a hit too, and one that has more of them goes first.
        A number that is only near a stored one is enough to read a contract, but not to change it.
        """
        texts = _openings(words, MOST_WORDS_A_DETAIL)
        readings = await self._detail_readings(texts, wanted)
        if not readings:
            return None
        length = max(readings)
        if texts[length:] and await self.search.by_whole_words(texts[length]):
            return None
        text = texts[length - 1]
        details = readings[length]
        if register.is_phone_number(text) and any(each.positional for each in self.operations):
            details = details.union(*readings.values())  # An extension may be a value.
        found = [*await self.search.by_details(details), *await self.search.by_whole_words(text)]
        if self._stores and readings[length].isdisjoint(register.detail_words(text)):
            raise Ambiguous(text, self.search.distinct(found))
        return self._only_one(text, found, length)

    async def _detail_readings(
        self, texts: Sequence[str], wanted: Callable[[str], bool]
    ) -> dict[int, set[str]]:
        """Map numbers of opening words to the stored details that need just so many words."""
        spelt = {n: register.detail_words(text) for n, text in enumerate(texts, 1) if wanted(text)}
        # The 0664 of a phone number is not near the customer number 664.
        dialled = [n for n in spelt if register.is_phone_number(texts[n - 1])]
        near = {n: register.near_words(texts[n - 1]) for n in dialled or spelt}
        known = await self.search.known_words(set().union(*spelt.values(), *near.values()))
        readings = {}
        for length, details in spelt.items():
            if new := known & details or known.intersection(near.get(length, ())):
                readings[length] = new
                known -= new
        return readings

    async def by_name(self, words: Sequence[Word], *, before_prose: bool) -> NamedContract | None:
        """Return the contract whose customer or contact person the opening words name."""
        return (
            await self._by_person(words, shortest=2)
            or await self._by_customer(words, before_prose=before_prose)
            or await self._by_person(words[:1], shortest=1)
        )

    async def _by_person(self, words: Sequence[Word], shortest: int) -> NamedContract | None:
        """Return the contract of *Frau Huber* or of a contact person, unless a name fits too."""
        texts = _openings(words)
        titles = len(list(takewhile(_is_title, " ".join(texts[-1:]).split())))
        as_name = self.search.by_parts if self._stores else self.search.by_whole_words
        for length in range(len(texts), 0, -1):
            text = texts[length - 1]
            name = " ".join(text.split()[titles:])
            if len(text.split()) < shortest or not fold(name):
                break
            found = await self.search.by_words([register.person_word(name)])
            found = [*found, *await self.search.by_whole_words(name)] if titles else found
            if found and fold(words[length - 1].text):
                # In "Maier Karl ruft an", the text may begin behind the customer Maier.
                is_name = await as_name(texts[0] if self._takes_text and not titles else text)
                return None if is_name else self._only_one(text, found, length)
        return None

    async def _by_customer(
        self, words: Sequence[Word], *, before_prose: bool
    ) -> NamedContract | None:
        """Return the contract that the longest run of opening words names."""
        texts = _openings(words)
        found = [await self._candidates(texts[0])]
        for word, text in zip(words[1:], texts[1:], strict=False):
            if not found[-1]:
                break
            fitting = narrowed(found[-1], text)
            is_complete = len(found[-1]) <= MOST_LISTED and (fitting or self.ends_a_name(word))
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
        suspects = set()
        for word in (word.text.strip("?,.!") for word in words if not word.quoted):
            is_explained = self._takes_text or self.catalogue.has_word(self.command, word)
            tags = ["command.never"] if is_explained else ["command.never", ".names", ".cues"]
            if lexicon().is_listed(word, *tags):
                suspects.add(fold(word))
        return suspects != await self.search.known_words(suspects)

    @property
    def _stores(self) -> bool:
        return any(operation.stores for operation in self.operations)

    @property
    def _takes_text(self) -> bool:
        return any(a.kind is Kind.TEXT for each in self.operations for a in each.positional)

    def _only_one(self, text: str, found: list[Contract], length: int) -> NamedContract | None:
        if len(found := self.search.distinct(found)) > 1:
            raise Ambiguous(text, found)
        return NamedContract(found[0], length) if found else None

    async def _candidates(self, text: str) -> list[Contract]:
        # A change runs at once, so *Berg* must not pass over a *Bergmann* who may be meant.
        if self._stores:
            return await self.search.by_parts(text)
        return await self.search.by_name(text)

    def ends_a_name(self, word: Word) -> bool:
        """Tell whether a word is a value or the command's own, and so worth no further search."""
        return not word.text.isalpha() or self.catalogue.has_word(self.command, word.text)


def _is_title(word: str) -> bool:
    return fold(word) in _DEGREES or "plain.title" in lexicon().tags_of(word.rstrip("."))


def _openings(words: Sequence[Word], most: int = MOST_WORDS_A_NAME) -> list[str]:
    """Return the first word, the first two words, and so on."""
    texts = [word.text for word in words[:most]]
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
