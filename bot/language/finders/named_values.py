"""Find the values that have a name: tariffs, contract types, index series and people."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from bot.language.finders.numerals import number_at
from bot.language.finders.quantities import bare_number
from bot.language.text.entities import Entity, Sort
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape
from bot.values.people import person_from
from bot.values.reader import series_name
from calculators.base.spelling import fold, folded_words, nearest, short_forms
from calculators.rulebook import Rulebook

MOST_WORDS_A_NAME = 7
_NOT_WHOLE = re.compile(r"\d*[.,/:]\d\d?")
"""Without its comma, *2,50* would spell a tariff."""
_REFERENCE = re.compile(r"\D+(?:-\d|\d\d).*")


class NamedTariff(NamedTuple):
    family: str
    name: str
    in_full: bool
    """The whole name was said, and not only its first words."""


Tariffs = dict[str, list[NamedTariff]]
"""The tariffs are listed under each of their spellings."""


def find_series(sentence: Sentence) -> None:
    for at, token in enumerate(sentence):
        pair = [token.text, sentence[at + 1].text] if sentence.continues(at + 1) else []
        for words in ([token.text], pair, pair[::-1]):  # VPI2015, VPI 2015, 2015 CPI
            name = series_name(text) if (text := "".join(words))[:1].isalpha() else None
            if name and sentence.is_free(at):
                sentence.add(Entity(at, at + len(words), {Sort.SERIES: name}))


def find_people(sentence: Sentence, me: str | None) -> None:
    for at, token in enumerate(sentence):
        if token.shape is Shape.MENTION:
            person = person_from(token.text)
            sentence.add(Entity(at, at + 1, {Sort.PERSON: person} if person else {}))
        elif sentence.starting(at, "person.mine") and not _is_a_belonging(sentence, at + 1):
            sentence.add(Entity(at, at + 1, {Sort.PERSON: me} if me else {}))
        elif me and sentence.starting(at, "person.me"):
            sentence.add(Entity(at, at + 1, {Sort.PERSON: me}, {Sort.PERSON}, optional=True))


def _is_a_belonging(sentence: Sentence, at: int) -> bool:
    """Tell whether a token is a thing, as *meine Unterlagen* asks for nobody's contracts."""
    return sentence.continues(at) and sentence.tags(at) == {"plain.things"}


def find_references(sentence: Sentence) -> None:
    """Find the references that no stored contract has."""
    for at, token in enumerate(sentence):
        if sentence.is_unknown(at) and token.shape is Shape.CODE and _REFERENCE.match(token.text):
            sentence.add(Entity(at, at + 1, {Sort.REFERENCE: token.text}))


def find_families(sentence: Sentence, rulebook: Rulebook) -> None:
    """Find the names of contract types, each with all that it may mean: *Magenta* has two."""
    named = [(hit.at, {hit.tag.removeprefix("family.")}) for hit in sentence.hits("family")]
    for at in range(len(sentence)):
        for words in ((at,), (at, at + 1)):
            if all(map(sentence.is_free, words)):
                named.append((words, families_of(sentence.quote(words), rulebook)))
    sentence.families = [
        Entity(at[0], at[-1] + 1, {Sort.FAMILY: families}) for at, families in named if families
    ]


def families_of(word: str, rulebook: Rulebook) -> set[str]:
    if family := rulebook.find_family(word):
        return {family.name}
    return {f for name, own in rulebook.providers.items() if fold(name) == fold(word) for f in own}


def find_tariffs(sentence: Sentence, rulebook: Rulebook) -> None:
    """Find *gigakraft 250* or *250er Kabel mit TV M*. A bare number keeps its other meanings."""
    spellings, words = _tariffs(rulebook)
    for at in range(len(sentence)):
        if not (found := _tariff_at(sentence, at, spellings, words)):
            continue
        end, tariffs = found
        is_called = sentence.continues(at) and sentence.has(at - 1, "tariff.after")
        number = number_at(sentence, at) if end == at + 1 and not is_called else None
        entity = bare_number(sentence, at, number) if number else Entity(at, end, {})
        entity.meanings = {Sort.TARIFF: tariffs, **entity.meanings}
        sentence.add(entity)
    for at, token in enumerate(sentence):  # These words are left of an unknown tariff.
        if sentence.is_unknown(at) and token.word in words and len(token.word) > 1:
            is_brand = any(form.startswith(token.word) for form in spellings)
            sentence.add(Entity(at, at + 1, {}, optional=is_brand))


def _tariff_at(
    sentence: Sentence, start: int, spellings: Tariffs, words: list[str]
) -> tuple[int, list[NamedTariff]] | None:
    spelt = ""
    longest = None
    for at in range(start, min(start + MOST_WORDS_A_NAME, len(sentence))):
        if not sentence.is_free(at) or _NOT_WHOLE.fullmatch(sentence[at].text):
            break
        word = fold(sentence[at].text)
        if sentence.is_unknown(at) and len(word) > 5:
            word = nearest(word, words) or word
        if word and any(form.startswith(spelt + word) for form in spellings):
            spelt += word
            longest = (at + 1, spellings[spelt]) if spelt in spellings else longest
        elif not (spelt and sentence.has(at, "tariff.between")):
            break
    return longest


@cache
def _tariffs(rulebook: Rulebook) -> tuple[Tariffs, list[str]]:
    """Return the tariffs by spelling, and the words of their names.

    The first two words stand for a tariff if no other tariff of its family begins like that.
    """
    spellings: Tariffs = defaultdict(list)
    for family in rulebook.families.values():
        openings = [" ".join(name.split()[:2]) for name in family.tariffs]
        for name, opening in zip(family.tariffs, openings, strict=True):
            short = short_forms(opening) if openings.count(opening) == 1 else set()
            for form in short_forms(name) | short:
                spellings[form].append(NamedTariff(family.name, name, form in short_forms(name)))
    names = rulebook.tariffs(rulebook.families)
    return dict(spellings), sorted({w for n in names for w in folded_words(n) if w.isalpha()})
