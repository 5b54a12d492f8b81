"""Declares the entity: a value that was found in a sentence, before it has a role."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum, auto
from typing import Any, Self

from bot.language.text.when import When
from calculators.base.periods import Period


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
class Entity:
    start: int
    end: int
    meanings: dict[Sort, Any]
    """Without any, it is a value that cannot be read, and the bot has to ask."""
    guesses: set[Sort] = field(default_factory=set)
    """Those of its meanings that only a word beside it can bring out."""
    optional: bool = False
    """It may be no value at all: *ein*, *derzeit*, *mir*."""
    noun: int | None = None
    """The token that a number may count."""
    doubtful: bool = False
    """It is only near to what it is taken for."""
    has_typo: bool = False
    """It is taken to have a typo."""
    is_bare: bool = False
    """It is a number without a unit."""
    has_hour: bool = False
    """It is a day with a time of day."""
    when: When | None = None
    """The day or the range of days that it names."""

    @classmethod
    def of_time(cls, start: int, end: int, when: When, today: date) -> Self:
        meanings: dict[Sort, object] = {Sort.DAY: when} if when.is_day else {}
        first, last = when.options[-1]
        if last >= today and not when.undecidable:
            meanings[Sort.DAYS] = (last - today).days
        if first > today:
            ahead = [each.first for each in when.options if each.first > today]
            meanings[Sort.FIRST_DAY] = When.on(*ahead, undecidable=True)
        period = Period.of(first) if when.is_day else when.options[-1].period
        if period and len(when.options) == 1:
            meanings[Sort.PERIOD] = period
            meanings |= {} if period.month else {Sort.YEAR: period.year}
        return cls(start, end, meanings, when=when)

    @property
    def at(self) -> range:
        return range(self.start, self.end)
