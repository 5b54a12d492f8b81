"""Work out what a tariff costs over a number of months, before indexation."""

from dataclasses import dataclass
from decimal import Decimal
from math import ceil

from calculators.answer import Answer
from calculators.base.money import ZERO, share
from calculators.families.magenta.edition import Found
from calculators.families.magenta.facts import Installation
from calculators.families.magenta.terms import Setup
from calculators.text import Text, _, join, neutral

Item = tuple[Text, Decimal]


def setup_items(setup: Setup | None, *, activation: bool, installation: bool) -> list[Item]:
    """List the set-up fees that apply. Each fee is billed at most once per order."""
    items = []
    if setup and activation:
        items.append((_("activation"), setup.activation))
    if setup and installation:
        items.append((_("professional installation"), setup.installation))
    return items


def items_for(setup: Setup | None, install: Installation) -> list[Item]:
    return setup_items(
        setup, activation=install != Installation.NONE, installation=install == Installation.PRO
    )


def total_of(items: list[Item]) -> Decimal:
    return sum((amount for _label, amount in items), ZERO)


def itemised(items: list[Item]) -> Text:
    parts = (neutral("{label} {amount:eur}", label=label, amount=amount) for label, amount in items)
    return _("One-off: {items}", items=join(parts, " + ")) if items else _("No one-off fee")


@dataclass(frozen=True, slots=True)
class Cost:
    found: Found
    months: int
    promo: bool
    one_offs: list[Item]

    @property
    def free_months(self) -> int:
        offer = self.found.terms.offer
        return min(offer.free_months, self.months) if offer and self.promo else 0

    @property
    def fees(self) -> Decimal:
        return self.found.tariff.fee * (self.months - self.free_months)

    @property
    def started_years(self) -> int:
        return ceil(self.months / 12)

    @property
    def service_fees(self) -> Decimal:
        charge = self.found.terms.service_fee
        return charge.amount * self.started_years if charge else ZERO

    @property
    def total(self) -> Decimal:
        return self.fees + self.service_fees + total_of(self.one_offs)

    @property
    def effective_monthly(self) -> Decimal:
        return share(self.total, 1, self.months)

    def answer(self) -> Answer:
        terms = self.found.terms
        fee = self.found.tariff.fee
        answer = Answer(
            _(
                "{fee:eur} a month; {total:eur} in all over {months} months, or {effective:eur} a "
                "month (incl. VAT)",
                fee=fee,
                total=self.total,
                months=self.months,
                effective=self.effective_monthly,
            ),
            {
                "monthly": fee,
                "service_fees": self.service_fees,
                "one_off": total_of(self.one_offs),
                "total": self.total,
                "effective_monthly": self.effective_monthly,
            },
            sources=terms.documents,
            assumed={"tariff": self.found.name},
        )
        if terms.index:
            answer.note(_("List prices, before indexation ({clause}).", clause=terms.index.clause))
        paid = _(
            "Basic fees: {count} × {fee:eur} = {sum:eur}",
            count=self.months - self.free_months,
            fee=fee,
            sum=self.fees,
        )
        if self.free_months:
            paid = _("{paid}, after {free} free months", paid=paid, free=self.free_months)
        answer.step(paid, terms.list_prices.clause)
        if charge := terms.service_fee:
            answer.step(
                _(
                    "Service fee per started year: {count} × {fee:eur} = {sum:eur}",
                    count=self.started_years,
                    fee=charge.amount,
                    sum=self.service_fees,
                ),
                charge.clause,
            )
        if terms.setup:
            answer.step(itemised(self.one_offs), terms.setup.clause)
        if self.promo and terms.offer and self.months < terms.offer.term_months:
            answer.note(
                _(
                    "The free months come with a minimum term of {months} months, whose remaining "
                    "fees are not included ({clause}).",
                    months=terms.offer.term_months,
                    clause=terms.offer.clause,
                )
            )
        return answer
