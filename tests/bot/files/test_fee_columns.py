"""A list's amount becomes the right monthly fee, or is refused with its cause."""

import io
from decimal import Decimal

import pytest
from xlsxwriter import Workbook

from reminders import register
from reminders.register import assignments
from reminders.register.assignments import Assignments
from tests.support.helpers import everything_in, faults_of, import_files


def ftth(headings, *rows):
    lines = (f"X{n or ''};ftth;1.3.2026;{row}" for n, row in enumerate(rows))
    return "\n".join([f"ref;family;start;{headings}", *lines])


def sorglos(headings, row):
    return f"ref;family;activated;months;{headings}\nX;sorglos;1.3.2026;36;{row}"


def notes_of(report):
    return "\n".join(note.render("en") for note in report.as_reply().answer.notes)


async def imported(store, content, **options):
    """The first row's fee and the notes. A second import must change nothing."""
    report = await import_files(store, content, **options)
    assert faults_of(report) == []
    again = await import_files(store, content, **options)
    assert (faults_of(again), again.changed, again.conflicts) == ([], 0, 0)
    return (await register.get(store, "X")).fee, notes_of(report)


@pytest.mark.parametrize(
    ("headings", "row", "months"),
    [
        ("Betrag;Abrechnungsintervall", "588,00;jährlich", 12),
        ("Betrag;Zahlungsweise", "294;halbjährlich", 6),
        ("Betrag;Zahlweise", "147;1/4-jährlich", 3),
        ("Entgelt;Abrechnung", "147;Quartal", 3),
        ("Preis;Turnus", "147;alle drei Monate", 3),
        ("Preis;Turnus", "147;4x jährlich", 3),
        ("Preis;Rhythmus", "588;J", 12),
        ("Preis;Intervall (Monate)", "294;6", 6),
        ("Preis;Zahlungsart", "588;Jaehrlich", 12),
        ("Price;Billing Frequency", "294;Semi-Annually", 6),
        ("Amount;Recurrence", "1176;Every 2 years", 24),
        ("Amount;Billing period", "588;12 months", 12),
        ("fee;billing", "588;yearly", 12),
        ("Betrag;Fatturazione", "147;trimestrale", 3),
        ("Betrag;Spalte F", "588;annuel", 12),
        ("Betrag je Intervall;Intervall", "98;zweimonatlich", 2),
        ("Amount per cycle;Cycle", "98;every 2 months", 2),
        ("Preis;Intervall in Monaten", "294;6", 6),
        ("tariff;Entgelt;Intervall (Monate)", "250;98;2", 2),
        ("Entgelt;Zahlungen pro Jahr", "147;4", 3),
        ("Entgelt;Anzahl Raten/Jahr", "588;1", 12),
        ("Entgelt;Zahlweise (pro Jahr)", "294;2", 6),
        ("Entgelt;RR", "147;vj", 3),
        ("tariff;Entgelt;RR", "250;98;2M", 2),
        ("Betrag;Leistungszeitraum", "147;01.01.2026 - 31.03.2026", 3),
        ("Entgelt;Bemerkung", "147;Betrag gilt pro Quartal", 3),
        ("Entgelt;Bemerkung", "588;Stammkunde, zahlt jährlich", 12),
        ("Entgelt;Bemerkung", "588;zahlt\xa0ja\u0308hrlich", 12),
        ("Jahresentgelt", "588", 12),
        ("Entgelt/Jahr", "588", 12),
        ("Entgelt p.a. brutto", "588", 12),
        ("Betrag (halbjährlich)", "294", 6),
        ("Quartalsbetrag", "147", 3),
        ("Price (every 3 months)", "147", 3),
        ("AnnualFee", "588", 12),
        ("Entgelt", "€ 588,00 / Jahr", 12),
        ("Entgelt", "588,- p.a.", 12),
        ("Price", "147 EUR per quarter incl. VAT", 3),
    ],
)
async def test_an_amount_for_several_months_is_divided(store, headings, row, months):
    fee, notes = await imported(store, ftth(headings, row))
    assert fee == 49
    assert f"divided by {months}." in notes


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Entgelt", "49 mtl."),
        ("Entgelt (24 Monate)", "49"),
        ("Entgelt (nach Jahresanpassung)", "49"),
        ("Betrag;Zahlweise", "49;jährlich"),
        ("Betrag;Zahlweise", "49;SEPA"),
        ("Monatsentgelt;Zahlweise", "49;vierteljährlich"),
        ("Entgelt;Jahresentgelt", "49;617,99"),
        ("Entgelt;Jahresentgelt brutto", "49;617,99"),
        ("Entgelt;Wertsicherung", "49;jährlich"),
        ("Entgelt;Zahlungen pro Jahr", "49;12"),
        ("Entgelt;Bemerkung", "49;Quartalszahler"),
        ("Entgelt;Bemerkung", "49;Jahresentgelt"),
        ("Entgelt;Bemerkung", "49;Router: 80 CHF netto"),
        ("Entgelt;Bemerkung", "49;zahlbar netto"),
        ("Entgelt;Währung", "49;€"),
        ("Entgelt EUR;Währung", "49;CHF"),
        ("Entgelt inkl. 20 % USt;Entgelt zzgl. USt", "49;40,83"),
    ],
)
async def test_a_monthly_fee_stays_as_it_is(store, headings, row):
    assert (await imported(store, ftth(headings, row)))[0] == 49


