import io
import random
import tempfile
from contextlib import suppress
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
import xlsxwriter

from bot.files.importing.invoices.columns import (
    FIELDS,
    MissingColumns,
    guesses_for,
    heading_words,
)
from bot.files.importing.invoices.lines import InvoiceLine
from bot.files.importing.invoices.lists import invoice_list, looks_like_invoices
from bot.files.importing.sheets import formats, sandbox
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.files.importing.sheets.sheet import ErrorCell, FormattedNumber, MissingCell, Sheet
from calculators.answer import Refusal

DATA = Path(__file__).parents[2] / "data"
BMD = "satzart;konto;gkonto;belegnr;belegdatum;buchsymbol;prozent;betrag;steuer;text"
DATEV = (
    '"EXTF";700;21;"Buchungsstapel";13;20270201120000000;;"RE";"";"";1001;1;20260701;4;20261201;'
    '20270131;"";"";1;0;0;"EUR"\n'
    "Umsatz (ohne Soll/Haben-Kz);Soll/Haben-Kennzeichen;WKZ Umsatz;Kurs;Basis-Umsatz;Konto;"
    "Gegenkonto (ohne BU-Schlüssel);BU-Schlüssel;Belegdatum;Belegfeld 1;Belegfeld 2;Skonto;"
    "Buchungstext;Beleginfo - Art 1;Kost-Menge;Stück;Auftragsnummer;Buchungstyp;Leistungsdatum;"
    "Generalumkehr (GU);Steuersatz"
)


def sheets_of(*rows):
    data = rows[0] if isinstance(rows[0], bytes) else "\n".join(rows).encode()
    found = formats.sheets(data, COMMAND_LINE, heading_words())
    return [sheet._replace(rows=list(sheet.rows)) for sheet in found]


