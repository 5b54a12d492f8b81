"""The register that is measured: every family, each contract with days and a fee of its own."""

import csv
import json
import random
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

RUN_YEAR = 2026
"""The valuation of this year is open. The index values that it needs come with fristbot."""
OWNERS = 20
COLUMNS = (
    *("ref", "customer", "owner", "family"),
    *("units", "connected", "wired", "isp_services"),
    *("fee", "fee_year", "start", "months", "activated", "notice_given", "clause"),
)
TRADES = ("Gasthof", "Tischlerei", "Familie", "Ordination", "Wohnanlage")
SYLLABLES = [start + end for start in ("br", "h", "kl", "w") for end in ("an", "eg", "il", "ost")]


def today():
    return datetime.now(ZoneInfo("Europe/Vienna")).date()


def customer(number):
    """Return a name that shares its words and syllables with many others, as real names do."""
    surname = "".join(SYLLABLES[number // 16**place % 16] for place in range(4))
    return f"{TRADES[number % len(TRADES)]} {surname.title()}"


def write_csv(path, size):
    """Write ``K-0``, ``K-1`` and so on: a site, a Sorglospaket and two subscriptions in turn."""
    rng = random.Random(1)
    kinds = (_site, _sorglospaket, _subscription, _subscription)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, COLUMNS)
        writer.writeheader()
        for number in range(size):
            owner = f"U{rng.randrange(OWNERS)}"
            common = {"ref": f"K-{number}", "customer": customer(number), "owner": owner}
            writer.writerow(common | kinds[number % len(kinds)](rng))


def _site(rng):
    connected = today() - timedelta(rng.randrange(30, 730))
    services = [
        {"unit": f"Top {unit + 1}", "start": str(connected + timedelta(rng.randrange(30)))}
        for unit in range(rng.randrange(5))
    ]
    return {
        "family": "gresten",
        "units": rng.randrange(4, 13),
        "connected": connected,
        "wired": connected,
        "isp_services": json.dumps(services),
    }


def _sorglospaket(rng):
    activated = today() - timedelta(rng.randrange(60, 1500))
    return {
        "family": "sorglos",
        "fee": rng.randrange(20_000, 90_000) / 100,
        "months": 36,
        "activated": activated,
        "clause": "VPI2020",
        "notice_given": _notice(rng),
    }


def _subscription(rng):
    return {
        "family": rng.choice(("ftth", "cable")),
        "fee": rng.randrange(2000, 9000) / 100,
        # Without its year a fee is unsure.
        "fee_year": RUN_YEAR - 1 if rng.random() < 0.9 else None,
        "start": date(RUN_YEAR, 1, 1) - timedelta(rng.randrange(1, 2900)),
        "notice_given": _notice(rng),
    }


def _notice(rng):
    return today() - timedelta(rng.randrange(60)) if rng.random() < 0.05 else None
