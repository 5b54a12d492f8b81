"""Find the field that one heading stands for, by our own names or by the words in it."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import IntEnum, auto
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from bot.files.columns import HOUSE_SUFFIX, MAIN_COLUMNS, PART_COLUMNS, SERVICE_COLUMNS
from bot.files.importing.columns.vocabulary import Vocabulary
from bot.values.qualifiers import NO_WHOLE_MONTHS, Vat, qualifiers_in, without_qualifiers
from calculators.arguments import Argument, Kind, arguments_of, by_spelling
from calculators.base.export_spelling import rate_column
from calculators.base.formats import LANGUAGES
from calculators.base.spelling import fold, folded_words
from calculators.rulebook import AnyContract

LONGEST_HEADING = 100
NET_FEE = "fee_net"
GROSS_FEE = "fee_gross"
_FACTS = {NET_FEE: "fee", GROSS_FEE: "fee", HOUSE_SUFFIX.field: "house_number"}
_BILLED = arguments_of(AnyContract)["billed"]
_YEARLY = re.compile(r"(\D+)(\d{4})")
_REMARK = re.compile(r"[(\[]")
_PER_YEAR = re.compile(r"/ ?(?:jahr|year)", re.IGNORECASE)
_TIMES_A_YEAR = re.compile(r"(?:pro|per|im|je|/) ?(?:jahr|year)|\bp\. ?a\b", re.IGNORECASE)
_GENERIC = ("nr", "name", "typ", "art")
_DECLARED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
_VOCABULARY = Vocabulary(_DECLARED["words"])
_concepts = _VOCABULARY.concepts


class MatchedBy(IntEnum):
    """A column is matched to a field in one of these ways, the strongest first."""

    ASSIGNED = auto()
    OWN_NAME = auto()
    ALIAS = auto()
    WORDS = auto()
    GENERIC_ALIAS = auto()
    """A generic alias gives way: beside "Kunde", "Name" is just another column."""
    WEAK_WORDS = auto()
    VALUES = auto()

    @property
    def is_a_guess(self) -> bool:
        return self in (MatchedBy.WORDS, MatchedBy.WEAK_WORDS, MatchedBy.VALUES)


class Meaning(NamedTuple):
    argument: Argument
    """The argument of a year's billed rate has a field such as ``billed_2025``."""
    matched_by: MatchedBy
    unit: str = ""
    """The unit says what a bare number in the column counts, in words that could follow it."""
    part: str = ""
    """A column of a site's address may hold only this part of it, such as ``street``."""

    @property
    def fact(self) -> str:
        return _FACTS.get(self.argument.field, self.argument.field)


def meaning_of(heading: str, known: tuple[Argument, ...]) -> Meaning | None:
    is_rate = _PER_YEAR.search(heading)  # Folded, "Entgelt/Jahr" is our name for `fee_year`.
    if not is_rate and (exact := _match_by_name(heading, known)):
        return exact
    name, *remarks = _REMARK.split(heading, maxsplit=1)
    found = (None if is_rate else _match_by_name(name, known)) or _match_by_words(name, known)
    if found is None and any(qualifiers_in(name)):
        found = _match_by_words(without_qualifiers(name), known)
        found = found if found and found.fact == "fee" else None
    if found is None:
        return None
    return _refine(found, heading, {*_concepts(fold(name)), *concepts_in(" ".join(remarks))})


def _refine(found: Meaning, heading: str, concepts: set[str]) -> Meaning | None:
    """Add what the heading's other words say of the field, such as its unit."""
    if found.argument.field == "fee":
        return _refine_fee(found, heading, concepts)
    if found.argument.field == "months":
        unit = "years" if "year" in concepts else ""
        return None if "seldom" in concepts else found._replace(unit=unit)
    if found.argument.field == "billing":
        return found._replace(unit=_unit_of_cycle(heading, concepts))
    if found.argument.field == "house_number" and "second" in concepts:
        return found._replace(argument=HOUSE_SUFFIX)
    return found


def _unit_of_cycle(heading: str, concepts: set[str]) -> str:
    if "payments" in concepts or _TIMES_A_YEAR.search(heading):
        return "times a year"
    return "months" if "month" in concepts else "years" if "year" in concepts else ""


