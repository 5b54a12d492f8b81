"""Declare the shape of a subscription family's data files."""

from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from calculators.families.magenta.indexation import AfterFreeze, IndexClause
from calculators.index.resumed import IndexedTerms, Resumed
from calculators.terms.sections import (
    Charge,
    Data,
    Length,
    Months,
    Positive,
    Price,
    Rate,
    Section,
    Span,
)
from calculators.text import Text, _


class Notice(Span):
    to: Literal["month-end", "any-day"] = "month-end"
    """A contract that renews itself ends with its period instead."""
    borrowed: bool = False
    """If set, the family's own document has no notice rule, so the general terms' rule is used."""
    how: str | None = None
    """This text tells a customer how to give notice, in the words of a letter."""


class Term(Section):
    months: Length = 0
    for_cause_clause: str | None = None
    """This clause says what is owed after a termination for good cause."""
    termination_clause: str | None = None
    """This clause lets either side terminate for good cause."""


class ListPrices(Section):
    year: int | None = None
    """Where a tariff is older than its list prices, they include the adjustment of this year."""


class Tariff(Data):
    fee: Price
    speed: str | None = None


class ServiceFee(Charge):
    """A service fee is billed once a year."""

    indexed: bool = False


class Offer(Section):
    free_months: Length
    term_months: Length


class Setup(Section):
    activation: Price
    installation: Price


class OneOff(Charge):
    free: Length = 0
    overruled: Price | None = None
    """A document of lower rank names this amount instead."""


class Speeds(Section):
    profiles: dict[str, dict[str, tuple[Decimal, Decimal]]]


class Liability(Section):
    each: Price
    overall: Price


class Security(Span):
    factor: Positive


class LatePayment(Section):
    percent: Rate
    dunning_fee: Price


class Equipment(Span):
    handling: Price
    modem: Price
    box: Price
    credit: Span

    def penalty(self, modems: int, boxes: int) -> Decimal:
        """Return the most that may be charged for devices that are not returned."""
        return self.modem * modems + self.box * boxes


class GeneralTerms(Data):
    poor_service: Span
    heirs: Span
    change_notice: Months
    move: Section
    outage: Section
    liability: Liability
    delivery: Span
    deposit: Span
    security: Security
    block: Span
    first_invoice: Section
    payment: Span
    debit_notice: Span
    debit_refund: Span
    late: LatePayment
    collection: Span
    objection: Span
    average: Section
    conciliation: Span
    equipment: Equipment


class Older(Data):
    """Contracts from before the general terms cite these clauses of their own document."""

    before: date
    index: str
    charges: dict[str, str]


class SubscriptionTerms(IndexedTerms):
    notice: Notice
    term: Term
    renewal: Months | None = None
    index: IndexClause | None = None
    list_prices: ListPrices
    tariffs: dict[Annotated[str, Field(max_length=75)], Tariff] = Field(min_length=1)
    service_fee: ServiceFee | None = None
    offer: Offer | None = None
    setup: Setup | None = None
    moving: Setup | None = None
    changing: Setup | None = None
    installation_time: Span | None = None
    charges: dict[str, OneOff] = Field(default_factory=dict)
    speeds: Speeds | None = None
    general: GeneralTerms | None = None
    older: Older | None = None
    borrowed_since: date | None = None
    """``for_contract_of`` sets this day, before which the general terms are only borrowed."""

    def for_contract_of(self, start: date) -> "SubscriptionTerms":
        return self._for_older_contracts if self.older and start < self.older.before else self

    @property
    def good_cause_clauses(self) -> str:
        """Cite the clauses under which a customer with good cause leaves free of charge."""
        changes = self.general.change_notice.clause if self.general else None
        clauses = (self.term.termination_clause, changes, self.term.for_cause_clause)
        return "; ".join(filter(None, clauses))

    @property
    def borrowing(self) -> tuple[Text, ...]:
        """Return the note for a contract that is older than the general terms applied to it."""
        if self.borrowed_since is None:
            return ()
        return (
            _(
                "The general terms hold for contracts made since {day}. This one is older, so "
                "their rule is only borrowed.",
                day=self.borrowed_since,
            ),
        )

    @cached_property
    def _for_older_contracts(self) -> "SubscriptionTerms":
        assert self.older is not None
        own = self.model_dump()
        for part in ("notice", "term", "general"):
            own[part] = _mark_as_borrowed(own[part])
        if self.index:
            own["index"]["clause"] = self.older.index
        for name, charge in own["charges"].items():
            if name in self.older.charges:
                amount = charge["overruled"] or charge["amount"]
                charge |= {"clause": self.older.charges[name], "amount": amount, "overruled": None}
        return self.model_validate(own | {"borrowed_since": self.older.before})

    def resumed_after(self, ended: date, clause: str) -> Resumed | None:
        if (rule := self.index) is None:
            return None
        first = rule.due(ended.year + 1)
        base = rule.measured_at(ended.year)
        return AfterFreeze(rule.series, first, base, clause, rule)

    @model_validator(mode="after")
    def _check_index_clause(self) -> Self:
        if self.service_fee and self.service_fee.indexed and not self.index:
            raise ValueError("service_fee.indexed needs an index clause")
        return self

    @model_validator(mode="after")
    def _check_speeds(self) -> Self:
        profiles = self.speeds.profiles if self.speeds else {}
        for name, tariff in self.tariffs.items():
            if tariff.speed and tariff.speed not in profiles:
                raise ValueError(f"tariffs.{name}.speed is not among speeds.profiles")
        return self


def _mark_as_borrowed(section: Any) -> Any:
    """Return a copy of the section in which each clause is marked as borrowed."""
    if not isinstance(section, dict):
        return section
    return {
        name: f"{value} (sinngemäß)"
        if value and name.endswith("clause")
        else _mark_as_borrowed(value)
        for name, value in section.items()
    }
