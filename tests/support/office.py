"""A made-up team of four with 250 contracts, as they stand in February 2026."""

import csv
import io
import random
from datetime import date, timedelta

OWNERS = ("U1", "U2", "U3", "U4")
PLACES = ("Gresten", "Scheibbs", "Ybbsitz", "Purgstall", "Lunz", "Gaming", "Randegg")
COLUMNS = (
    "ref customer family owner address tariff fee fee_year start months activated ended units "
    "connected wired"
)


def office():
    rng, text = random.Random(11), io.StringIO()
    writer = csv.DictWriter(text, COLUMNS.split())
    writer.writeheader()
    for number in range(250):
        place = rng.choice(PLACES)
        row = {"owner": OWNERS[number % 4], "address": f"Hauptstraße {number + 1}, {place}"}
        writer.writerow(row | _facts(number, place, rng))
    return text.getvalue()


def _facts(number, place, rng):
    def before(least, most):
        return date(2026, 2, 2) - timedelta(rng.randrange(least, most))

    if number < 14:
        site = {"units": rng.randrange(4, 16), "connected": before(300, 380)}
        site["wired"] = site["connected"] + timedelta(60)
        return site | _named("G", "gresten", f"Wohnanlage {place}", number)
    if number < 22:
        school = {"fee": rng.randrange(40, 120) * 10, "months": 36, "activated": before(700, 1050)}
        return school | _named("S", "sorglos", f"Schule {place}", number)
    line = {"fee": rng.randrange(2900, 6900) / 100, "start": before(60, 1900)}
    line |= {"fee_year": 2025} if number % 50 else {}
    line |= {"ended": date(2026, 2, 28)} if number % 70 == 1 else {}
    family = rng.choice(["ftth", "cable", "cable"])
    return line | _named(family[0].upper(), family, f"Anschluss {place}", number)


def _named(letter, family, customer, number):
    return {"ref": f"{letter}-{100 + number}", "family": family, "customer": f"{customer} {number}"}
