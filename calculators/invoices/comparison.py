"""Compare one customer's billed lines with the charges of their contracts."""

from collections.abc import Iterable, Iterator, Sequence, Set
from datetime import date

from calculators.base.periods import DAY, month_end, period_end, period_start
from calculators.invoices.lines import RECURRING, BilledLine, Debtor, OwedLine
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
    owed = [line for debtor in debtors for line in _owed(debtor, lines, months)]
    owed = place_one_offs(debtors, owed, lines)
    spans = spans_of(debtors, owed, lines, months)
    return [part for span in spans for part in (split(span, months) if debtors[1:] else [span])]


def _owed(debtor: Debtor, lines: Iterable[BilledLine], months: Set[date]) -> Iterator[OwedLine]:
    """Yield the charges of the list's months, and of the billing periods that a line is for."""
    length = debtor.family.billing_months(debtor.contract, debtor.context)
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
