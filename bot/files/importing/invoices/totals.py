"""Recognise a list's totals, and compare the last of them with the lines above it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache

from bot.files.importing.sheets.sheet import Cell, text_of
from calculators.base.money import ZERO

_SUM = r"(?:zwischen|gesamt|teil|end|rechnungs|monats|netto|brutto|kunden)?summen?|übertrag|Σ|∑"
_TOTAL = (
    rf"{_SUM}|(?:gesamt|teil)?ergebnis|(?:ins)?gesamt|(?:gesamt|end|rechnungs|netto|brutto)betrag"
    r"|(?:sub-? ?|grand |invoice )?totals?|sum|(?:end|anfangs)?saldo(?:vortrag)?"
)
_ONLY_A_TOTAL = re.compile(
    rf"(?:{_TOTAL})(?:\W+(?:netto|brutto|net|gross|rechnung|invoice|kunde|customer|eur|\S*\d\S*))*\W*",
    re.IGNORECASE,
)
_SUM_OR_VAT = re.compile(
    rf"(?:{_SUM})\b.*|(?:\+|zzgl\.?)? ?(?:\d\d ?% )?(?:ust|mwst|umsatzsteuer|vat)[\W\d]*",
    re.IGNORECASE,
)
_LABEL = re.compile(rf"^\W*(?:{_TOTAL})\b|\b(?:{_TOTAL})\W*$", re.IGNORECASE)


@lru_cache(maxsize=4096)
def is_only_a_total(text: str) -> bool:
    """Tell "Summe netto" from "Summe der Gespräche" and "Total TV", which may be lines."""
    return len(text) < 60 and bool(_ONLY_A_TOTAL.fullmatch(text))


def is_labelled_total(text: str, others: Sequence[Cell]) -> bool:
    """Tell whether a row without a date says that it is a total, in its text or another cell."""
    return bool(_SUM_OR_VAT.fullmatch(text)) or any(_LABEL.search(text_of(c)) for c in others)


@dataclass
class Totals:
    """A total agrees if it is the sum of the lines since the start, or since an earlier total."""

    sums: list[Decimal] = field(default_factory=lambda: [ZERO, ZERO])
    """The lines are added up as they stand, and as they count."""
    starts: set[tuple[int, Decimal]] = field(default_factory=lambda: {(0, ZERO), (1, ZERO)})
    disagreeing: tuple[int, Decimal] | None = None
    """This is the line and the amount of a total at the end that does not agree."""
    _agrees: bool = False

    def add_line(self, stated: Decimal, counted: Decimal) -> None:
        self.sums[0] += stated
        self.sums[1] += counted
        self.disagreeing = None
        self._agrees = False

    def add_total(self, line: int, total: Decimal) -> None:
        self._agrees |= any(
            (way, sum_ - total) in self.starts for way, sum_ in enumerate(self.sums)
        )
        self.disagreeing = None if self._agrees else self.disagreeing or (line, total)
        self.starts.update(enumerate(self.sums))
