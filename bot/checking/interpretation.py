"""Settle what a list leaves open, and turn its lines into those that are compared."""

from collections.abc import Callable, Iterable, Set
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from bot.checking.payers import Payer
from bot.checking.sorting import OTHER, UNSORTED, Sorter, text_key
from bot.files.importing.invoices.lines import InvoiceLine
from calculators.arguments import Choice
from calculators.base.money import ZERO, cents
from calculators.base.periods import DAY, month_end, months_after, period_start
from calculators.contracts.charges import ChargeKind, Prices
from calculators.invoices.lines import RECURRING, BilledLine
from calculators.text import _


class NetOrGross(Choice):
    NET = "net", _("net")
    GROSS = "gross", _("gross")


class InvoicedFor(Choice):
    """The members say which billing period a line without a period is for."""

    SAME = "same", _("the billing period of the invoice date")
    NEXT = "next", _("the billing period after the invoice date")
    PREVIOUS = "previous", _("the billing period before the invoice date")


_PERIODS_LATER = {InvoicedFor.SAME: 0, InvoicedFor.NEXT: 1, InvoicedFor.PREVIOUS: -1}


@dataclass(frozen=True)
class Interpretation:
    sorter: Sorter
    vat_percent: Decimal
    amounts: NetOrGross = NetOrGross.NET
    """This holds for amounts of which the file does not say whether they are net or gross."""
    period: InvoicedFor = InvoicedFor.SAME
    is_fee_text: Callable[[str], bool] = lambda _key: False
    """This tells whether unsorted lines with that key of a text are mostly for the basic fee."""
    misleading: Set[str] = frozenset()
    """The words of these keys say "other", but their lines are mostly for the basic fee."""

    def billed(self, line: InvoiceLine, payer: Payer | None) -> BilledLine:
        key = text_key(line.text)
        name = self._kind_name(key, payer)
        kind = None if name in (OTHER, UNSORTED) else ChargeKind(name)
        first, last = self._days(line, payer, is_one_off=kind not in (None, *RECURRING))
        return BilledLine(
            kind,
            *self._net_and_gross(line),
            first,
            last,
            line.text,
            has_period=line.first is not None,
            is_unsorted=name == UNSORTED,
            looks_like_fee=name == UNSORTED and self.is_fee_text(key),
            issued=line.issued,
            number=line.number,
            cancels=line.cancels,
            place=line.place,
            is_gross_derived=line.gross is None
            and (line.net is not None or self.amounts is NetOrGross.NET),
        )

    def months(self, lines: Iterable[InvoiceLine], payer: Payer | None) -> Set[date]:
        """Return the first day of each month that the lines are for."""
        found = set()
        for line in lines:
            name = self._kind_name(text_key(line.text), payer)
            if name == OTHER:
                continue
            is_one_off = name not in (UNSORTED, *RECURRING)
            first, last = self._days(line, payer, is_one_off=is_one_off)
            found.add(month := first.replace(day=1))
            # A monthly fee that is billed for a quarter is for each of its months.
            if (
                name == ChargeKind.FEE
                and payer
                and payer.billing_months == 1
                and last == month_end(last)
            ):
                while (month := month_end(month) + DAY) < last:
                    found.add(month)
        return found

    def _kind_name(self, key: str, payer: Payer | None) -> str:
        """Return the kind of a text, unless that cannot be one of the payer's charges."""
        name = self.sorter.kind_of(key)
        if name == OTHER and key in self.misleading:
            return UNSORTED
        if payer and not payer.refs[1:]:
            foreign = ChargeKind.CONNECTION if payer.has_fee else ChargeKind.FEE
            return UNSORTED if name == foreign else name
        return name

    def _days(
        self, line: InvoiceLine, payer: Payer | None, *, is_one_off: bool
    ) -> tuple[date, date]:
        if line.first and line.last:
            return line.first, line.last
        dated = line.delivered or line.issued
        assert dated is not None
        months = payer.billing_months if payer and not is_one_off else 1
        start = period_start(dated, months)
        day = months_after(start, months * _PERIODS_LATER[self.period])
        return day, day

    def _net_and_gross(self, line: InvoiceLine) -> tuple[Decimal, Decimal]:
        """Return the net amount, and the gross one at the rate that contracts' prices include."""
        net = line.net
        gross = line.gross
        if net is None and gross is None:
            net, gross = (
                (line.unlabelled, None)
                if self.amounts is NetOrGross.NET
                else (None, line.unlabelled)
            )
        rate = self.vat_percent if line.vat_percent is None else line.vat_percent
        if net is None:
            net = Prices.GROSS.net_and_gross(gross or ZERO, rate)[0]
        if gross is None or rate != self.vat_percent or gross == net:
            gross = Prices.NET.net_and_gross(net, self.vat_percent)[1]
        return cents(net), cents(gross)
