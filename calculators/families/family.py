"""What a contract family is asked. Code outside a family's folder knows it only through this."""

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


class State(NamedTuple):
    """A contract on one day."""

    contract: Contract
    fee: Fee | None
    """Nothing if it has none, or has ended."""


class Progress(NamedTuple):
    """How far a contract is with the ISP contracts that it must bring."""

    kept: int
    required: int
    at_risk: Decimal
    """The surcharge if nothing changes, with what has fallen due of it."""
    due: date | None

    @property
    def short(self) -> bool:
        return self.kept < self.required


class Doubt(NamedTuple):
    field: str
    text: Text


class News(NamedTuple):
    """Something that a change of facts brought about. It is stored until it is sent."""

    event: str
    detail: object = None
    """What ``Family.wording`` needs besides the contract. It must survive being JSON."""
    to_owner: bool = False
    to_team: bool = False


@dataclass(frozen=True)
class Family(ABC, Generic[F, C]):
    name: str
    editions: Versions[F]

    kind: ClassVar[str] = ""
    """What the families of a class are called, if there can be several."""
    terms_model: ClassVar[type[FamilyTerms]]
    """The shape of its data files."""
    contract_model: ClassVar[type[Contract]] = Contract
    """The subclass that declares its own facts, if it has any."""
    facts: ClassVar[tuple[str, ...]]
    """The fields of a contract that apply, besides the common ones."""
    required: ClassVar[tuple[str, ...]]
    unasked: ClassVar[tuple[str, ...]] = ()
    """Facts that a file may bring and that nothing depends on. No form asks for them."""
    done_on: ClassVar[tuple[str, ...]] = ()
    """Facts that give the day on which something was done. A day still ahead is only a plan."""
    has_services: ClassVar[bool] = False
    includes_vat: ClassVar[bool] = False
    events: ClassVar[tuple[type[Event], ...]] = ()
    """The kinds that its contracts can have."""
    actions: ClassVar[tuple[Action, ...]] = (close,)
    """The commands that record them."""
    deadline_kinds: ClassVar[tuple[DeadlineKind, ...]] = ()
    """The kinds of deadline that it has besides the shared ones."""
    letters: ClassVar[tuple[LetterKind, ...]] = ()
    """The kinds that its customers can be sent."""
    news_titles: ClassVar[Mapping[str, Text]] = {}
    """What each piece of its news is called when it is taken back."""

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
        """The names in any edition, oldest first."""
        return ()

    @property
    def example(self) -> Mapping[str, object]:
        """What fills the placeholders in its calculations' examples."""
        return {"tariff": next(iter(self.tariffs), "")}

    @property
    def obligation_clause(self) -> str | None:
        """The clause that prices missing ISP contracts, if its contracts have a ``progress``."""
        return None

    @abstractmethod
    def checked(self, contract: C, context: Context) -> Contract:
        """The contract with its facts in their official spelling, or a refusal."""

    @abstractmethod
    def deadlines(self, contract: C, context: Context, years: range) -> Iterator[Deadline]:
        """The open deadlines, in any order; recurring ones at least for those years."""

    def next_change(self, contract: C, context: Context) -> date | None:
        """Return the next day after today on which its deadlines change without a new fact."""
        return None

    def first_day(self, contract: C) -> date | None:
        """Return the day on which its latest term was agreed, if that is recorded."""
        return contract.start

    def notice_rule(self, contract: C, context: Context) -> NoticeRule | None:
        """That of its latest term, if notice can be given on it."""
        return None

    def fees(self, contract: C, context: Context) -> Fees | None:
        """Its monthly fee over time, if it has one."""
        return None

    def claims(self, contract: C, context: Context) -> Iterable[Claim]:
        """What has fallen due, and what will if nothing changes."""
        return ()

    def next_steps(self, contract: C, context: Context) -> Iterable[NextStep]:
        """The events that could be recorded next."""
        return () if contract.ended else (RECORD_END,)

    def gaps(self, contract: C, context: Context) -> Iterable[Text]:
        """What cannot be worked out for want of a fact."""
        return ()

    def doubts(self, contract: C, context: Context) -> Iterable[Doubt]:
        """Points out facts that are accepted, but look like a mistake or give money away."""
        return ()

    def revised(self, before: C, after: C, context: Context) -> Contract:
        """Says what new facts make of a stored contract, where they are more than corrections."""
        return after

    def state(self, contract: C, context: Context, day: date) -> State:
        fees = self.fees(contract, context)
        return State(contract.on(day), fees.on(day) if fees else None)

    def last_day(self, contract: C, context: Context) -> date | None:
        """When it ends: as recorded, or as follows from a recorded notice."""
        rule = self.notice_rule(contract, context)
        return rule.last_day(contract) if rule else contract.ended

    def valuation(
        self, contract: C, context: Context, year: int, inflation: Decimal | None = None
    ) -> Valuation | None:
        """That year's index adjustment, if the contract has one."""
        fees = self.fees(contract, context)
        return Valuation.of(fees, year, inflation) if fees else None

    def account(self, contract: C, context: Context) -> Account:
        claims = self.claims(contract, context)
        return Account.of(contract, context, claims, includes_vat=self.includes_vat)

    def letter(
        self, kind: LetterKind, contract: C, context: Context, year: int | None = None
    ) -> Letter:
        """Or a refusal that says what is in the way. ``year`` is that of an index adjustment."""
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
        """Any of its letters but that on the index, without the close."""
        raise does_not_apply(kind.value, self.title)

    def progress(self, contract: C, context: Context) -> Progress | None:
        """Nothing, if the contract is under no ISP obligation today."""
        return None

    def news(self, before: C | None, after: C, context: Context) -> Iterable[News]:
        """What people should hear of a change. A new contract has no ``before``."""
        return ()

    def wording(self, event: str, detail: Any, contract: C, context: Context) -> Text | None:
        """A piece of its news in words; nothing, if it has been undone since."""
        return None
