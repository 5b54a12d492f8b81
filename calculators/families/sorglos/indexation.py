"""Index the fee once the freeze is over, by clause 7 or by the base contract's own clause."""

import re
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from calculators.base.money import ZERO
from calculators.base.periods import Period
from calculators.base.spelling import fold
from calculators.calculation import Context
from calculators.families.sorglos.terms import SorglosTerms
from calculators.index.method import Indexed, every_period, follow
from calculators.index.resumed import FeeQuestion, IndexedTerms, Resumed
from calculators.index.table import IndexTable
from calculators.text import Text, _

_NO_OWN_CLAUSE = {"", "none", "no", "nein", "keine", "kein", "7", "abs7", "sorglos", "standard"}
_SERIES_AND_THRESHOLD = re.compile(
    r"vpi[ _-]?(\d{4})(?:[ ,;:/]+(\d{1,2}(?:[.,]\d+)?) ?%?)?", re.IGNORECASE
)


@dataclass(frozen=True, slots=True)
class Yearly:
    """Each January, this clause compares one month's index with that a year before (clause 7)."""

    series: str
    first: date
    base: Period
    clause: str

    def follow(self, question: FeeQuestion, index: IndexTable) -> Indexed:
        first_year = max(self.first.year, (question.fee_year or 0) + 1)
        years = range(first_year, question.year + 1)
        if not years:
            return Indexed(question.fee)
        base = self.base if first_year == self.first.year else self.measured_at(first_year - 1)
        return follow(
            question.fee,
            index,
            self.series,
            [base, *map(self.measured_at, years)],
            inflation=question.inflation,
            billed={self.measured_at(year): rate for year, rate in question.billed.items()},
        )

    @property
    def over_one_year(self) -> "Yearly":
        """Return the clause on the reading that its first adjustment spans one year only.

        ⚖ After an end in the fourth quarter our base lies two years back, while the general formula
        spans one year.
        """
        return replace(self, base=self.measured_at(self.first.year - 1))

    def measured_at(self, year: int) -> Period:
        return Period(year - 1, self.base.month)


@dataclass(frozen=True, slots=True)
class Threshold:
    """This clause moves the fee whenever the index has moved by a threshold.

    It follows the index month by month from the add-on's last month. Each January's adjustment
    looks at the months up to ``last_month`` (October) of the year before.
    """

    series: str
    first: date
    base: Period
    clause: str
    threshold: Decimal
    last_month: int

    def measured_at(self, year: int) -> Period:
        return Period(year - 1, self.last_month)

    def follow(self, question: FeeQuestion, index: IndexTable) -> Indexed:
        def follow_until(year: int, fee: Decimal, base: Period) -> Indexed:
            months = every_period(base, self.measured_at(year))
            return follow(
                fee,
                index,
                self.series,
                months,
                threshold=self.threshold,
                inflation=question.inflation,
            )

        included = (
            follow_until(question.fee_year, question.fee, self.base).changes
            if question.fee_year
            else []
        )
        return follow_until(
            question.year, question.fee, included[-1].latest.period if included else self.base
        )


def fee_over_one_year(clause: Yearly, fee: Decimal) -> Text:
    """Return the remark that gives the fee on the other reading of the first adjustment."""
    return _(
        "Other reading: if the first adjustment spans one year only, from {base}, the fee is "
        "{fee:eur}.",
        base=clause.base,
        fee=fee,
    )


def has_own_clause(clause: str | None) -> bool:
    return fold(clause or "") not in _NO_OWN_CLAUSE


def resumed(
    terms: SorglosTerms, ended: date, clause: str | None, context: Context
) -> Resumed | None:
    """Return the index clause that applies after ``ended``.

    Return ``None`` if the base contract has its own clause and ``clause`` names no known one.
    """
    index = terms.index
    own = terms.own_index.clause
    first = index.first_adjustment(ended)
    if not clause or not has_own_clause(clause):
        return Yearly(index.series, first, index.base(ended), index.clause)
    named = _SERIES_AND_THRESHOLD.fullmatch(clause.strip())
    if named and (series := f"VPI{named[1]}") in context.index.series:
        if threshold := Decimal(named[2].replace(",", ".")) if named[2] else ZERO:
            return Threshold(series, first, Period.of(ended), own, threshold, index.month)
        return Yearly(series, first, Period(first.year - 2, index.month), own)
    name = "ftth" if fold(clause) == "magenta" else clause.strip().lower()
    if versions := context.terms.of(IndexedTerms).get(name):  # type: ignore[type-abstract]
        return versions.on(ended).resumed_after(ended, own)
    return None