def workbook(**sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "dd.mm.yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name.replace("_", " "))
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return data.getvalue()


def read(fields, *rows, **assigned):
    """Return those fields of each line as one string, and then the notes."""
    file = invoice_list("list", sheets_of(*rows), assigned)
    lines = [" ".join(str(getattr(line, f)) for f in fields.split()) for line in file.lines]
    return lines + [note.render("en") for note in file.notes]


def refusal(*rows, **assigned):
    with pytest.raises(Refusal) as raised:
        read("place", *rows, **assigned)
    return raised.value.reason.render("en")


@pytest.mark.integration
async def test_a_list_is_read_from_the_sandbox():
    data = (
        "Ausgangsrechnungen, Juli\n\n"
        "Re.-Nr.;Re.-Datum;Kd.-Nr.;Kunde;Vertrag;von;bis;Artikel;Beschreibung;Netto;USt %;USt\n"
        "R1;02.07.2026;4711.0;Bäckerei;K-1;01.07.2026;30.09.2026;Entgelt;Kabel;1.200,00;20;240,00"
    )
    with tempfile.TemporaryFile() as spool:
        sheets = await sandbox.read(data.encode("cp1252"), COMMAND_LINE, heading_words(), spool)
        file = invoice_list("list", sheets, {})
        lines = list(file.lines)
    amounts = (Decimal(1200), Decimal(1440), None, Decimal(20))
    days = (date(2026, 7, 2), date(2026, 7, 1), date(2026, 9, 30))
    assert lines == [InvoiceLine("4", "Entgelt Kabel", *amounts, "K-1", "4711", "R1", *days)]
    assert file.columns[2:4] == [("Kd.-Nr.", "customer_no", "4711.0"), ("Kunde", "", "Bäckerei")]


HEADINGS = {
    "ref": "Vertragsnummer; Vertrags-ID; Contract No.; contract_ref; Subscription ID; Referenz",
    "customer_no": """Kundennr; KdNr; Debitor; Debitorenkonto; Konto; Customer ID; Account Number;
        Kundenkonto; Kunden-Nr.; Bill-to Customer No.; Sell-to Customer No.; Partner-Nr""",
    "number": "Rechnungsnummer; RgNr; Beleg; Belegnr.; Invoice #; InvoiceNumber; Document No.; RNr",
    "issued": "Rechnungsdatum; Belegdatum; Datum; Invoice Date; Issued; Fakturadatum; Rechnung vom",
    "first": """Leistung von; Zeitraum ab; Leistungsbeginn; Period Start (UTC); Service from; Von;
        Abgerechnet von; Leistungsdatum; Start Date; Periodenbeginn; Gültig von""",
    "last": "Leistungszeitraum bis; Period End; Bis; Leistungsende; Billed to; Gültig bis",
    "period": """Leistungszeitraum; Abrechnungsmonat; Monat; Periode; Billing Period; Quartal;
        Leistungsmonat; Monat/Jahr; Zeitraum (von - bis); Rechnungszeitraum; Rechnungsperiode""",
    "text": """Positionstext; Bezeichnung; Artikelbezeichnung; Leistung; Description; Item; Produkt;
        Buchungstext; Leistungsbeschreibung; Line Item Description; Verwendungszweck""",
    "net": """Netto; Nettobetrag; Betrag (netto); Betrag exkl. USt; Net Amount; Netto EUR;
        Nettoerlös; Netto €;
        Amount excl. VAT; Summe netto; Betrag ohne MwSt.; Betrag (EUR, netto); Subtotal""",
    "gross": "Brutto; Betrag inkl. 20% USt; Gross; Total incl. tax; Amount Including VAT",
    "unlabelled": "Betrag; Amount; Betrag (EUR); Line Total; Gesamtpreis; Summe; Betrag in €",
    "vat": "USt; MwSt-Betrag; Steuer; VAT Amount; Tax; USt 20 %",
    "vat_percent": "USt %; MwSt-Satz; Steuersatz; VAT rate; Tax (%); Prozent",
    "unit_price": "Einzelpreis; Unit Price; Preis; Einzelpreis netto; E-Preis; Nettopreis",
    "kind": "Belegart; Document Type; Rechnungsart; Typ; Buchsymbol",
    "cancels": "Storno zu; Stornierte Rechnung; Original Invoice; Bezugsbeleg",
    "side": "S/H; Soll/Haben; Debit/Credit",
}


@pytest.mark.parametrize(
    ("heading", "field"),
    [(each.strip(), field) for field, listed in HEADINGS.items() for each in listed.split(";")],
)
def test_a_heading_is_recognised(heading, field):
    assert guesses_for(heading)[0].field == field
    assert field in FIELDS


@pytest.mark.parametrize(
    "heading",
    [
        *("Fälligkeitsdatum", "Due Date", "Letzte Rechnung", "Vertragsbeginn", "Kundenname"),
        *(
            "Offener Betrag",
            "Betrag (offen)",
            "Amount Paid",
            "UID-Nr",
            "Artikelnummer",
            "Steuercode",
        ),
        *("Erlöskonto", "Kostenstelle", "Datum (fällig)", "Zahlungsart"),
    ],
)
def test_other_headings_are_not(heading):
    assert guesses_for(heading) == ()


@pytest.mark.parametrize(
    ("written", "amount"),
    {
        **dict.fromkeys(
            ("1.218,00", "1,218.00", "1 218,00", "1'218.00", "1218", "1.218,-"), "1218.00"
        ),
        **dict.fromkeys(("12,50-", "(12,50)", "-€ 12,50", "€ -12.5", "− 12,50 EUR"), "-12.50"),
        **dict.fromkeys(("€ 12,50", "12,5000", "12.499999999", "+12,50", "'12,50"), "12.50"),
    }.items(),
)
def test_an_amount_is_read(written, amount):
    assert read("net", "Vertrag;Monat;Netto", f"K-1;07/2026;{written}") == [amount]


@pytest.mark.parametrize(
    ("other", "amount"),
    [("9,90", "1218.00"), ("9.90", "1.22"), ("0.500", "1.22"), ("9", "1218.00")],
)
def test_the_decimal_mark_is_the_columns_even_if_only_its_end_shows_it(other, amount):
    rows = ["K-1;07/2026;1.218"] * 1200 + [f"K-2;07/2026;{other}"]
    assert read("net", "Vertrag;Monat;Netto", *rows)[0] == amount


def test_the_order_of_day_and_month_is_the_columns():
    def first_date(*days):
        found = read("issued", "Contract,Date,Amount", *(f"K-1,{day},5" for day in days))
        return [found[0], *found[len(days) :]]

    month_first = "Dates with slashes are read as month/day/year."
    assert first_date("07/03/2026", "13/07/2026") == ["2026-03-07"]
    assert first_date("07/03/2026", "07/13/2026") == ["2026-07-03", month_first]
    assert first_date("07/01/2026", "08/01/2026") == ["2026-07-01", month_first]
    assert first_date("07/03/2026") == [
        "2026-03-07",
        "Dates with slashes are read as day/month/year.",
    ]


@pytest.mark.parametrize(
    ("headings", "cells", "amounts"),
    [
        ("Betrag", "50", "None None 50.00"),
        ("Betrag;USt", "50;10,00", "None None 50.00"),
        ("Betrag;USt-Betrag", "50;10,00", "50.00 60.00 None"),
        ("Betrag;Steuer", "54;9,00", "45.00 54.00 None"),
        ("Brutto;MwSt", "-54;9,00", "-45.00 -54.00 None"),
        ("Menge;Einzelpreis netto", "3 Stk;0,3333", "1.00 None None"),
        ("Menge;Preis;Rabatt %", "2;50;10", "None None 90.00"),
        ("Menge;Einzelpreis;Gesamtpreis", "2;50;95", "None None 95.00"),
        ("Menge;Preis netto;Betrag", "2;50;100", "None None 100.00"),
        ("Menge;Preis brutto;Preis netto", "2;60;50", "100.00 None None"),
        ("Menge;Preis netto;Gesamt netto", "2;50;100", "100.00 None None"),
        ("Menge;Einzelpreis;Rechnungsbetrag", "2;50;300", "None None 100.00"),
        ("Betrag;Rechnungssumme brutto", "50;300", "None None 50.00"),
        ("Netto 20 %;Netto 10 %;Brutto", "50;10;71", "None 71.00 None"),
        ("Soll;Haben", "50;", "None None 50.00"),
    ],
)
def test_the_amount_is_the_lines_own(headings, cells, amounts):
    rows = (f"Vertrag;Monat;{headings}", f"K-1;07/2026;{cells}")
    assert read("net gross unlabelled", *rows) == [amounts]


def test_a_total_that_each_line_repeats_is_not_read():
    rows = ("R1;K-1;07/2026;Entgelt;72;50", "R1;K-1;07/2026;Router;72;10")
    assert read("gross unlabelled", "Beleg;Vertrag;Monat;Text;Gesamt brutto;Betrag", *rows) == [
        "None 50.00",
        "None 10.00",
    ]
    assert "No column has the amount" in refusal(
        "Beleg;Vertrag;Monat;Text;Rechnungsbetrag;X", *rows
    )


def test_an_amount_that_happens_to_repeat_is_read():
    rows = ("R1;K-1;07/2026;Entgelt;50", "R1;K-1;08/2026;Entgelt August;50")
    assert read("net", "Beleg;Vertrag;Monat;Text;Netto", *rows) == ["50.00", "50.00"]


@pytest.mark.parametrize("written", ["200017", "200017.0", "200.017", "200,017.00", '="200017"'])
def test_a_customer_number_is_restored(written):
    assert read("customer_no", "Kundennr;Monat;Netto", f"{written};07/2026;5") == ["200017"]


def test_a_title_says_whether_amounts_are_net():
    assert read("net", "Alle Beträge netto", "Vertrag;Monat;Betrag", "K-1;07/2026;5") == ["5.00"]


def test_a_credit_note_gets_one_minus():
    assert read(
        "net cancels",
        "Belegart;Beleg;Vertrag;Monat;Text;Netto;Storno zu",
        "Gutschrift;G1;K-1;07/2026;Entgelt;50;",
        "Gutschrift;G1;K-1;07/2026;Rabatt;-5;",
        "Storno;G2;K-1;07/2026;Entgelt;-50;R1",
        "Storno;G2;K-1;07/2026;Rabatt;5;R1",
        "Rechnung;R3;K-1;07/2026;Entgelt;50;",
        "Credit note;R3;K-1;07/2026;Aktion;7;",
    ) == ["-50.00 None", "5.00 None", "-50.00 R1", "5.00 R1", "50.00 None", "-7.00 None"]


def test_a_text_marks_a_credit_only_in_a_list_without_signs():
    rows = (
        "Vertrag;Monat;Text;Netto",
        "K-1;07/2026;Storno Entgelt;50",
        "K-1;07/2026;Stornogebühr;9",
    )
    note = "1 line counts with a minus, as its text calls it a credit or a cancellation."
    assert read("net", *rows) == ["-50.00", "9.00", note]
    assert read("net", *rows, "K-1;07/2026;Rabatt;-1") == ["50.00", "9.00", "-1.00"]


@pytest.mark.parametrize(("invoice", "credit"), ["SH", "HS"])
def test_a_ledger_is_read_from_the_side_of_its_invoices(invoice, credit):
    assert read(
        "unlabelled",
        "Debitor;Datum;Text;Betrag;S/H",
        f"20001;01.07.2026;Entgelt;50;{invoice}",
        f"20001;02.07.2026;Gutschrift;5;{credit}",
        f"20001;09.07.2026;Zahlung R1;45;{credit}",
    ) == ["50.00", "-5.00", "1 row is left out as a payment or another entry that bills nothing."]


def test_a_cancelled_invoice_counts_only_beside_its_counter_entry():
    assert read(
        "number net",
        "Beleg;Vertrag;Monat;Text;Netto;Status",
        "R1;K-1;07/2026;Entgelt;50;storniert",
        "R2;K-1;08/2026;Entgelt;50;storniert",
        "S2;K-1;08/2026;Entgelt;-50;gebucht",
        "R3;K-2;07/2026;Entgelt;40;storniert",
        "S3;K-2;07/2026;Entgelt;-40;storniert",
        "R4;K-3;07/2026;Entgelt;30;bezahlt",
        "S4;K-3;07/2026;Entgelt;-30;Storno",
        ";K-4;;Entgelt;20;Entwurf",
    ) == [
        *("R2 50.00", "S2 -50.00", "R3 40.00", "S3 -40.00", "R4 30.00", "S4 -30.00"),
        "1 line of a draft is left out.",
        "1 cancelled line without a counter-entry is left out.",
    ]


def test_an_invoices_head_is_filled_down():
    assert read(
        "number customer_no ref issued first net",
        "Beleg;Datum;Kundennr;Vertrag;Monat;Text;Netto",
        "R1;01.07.2026;7;K-1;08/2026;Entgelt;50",
        ";;;;;Total TV;10",
        ";;;;;Summe;60",
        "R2;02.07.2026;8;;;;",
        ";;;;;Entgelt 09/2026;40",
        ";03.07.2026;9;;;Entgelt;30",
    ) == [
        "R1 7 K-1 2026-07-01 2026-08-01 50.00",
        "R1 7 K-1 2026-07-01 2026-08-01 10.00",
        "R2 8 None 2026-07-02 2026-09-01 40.00",
        "None 9 None 2026-07-03 None 30.00",
    ]


def test_a_customer_who_heads_several_invoices_is_filled_down():
    assert read(
        "customer_no ref number",
        "Kundennr;Vertrag;Beleg;Datum;Text;Netto",
        "7;K-1;R1;01.07.2026;Entgelt;50",
        ";;R2;01.08.2026;Entgelt;50",
        ";K-2;R3;01.08.2026;Entgelt;50",
        "8;;R4;01.08.2026;Router;50",
    ) == ["7 K-1 R1", "7 K-1 R2", "7 K-2 R3", "8 None R4"]


def test_a_line_without_a_contract_does_not_take_the_one_above():
    rows = ("K-1;R1;01.07.2026;Entgelt;50", ";R2;01.07.2026;Barverkauf;9")
    assert read("ref", "Vertrag;Beleg;Datum;Text;Netto", *rows) == ["K-1", "None"]


def test_a_printed_report_is_read_without_its_totals_and_page_breaks():
    header = "Vertrag;Kunde;Datum;Text;Netto"
    rows = (
        *("Rechnungsjournal;;;;", header, "K-1;Total GmbH;01.07.2026;Entgelt;50"),
        *("K-1 Ergebnis;;;;50", "Seite 1 von 2;;;;", "Rechnungsjournal;;;;", header),
        *("K-2;Gesamt KG;01.07.2026;Gesamtpaket;40", ";;Zwischensumme;;40"),
    )
    assert read("net", *rows, ";;;;90", ";;;USt 20 %;18", "Gesamt;;;;108") == ["50.00", "40.00"]
    assert read("net", *rows, "Summe;;;;95")[2:] == [
        "Line 10 is left out as a total, but the lines above it do not add up to its € 95.00. The "
        "list may be incomplete."
    ]


@pytest.mark.parametrize(
    ("headings", "cells", "days"),
    [
        ("Von;Bis", "07/2026;09/2026", "2026-07-01 2026-09-30"),
        ("Von;Bis", "20260701;46234", "2026-07-01 2026-07-31"),
        ("Von;Bis", "2026-07-01T00:00:00Z;2026-07-31T23:59:59Z", "2026-07-01 2026-07-31"),
        ("Von;Bis", "15.07.2026;15.08.2026", "2026-07-15 2026-08-14"),
        ("Leistungsdatum", "15.07.2026", "2026-07-15 2026-07-15"),
        ("Leistungsdatum;Text", "01.07.2026;Entgelt Q3", "2026-07-01 2026-09-30"),
        ("Leistungsdatum", "01.07.2026 - 31.07.2026", "2026-07-01 2026-07-31"),
        ("Jahr;Monat", "2026;7", "2026-07-01 2026-07-31"),
        ("Jahr;Monat", "2026;Juli", "2026-07-01 2026-07-31"),
        ("Jahr;Quartal", "2026;3", "2026-07-01 2026-09-30"),
        ("Periode", "202607", "2026-07-01 2026-07-31"),
        ("Zeitraum", "2026", "2026-01-01 2026-12-31"),
        ("Zeitraum", "15.07.2026", "2026-07-15 2026-07-15"),
        ("Datum;Zeitraum", "01.07.2026;einmalig", "None None"),
        ("Datum;Verrechnet für", "01.06.2026;07/2026", "2026-07-01 2026-07-31"),
        ("Datum;Buchungsmonat", "01.06.2026;06/2026", "None None"),
        ("Datum;Text;Zusatztext", "01.06.2026;Entgelt;Juli", "2026-07-01 2026-07-31"),
        ("Datum;Wofür", "01.06.2026;Entgelt Juli", "2026-07-01 2026-07-31"),
        ("Datum;Beginn", "01.07.2026;01.03.2021", "None None"),
        ("Text", "Entgelt Juli 2026", "2026-07-01 2026-07-31"),
    ],
)
def test_the_period_is_found(headings, cells, days):
    assert read("first last", f"Vertrag;Netto;{headings}", f"K-1;5;{cells}")[0] == days


def test_a_workbook_is_read_without_its_summary():
    header = ["Kundennr", "Monat", "Text", "Netto"]
    data = workbook(
        Kunden=[["Kundennr", "Monat", "Netto"], [200017, "Q3 2026", 25.0]],
        Juli=[header, [200017, date(2026, 7, 1), "Entgelt", 14.625]],
        G=[header[::-1], [0.1 + 10.27, "Entgelt", date(2026, 8, 1), 200017]],
        Gutschriften=[header, [200017, date(2026, 8, 1), "Entgelt", 2]],
    )
    assert read("place customer_no last net", data) == [
        "Juli!2 200017 2026-07-31 14.63",
        "G!2 200017 2026-08-31 10.37",
        "Gutschriften!2 200017 2026-08-31 -2.00",
        "The sheet “Kunden” is left out.",
    ]


def test_a_sheets_name_is_the_period_of_lines_without_a_date():
    data = workbook(Juli_2026=[["Vertrag", "Netto"], ["K-1", 5]])
    assert read("first last", data) == ["2026-07-01 2026-07-31"]


def test_a_header_may_have_two_rows():
    rows = ("Vertrag;Leistung;;Betrag;", ";von;bis;netto;brutto", "K-1;1.7.26;31.7.26;5;6")
    assert read("last net gross", *rows) == ["2026-07-31 5.00 6.00"]


def test_bmd_is_read_from_either_account():
    assert read(
        "customer_no number net gross first",
        BMD,
        "0;200017;4000;1;01.07.2026;AR;20;60,00;-10,00;Entgelt 07/2026",
        "1;;;;;;;Kostenstelle",
        "0;4000;200018;2;01.07.2026;AR;20;-50,00;-10,00;Entgelt",
        "0;200017;4000;3;05.07.2026;GU;20;-12,00;2,00;Gutschrift",
        "0;4000;200018;4;05.07.2026;AR;20;10,00;2,00;Storno",
        "0;200017;2800;5;09.07.2026;BK;;-48,00;;R1",
        "0;330001;7380;6;09.07.2026;ER;20;-24,00;4,00;Telefon",
        "0;2700;4000;7;09.07.2026;XY;20;24,00;-4,00;Barverkauf",
    ) == [
        "200017 1 50.00 60.00 2026-07-01",
        "200018 2 50.00 60.00 None",
        "200017 3 -10.00 -12.00 None",
        "200018 4 -10.00 -12.00 None",
        "3 rows are left out as payments or other entries that bill nothing.",
    ]


def test_datev_is_read_across_new_year():
    assert read(
        "customer_no number gross issued first",
        DATEV,
        '60,00;"S";"EUR";;;10017;8400;;3112;"R1";;;"Entgelt Jänner";;;;;;;;',
        '60,00;"H";"";;;4400;10018;;201;"R2";;;"Router";;;;;;15122026;0;',
        '12,00;"H";"EUR";;;10017;8400;;0501;"G1";;;"Gutschrift";;;;;;;;',
        '60,00;"S";"EUR";;;10017;8400;;0601;"R1";;;"Entgelt";;;;;;;"1";',
        '60,00;"S";"EUR";;;10017;8400;23;0601;"R3";;;"Entgelt";;;;;;;;',
        '48,00;"S";"EUR";;;1200;10017;;0901;"R1";;;"R1";;;;;;;;',
        '24,00;"H";"EUR";;;70001;4920;;0901;"E1";;;"Telefon";;;;;;;;',
    ) == [
        "10017 R1 60.00 2026-12-31 2027-01-01",
        "10018 R2 60.00 2027-01-02 2026-12-15",
        "10017 G1 -12.00 2027-01-05 None",
        "10017 R1 -60.00 2027-01-06 None",
        "10017 R3 -60.00 2027-01-06 None",
        "2 rows are left out as payments or other entries that bill nothing.",
    ]


def test_an_assignment_wins_over_guessing():
    rows = ("Objektkürzel;Monat;Netto;Fixum;USt;USt %", "K-1;07/2026;5;7;1,40;20")
    with pytest.raises(MissingColumns) as raised:
        read("ref", *rows)
    assert raised.value.columns[0] == ("Objektkürzel", "", "K-1")
    found = read("ref net gross vat_percent", *rows, objektkurzel="ref", fixum="net", ust="vat")
    assert found == ["K-1 7.00 8.40 20"]
    assert "No column has the amount" in refusal(*rows, objektkurzel="ref", netto="")
    assert "Two columns are assigned" in refusal(*rows, fixum="net", netto="net")


def test_references_may_stand_in_the_text():
    assert read("ref text", "Datum;Text;Netto", "01.07.2026;Entgelt K-1;5") == ["None Entgelt K-1"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("Vertrag;Monat;Netto", "list has no invoice lines."),
        ("Datum;Text;Netto|01.07.2026;Entgelt;5", "No column has a contract reference"),
        ("Vertrag;Text;Netto|K-1;Entgelt;5", "No column has a period or an invoice date."),
        ("Vertrag;Monat;Netto CHF|K-1;07/2026;5", "The amounts are in CHF."),
        ("Vertrag;Monat;Netto|K-1;07/2026;$5.00", "The amounts are in $."),
        ("Vertrag;Monat;Netto;Währung|K-1;07/2026;5;HUF", "Währung: The amounts are in HUF."),
        ("Vertrag;Monat;Netto|K-1;07/2026;fünf", "line 2, cell C2: Netto: “fünf” is no number."),
        ("Vertrag;Monat;Netto|K-1;07/2026;#WERT!", "It holds #WERT! instead of a value."),
        ("Vertrag;Monat;Netto|K-1;07/2026;1.218", "may have thousands or decimals"),
        ("Vertrag;Monat;Netto|K-1;07/2026;5|K-1;13/2026;5", "“13/2026” is no period."),
        ("Vertrag;Monat;Netto|K-1;07/2026;5|K-2;;5", "line 3: The line has neither a period"),
        ("Vertrag;Belegdatum;Netto|K-1;31.06.2026;5", "“31.06.2026” is no date."),
        ("Vertrag;Belegdatum;Netto|K-1;0107;5", "“0107” has no year"),
        ("Vertrag;Von;Bis;Netto|K-1;31.07.2026;01.07.2026;5", "ends before it begins"),
        ("Kundennr;Monat;Netto|2,00017E+11;07/2026;5", "Excel has turned it into 2,00017E+11"),
        ("Vertrag,Monat,Netto|K-1,07/2026,12,50", "The header has 3 cells, and this row 4."),
        ("Vertrag;Monat;Netto|K-1;07/2026;5|K-2;07/2026", "this row 2"),
        ("Vertrag;Monat;Netto|K-1;07/2026;5|K-2,07/2026,5", "this row 1"),
    ],
)
def test_a_refusal_names_its_cause(rows, cause):
    assert cause in refusal(*rows.split("|"))


