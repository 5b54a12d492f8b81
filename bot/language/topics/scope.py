"""Work out which contract a sentence is about."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from bot.language.text.entities import Entity, Sort
from bot.language.text.sentence import Sentence
from calculators.contracts.contract import Contract
from reminders.delivery import Subject


class ContractScope(NamedTuple):
    contracts: Sequence[Contract]
    """Any of these contracts may be meant."""
    names: Sequence[Entity]
    is_sure: bool

    @classmethod
    def of(cls, sentence: Sentence, subjects: Sequence[Subject]) -> Self:
        """Find the contracts that a sentence names, or else the ``subjects`` of its thread."""
        of_thread = list({s.contract.ref: s.contract for s in subjects}.values())
        names = sentence.contracts
        if not names:
            fitting = [contract for contract in of_thread if _is_of_its_type(contract, sentence)]
            return cls(fitting, names, len(fitting) <= 1)
        every = {c.ref: c for entity in names for c in entity.meanings[Sort.CONTRACT]}
        agreed = [c for c in every.values() if all(c in e.meanings[Sort.CONTRACT] for e in names)]
        of_its_type = [contract for contract in agreed if _is_of_its_type(contract, sentence)]
        in_thread = [c for c in agreed if c in of_thread]
        found = in_thread or of_its_type or agreed or list(every.values())
        return cls(found, names, len(found) == 1 and not all(entity.doubtful for entity in names))

    @property
    def contract(self) -> Contract | None:
        return self.contracts[0] if self.contracts else None


def _is_of_its_type(contract: Contract, sentence: Sentence) -> bool:
    tariffs = (
        e.meanings[Sort.TARIFF] for e in sentence.entities if e.meanings.keys() == {Sort.TARIFF}
    )
    named = [
        *(entity.meanings[Sort.FAMILY] for entity in sentence.families),
        *({tariff.family for tariff in each} for each in tariffs),
    ]
    return all(contract.family in families for families in named)
