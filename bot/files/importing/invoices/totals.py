"""Recognise a list's totals, and compare them with the lines above it."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from bot.files.importing.sheets.sheet import Cell, text_of
from calculators.base.money import ZERO

_WITH_VAT = (Decimal("0.2"), Decimal("1.2"), Decimal(1) / 6, Decimal(5) / 6)
"""Beside a net or gross total there may be its VAT, and the other of the two."""
_ROUNDING = Decimal("0.5")
_SUM = r"(?:zwischen|gesamt|teil|end|rechnungs|monats|netto|brutto|kunden)?summen?|übertrag|Σ|∑"
_TOTAL = (
    rf"{_SUM}|(?:gesamt|teil)?ergebnis|(?:ins)?gesamt|(?:gesamt|end|rechnungs|netto|brutto)betrag"
    r"|(?:sub-? ?|grand |invoice )?totals?|sum|(?:end|anfangs)?saldo(?:vortrag)?"
)
_ONLY_A_TOTAL = re.compile(
    rf"(?:{_TOTAL})(?:\W++(?:netto|brutto|net|gross|rechnung|invoice|kunde|customer|eur|(?=\S*\d)\S++))*\W*",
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


class Totals:
    """A total agrees if it is the sum of the lines since the start, or since an earlier total."""

    def __init__(self) -> None:
        self.disagreeing: list[tuple[int, Decimal]] = []
        """These are the lines and the amounts of the totals that do not agree."""
        self._stated = ZERO
        self._counted = ZERO
        self._stated_before = {ZERO}
        self._counted_before = {ZERO}
        self._block = ZERO
        self._is_closed = False

    def add_line(self, stated: Decimal, counted: Decimal) -> None:
        """Add a line's amount as it stands in the list, and as it counts."""
        self._stated += stated
        self._counted += counted
        self._block = stated if self._is_closed else self._block + stated
        self._is_closed = False

    def add_total(self, line: int, total: Decimal) -> None:
        is_stated = self._stated - total in self._stated_before
        if is_stated or self._counted - total in self._counted_before:
            self._block = total
        elif not any(abs(self._block * each - total) < _ROUNDING for each in _WITH_VAT):
            self.disagreeing.append((line, total))
        self._stated_before.add(self._stated)
        self._counted_before.add(self._counted)
        self._is_closed = True
