"""The same portfolio, as people, Windows and spreadsheets save it."""

import csv
import io
import re
from datetime import date

import pytest

from tests.support.helpers import DATA, everything_in, faults_of, import_files, workbook

CLEAN = (DATA / "contracts.csv").read_text(encoding="utf-8")
ROWS = list(csv.reader(io.StringIO(CLEAN)))
ISO_DAY = re.compile(r"(\d\d)(\d\d)-(\d\d)-(\d\d)")
GERMAN_HEADER = (
    "Vertragsnummer;Kunde;Vertragsart;Betreuer;Kanal;Verbraucher;Tarif;Entgelt;Entgeltjahr;Beginn;"
    "Laufzeit;Aktiviert;Basisvertrag bis;Abrechnung;Nutzungseinheiten;Angenommen;Aufgefordert;"
    "Hergestellt;Verkabelt;Gekündigt;Beendet"
)
GERMAN_CELLS = {
    "yes": "ja",
    "no": "nein",
    "sorglos": "Sorglospaket",
    "cable": "Kabel",
    "quarterly": "Quartal",
    "1050.00": "€ 1.050,00",
    "62.80": "62,8",
}


def written(rows, separator=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(rows)
    return text.getvalue()


def austrian():
    body = [[GERMAN_CELLS.get(cell, cell) for cell in row] for row in ROWS[1:]]
    rows = [["Verträge"] + [""] * 20, [""] * 21, GERMAN_HEADER.split(";"), *body, [""] * 21]
    return ISO_DAY.sub(r"\4.\3.\1\2", written(rows, ";"))


def real(cell):
    if ISO_DAY.fullmatch(cell):
        return date.fromisoformat(cell)
    return float(cell) if re.fullmatch(r"[\d.]+", cell) else cell


SAVED = {
    "Austrian Excel": lambda: austrian().encode("cp1252"),
    "byte-order mark": lambda: CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": lambda: written(ROWS, "\t").encode("utf-16"),
    "UTF-16 without a mark": lambda: CLEAN.encode("utf-16-be"),
    "sep line": lambda: "sep=;\r\n" + written(ROWS, ";"),
    "CR": lambda: CLEAN.replace("\n", "\r"),
    "CR CR LF": lambda: CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.rstrip,
    "all quoted": lambda: written(ROWS, quoting=csv.QUOTE_ALL),
    "stray spaces": lambda: written([[f" {cell}\xa0" for cell in row] for row in ROWS], ";"),
    "extra columns": lambda: written([["Farbe", *row, "x"] for row in ROWS]),
    "notes below": lambda: written([[*r, "Farbe"] for r in [*ROWS, [""] * len(ROWS[0])]]),
    "other order": lambda: written([row[::-1] for row in [ROWS[0], *ROWS[:0:-1]]]),
    "two-digit years": lambda: ISO_DAY.sub(r"\4.\3.\2", CLEAN),
    "times of day": lambda: ISO_DAY.sub(r"\g<0> 00:00:00", CLEAN),
    "rows twice": lambda: CLEAN + CLEAN,
    "xlsx of text": lambda: workbook(*ROWS),
    "xlsx with real cells": lambda: workbook(["Titel"], *([*map(real, row)] for row in ROWS)),
}


@pytest.mark.parametrize("how", SAVED)
async def test_each_spelling_gives_what_the_clean_file_gives(store, another_store, how):
    other = await another_store()
    await import_files(store, CLEAN)
    report = await import_files(other, SAVED[how]())
    assert (faults_of(report), report.added) == ([], 5)
    assert await everything_in(other) == await everything_in(store)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (ISO_DAY.sub(r"\3/\4/\1\2", CLEAN), "month first"),
        (CLEAN.encode("mac_roman"), "encoding"),
        ("ref,customer\nX,Москва".encode("cp1251"), "encoding"),
        (CLEAN.encode() + "X,Süd,gresten".encode("cp1252"), "encoding"),
        (CLEAN.replace("62.80", "62,80"), "more cells than the header"),
        (CLEAN[: CLEAN.index("2016-10-03") + 9], "cut off"),
        (CLEAN.replace('Stiege 2"', "Stiege 2"), "never closed"),
        (CLEAN.replace("ref,", "Zeile,"), "no header row"),
        (CLEAN.replace("channel,", "Kunde,"), "both mean `customer`"),
        ("Notiz;ref;family\nx,X,gresten", "fewer cells"),
        (b"", "no header row"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 99)), "no CSV, Excel or JSON"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "Save it as xlsx"),
        (workbook(*ROWS)[:900], "damaged"),
        (workbook(["ref", "family", "fee"], ["X", "cable", 29.905]), "more than two decimals"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
async def test_an_unclear_file_is_refused_with_its_cause(store, content, cause):
    assert cause in faults_of(await import_files(store, content))[0]
    assert await everything_in(store) == []


async def test_a_numeric_reference_has_no_decimal_point(store):
    await import_files(store, workbook(["ref", "family", "units"], [4711, "gresten", 6]))
    assert [contract.ref for contract in await everything_in(store)] == ["4711"]
