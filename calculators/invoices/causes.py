"""Name the likely cause of a difference, where the figures show one."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from calculators.arguments import Choice
from calculators.base.money import raised_by, scaled
from calculators.base.periods import DAY
from calculators.contracts.charges import ChargeKind
from calculators.fees.events import Adjusted, FeeEvent
from calculators.fees.fee import Fees
from calculators.fees.valuation import Valuation
from calculators.invoices.lines import CENT, OwedLine
from calculators.invoices.spans import ComparedSpan
from calculators.text import Text, _

MOST_YEARS_BEHIND = 3
MOST_RAISED = Decimal("1.5")
"""A frozen fee that is billed at more than this factor was not just indexed."""


class LikelyCause(Choice):
    INCREASE_NOT_BILLED = "increase-not-billed", _("An increase is not billed")
    REDUCTION_NOT_BILLED = "reduction-not-billed", _("A reduction is not passed on")
    INCREASE_NOT_RECORDED = "increase-not-recorded", _("An increase is billed, but not recorded")
    FROZEN_FEE_RAISED = "frozen-fee-raised", _("A frozen fee was raised")
    FREE_MONTHS = "free-months", _("The free months are not credited as agreed")
    SERVICE_FEE = "service-fee", _("The service fee is missing or wrong")
    VAT = "vat", _("Net is taken for gross, or gross for net")
    NOT_ITEMISED = "not-itemised", _("More is billed, and the text does not say for what")


class Explanation(NamedTuple):
    cause: LikelyCause
    evidence: Text | None = None
    clause: str = ""
    difference: Decimal | None = None
    """The cause makes exactly this difference, where that is known."""
    is_before_known_fee: bool = False
    """The invoice may well be right: it is older than an adjustment that the known fee includes."""


_OF_KIND = {
    ChargeKind.FREE_MONTHS: LikelyCause.FREE_MONTHS,
    ChargeKind.SERVICE_FEE: LikelyCause.SERVICE_FEE,
}


def explain(span: ComparedSpan) -> Explanation | None:
    """Return what explains the whole difference, or else the largest part of it."""
    difference = span.difference()
    rate = span.debtors[0].vat_percent
    if _differ_by_vat(span, span.billed_sum(), span.owed_sum(), rate):
        return Explanation(LikelyCause.VAT)
    for kind in _OF_KIND:
        # A list that sums a month in one line shows a missing kind only by its amount.
        if span.is_rounding(difference + span.owed_sum(kind)) and span.owed_sum(kind):
            return _of_kind(span, kind)
    is_itemised = any(line.kind is not ChargeKind.FEE for line in span.billed)
    fee_difference = span.difference(ChargeKind.FEE)
    of_fee = _of_fee(span, fee_difference)
    if not (of_fee or is_itemised):
        return _of_fee(span, difference)
    parts = [(span.difference(kind), _of_kind(span, kind)) for kind in _OF_KIND]
    if of_fee:
        parts.append((fee_difference, of_fee))
    amount, explanation = max(parts, key=lambda part: abs(part[0]))
    return None if span.is_rounding(amount) else explanation


def _of_kind(span: ComparedSpan, kind: ChargeKind) -> Explanation:
    charges = [line.charge for line in span.owed if line.kind is kind]
    if not charges:
        return Explanation(_OF_KIND[kind], _("Not owed in that month: {kind}.", kind=kind.label))
    last = charges[-1]
    evidence = _("It falls due on {day}: {amount:eur}.", day=last.first, amount=last.amount)
    if kind is ChargeKind.FREE_MONTHS:
        evidence = _("The days until {day} are free.", day=last.last)
    return Explanation(_OF_KIND[kind], evidence, last.clause, -span.owed_sum(kind))


def _differ_by_vat(span: ComparedSpan, billed: Decimal, owed: Decimal, rate: Decimal) -> bool:
    low, high = sorted((billed, owed))
    return low > 0 and span.is_rounding(raised_by(low, rate) - high)


def _of_fee(span: ComparedSpan, difference: Decimal) -> Explanation | None:
    """Explain a difference in the basic fee of one contract."""
    lines = [line for line in span.owed if line.kind is ChargeKind.FEE]
    debtor = span.debtors[0]
    owed = span.owed_sum(ChargeKind.FEE)
    billed = owed + difference
    if span.debtors[1:] or span.is_rounding(difference):
        return None
    if not (debtor.fees and owed > 0 and billed > 0):
        return None
    if _differ_by_vat(span, billed, owed, debtor.vat_percent):
        return Explanation(LikelyCause.VAT)
    fees = debtor.fees
    for amount, explanation in _other_fees(fees, lines):
        if span.is_rounding(billed - amount):
            return explanation._replace(difference=amount - owed)
    if found := _before_included_adjustments(fees, lines[-1], billed, owed):
        return found
    if fees.is_frozen(lines[0].charge.first) and owed < billed <= owed * MOST_RAISED:
        percent = difference / owed * 100
        evidence = _("{percent:points} % above the frozen fee.", percent=percent)
        return Explanation(LikelyCause.FROZEN_FEE_RAISED, evidence, lines[0].charge.clause)
    return None


def _other_fees(fees: Fees, lines: list[OwedLine]) -> Iterator[tuple[Decimal, Explanation]]:
    """Yield what the lines come to at each earlier fee, and with this year's open increase."""
    day = lines[-1].charge.last
    current = fees.on(day)
    if current is None:
        return

    def at(fee: Decimal) -> Decimal:
        runs = ((line.charge.amount, fees.on(line.charge.first)) for line in lines)
        parts = (
            scaled(amount, Fraction(fee) / Fraction(then.amount))
            for amount, then in runs
            if then and then.amount
        )
        return sum(parts, Decimal())

    for event in reversed(fees.contract.events_of(FeeEvent)):
        earlier = fees.on(event.on - DAY) if event.on <= day else None
        if earlier and earlier.amount != current.amount:
            is_raised = earlier.amount < current.amount
            evidence = _(
                "Billed at {earlier:eur} a month, the fee until {day}, instead of {fee:eur}.",
                earlier=earlier.amount,
                day=event.on - DAY,
                fee=current.amount,
            )
            cause = (
                LikelyCause.INCREASE_NOT_BILLED if is_raised else LikelyCause.REDUCTION_NOT_BILLED
            )
            clause = fees.clause(event.on.year) if isinstance(event, Adjusted) else ""
            yield at(earlier.amount), Explanation(cause, evidence, clause)
    valuation = Valuation.of(fees, day.year)
    if valuation and valuation.due <= day and valuation.change and valuation.monthly > 0:
        evidence = _(
            "Billed at {raised:eur} a month, with the increase of {year}, instead of {fee:eur}.",
            raised=valuation.change.after,
            year=valuation.year,
            fee=current.amount,
        )
        explanation = Explanation(LikelyCause.INCREASE_NOT_RECORDED, evidence, valuation.clause)
        yield at(valuation.change.after), explanation


def _before_included_adjustments(
    fees: Fees, line: OwedLine, billed: Decimal, owed: Decimal
) -> Explanation | None:
    """Tell whether the billed amount, once indexed, gives a fee that was entered as indexed."""
    day = line.charge.first
    facts = fees.contract.on(day)
    included = fees.included_year(facts)
    years = list(fees.years_due(0, date(included, 12, 31)))
    for at in range(len(years) - 1, max(len(years) - MOST_YEARS_BEHIND, 0) - 1, -1):
        indexed = fees.indexed(billed, years[at:], fees.billed_rates(facts))
        if indexed != billed and abs(indexed - owed) <= 2 * CENT:
            evidence = _("Billed without the index adjustment of {year}.", year=years[at])
            cause = (
                LikelyCause.INCREASE_NOT_BILLED
                if billed < owed
                else LikelyCause.REDUCTION_NOT_BILLED
            )
            is_early = day < (fees.due(years[at]) or day)
            return Explanation(cause, evidence, fees.clause(years[at]), None, is_early)
    return None
