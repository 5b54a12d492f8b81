"""Group billed and owed lines into the spans over which they are compared.

A span is a calendar month, or several where a line reaches over more than one.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from calculators.base.money import ZERO, scaled
from calculators.base.periods import month_end, months_covered
from calculators.contracts.charges import ChargeKind, Prices
from calculators.invoices.lines import (
    CENT,
    RECURRING,
    BilledLine,
    Debtor,
    Line,
    OwedLine,
    same_amount,
    total,
)


@dataclass(slots=True, eq=False)
class ComparedSpan:
    debtors: Sequence[Debtor]
    first: date
    last: date
    owed: list[OwedLine] = field(default_factory=list)
    lines: list[BilledLine] = field(default_factory=list)
    """These are all billed lines, also those that are cancelled or not compared."""

    @property
    def billed(self) -> list[BilledLine]:
        return [line for line in self.lines if line.kind and not line.is_cancelled]

    @property
    def has_line(self) -> bool:
        return any(line.kind for line in self.lines)

    @property
    def is_gross(self) -> bool:
        """Tell whether the amounts are gross. Contracts that differ in that are compared net."""
        return all(debtor.prices is Prices.GROSS for debtor in self.debtors)

    def owed_sum(self, *kinds: ChargeKind) -> Decimal:
        lines = (line for line in self.owed if not kinds or line.kind in kinds)
        return total(lines, gross=self.is_gross)

    def billed_sum(self, *kinds: ChargeKind) -> Decimal:
        lines = (line for line in self.billed if not kinds or line.kind in kinds)
        return total(lines, gross=self.is_gross)

    def difference(self, *kinds: ChargeKind) -> Decimal:
        """Return billed less owed, for those kinds of line or else for all."""
        return self.billed_sum(*kinds) - self.owed_sum(*kinds)

    def is_rounding(self, amount: Decimal, more_lines: int = 0) -> bool:
        """Tell whether a difference is at most a cent a line."""
        if abs(amount) <= CENT:
            return True
        return abs(amount) <= CENT * max(len(self.billed) + more_lines, len(self.owed))

    @property
    def agrees(self) -> bool:
        return self.is_rounding(self.difference())

    def by_contract(self) -> list["ComparedSpan"]:
        """Return a span without billed lines for what each contract owes in each month."""
        owed: dict[tuple[Debtor, date], list[OwedLine]] = defaultdict(list)
        for line in self.owed:
            owed[line.debtor, line.charge.first.replace(day=1)].append(line)
        return [
            ComparedSpan([debtor], month, month_end(max(line.charge.last for line in lines)), lines)
            for (debtor, month), lines in owed.items()
        ]

    def clipped(self, first: date, last: date) -> Self:
        """Return the span with only what is owed for the days from ``first`` to ``last``."""
        owed = [part for line in self.owed if (part := _part_of(line, first, last))]
        return replace(self, owed=owed)


class _Side(NamedTuple):
    first: date
    last: date
    line: Line


def spans_of(
    debtors: Sequence[Debtor],
    owed: Sequence[OwedLine],
    lines: Sequence[BilledLine],
    months: Set[date],
) -> Iterator[ComparedSpan]:
    """Yield the spans in which something is billed, or is owed in one of the list's ``months``."""
    sides = [
        *(_Side(line.charge.first, _last_compared(line, debtors), line) for line in owed),
        *(_Side(line.first, _last_billed(line), line) for line in lines),
    ]
    spans: list[ComparedSpan] = []
    later: dict[date, ComparedSpan] = {}
    for first, last, line in sorted(sides, key=lambda side: side.first):
        month = first.replace(day=1)
        if not spans or first > spans[-1].last:
            spans.append(ComparedSpan(debtors, month, month_end(last)))
        span = spans[-1]
        # An invoice for a quarter's fee need not have the one-off charges of its later months.
        if month > span.first and _is_one_off(line) and not _may_include(span, first):
            span = later.setdefault(month, ComparedSpan(debtors, month, month_end(first)))
        span.last = max(span.last, month_end(last))
        if isinstance(line, BilledLine):
            span.lines.append(line)
        else:
            span.owed.append(line)
    for span in sorted([*spans, *later.values()], key=lambda span: span.first):
        _count_what_fits(span)
        if span.has_line or span.first in months:
            yield span if span.agrees else _for_billed_days(span, months)


