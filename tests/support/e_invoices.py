"""Write e-invoices in each syntax, with what a reader needs of them, and pack them."""

import io
from datetime import date
from decimal import Decimal
from typing import NamedTuple
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from pypdf import PdfWriter

JULY = (date(2026, 7, 1), date(2026, 7, 31))


class Item(NamedTuple):
    text: str
    net: str | None
    period: tuple[date, date] | None = None
    vat: int = 20


class Invoice(NamedTuple):
    items: tuple[Item, ...] = (Item("Grundentgelt", "35.00"),)
    number: str = "R-1"
    issued: date = date(2026, 7, 3)
    period: tuple[date, date] | None = JULY
    ref: str | None = "K-17"
    customer_no: str | None = "10042"
    order: str | None = None
    cancels: str | None = None
    credit: bool = False
    adjustments: tuple[Item, ...] = ()
    """One with a minus is an allowance, and any other a charge."""
    currency: str = "EUR"
    seller: str = "ATU00000006"

    def totals(self):
        priced = [item for item in self.items + self.adjustments if item.net]
        net = sum(Decimal(item.net) for item in priced)
        vat = round(sum(Decimal(item.net) * item.vat / 100 for item in priced), 2)
        return net, vat, net + vat


def _at(path, value):
    """Return the value inside the path's elements, or nothing without a value."""
    return "" if value is None else _around(path, escape(str(value)))


def _around(path, *children):
    inner = "".join(children)
    for tag in reversed(path.split("/")):
        inner = f"<{tag}>{inner}</{tag.split()[0]}>"
    return inner


def _period(period, path, first, last, format_="%Y-%m-%d"):
    if not period:
        return ""
    return _around(path, _at(first, f"{period[0]:{format_}}"), _at(last, f"{period[1]:{format_}}"))


def _document(root, attributes, *children):
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} {attributes}>'
    return f"{head}{''.join(children)}</{root}>".encode()


def eb_interface(invoice, version="6p1"):
    def period(of):
        return _period(of.period, "Delivery/Period", "FromDate", "ToDate")

    def line(item):
        rate = _at("TaxItem/TaxPercent", item.vat)
        parts = _at("Description", item.text), period(item), rate, _at("LineItemAmount", item.net)
        return _around("ListLineItem", *parts)

    def adjustment(item):
        return _around(
            "Reduction" if item.net.startswith("-") else "Surcharge",
            _at("Amount", item.net.lstrip("-")),
            _at("Comment", item.text),
            _at("TaxItem/TaxPercent", item.vat),
        )

    net, vat, gross = invoice.totals()
    return _document(
        "Invoice",
        f'xmlns="http://www.ebinterface.at/schema/{version}/" InvoiceCurrency="{invoice.currency}"'
        f' DocumentType="{"CreditMemo" if invoice.credit else "Invoice"}"',
        _at("InvoiceNumber", invoice.number),
        _at("InvoiceDate", invoice.issued),
        _at("CancelledOriginalDocument/InvoiceNumber", invoice.cancels),
        period(invoice),
        _at("Biller/VATIdentificationNumber", invoice.seller),
        _around(
            "InvoiceRecipient",
            _at('FurtherIdentification IdentificationType="Contract"', invoice.ref),
            _at("OrderReference/OrderID", invoice.order),
            _at("BillersInvoiceRecipientID", invoice.customer_no),
        ),
        _around("Details/ItemList", *map(line, invoice.items)),
        _around("ReductionAndSurchargeDetails", *map(adjustment, invoice.adjustments)),
        _around("Tax/TaxItem", _at("TaxableAmount", net), _at("TaxAmount", vat)),
        _at("TotalGrossAmount", gross),
    )


