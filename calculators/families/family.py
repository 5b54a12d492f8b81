"""Declare what a contract family is asked.

Code outside a family's folder knows the family only through this interface.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, ClassVar, Generic, NamedTuple, cast

from calculators.answer import NextStep, Refusal
from calculators.arguments import does_not_apply
from calculators.calculation import Context
from calculators.contracts.action import RECORD_END, Action, close
from calculators.contracts.charges import ChargeLine, Prices, booked_lines
from calculators.contracts.claims import Account, Claim
from calculators.contracts.contract import C, Contract
from calculators.contracts.deadline import Deadline, DeadlineKind
from calculators.contracts.event import Event
from calculators.contracts.letter_kind import LetterKind, SharedLetter
from calculators.contracts.notice import NoticeRule
from calculators.fees.fee import Fee, Fees
from calculators.fees.valuation import Valuation
from calculators.letters.index_letter import index_letter
from calculators.letters.letter import Letter
from calculators.terms.sections import F, FamilyTerms, Versions
from calculators.text import Text


class ContractOnDay(NamedTuple):
    """This is a contract with the facts and the fee that it has on one day."""

    contract: Contract
    fee: Fee | None
    """The fee is ``None`` if the contract has no fee, or has ended."""


class Progress(NamedTuple):
    """This says how far a contract is with the ISP contracts that it must bring."""

    kept: int
    required: int
    at_risk: Decimal
    """This is the surcharge if nothing changes, including the part that has fallen due."""
    due: date | None

    @property
    def short(self) -> bool:
        return self.kept < self.required


class Doubt(NamedTuple):
    """A doubt is a remark on a fact that is accepted, but may be wrong."""

    field: str
    text: Text


class News(NamedTuple):
    """News is something that a change of facts brought about. It is stored until it is sent."""

    event: str
    detail: object = None
    """``Family.wording`` needs this besides the contract. The value must survive being JSON."""
    to_owner: bool = False
    to_team: bool = False


@dataclass(frozen=True)
class Family(ABC, Generic[F, C]):
    """A family is a contract type: the editions of its terms, and the rules that apply them."""

    name: str
    editions: Versions[F]

    kind: ClassVar[str] = ""
    """If a class can serve several families, this is what they are called together."""
    terms_model: ClassVar[type[FamilyTerms]]
    """This model gives the shape of the family's data files."""
    contract_model: ClassVar[type[Contract]] = Contract
    """A family with facts of its own declares them in this subclass of ``Contract``."""
    facts: ClassVar[tuple[str, ...]]
    """These fields of a contract apply to the family, besides the common fields."""
    required: ClassVar[tuple[str, ...]]
    unasked: ClassVar[tuple[str, ...]] = ()
    """A file may bring these facts, but nothing depends on them and no form asks for them."""
    done_on: ClassVar[tuple[str, ...]] = ()
    """These facts give the day on which something was done. A day still ahead is only a plan."""
    has_services: ClassVar[bool] = False
    events: ClassVar[tuple[type[Event], ...]] = ()
    """The family's contracts can have these kinds of event."""
    actions: ClassVar[tuple[Action, ...]] = (close,)
    """These commands record the events."""
    deadline_kinds: ClassVar[tuple[DeadlineKind, ...]] = ()
    """The family has these kinds of deadline besides the shared kinds."""
    letters: ClassVar[tuple[LetterKind, ...]] = ()
    """The family's customers can be sent these kinds of letter."""
    news_titles: ClassVar[Mapping[str, Text]] = {}
    """A title says what a piece of the family's news is called when it is taken back."""

    @property
    def title(self) -> str:
        return self.editions.latest.title

    @property
    def aliases(self) -> tuple[str, ...]:
        return self.editions.latest.aliases

    @property
    def documents(self) -> tuple[str, ...]:
        return self.editions.latest.documents

    @property
    def tariffs(self) -> Sequence[str]:
        """Return the names of the tariffs in all editions, oldest first."""
        return ()

    @property
    def example(self) -> Mapping[str, object]:
        """Return the values for the placeholders in the examples of the family's calculations."""
        return {"tariff": next(iter(self.tariffs), "")}

    @property
    def obligation_clause(self) -> str | None:
        """Return the clause that prices missing ISP contracts, if the family has ``progress``."""
        return None

    @abstractmethod
    def checked(self, contract: C, context: Context) -> Contract:
        """Return the contract with its facts in their official spelling, or refuse it."""

    @abstractmethod
    def deadlines(self, contract: C, context: Context, years: range) -> Iterator[Deadline]:
        """Yield the open deadlines in any order, and recurring ones at least for those years."""

    def next_change(self, contract: C, context: Context) -> date | None:
        """Return the next day after today on which the deadlines change without a new fact."""
        return None

    def first_day(self, contract: C) -> date | None:
        """Return the day on which the contract's latest term was agreed, if that is recorded."""
        return contract.start

    def notice_rule(self, contract: C, context: Context) -> NoticeRule | None:
        """Return the rule for notice on the contract's latest term, if notice can be given."""
        return None

    def fees(self, contract: C, context: Context) -> Fees | None:
        """Return the contract's monthly fee over time, if it has a fee."""
        return None

    def claims(self, contract: C, context: Context) -> Iterable[Claim]:
        """Return the claims that have fallen due, and those that will if nothing changes."""
        return ()

    def next_steps(self, contract: C, context: Context) -> Iterable[NextStep]:
        """Return a step for each event that could be recorded next."""
        return () if contract.ended else (RECORD_END,)

    def gaps(self, contract: C, context: Context) -> Iterable[Text]:
        """Say what cannot be worked out for want of a fact."""
        return ()

    def doubts(self, contract: C, context: Context) -> Iterable[Doubt]:
        """Point out facts that are accepted, but look like a mistake or give money away."""
        return ()

    def revised(self, before: C, after: C, context: Context) -> Contract:
        """Return what new facts make of a stored contract, where they are more than corrections."""
        return after

    def state(self, contract: C, context: Context, day: date) -> ContractOnDay:
        fees = self.fees(contract, context)
        return ContractOnDay(contract.on(day), fees.on(day) if fees else None)

    def last_day(self, contract: C, context: Context) -> date | None:
        """Return the contract's last day, as recorded or as follows from a recorded notice."""
        rule = self.notice_rule(contract, context)
        return rule.last_day(contract) if rule else contract.ended

    def valuation(
        self, contract: C, context: Context, year: int, inflation: Decimal | None = None
    ) -> Valuation | None:
        """Return that year's index adjustment, if the contract has one."""
        fees = self.fees(contract, context)
        return Valuation.of(fees, year, inflation) if fees else None

    def account(self, contract: C, context: Context) -> Account:
        return Account.of(contract, context, self.claims(contract, context), self.prices(contract))

    def prices(self, contract: C | None) -> Prices:
        """Say whether the contract, or else a new one, states its prices net or gross."""
        return Prices.NET

    @property
    def includes_vat(self) -> bool:
        return self.prices(None) is Prices.GROSS

    def billing_months(self, contract: C, context: Context) -> int:
        """Return the length of the contract's billing periods, which follow the calendar."""
        return 1

    def own_charges(
        self, contract: C, context: Context, first: date, last: date
    ) -> Iterable[ChargeLine]:
        """Return the charges besides claims and booked amounts, at least those of that span."""
        return ()

    def charges(self, contract: C, context: Context, first: date, last: date) -> list[ChargeLine]:
        """Return the lines that the contract owes, and that begin from ``first`` to ``last``.

        Raises ``UnsureFee`` if one of them would rest on an unsure fee.
        """
        lines = (
            *self.own_charges(contract, context, first, last),
            *self.account(contract, context).lines(first, last),
            *booked_lines(contract),
        )
        in_span = (line for line in lines if first <= line.first <= last)
        return sorted(in_span, key=lambda line: line.first)

    def letter(
        self, kind: LetterKind, contract: C, context: Context, year: int | None = None
    ) -> Letter:
        """Write and sign a letter, or raise a refusal that says what is in the way.

        ``year`` is the year of an index adjustment.
        """
        if kind not in self.letters:
            raise does_not_apply(kind.value, self.title)
        if kind is SharedLetter.INDEX and (fees := self.fees(contract, context)):
            letter = index_letter(fees, year)
        else:
            letter = self.write(kind, contract, context)
        return self.signed(letter, context)

    def try_letters(
        self, contract: C, context: Context
    ) -> Iterator[tuple[LetterKind, Refusal | None]]:
        """Yield each kind of letter, with what is in the way of writing it now, if anything."""
        for kind in self.letters:
            try:
                self.letter(kind, contract, context)
            except Refusal as refusal:
                yield kind, refusal
            else:
                yield kind, None

    def signed(self, letter: Letter, context: Context) -> Letter:
        """Close the letter, naming the documents that the contract was made under."""
        contract = cast(C, letter.contract)
        letter.sign(self.editions.on(self.first_day(contract) or context.today).documents)
        return letter

    def write(self, kind: LetterKind, contract: C, context: Context) -> Letter:
        """Write any of the family's letters except the index letter, and leave it unsigned."""
        raise does_not_apply(kind.value, self.title)

    def progress(self, contract: C, context: Context) -> Progress | None:
        """Return how far the contract is with its ISP obligation, if it is under one today."""
        return None

    def news(self, before: C | None, after: C, context: Context) -> Iterable[News]:
        """Return what people should hear of a change. A new contract has no ``before``."""
        return ()

    def wording(self, event: str, detail: Any, contract: C, context: Context) -> Text | None:
        """Put a piece of the family's news into words, unless it has been undone since."""
        return None
