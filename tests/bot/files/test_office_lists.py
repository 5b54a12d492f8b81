"""Lists as offices and their systems keep them."""

import io
from datetime import date

import pytest
from xlsxwriter import Workbook

from reminders import register
from reminders.register.assignments import Assignments
from tests.support.helpers import everything_in, faults_of, import_files, workbook
from tests.support.workbooks import excel_xml, html, ods, xls

HEAD = ["ref", "customer", "family", "fee", "start"]
A = ["0017", "Bäckerei Süd", "cable", 44.85, date(2021, 5, 1)]
B = ["0018", "Bäckerei Süd", "cable", 30, date(2022, 1, 1)]


def csv(*rows):
    return "\n".join(";".join(map(str, [*row, *[""] * (5 - len(row))])) for row in rows)


def built(change, rows=(HEAD, A, B), **options):
    with Workbook(target := io.BytesIO(), {"default_date_format": "d.m.yy", **options}) as book:
        sheet = book.add_worksheet()
        for line, cells in enumerate(rows):
            sheet.write_row(line, 0, cells)
        change(book, sheet)
    return target.getvalue()


def with_old_sheet(book, _sheet):
    old = book.add_worksheet("Vorjahr")
    old.write_row(0, 0, HEAD)
    old.write_row(1, 0, ["0001", *A[1:]])
    old.hide()


def with_zeros_by_format(book, sheet):
    sheet.write_column(1, 0, [17, 18], book.add_format({"num_format": "0000"}))


def starting(first, second):
    return csv(HEAD, [*A[:4], first], [*B[:4], second])


def headed(text):
    return csv(text.split(", "), A, B)


SAME = {
    "ods": lambda: ods([HEAD, A, B]),
    "xls": lambda: xls([HEAD, A, B]),
    "xls from 1904": lambda: xls([HEAD, A, B], from_1904=True),
    "xlsx from 1904": lambda: built(lambda *_: None, date_1904=True),
    "a web page": lambda: html([HEAD, A, B]),
    "Excel 2003 XML": lambda: excel_xml([HEAD, A, B]),
    "hidden sheet": lambda: built(with_old_sheet),
    "zeros by format": lambda: built(with_zeros_by_format),
    "merged down": lambda: built(lambda _book, s: s.merge_range(1, 1, 2, 1, A[1])),
    "formula": lambda: built(lambda _book, s: s.write_formula(2, 3, "=15*2", None, 30)),
    "totals": lambda: workbook(HEAD, A, ["Zwischensumme", "", "", 44.85], B, ["", "", "", 74.85]),
    "Excel's subtotals": lambda: workbook(HEAD, A, B, ["", "Bäckerei Süd Ergebnis", "", 74.85]),
    "pages": lambda: csv(["Liste"], HEAD, A, ["Seite 1 von 2"], ["Liste"], HEAD, B, ["2 Zeilen"]),
    "UTC": lambda: starting("2021-04-30T22:00:00Z", "2021-12-31T23:00:00.000+00:00"),
    "other zones": lambda: starting("2021-04-30 18:30:00-04:00", "2022-01-01T09:00:00+09:00"),
    "serial days": lambda: workbook(HEAD, [*A[:4], 44317], [*B[:4], 44562]),
    "no date": lambda: csv([*HEAD, "ended"], [*A, "00.00.0000"], [*B, "9999-12-31"]),
    "German": lambda: headed(
        "Vertrags-Nr., Kundenname, Sparte, Grundgebühr (mtl.), Vertragsbeginn"
    ),
    "English": lambda: headed("Contract ID, Account Name, Contract Type, MRC, Start_Date__c"),
    "net and gross": lambda: csv(
        [*HEAD[:3], "Entgelt brutto", "start", "Entgelt netto"], [*A, 37.38], [*B, 25]
    ),
    "a price and its gross": lambda: csv([*HEAD[:3], "Brutto", "start", "Preis"], [*A, 1], [*B, 1]),
    "a company's number": lambda: csv(["ref", "Name", *HEAD[2:], "Firma"], [*A, 2001], [*B, 2001]),
    "the type as product": lambda: headed("ref, customer, Produkt, fee, start"),
    "SAP's total": lambda: csv(["", *HEAD], ["", *A], ["", *B], ["*", "", "", "", 74.85, ""]),
    "by its values": lambda: headed("ref, customer, Spalte C, fee, start"),
    "two header rows": lambda: workbook(
        ["Vertrag", "Kunde", "Vertrag", "Entgelt", "Laufzeit"],
        ["Nummer", "Name", "Art", "monatlich", "Beginn"],
        A,
        B,
    ),
}


@pytest.mark.parametrize("how", SAME)
async def test_an_office_list_gives_what_the_plain_list_gives(store, another_store, how):
    other = await another_store()
    assert (await import_files(store, csv(HEAD, A, B))).added == 2
    assert faults_of(await import_files(other, SAME[how]())) == []
    assert await everything_in(other) == await everything_in(store)


