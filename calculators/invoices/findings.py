"""Make a finding of a span in which billed and owed differ."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from calculators.arguments import Choice
from calculators.base.money import ZERO, scaled
from calculators.base.periods import DAY, months_covered
from calculators.contracts.charges import ChargeKind, Prices
from calculators.invoices.causes import Explanation, LikelyCause, explain
from calculators.invoices.lines import CENT, BilledLine, OwedLine, total
from calculators.invoices.spans import ComparedSpan
from calculators.text import Text, _, join, neutral

MOST_SOURCES = 6
YEAR = Fraction(12)


class FindingKind(Choice):
    NOT_BILLED = "not-billed", _("Not billed")
    AFTER_END = "after-end", _("Billed after the end")
    TWICE = "twice", _("Billed twice")
    TOO_LITTLE = "too-little", _("Billed too little")
    TOO_MUCH = "too-much", _("Billed too much")
    UNKNOWN = "unknown", _("Not in the register")


class InvoiceFinding(NamedTuple):
    """A finding is for one contract and month. Its amounts are net or gross alike."""

    ref: str
    """For the sum of several contracts, this is their customer's number."""
    month: date
    kind: FindingKind
    owed: Decimal
    billed: Decimal
    net_difference: Decimal
    prices: Prices = Prices.NET
    cause: LikelyCause | None = None
    evidence: Text | None = None
    clause: str = ""
    yearly: Decimal | None = None
    """This is what the fault costs a year if it goes on. A fault that cannot go on has none."""
    net_yearly: Decimal | None = None
    refs: Sequence[str] = ()
    """These contracts were compared. An unknown contract has none."""
    customer: str | None = None
    customer_no: str | None = None
    owner: str | None = None
    invoices: Sequence[str] = ()
    places: Sequence[str] = ()
    is_about_a_claim: bool = False
    known_from: date | None = None
    """The register knows the fee only from this later day."""

    @property
    def difference(self) -> Decimal:
        return self.billed - self.owed

    @property
    def details(self) -> Text | None:
        """Say what the figures show, and what the finding rests on."""
        found = [self.evidence] if self.evidence else []
        if self.refs[1:]:
            found.append(_("This is the sum of {refs}.", refs=join(self.refs[:MOST_SOURCES])))
        if self.known_from:
            found.append(
                _("The fee is known only from {day}, and may have changed.", day=self.known_from)
            )
        return join(found, " ") if found else None

    @property
    def heading(self) -> LikelyCause | FindingKind:
        """Return what the finding is listed under."""
        return self.cause or self.kind


def finding_of(span: ComparedSpan) -> InvoiceFinding | None:
    """Return the span's finding, or ``None`` if the register cannot know the fee of its time."""
    kind, explanation = _diagnosis(span)
    if explanation and explanation.is_before_known_fee:
        return None
    debtor = span.debtors[0]
    contract = debtor.contract
    difference = _difference(span, explanation)
    yearly = _yearly(span, kind, explanation and explanation.cause, difference)
    prices = Prices.GROSS if span.is_gross else Prices.NET
    clauses = dict.fromkeys(line.charge.clause for line in span.owed if line.charge.clause)
    return InvoiceFinding(
        (contract.customer_no or contract.ref) if span.debtors[1:] else contract.ref,
        span.first,
        kind,
        span.owed_sum(),
        span.owed_sum() + difference,
        total(span.billed) - total(span.owed),
        prices,
        explanation.cause if explanation else None,
        explanation.evidence if explanation else _evidence(span, kind),
        (explanation and explanation.clause) or "; ".join(clauses),
        yearly,
        prices.net_and_gross(yearly, debtor.vat_percent)[0] if yearly else None,
        [each.contract.ref for each in span.debtors],
        contract.customer,
        contract.customer_no,
        contract.owner,
        *_sources(span.billed),
        any(line.kind is ChargeKind.CLAIM for line in _without_a_line(span)),
        next(filter(None, (line.charge.known_from for line in span.owed)), None),
    )


def unknown_contract(ref: str, month: date, lines: Sequence[BilledLine]) -> InvoiceFinding:
    billed = total(lines)
    invoices, places = _sources(lines)
    return InvoiceFinding(
        ref, month, FindingKind.UNKNOWN, ZERO, billed, billed, invoices=invoices, places=places
    )


def _sources(lines: Sequence[BilledLine]) -> tuple[list[str], list[str]]:
    """Return the numbers of the lines' invoices, and their places in the file."""
    numbers = dict.fromkeys(line.number for line in lines if line.number)
    places = dict.fromkeys(line.place for line in lines)
    return list(numbers)[:MOST_SOURCES], list(places)[:MOST_SOURCES]


