"""Finding words that two declarations both claim, where one would hide the other in silence."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calculators.base.spelling import fold


class Claimant(NamedTuple):
    """Describes something that is looked up by any of ``words``."""

    name: str
    words: Iterable[str]


def clashes(claimants: Iterable[Claimant]) -> Iterator[str]:
    """Yields a sentence for each word that a second claimant uses, however it is spelt."""
    taken: dict[str, str] = {}
    for name, words in claimants:
        for folded, word in {fold(word): word for word in words}.items():
            if folded in taken:
                yield f"{word!r} names both {taken[folded]} and {name}"
            taken.setdefault(folded, name)


def forbid_clashes(claimants: Iterable[Claimant]) -> None:
    """Raises an error for a clash in the code, which no user can mend."""
    if found := [*clashes(claimants)]:
        raise TypeError("; ".join(found))
