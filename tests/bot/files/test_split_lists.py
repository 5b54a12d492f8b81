"""Lists that split a name, an address or a contract, group their rows, or pack their dates."""

from datetime import date

import pytest

from calculators.rulebook import services_of
from reminders import register
from reminders.register import assignments
from reminders.register.assignments import Assignments
from tests.support.helpers import everything_in, faults_of, import_files, workbook

BILLING = "Rechnung Straße;Rechnungs-PLZ;Rechnungsort"


def notes_of(report):
    return "\n".join(note.render("en") for note in report.as_reply().answer.notes)


async def imported(store, headings, row):
    content = f"ref;family;fee;start;{headings}\nX;ftth;42;1.3.2026;{row}"
    report = await import_files(store, content)
    assert faults_of(report) == []
    assert (await import_files(store, content)).unchanged == 1
    return await register.get(store, "X"), notes_of(report)


@pytest.mark.parametrize(
    ("headings", "row", "customer", "contact"),
    [
        ("Anrede;Vorname;Name", "Frau;Eva;Huber", "Eva Huber", "Frau Eva Huber"),
        ("Nachname;Vorname", "Huber;Eva", "Eva Huber", None),
        ("Anrede;Titel;Vorname;Zuname", "Herrn;Dr.;Max;Huber", "Max Huber", "Herr Dr. Max Huber"),
        ("Title;First Name;Surname", "Mrs;Eva;Huber", "Eva Huber", "Frau Eva Huber"),
        ("Firma;Anrede;Vorname;Name", "Holz KG;Fr.;Eva;Huber", "Holz KG", "Frau Eva Huber"),
        ("Firma;Vorname;Name", ";Eva;Huber", "Eva Huber", None),
        ("Anrede;Vorname;Name", "Firma;;Holz KG", "Holz KG", None),
        ("Anrede;Name", "Herr und Frau;Huber", "Huber", None),
        ("Anrede;Vorname;Name", "Frau;Eva;Eva Huber", "Eva Huber", "Frau Eva Huber"),
        ("Kunde;Anrede", "Holz KG;Frau", "Holz KG", None),
        ("Kunde;Anrede;Ansprechpartner", "Holz KG;Frau;Huber", "Holz KG", "Frau Huber"),
        ("Kunde;Vorname", "Huber;Eva", "Eva Huber", None),
        ("Kunde;Vorname;Name", "20017;Eva;Huber", "Eva Huber", None),
        ("Kontakt Vorname;Kontakt Nachname", "Eva;Huber", None, "Eva Huber"),
        ("Kunde;Betreuer Vorname;Betreuer Nachname", "Holz KG;Eva;Huber", "Holz KG", None),
        ("Anr.;Zuname;Rufname", "Fr.;Huber;Eva", "Eva Huber", "Frau Eva Huber"),
        ("Zuname;Vorname;Rufname", "Huber;Eva;Evi", "Eva Huber", None),
        ("Name 1;Name 2", "Holzbau Huber;GmbH & Co KG", "Holzbau Huber GmbH & Co KG", None),
    ],
)
async def test_a_name_is_put_together(store, headings, row, customer, contact):
    contract, _notes = await imported(store, headings, row)
    assert (contract.customer, contract.contact) == (customer, contact)


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Straße;Hausnummer;PLZ;Ort", "Ring;7;3300;Amstetten"),
        ("Strasse;Nr.;Postleitzahl;Stadt;Land", "Ring;7;3300;Amstetten;AT"),
        ("Straße und Hausnummer;PLZ/Ort", "Ring 7;3300 Amstetten"),
        ("Adresse;PLZ;Ort", "Ring 7;3300;Amstetten"),
        ("Straße;Hausnummer;PLZ;Ort", "Ring;7.0;3.300;Amstetten"),
        ("Anschrift;PLZ;Ort", "Ring 7, 3300 Amstetten;3300;Amstetten"),
        ("Billing Street;Billing City;Billing Postal Code", "Ring 7;Amstetten;3300"),
        ("Address Line 1;Address Line 2;ZIP Code;Town", "Ring 7;;3300;Amstetten"),
        ("Straße;PLZ;Gemeinde", "Ring 7;3300;Amstetten"),
        ("Gasse;ON;PLZ;Ortschaft", "Ring;7;3300;Amstetten"),
        ("Straße;ONr.;PLZ;Ort;Gemeinde", "Ring;7;3300;Amstetten;Gresten"),
        ("Straße;PLZ;Ort;Rechnungsort", "Ring 7;3300;Amstetten;Wien"),
        (f"Straße;Nr.;PLZ;Ort;{BILLING}", "Weg;1;3264;Gresten;Ring 7;3300;Amstetten"),
        (f"Straße;Nr.;PLZ;Ort;{BILLING}", "Ring;7;3300;Amstetten;;;"),
        (f"Adresse;{BILLING}", "Weg 1, 3264 Gresten;Ring 7;3300;Amstetten"),
        (f"Adresse;{BILLING}", "Ring 7, 3300 Amstetten;;;"),
        (f"Ort Anschluss;{BILLING}", "Gresten;Ring 7;3300;Amstetten"),
    ],
)
async def test_an_address_is_put_together(store, headings, row):
    contract, notes = await imported(store, f"Kunde;{headings}", f"Holz KG;{row}")
    assert contract.address == "Ring 7, 3300 Amstetten"
    assert "lacks" not in notes