def with_cell(column, value):
    return csv(HEAD, [*A[:column], value, *A[column + 1 :]])


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (lambda: with_cell(1, "#NV"), "B2: `customer` holds the error value #NV"),
        (lambda: with_cell(1, "#BEZUG!"), "B2: `customer` holds the error value"),
        (lambda: with_cell(3, "Err:502"), "D2: `fee` holds the error value"),
        (lambda: with_cell(0, "4,36641E+11"), "A2: `ref` is 4,36641E+11"),
        (lambda: with_cell(4, "2021-04-30T23:59:59Z"), "that day or the next"),
        (lambda: workbook(HEAD, [date(2026, 12, 3), *A[1:]]), "A2: `ref` is the date"),
        (lambda: built(lambda _b, s: s.write_formula(2, 3, "=1/0", None, "#DIV/0!")), "D3: `fee`"),
        (lambda: built(lambda _b, s: s.write_formula(2, 3, "=15*2", None, "")), "stored result"),
        (lambda: headed("ref, customer, family, Entgelt netto, start"), "is net"),
        (lambda: csv(["Alle Beträge exkl. USt"], HEAD, A), "is net"),
        (lambda: csv([*HEAD, "End Date"], [*A[:4], "3/4/2025", "3/31/2027"]), "month first"),
        (lambda: csv([*HEAD, "Cancellation Date"], [*A, "28.2.2027"]), "lies in the future"),
    ],
)
async def test_what_is_not_sure_is_refused_with_its_cell(store, content, fault):
    assert fault in faults_of(await import_files(store, content()))[0]


async def test_a_reference_that_lost_its_zeros_makes_no_twin(store):
    await import_files(store, csv(HEAD, A))
    assert "0017 is stored" in faults_of(await import_files(store, with_cell(0, "17")))[0]


@pytest.mark.parametrize(
    "heading", ["Kündigungsfrist", "Enddatum", "Kontonummer", "Entgelt jährlich", "Einmalentgelt"]
)
async def test_a_heading_that_means_something_else_is_left_out(store, heading):
    report = await import_files(store, f"ref;tariff;start;{heading}\nX;Fiber 250;1.5.2021;12")
    assert [column.title for column in report.layouts[0].ignored] == [heading]


async def test_a_column_can_be_assigned_or_left_out(store):
    assigned = Assignments(columns={"zahlt": "fee", "kunde": ""})
    await import_files(store, headed("ref, Kunde, family, Zahlt, start"), assigned=assigned)
    contract = await register.get(store, "0018")
    assert (contract.fee, contract.customer) == (30, None)


async def test_the_family_follows_from_the_row_where_that_is_clear(store, rulebook):
    tariff = rulebook.tariffs(["ftth"])[0]
    rows = f"ref,tariff,fee,start,units\nF,{tariff},,1.5.2021,\nG,,,,6\nC,,50,1.5.2021,"
    [fault] = faults_of(await import_files(store, rows))
    assert "line 4: `family` is missing" in fault
    await import_files(store, rows, family="cable")
    assert [c.family for c in await everything_in(store)] == ["cable", "ftth", "gresten"]


async def test_the_same_fault_in_many_rows_is_one_line(store):
    rows = ([f"K{n}", *A[1:4], f"5/{13 + n % 15}/2021"] for n in range(240))
    [fault] = faults_of(await import_files(store, csv(HEAD, *rows)))
    assert fault.startswith("file, 240 rows (lines 2–241), first in line 2, cell E2:")


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (csv([*HEAD, "months", "Vertragsende"], [*A, 24, "30.4.2023"]), "Check 0017: The end is"),
        (csv([*HEAD, "Kündigung"], [*A, "28.2.2027"]), "Check 0017: The notice lies"),
        ("ref;tariff;start;fee\nX;FTTH gigakraft 250;1.5.2025;126", "X: The fee is far above"),
        (csv(["Nr.", *HEAD[1:]], [1, *A[1:]], [2, *B[1:]]), "just counts the rows"),
        (csv([*HEAD, "Intervall"], [*A, "rocznie"]), "other periods than a month"),
    ],
)
async def test_a_column_that_may_mean_something_else_is_remarked_on(store, content, note):
    report = await import_files(store, content)
    assert report.stored
    assert any(note in each.render("en") for each in report.as_reply().answer.notes)


async def test_a_sheets_name_gives_the_type(store):
    def add_ftth(book, _sheet):
        book.add_worksheet("FTTH").write_row(0, 0, ["ref", "fee", "start"])
        book.worksheets()[1].write_row(1, 0, ["F", 40, A[4]])

    await import_files(store, built(add_ftth))
    assert (await register.get(store, "F")).family == "ftth"
