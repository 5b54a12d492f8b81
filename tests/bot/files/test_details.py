"""A customer's number, e-mail address, phone, site and remark, as lists have them."""

import csv
import io
import json
from datetime import date

import pytest

from bot.files.columns import DETAILS
from bot.files.exporting.template import template
from reminders import register
from reminders.register import assignments
from reminders.register.assignments import Assignments
from tests.releases.pinned import SCHEMA_0006
from tests.support.helpers import (
    everything_in,
    exported,
    faults_of,
    import_files,
    rows_of,
    workbook,
)

HEAD = ["ref", "customer", "family", "fee", "start"]
ROW = ["X", "Holz KG", "ftth", 42, "1.3.2026"]
RING = "Ring 7, 3300 Amstetten"
WEG = "Weg 1, 3264 Gresten"


def notes_of(report):
    return "\n".join(note.render("en") for note in report.as_reply().answer.notes)


def listed(headings, *rows):
    text = io.StringIO()
    numbered = ([f"X{n or ''}", f"Holz {n} KG", *ROW[2:], *row] for n, row in enumerate(rows))
    csv.writer(text, delimiter=";").writerows([[*HEAD, *headings], *numbered])
    return text.getvalue()


async def imported(store, content, **options):
    """The details of the contract X, and the report's notes."""
    report = await import_files(store, content, **options)
    assert faults_of(report) == []
    assert (await import_files(store, content, **options)).changed == 0
    facts = (await register.get(store, "X")).facts()
    return {n: facts[n] for n in (*DETAILS, "address") if n in facts}, notes_of(report)


@pytest.mark.parametrize(
    ("fact", "value", "headings"),
    [
        ("customer_no", "0017", "Kundennr., Kd-Nr, KdNr., Kunden-Nummer, Debitor, Debitorenkonto"),
        ("customer_no", "D20017", "Debitor, Debitoren-Nr., Customer ID, Account Number"),
        ("email", "e@holz.at", "E-Mail, Mail, eMail-Adresse, Kunden-E-Mail, Rechnung per E-Mail"),
        ("phone", "+43 7487/23", "Tel., Tel.-Nr., Mobil, Handynummer, Telefon (privat), Phone"),
        ("remark", "Hund!", "Bemerkung, Notiz, Anmerkungen, Interne Notiz, Notes, Hinweis"),
        ("site", WEG, "Anschlussadresse, Standort, Objektadresse, Objekt, Service Address"),
    ],
)
async def test_an_offices_headings_are_known(another_store, fact, value, headings):
    for heading in headings.split(", "):
        details, _notes = await imported(await another_store(), listed([heading], [value]))
        assert details == {fact: value}, heading


@pytest.mark.parametrize(
    ("heading", "cell", "by_post"),
    [
        ("per Post", "x", True),
        ("Rechnung per Post", "nein", False),
        ("Papierrechnung", "ja", True),
        ("Rechnung per E-Mail", "ja", False),
        ("Rechnung per E-Mail", "nein", True),
        ("per E-Mail", "nein", True),
        ("Versandart", "Post", True),
        ("Rechnungsversand", "per E-Mail", False),
        ("Zustellung", "keine E-Mail", True),
    ],
)
async def test_the_way_of_delivery_is_read(store, heading, cell, by_post):
    assert (await imported(store, listed([heading], [cell])))[0] == {"by_post": by_post}


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Firmennummer", "100"),
        ("Teilnehmernummer", "074872310"),
        ("Mobil", "ja"),
        ("Rechnung", "ja"),
        ("Versand", "ja"),
        ("Standort", "Amstetten"),
        ("Objekt", "Haus 2"),
        ("Ort Anschluss", "Amstetten"),
        ("E-Mail (Betreuer)", "eva@netz.at"),
        ("Telefon (Vertrieb)", "0664 1234567"),
    ],
)
async def test_a_column_about_something_else_is_left_out(store, heading, cell):
    details, notes = await imported(store, listed([heading], [cell]))
    assert details == {}
    assert f"ignored: {heading}" in notes


