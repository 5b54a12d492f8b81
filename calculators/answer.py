"""An answer is data. Slack, the terminal and JSON are three renderings of it."""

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
    """Names a command that is worth offering as a button: ``/command topic words``."""

    label: Text
    topic: str
    words: Mapping[str, str] = {}
    """The arguments by field, as they would be typed."""
    command: str = "contract"
    form: bool = False
    """It opens a form instead of running at once."""
    settles: bool = False
    """It deals with its deadline for good."""

    @property
    def is_for_contract(self) -> bool:
        """Tell whether it acts on the contract in question, and so needs its reference."""
        return self.command == "contract"


class Refusal(Exception):
    """The question has no answer. Says why, and which argument is at fault if one is."""

    def __init__(
        self, reason: Text, argument: str | None = None, ways_out: Sequence[NextStep] = ()
    ) -> None:
        super().__init__(reason.template)  # The bare template: no customer's data reaches a log.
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


@dataclass(slots=True)
class Answer:
    headline: Text
    values: dict[str, Value] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    table: Table | None = None
    chart: Chart | None = None
    sources: Sequence[str] = ()
    """The documents that the clauses belong to."""
    assumed: dict[str, object] = field(default_factory=dict)
    """Arguments that the calculation filled in or spelt out, to be repeated with the typed ones."""
    next_steps: list[NextStep] = field(default_factory=list)

    def step(self, text: Text, clause: str = "") -> None:
        self.steps.append(Step(text, clause))

    def note(self, *texts: Text) -> None:
        self.notes.extend(texts)

    def table_as_text(self, language: Language) -> list[list[str]]:
        """The header and the rows; nothing, if there is no table."""
        rows = (self.table.header, *self.table.rows) if self.table else ()
        return [[show(cell, language) for cell in row] for row in rows]
