"""Read one e-invoice from its XML, in whichever syntax."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from bot.files.importing.invoices import xml_values as values
from bot.files.importing.invoices.content import ENVELOPE, is_invoice_root
from bot.files.importing.invoices.lines import InvoiceLine
from bot.files.importing.invoices.periods import period_in
from bot.files.importing.invoices.syntaxes import CII, EB_INTERFACE, UBL, LinePaths, Syntax
from bot.files.importing.sheets.damage import Damage
from bot.files.importing.sheets.xml import Element, local_name, parsed
from calculators.answer import Refusal
from calculators.base.money import cents, percent_of
from calculators.text import Text, _

_CENT = Decimal("0.01")
_EB_INTERFACE = re.compile(r"ebinterface\.at/schema/(\d{1,2})p(\d{1,2})")
_EB_VERSIONS = ("5.0", "6.0", "6.1")


class EInvoice(NamedTuple):
    number: str
    seller: str | None
    lines: Sequence[InvoiceLine]
    adds_up: bool
    """The lines, the net total and the gross total agree."""

    @property
    def net(self) -> Decimal:
        return _net_of(self.lines)


def e_invoice(data: bytes) -> EInvoice | None:
    """Return the invoice, or ``None`` for sound XML that is something else."""
    root = _unwrapped(data)
    if root is None:
        return None
    syntax = _syntax_of(root)
    values.strip_namespaces(root)
    for currency in values.texts(root, syntax.currency):
        if currency.upper() != "EUR":
            reason = _("The invoice is in {currency}. I can only check euros.", currency=currency)
            raise Refusal(reason)
    number = values.text(root, syntax.number)
    if not number:
        raise Refusal(_("The invoice has no number."))
    lines = _lines(root, syntax, number)
    priced = [line for line in lines if line.net is not None]
    if not priced:
        raise Refusal(_("The invoice has no amounts."))
    # A line of mere text is harmless only where the total shows that no amount is missing.
    if len(priced) < len(lines) and not _is_net_total(priced, root, syntax):
        place = next(line.place for line in lines if line.net is None)
        raise Refusal(_("Line {line} of the invoice has no amount.", line=place))
    adds_up = _adds_up(priced, root, syntax)
    if values.find(root, syntax.is_credit):
        priced = [_negated(line) for line in priced]
    return EInvoice(number, values.text(root, syntax.seller), priced, adds_up)


def _unwrapped(data: bytes) -> Element | None:
    try:
        root = parsed(data.lstrip())
    except Damage:
        raise Refusal(_("The XML is damaged. Export the invoice again.")) from None
    held = root.iterchildren("*") if local_name(root.tag) == ENVELOPE else [root]
    invoice = next((each for each in held if is_invoice_root(local_name(each.tag))), None)
    if invoice is not None and root.getroottree().docinfo.doctype:
        raise Refusal(_("The XML declares a DOCTYPE, which no e-invoice has. I do not read it."))
    return invoice


def _syntax_of(root: Element) -> Syntax:
    name = local_name(root.tag)
    if parts := _EB_INTERFACE.search(root.tag):
        version = ".".join(parts.groups())
        if version not in _EB_VERSIONS:
            raise _unsupported(f"ebInterface {version}")
        return EB_INTERFACE
    if name in ("Invoice", "CreditNote") and ":ubl:" in root.tag:
        return UBL
    if name == "CrossIndustryInvoice":
        return CII
    if name == "CrossIndustryDocument":
        raise _unsupported("ZUGFeRD 1")
    raise _unsupported(_("an unknown format ({name})", name=name[:40]))


def _unsupported(format_: str | Text) -> Refusal:
    reason = _(
        "The invoice is in {format}. Export it as ebInterface 5 or 6, UBL, or ZUGFeRD 2.",
        format=format_,
    )
    return Refusal(reason)


def _lines(root: Element, syntax: Syntax, number: str) -> list[InvoiceLine]:
    """Return the invoice's lines and then its adjustments, with the signs that it gives them."""
    whole = InvoiceLine(
        place="",
        ref=values.text(root, syntax.contract),
        customer_no=values.text(root, syntax.customer_no),
        number=number,
        issued=values.day(root, syntax.issued),
        cancels=values.text(root, syntax.cancels),
    )
    if not whole.issued:
        raise Refusal(_("The invoice has no date."))
    whole = _dated(whole, root, syntax)
    orders = values.texts(root, syntax.order)[:2]
    lines = [
        _line(each, syntax.lines, whole._replace(place=str(place)), orders)
        for place, each in enumerate(values.find(root, syntax.lines.each), 1)
    ]
    if not lines:
        raise Refusal(_why_no_lines(root, syntax))
    adjustments = [
        _line(each, syntax.adjustments, whole._replace(place=str(place)), orders)
        for place, each in enumerate(values.find(root, syntax.adjustments.each), len(lines) + 1)
    ]
    return lines + _as_adjustments(adjustments, lines)


