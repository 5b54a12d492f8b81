"""E-invoices give the same lines in every syntax and packing, or a refusal with its cause."""

import io
import re
from contextlib import ExitStack, suppress
from datetime import date
from decimal import Decimal
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.files.importing.invoices.content import is_e_invoice
from bot.files.importing.invoices.lines import InvoiceLine
from bot.files.importing.invoices.reading import read_invoices
from bot.files.importing.invoices.unpacking import e_invoices
from bot.files.importing.sheets import sandbox
from bot.files.importing.sheets.limits import INVOICES_IN_SLACK, MB
from calculators.answer import Refusal
from tests.support.e_invoices import (
    JULY,
    Invoice,
    Item,
    cii,
    eb_interface,
    factur_x,
    pdf,
    ubl,
    zipped,
)
from tests.support.helpers import workbook
from tests.support.workbooks import excel_xml, html, ods, xls

AUGUST = (date(2026, 8, 1), date(2026, 8, 31))
PLAIN = Invoice()
FULL = Invoice(
    items=(Item("Grundentgelt", "35.00"), Item("Router & Zubehör", "9.90", AUGUST, vat=10)),
    adjustments=(Item("Gratismonat", "-35.00"), Item("Zahlschein", "2.00")),
    order="B-7",
    cancels="R-0",
)
ROWS = [["Vertrag", "Datum", "Text", "Netto"], ["K-17", "03.07.2026", "Grundentgelt", "35,00"]]
LISTS = [workbook(*ROWS), ods(ROWS), excel_xml(ROWS), html(ROWS), xls(ROWS)]
LISTS.append("\n".join(map(";".join, ROWS)).encode())
each_syntax = pytest.mark.parametrize("write", [eb_interface, ubl, cii])


def read(data, limits=INVOICES_IN_SLACK):
    file = e_invoices("file", limits, data, io.BytesIO())
    return list(file.lines), [note.render("en") for note in file.notes]


def lines_of(data):
    lines, notes = read(data)
    assert notes == []
    return lines


def nets(lines):
    return [str(line.net) for line in lines]


def refusal_of(data, limits=INVOICES_IN_SLACK):
    with pytest.raises(Refusal) as refused:
        read(data, limits)
    return refused.value.reason.render("en")


def edited(data, old, new):
    assert old.encode() in data
    return data.replace(old.encode(), new.encode(), 1)


def in_envelope(data):
    head = b'<StandardBusinessDocument xmlns="urn:sbdh"><StandardBusinessDocumentHeader/>'
    return head + data.partition(b"?>")[2] + b"</StandardBusinessDocument>"


@pytest.mark.parametrize(
    "write",
    [
        *(partial(eb_interface, version=version) for version in ("5p0", "6p0", "6p1")),
        ubl,
        cii,
        factur_x,
        lambda invoice: in_envelope(ubl(invoice)),
        lambda invoice: pdf({"terms.txt": b"x", "a.xml": b"<a/>", "b.xml": ubl(invoice)}),
        lambda invoice: pdf({"earlier.xml": ubl(PLAIN), "factur-x.xml": cii(invoice)}),
        lambda invoice: pdf({"factur-x.xml": cii(invoice)}, password=""),
        lambda invoice: b"\r\n" + ubl(invoice),
        lambda invoice: b"\xef\xbb\xbf" + edited(ubl(invoice), "?>", "?><!-- <table> -->"),
        lambda invoice: edited(cii(invoice), "UTF-8", "UTF-16").decode().encode("utf-16"),
        lambda invoice: edited(cii(invoice), "UTF-8", "ISO-8859-1").decode().encode("latin-1"),
    ],
)
def test_every_syntax_and_packing_gives_the_same_lines(write):
    whole = InvoiceLine("", "", None, None, None, 20, "K-17", "10042", "R-1", PLAIN.issued, *JULY)
    line = partial(whole._replace, cancels="R-0")
    router = line(place="2", text="Router & Zubehör · B-7", net=Decimal("9.90"), vat_percent=10)
    assert is_e_invoice(write(FULL))
    assert lines_of(write(FULL)) == [
        line(place="1", text="Grundentgelt · B-7", net=35),
        router._replace(first=AUGUST[0], last=AUGUST[1]),
        line(place="3", text="Gratismonat · B-7", net=-35, is_adjustment=True),
        line(place="4", text="Zahlschein · B-7", net=2, is_adjustment=True),
    ]


