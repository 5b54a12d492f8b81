"""Find words that two declarations both claim, so that neither silently hides the other."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calculators.base.spelling import fold


class Claimant(NamedTuple):
    """A claimant is something that is looked up by any of its ``words``."""

    name: str
    words: Iterable[str]


def clashes(claimants: Iterable[Claimant]) -> Iterator[str]:
    """Yield a sentence for each word that a second claimant uses, however it is spelt."""
    taken: dict[str, str] = {}
    for name, words in claimants:
        for folded, word in {fold(word): word for word in words}.items():
            if folded in taken:
                yield f"{word!r} names both {taken[folded]} and {name}"
            taken.setdefault(folded, name)


def forbid_clashes(claimants: Iterable[Claimant]) -> None:
    """Raise ``TypeError`` for a clash in the code, which no user can mend."""
    if found := [*clashes(claimants)]:
        raise TypeError("; ".join(found))