@pytest.mark.parametrize(
    ("heading", "cell", "value", "note"),
    [
        ("Kundennummer", "200017.0", "200017", ""),
        ("Kundennummer", "200.017", "200017", ""),
        ("Kundennummer", "200.017,00", "200017", ""),
        ("Kundennummer", '="0017"', "0017", ""),
        ("Kundennummer", "1.23456789", "1.23456789", ""),
        ("Kundennummer", "0", None, ""),
        ("Kundennummer", "neu", None, "left out"),
        ("Kundennummer", "4,30012E+11", None, "left out"),
        ("Kundennummer", "#NV", None, "left out"),
        ("Kundennummer", "7" * 70, None, "left out"),
        ("E-Mail", "keine", None, ""),
        ("E-Mail", "-", None, ""),
        ("E-Mail", "Eva Huber <eva@holz.at>", "eva@holz.at", ""),
        ("E-Mail", "eva@holz.at; max@holz.at", "eva@holz.at", "the first is taken"),
        ("E-Mail", "eva@holz.at\nmax@holz.at", "eva@holz.at", "the first is taken"),
        ("E-Mail", "eva(at)holz.at", None, "left out"),
        ("E-Mail", "eva@holz", None, "left out"),
        ("E-Mail", "eva..huber@holz.at", None, "left out"),
        ("Telefon", "0664/123 45 67 (Büro)", "0664/123 45 67 (Büro)", ""),
        ("Telefon", "'+43 664 1234567", "+43 664 1234567", ""),
        ("Telefon", "6641234567", "06641234567", "gets back"),
        ("Telefon", "436641234567", "+436641234567", "gets back"),
        ("Telefon", "4352123456", "04352123456", "gets back"),
        ("Telefon", "4,36641E+11", None, "left out"),
        ("Telefon", "-1235188", None, "left out"),
        ("Per Post", "vielleicht", None, "left out"),
        ("Anschlussadresse", "wie Rechnungsadresse", None, ""),
        ("Bemerkung", "Hund!\r\n\r\nHinten läuten", "Hund! / Hinten läuten", ""),
        ("Bemerkung", "-", None, ""),
        ("Bemerkung", "x" * 30_000, "x" * 999 + "…", "cut to"),
    ],
    ids=lambda value: str(value)[:20],
)
async def test_no_cell_of_a_detail_fails_the_import(store, heading, cell, value, note):
    details, notes = await imported(store, listed([heading], [cell]))
    assert [*details.values()] == [value] * (value is not None)
    assert note in notes if note else notes == ""


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        ("Kundennummer", 200000, "200000"),
        ("Kundennummer", 200.017, "200017"),
        ("Kundennummer", 200.01, None),
        ("Kundennummer", date(2026, 3, 4), None),
        ("Telefon", 6641234567, "06641234567"),
        ("Per Post", True, True),
        ("Bemerkung", date(2026, 3, 4), "04.03.2026"),
    ],
)
async def test_a_cell_that_is_no_text_is_read_as_meant(store, heading, cell, value):
    details, _notes = await imported(store, workbook([*HEAD, heading], [*ROW, cell]))
    assert [*details.values()] == [value] * (value is not None)


async def test_a_damaged_cell_leaves_the_stored_value_and_an_empty_one_clears_it(store):
    headings = ["Kundennummer", "E-Mail", "Telefon"]
    await imported(store, listed(headings, ["0017", "eva@holz.at", "07487 2310"]))
    details, notes = await imported(store, listed(headings, ["17", "eva@", ""]))
    assert details == {"customer_no": "0017", "email": "eva@holz.at"}
    assert "X: The customer number lacks its leading zeros" in notes


async def test_several_columns_of_one_detail_are_all_read(store):
    headings = ["Tel.", "Mobil", "E-Mail", "E-Mail 2", "Bemerkung", "Bemerkung"]
    row = ["07487 2310", "0664 1234567", "", "max@holz.at", "Hund", "Tor"]
    details, notes = await imported(store, listed(headings, row))
    assert [*details.values()] == ["max@holz.at", "07487 2310, 0664 1234567", "Hund / Tor"]
    assert "“Mobil” → Phone" in notes