@each_syntax
@pytest.mark.parametrize(
    ("credit", "net", "expected"),
    [(True, "35", "-35.00"), (True, "-35", "35.00"), (False, "-35", "-35.00"), (True, "0", "0.00")],
)
def test_a_credit_type_and_a_minus_each_reverse_the_sign(write, credit, net, expected):
    assert nets(lines_of(write(Invoice((Item("Entgelt", net),), credit=credit)))) == [expected]


@each_syntax
def test_a_credit_note_reverses_its_adjustments(write):
    lines = lines_of(write(FULL._replace(credit=True)))
    assert nets(lines) == ["-35.00", "-9.90", "35.00", "-2.00"]


@pytest.mark.parametrize(
    "data",
    [
        edited(ubl(PLAIN), ">380<", ">381<"),
        edited(cii(PLAIN), ">380<", "> 261 <"),
        edited(eb_interface(PLAIN), '"Invoice"', '"SubsequentCredit"'),
    ],
)
def test_other_credit_types(data):
    assert nets(lines_of(data)) == ["-35.00"]


@each_syntax
def test_an_adjustment_takes_the_lines_period_if_the_invoice_has_none(write):
    items = (Item("Entgelt", "35", JULY), Item("Entgelt", "35", AUGUST))
    *_lines, free = lines_of(write(Invoice(items, period=None, adjustments=(Item("", "-70"),))))
    assert (free.first, free.last) == (JULY[0], AUGUST[1])


@each_syntax
def test_a_period_in_the_text_holds_where_no_other_is_given(write):
    items = (Item("Entgelt August 2026", "35"), Item("Router", "5"))
    free = (Item("Gratismonat Juli", "-35"),)
    invoice = Invoice(items, period=None, order="2026-09", adjustments=free)
    assert [(x.first, x.last) for x in lines_of(write(invoice))] == [AUGUST, (None, None), JULY]
    assert {(x.first, x.last) for x in lines_of(write(invoice._replace(period=JULY)))} == {JULY}


def test_a_day_of_service_or_half_a_period_is_no_period():
    day = "<Delivery><Date>2026-06-30+02:00</Date></Delivery><Biller>"
    delivered = edited(eb_interface(Invoice(period=None)), "<Biller>", day)
    half = edited(ubl(PLAIN), "<b:EndDate>2026-07-31</b:EndDate>", "")
    days = [
        (line.first, line.last, line.delivered) for line in lines_of(delivered) + lines_of(half)
    ]
    assert days == [(None, None, date(2026, 6, 30)), (None, None, JULY[0])]


def test_a_reduction_may_give_only_its_percentage():
    data = eb_interface(Invoice(adjustments=(Item("Rabatt", "-3.50"),)))
    percentage = "<BaseAmount>35</BaseAmount><Percentage>10</Percentage>"
    assert nets(lines_of(edited(data, "<Amount>3.50</Amount>", percentage))) == ["35.00", "-3.50"]


def test_a_lines_note_and_order_are_in_its_text_and_its_allowance_is_no_line():
    own = (
        "<a:InvoiceLine><b:Note>Vertrag\n  K-18</b:Note>"
        "<a:OrderLineReference><a:OrderReference><b:ID>B-8</b:ID></a:OrderReference>"
        "</a:OrderLineReference><a:AllowanceCharge><b:Amount>5</b:Amount></a:AllowanceCharge>"
    )
    [line] = lines_of(edited(ubl(Invoice(ref=None, order="B-7")), "<a:InvoiceLine>", own))
    assert (line.text, line.ref) == ("Grundentgelt · Vertrag K-18 · B-8", None)


def test_what_only_looks_like_a_line_is_none():
    below = "<BelowTheLineItem><LineItemAmount>9</LineItemAmount></BelowTheLineItem></Details>"
    assert nets(lines_of(edited(eb_interface(PLAIN), "</Details>", below))) == ["35.00"]
    [line] = re.findall("<IncludedSupply.*</IncludedSupply[^>]*>", cii(PLAIN).decode())
    group = "<LineStatusReasonCode>GROUP</LineStatusReasonCode>"
    group = f"><AssociatedDocumentLineDocument>{group}</AssociatedDocumentLineDocument>"
    subtotal = line.replace(">", group, 1)
    assert nets(lines_of(edited(cii(PLAIN), line, subtotal + line))) == ["35.00"]


