"""Hold what every rule is given besides its own inputs."""

from dataclasses import dataclass
from datetime import date

from calculators.contracts.contract import C, Contract
from calculators.index.table import IndexTable
from calculators.terms.law import Law
from calculators.terms.loading import Terms


@dataclass(frozen=True, slots=True)
class Context:
    """A context is all that a calculation knows besides its inputs."""

    today: date
    index: IndexTable
    terms: Terms
    contract: Contract | None = None

    def contract_as(self, model: type[C]) -> C | None:
        """Return the contract in question, if there is one, with one family's own facts."""
        return self.contract.narrowed(model) if self.contract else None

    @property
    def law(self) -> Law:
        return self.terms.law.on(self.today)