@pytest.mark.parametrize(
    "rows",
    [
        "Rechnungsnr;Kundennr;Datum;Betrag|R1;7;01.07.2026;5",
        "Vertrag;Rechnungsdatum;Betrag|K-1;01.07.2026;5",
        "Vertrag;Monat;Betrag|K-1;07/2026;5",
        "Vertrag;Datum;Entgelt|K-1;01.07.2026;5|K-1;01.08.2026;5",
        "Vertrag;Von;Bis;Entgelt|K-1;01.07.2026;31.07.2026;5",
        "Beleg;Vertrag;Vertragsbeginn;Monat;Text;Netto|R1;K-1;01.03.2021;07/2026;Entgelt;5",
        f"{BMD}|0;200017;4000;1;01.07.2026;AR;20;60,00;-10,00;Entgelt",
        f"{DATEV}|60,00;S;EUR;;;10017;8400;;3112;R1;;;Entgelt",
    ],
)
def test_a_list_of_invoice_lines_is_recognised(rows):
    assert looks_like_invoices(sheets_of(*rows.split("|")))


@pytest.mark.parametrize(
    "rows",
    [
        "Vertrag;Entgelt|K-1;5",
        "Vertrag;Entgelt;Letzte Rechnung|K-1;5;01.07.2026",
        "ref,fee,billed|K-1,5,2025: 3.5",
        "Vertrag;Entgelt;Abgerechnet bis|K-1;5;31.07.2026",
        "Vertrag;Entgelt;Rechnung|K-1;5;per Post",
        "Vertrag;Entgelt;Abrechnungszeitraum|K-1;5;monatlich",
        "Vertrag;Entgelt;Periode|K-1;5;3",
        "Vertrag;Entgelt;Jahr|K-1;5;2026",
        "Vertrag;Produkt;Entgelt;Datum|K-1;Kabel 250;5;01.07.2026",
        "Vertrag;Entgelt;Bemerkung|K-1;5;erhöht Juli 2026",
        "Vertrag;Entgelt;Leistungsbeginn;Leistungsende|K-1;5;01.07.2024;30.06.2026",
        "Vertrag;Entgelt;Beginn;Rechnungsnr;Rechnungsdatum|K-1;5;01.03.2021;R1;01.07.2026",
        "Vertrag;Entgelt;Beginn;Debitor;Gegenkonto|K-1;5;01.03.2021;200017;4000",
        "Vertrag;Entgelt;Beginn;Konto;Gegenkonto|K-1;5;01.03.2021;200017;4000",
        *(path.read_text(encoding="utf-8") for path in sorted(DATA.glob("*.csv"))),
    ],
    ids=lambda rows: rows[:60],
)
def test_a_list_of_contracts_is_not(rows):
    assert not looks_like_invoices(sheets_of(*rows.split("|")))


