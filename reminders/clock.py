"""The only place that asks for the time. Instants are Unix seconds; days are Vienna's."""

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
    """This time of day, on another one."""
    return datetime.combine(day, in_vienna(now()).timetz()).timestamp()
