"""Everyday phrases, put into the ``name=value`` that they stand for."""

import re
from collections.abc import Callable, Iterator, Sequence

from bot.reading.words import Word
from calculators.arguments import Argument, Kind

Lookup = Callable[[Word], Argument | None]

_LINKING = {"am", "vom", "per", "für", "und", "den", "mit", "on", "for", "and", "with"}
_WITHOUT = {"ohne", "kein", "keine", "keinen", "without"}
_MEASURE = re.compile(r"(\d+)([^\W\d_]+)")
_YEARS = re.compile(r"(\d{1,3}) ?(?:jahre?|years?)", re.IGNORECASE)
_SIGN = re.compile(
    "|".join([*_LINKING, *_WITHOUT, r"(?:\d+[^\W\d_]+|jahre?|years?)[,;]?"]), re.IGNORECASE
)
_MONTHS = Word("months")


def has_any(words: Sequence[Word]) -> bool:
    return any(map(_SIGN.fullmatch, [word.text for word in words]))


def plain(words: Sequence[Word], named: Lookup) -> Iterator[Word]:
    """``90min``, ``2 Jahre`` and ``ohne Bindung``. Linking words go; no other word does."""
    rest, previous = list(words), Word("")
    while rest:
        before = named(previous) if previous.is_key else None
        length, meaning = _phrase(rest, named, before)
        yield from meaning
        previous, rest = rest[length - 1], rest[length:]


def _phrase(words: list[Word], named: Lookup, key: Argument | None) -> tuple[int, list[Word]]:
    """How many words the phrase at the start has, and what they mean."""
    word, following = words[0], words[1] if words[1:] and not words[1].is_key else Word("")
    if word.is_key or word.quoted:
        return 1, [word]
    months = named(_MONTHS)
    for length, text in enumerate((word.text, f"{word.text} {following.text}"), 1):
        if months and key in (None, months) and (years := _YEARS.fullmatch(text.rstrip(",;"))):
            return length, _pair(months, str(int(years[1]) * 12))[bool(key) :]
    if key:
        return 1, [Word("0") if key is months and word.text.lower() in _WITHOUT else word]
    if (measure := _MEASURE.fullmatch(word.text)) and (argument := _measured(measure[2], named)):
        return 1, _pair(argument, measure[1])
    if word.text.lower() in _WITHOUT and (argument := named(following)):
        return 2, _pair(argument, "0" if argument.kind is Kind.COUNT else "no")
    linking = word.text.lower() in _LINKING and words[1:] and not named(word)
    return 1, [] if linking else [word]


def _measured(unit: str, named: Lookup) -> Argument | None:
    argument = named(_MONTHS if unit.lower() == "m" else Word(unit))
    return argument if argument and argument.kind is Kind.COUNT else None


def _pair(argument: Argument, value: str) -> list[Word]:
    return [Word(argument.name, is_key=True), Word(value)]