@each_syntax
def test_a_line_without_an_amount_is_passed_over_only_if_the_total_lacks_nothing(write):
    data = write(Invoice((Item("Ihre Leistungen", None), Item("Entgelt", "35"), Item("TV", "5"))))
    assert nets(lines_of(data)) == ["35.00", "5.00"]
    assert "Line 1 of the invoice has no amount" in refusal_of(edited(data, ">5<", "><"))


@each_syntax
@pytest.mark.parametrize("total", [">40<", ">48.00<"], ids=["net", "gross"])
def test_an_invoice_that_does_not_add_up_is_read_by_its_lines(write, total):
    data = write(Invoice((Item("Entgelt", "35"), Item("TV", "5"))))
    lines, [note] = read(edited(data, total, ">41<"))
    assert nets(lines) == ["35.00", "5.00"]
    assert note == "The lines and totals of 1 invoice disagree, so I went by its lines: R-1"


def test_an_invoice_need_not_state_its_vat():
    assert lines_of(edited(eb_interface(PLAIN), "<TaxAmount>7.00</TaxAmount>", ""))


def test_a_zip_names_what_is_no_invoice_and_first_what_may_be_a_loss():
    members = {"2026/": b"", "2026/1.xml": ubl(PLAIN), "1.pdf": pdf(), "__MACOSX/._1.xml": b"\0"}
    members |= {"2.pdf": pdf(), "list.xlsx": LISTS[0], "list.xml": LISTS[2], "a.xml": b"<a/>"}
    lines, [note] = read(zipped(members | {"renamed.txt": cii(Invoice(number="R-2"))}))
    assert [line.place for line in lines] == ["2026/1.xml", "renamed.txt"]
    assert note.startswith("6 files in the ZIP are no e-invoices")
    assert note.endswith(": 2.pdf, list.xlsx, list.xml, a.xml, 1.pdf, …")


@given(st.permutations([eb_interface(FULL._replace(ref=None)), ubl(FULL), factur_x(FULL)]))
def test_an_invoice_counts_once_in_the_copy_that_says_most(copies):
    lines, notes = read(zipped({str(n): copy for n, copy in enumerate(copies)}))
    assert [line.ref for line in lines] == ["K-17"] * 4
    assert notes == ["1 invoice is there more than once, and counts once: R-1"]


@pytest.mark.parametrize(
    "difference",
    [
        {"number": "R-2"},
        {"issued": date(2026, 7, 4)},
        {"customer_no": "10043"},
        {"ref": "K-18"},
        {"period": AUGUST},
        {"credit": True},
        {"seller": "ATU00000015"},
        {"items": (Item("Grundentgelt", "35.01"),)},
    ],
)
def test_invoices_that_only_look_alike_both_count(difference):
    lines, notes = read(zipped({"a": ubl(PLAIN), "b": cii(PLAIN._replace(**difference))}))
    assert [line.place for line in lines] == ["a", "b"]
    shared = ["Different invoices share a number, and all count: R-1"]
    assert notes == ([] if "number" in difference else shared)


def with_entity(definition):
    data = edited(ubl(PLAIN), "?>", f"?><!DOCTYPE Invoice [<!ENTITY e {definition}>]>")
    return edited(data, "Grundentgelt", "&e;")


