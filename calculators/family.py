"""What a contract family is asked. Code outside a family's folder knows it only through this."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, ClassVar, Generic, NamedTuple

from calculators.calculation import Context
from calculators.contract import Contract
from calculators.deadline import Deadline
from calculators.sections import F, FamilyTerms, Versions
from calculators.text import Text
from calculators.valuation import Valuation


class Progress(NamedTuple):
    """How far a contract is with the ISP contracts that it must bring."""

    kept: int
    required: int
    at_risk: Decimal
    due: date | None

    @property
    def short(self) -> bool:
        return self.kept < self.required


class News(NamedTuple):
    """Something that a change of facts brought about. It is stored until it is sent."""

    event: str
    detail: object = None
    """What ``Family.wording`` needs besides the contract. It must survive being JSON."""
    to_owner: bool = False
    to_team: bool = False


@dataclass(frozen=True)
class Family(ABC, Generic[F]):
    name: str
    editions: Versions[F]

    terms_model: ClassVar[type[FamilyTerms]]
    """The shape of its data files."""
    facts: ClassVar[tuple[str, ...]]
    """The fields of a contract that apply, besides the common ones."""
    required: ClassVar[tuple[str, ...]]
    has_services: ClassVar[bool] = False

    @property
    def title(self) -> str:
        return self.editions.latest.title

    @property
    def aliases(self) -> tuple[str, ...]:
        return self.editions.latest.aliases

    @property
    def documents(self) -> tuple[str, ...]:
        return self.editions.latest.documents

    @property
    def tariffs(self) -> Sequence[str]:
        """The names in any edition, oldest first."""
        return ()

    @property
    def obligation_clause(self) -> str | None:
        """The clause that prices missing ISP contracts, if its contracts have a ``progress``."""
        return None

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

    def progress(self, contract: Contract, context: Context) -> Progress | None:
        """Nothing, if the contract is under no ISP obligation today."""
        return None

    def news(self, before: Contract | None, after: Contract, context: Context) -> Iterable[News]:
        """What people should hear of a change. A new contract has no ``before``."""
        return ()

    def wording(self, event: str, detail: Any, contract: Contract, context: Context) -> Text | None:
        """A piece of its news in words; nothing, if it has been undone since."""
        return None