@pytest.mark.parametrize(
    ("content", "fee"),
    [
        ("Liste (Beträge pro Jahr)\n" + ftth("Entgelt", "588"), 49),
        (ftth("Entgelt", "147") + "\n\nAlle Preise je Quartal.", 49),
        (sorglos("Entgelt", "1200") + "\n\nDie Preise werden jährlich angepasst.", 1200),
        (sorglos("Jahresentgelt", "1200"), 100),
        (sorglos("Entgelt;Anmerkung", "1200;Jahresbetrag"), 100),
        (sorglos("Entgelt;Anmerkung", "1200;Achtung: Preis pro Quartal lt. Angebot"), 400),
        (sorglos("Entgelt;Abrechnung;Notiz", "1200;Quartal;Jahresbetrag"), 100),
        (sorglos("Entgelt;Anmerkung", "1200;Jahresbetrag: 14.400"), 1200),
        (sorglos("Entgelt;Anmerkung", "1200;Entgelt wird jährlich verrechnet"), 1200),
        (sorglos("Entgelt;Anmerkung", "1200;Preis wird jährlich angepasst"), 1200),
        (sorglos("Entgelt;Abrechnung", "1200;Quartal"), 1200),
        (sorglos("Betrag pro Periode;Abrechnung", "1200;Quartal"), 400),
        (ftth("tariff;Jahresgebühr", "250;29,99"), None),
        (ftth("tariff;Betrag;Zahlweise", "100;96;Quartal"), 32),
        (ftth("Entgelt", "42,900", *["42,000"] * 30, "42,90"), "42.90"),
        (ftth("Entgelt", "42.900"), "42.90"),
        (ftth("fee;events", "588.00;"), 588),
        (ftth("fee;events", "588 / Jahr;"), 49),
        (sorglos("Entgelt", "1.050,000"), 1050),
        (sorglos("Entgelt", "1.050"), 1050),
        (sorglos("Entgelt", "350,000") + "\nY;sorglos;1.3.2026;36;99,5", 350),
        (sorglos("Entgelt", "12.500") + "\nY;sorglos;1.3.2026;36;99,5", 12500),
    ],
)
async def test_the_rest_of_the_list_says_what_is_meant(store, content, fee):
    assert (await imported(store, content))[0] == (fee and Decimal(fee))


async def test_a_period_in_the_number_format_counts(store):
    with Workbook(target := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["ref", "family", "start", "Entgelt", "Laufzeit"])
        sheet.write_row(1, 0, ["X", "ftth", "1.3.2026"])
        sheet.write(1, 3, 588, book.add_format({"num_format": '#,##0.00 "€/Jahr"'}))
        sheet.write(1, 4, 2, book.add_format({"num_format": '0 "Jahre"'}))
    assert (await imported(store, target.getvalue()))[0] == 49
    assert (await register.get(store, "X")).months == 24


@pytest.mark.parametrize("code", ["[$CHF-807] #,##0.00", '0.00 "CHF"'])
async def test_another_currency_in_the_number_format_is_refused(store, code):
    with Workbook(target := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["ref", "family", "start", "Entgelt"])
        sheet.write_row(1, 0, ["X", "ftth", "1.3.2026"])
        sheet.write(1, 3, 49, book.add_format({"num_format": code}))
    [fault] = faults_of(await import_files(store, target.getvalue()))
    assert "D2: By “Entgelt” the amount is in CHF" in fault


async def test_the_heading_of_a_group_names_the_cycle_of_its_rows(store):
    rows = ["Quartalszahler (2);;;", "X;ftth;1.3.2026;147", "Y;ftth;1.3.2026;49"]
    rows += ["Sonstige;;;", "Z;ftth;1.3.2026;147"]
    _fee, notes = await imported(store, "\n".join([ftth("Entgelt"), *rows]))
    assert [contract.fee for contract in await everything_in(store)] == [49, 49, 147]
    assert "X: By “Quartalszahler” the amount is for 3 months" in notes


async def test_a_remark_that_contradicts_the_heading_is_named(store):
    fee, notes = await imported(store, sorglos("Monatsentgelt;Notiz", "1200;Jahresbetrag"))
    assert fee == 1200
    assert "X: “Notiz” may have other periods" in notes


async def test_a_column_that_is_left_out_has_no_say(store):
    content = sorglos("Entgelt;Notiz", "1200;Jahresbetrag")
    assert (await imported(store, content, assigned=Assignments(columns={"notiz": ""})))[0] == 1200


