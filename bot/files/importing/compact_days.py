"""Reads dates that a system writes without separators, such as 04032026."""

import re

_DAY_FIRST = re.compile(r"(\d?\d)(\d\d)((?:19|20|99|00)\d\d|1753|1899|2999|4712)")
_YEAR_FIRST = re.compile(
    r"((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:[T _]?([0-2]\d)([0-5]\d)(?:([0-5]\d)(Z?))?)?"
)
SHORT = re.compile(r"\d{6}")
"""040326 may be 4 March 2026 or 26 March 2004."""


def year_first(text: str) -> str | None:
    """Give it in ISO spelling. No such date can be read day first: its month would be 19 or 20."""
    found = _YEAR_FIRST.fullmatch(text)
    if found is None:
        return None
    year, month, day, hour, minute, second, zone = found.groups("")
    return f"{year}-{month}-{day}" + (f"T{hour}:{minute}:{second}Z" if zone else "")


def day_first(text: str) -> str | None:
    """Give it with dots. With seven digits, a spreadsheet has dropped the leading zero."""
    found = _DAY_FIRST.fullmatch(text)
    return ".".join(found.groups()) if found and not year_first(text) else None
