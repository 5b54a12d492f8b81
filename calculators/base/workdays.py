"""Count Austrian working days, as § 903 ABGB and the European Convention on time limits do."""

from collections.abc import Callable
from datetime import date
from functools import cache, lru_cache

from dateutil.easter import easter

from calculators.base.periods import DAY

EXTENSION_CLAUSE = "§ 903 ABGB"
SATURDAY = 5
SUNDAY = 6


@cache
def _public_holidays(year: int) -> frozenset[date]:
    import holidays

    return frozenset(holidays.country_holidays("AT", years=year))


def _good_friday(year: int) -> date:
    # The library files Good Friday under "bank", with 24 and 31 December, which do not count.
    return easter(year) - 2 * DAY


def is_working_day(day: date) -> bool:
    return day.weekday() < SATURDAY and is_werktag(day) and day != _good_friday(day.year)


def is_werktag(day: date) -> bool:
    """Tell whether a day is a Werktag in the wide sense: neither Sunday nor a public holiday."""
    return day.weekday() != SUNDAY and day not in _public_holidays(day.year)


@lru_cache(maxsize=16384)
def extended(last_day: date) -> date:
    """Move the last day to declare or perform on to a working day, if it is a day off."""
    while not is_working_day(last_day):
        last_day += DAY
    return last_day


@lru_cache(maxsize=16384)
def working_day_by(day: date) -> date:
    """Return the day itself, or the last working day before it if it is a day off."""
    while not is_working_day(day):
        day -= DAY
    return day


def count_days(day: date, days: int, counts: Callable[[date], bool] = is_working_day) -> date:
    """Step over ``days`` days that count, backwards if negative, and return the day reached."""
    step = DAY if days > 0 else -DAY
    for _ in range(abs(days)):
        day += step
        while not counts(day):
            day += step
    return day
