"""Hold an answer as data, of which Slack, the terminal and JSON are three renderings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.base.formats import Language
from calculators.base.periods import Period
from calculators.text import Text, show

Value = Decimal | date | Period | int | bool | str | None


class NextStep(NamedTuple):
    """A next step is a command that is offered as a button: ``/command topic words``."""

    label: Text
    topic: str
    words: Mapping[str, str] = {}
    """The words are the command's arguments by field, as they would be typed."""
    command: str = "contract"
    form: bool = False
    """If set, the button opens a form instead of running the command at once."""
    settles: bool = False
    """If set, the command deals for good with the deadline that offers the step."""

    @property
    def is_for_contract(self) -> bool:
        """Tell whether the step acts on the contract in question, and so needs its reference."""
        return self.command == "contract"


class Refusal(Exception):
    """A refusal says why a question has no answer, and which argument is at fault, if any."""

    def __init__(
        self, reason: Text, argument: str | None = None, ways_out: Sequence[NextStep] = ()
    ) -> None:
        # The message is the bare template, so that no customer's data reaches a log.
        super().__init__(reason.template)
        self.reason = reason
        self.argument = argument
        self.ways_out = ways_out


class Step(NamedTuple):
    text: Text
    clause: str = ""


class Table(NamedTuple):
    header: Sequence[Text]
    rows: Sequence[Sequence[object]]


class Chart(NamedTuple):
    title: Text
    unit: Text
    bars: Sequence[tuple[object, Decimal | int]]


class Bookable(NamedTuple):
    """This amount is among a contract's charges only once it is booked. A credit has a minus."""

    amount: Decimal
    text: Text
    is_sure: bool = True
    """If not, the button opens the form, so that someone checks the amount."""


@dataclass(slots=True)
class Answer:
    headline: Text
    values: dict[str, Value] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    table: Table | None = None
    chart: Chart | None = None
    sources: Sequence[str] = ()
    """The sources are the documents that the clauses belong to."""
    assumed: dict[str, object] = field(default_factory=dict)
    """The calculation filled in or spelt out these arguments. They are shown with those typed."""
    next_steps: list[NextStep] = field(default_factory=list)
    bookable: Bookable | None = None

    def step(self, text: Text, clause: str = "") -> None:
        self.steps.append(Step(text, clause))

    def note(self, *texts: Text) -> None:
        self.notes.extend(texts)

    def table_as_text(self, language: Language) -> list[list[str]]:
        """Return the table's header and rows as strings, or an empty list without a table."""
        rows = (self.table.header, *self.table.rows) if self.table else ()
        return [[show(cell, language) for cell in row] for row in rows]
