"""Make a monthly fee of a row's amount, or refuse where that would be a guess.

The period is the one that the cell, its heading or a remark names. A billing cycle beside the
amount leaves open whether that is for a month or for the cycle, so the tariffs' prices decide.
The same holds for a cycle that only a note names.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from bot.files.columns import CYCLE_FEE, VAT
from bot.files.importing.columns.headings import (
    GROSS_FEE,
    NET_FEE,
    MatchedBy,
    concepts_in,
    only_names_a_fee,
)
from bot.files.importing.columns.layout import Column, Layout
from bot.files.importing.plausibility import NeedsConfirmation, unread_period_warning
from bot.files.importing.rows.fee_notes import Certainty, FeeNote
from bot.replies.labels import clipped
from bot.values.amounts import QualifiedAmount
from bot.values.qualifiers import NO_WHOLE_MONTHS, BillingCycle, Vat, qualifiers_in
from calculators.answer import Refusal
from calculators.base.money import cents
from calculators.base.spelling import fold
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.families.family import Family
from calculators.rulebook import AnyContract
from calculators.text import Text, _

FEE_FIELDS = ("fee", NET_FEE, GROSS_FEE, CYCLE_FEE)
# These limits are multiples of the tariff's list price. If the row names no tariff, they are
# multiples of the cheapest and the dearest price.
LIKELY = (Decimal("0.6"), Decimal("1.5"))
"""A fee stays in this range with a discount, or after years of increases."""
FAR_BELOW = Decimal("0.25")
FAR_ABOVE = Decimal("2.5")
"""A quarter's amount is above this limit, which no number of increases reaches."""
BEYOND_ANY = 5
"""A fee above this multiple of the dearest tariff needs to be confirmed."""
_MONTHLY_BY_NAME = {fold(word) for word in ("fee", "entgelt", "grundentgelt", "grundgebühr")}


class PriceRange(NamedTuple):
    lowest: Decimal
    highest: Decimal

    def is_near(self, fee: Decimal) -> bool:
        return self.lowest * LIKELY[0] <= fee <= self.highest * LIKELY[1]


@dataclass
class PriceList:
    context: Context
    _found: dict[tuple[str, str | None], PriceRange | None] = field(default_factory=dict)

    def range_of(self, family: Family[Any, Any], tariff: str | None = None) -> PriceRange | None:
        """Return the tariff's price, or else the span of the family's prices, if it has tariffs."""
        if (family.name, tariff) not in self._found:
            names = [tariff] if tariff else family.tariffs
            prices = [price for name in names if (price := self._price(family, name))]
            span = PriceRange(min(prices), max(prices)) if prices else None
            self._found[family.name, tariff] = span or (self.range_of(family) if tariff else None)
        return self._found[family.name, tariff]

    def _price(self, family: Family[Any, Any], tariff: str) -> Decimal | None:
        with suppress(Refusal):  # An unknown tariff is refused with the rest of its row.
            facts = {"family": family.name, "tariff": tariff, "start": self.context.today}
            contract = AnyContract.checked({"ref": "-", **facts})
            fees = family.fees(contract, self.context) if family.tariffs else None
            if listed := fees and fees.list_price(contract):
                return listed[0]
        return None


def fee_field(values: Mapping[str, Any], family: Family[Any, Any], layout: Layout) -> str | None:
    """Choose the field that gives the fee. Of net and gross, take what the family's fees are in."""
    ours, other = (GROSS_FEE, NET_FEE) if family.includes_vat else (NET_FEE, GROSS_FEE)
    if "fee" in values and layout.matched_by("fee") in (MatchedBy.ASSIGNED, MatchedBy.OWN_NAME):
        return "fee"
    present = [name for name in (ours, "fee", CYCLE_FEE, other) if name in values]
    filled = [name for name in present if values[name] and (name != other or values[name].value)]
    filled.sort(key=lambda name: (name == other, _names_another_period(layout.read[name].title)))
    return next(iter(filled or [name for name in present if name != other]), None)


def _names_another_period(title: str) -> bool:
    return qualifiers_in(title).months not in (None, 1)


