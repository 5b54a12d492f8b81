"""The contract and the contract types that a sentence is about."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from bot.language.text.entities import Find, Sort
from bot.language.text.sentence import Sentence
from calculators.contracts.contract import Contract
from reminders.delivery.sent import Subject


class Scope(NamedTuple):
    contracts: Sequence[Contract]
    """Those that may be meant."""
    names: Sequence[Find]
    is_sure: bool

    @classmethod
    def of(cls, sentence: Sentence, subjects: Sequence[Subject]) -> Self:
        """``subjects`` are those of the thread that it was written in."""
        at_hand = list({s.contract.ref: s.contract for s in subjects}.values())
        names = [find for find in sentence.finds if Sort.CONTRACT in find.meanings]
        if not names:
            fitting = [contract for contract in at_hand if _is_of_its_type(contract, sentence)]
            return cls(fitting, names, len(fitting) <= 1)
        every = {c.ref: c for find in names for c in find.meanings[Sort.CONTRACT]}
        agreed = [c for c in every.values() if all(c in f.meanings[Sort.CONTRACT] for f in names)]
        of_its_type = [contract for contract in agreed if _is_of_its_type(contract, sentence)]
        in_thread = [c for c in agreed if c in at_hand]
        found = in_thread or of_its_type or agreed or list(every.values())
        return cls(found, names, len(found) == 1 and not all(find.doubtful for find in names))

    @property
    def contract(self) -> Contract | None:
        return self.contracts[0] if self.contracts else None


def _is_of_its_type(contract: Contract, sentence: Sentence) -> bool:
    tariffs = (
        f.meanings[Sort.TARIFF] for f in sentence.finds if f.meanings.keys() == {Sort.TARIFF}
    )
    named = [
        *(find.meanings[Sort.FAMILY] for find in sentence.families),
        *({tariff.family for tariff in each} for each in tariffs),
    ]
    return all(contract.family in families for families in named)