UNREADABLE = [
    *((write(Invoice(currency="CHF")), "is in CHF") for write in (eb_interface, ubl, factur_x)),
    (edited(ubl(Invoice(currency="CHF")), ">CHF<", ">EUR<"), "is in CHF"),
    (eb_interface(PLAIN, "4p3"), "ebInterface 4.3"),
    (eb_interface(PLAIN, "3p02"), "ebInterface 3.02"),
    (pdf({"ZUGFeRD-invoice.xml": b"<CrossIndustryDocument/>"}), "ZUGFeRD 1"),
    (b"<Invoice><Total>1</Total></Invoice>", "unknown format (Invoice)"),
    (cii(Invoice(()), "urn:factur-x.eu:1p0:minimum"), "profile MINIMUM has no lines"),
    (cii(Invoice(()), "urn:factur-x.eu:1p0:basicwl"), "profile BASIC WL has no lines"),
    (ubl(Invoice(())), "no lines with amounts"),
    (ubl(Invoice((Item("Entgelt", None),))), "no amounts"),
    (ubl(Invoice(number=None)), "no number"),
    (ubl(Invoice(issued=None)), "no date"),
    (ubl(Invoice(period=JULY[::-1])), "ends before it begins"),
    (edited(cii(PLAIN), "35.00", "35,00"), "“35,00” in LineTotalAmount is no number"),
    (edited(cii(PLAIN), "35.00", "NaN"), "is no number"),
    (edited(cii(PLAIN), "20260731", "20260732"), "“20260732” in EndDateTime is no date"),
    (ubl(PLAIN)[:-9], "XML is damaged"),
    (ubl(PLAIN)[:44], "XML is damaged"),
    (edited(ubl(PLAIN), "Grundentgelt", "<a>" * 5000 + "</a>" * 5000), "XML is damaged"),
    (with_entity('"Entgelt"'), "DOCTYPE"),
    (pdf({"factur-x.xml": cii(PLAIN)}, password="secret"), "PDF is encrypted"),
    (factur_x(PLAIN)[:900], "PDF is damaged"),
    (pdf({"factur-x.xml": b""}), "XML is damaged"),
    (pdf().replace(b"pypdf", b"factur-x.xml"), "PDF is damaged"),
]


@pytest.mark.parametrize(("data", "cause"), UNREADABLE, ids=[cause for _data, cause in UNREADABLE])
def test_an_unreadable_invoice_is_refused_and_so_is_its_zip(data, cause):
    assert cause in refusal_of(data)
    in_zip = refusal_of(zipped({"good.xml": ubl(PLAIN), "july/bad": data}))
    assert in_zip == f"july/bad: {refusal_of(data)}"


def test_an_entity_brings_in_no_file(tmp_path):
    (other := tmp_path / "other.txt").write_text("<")  # If it were read, the XML would be damaged.
    assert "DOCTYPE" in refusal_of(with_entity(f'SYSTEM "{other.as_uri()}"'))


