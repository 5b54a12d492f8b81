"""Look for stored contracts by reference or by name, for commands and for sentences."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from bot.operations.base.request import Request
from calculators.base.spelling import folded_words
from calculators.contracts.contract import Contract
from reminders import register
from reminders.register import reference_word

MOST_LISTED = 8
"""A search returns one contract more than this, which shows that there are too many to list."""


@dataclass
class ContractSearch:
    """A search serves one question. It finds nothing for someone who may not see customer data."""

    request: Request
    _by_words: dict[frozenset[str], list[Contract]] = field(default_factory=dict)

    async def by_exact_references(self, refs: Sequence[str]) -> list[Contract | None]:
        """Return for each text the contract that has it as its reference, if there is one."""
        if self.request.read_denial:
            return [None] * len(refs)
        return await register.get_each(self.request.store, refs)

    async def known_words(self, words: Collection[str]) -> set[str]:
        """Return those of the folded words that are in a name or stand for a reference."""
        if self.request.read_denial or not words:
            return set()
        return await register.name_words(self.request.store, words)

    async def by_words(self, words: Collection[str]) -> list[Contract]:
        """Return the contracts that have all these folded words, as fast in any register."""
        if self.request.read_denial or not words:
            return []
        key = frozenset(words)
        if key not in self._by_words:
            self._by_words[key] = await register.with_name_words(
                self.request.store, key, MOST_LISTED + 1
            )
        return self._by_words[key]

    async def by_parts(self, text: str) -> list[Contract]:
        """Return the contracts whose reference or name holds each word, by reading every name."""
        if self.request.read_denial:
            return []
        selection = register.Selection(text=text)
        return await register.page(self.request.store, selection, MOST_LISTED + 1)

    async def by_name(self, text: str) -> list[Contract]:
        """Return the contracts that have the text as whole words, or else as parts of words."""
        whole = await self.by_words([reference_word(text)])
        whole = whole or await self.by_words(folded_words(text))
        return narrowed(whole, text) or await self.by_parts(text)


def narrowed(contracts: Sequence[Contract], text: str) -> list[Contract]:
    """Return those of the contracts whose reference or name holds each word of the text."""
    return list(filter(register.Selection(text=text).is_in_name, contracts))
