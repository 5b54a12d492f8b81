"""Keep amounts exact: arithmetic runs on fractions, and is rounded once, where it is billed."""

from decimal import Decimal
from fractions import Fraction

ZERO = Decimal("0.00")

Exact = Decimal | Fraction | int


def half_up(value: Exact, places: int) -> Decimal:
    """Round commercially: a half goes away from zero."""
    return _round_ratio(*value.as_integer_ratio(), places)


def cents(value: Exact) -> Decimal:
    return half_up(value, 2)


def scaled(amount: Decimal, factor: Fraction) -> Decimal:
    return share(amount, factor.numerator, factor.denominator)


def share(amount: Decimal, part: int, whole: int) -> Decimal:
    numerator, denominator = amount.as_integer_ratio()
    return _round_ratio(numerator * part, denominator * whole, 2)


def percent_of(amount: Decimal, percent: Decimal) -> Decimal:
    return cents(amount * percent / 100)


def raised_by(amount: Decimal, percent: Decimal) -> Decimal:
    return cents(amount * (100 + percent) / 100)


def _round_ratio(numerator: int, denominator: int, places: int) -> Decimal:
    digits = (2 * abs(numerator) * 10**places + denominator) // (2 * denominator)
    return Decimal(digits if numerator >= 0 else -digits).scaleb(-places)
