"""Registers to measure on, as CSV. They are dated from today."""

import random
from datetime import date

from calculators.base.periods import DAY
from reminders import clock


def magenta_contracts(size, year=None):
    """All made before that year, by default this one."""
    rng, year = random.Random(1), year or clock.today().year
    rows = (
        f"K-{n},Kunde {n},U{n % 20},{('ftth', 'cable')[n % 2]},{rng.randrange(2000, 9000) / 100},"
        f"{date(year - rng.randrange(1, 9), rng.randrange(1, 13), rng.randrange(1, 29))}"
        for n in range(size)
    )
    return "\n".join(["ref,customer,owner,family,fee,start", *rows])


def varied_contracts(size):
    """Of every family, each with days and a fee of its own."""
    rng, today = random.Random(1), clock.today()

    def facts(kind):
        fee = rng.randrange(2000, 9000) / 100
        if kind == 0:
            connected = today - rng.randrange(360) * DAY
            return f"gresten,{rng.randrange(4, 31)},{connected},{connected},,,,"
        if kind == 1:
            return f"sorglos,,,,{fee * 10:.2f},,36,{today - rng.randrange(1000) * DAY}"
        return f"{('ftth', 'cable')[kind % 2]},,,,{fee},{today - rng.randrange(2900) * DAY},,"

    rows = (f"K-{n},Kunde {n},U{n % 20},{facts(n % 4)}" for n in range(size))
    header = "ref,customer,owner,family,units,connected,wired,fee,start,months,activated"
    return "\n".join([header, *rows])