def _diagnosis(span: ComparedSpan) -> tuple[FindingKind, Explanation | None]:
    if not span.has_line:
        return FindingKind.NOT_BILLED, None
    is_too_much = span.difference() > 0
    has_ended = all((debtor.last_day or date.max) < span.first for debtor in span.debtors)
    # Remaining fees fall due after the end, so a wrong amount of them is no billing after it.
    has_fee = any(line.kind is ChargeKind.FEE for line in span.billed)
    if is_too_much and has_ended and (has_fee or not span.owed):
        return FindingKind.AFTER_END, None
    if _has_double(span):
        return FindingKind.TWICE, None
    explanation = explain(span)
    if not is_too_much:
        return FindingKind.TOO_LITTLE, explanation
    if explanation is None and all(line.is_unsorted for line in span.billed):
        evidence = _("If the line is a whole invoice, this may be calls or hardware.")
        explanation = Explanation(LikelyCause.NOT_ITEMISED, evidence)
    return FindingKind.TOO_MUCH, explanation


def _difference(span: ComparedSpan, explanation: Explanation | None) -> Decimal:
    """Return billed less owed, without the cent that making a net amount gross can add."""
    difference = span.difference()
    if not (span.is_gross and any(line.is_gross_derived for line in span.billed)):
        return difference
    known = [sign * line.gross for line in span.owed for sign in (1, -1)]
    if explanation and explanation.difference:
        known.insert(0, explanation.difference)
    return next((each for each in known if span.is_rounding(each - difference)), difference)


def _has_double(span: ComparedSpan) -> bool:
    """Tell whether a line stands more often than the contracts have lines like it."""
    alike = Counter((line.kind, line.net, line.first, line.last) for line in span.billed)
    difference = span.difference()
    for (kind, net, _first, _last), count in alike.items():
        owed = [line for line in span.owed if line.kind is kind]
        owed = [line for line in owed if abs(line.net - net) <= CENT] or owed
        is_explained = len(owed) >= count or (span.debtors[1:] and len(span.debtors) >= count)
        if count > 1 and net * difference > 0 and not is_explained:
            return True
    return False


def _evidence(span: ComparedSpan, kind: FindingKind) -> Text | None:
    if kind is FindingKind.AFTER_END:
        last_days = filter(None, (debtor.last_day for debtor in span.debtors))
        return _("The last day was {day}.", day=max(last_days))
    if kind is FindingKind.TWICE or not (missing := _without_a_line(span)):
        return None
    items = (
        neutral("{text} {amount:eur}", text=line.charge.text, amount=line.charge.amount)
        for line in missing[:MOST_SOURCES]
    )
    return _("No line is for: {items}.", items=join(items))


def _without_a_line(span: ComparedSpan) -> list[OwedLine]:
    """Return the charges of the kinds that are not billed, if the lines tell their kinds."""
    billed = span.billed
    if any(line.is_unsorted for line in billed):
        return [
            line for line in span.owed if span.is_rounding(span.difference() + line.charge.amount)
        ]
    kinds = {line.kind for line in billed}
    return [line for line in span.owed if line.kind not in kinds]


def _yearly(
    span: ComparedSpan, kind: FindingKind, cause: LikelyCause | None, difference: Decimal
) -> Decimal | None:
    """Return what the fault comes to in the next twelve months, or until the contract's end."""
    debtor = span.debtors[0]
    last_day = None if kind is FindingKind.AFTER_END or span.debtors[1:] else debtor.last_day
    months_left = min(months_covered(span.last + DAY, last_day), YEAR) if last_day else YEAR
    if cause in (LikelyCause.FREE_MONTHS, LikelyCause.NOT_ITEMISED) or debtor.fees is None:
        return None
    if cause is LikelyCause.SERVICE_FEE:
        return difference if months_left == YEAR else None
    in_fee = span.difference(ChargeKind.FEE)
    is_one_off = cause is None and span.has_line and bool(_without_a_line(span))
    if span.is_rounding(in_fee) or in_fee * difference < 0 or is_one_off or not months_left:
        return None
    fees = [line.charge for line in span.owed if line.kind is ChargeKind.FEE]
    months = sum(months_covered(fee.first, fee.last) for fee in fees)
    monthly = (
        difference if span.is_rounding(in_fee - difference) else min(in_fee, difference, key=abs)
    )
    return scaled(monthly, months_left / (months or months_covered(span.first, span.last)))
