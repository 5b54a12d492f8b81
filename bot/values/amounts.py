"""Read an amount as a list has it: with words such as *netto pro Jahr*, or with three decimals."""

import re
from decimal import Decimal
from typing import NamedTuple

from bot.values import numbers
from bot.values.qualifiers import Qualifiers, only_qualifiers

_WITH_WORDS = re.compile(
    r"(?P<before>[^\d+−-]*)(?P<number>\d(?:[\d.,'’ ]*\d)?(?:[.,][-–—]+)?)(?P<after>.*)"
)
_THREE_DECIMALS = re.compile(r".*[.,]\d\d0")
_AMBIGUOUS_MARK = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL_MARK = re.compile(r"\d([.,])(?:\d\d?|\d{4,}|-)(?![\d.,])")


class QualifiedAmount(NamedTuple):
    """A qualified amount comes with what the words beside it say of period, VAT and currency."""

    value: Decimal
    qualifiers: Qualifiers = Qualifiers()
    other: Decimal | None = None
    """This is 42.90 for "42,900", if the column does not show which mark is the decimal one."""


def decimal_mark(text: str) -> str | None:
    """Return the mark that the text shows to be the decimal one."""
    found = _DECIMAL_MARK.search(text)
    return found[1] if found else None


def has_ambiguous_mark(text: str) -> bool:
    """Tell whether the amount's only mark may be for thousands or for decimals."""
    parts = _WITH_WORDS.fullmatch(text)
    return bool(parts and _AMBIGUOUS_MARK.fullmatch(parts["number"]))


def read(text: str, mark: str | None) -> QualifiedAmount | None:
    """Read an amount. ``mark`` is the column's decimal mark, if its other cells show it."""
    parts = _WITH_WORDS.fullmatch(text)
    qualifiers = parts and only_qualifiers(f"{parts['before']} {parts['after']}")
    if parts is None or qualifiers is None:
        return None
    number = parts["number"]
    usual = numbers.amount(number)
    as_decimals = _with_three_decimals(number)
    if not _AMBIGUOUS_MARK.fullmatch(number):
        value = as_decimals if usual is None else usual
    elif mark is None and usual:
        return QualifiedAmount(usual, qualifiers, as_decimals)
    elif mark and mark in number:
        # Nobody pays € 1.05. Such a cell was typed by someone else than the rest.
        value = as_decimals if number.index(mark) > 1 else None
    else:
        value = usual
    return None if value is None else QualifiedAmount(value, qualifiers)


def _with_three_decimals(number: str) -> Decimal | None:
    return numbers.amount(number[:-1]) if _THREE_DECIMALS.fullmatch(number) else None
