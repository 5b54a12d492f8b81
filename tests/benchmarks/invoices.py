"""A year's invoice lines, as a billing system would list them, with faults and other lines."""

import csv
import random
from decimal import Decimal

INVOICES = "invoices.csv"
HEADER = (
    *("Rechnungsnr", "Rechnungsdatum", "Vertrag", "Leistung von", "Leistung bis"),
    *("Text", "Betrag netto", "USt %"),
)


def write_invoices(folder):
    """Write the list from the folder's ``charges.csv``, and return how many lines it has.

    Every fee comes with a line for calls, and one fee in fifty is three percent too low.
    """
    rng = random.Random(1)
    rows = 0
    with (
        (folder / "charges.csv").open(encoding="utf-8-sig", newline="") as charges,
        (folder / INVOICES).open("w", encoding="utf-8", newline="") as invoices,
    ):
        writer = csv.writer(invoices, delimiter=";")
        writer.writerow(HEADER)
        for number, charge in enumerate(csv.DictReader(charges)):
            amounts = {charge["text"]: Decimal(charge["net"])}
            if charge["kind"] == "fee":
                amounts[charge["text"]] *= Decimal("0.97") if rng.random() < 0.02 else 1
                amounts["Gesprächsentgelte"] = Decimal(rng.randrange(1, 2000)) / 100
            for text, amount in amounts.items():
                days = (charge["first"], charge["last"])
                written = f"{amount:.2f}".replace(".", ",")
                writer.writerow((f"AR{number}", days[0], charge["ref"], *days, text, written, 20))
                rows += 1
    return rows
