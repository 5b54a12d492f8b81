"""Collect the compared spans of a whole list, and keep the findings that the list can prove."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from calculators.base.periods import month_end
from calculators.contracts.charges import COUNTED_AS_NET, ChargeKind, Prices
from calculators.invoices.findings import MOST_SOURCES, InvoiceFinding, finding_of, unknown_contract
from calculators.invoices.lines import BilledLine, total
from calculators.invoices.pairing import cancel_pairs
from calculators.invoices.spans import ComparedSpan
from calculators.text import Text, join, ngettext


class Part(NamedTuple):
    """A part of a list is what it has for one contract type in one month."""

    month: date
    family: str


class PartlySeen(NamedTuple):
    part: Part
    listed: int
    owing: int


class NotChecked(NamedTuple):
    ref: str
    customer: str | None
    family: str
    reason: Text
    has_lines: bool


class _Candidate(NamedTuple):
    """A candidate is what a span comes to if the list is whole for its part, and if it is not."""

    part: Part
    finding: InvoiceFinding
    if_partial: InvoiceFinding | None
    is_correction: bool


@dataclass
class CheckTally:
    _before_known_fee: int = 0
    _takes_unstated_as_net: bool = False
    _owing: Counter[Part] = field(default_factory=Counter)
    _listed: Counter[Part] = field(default_factory=Counter)
    _with_lines: set[str] = field(default_factory=set)
    _candidates: list[_Candidate] = field(default_factory=list)
    _unknown: list[InvoiceFinding] = field(default_factory=list)
    _not_checked: list[NotChecked] = field(default_factory=list)

    def add(self, span: ComparedSpan) -> None:
        has_line = span.has_line
        for part in _parts_owing(span):
            self._owing[part] += 1
            self._listed[part] += has_line
        if has_line:
            self._with_lines.update(debtor.contract.ref for debtor in span.debtors)
            self._takes_unstated_as_net |= any(d.prices is Prices.UNSTATED for d in span.debtors)
        if span.agrees or not (has_line or total(span.owed) > 0):
            return
        found = finding_of(span)
        if found is None:
            self._before_known_fee += 1
            return
        debtor = span.owed[0].debtor if span.owed else span.debtors[0]
        is_correction = has_line and _is_correction(span)
        if_partial = _in_partial_list(span, found) if has_line and not is_correction else None
        part = Part(span.first, debtor.family.name)
        self._candidates.append(_Candidate(part, found, if_partial, is_correction))

    def add_unknown(self, ref: str, lines: Sequence[BilledLine]) -> None:
        """Add the lines of a contract that the register lacks.

        Lines of no kind count if it has no others, unless their text says that they are no charge.
        """
        cancel_pairs(lines)
        standing = [line for line in lines if not line.is_cancelled]
        of_a_kind = [line for line in standing if line.kind or line.looks_like_fee]
        by_month = defaultdict(list)
        for line in of_a_kind or [line for line in standing if line.is_unsorted]:
            line.kind = line.kind or ChargeKind.FEE
            by_month[line.first.replace(day=1)].append(line)
        self._unknown += [unknown_contract(ref, *each) for each in by_month.items()]

    def leave_out(self, debtor: NotChecked) -> None:
        self._not_checked.append(debtor)

    def is_whole(self, part: Part) -> bool:
        """Tell whether the list has at least half of the contracts that owe something."""
        return 2 * self._listed[part] >= self._owing[part]

    def findings(self) -> list[InvoiceFinding]:
        found = (
            each.finding if self.is_whole(each.part) else each.if_partial
            for each in self._candidates
        )
        return sorted([*filter(None, found), *self._unknown], key=lambda f: (f.ref, f.month))

    def remarks(self) -> Iterator[Text]:
        """Say what could not be compared, and what the figures rest on."""
        partial = (each for each in self._candidates if not self.is_whole(each.part))
        if refs := [each.finding.ref for each in partial if each.is_correction]:
            yield ngettext(
                "{n} correction is not compared, as the list lacks its invoice: {refs}.",
                "{n} corrections are not compared, as the list lacks their invoices: {refs}.",
                len(refs),
                refs=join([*refs[:MOST_SOURCES], *(["…"] if refs[MOST_SOURCES:] else [])]),
            )
        if self._before_known_fee:
            yield ngettext(
                "{n} month of a contract is not compared: it lies before an index adjustment that "
                "the first recorded fee includes.",
                "{n} months of contracts are not compared: they lie before an index adjustment "
                "that the first recorded fee includes.",
                self._before_known_fee,
            )
        if self._takes_unstated_as_net:
            yield COUNTED_AS_NET

    def checked(self, findings: Sequence[InvoiceFinding]) -> int:
        return len(self._with_lines.union(*(finding.refs for finding in findings)))

    def partly_seen(self) -> list[PartlySeen]:
        return [
            PartlySeen(part, self._listed[part], owing)
            for part, owing in sorted(self._owing.items())
            if not self.is_whole(part)
        ]

    def not_checked(self) -> list[NotChecked]:
        """Return the contracts without charges that the list has, or should have, lines for."""
        whole = {part.family for part in self._owing if self.is_whole(part)}
        return [each for each in self._not_checked if each.has_lines or each.family in whole]


def _parts_owing(span: ComparedSpan) -> Iterator[Part]:
    """Yield a part for each contract and month of the span in which that contract owes money."""
    for each in span.by_contract():
        if total(each.owed) > 0:
            yield Part(each.first, each.debtors[0].family.name)


def _is_correction(span: ComparedSpan) -> bool:
    """Tell whether the lines look like a later correction of an invoice, and not like one."""
    billed = span.billed_sum()
    is_late = all(line.issued and line.issued > month_end(span.last) for line in span.billed)
    return not span.billed or billed < 0 or (is_late and 2 * billed < span.owed_sum())


def _in_partial_list(span: ComparedSpan, found: InvoiceFinding) -> InvoiceFinding | None:
    """Return the finding, given that an invoice for the basic fee may be in another list."""
    kinds = {line.kind for line in span.billed}
    if ChargeKind.FEE in kinds:
        return found
    seen = replace(span, owed=[line for line in span.owed if line.kind in kinds])
    return None if seen.agrees else finding_of(seen)
