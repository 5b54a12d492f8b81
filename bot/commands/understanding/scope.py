"""The contract and the contract types that a sentence is about."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from bot.reading.sentences.finds import Find, Sort
from bot.reading.sentences.sentence import Sentence
from calculators.contract import Contract


class Scope(NamedTuple):
    contracts: Sequence[Contract]
    """Those that may be meant."""
    names: Sequence[Find]
    is_sure: bool

    @classmethod
    def of(cls, sentence: Sentence, at_hand: Sequence[Contract]) -> Self:
        """``at_hand`` are those of the thread that it was written in."""
        names = [find for find in sentence.finds if Sort.CONTRACT in find.meanings]
        if not names:
            return cls(at_hand, names, len(at_hand) <= 1)
        every = {c.ref: c for find in names for c in find.meanings[Sort.CONTRACT]}
        agreed = [c for c in every.values() if all(c in f.meanings[Sort.CONTRACT] for f in names)]
        of_its_type = [
            c for c in agreed if all(c.family in f.meanings[Sort.FAMILY] for f in sentence.families)
        ]
        in_thread = [c for c in agreed if c in at_hand]
        found = in_thread or of_its_type or agreed or list(every.values())
        return cls(found, names, len(found) == 1 and not all(find.doubtful for find in names))

    @property
    def contract(self) -> Contract | None:
        return self.contracts[0] if self.contracts else None