ODD_CELLS = [
    *("", " ", "K-1", "200017", "4000", "5", "0", "-5,00", "1.218", "9" * 40, "²", "٣", "(5", "."),
    *("01.07.2026", "07/13/2026", "31.12.9999", "0107", "2902", "Juli", "Q3", "07/2026", "2026"),
    *(
        "S",
        "H",
        "AR",
        "Gutschrift",
        "storniert",
        "Entwurf",
        "Summe",
        "EUR",
        "20 %",
        "EXTF",
        "99991231",
    ),
    *(
        True,
        date.min,
        date.max,
        date(2026, 7, 1),
        ErrorCell(),
        MissingCell(),
        "x" * 5000,
        "Summe " + "1-" * 25 + " x",
    ),
    *map(Decimal, ("NaN", "Infinity", "1e400", "1e-400", "-0", "46204", "7.2026", "999999999999")),
    FormattedNumber(Decimal("0.2"), "20%"),
]


def test_only_a_refusal_comes_of_any_table():
    chance = random.Random(1)
    headings = [each.strip() for listed in HEADINGS.values() for each in listed.split(";")]
    headings += ["Gegenkonto", "Soll", "Haben", "Menge", "Rabatt", "Status", "Jahr", "satzart", ""]
    lines = 0
    for _ in range(400):
        header = ["Konto", "Datum", "Betrag", *chance.sample(headings, chance.randint(0, 6))]
        usual = ["200017", "01.07.2026", "5", *[""] * 7]
        rows = [chance.choices(ODD_CELLS, k=22)] * chance.randint(0, 1) + [header]
        for _row in range(chance.randint(0, 5)):
            row = [chance.choice(ODD_CELLS) if chance.random() < 0.3 else cell for cell in usual]
            rows.append(row[: len(header) + chance.choice([0, 0, 0, 0, -2, 1])])
        sheets = [Sheet("", list(enumerate(rows, 1)), delimited=chance.random() < 0.5)]
        assigned = {"betrag": chance.choice([*FIELDS])} if chance.random() < 0.2 else {}
        looks_like_invoices(sheets)
        with suppress(Refusal):
            for line in invoice_list("list", sheets, assigned).lines:
                lines += 1
                assert (line.net, line.gross, line.unlabelled) != (None, None, None)
                assert line.first <= line.last if line.first else line.issued
    assert lines > 100
