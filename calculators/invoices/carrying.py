"""Carry a charge over to the later invoice that includes it without a line of its own.

A booking list has one amount for a whole invoice, and a first invoice may have two months.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from calculators.answer import Refusal
from calculators.base.periods import DAY, month_end
from calculators.invoices.lines import RECURRING, OwedLine, total
from calculators.invoices.pairing import may_be_for, one_offs_around
from calculators.invoices.spans import ComparedSpan


def carry_over(spans: Sequence[ComparedSpan]) -> None:
    """Move charges into each span whose difference they explain, unless their own span has them."""
    # The latest comes first, since a month may both lack one charge and include an earlier one.
    for span in reversed(spans):
        if span.agrees or all(line.has_period and not line.is_unsorted for line in span.billed):
            continue
        for charges in (*_first_months(span), *_one_offs(span)):
            amount = total(charges, gross=span.is_gross)
            if not span.is_rounding(span.difference() - amount, len(charges)):
                continue
            home = next((each for each in spans if charges[0] in each.owed), None)
            if home is span or (home and not _lacks(home, charges)):
                continue
            if home:
                home.owed = [line for line in home.owed if line not in charges]
            span.owed += charges
            break


def _lacks(span: ComparedSpan, charges: Sequence[OwedLine]) -> bool:
    """Tell whether the span's lines are nearer to what it owes without those charges."""
    without = replace(span, owed=[line for line in span.owed if line not in charges])
    return abs(without.difference()) < abs(span.difference())


def _first_months(span: ComparedSpan) -> Iterator[list[OwedLine]]:
    """Yield the charges of a contract that began in the month before: all, and then its fees."""
    last = span.first - DAY
    for debtor in span.debtors:
        if debtor.fees and month_end(debtor.fees.first_day) == last:
            with suppress(Refusal):
                charges = debtor.owed(debtor.fees.first_day, last)
                fees = [line for line in charges if line.kind in RECURRING]
                yield from filter(None, (charges, fees))


def _one_offs(span: ComparedSpan) -> Iterator[list[OwedLine]]:
    """Yield each one-off charge of another month that an unsorted line could include."""
    sums = [line for line in span.billed if line.is_unsorted]
    for charge in one_offs_around(span.debtors, sums) if sums else ():
        if may_be_for(sums[0], charge):
            yield [charge]
