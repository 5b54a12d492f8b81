"""One contract's fee, followed from its start to a year's adjustment."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from calculators.base.money import ZERO
from calculators.calculation import Context
from calculators.families.magenta.fee import MonthlyFee
from calculators.families.magenta.indexation import (
    Adjustment,
    IndexClause,
    Path,
    history,
    index_path,
)


class Facts(NamedTuple):
    start: date
    list_price: bool
    fee_year: int | None
    billed: Mapping[int, Decimal]
    band: Decimal | None = None
    inflation: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Course:
    clause: IndexClause
    path: Path
    rows: list[Adjustment]
    lapsed: dict[int, Decimal]
    fee: Decimal

    @classmethod
    def of(
        cls, clause: IndexClause, facts: Facts, fee: MonthlyFee, year: int, context: Context
    ) -> Self:
        """A stored contract's unrecorded increases since ``fee_year`` count as not taken."""
        if facts.band is not None:
            clause = clause.model_copy(update={"band": facts.band})
        path = index_path(clause, facts.start.year, year, context.index, facts.inflation)
        unrecorded = range(facts.fee_year + 1, year) if facts.fee_year and context.contract else ()
        lapsed = {
            movement.year: ZERO
            for movement in path.movements
            if movement.year in unrecorded
            and movement.ratio > 1
            and movement.year not in facts.billed
        }
        included = facts.fee_year or (fee.terms.list_prices.year if facts.list_price else None)
        rows = history(fee.amount, path, included, {**facts.billed, **lapsed})
        return cls(clause, path, rows, lapsed, rows[-1].after if rows else fee.amount)