def _refine_fee(meaning: Meaning, heading: str, concepts: set[str]) -> Meaning | None:
    months, vat, currency = qualifiers_in(heading)
    is_unclear = months is None and concepts & {"year", "seldom"}
    if is_unclear or months == NO_WHOLE_MONTHS or currency or "other_money" in concepts:
        return None
    if months not in (None, 1) and only_names_a_fee(heading):
        # A yearly or quarterly fee is a weak match, so that a column of monthly fees wins.
        meaning = meaning._replace(matched_by=MatchedBy.WEAK_WORDS)
    named = [each for each in Vat if each in concepts]
    return with_vat(meaning, vat or (named[0] if len(named) == 1 else None))


def only_names_a_fee(heading: str) -> bool:
    """Tell "Jahresentgelt" from "Entgelt nach Jahresanpassung", whose period may be another's."""
    rest = fold(without_qualifiers(heading))
    return not rest or bool(_concepts(rest)) or rest in _VOCABULARY.concept_of_word


def with_vat(meaning: Meaning, vat: Vat | None) -> Meaning:
    """Give a net or a gross fee a field of its own, until the row's type is known."""
    if vat is None:
        return meaning
    field = NET_FEE if vat is Vat.NET else GROSS_FEE
    return Meaning(replace(meaning.argument, field=field), max(meaning.matched_by, MatchedBy.ALIAS))


def concepts_in(text: str) -> set[str]:
    """Return the concepts of each word in the text, and of each two neighbouring words."""
    words = folded_words(text)
    pairs = map("".join, pairwise(words))
    return {concept for word in (*words, *pairs) for concept in _concepts(word)}


def names_a_site(heading: str) -> bool:
    concepts = whole_concepts(heading)
    return _is_meant("site_name", concepts)


def field_meant(concepts: frozenset[str], fields: Iterable[str]) -> str | None:
    """Return the first of the fields that a heading with these concepts may stand for."""
    return next((field for field in fields if _is_meant(field, concepts)), None)


def _is_meant(field: str, concepts: frozenset[str]) -> bool:
    return any(needed <= concepts <= needed | allowed for _by, needed, allowed in _rules(field))


def whole_concepts(heading: str) -> frozenset[str]:
    """Return the concepts of a heading read as one compound: "Postal code" is only a postcode."""
    return _concepts(fold(_REMARK.split(heading, maxsplit=1)[0]))


def heading_words() -> frozenset[str]:
    """Return the folded words by which a header row is recognised."""
    named = {*by_spelling(MAIN_COLUMNS), *by_spelling(SERVICE_COLUMNS)}
    telling = _VOCABULARY.telling_words()
    return frozenset(named | telling)


def _match_by_name(heading: str, known: tuple[Argument, ...]) -> Meaning | None:
    folded = fold(heading)
    spellings = by_spelling(known)
    if argument := spellings.get(folded):
        if argument in PART_COLUMNS:  # "Title" or "Street" may be anything's: it is a guess.
            return Meaning(argument, MatchedBy.WORDS)
        own = (argument.name, *(argument.label.render(language) for language in LANGUAGES))
        alias = MatchedBy.GENERIC_ALIAS if folded in _GENERIC else MatchedBy.ALIAS
        return Meaning(argument, MatchedBy.OWN_NAME if folded in map(fold, own) else alias)
    yearly = _YEARLY.fullmatch(folded)
    if yearly and spellings.get(yearly[1]) is _BILLED:
        name = rate_column(int(yearly[2]))
        rate = replace(_BILLED, field=name, name=name, kind=Kind.PERCENT)
        return Meaning(rate, MatchedBy.OWN_NAME)
    return None


def _match_by_words(heading: str, known: tuple[Argument, ...]) -> Meaning | None:
    concepts = _concepts(fold(heading))
    fitting = (
        Meaning(argument, matched_by)
        for argument in (known if concepts else ())
        for matched_by, needed, allowed in _rules(argument.field)
        if needed <= concepts <= needed | allowed
    )
    return min(fitting, key=lambda meaning: meaning.matched_by, default=None)


def _rules(field: str) -> Iterator[tuple[MatchedBy, set[str], set[str]]]:
    rule = _DECLARED["fields"].get(field, {})
    allowed = {"contract", *rule.get("may", "").split()}
    for matched_by, key in ((MatchedBy.WORDS, "is"), (MatchedBy.WEAK_WORDS, "weak")):
        yield from ((matched_by, set(words.split()), allowed) for words in rule.get(key, ()))