@dataclass
class FeeOfRow:
    """This works out the monthly fee of one row."""

    name: str
    """The name is that of the field whose column holds the amount."""
    values: Mapping[str, Any]
    fee_notes: Sequence[FeeNote]
    layout: Layout
    family: Family[Any, Any]
    stored: Contract | None
    price_list: PriceList
    add_note: Callable[[Text], None]

    def __post_init__(self) -> None:
        self.column: Column = self.layout.read[self.name]
        self.title = clipped(self.column.title, 40)
        self.matched_by = self.column.matched_by or MatchedBy.VALUES
        self.amount: QualifiedAmount = self.values[self.name]
        tariff = self.values.get("tariff", self.stored and self.stored.tariff)
        self.prices = self.price_list.range_of(self.family, tariff)

    def monthly_fee(self) -> Decimal:
        self._check_currency()
        self._check_vat()
        value = self._choose_value()
        months, source = self._find_period(value) if value else (1, "")
        fee = value if months == 1 else self._divide(value, months, source)
        if fee and not (self.stored and self.stored.fee == fee):
            self._check_against_tariffs(fee)
        return fee

    def _check_currency(self) -> None:
        remark, of_all = self.layout.remark
        of_notes = [(note.qualifiers.currency, note.source) for note in self.fee_notes]
        others = [(of_all.currency, remark), *of_notes]
        is_converted = "euro" in concepts_in(self.title) or "€" in self.title
        stated = [(self.amount.qualifiers.currency, self.title), *([] if is_converted else others)]
        for currency, source in stated:
            if currency and self.amount.value:
                reason = _(
                    "By “{source}” the amount is in {currency}. Give it in euros.",
                    source=clipped(source, 40),
                    currency=clipped(currency, 40),
                )
                raise Refusal(reason, self.name)

    def _check_vat(self) -> None:
        expected = Vat.GROSS if self.family.includes_vat else Vat.NET
        of_heading = {NET_FEE: Vat.NET, GROSS_FEE: Vat.GROSS}.get(self.name)
        by_row = self.layout.read.get(VAT)
        remark, of_all = self.layout.remark
        stated = (
            (self.amount.qualifiers.vat, self.title),
            (self.values.get(VAT), by_row.title if by_row else ""),
            (of_heading or qualifiers_in(self.column.title).vat, self.title),
            (of_all.vat, remark),
            *((fee_note.qualifiers.vat, fee_note.source) for fee_note in self.fee_notes),
        )
        vat, source = next((each for each in stated if each[0]), (expected, ""))
        if vat is expected or not self.amount.value:
            return
        facts = {"title": clipped(source, 40), "family": self.family.title}
        reason = (
            _("“{title}” is net, but fees of {family} are kept incl. VAT.", **facts)
            if self.family.includes_vat
            else _("“{title}” is gross, but fees of {family} are kept without VAT.", **facts)
        )
        if not self.column.is_assigned:
            raise Refusal(reason, self.name)
        note = _("{doubt} As the column is assigned, it is taken as it stands.", doubt=reason)
        self.add_note(note)

    def _choose_value(self) -> Decimal:
        """Decide between € 42,900.00 and € 42.90."""
        thousands = self.amount.value
        decimals = self.amount.other
        if decimals is None:
            return thousands
        if decimals < 10:
            self.add_note(_("“{title}” is read with a mark for thousands.", title=self.title))
            return thousands
        if self.prices:  # No tariff costs 10,000.
            self.add_note(_("“{title}” is read with three decimals.", title=self.title))
            return decimals
        reason = _(
            "“{title}” may be {one:eur} or {other:eur}. Write it with two decimals.",
            title=self.title,
            one=decimals,
            other=thousands,
        )
        raise Refusal(reason, self.name)

    def _find_period(self, value: Decimal) -> tuple[int, str]:
        """Return the months that the amount is for, and the heading or remark that says so."""
        if self.amount.qualifiers.months is not None:
            return self.amount.qualifiers.months, self.title
        of_heading = qualifiers_in(self.column.title).months
        fee_note = next((note for note in self.fee_notes if note.qualifiers.months), None)
        is_stated = fee_note and fee_note.certainty is Certainty.STATEMENT
        if of_heading == 1 or (of_heading is not None and only_names_a_fee(self.column.title)):
            if fee_note and is_stated and fee_note.qualifiers.months != of_heading:
                self.add_note(unread_period_warning(fee_note.source))
            return of_heading, self.title
        remark, of_all = self.layout.remark
        if of_all.months is not None:
            return of_all.months, clipped(remark, 40)
        cycle = self.values.get("billing")
        if fee_note and (is_stated or not (cycle or of_heading)):
            return self._months_by_note(fee_note, value), clipped(fee_note.source, 40)
        if cycle:
            source = clipped(self.layout.read["billing"].title, 40)
        elif of_heading:
            cycle = BillingCycle(of_heading, self.title)
            source = self.title
        elif self.name == CYCLE_FEE:
            reason = _("“{title}” is for a billing cycle, but the row has none.", title=self.title)
            raise Refusal(reason, self.name)
        else:
            return 1, ""
        return cycle.months if self._is_for_whole_cycle(cycle, value, source) else 1, source

    def _months_by_note(self, fee_note: FeeNote, value: Decimal) -> int:
        """Return the months that the amount is for. Only a statement counts without the tariffs."""
        months = fee_note.qualifiers.months or 1
        likely = self._likely_months(value, months)
        if months == 1 or (likely == 1 and self.name != CYCLE_FEE):
            return 1
        is_for_cycle = self.name == CYCLE_FEE or likely == months
        if fee_note.certainty is Certainty.STATEMENT or (
            is_for_cycle and fee_note.certainty is Certainty.CYCLE
        ):
            return months
        if is_for_cycle and not self.column.is_assigned:
            raise self._ask_month_or_cycle(fee_note.source, fee_note.text, value)
        if self.name == CYCLE_FEE:
            return months
        self.add_note(unread_period_warning(fee_note.source))
        return 1

    def _is_for_whole_cycle(self, cycle: BillingCycle, value: Decimal, source: str) -> bool:
        """Decide whether the amount is that of the whole cycle, and not that of a month."""
        if self.name == CYCLE_FEE or cycle.months in (1, NO_WHOLE_MONTHS):
            return True
        likely = self._likely_months(value, cycle.months)
        known = self.stored.fee if self.stored else None
        if likely == cycle.months or known == value / cycle.months:
            return True
        if self.matched_by is MatchedBy.OWN_NAME and self._has_our_names():
            return False
        if self.column.is_assigned or known == value or self._has_our_names() or likely == 1:
            note = _(
                "“{title}” is taken as the fee of one month, whatever the cycle in “{source}”.",
                title=self.title,
                source=source,
            )
            self.add_note(note)
            return False
        raise self._ask_month_or_cycle(source, cycle.text, value)

    def _likely_months(self, value: Decimal, months: int) -> int | None:
        """Return 1 or ``months``, if only one of the two gives a fee near the tariffs' prices."""
        likely = [n for n in (1, months) if self.prices and self.prices.is_near(value / n)]
        return likely[0] if len(likely) == 1 else None

    def _ask_month_or_cycle(self, source: str, cycle: str, value: Decimal) -> NeedsConfirmation:
        reason = _(
            "“{source}” is “{cycle}”. Is {amount:eur} in “{title}” for one month, or for the whole "
            "cycle? Assign the column, or name it “Monthly fee” or “Amount per cycle”.",
            source=clipped(source, 40),
            cycle=clipped(cycle, 40),
            amount=value,
            title=self.title,
        )
        return NeedsConfirmation(reason, self.name)

    def _has_our_names(self) -> bool:
        """Tell whether fee and billing are named as in our own files, where fees are monthly."""
        matched_by = self.layout.matched_by("billing")
        is_ours = matched_by in (MatchedBy.ASSIGNED, MatchedBy.OWN_NAME, MatchedBy.ALIAS)
        applies = "billing" in self.family.facts
        return is_ours and applies and fold(self.column.title) in _MONTHLY_BY_NAME

    def _divide(self, value: Decimal, months: int, source: str) -> Decimal:
        facts = {"amount": value, "months": months, "source": source}
        if months == NO_WHOLE_MONTHS:
            reason = _("By “{source}”, {amount:eur} is not for a number of months.", **facts)
        elif (fee := cents(value / months)) * months != value:
            reason = _(
                "By “{source}”, {amount:eur} is for {months} months, which gives no whole cents.",
                **facts,
            )
        elif self.prices and 0 < fee < self.prices.lowest * FAR_BELOW:
            reason = _(
                "By “{source}”, {amount:eur} is for {months} months, which is far below the "
                "list price.",
                **facts,
            )
        else:
            note = _(
                "By “{source}” the amount is for {months} months, so it is divided by {months}.",
                source=source,
                months=months,
            )
            self.add_note(note)
            return fee
        advice = _("{doubt} Give the monthly fee, or leave the column out.", doubt=reason)
        raise Refusal(advice, self.name)

    def _check_against_tariffs(self, fee: Decimal) -> None:
        all_prices = self.price_list.range_of(self.family)
        if not (self.prices and all_prices):
            return
        is_one_tariff = self.prices.lowest == self.prices.highest
        if fee > all_prices.highest * BEYOND_ANY and not self.column.is_assigned:
            reason = _(
                "“{title}” is {fee:eur} a month, but the dearest tariff of {family} costs "
                "{price:eur}. Correct it, or confirm it by assigning the column.",
                title=self.title,
                fee=fee,
                family=self.family.title,
                price=all_prices.highest,
            )
            raise NeedsConfirmation(reason, self.name)
        if fee > self.prices.highest * (FAR_ABOVE if is_one_tariff else LIKELY[1]):
            doubt = _("The fee is far above the tariff's list price. Is it that of one month?")
            if self.matched_by.is_a_guess and fee > self.prices.highest * FAR_ABOVE:
                reason = _("{doubt} Assign the column, or leave it out.", doubt=doubt)
                raise NeedsConfirmation(reason, self.name)
            self.add_note(doubt)
        elif fee < self.prices.lowest * FAR_BELOW:
            self.add_note(_("The fee is far below the tariff's list price."))
