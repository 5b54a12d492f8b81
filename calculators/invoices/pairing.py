"""Pair billed lines with the lines that they cancel, and with one-off charges of other months."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal

from calculators.answer import Refusal
from calculators.base.periods import month_end, months_after
from calculators.base.spelling import fold
from calculators.contracts.charges import ChargeKind, OneOffBooked
from calculators.contracts.claims import Invoiced
from calculators.invoices.lines import RECURRING, BilledLine, Debtor, OwedLine, same_amount

MONTHS_LATE = 36
"""A connection, a claim or a booked amount may be invoiced until it is time-barred."""
_NOT_YEARLY = (ChargeKind.CONNECTION, ChargeKind.CLAIM, ChargeKind.BOOKED)


def cancel_pairs(lines: Sequence[BilledLine]) -> None:
    """Mark each credit and the line that it cancels.

    A credit that names an invoice and no period is moved to that invoice's period. If that
    invoice is not in the list, the credit cannot be compared.
    """
    debits: dict[Decimal, list[BilledLine]] = defaultdict(list)
    credits = [line for line in lines if line.net < 0]
    for line in lines if credits else ():
        if line.net > 0:
            debits[line.net].append(line)
    by_number = {line.number: line for line in reversed(lines) if line.kind} if credits else {}
    for credit in credits:
        fitting = [line for line in debits[-credit.net] if _could_cancel(credit, line)]
        if fitting:
            debit = min(fitting, key=lambda line: _distance(credit, line))
            debits[debit.net].remove(debit)
            credit.is_cancelled = True
            debit.is_cancelled = True
            credit.move(debit.kind, debit.first, debit.last)
        elif credit.cancels and not credit.has_period:
            if original := by_number.get(credit.cancels):
                credit.move(credit.kind or original.kind, original.first, original.last)
            else:
                credit.move(None, credit.first, credit.last)


def _could_cancel(credit: BilledLine, debit: BilledLine) -> bool:
    may_be_fee = debit.is_unsorted and credit.kind is ChargeKind.FEE
    if not (credit.kind is debit.kind or credit.is_unsorted or may_be_fee):
        return False
    if credit.cancels and debit.number:
        return debit.number == credit.cancels
    if credit.has_period:
        return month_end(credit.first) == month_end(debit.first)
    return (debit.issued or date.min) <= (credit.issued or date.max)


def _distance(credit: BilledLine, debit: BilledLine) -> int:
    return abs((credit.first - debit.first).days)


def place_one_offs(
    debtors: Sequence[Debtor], owed: list[OwedLine], lines: Sequence[BilledLine]
) -> list[OwedLine]:
    """Move each billed one-off line to the day on which it was owed, and return what is owed.

    An invoice often follows such a charge by weeks. So a charge from outside the list's months
    joins ``owed`` if a line is for it, and a claim that lies ahead or is recorded as invoiced
    leaves it if no line is.
    """
    loose = [line for line in lines if line.kind not in RECURRING and not line.is_cancelled]
    unbilled = [line for line in owed if line.kind not in RECURRING]
    one_offs = loose
    loose = _pair(loose, unbilled)
    further: list[OwedLine] = []
    if loose:
        around = [line for line in one_offs_around(debtors, loose) if line not in owed]
        left = list(around)
        loose = _pair(loose, left)
        further = [line for line in around if line not in left]
    _place_repeats(loose, [line for line in one_offs if line not in loose])
    listed = {month_end(line.issued or line.first) for line in lines}
    spared = [
        line for line in unbilled if line.charge.is_expected or _is_invoiced_elsewhere(line, listed)
    ]
    return [line for line in (*owed, *further) if line not in spared]


def _pair(lines: list[BilledLine], unbilled: list[OwedLine]) -> list[BilledLine]:
    """Take out of ``unbilled`` what the lines are for, and return the lines that are left."""
    for fits in (same_amount, _same_name):
        left = []
        for line in lines:
            fitting = [each for each in unbilled if may_be_for(line, each) and fits(line, each)]
            if not fitting:
                left.append(line)
                continue
            charge = min(fitting, key=lambda each: abs(each.charge.first - line.first))
            unbilled.remove(charge)
            line.move(charge.kind, charge.charge.first, charge.charge.first)
        lines = left
    return lines


def _place_repeats(loose: Sequence[BilledLine], placed: Sequence[BilledLine]) -> None:
    """Move each line to the charge that another with its text and amount is for."""
    paid = {(line.text, line.net): line for line in placed if line.kind in _NOT_YEARLY}
    for line in loose:
        if not line.looks_like_fee and (first := paid.get((line.text, line.net))):
            line.move(first.kind, first.first, first.last)


def may_be_for(line: BilledLine, owed: OwedLine) -> bool:
    """Tell whether the line comes at a time at which that one-off charge may be invoiced."""
    day = owed.charge.first
    if owed.kind in _NOT_YEARLY:
        return line.kind is not ChargeKind.SERVICE_FEE and day <= month_end(line.invoiced_by, 1)
    is_near = month_end(line.first, -2) < day <= month_end(line.first, 1)
    return is_near and (line.kind is owed.kind or line.is_unsorted)


def _same_name(line: BilledLine, owed: OwedLine) -> bool:
    is_near = owed.charge.first > month_end(line.first, -2)
    if owed.kind is ChargeKind.CONNECTION and line.is_unsorted:
        return is_near and 2 * abs(line.net - owed.net) < owed.net
    if owed.kind is not ChargeKind.BOOKED:
        return line.kind is owed.kind
    text = fold(owed.charge.text.render("de"))
    return is_near and bool(text) and text in fold(line.text)


def one_offs_around(debtors: Sequence[Debtor], lines: Sequence[BilledLine]) -> list[OwedLine]:
    """Return the one-off charges that the lines could be for, by their days."""
    first = min(line.first for line in lines)
    last = month_end(max(line.invoiced_by for line in lines), 1)
    found = []
    for debtor in debtors:
        # Years of monthly fees are not worked out where the contract has nothing but those.
        bookings = debtor.contract.events_of(OneOffBooked)
        may_have_more = debtor.fees is None or debtor.last_day or bookings
        if not (may_have_more or any(line.kind or line.is_unsorted for line in lines)):
            continue
        with suppress(Refusal):  # The fee of an earlier time may be unsure.
            since = months_after(first, -MONTHS_LATE if may_have_more else -2)
            found += [line for line in debtor.owed(since, last) if line.kind not in RECURRING]
    return found


def _is_invoiced_elsewhere(owed: OwedLine, listed: set[date]) -> bool:
    """Tell whether a claim is recorded as invoiced in a month without a line of its contract."""
    invoices = owed.debtor.contract.events_of(Invoiced) if owed.kind is ChargeKind.CLAIM else []
    return any(
        each.on >= owed.charge.first and month_end(each.on) not in listed for each in invoices
    )
