"""Compare one customer's billed lines with the charges of their contracts."""

from collections.abc import Iterable, Iterator, Sequence, Set
from datetime import date

from calculators.base.periods import DAY, month_end, period_end, period_start
from calculators.contracts.charges import ChargeKind
from calculators.invoices.carrying import carry_over
from calculators.invoices.lines import RECURRING, BilledLine, Debtor, OwedLine, same_amount
from calculators.invoices.pairing import cancel_pairs, place_one_offs
from calculators.invoices.spans import ComparedSpan, spans_of
from calculators.invoices.splitting import split


def compare(
    debtors: Sequence[Debtor], lines: Sequence[BilledLine], months: Set[date]
) -> list[ComparedSpan]:
    """Return the spans of contracts whose lines the list does not tell apart, or of just one.

    ``months`` has the first day of each month that the whole list has lines for. Raises a
    ``Refusal`` if a contract's charges cannot be worked out.
    """
    cancel_pairs(lines)
    is_sum = len(debtors) > 1
    if is_sum:
        _place_longer_fees(debtors, lines)
    owed = [line for debtor in debtors for line in _owed(debtor, lines, months, is_sum=is_sum)]
    owed = place_one_offs(debtors, owed, lines)
    spans = list(spans_of(debtors, owed, lines, months))
    carry_over(spans)
    return [part for span in spans for part in (split(span, months) if is_sum else [span])]


def _place_longer_fees(debtors: Sequence[Debtor], lines: Sequence[BilledLine]) -> None:
    """Move a line for one contract's quarter or year to the month in which that is owed."""
    fee_lines = [line for line in lines if line.kind is ChargeKind.FEE or line.is_unsorted]
    for debtor in (each for each in debtors if each.billing_months > 1):
        for first in {period_start(line.first, debtor.billing_months) for line in fee_lines}:
            for owed in debtor.owed(first, first):
                for line in fee_lines if owed.kind is ChargeKind.FEE else ():
                    if _is_for_the_period(line, owed):
                        line.move(ChargeKind.FEE, first, first)


def _is_for_the_period(line: BilledLine, owed: OwedLine) -> bool:
    if not owed.charge.first <= line.first <= line.last <= owed.charge.last:
        return False
    spans_months = month_end(line.first) < line.last
    return same_amount(line, owed) or (spans_months and 2 * abs(line.net - owed.net) < owed.net)


def _owed(
    debtor: Debtor, lines: Iterable[BilledLine], months: Set[date], *, is_sum: bool
) -> Iterator[OwedLine]:
    """Yield the charges of the list's months, and of the billing periods that a line is for."""
    # In a sum, a line of a quarter's last month need not be for the contract that is billed so.
    length = 1 if is_sum else debtor.billing_months
    wanted = {(month, month_end(month)) for month in months}
    wanted |= {
        (period_start(line.first, length), period_end(line.last, length))
        for line in lines
        if line.kind in RECURRING or line.is_unsorted
    }
    joined: list[tuple[date, date]] = []
    for first, last in sorted(wanted):
        if joined and first <= joined[-1][1] + DAY:
            joined[-1] = (joined[-1][0], max(last, joined[-1][1]))
        else:
            joined.append((first, last))
    for first, last in joined:
        yield from debtor.owed(first, last)
