"""What every rule is given besides its own inputs."""

from dataclasses import dataclass
from datetime import date

from calculators.contracts.contract import Contract
from calculators.index.table import IndexTable
from calculators.terms.law import Law
from calculators.terms.loading import Terms


@dataclass(frozen=True, slots=True)
class Context:
    """All that a calculation knows besides its inputs."""

    today: date
    index: IndexTable
    terms: Terms
    contract: Contract | None = None

    @property
    def law(self) -> Law:
        return self.terms.law.on(self.today)
