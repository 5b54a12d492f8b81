"""Comparing words the way people type them."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

_NOT_A_LETTER = re.compile(r"[\W_]+")
_SPELT_OUT_UMLAUT = re.compile(r"(?<=[aou])e+")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Drop case, accents and punctuation: Mühl-Bach, muehlbach and MUHLBACH are one word."""
    letters = _NOT_A_LETTER.sub("", unicodedata.normalize("NFKD", text).casefold())
    return _SPELT_OUT_UMLAUT.sub("", letters)


def nearest(word: str, known: Iterable[str], cutoff: float = 0.65) -> str | None:
    by_folded = {fold(candidate): candidate for candidate in known}
    matches = get_close_matches(fold(word), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def short_forms(name: str) -> set[str]:
    """A tariff's name, folded, and the endings of it that people type."""
    first, *rest = name.split()
    tail = fold("".join(rest))
    return {fold(name), fold(first[:4]) + tail, tail or fold(name)}
