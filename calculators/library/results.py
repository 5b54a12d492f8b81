"""What another program gets back: plain values, and texts that are already in its language."""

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
        """The name of the argument or fact at fault, if one is: ``base_ends``, ``from``."""


@dataclass(frozen=True, slots=True)
class Step:
    """One step of a calculation, with the clause that it rests on."""

    text: str
    clause: str
    """Empty if the step is only arithmetic."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """What ``calculate`` gives: the figures, and how they came about."""

    headline: str
    values: Mapping[str, Any]
    """By name: a ``Decimal`` with two places, a ``date``, ``int``, ``bool``, ``str`` or nothing."""
    steps: tuple[Step, ...]
    notes: tuple[str, ...]
    """What limits the result, such as another reading of a clause or a provisional index value."""
    table: tuple[tuple[str, ...], ...]
    """The header and the rows, if the answer has a table."""
    sources: tuple[str, ...]
    """The documents that the clauses belong to."""


@dataclass(frozen=True, slots=True, kw_only=True)
class OpenDeadline:
    """What ``deadlines`` lists: a day, how things stand, and what there is to do."""

    kind: str
    """One of those in ``docs/reminders.md``."""
    due: date
    stake: Decimal | None
    """The euros that depend on it."""
    text: str
    todo: str
    clause: str
    notes: tuple[str, ...]
