"""Define the spellings that an export writes, and that an import and the library read back."""

import re

from calculators.base.periods import Period

_PERIOD = re.compile(r"(?:19\d\d|20\d\d|2100)(?:-(?:0[1-9]|1[0-2]))?", re.ASCII)
_RATE_COLUMN = re.compile(r"billed[_-](\d{4})", re.ASCII)


def iso_period(text: str) -> Period | None:
    """Read ``2025-10`` or ``2025``, if the year lies between 1900 and 2100."""
    return Period.from_iso(text) if _PERIOD.fullmatch(text) else None


def rate_column(year: int) -> str:
    """Return the name of the column for the rate that was billed in a year."""
    return f"billed_{year:04}"


def year_of_rate(column: str) -> int | None:
    """Return the year of a column such as ``billed_2025``, and ``None`` for any other."""
    match = _RATE_COLUMN.fullmatch(column)
    return int(match[1]) if match else None
