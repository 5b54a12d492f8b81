"""Declare what another program gets back: plain values, and texts in the language it asked for."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any


class Refused(ValueError):
    """The question has no answer. The message says why."""

    def __init__(self, message: str, argument: str | None = None) -> None:
        super().__init__(message)
        self.argument = argument
        """This names the argument or fact at fault, if there is one: ``base_ends``, ``from``."""


@dataclass(frozen=True, slots=True)
class Step:
    """A step is one line of a calculation, with the clause that it rests on."""

    text: str
    clause: str
    """The clause is empty if the step is only arithmetic."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """``calculate`` returns a result: the figures, and how they came about."""

    headline: str
    values: Mapping[str, Any]
    """Each figure is a two-place ``Decimal``, a ``date``, ``int``, ``bool``, ``str`` or
    ``None``."""
    steps: tuple[Step, ...]
    notes: tuple[str, ...]
    """Notes limit the result, as a clause's other reading or a provisional index value does."""
    table: tuple[tuple[str, ...], ...]
    """If the answer has a table, this holds its header and then its rows."""
    sources: tuple[str, ...]
    """The clauses belong to these documents."""


@dataclass(frozen=True, slots=True, kw_only=True)
class OpenDeadline:
    """``deadlines`` lists these: each has a day, how things stand, and what there is to do."""

    kind: str
    """``docs/reminders.md`` lists the kinds."""
    due: date
    stake: Decimal | None
    """This many euros depend on the deadline."""
    text: str
    todo: str
    clause: str
    notes: tuple[str, ...]
