"""Describe an index clause that resumes after a price freeze, and may be another family's."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Protocol

from calculators.base.periods import Period
from calculators.index.method import Indexed
from calculators.index.table import IndexTable
from calculators.terms.sections import FamilyTerms


@dataclass(frozen=True, slots=True)
class FeeQuestion:
    fee: Decimal
    year: int
    fee_year: int | None = None
    billed: Mapping[int, Decimal] = field(default_factory=dict)
    inflation: Decimal | None = None


class Resumed(Protocol):
    @property
    def series(self) -> str: ...

    @property
    def first(self) -> date:
        """Return the day of the first adjustment."""

    @property
    def base(self) -> Period: ...

    @property
    def clause(self) -> str: ...

    def measured_at(self, year: int) -> Period:
        """Return the last period that the adjustment of ``year`` looks at."""

    def follow(self, question: FeeQuestion, index: IndexTable) -> Indexed: ...


class IndexedTerms(FamilyTerms):
    """These terms have an index clause that a frozen contract may name as its own."""

    @abstractmethod
    def resumed_after(self, ended: date, clause: str) -> Resumed | None:
        """Return the index clause as if the contract were made on the freeze's last day.

        The steps of an answer will cite ``clause``.
        """