@pytest.mark.parametrize("heading", ["Hausnr.-Zusatz", "Zusatz"])
@pytest.mark.parametrize(("suffix", "number"), [("b", "7b"), ("2", "7/2"), ("", "7")])
async def test_a_house_number_keeps_its_addition(store, heading, suffix, number):
    headings = f"Straße;Hausnr.;{heading};PLZ;Ort"
    contract, _notes = await imported(store, headings, f"Ring;7;{suffix};3300;Amstetten")
    assert contract.address == f"Ring {number}, 3300 Amstetten"


@pytest.mark.parametrize("heading", ["Gemeinde", "Ortschaft", "Ort Anschluss", "Filiale"])
async def test_the_town_of_gresten_is_no_contract_type(store, heading):
    content = f"ref;tariff;start;{heading}\nX;gigakraft 250 + TV M;3.10.2016;Gresten"
    assert faults_of(await import_files(store, content)) == []
    assert (await register.get(store, "X")).family == "cable"


async def test_the_report_says_which_address_is_taken_or_why_none(store):
    _contract, notes = await imported(store, f"Straße;Ort;{BILLING}", "Weg 1;Au;Ring 7;3300;Ried")
    assert "The billing address is taken, and Straße, Ort only where it is empty." in notes
    assert "ignored" not in notes
    report = await import_files(store, "ref;Straße;PLZ\nX;Weg 1;3264")
    assert "No address is made of Straße, PLZ" in notes_of(report)
    report = await import_files(store, "ref;Straße;Ort;Str.;Stadt\nX;Weg 1;Au;Ring 7;Ried")
    assert "No address is made of Straße, Str." in notes_of(report)


async def test_a_door_and_another_country_are_kept(store):
    headings = "Straße;Hausnr.;Stiege;Tür;PLZ;Ort;Land"
    contract, _notes = await imported(store, headings, "Ring;7;2;14;94032;Passau;Deutschland")
    assert contract.address == "Ring 7/Stiege 2/Top 14, 94032 Passau, Deutschland"


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Adresse", "Ring 7"),
        ("Straße;PLZ;Ort", "Ring;3300;Amstetten"),
        ("Straße;HNr;PLZ;Ort", ";12;3300;Amstetten"),
        ("Straße;PLZ;Ort", ";3300;Amstetten"),
    ],
)
async def test_half_an_address_is_named(store, headings, row):
    _contract, notes = await imported(store, f"Kunde;{headings}", f"Holz KG;{row}")
    assert "X: The address lacks its" in notes


async def test_a_town_alone_replaces_no_address(store):
    await imported(store, "address", "Ring 7, 3300 Amstetten")
    contract, notes = await imported(store, "Ort;Vorname", "Gresten;Eva")
    assert (contract.address, contract.customer) == ("Ring 7, 3300 Amstetten", None)
    assert "ignored: Ort, Vorname" in notes


async def test_remembered_columns_are_completed_and_not_overruled(store):
    columns = {"strasse": "address", "nachname": "customer", "anrede": ""}
    await assignments.remember_assignments(store, Assignments(columns=columns))
    headings = "Anrede;Vorname;Nachname;Straße;PLZ;Ort"
    contract, _notes = await imported(store, headings, "Frau;Eva;von Huber;Ring 7;3300;Amstetten")
    assert (contract.customer, contract.contact) == ("Eva von Huber", None)
    assert contract.address == "Ring 7, 3300 Amstetten"


async def test_a_house_number_that_excel_made_a_date_of_is_refused(store):
    head = ["ref", "family", "units", "Straße", "Hausnummer", "Ort"]
    content = workbook(head, ["X", "gresten", 6, "Ring", date(2026, 2, 4), "Gresten"])
    assert "E2: `house_number` is the date" in faults_of(await import_files(store, content))[0]


HEAD = ["ref", "customer", "family", "fee", "start", "months"]
ROW = ["X-1", "Holz KG", "cable", 60, date(2026, 3, 1), 24]


@pytest.mark.parametrize(
    "group",
    [
        ["Kabel (1)", "", "", 60],
        ["Kabel(1)", "", "Kabel", 60],
        ["Nord (1 Vertrag)", "", "", 60, "", 24],
        ["Vertragsart: Kabel", "", "", 60],
        ["Holz KG", "", "", 60],
        ["Nord (1)", "", "", 60, "", "", "aufgeklappt"],
        ["", "", "Kabel", 60],
        ["", "Holz KG", "(1)", 60],
    ],
    ids=str,
)
async def test_a_group_row_is_left_out_with_a_note(store, group):
    report = await import_files(store, workbook(HEAD, group, ROW))
    assert [contract.ref for contract in await everything_in(store)] == ["X-1"]
    assert "are left out: 2 “" in notes_of(report)


