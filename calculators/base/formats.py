"""Write numbers and dates as an Austrian office does, or as an English office does."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, Literal

from calculators.base.money import Exact, half_up
from calculators.base.periods import Period

Language = Literal["de", "en"]
LANGUAGES: tuple[Language, ...] = ("de", "en")

_LOCALES = {"de": "de_AT", "en": "en_GB"}
_GERMAN_MARKS = str.maketrans(",.", ".,")


def _format_digits(value: Decimal, language: Language) -> str:
    text = f"{value:,f}".replace("-", "−")
    return text.translate(_GERMAN_MARKS) if language == "de" else text


def euros(amount: Exact, language: Language) -> str:
    return f"€ {_format_digits(half_up(amount, 2), language)}"


def percent(value: Exact, language: Language) -> str:
    return f"{_format_digits(half_up(value, 2), language)} %"


def rate(value: Decimal, language: Language) -> str:
    """Write a percentage with just the decimals that it was rounded to."""
    return f"{_format_digits(value, language)} %"


def number(value: Exact, language: Language) -> str:
    """Write a number with up to two decimals, and without trailing zeros."""
    return _format_digits(half_up(value, 2).normalize(), language)


def points(value: Exact, language: Language) -> str:
    """Write an index value, which always has one decimal."""
    return _format_digits(half_up(value, 1), language)


@lru_cache(maxsize=4096)
def _format_date(day: date, pattern: str, language: Language) -> str:
    from babel.dates import format_date

    return format_date(day, pattern, locale=_LOCALES[language])


def day(value: date, language: Language) -> str:
    return f"{value:%d.%m.%Y}" if language == "de" else _format_date(value, "d MMMM y", language)


def weekday(value: date, language: Language) -> str:
    return f"{_format_date(value, 'EEE', language)} {day(value, language)}"


def period(value: Period, language: Language, pattern: str = "MMMM y") -> str:
    if not value.month:
        return str(value.year)
    return _format_date(date(value.year, value.month, 1), pattern, language)


def short_period(value: Period, language: Language) -> str:
    return period(value, language, "MMM yy")


BY_SPEC: dict[str, Callable[[Any, Language], str]] = {
    "eur": euros,
    "pct": percent,
    "rate": rate,
    "num": number,
    "points": points,
    "weekday": weekday,
    "short": short_period,
}
BY_TYPE: dict[type, Callable[[Any, Language], str]] = {date: day, Period: period, Decimal: number}
