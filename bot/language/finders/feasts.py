"""Work out the day of a feast that the word files name."""

import re
from datetime import date

from calculators.base.periods import DAY

_FIXED = re.compile(r"(\d+)-(\d+)")
_COUNTED_FROM = re.compile(r"(.+?)([+-]\d+)?")


def feast_day(key: str, year: int) -> date | None:
    """Return the day that a key of ``time.feast`` stands for in a year.

    A key is a month and a day, as in ``2-14``, or the German name of an Austrian holiday in the
    ``holidays`` library, perhaps with a number of days from it: ``Ostermontag-1``.
    """
    if fixed := _FIXED.fullmatch(key):
        return date(year, int(fixed[1]), int(fixed[2]))
    import holidays  # It is slow to load, and few sentences need it.

    match = _COUNTED_FROM.fullmatch(key)
    assert match
    calendar = holidays.country_holidays("AT", years=year, language="de")
    days = calendar.get_named(match[1], lookup="exact")
    return days[0] + int(match[2] or 0) * DAY if days else None