@pytest.mark.parametrize(
    ("headings", "rows", "email"),
    [
        ("Betreuer E-Mail", ["eva@netz.at"], None),
        ("Betreuer;E-Mail", ["U1;team@netz.at", "U1;team@netz.at", "U2;nord@netz.at"], None),
        ("Betreuer;Farbe;E-Mail", ["Eva Berger;rot;e.berger@netz.at"], None),
        ("Betreuer;E-Mail;Farbe;E-Mail", ["U1;team@netz.at;rot;max@holz.at"], "max@holz.at"),
        ("E-Mail;Betreuer;E-Mail", [";U1;team@netz.at"], None),
        ("Betreuer;E-Mail", ["U1;max@holz.at", "U1;eva@hof.at"], "max@holz.at"),
    ],
)
async def test_an_owners_address_is_not_the_customers(store, headings, rows, email):
    content = listed(headings.split(";"), *(row.split(";") for row in rows))
    assigned = Assignments(owners={"berger eva": "U1"})
    assert (await imported(store, content, assigned=assigned))[0].get("email") == email


async def test_a_group_title_says_whose_details_they_are(store):
    above = [*HEAD, "Kunde", "", "Betreuer", ""]
    below = [*[""] * 5, "Nr.", "E-Mail", "Slack", "Telefon"]
    content = workbook(above, below, [*ROW, 17, "max@holz.at", "U1", "0664 1234567"])
    assert (await imported(store, content))[0] == {"customer_no": "17", "email": "max@holz.at"}


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Rechnungsadresse;Anschlussadresse", f"{RING};{WEG}"),
        ("Adresse;Rechnungsadresse", f"{WEG};{RING}"),
        ("Adresse (Anschluss);Adresse (Rechnung)", f"{WEG};{RING}"),
        ("Straße;PLZ;Ort;Standort", f"Ring 7;3300;Amstetten;{WEG}"),
        ("Straße;Nr.;PLZ;Ort;Rechnungsadresse", f"Weg;1;3264;Gresten;{RING}"),
        (
            "Adresse;Objekt Straße;Objekt Hausnr.;PLZ Objekt;Ort Objekt",
            f"{RING};Weg;1;3.264;Gresten",
        ),
        (
            "Straße;PLZ;Ort;Rechnung Straße;Rechnungs-PLZ;Rechnungsort",
            "Weg 1;3264;Gresten;Ring 7;3300;Amstetten",
        ),
        (
            "Straße;PLZ;Ort;Straße (Anschluss);PLZ (Anschluss);Ort (Anschluss)",
            "Ring 7;3300;Amstetten;Weg 1;3264;Gresten",
        ),
    ],
)
async def test_two_addresses_give_the_address_and_the_site(store, headings, row):
    details, notes = await imported(store, listed(headings.split(";"), row.split(";")))
    assert details == {"address": RING, "site": WEG}
    assert "ignored" not in notes


@pytest.mark.parametrize("billing", ["", "-", "wie Anschluss"])
async def test_a_rows_only_address_is_the_one_for_letters(store, billing):
    content = listed(["Adresse", "Rechnungsadresse"], [WEG, billing], [WEG, RING])
    assert (await imported(store, content))[0] == {"address": WEG}


async def test_bare_parts_after_a_sites_street_are_the_sites(store):
    content = listed(["Objektstraße", "Nr.", "PLZ", "Ort"], ["Weg", "1", "3264", "Gresten"])
    details, notes = await imported(store, content)
    assert details == {"site": WEG}
    assert "No address is made" not in notes


async def test_parts_can_be_assigned_to_the_site(store):
    assigned = Assignments(columns=dict.fromkeys(("strasse", "plz", "ort"), "site"))
    content = listed(["Straße", "PLZ", "Ort"], ["Weg 1", "3264", "Gresten"])
    assert (await imported(store, content, assigned=assigned))[0] == {"site": WEG}


