"""Look for stored contracts by reference, name or a detail, for commands and for sentences.

A detail is a customer number, an e-mail address, a phone number or a street with its number.
"""

from collections.abc import Awaitable, Callable, Collection, Sequence
from dataclasses import dataclass, field

from bot.operations.base.request import Request
from calculators.base.spelling import folded_words
from calculators.contracts.contract import Contract
from calculators.contracts.customer import customer_key
from reminders import register
from reminders.register import Selection, reference_word

MOST_LISTED = 8
"""A search returns one contract more than this, which shows that there are too many to list."""


@dataclass
class ContractSearch:
    """A search serves one question. It finds nothing for someone who may not see customer data."""

    request: Request
    for_customers: bool = False
    """If set, the search returns only one contract of each customer."""
    _by_words: dict[frozenset[str], list[Contract]] = field(default_factory=dict)

    async def by_exact_references(self, refs: Sequence[str]) -> list[Contract | None]:
        """Return for each text the contract that has it as its reference, if there is one."""
        if self.request.read_denial:
            return [None] * len(refs)
        return await register.get_each(self.request.store, refs)

    async def known_words(self, words: Collection[str]) -> set[str]:
        """Return those of the words that are in a name, or stand for a reference or a detail."""
        if self.request.read_denial or not words:
            return set()
        return await register.name_words(self.request.store, words)

    async def by_words(self, words: Collection[str]) -> list[Contract]:
        """Return the contracts that have all these folded words, as fast in any register."""
        key = frozenset(words)
        if key and key not in self._by_words:
            self._by_words[key] = await self._first(
                lambda but: register.with_name_words(self.request.store, key, MOST_LISTED + 1, but)
            )
        return self._by_words.get(key, [])

    async def by_details(self, words: Collection[str]) -> list[Contract]:
        """Return the contracts that have one of these ``detail_words``, as fast in any register."""
        return self.distinct([each for word in words for each in await self.by_words([word])])

    async def by_parts(self, text: str) -> list[Contract]:
        """Return the contracts whose reference or name holds each word, by reading every name."""
        store = self.request.store
        return await self._first(
            lambda but: register.page(
                store, Selection(text=text, but_customers=but), MOST_LISTED + 1
            )
        )

    async def by_whole_words(self, text: str) -> list[Contract]:
        """Return the contracts that have the text as their reference or as words of their name."""
        whole = await self.by_words([reference_word(text)])
        return narrowed(whole or await self.by_words(folded_words(text)), text)

    async def by_name(self, text: str) -> list[Contract]:
        """Return the contracts that have the text as whole words, or else as parts of words."""
        return await self.by_whole_words(text) or await self.by_parts(text)

    def distinct(self, contracts: Sequence[Contract]) -> list[Contract]:
        """Return each of the contracts once, or the first of each customer, by reference."""
        first = {}
        for each in reversed(contracts):
            number = self.for_customers and each.customer_no
            first[("number", customer_key(number)) if number else ("ref", each.ref)] = each
        return sorted(first.values(), key=lambda each: each.ref)

    async def _first(
        self, fetch: Callable[[list[str]], Awaitable[list[Contract]]]
    ) -> list[Contract]:
        """Return the first hits. ``fetch`` gets the customer numbers that it is to leave out."""
        if self.request.read_denial:
            return []
        found: list[Contract] = []
        while True:
            # One customer's many contracts must not hide another customer behind them.
            hits = await fetch([each.customer_no for each in found if each.customer_no])
            known = found
            found = self.distinct([*known, *hits])
            if len(hits) <= MOST_LISTED or len(found) > MOST_LISTED or found == known:
                return found


def narrowed(contracts: Sequence[Contract], text: str) -> list[Contract]:
    """Return those of the contracts whose reference or name holds each word of the text."""
    return list(filter(Selection(text=text).is_in_name, contracts))