def _why_no_lines(root: Element, syntax: Syntax) -> Text:
    if profile := values.text(root, syntax.profile_without_lines):
        return _(
            "The Factur-X profile {profile} has no lines. Export the invoice as BASIC or EN 16931.",
            profile="MINIMUM" if ":minimum" in profile else "BASIC WL",
        )
    return _("The invoice has no lines with amounts.")


def _line(element: Element, paths: LinePaths, whole: InvoiceLine, orders: list[str]) -> InvoiceLine:
    """Read a line, which takes from the whole invoice what it does not say itself."""
    words = values.texts(element, paths.text)
    line = _dated(whole, element, paths)
    if not line.first and (period := period_in(" · ".join(words), line.issued)):
        line = line._replace(first=period[0], last=period[1])
    words += values.texts(element, paths.order) or orders
    line = line._replace(
        text=" · ".join(dict.fromkeys(words)),
        net=_net(element, paths),
        vat_percent=values.number(element, paths.vat_percent),
        ref=values.text(element, paths.contract) or whole.ref,
    )
    return _negated(line) if values.find(element, paths.is_allowance) else line


def _net(element: Element, paths: LinePaths) -> Decimal | None:
    if (amount := values.number(element, paths.net)) is not None:
        return cents(amount)
    base = values.number(element, paths.base)
    percent = values.number(element, paths.percent)
    return None if base is None or percent is None else percent_of(base, percent)


def _dated(line: InvoiceLine, element: Element, paths: Syntax | LinePaths) -> InvoiceLine:
    """Give the line the element's days. Half a period counts as a day of service."""
    first = values.day(element, paths.first)
    last = values.day(element, paths.last)
    delivered = values.day(element, paths.delivered) or line.delivered
    if not (first and last):
        return line._replace(delivered=first or last or delivered)
    if last < first:
        reason = _(
            "The period from {first} to {last} ends before it begins.", first=first, last=last
        )
        raise Refusal(reason)
    return line._replace(first=first, last=last, delivered=delivered)


def _as_adjustments(found: list[InvoiceLine], lines: list[InvoiceLine]) -> list[InvoiceLine]:
    """Take from the lines the period and the contract that an adjustment has not got."""
    refs = {line.ref for line in lines}
    ref = refs.pop() if len(refs) == 1 else None
    first, last = span_of(lines)
    return [
        each._replace(
            ref=each.ref or ref,
            first=each.first or first,
            last=each.last or last,
            is_adjustment=True,
        )
        for each in found
    ]


def span_of(lines: Sequence[InvoiceLine]) -> tuple[date | None, date | None]:
    first = min((line.first for line in lines if line.first), default=None)
    return first, max((line.last for line in lines if line.last), default=None)


def _negated(line: InvoiceLine) -> InvoiceLine:
    return line._replace(net=-line.net) if line.net else line


def _net_of(lines: Sequence[InvoiceLine]) -> Decimal:
    return sum((line.net for line in lines if line.net), Decimal(0))


def _is_net_total(lines: Sequence[InvoiceLine], root: Element, syntax: Syntax) -> bool:
    totals = values.numbers(root, syntax.net_totals)
    return bool(totals) and abs(sum(totals) - _net_of(lines)) <= _CENT * len(lines)


def _adds_up(lines: Sequence[InvoiceLine], root: Element, syntax: Syntax) -> bool:
    """Compare the lines with those totals that the invoice has, to a cent a line."""
    if values.find(root, syntax.net_totals) and not _is_net_total(lines, root, syntax):
        return False
    gross = values.number(root, syntax.gross_total)
    if gross is None:
        return True
    stated_vat = sum(values.numbers(root, syntax.vat_totals))
    vat_by_rates = sum(percent_of(x.net, x.vat_percent) for x in lines if x.net and x.vat_percent)
    gaps = (abs(_net_of(lines) + vat - gross) for vat in (stated_vat, vat_by_rates))
    return min(gaps) <= _CENT * len(lines)