@pytest.mark.parametrize("remark", ["Wartung jährlich", "Wartung: jährlich", "J", "36M"])
async def test_a_remark_on_something_else_gets_no_note(store, remark):
    fee, notes = await imported(store, sorglos("Entgelt;Notiz", f"1200;{remark}"))
    assert fee == 1200
    assert "periods" not in notes


async def test_a_column_that_is_not_read_and_may_be_a_cycle_is_named(store):
    content = sorglos("Betrag;Modus", "1200;jährlich") + "\nY;sorglos;1.3.2026;36;99;bar"
    assert "“Modus” may have other periods than a month" in (await imported(store, content))[1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (ftth("Betrag;Zahlweise", "96;Quartal"), "“Zahlweise” is “Quartal”. Is €"),
        (sorglos("Betrag;Abrechnung", "3150;Quartal"), "for one month, or for the whole cycle?"),
        (sorglos("Entgelt;Zahlweise", "3150;jährlich"), "for one month, or for the whole cycle?"),
        (ftth("Betrag;Zahlweise", "500;jährlich"), "no whole cents"),
        (ftth("Betrag;Zahlweise", "49;einmalig"), "not for a number of months"),
        (ftth("Betrag;Zahlweise", "98;bimonthly"), "not for a number of months"),
        (ftth("Betrag;Abrechnungsintervall", "147;4", "49;1"), "`billing`"),
        (ftth("Betrag", "24 pro Jahr"), "far below the list price"),
        (ftth("Betrag", "49 ab Jahr 2"), "must be an amount"),
        (ftth("Betrag", "588"), "the dearest tariff of Magenta FTTH costs"),
        (ftth("Betrag", "42,900", "42.90"), "the dearest tariff"),
        (ftth("Betrag", "42,905", "42,90"), "Write it with two decimals"),
        (sorglos("Entgelt", "350,000"), "Write it with two decimals"),
        (sorglos("Entgelt", "1.050") + "\nY;sorglos;1.3.2026;36;99.50", "as the decimal mark"),
        (ftth("Entgelt zzgl. MwSt.", "35"), "is net"),
        (ftth("Entgelt (exkl. 20% USt)", "35"), "is net"),
        (ftth("Price (ex VAT)", "35"), "is net"),
        (ftth("Jahresentgelt netto", "420"), "is net"),
        (ftth("Entgelt", "35,00 netto"), "is net"),
        (ftth("Entgelt;Preisart", "35;netto"), "“Preisart” is net"),
        (ftth("Entgelt", "35") + "\n\nAlle Preise zzgl. USt.", "“Alle Preise zzgl. USt.” is net"),
        (sorglos("Entgelt", "1200 brutto"), "is gross"),
        (ftth("Entgelt;Notiz", "35;Betrag netto", "49;neu"), "“Notiz” is net"),
        (ftth("Entgelt;Notiz", "588;Rechnung jährlich an die Zentrale"), "or for the whole cycle?"),
        (sorglos("Entgelt;Zahlungen pro Jahr", "3150;4"), "or for the whole cycle?"),
        (ftth("Entgelt;Währung", "49;CHF", "49;EUR"), "By “Währung” the amount is in CHF"),
        (ftth("Entgelt;Currency code", "49;SEK"), "is in SEK"),
        (ftth("Entgelt;WKZ", "49;usd"), "is in USD"),
        (ftth("Entgelt", "CHF 49"), "is in CHF"),
        (ftth("Entgelt", "49") + "\n\nAlle Beträge in CHF", "is in CHF"),
    ],
)
async def test_what_is_not_sure_is_refused_with_its_cell(store, content, cause):
    [fault] = faults_of(await import_files(store, content))
    assert fault.startswith("file, line 2, cell ")
    assert cause in fault
    assert await everything_in(store) == []


@pytest.mark.parametrize(("field", "fee"), [("fee", 96), ("cycle_fee", 32)])
async def test_assigning_the_column_answers_the_question(store, field, fee):
    content = ftth("Betrag;Zahlweise", "96;Quartal")
    assert (await import_files(store, content)).doubted == {"Betrag"}
    assigned = Assignments(columns={"betrag": field})
    assert (await imported(store, content, assigned=assigned))[0] == fee


@pytest.mark.parametrize(
    ("content", "fee"),
    [
        (ftth("Zahlt;Zahlweise", "588;jährlich"), 49),
        (sorglos("Zahlt;Zahlweise", "1200;jährlich"), 1200),
        (sorglos("Stand laufendes Jahr", "1200"), 1200),
        (ftth("Entgelt netto", "35"), 35),
    ],
)
async def test_a_remembered_column_is_still_the_fee(store, content, fee):
    headings = ("zahlt", "standlaufendesjahr", "entgeltnetto")
    await assignments.remember_assignments(
        store, Assignments(columns=dict.fromkeys(headings, "fee"))
    )
    assert (await imported(store, content))[0] == fee


async def test_a_yearly_amount_that_was_stored_as_monthly_is_corrected(store, do):
    await do("/contract add X ftth fee=588 start=2026-03-01")
    assert (await imported(store, ftth("Betrag;Zahlweise", "588;jährlich")))[0] == 49