def ubl(invoice):
    root = "CreditNote" if invoice.credit else "Invoice"
    schema = "urn:oasis:names:specification:ubl:schema:xsd"

    def amount(name, value):
        return _at(f'b:{name} currencyID="{invoice.currency}"', value)

    def period(of):
        return _period(of.period, "a:InvoicePeriod", "b:StartDate", "b:EndDate")

    def line(item):
        rate = _at("a:ClassifiedTaxCategory/b:Percent", item.vat)
        product = _around("a:Item", _at("b:Name", item.text), rate)
        net = amount("LineExtensionAmount", item.net)
        return _around(f"a:{root}Line", net, period(item), product)

    def adjustment(item):
        return _around(
            "a:AllowanceCharge",
            _at("b:ChargeIndicator", "false" if item.net.startswith("-") else "true"),
            _at("b:AllowanceChargeReason", item.text),
            amount("Amount", item.net.lstrip("-")),
            _at("a:TaxCategory/b:Percent", item.vat),
        )

    net, vat, gross = invoice.totals()
    seller = _at("b:CompanyID", invoice.seller) + _at("a:TaxScheme/b:ID", "VAT")
    return _document(
        root,
        f'xmlns="{schema}:{root}-2" xmlns:a="{schema}:CommonAggregateComponents-2"'
        f' xmlns:b="{schema}:CommonBasicComponents-2"',
        _at("b:ID", invoice.number),
        _at("b:IssueDate", invoice.issued),
        _at(f"b:{root}TypeCode", 381 if invoice.credit else 380),
        _at("b:DocumentCurrencyCode", invoice.currency),
        period(invoice),
        _at("a:OrderReference/b:ID", invoice.order),
        _at("a:BillingReference/a:InvoiceDocumentReference/b:ID", invoice.cancels),
        _at("a:ContractDocumentReference/b:ID", invoice.ref),
        _around("a:AccountingSupplierParty/a:Party/a:PartyTaxScheme", seller),
        _at("a:AccountingCustomerParty/a:Party/a:PartyIdentification/b:ID", invoice.customer_no),
        *map(adjustment, invoice.adjustments),
        _around("a:TaxTotal", amount("TaxAmount", vat)),
        _around(
            "a:LegalMonetaryTotal",
            amount("TaxExclusiveAmount", net),
            amount("TaxInclusiveAmount", gross),
        ),
        *map(line, invoice.items),
    )


def cii(invoice, profile="urn:cen.eu:en16931:2017"):
    schema = "urn:un:unece:uncefact:data:standard"
    day = 'u:DateTimeString format="102"'

    def period(of):
        ends = f"StartDateTime/{day}", f"EndDateTime/{day}"
        return _period(of.period, "BillingSpecifiedPeriod", *ends, "%Y%m%d")

    def line(item):
        settlement = _around(
            "SpecifiedLineTradeSettlement",
            _at("ApplicableTradeTax/RateApplicablePercent", item.vat),
            period(item),
            _at("SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount", item.net),
        )
        product = _at("SpecifiedTradeProduct/Name", item.text)
        return _around("IncludedSupplyChainTradeLineItem", product, settlement)

    def adjustment(item):
        return _around(
            "SpecifiedTradeAllowanceCharge",
            _at("ChargeIndicator/u:Indicator", "false" if item.net.startswith("-") else "true"),
            _at("ActualAmount", item.net.lstrip("-")),
            _at("Reason", item.text),
            _at("CategoryTradeTax/RateApplicablePercent", item.vat),
        )

    agreement = _around(
        "ApplicableHeaderTradeAgreement",
        _at('SellerTradeParty/SpecifiedTaxRegistration/ID schemeID="VA"', invoice.seller),
        _at("BuyerTradeParty/ID", invoice.customer_no),
        _at("BuyerOrderReferencedDocument/IssuerAssignedID", invoice.order),
        _at("ContractReferencedDocument/IssuerAssignedID", invoice.ref),
    )
    totals = map(
        _at, ("TaxBasisTotalAmount", "TaxTotalAmount", "GrandTotalAmount"), invoice.totals()
    )
    settlement = _around(
        "ApplicableHeaderTradeSettlement",
        _at("InvoiceCurrencyCode", invoice.currency),
        period(invoice),
        *map(adjustment, invoice.adjustments),
        _around("SpecifiedTradeSettlementHeaderMonetarySummation", *totals),
        _at("InvoiceReferencedDocument/IssuerAssignedID", invoice.cancels),
    )
    return _document(
        "r:CrossIndustryInvoice",
        f'xmlns:r="{schema}:CrossIndustryInvoice:100" xmlns:u="{schema}:UnqualifiedDataType:100"'
        f' xmlns="{schema}:ReusableAggregateBusinessInformationEntity:100"',
        _at("r:ExchangedDocumentContext/GuidelineSpecifiedDocumentContextParameter/ID", profile),
        _around(
            "r:ExchangedDocument",
            _at("ID", invoice.number),
            _at("TypeCode", 381 if invoice.credit else 380),
            _at(f"IssueDateTime/{day}", f"{invoice.issued:%Y%m%d}"),
        ),
        _around("r:SupplyChainTradeTransaction", *map(line, invoice.items), agreement, settlement),
    )


def pdf(attachments=None, password=None):
    writer = PdfWriter()
    writer.add_blank_page(595, 842)
    for name, content in (attachments or {}).items():
        writer.add_attachment(name, content)
    if password is not None:
        writer.encrypt(password, "owner")
    writer.write(target := io.BytesIO())
    return target.getvalue()


def factur_x(invoice):
    return pdf({"factur-x.xml": cii(invoice)})


def zipped(members):
    with ZipFile(target := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return target.getvalue()
