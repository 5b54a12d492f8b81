"""Say where each syntax of e-invoices keeps its values.

A path is an XPath without namespaces. Paths that are joined by `` | `` are tried in that order,
and an empty path finds nothing.
"""

from typing import NamedTuple


class LinePaths(NamedTuple):
    each: str
    """This path starts at the invoice, and the others at what it finds."""
    text: str
    net: str
    vat_percent: str
    base: str = ""
    percent: str = ""
    """An adjustment without an amount is this percentage of the base."""
    is_allowance: str = ""
    contract: str = ""
    order: str = ""
    first: str = ""
    last: str = ""
    delivered: str = ""


class Syntax(NamedTuple):
    number: str
    issued: str
    currency: str
    is_credit: str
    cancels: str
    seller: str
    customer_no: str
    contract: str
    order: str
    first: str
    last: str
    delivered: str
    net_totals: str
    vat_totals: str
    gross_total: str
    lines: LinePaths
    adjustments: LinePaths
    profile_without_lines: str = ""


def _one_of(path: str, values: str) -> str:
    """Return a path that finds something only where the value is one of those."""
    return f"{path}[contains(' {values} ', concat(' ', normalize-space(), ' '))]"


_CREDIT_CODES = "81 83 261 262 296 308 381 396 420 458 532"
"""These are the credit notes among the document types of UNTDID 1001."""

EB_INTERFACE = Syntax(
    number="InvoiceNumber",
    issued="InvoiceDate",
    currency="@InvoiceCurrency",
    is_credit=_one_of("@DocumentType", "CreditMemo SubsequentCredit SelfBilling"),
    cancels="CancelledOriginalDocument/InvoiceNumber",
    seller="Biller/VATIdentificationNumber",
    customer_no="InvoiceRecipient/BillersInvoiceRecipientID",
    contract="InvoiceRecipient/FurtherIdentification[@IdentificationType='Contract']"
    " | */FurtherIdentification[@IdentificationType='Contract']",
    order="InvoiceRecipient/OrderReference/OrderID | Biller/OrderReference/OrderID",
    first="Delivery/Period/FromDate",
    last="Delivery/Period/ToDate",
    delivered="Delivery/Date",
    net_totals="Tax/TaxItem/TaxableAmount",
    vat_totals="Tax/*/TaxAmount",
    gross_total="TotalGrossAmount",
    lines=LinePaths(
        each="Details/ItemList/ListLineItem",
        text="Description",
        net="LineItemAmount",
        vat_percent="TaxItem/TaxPercent",
        order="InvoiceRecipientsOrderReference/OrderID | BillersOrderReference/OrderID",
        first="Delivery/Period/FromDate",
        last="Delivery/Period/ToDate",
        delivered="Delivery/Date",
    ),
    adjustments=LinePaths(
        each="ReductionAndSurchargeDetails/*[self::Reduction or self::Surcharge]",
        text="Comment | Classification",
        net="Amount",
        vat_percent="TaxItem/TaxPercent",
        base="BaseAmount",
        percent="Percentage",
        is_allowance="self::Reduction",
    ),
)

UBL = Syntax(
    number="ID",
    issued="IssueDate",
    currency="DocumentCurrencyCode | */LineExtensionAmount/@currencyID",
    is_credit=f"self::CreditNote | {_one_of('InvoiceTypeCode', _CREDIT_CODES)}",
    cancels="BillingReference/InvoiceDocumentReference/ID",
    seller="AccountingSupplierParty/Party/PartyTaxScheme[TaxScheme/ID='VAT']/CompanyID",
    customer_no="AccountingCustomerParty/Party/PartyIdentification/ID"
    " | AccountingCustomerParty/SupplierAssignedAccountID",
    contract="ContractDocumentReference/ID",
    order="OrderReference/ID | OrderReference/SalesOrderID",
    first="InvoicePeriod/StartDate",
    last="InvoicePeriod/EndDate",
    delivered="Delivery/ActualDeliveryDate",
    net_totals="LegalMonetaryTotal/TaxExclusiveAmount",
    vat_totals="TaxTotal/TaxAmount[not(@currencyID != 'EUR')]",
    gross_total="LegalMonetaryTotal/TaxInclusiveAmount",
    lines=LinePaths(
        each="InvoiceLine | CreditNoteLine",
        text="Item/Name | Item/Description | Note",
        net="LineExtensionAmount",
        vat_percent="Item/ClassifiedTaxCategory/Percent",
        order="OrderLineReference/OrderReference/ID",
        first="InvoicePeriod/StartDate",
        last="InvoicePeriod/EndDate",
        delivered="Delivery/ActualDeliveryDate",
    ),
    adjustments=LinePaths(
        each="AllowanceCharge",
        text="AllowanceChargeReason",
        net="Amount",
        vat_percent="TaxCategory/Percent",
        is_allowance=_one_of("ChargeIndicator", "false 0"),
    ),
)

