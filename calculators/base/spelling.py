"""Compare words the way people type them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

LONG_WORD = 9

_NOT_A_LETTER = re.compile(r"[\W_]+")
_SPELT_OUT_UMLAUT = re.compile(r"(?<=[aou])e+")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Drop case, accents and punctuation: Mühl-Bach, muehlbach and MUHLBACH are one word."""
    letters = _NOT_A_LETTER.sub("", unicodedata.normalize("NFKD", text).casefold())
    return _SPELT_OUT_UMLAUT.sub("", letters)


def folded_words(text: str) -> list[str]:
    return [word for part in _NOT_A_LETTER.split(text) if (word := fold(part))]


def nearest(word: str, known: Iterable[str]) -> str | None:
    """Return the known word that a slip of the fingers explains: one edit, two in a long word."""
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extractOne

    by_folded = {fold(candidate): candidate for candidate in known}
    typed = fold(word)
    slips = 2 if len(typed) >= LONG_WORD else int(len(typed) > 2)
    match = extractOne(typed, list(by_folded), scorer=OSA.distance, score_cutoff=slips)
    return by_folded[match[0]] if match else None


def short_forms(name: str) -> set[str]:
    """Return a tariff's folded name, and the shorter forms of it that people type."""
    first, *rest = name.split()
    tail = fold("".join(rest))
    return {fold(name), fold(first[:4]) + tail, tail or fold(name)}