@pytest.mark.parametrize(
    "row", [["Huber", "", "", 60], ["X-2 (1)", "", "", 60], ["", "Maier", "", 9]]
)
async def test_a_contract_that_lacks_its_facts_is_no_group_row(store, row):
    assert "line 2" in faults_of(await import_files(store, workbook(HEAD, row, ROW)))[0]


@pytest.fixture
async def sites(store):
    await import_files(store, "ref,family,units\nG-1,gresten,6\nG-2,gresten,6")


@pytest.mark.parametrize(
    "rows",
    [
        "G-1;1;1.5.2026\n;2;1.5.2026\nG-2;1;1.5.2026",
        "G-1;;\n;1;1.5.2026\n;2;1.5.2026\nG-2 (1);;\n;1;1.5.2026",
        "G-1;1;1.5.2026\nSeite 1 von 2;;\nref;unit;start\n;2;1.5.2026\nG-2;1;1.5.2026",
        "G-1;1;1.5.2026\ndto.;2;dto.\nG-2;1;dto.",
    ],
)
async def test_isp_rows_belong_to_the_site_above(store, sites, rows):
    assert faults_of(await import_files(store, f"ref;unit;start\n{rows}")) == []
    units = [[s.unit for s in services_of(contract)] for contract in await everything_in(store)]
    assert units == [["1", "2"], ["1"]]


@pytest.mark.parametrize(
    ("heading", "above", "below"),
    [
        ("Kunde", "Hof Nord", "Hof Süd"),
        ("Objektadresse", "Ring 1", "Ring 2"),
        ("Ort", "Au", "Ried"),
    ],
)
async def test_an_isp_row_of_another_site_is_not_booked_on_the_one_above(
    store, sites, heading, above, below
):
    content = f"ref;{heading};unit;start;isp\nG-1;{above};1;1.5.2026;A1\n;{below};2;1.5.2026;A1"
    [fault] = faults_of(await import_files(store, content))
    assert f"cell A3: `ref` is empty, and “{heading}” is “{below}”" in fault
    left_out = Assignments(columns={heading.lower(): ""})
    assert faults_of(await import_files(store, content, assigned=left_out)) == []


@pytest.mark.parametrize("heading", ["Unterschrieben am", "Unterschriftsdatum", "Date of signing"])
async def test_an_isp_contract_starts_when_it_is_signed(store, sites, heading):
    await import_files(store, f"Objekt-Nr.;Wohnung;{heading}\nG-1;Top 1;1.5.2026")
    [service] = (await register.get(store, "G-1")).services
    assert service.start == date(2026, 5, 1)


async def test_a_heading_that_names_another_site_ends_the_one_above(store, sites):
    content = "ref;Kunde;unit;start;isp\nG-1;Hof Nord;1;1.5.2026;A1\n;Hof Süd;;;\n;;2;1.5.2026;A1"
    [fault] = faults_of(await import_files(store, content))
    assert "cell A4: `ref` is missing" in fault


@pytest.mark.parametrize(
    ("heading", "above", "below"),
    [
        ("Kunde", "Hof Süd", "HOF SUED"),
        ("Kunde", "Hof Süd", ""),
        ("Adresse", "Ring 2/1", "Ring 2/2"),
        ("Mieter", "Huber", "Maier"),
        ("Kundennummer", "17", "18"),
    ],
)
async def test_an_isp_row_may_differ_in_what_is_its_own(store, sites, heading, above, below):
    content = f"ref;{heading};unit;start;isp\nG-1;{above};1;1.5.2026;A1\n;{below};2;1.5.2026;A1"
    assert faults_of(await import_files(store, content)) == []
    assert len((await register.get(store, "G-1")).services) == 2


@pytest.mark.parametrize("rows", [";1;1.5.2026", "G-1;1;1.5.2026\nSumme;1;\n;2;1.5.2026"])
async def test_an_isp_row_without_a_site_above_is_refused(store, sites, rows):
    [fault] = faults_of(await import_files(store, f"ref;unit;start\n{rows}"))
    assert "`ref` is missing" in fault


@pytest.mark.parametrize(
    ("cell", "is_told"),
    [("04032026", True), (4032026, True), (20260304, False), ("20260304093000", False)],
)
async def test_a_date_without_separators_is_read(store, cell, is_told):
    content = workbook([*HEAD, "ended"], [*ROW[:4], cell, 24, "31129999"])
    notes = notes_of(await import_files(store, content))
    contract = await register.get(store, "X-1")
    assert (contract.start, contract.ended) == (date(2026, 3, 4), None)
    assert ("read as day, month and year" in notes) == is_told


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("040326", "with the day or with the year"),
        ("03152026", "month first"),
        ("31022026", "no such"),
    ],
)
async def test_an_unclear_date_without_separators_is_refused(store, cell, cause):
    [fault] = faults_of(await import_files(store, workbook(HEAD, [*ROW[:4], cell])))
    assert "cell E2" in fault
    assert cause in fault