_TRADE = "SupplyChainTradeTransaction"
_AGREEMENT = f"{_TRADE}/ApplicableHeaderTradeAgreement"
_SETTLEMENT = f"{_TRADE}/ApplicableHeaderTradeSettlement"
_TOTALS = f"{_SETTLEMENT}/SpecifiedTradeSettlementHeaderMonetarySummation"
_LINE = "SpecifiedLineTradeSettlement"
_DELIVERED = "ActualDeliverySupplyChainEvent/OccurrenceDateTime/*"
# In the extended profile, such a line only repeats the sum of other lines.
_SUBTOTAL = _one_of("AssociatedDocumentLineDocument/LineStatusReasonCode", "GROUP INFORMATION")

CII = Syntax(
    number="ExchangedDocument/ID",
    issued="ExchangedDocument/IssueDateTime/*",
    currency=f"{_SETTLEMENT}/InvoiceCurrencyCode",
    is_credit=_one_of("ExchangedDocument/TypeCode", _CREDIT_CODES),
    cancels=f"{_SETTLEMENT}/InvoiceReferencedDocument/IssuerAssignedID",
    seller=f"{_AGREEMENT}/SellerTradeParty/SpecifiedTaxRegistration/ID[@schemeID='VA']",
    customer_no=f"{_AGREEMENT}/BuyerTradeParty/ID | {_AGREEMENT}/BuyerTradeParty/GlobalID",
    contract=f"{_AGREEMENT}/ContractReferencedDocument/IssuerAssignedID",
    order=f"{_AGREEMENT}/BuyerOrderReferencedDocument/IssuerAssignedID"
    f" | {_AGREEMENT}/SellerOrderReferencedDocument/IssuerAssignedID",
    first=f"{_SETTLEMENT}/BillingSpecifiedPeriod/StartDateTime/*",
    last=f"{_SETTLEMENT}/BillingSpecifiedPeriod/EndDateTime/*",
    delivered=f"{_TRADE}/ApplicableHeaderTradeDelivery/{_DELIVERED}",
    net_totals=f"{_TOTALS}/TaxBasisTotalAmount[not(@currencyID != 'EUR')]",
    vat_totals=f"{_TOTALS}/TaxTotalAmount[not(@currencyID != 'EUR')]",
    gross_total=f"{_TOTALS}/GrandTotalAmount",
    lines=LinePaths(
        each=f"{_TRADE}/IncludedSupplyChainTradeLineItem[not({_SUBTOTAL})]",
        text="SpecifiedTradeProduct/Name | SpecifiedTradeProduct/Description"
        " | AssociatedDocumentLineDocument/IncludedNote/Content",
        net=f"{_LINE}/SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount",
        vat_percent=f"{_LINE}/ApplicableTradeTax/RateApplicablePercent",
        contract="SpecifiedLineTradeAgreement/ContractReferencedDocument/IssuerAssignedID",
        order="SpecifiedLineTradeAgreement/BuyerOrderReferencedDocument/IssuerAssignedID",
        first=f"{_LINE}/BillingSpecifiedPeriod/StartDateTime/*",
        last=f"{_LINE}/BillingSpecifiedPeriod/EndDateTime/*",
        delivered=f"SpecifiedLineTradeDelivery/{_DELIVERED}",
    ),
    adjustments=LinePaths(
        each=f"{_SETTLEMENT}/SpecifiedTradeAllowanceCharge",
        text="Reason",
        net="ActualAmount",
        vat_percent="CategoryTradeTax/RateApplicablePercent",
        is_allowance=_one_of("ChargeIndicator/*", "false 0"),
    ),
    profile_without_lines="ExchangedDocumentContext/GuidelineSpecifiedDocumentContextParameter"
    "/ID[contains(., ':minimum') or contains(., ':basicwl')]",
)
