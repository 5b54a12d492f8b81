"""Hold what a check has found, and what it has read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from bot.checking.interpretation import InvoicedFor, NetOrGross
from bot.checking.sorting import OTHER, text_key
from calculators.base.money import ZERO
from calculators.invoices.findings import FindingKind, InvoiceFinding
from calculators.invoices.lines import BilledLine
from calculators.invoices.tally import NotChecked, PartlySeen
from calculators.text import Text

MOST_TEXTS = 2000
"""Further texts are summed as one, as a booking list may have a text for each customer."""


@dataclass(slots=True)
class TextSum:
    """This sums the lines that have one text, apart from its numbers, and one kind."""

    key: str
    text: str
    kind: str
    is_unsorted: bool
    lines: int = 0
    net: Decimal = ZERO


@dataclass
class CheckResult:
    files: Sequence[str]
    notes: list[Text] = field(default_factory=list)
    lines: int = 0
    billed_net: Decimal = ZERO
    adjustments_net: Decimal = ZERO
    """E-invoices have this in allowances and charges besides their lines."""
    months: Sequence[date] = ()
    fitted_amounts: NetOrGross | None = None
    """This is what fits the amounts that the file does not call net or gross, if it has any."""
    period: InvoicedFor | None = None
    """Lines without a period, if there are any, were taken to be for this one."""
    findings: Sequence[InvoiceFinding] = ()
    checked: int = 0
    left_out: Sequence[NotChecked] = ()
    partly_seen: Sequence[PartlySeen] = ()
    _texts: dict[tuple[str, str], TextSum] = field(default_factory=dict)

    def count(self, line: BilledLine, *, is_adjustment: bool) -> None:
        """Count a line, after the comparison has settled its kind."""
        if is_adjustment:
            self.adjustments_net += line.net
        else:
            self.lines += 1
            self.billed_net += line.net
        kind = line.kind.value if line.kind else OTHER
        key = text_key(line.text)
        text = line.text
        if (key, kind) not in self._texts and len(self._texts) >= MOST_TEXTS:
            key = ""
            text = "…"
        if (key, kind) not in self._texts:
            self._texts[key, kind] = TextSum(key, text, kind, line.is_unsorted)
        found = self._texts[key, kind]
        found.lines += 1
        found.net += line.net

    @property
    def texts(self) -> list[TextSum]:
        """Return the sums by text, those of the most lines first."""
        return sorted(self._texts.values(), key=lambda each: -each.lines)

    @property
    def too_little(self) -> Decimal:
        return ZERO - sum(each for each in self._differences if each < 0)

    @property
    def too_much(self) -> Decimal:
        return ZERO + sum(each for each in self._differences if each > 0)

    @property
    def _differences(self) -> list[Decimal]:
        """Return the net differences. An unknown contract has none, as its fee is not known."""
        return [f.net_difference for f in self.findings if f.kind is not FindingKind.UNKNOWN]
