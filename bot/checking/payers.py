"""Find whose an invoice line is: by its reference, its customer number, or its text."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from calculators.base.spelling import fold
from calculators.contracts.customer import customer_key
from calculators.invoices.lines import Debtor
from reminders.register import key_of

_WORD = re.compile(r"\w+(?:[-/.]\w+)*")
_SHORTEST_NUMBER = 5
"""A shorter number in a text is more likely a year or a speed than a reference."""


@dataclass(frozen=True, slots=True, eq=False)
class Payer:
    """A payer is one contract, or all of a customer's if the lines do not tell them apart."""

    refs: tuple[str, ...]
    billing_months: int
    has_fee: bool
    customer: str | None
    """This is the key of the customer's number."""


@dataclass
class Payers:
    _by_ref: dict[str, Payer] = field(default_factory=dict)
    _by_loose_ref: dict[str, Payer | None] = field(default_factory=dict)
    """A spelling that fits two contracts has ``None``."""
    _by_customer: dict[str, list[Payer]] = field(default_factory=lambda: defaultdict(list))
    _by_loose_customer: dict[str, str | None] = field(default_factory=dict)
    _sums: dict[str, Payer] = field(default_factory=dict)

    def add(self, ref: str, customer_no: str | None, debtor: Debtor | None) -> None:
        """Add a contract. It has no ``debtor`` if its family is gone from the terms."""
        customer = customer_key(customer_no) if customer_no else None
        months = debtor.billing_months if debtor else 1
        payer = Payer((ref,), months, not debtor or debtor.fees is not None, customer)
        self._by_ref[key_of(ref)] = payer
        self._by_loose_ref[_loose(ref)] = None if _loose(ref) in self._by_loose_ref else payer
        if customer:
            self._by_customer[customer].append(payer)
            if self._by_loose_customer.setdefault(_loose(customer), customer) != customer:
                self._by_loose_customer[_loose(customer)] = None

    def of_ref(self, ref: str) -> Payer | None:
        return self._by_ref.get(key_of(ref)) or self._by_loose_ref.get(_loose(ref))

    def of_customer(self, number: str) -> Payer | None:
        """Return the payer with that customer number, or else with that as its reference."""
        key = customer_key(number)
        customer = key if key in self._by_customer else self._by_loose_customer.get(_loose(key))
        if customer:
            return self.sum_of(customer)
        payer = self.of_ref(number)
        return payer if payer and not payer.customer else None

    def sum_of(self, customer: str) -> Payer:
        """Return the payer that has all contracts of a customer."""
        payers = self._by_customer[customer]
        if not payers[1:]:
            return payers[0]
        if customer not in self._sums:
            self._sums[customer] = Payer(
                tuple(payer.refs[0] for payer in payers),
                min(payer.billing_months for payer in payers),
                any(payer.has_fee for payer in payers),
                customer,
            )
        return self._sums[customer]

    def in_text(self, text: str, customer: Payer | None) -> Payer | None:
        """Return the one contract that a text names, among the customer's if there is one."""
        named = {
            payer
            for payer in self._named_by(_WORD.findall(text))
            if customer is None or payer.customer == customer.customer
        }
        return named.pop() if len(named) == 1 else None

    def _named_by(self, words: Iterable[str]) -> Iterator[Payer]:
        for word in words:
            is_vague = word.isalpha() or (word.isdecimal() and len(word) < _SHORTEST_NUMBER)
            if not is_vague and (payer := self._by_ref.get(key_of(word))):
                yield payer


def _loose(text: str) -> str:
    """Drop what another system may spell otherwise: case, punctuation and leading zeros."""
    return fold(text).lstrip("0")
