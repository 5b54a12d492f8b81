"""Turn a table's rows into invoice lines with the right sign, and count the rows that are none."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

from bot.files.importing.faults import FaultLocation, Faults
from bot.files.importing.invoices import cells
from bot.files.importing.invoices.bookings import Bookings, debtor_in
from bot.files.importing.invoices.cells import Document, InvoiceStatus
from bot.files.importing.invoices.columns import DAYS, PRICES
from bot.files.importing.invoices.heads import Heads
from bot.files.importing.invoices.lines import InvoiceLine
from bot.files.importing.invoices.tables import SAMPLE, ListTable
from bot.files.importing.invoices.totals import Totals, is_labelled_total, is_only_a_total
from bot.files.importing.invoices.values import Amounts, CellFault, FieldReader, Values
from bot.files.importing.rows.non_data import is_page_header_or_footer
from bot.files.importing.sheets.sheet import Cell, column_letters, is_blank, text_of
from calculators.answer import Refusal
from calculators.base.money import ZERO
from calculators.text import _, neutral

MOST_FAULTS = 1000
_CREDITS = (Document.CREDIT_NOTE, Document.CANCELLATION)
_CREDIT_TEXT = re.compile(
    r"(?:(?P<cancels>storno|stornierung|stornorechnung|cancellation of)|gutschrift|credit note)\b"
    r"(?!-(?:gebühr|kosten|entgelt)|\W*gutschrift)",
    re.IGNORECASE,
)
_PAYMENT_TEXT = re.compile(
    r"(?:sepa\W)?(?:(?:ein|teil)?zahlung(?:seingang)?|überweisung|lastschrift|bankeinzug|payment"
    r"|(?:kunden)?skonto)\b",
    re.IGNORECASE,
)


class ReadingRemark(Enum):
    NO_AMOUNT = auto()
    NO_INVOICE = auto()
    DRAFT = auto()
    CANCELLED = auto()
    CREDIT_BY_TEXT = auto()


class ListedLine(NamedTuple):
    line: InvoiceLine
    amount: Decimal
    is_cancelled: bool
    """The list's status says that the line's invoice has been cancelled."""
    is_credit: bool
    is_cancellation: bool


class EntryReader:
    """A reader goes through a table once, as what it makes of a row depends on those above."""

    def __init__(self, table: ListTable, source: str, prefix: str, faults: Faults) -> None:
        self.table = table
        self.source = source
        self.prefix = prefix
        self.faults = faults
        self.bookings = Bookings(table)
        self.fields = FieldReader(table, self.bookings)
        self.totals = Totals()
        self.remarks = Counter[ReadingRemark]()
        self._width = max(len(table.above[-1][1]), *(c.index + 1 for c in table.columns))
        self._is_ledger = bool(table.read.keys() & {"side", "debit", "counter_account"})
        named = cells.document(table.sheet.name) if table.sheet.name[3:] else None
        self._usual_kind = named if named in _CREDITS else None
        self._heads = Heads(table)
        self._document: object = None
        self._opens_with_minus = False

    def __iter__(self) -> Iterator[ListedLine]:
        for line, row in self.table.rows():
            try:
                if entry := self._entry(line, row):
                    yield entry
            except CellFault as fault:
                self._report(line, fault)
                if len(self.faults) >= MOST_FAULTS:
                    return

    def _report(self, line: int, fault: CellFault) -> None:
        reason = fault.refusal.reason
        letters = ""
        if column := fault.column:
            reason = neutral("{heading}: {cause}", heading=column.heading, cause=reason)
            letters = column_letters(column.index)
        self.faults.add(FaultLocation(self.source, line, letters), Refusal(reason))

    def _padded(self, row: Sequence[Cell]) -> Sequence[Cell]:
        return row if len(row) >= self._width else [*row, *[""] * (self._width - len(row))]

    def _entry(self, line: int, given: Sequence[Cell]) -> ListedLine | None:
        row = self._padded(given)
        if self.bookings.is_a_supplement(row):
            return None
        values, faults = self.fields.values(row)
        amount = self.fields.amount(values)
        if self._is_total(row, values):
            if amount is not None:
                self.totals.add_total(line, amount)
            return None
        if amount is None and self._is_decoration(row, values, faults):
            return None
        self._check_width(given, amount)
        self._heads.fill_down(values)
        if values.get("status") is InvoiceStatus.DRAFT:
            return self._leave_out(ReadingRemark.DRAFT, amount)
        if values.get("kind") is Document.OTHER:
            return self._leave_out(ReadingRemark.NO_INVOICE, amount)
        if faults:
            raise faults[0]
        if amount is None:
            return self._leave_out(ReadingRemark.NO_AMOUNT, None) if "text" in values else None
        return self._billed(line, row, values, amount)

    def _leave_out(self, remark: ReadingRemark, amount: Decimal | None) -> ListedLine | None:
        self.remarks[remark] += 1
        self.totals.add_line(amount or ZERO, ZERO)
        return None

    def _is_total(self, row: Sequence[Cell], values: Values) -> bool:
        if is_only_a_total(values.get("text") or values.get("ref", "")):
            return True
        if "issued" in values or "first" in values:
            return False
        if values.keys() <= {*PRICES, "vat", "vat_percent", "quantity"}:
            read = (column for field, column in self.table.read.items() if field in DAYS)
            if is_blank(row[column.index] for column in read):
                return True
        if "period" in values and values.keys() & {"ref", "customer_no"}:
            return False
        # A customer may be called Total, so a named row says it in a column that is read.
        is_named = values.keys() & {"ref", "customer_no", "number"} and "text" in values
        columns = [c for c in self.table.columns if c.field != "text" and (c.field or not is_named)]
        return is_labelled_total(values.get("text", ""), [row[c.index] for c in columns])

    def _is_decoration(self, row: Sequence[Cell], values: Values, faults: list[CellFault]) -> bool:
        """Tell whether a row without an amount is a title, a page's footer or the header again."""
        filled = [text for cell in row if (text := text_of(cell))]
        if any(filled == [t for c in above if (t := text_of(c))] for _n, above in self.table.above):
            return True
        if not any(character.isalnum() for text in filled for character in text):
            return True
        if len(filled) == 1:
            is_whole_line = max(map(filled[0].count, ";,\t")) >= max(2, self._width - 1)
            is_a_code = re.fullmatch(r"\S*\d\S*", filled[0]) and not faults
            return not (is_whole_line or is_a_code)
        is_dated = "issued" in values and values.keys() & {"ref", "customer_no"}
        return len(filled) <= 4 and not is_dated and is_page_header_or_footer(row)

    def _check_width(self, row: Sequence[Cell], amount: Decimal | None) -> None:
        if len(row) == self._width or not self.table.sheet.delimited:
            return
        prices = (self.table.read[field].index for field in self.table.read.keys() & PRICES)
        is_cut = amount is None and len(row) <= min(prices) and len(text_of(row[-1])) > 0
        if is_cut or not is_blank(row[self._width :]):
            reason = _(
                "The header has {width} cells, and this row {n}. Look for a separator too many or "
                "too few.",
                n=len(row),
                width=self._width,
            )
            raise CellFault(None, Refusal(reason))

    def _billed(
        self, line: int, row: Sequence[Cell], values: Values, amount: Decimal
    ) -> ListedLine | None:
        text = values.get("text", "")
        customer = values.get("customer_no")
        sign = values.get("side", 1)
        basis = None
        if "counter_account" in self.table.read:
            accounts = (customer or "", values.get("counter_account", ""))
            debtor = debtor_in(*accounts, values.get("kind"), self.bookings.is_datev)
            if debtor is None:
                return self._leave_out(ReadingRemark.NO_INVOICE, amount)
            customer = debtor.account
            sign *= 1 if debtor.leads else -1
            basis = "net" if self._is_bmd and not debtor.leads else "gross"
        elif self._is_ledger:
            sign *= self._side_of_invoices
        if "reversal" in values or self.bookings.has_reversal_key(row):
            sign = -sign
        if (self._is_ledger or amount < 0) and _PAYMENT_TEXT.match(text) and sign * amount < 0:
            return self._leave_out(ReadingRemark.NO_INVOICE, amount)
        kind = self._kind(values)
        document = (values.get("number", line), customer, kind)
        if document != self._document and amount:
            self._document = document
            self._opens_with_minus = sign * amount < 0
        if kind in _CREDITS and not self._opens_with_minus:
            sign = -sign
        self.totals.add_line(amount, sign * amount)
        amounts = self.fields.amounts(values, amount, basis)
        invoice_line = self._line(
            line, values, amounts if sign > 0 else amounts.negated(), customer
        )
        is_credit = kind in _CREDITS or self._opens_with_minus
        return ListedLine(
            invoice_line,
            sign * amount,
            values.get("status") is InvoiceStatus.CANCELLED,
            is_credit or _kind_in(text) is Document.CANCELLATION,
            is_credit and kind is not Document.CREDIT_NOTE,
        )

    def _line(
        self, line: int, values: Values, amounts: Amounts, customer: str | None
    ) -> InvoiceLine:
        issued = values.get("issued")
        period = self.fields.period(values) or (None if issued else self.table.period)
        if not (period or issued):
            raise CellFault(None, Refusal(_("The line has neither a period nor an invoice date.")))
        first, last = period or (None, None)
        return InvoiceLine(
            place=f"{self.prefix}{line}",
            text=values.get("text", ""),
            net=amounts.net,
            gross=amounts.gross,
            unlabelled=amounts.unlabelled,
            vat_percent=values.get("vat_percent"),
            ref=values.get("ref"),
            customer_no=customer,
            number=values.get("number"),
            issued=issued,
            first=first,
            last=last,
            cancels=values.get("cancels"),
        )

    def _kind(self, values: Values) -> Document | None:
        kind: Document | None = values.get("kind", self._usual_kind)
        if kind is None and (named := _kind_in(values.get("text", ""))) and self._has_no_signs:
            self.remarks[ReadingRemark.CREDIT_BY_TEXT] += 1
            return named
        return kind

    @cached_property
    def _is_bmd(self) -> bool:
        fields = self.table.read.keys()
        return bool(fields & {"vat", "vat_percent"}) and not fields & {"side", "debit"}

    @cached_property
    def _has_no_signs(self) -> bool:
        """Tell whether nothing but its text can mark a line as a credit."""
        if self._is_ledger:
            return False
        amounts = (self._sampled(row)[1] for _line, row in self.table.rows())
        return not any(amount < 0 for amount in amounts)

    @cached_property
    def _side_of_invoices(self) -> int:
        """Return -1 if the list shows the revenue account, where an invoice is a credit."""
        sides = Counter[bool]()
        for _line, row in islice(self.table.rows(), SAMPLE):
            values, amount = self._sampled(row)
            text = values.get("text", "")
            is_invoice = values.get("kind", _kind_in(text)) in (None, Document.INVOICE)
            if amount and is_invoice and not _PAYMENT_TEXT.match(text):
                sides[amount * values.get("side", 1) > 0] += 1
        return -1 if sides[False] > 2 * sides[True] else 1

    def _sampled(self, row: Sequence[Cell]) -> tuple[Values, Decimal]:
        values, _faults = self.fields.values(self._padded(row))
        return values, self.fields.amount(values) or ZERO


@lru_cache(maxsize=4096)
def _kind_in(text: str) -> Document | None:
    found = _CREDIT_TEXT.match(text)
    return found and (Document.CANCELLATION if found["cancels"] else Document.CREDIT_NOTE)
