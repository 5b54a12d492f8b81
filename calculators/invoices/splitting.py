"""Find which of a customer's contracts a difference in their sum belongs to."""

from collections import defaultdict
from collections.abc import Sequence, Set
from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculators.contracts.charges import ChargeKind
from calculators.invoices.causes import LikelyCause, explain
from calculators.invoices.lines import CENT, BilledLine, Debtor, OwedLine, same_amount, total
from calculators.invoices.spans import ComparedSpan, spans_of

Spare = dict[Decimal, list[BilledLine]]
"""These billed lines belong to no contract yet. They are kept by their net amounts."""
MOST_ROUNDING = 10 * CENT
_VAGUE = (LikelyCause.FROZEN_FEE_RAISED, LikelyCause.VAT)
"""Too many differences fit these causes for them to point at one contract."""


def split(span: ComparedSpan, months: Set[date]) -> list[ComparedSpan]:
    """Split what is billed right off a sum that differs, so that the rest can be named."""
    # A cent for each of a large customer's lines would hide one contract's increase.
    if span.agrees and abs(span.difference()) <= MOST_ROUNDING:
        return [span]
    spare: Spare = defaultdict(list)
    for line in span.billed:
        spare[line.net].append(line)
    right = []
    parts = span.by_contract()
    for each in parts:
        each.lines = _take_lines_for(each, each.owed, spare)
        if each.lines:
            right.append(each)
    wrong = [each for each in parts if not each.lines and _take_another_fee(each, spare)]
    unmet = [line for each in parts if not each.lines for line in each.owed]
    left = [line for lines in spare.values() for line in lines]
    for rest in spans_of(span.debtors, unmet, left, months):
        if not rest.lines:
            wrong += rest.by_contract()
        elif rest.agrees:
            right.append(rest)
        elif rest.owed:
            debtors = dict.fromkeys(line.debtor for line in rest.owed)
            wrong += _by_its_amount(rest) or [replace(rest, debtors=list(debtors))]
        else:
            wrong.append(_surplus(rest, right))
    return [*right, *wrong]


def _by_its_amount(span: ComparedSpan) -> list[ComparedSpan]:
    """Split a sum of several contracts, if its difference is a known fault of just one.

    Each contract gets a line of its own that stands for its part of the sum.
    """
    parts = span.by_contract()
    parts += (replace(span, debtors=[each], owed=[]) for each in _ended_before(span))
    if not (parts[1:] and span.billed):
        return []
    difference = total(span.billed) - total(span.owed)
    gross = total(span.billed, gross=True) - total(span.owed, gross=True)

    def billed(part: ComparedSpan, *, is_wrong: bool) -> ComparedSpan:
        line = replace(
            span.billed[0],
            kind=ChargeKind.FEE,
            net=total(part.owed) + (difference if is_wrong else 0),
            gross=total(part.owed, gross=True) + (gross if is_wrong else 0),
        )
        is_missing = is_wrong and span.is_rounding(line.net)
        return replace(part, lines=[] if is_missing else [line])

    suspects = [part for part in parts if _is_known_fault(billed(part, is_wrong=True))]
    if len(suspects) != 1:
        return []
    return [
        billed(part, is_wrong=part is suspects[0])
        for part in parts
        if part.owed or part in suspects
    ]


def _is_known_fault(span: ComparedSpan) -> bool:
    if not span.owed:
        return _has_ended_at_such_a_fee(span.debtors[0], span)
    found = explain(span) if span.lines else None
    return not span.lines or bool(found and found.cause not in _VAGUE)


def _ended_before(span: ComparedSpan) -> list[Debtor]:
    return [each for each in span.debtors if (each.last_day or date.max) < span.first]


def _take_another_fee(span: ComparedSpan, spare: Spare) -> bool:
    """Give the span a line at another fee of its contract, and the lines for its other charges."""
    fee, *others = span.owed
    near = (
        line
        for net, lines in spare.items()
        if fee.kind is ChargeKind.FEE and abs(net - fee.net) < fee.net / 5
        for line in lines
        if span.first <= line.first <= span.last
    )
    for line in near:
        found = explain(replace(span, owed=[fee], lines=[line]))
        if found and found.cause not in _VAGUE:
            spare[line.net].remove(line)
            rest = _take_lines_for(span, others, spare)
            if len(rest) == len(others):
                span.lines = [line, *rest]
            else:
                spare[line.net].append(line)
            break
    return bool(span.lines)


def _take_lines_for(
    span: ComparedSpan, charges: Sequence[OwedLine], spare: Spare
) -> list[BilledLine]:
    """Take a line of the same amount for each charge, or none if a charge has no such line."""
    taken = []
    for owed in charges:
        lines = (line for off in (0, -CENT, CENT) for line in spare.get(owed.net + off, ()))
        if line := next((line for line in lines if span.first <= line.first <= span.last), None):
            spare[line.net].remove(line)
            taken.append(line)
    if len(taken) == len(charges):
        return taken
    for line in taken:
        spare[line.net].append(line)
    return []


def _surplus(rest: ComparedSpan, right: list[ComparedSpan]) -> ComparedSpan:
    """Give lines beyond all that is owed to the contract that has ended, or whose line they repeat.

    The spans whose lines they repeat are taken out of ``right``.
    """
    ended = [each for each in rest.debtors if _has_ended_at_such_a_fee(each, rest)]
    if len(ended) == 1:
        return replace(rest, debtors=ended)
    meanwhile = [each for each in right if each.first <= rest.first <= each.last]
    repeated = [
        each for each in meanwhile if any(same_amount(rest.lines[0], line) for line in each.lines)
    ]
    joined = repeated or meanwhile
    for each in joined:
        right.remove(each)
    return ComparedSpan(
        list(dict.fromkeys(each.debtors[0] for each in repeated)) or rest.debtors,
        min(each.first for each in (rest, *repeated)),
        rest.last,
        [line for each in joined for line in each.owed],
        [line for each in (*joined, rest) for line in each.lines],
    )


def _has_ended_at_such_a_fee(debtor: Debtor, span: ComparedSpan) -> bool:
    fee_lines = (line for line in span.lines if line.kind is ChargeKind.FEE)
    return any(debtor.ended_at(line.net, span.first) for line in fee_lines)
