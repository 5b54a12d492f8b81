"""What every contract family can do with a stored contract."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import ClassVar

from calculators.calculation import Context
from calculators.contract import Contract
from calculators.deadline import Deadline
from calculators.valuation import Valuation


@dataclass(frozen=True)
class Family(ABC):
    name: str
    title: str
    aliases: tuple[str, ...]

    facts: ClassVar[tuple[str, ...]]
    """The fields of a contract that apply, besides the common ones."""
    required: ClassVar[tuple[str, ...]]
    example: ClassVar[str]

    @abstractmethod
    def checked(self, contract: Contract, context: Context) -> Contract:
        """The contract with its facts in their official spelling, or a refusal."""

    @abstractmethod
    def deadlines(self, contract: Contract, context: Context, years: range) -> Iterator[Deadline]:
        """The open deadlines, in any order; recurring ones at least for those years."""

    def last_day(self, contract: Contract, context: Context) -> date | None:
        """When it ends: as recorded, or as follows from a recorded notice."""
        return contract.ended

    def valuation(
        self, contract: Contract, context: Context, year: int, inflation: Decimal | None = None
    ) -> Valuation | None:
        """That year's index adjustment, if the contract has one."""
        return None