def _last_billed(line: BilledLine) -> date:
    return line.last if line.kind in RECURRING or line.looks_like_fee else line.first


def _is_one_off(line: Line) -> bool:
    return line.kind is not None and line.kind not in RECURRING


def _may_include(span: ComparedSpan, day: date) -> bool:
    """Tell whether the span has a line for that day which may be a whole invoice."""
    return any(
        line.is_unsorted and line.first <= day <= line.last and line.issued and line.issued >= day
        for line in span.lines
    )


def _last_compared(line: OwedLine, debtors: Sequence[Debtor]) -> date:
    # A quarterly fee must not draw the monthly fees of its customer into one span.
    return line.charge.first if debtors[1:] else line.charge.last


def _count_what_fits(span: ComparedSpan) -> None:
    """Count a line that has no kind by its text, if its amount shows that it is for a charge."""
    spare = [line for line in span.lines if not (line.kind or line.is_cancelled)]
    unsorted = [line for line in spare if line.is_unsorted]
    if not unsorted and (not spare or span.agrees):
        return
    sorted_kinds = {line.kind for line in span.billed}
    for owed in span.owed:
        for line in spare if owed.kind not in sorted_kinds else ():
            if line.kind is None and same_amount(line, owed):
                line.kind = owed.kind
    for line in unsorted if span.debtors[1:] else ():
        if line.kind is None and any(each.ended_at(line.net, span.first) for each in span.debtors):
            line.kind = ChargeKind.FEE
    for line in _likeliest_fees(span, [line for line in unsorted if line.kind is None]):
        line.kind = ChargeKind.FEE


def _likeliest_fees(span: ComparedSpan, unsorted: list[BilledLine]) -> list[BilledLine]:
    """Return those of the unsorted lines that are best taken for the basic fee."""
    difference = span.difference()

    def off_with(lines: list[BilledLine]) -> Decimal:
        return abs(difference + total(lines, gross=span.is_gross))

    if not unsorted or span.is_rounding(off_with(unsorted), len(unsorted)):
        return unsorted
    likely = [line for line in unsorted if line.looks_like_fee]
    if any(line.kind is ChargeKind.FEE for line in span.billed):
        return min([], likely, key=off_with)
    fee = total(line for line in span.owed if line.kind is ChargeKind.FEE)
    near = likely or [line for line in unsorted if 2 * abs(line.net - fee) < fee]
    nearest = min(near, key=lambda line: abs(line.net - fee), default=None)
    alike = [line for line in near if nearest and same_amount(line, nearest)]
    return min(alike, likely or alike, key=off_with)


def _for_billed_days(span: ComparedSpan, months: Set[date]) -> ComparedSpan:
    """Return the span with what is owed for the days that its lines name, if that fits better.

    A quarterly fee may be billed by the month, and a monthly one from the middle of a month. Such a
    period counts by its days, or as the calendar months in which its lines begin.
    """
    fees = [line for line in span.billed if line.kind is ChargeKind.FEE and line.has_period]
    if not fees or month_end(span.first) == span.last:
        return span
    first = min(line.first for line in fees)
    last = max(line.last for line in fees)
    whole_months = max(round(months_covered(first, last)), 1)
    listed = [month for month in months if span.first <= month <= span.last]
    # A month that the list covers stays owed, although this contract has no line for it.
    first = min([first, *(month for month in listed if month_end(month) < first)])
    later = [month_end(month) for month in listed if month > last]
    readings = (
        span,
        span.clipped(first, max([last, *later])),
        span.clipped(first.replace(day=1), max([month_end(first, whole_months - 1), *later])),
    )
    return min(readings, key=lambda each: ZERO if each.agrees else abs(each.difference()))


def _part_of(line: OwedLine, first: date, last: date) -> OwedLine | None:
    charge = line.charge
    first = max(first, charge.first)
    last = min(last, charge.last)
    if first > last:
        return None
    part = months_covered(first, last) / months_covered(charge.first, charge.last)
    amount = scaled(charge.amount, part)
    return line.debtor.line_of(charge._replace(first=first, last=last, amount=amount))
