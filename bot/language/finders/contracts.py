"""Find the stored contracts that a sentence names: by reference, or by whole words of the name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_lowercase

from bot.language.finders.lengths import unit_at
from bot.language.finders.named_values import families_of
from bot.language.finders.numerals import number_at
from bot.language.search import ContractSearch
from bot.language.text.entities import Entity, Sort
from bot.language.text.lexicon import lexicon
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape
from calculators.base.spelling import fold, folded_words
from calculators.contracts.contract import Contract
from calculators.rulebook import Rulebook
from reminders.register import reference_word

MOST_WORDS = 6
MOST_NAMES = 4
MOST_TYPOS = 4
SHORTEST_WITH_TYPO = 5
LONGEST_WITH_TYPO = 24
PLAIN_NUMBER = re.compile(r"(?!19|20)\d{4}|\d{5,}|\d+(?:[/:]\d+)+")
"""Such a number is hardly a count or a year."""


async def find_stored_references(sentence: Sentence, search: ContractSearch) -> None:
    spelt = {at: reference_word(sentence.quote(at)) for at in _like_references(sentence)}
    known = await search.known_words(set(spelt.values()))
    for at in sorted(spelt, key=len, reverse=True):
        if spelt[at] in known and all(map(sentence.is_free, at)):
            found = await search.by_words([spelt[at]])
            exact = [c for c in found if c.ref.casefold() == sentence.quote(at).casefold()]
            sentence.add(Entity(at.start, at.stop, {Sort.CONTRACT: exact or found}))


def _like_references(sentence: Sentence) -> Iterator[range]:
    """Yield the runs that look like a reference: *G-101*, *F 301*, *2026/17*.

    A plain number has to be long, or be called a reference.
    """
    for at, token in enumerate(sentence):
        end = at + 1
        while end < len(sentence) and " " not in sentence.quote([at, end]):
            end += 1
        if token.shape is Shape.NUMBER and end == at + 1:
            is_called = sentence.has(at - 1, "argument.ref.after")
            if (is_called or PLAIN_NUMBER.fullmatch(token.text)) and not unit_at(sentence, end):
                yield range(at, end)
        elif token.shape is not Shape.DATE and not (end == at + 1 and sentence.tags(at)):
            yield range(at, end)
        if token.shape is Shape.WORD and number_at(sentence, at + 1):
            yield range(at, at + 2)


async def find_name_words(sentence: Sentence, search: ContractSearch) -> dict[int, str]:
    """Return for each token the word of a stored name that it is, with one typo allowed."""
    typed = {at: fold(t.text) for at, t in enumerate(sentence) if sentence.is_free(at)}
    known = await search.known_words(set(typed.values()))
    words = {at: word for at, word in typed.items() if word in known}
    unknown = [
        at
        for at, word in typed.items()
        if at not in words and sentence.is_unknown(at) and word.isalpha()
        if SHORTEST_WITH_TYPO <= len(word) <= LONGEST_WITH_TYPO
    ]
    for at in () if sentence.contracts else unknown[:MOST_TYPOS]:
        if len(near := await search.known_words(_one_typo_from(typed[at]))) == 1:
            words[at] = near.pop()
    return words


def _one_typo_from(word: str) -> set[str]:
    """Return the variants to ask the index for, which is as fast however many names there are."""
    cuts = [(word[:at], word[at:]) for at in range(1, len(word) + 1)]
    return {
        word.removesuffix("er"),
        *(head + tail[1:] for head, tail in cuts),
        *(head + tail[1:2] + tail[:1] + tail[2:] for head, tail in cuts),
        *(h + letter + t[skip:] for h, t in cuts for letter in ascii_lowercase for skip in (0, 1)),
    }


@dataclass
class CustomerFinder:
    sentence: Sentence
    search: ContractSearch
    rulebook: Rulebook
    words: dict[int, str]
    """These are the words of stored names, as ``find_name_words`` returns them."""

    async def find_unmistakable(self) -> None:
        """Find names such as *Maria August* and *Frau Mai*, before a word is taken for a time."""
        sentence = self.sentence
        for run in self._longest_runs():
            is_titled = sentence.has(run.start - 1, "plain.title")
            is_cased = not any(sentence[at].text.islower() for at in run)
            if is_cased and (run[1:] or is_titled):
                await self._add(run, in_full=not is_titled)

    async def find_others(self) -> None:
        for run in self._longest_runs():
            await self._add(run, in_full=False)

    def _longest_runs(self) -> list[range]:
        free = (run for run in self._runs() if all(map(self.sentence.is_free, run)))
        return sorted(free, key=len, reverse=True)[: MOST_NAMES * MOST_WORDS]

    def _runs(self) -> Iterator[range]:
        sentence = self.sentence
        for start in self.words:
            if sentence[start].shape is Shape.NUMBER or self._is_small_word(start):
                continue
            for last in range(start, start + MOST_WORDS):
                if last not in self.words:
                    break
                run = range(start, last + 1)
                if not self._is_small_word(last) and (run[1:] or self._is_distinctive(start)):
                    yield run

    async def _add(self, run: range, *, in_full: bool) -> None:
        if not all(map(self.sentence.is_free, run)):
            return
        words = frozenset(self.words[at] for at in run)
        found = await self.search.by_words(words)
        whole = [c for c in found if words == set(folded_words(c.customer or ""))]
        if whole or (found and not in_full and any(map(self._is_distinctive, run))):
            entity = Entity(run.start, run.stop, {Sort.CONTRACT: whole or found})
            entity.doubtful = not whole and self._goes_on(run, found)
            entity.has_typo = any(self.words[at] != fold(self.sentence[at].text) for at in run)
            self.sentence.add(entity)

    def _is_small_word(self, at: int) -> bool:
        return self.sentence.is_grammar(at) and not self.sentence[at].is_capitalised

    def _is_distinctive(self, at: int) -> bool:
        """Tell whether a word can pick a customer by itself.

        *Anschluss* cannot, and nor can *eine Volksschule*.
        """
        sentence = self.sentence
        token = sentence[at]
        return sentence.has(at - 1, "plain.title") or not (
            len(token.word) < 2
            or lexicon().has_whole(token.word)
            or families_of(token.word, self.rulebook)
            or number_at(sentence, at)
            or sentence.has(at - 1, "grammar.article")
        )

    def _goes_on(self, run: range, found: list[Contract]) -> bool:
        """Tell whether the typed name goes on beyond the words that were found.

        *Tischlerei Kirchbichl* is not the one *Tischlerei* that is stored.
        """
        sentence = self.sentence
        before = run.start - 1
        after = run.stop
        last = self.words[run[-1]]
        names = [folded_words(c.customer or "") for c in found]
        is_cased = sentence[run.start].is_capitalised
        neighbours = [before] if is_cased and sentence.continues(run.start) else []
        if sentence.continues(after) and (is_cased or any(last in name[:-1] for name in names)):
            neighbours.append(after)
        if any(
            sentence.is_unknown(at)
            and sentence[at].shape is Shape.WORD
            and (sentence[at].is_capitalised or not is_cased)
            and not families_of(sentence[at].word, self.rulebook)
            for at in neighbours
        ):
            return True
        is_numbered = any(re.search(rf"\b{last} \d", " ".join(name)) for name in names)
        is_house_number = after in neighbours and re.fullmatch(r"\d\d?", sentence[after].text)
        counts = sentence.is_counted(after + 1)
        return is_numbered and bool(is_house_number) and sentence.is_free(after) and not counts