def encrypted_zip():
    data = bytearray(zipped({"a.xml": ubl(PLAIN)}))
    data[data.rindex(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


NO_INVOICES = [
    (pdf(), "no e-invoice attached"),
    (b"\xff\xd8\xff\xe0", "a scan or a photo"),
    (b'<?xml version="1.0"?><Order/>', "no invoice"),
    (in_envelope(b"?><ApplicationResponse/>"), "no invoice"),
    (zipped({}), "holds no e-invoice"),
    (zipped({"a.pdf": pdf(), "list.csv": LISTS[-1]}), "holds no e-invoice"),
    (zipped({"inner": zipped({"a.xml": ubl(PLAIN)})}), "inner: This is a ZIP in a ZIP"),
    (zipped({"a.xml": ubl(PLAIN), "b.xml": b""}), "b.xml: The XML is damaged"),
    (zipped({"a.xml": ubl(PLAIN), "b.pdf": b"\0" * 9}), "b.pdf: The PDF is damaged"),
    (zipped({"a.xml": ubl(PLAIN)})[:-30], "ZIP is damaged"),
    (encrypted_zip(), "a.xml: The ZIP is encrypted"),
]


@pytest.mark.parametrize(
    ("data", "cause"), NO_INVOICES, ids=[cause for _data, cause in NO_INVOICES]
)
def test_other_files_are_refused_with_their_cause(data, cause):
    assert cause in refusal_of(data)


@pytest.mark.parametrize(
    ("limit", "data", "cause"),
    [
        ({"rows": 3}, ubl(FULL), "more than 3 rows"),
        ({"unpacked": MB}, zipped({"a": bytes(MB), "b": b"x"}), "Unpacked"),
        ({"unpacked": MB}, zipped({"a": pdf({"b": bytes(MB * 2 // 3)})}), "Unpacked"),
        ({"size": MB}, zipped({"a": bytes(MB + 1)}), "a: The file is larger than 1 MB"),
    ],
    ids=["rows", "unpacked", "attachments", "member"],
)
def test_the_limits_hold(limit, data, cause):
    assert cause in refusal_of(data, INVOICES_IN_SLACK._replace(**limit))


def test_lists_and_other_files_are_no_e_invoices():
    others = [b"", pdf(), b"<Order/>", zipped({"list.csv": b"x"}), LISTS[0][:-30]]
    assert not any(map(is_e_invoice, LISTS + others))
    assert is_e_invoice(zipped({"list.xlsx": LISTS[0], "a.xml": ubl(PLAIN)}))


def is_read_soundly_or_refused(data):
    is_e_invoice(data)
    with suppress(Refusal):
        for line in read(data)[0]:
            assert line.net.as_tuple().exponent == -2
            assert line.first is line.last is None or line.first <= line.last


@given(
    st.sampled_from([eb_interface(FULL), ubl(FULL), cii(FULL), in_envelope(ubl(FULL))]),
    st.randoms(use_true_random=False),
)
def test_spoilt_xml_is_read_or_refused(data, random):
    puts = [
        "",
        "x",
        "-1",
        "nan",
        "1e999",
        "9" * 12,
        "9" * 40,
        "٣",
        "0000-00-00",
        "&e;",
        "<a/>",
        "}",
    ]
    for _time in range(random.randint(1, 3)):
        parts = re.finditer(rb'(?<==")[^"]*|(?<=>)[^<]+|<([\w:]+)>[^<]*</\1>| \w+="[^"]*"', data)
        start, end = random.choice(list(parts)).span()
        data = data[:start] + random.choice(puts).encode() + data[end:]
    is_read_soundly_or_refused(data)


@given(
    st.sampled_from([factur_x(PLAIN), zipped({"ä.xml": ubl(PLAIN), "b.pdf": pdf()}), cii(PLAIN)]),
    st.randoms(use_true_random=False),
)
def test_spoilt_bytes_are_read_or_refused(data, random):
    for _time in range(random.randint(1, 4)):
        start = random.choice([random.randrange(len(data)), -random.randint(9, 300)])
        put = random.randbytes(random.randint(0, 4))
        data = data[:start] + put + data[start + random.choice([len(put), 5]) :]
    is_read_soundly_or_refused(data)


async def through_the_door(data, limits=INVOICES_IN_SLACK):
    with ExitStack() as open_files:
        file = await read_invoices("july", data, limits, open_files, {})
        return list(file.lines), list(file.lines)


@pytest.mark.integration
@pytest.mark.parametrize("data", [*LISTS, factur_x(PLAIN)], ids=range(len(LISTS) + 1))
async def test_a_file_is_told_by_its_content(data):
    [line], _again = await through_the_door(data)
    assert (line.ref, line.net, line.issued) == ("K-17", 35, PLAIN.issued)


@pytest.mark.integration
async def test_many_invoices_come_back_from_the_sandbox_again_and_again():
    members = {f"{n}.xml": ubl(Invoice(number=f"R-{n % 450}")) for n in range(500)}
    lines, again = await through_the_door(zipped(members))
    assert [line.number for line in lines] == [f"R-{n}" for n in range(450)]
    assert again == lines


@pytest.mark.integration
@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (zipped({"a.xml": ubl(Invoice(currency="CHF"))}), "july: a.xml: The invoice is in CHF."),
        (LISTS[0][:-30], "july: The file is damaged. Open it, and save it again as xlsx."),
        (bytes(MB + 1), "july: The file is larger than 1 MB."),
    ],
    ids=["member", "workbook", "size"],
)
async def test_a_refusal_names_the_file(data, reason):
    with pytest.raises(Refusal) as refused:
        await through_the_door(data, INVOICES_IN_SLACK._replace(size=MB))
    assert refused.value.reason.render("en").startswith(reason)


@pytest.mark.integration
async def test_invoices_that_take_too_long_get_their_own_advice(monkeypatch):
    monkeypatch.setattr(sandbox, "WAIT_FACTOR", 0)
    with pytest.raises(Refusal) as refused:
        await through_the_door(ubl(PLAIN))
    assert "too much time. Send fewer invoices" in refused.value.reason.render("en")
