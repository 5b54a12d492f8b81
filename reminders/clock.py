"""Tell the time, as no other module does. Instants are Unix seconds, and days are Vienna's."""

import time
from datetime import date, datetime
from zoneinfo import ZoneInfo

VIENNA = ZoneInfo("Europe/Vienna")


def now() -> float:
    return time.time()


def in_vienna(instant: float) -> datetime:
    return datetime.fromtimestamp(instant, VIENNA)


def today() -> date:
    return in_vienna(now()).date()


def now_on(day: date) -> float:
    """Return the instant of the present time of day on another day."""
    return datetime.combine(day, in_vienna(now()).timetz()).timestamp()
