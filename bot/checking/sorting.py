"""Sort an invoice line into a kind of charge by its text."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from calculators.base.spelling import fold, folded_words
from calculators.contracts.charges import ChargeKind
from calculators.text import Text, _

OTHER = "other"
UNSORTED = ""
KINDS: dict[str, Text] = {
    **{kind.value: kind.label for kind in ChargeKind},
    OTHER: _("Other, not compared"),
}
"""People can give a text one of these kinds."""
LONGEST_KEY = 200

_WITH_DIGITS = re.compile(r"\S*\d\S*")
_MONTHS = re.compile(
    r"jan(ner|uar|uary)?|feb(er|ruar|ruary)?|mar(z|ch)?|mrz|apr(il)?|ma[iy]|ju[nl][eiy]?|aug(ust)?"
    r"|sept?(ember)?|o[ck]t(ober)?|nov(ember)?|de[cz](ember)?"
)


def text_key(text: str) -> str:
    """Return the folded words of a text, without the numbers and months that vary."""
    return _key_of(_WITH_DIGITS.sub("", text[:LONGEST_KEY]))


@lru_cache(maxsize=4096)
def _key_of(words: str) -> str:
    return " ".join(word for word in folded_words(words) if not _MONTHS.fullmatch(word))


class Sorter:
    def __init__(self, assigned: Mapping[str, str]) -> None:
        """Set up a sorter. ``assigned`` has the kinds that people gave to the keys of texts."""
        self._assigned = sorted(assigned.items(), key=lambda pair: -len(pair[0]))
        self.kind_of = lru_cache(maxsize=4096)(self._kind_of)

    def assigned_to(self, key: str) -> str | None:
        return next((kind for words, kind in self._assigned if f" {words} " in f" {key} "), None)

    def _kind_of(self, key: str) -> str:
        """Return one of ``KINDS`` for the key of a text, or ``UNSORTED``."""
        if kind := self.assigned_to(key):
            return kind
        letters = fold(key)
        words_in_text = set(key.split())
        fitting = [
            kind
            for kind, (parts, words) in _words().items()
            if words & words_in_text or any(part in letters for part in parts)
        ]
        if not fitting or (fitting[0] == OTHER and fitting[1:]):
            return UNSORTED
        return fitting[0]


@cache
def _words() -> dict[str, tuple[list[str], set[str]]]:
    kinds = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {
        kind: ([*map(fold, lists["parts"])], {*map(fold, lists.get("words", ()))})
        for kind, lists in kinds.items()
    }
