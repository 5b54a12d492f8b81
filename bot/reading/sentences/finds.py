"""A value that was found in a sentence, before it has a role."""

from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Any


class Sort(StrEnum):
    """What a value can be taken for. *2 Jahre* is 24 months, and some 730 days."""

    DAY = auto()
    FIRST_DAY = auto()
    """Of any time that lies ahead."""
    PERIOD = auto()
    YEAR = auto()
    DAYS = auto()
    """A length, or from today to the end of a time."""
    MONTHS = auto()
    MINUTES = auto()
    AMOUNT = auto()
    PERCENT = auto()
    COUNT = auto()
    PART = auto()
    """A count that may be of some of a whole: in *2 von 6* only the 2 is one."""
    TARIFF = auto()
    FAMILY = auto()
    SERIES = auto()
    PERSON = auto()
    REFERENCE = auto()
    """It looks like one, but is not stored."""
    CONTRACT = auto()


@dataclass(eq=False)
class Find:
    start: int
    end: int
    meanings: dict[Sort, Any]
    guesses: set[Sort] = field(default_factory=set)
    """Those of its meanings that only a word beside it can bring out."""
    optional: bool = False
    """It may be no value at all: *ein*, *derzeit*, *mir*."""
    noun: int | None = None
    """The token that a number may count."""
    doubtful: bool = False
    """It is only near to what it is taken for."""
    mended: bool = False
    """It is taken to have a typo."""

    @property
    def at(self) -> range:
        return range(self.start, self.end)
