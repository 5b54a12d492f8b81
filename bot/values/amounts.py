"""An amount as a list has it: with words such as *netto pro Jahr*, or with three decimals."""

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
    """Holds an amount, and what the words beside it say of its period, VAT and currency."""

    value: Decimal
    said: Qualifiers = Qualifiers()
    other: Decimal | None = None
    """If the mark in "42,900" is a decimal one, where the column does not show which it is."""


def decimal_mark(text: str) -> str | None:
    """Give the mark that this cell shows to be the decimal one."""
    found = _DECIMAL_MARK.search(text)
    return found[1] if found else None


def has_ambiguous_mark(text: str) -> bool:
    """Tell whether its one mark may be for thousands or for decimals."""
    parts = _WITH_WORDS.fullmatch(text)
    return bool(parts and _AMBIGUOUS_MARK.fullmatch(parts["number"]))


def read(text: str, mark: str | None) -> QualifiedAmount | None:
    """``mark`` is the column's decimal mark, if its other cells show it."""
    parts = _WITH_WORDS.fullmatch(text)
    said = parts and only_qualifiers(f"{parts['before']} {parts['after']}")
    if parts is None or said is None:
        return None
    number = parts["number"]
    usual = numbers.amount(number)
    as_decimals = _with_three_decimals(number)
    if not _AMBIGUOUS_MARK.fullmatch(number):
        value = as_decimals if usual is None else usual
    elif mark is None and usual:
        return QualifiedAmount(usual, said, as_decimals)
    elif mark and mark in number:
        # Nobody pays € 1.05. Such a cell was typed by someone else than the rest.
        value = as_decimals if number.index(mark) > 1 else None
    else:
        value = usual
    return None if value is None else QualifiedAmount(value, said)


def _with_three_decimals(number: str) -> Decimal | None:
    return numbers.amount(number[:-1]) if _THREE_DECIMALS.fullmatch(number) else None