@pytest.mark.parametrize("remark", ["jährlich", "zahlt jährlich", "Stammkunde, zahlt jährlich"])
async def test_a_remark_is_stored_and_still_divides_the_fee(store, remark):
    content = f"ref;family;Betrag;start;Bemerkung\nX;ftth;588;1.3.2026;{remark}"
    assert (await imported(store, content))[0] == {"remark": remark}
    assert (await register.get(store, "X")).fee == 49


async def test_a_customer_number_can_be_the_only_key(store):
    content = "Kundennummer;family;units\n17;gresten;6"
    report = await import_files(store, content)
    assert [column.title for column in report.layouts[0].ignored] == ["Kundennummer"]
    await assignments.remember_assignments(store, Assignments(columns={"kundennummer": "ref"}))
    await import_files(store, content)
    assert [(c.ref, c.customer_no) for c in await everything_in(store)] == [("17", None)]


async def test_a_column_that_was_left_out_stays_so(store):
    await assignments.remember_assignments(store, Assignments(columns={"email": ""}))
    assert (await imported(store, listed(["E-Mail"], ["eva@holz.at"])))[0] == {}


async def test_details_do_not_decide_which_rows_and_tables_hold_contracts(store):
    content = "ref;family;units;Bemerkung\nX;gresten;6;Hund\n;;;und Katze\nY;gresten;4"
    assert (await imported(store, content))[0] == {"remark": "Hund"}
    services = "ref;unit;start;E-Mail;Telefon;Bemerkung\nX;1;1.5.2026;a@hof.at;0664 1234567;neu"
    assert (await imported(store, services))[0] == {"remark": "Hund"}


AWKWARD = [
    ("007", "o'neil+a@holz.at", "+43 664 1234567", True, "=1+1", "-"),
    ("200.017", "eva@müller.at", "6641234567", False, "wie oben", "'=" + "ü" * 998),
    ("keine", None, "keine", None, "#NV", 'Jahresbetrag; "netto"'),
]


@pytest.mark.parametrize("format_", ["csv", "xlsx", "json", "workbook"])
async def test_an_export_imports_back_to_an_equal_register(store, another_store, format_):
    rows = [
        {"ref": f"X{n}", "family": "ftth", "fee": "588.00", "start": "2026-03-01", "events": None}
        | dict(zip(DETAILS, values, strict=True))
        for n, values in enumerate(AWKWARD)
    ]
    await import_files(store, json.dumps({"contracts": rows}))
    stored = await everything_in(store)
    assert [tuple(getattr(c, name) for name in DETAILS) for c in stored] == AWKWARD
    other = await another_store()
    assert faults_of(await import_files(other, await exported(store, format_))) == []
    assert await everything_in(other) == stored


async def test_an_export_that_is_cut_off_in_its_details_is_refused(store):
    await imported(store, listed(["E-Mail", "Bemerkung"], ["eva@holz.at", "Hund"]))
    cut = (await exported(store, "csv")).partition(b"holz.at")[0]
    assert "cut off" in faults_of(await import_files(store, cut))[0]


async def test_the_details_follow_the_released_columns(store):
    released = (SCHEMA_0006.folder / "export.csv").read_text().replace("billed_2026,", "")
    header = (await exported(store, "csv")).decode().splitlines()[0]
    assert header == ",".join([released.splitlines()[0], *DETAILS])
    for book in (await exported(store, "workbook"), template(store.rulebook, "en")):
        assert rows_of(book)[0][-6] == "Customer number"


async def test_rows_of_one_contract_may_differ_in_their_details(store):
    content = "ref;family;units;Bemerkung\nX;gresten;6;Hund\nX;gresten;6;Katze"
    details, notes = await imported(store, content)
    assert details == {"remark": "Hund"}
    assert "X: It has several rows; the first one is taken." in notes
