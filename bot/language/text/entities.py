"""Declare the entity: a value that was found in a sentence, before it has a role."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum, auto
from typing import Any, Self

from bot.language.text.when import When
from calculators.base.periods import Period


class Sort(StrEnum):
    """A sort is what a value can be taken for. *2 Jahre* is 24 months, and some 730 days."""

    DAY = auto()
    FIRST_DAY = auto()
    """A future day, week or month is taken for its first day."""
    PERIOD = auto()
    YEAR = auto()
    DAYS = auto()
    """A length is counted in days, and so is the time from today to the end of a date range."""
    MONTHS = auto()
    MINUTES = auto()
    AMOUNT = auto()
    PERCENT = auto()
    COUNT = auto()
    PART = auto()
    """A part is a count that may be some of a whole: in *2 von 6* only the 2 is a part."""
    TARIFF = auto()
    FAMILY = auto()
    SERIES = auto()
    PERSON = auto()
    REFERENCE = auto()
    """The value looks like a reference, but no stored contract has it."""
    CONTRACT = auto()


@dataclass(eq=False)
class Entity:
    start: int
    end: int
    meanings: dict[Sort, Any]
    """An entity without any meaning is a value that cannot be read, so the bot has to ask."""
    weak_meanings: set[Sort] = field(default_factory=set)
    """These of its meanings apply only if a word beside the entity supports them."""
    optional: bool = False
    """The words may be no value at all: *ein*, *derzeit*, *mir*."""
    noun: int | None = None
    """A number may count the token at this place."""
    doubtful: bool = False
    """The words are only near to the name that they are taken for."""
    has_typo: bool = False
    """The words are taken for a name with a typo."""
    is_unitless_number: bool = False
    has_hour: bool = False
    """The entity is a day with a time of day."""
    when: When | None = None
    """The entity names this day or range of days."""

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
            if not period.month:
                meanings[Sort.YEAR] = period.year
        return cls(start, end, meanings, when=when)

    @property
    def at(self) -> range:
        return range(self.start, self.end)
