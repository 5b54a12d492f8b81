"""Declare the building blocks of the data files, in which every figure stands by its clause."""

from bisect import bisect_right
from collections.abc import Mapping
from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Generic, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, model_validator

from calculators.answer import Refusal
from calculators.base.periods import cut_off, months_after
from calculators.text import Text, _, ngettext

S = TypeVar("S")
Price = Annotated[Decimal, Field(ge=0, le=100_000_000, decimal_places=2)]
Rate = Annotated[Decimal, Field(ge=0, le=100)]
Length = Annotated[int, Field(ge=0, le=600, strict=True)]
Positive = Annotated[int, Field(ge=1, le=600, strict=True)]
Series = Annotated[str, Field(pattern=r"^VPI\d{4}$")]
UNITS = ("days", "weeks", "months")


class Data(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Section(Data):
    clause: str = Field(min_length=1)


class Charge(Section):
    amount: Price


class Span(Section):
    """A span is a length of time in days, weeks or months."""

    days: Length = 0
    weeks: Length = 0
    months: Length = 0

    @model_validator(mode="after")
    def _has_one_length(self) -> Self:
        if sum(bool(getattr(self, unit)) for unit in UNITS) != 1:
            raise ValueError("give one of days, weeks and months")
        return self

    def after(self, event: date) -> date:
        return months_after(event, self.months) + timedelta(self.days, weeks=self.weeks)

    def before(self, end: date) -> date:
        """Return the last day from which the span has run out by ``end``."""
        return cut_off(end, self.months) - timedelta(self.days, weeks=self.weeks)

    @property
    def text(self) -> Text:
        if self.months:
            return ngettext("{n} month", "{n} months", self.months)
        if self.weeks:
            return ngettext("{n} week", "{n} weeks", self.weeks)
        return ngettext("{n} day", "{n} days", self.days)


class Months(Span):
    """This span has to be in months, because the code counts with their number."""

    months: Positive


class FamilyTerms(Data):
    title: str = Field(min_length=1, max_length=40)
    aliases: tuple[str, ...] = ()
    provider: str | None = Field(default=None, min_length=1, max_length=40)
    """The provider's name selects this family together with the provider's other families."""
    sources: dict[str, str] = Field(min_length=1)
    """The sources give the issuer and title of each document."""

    @property
    def documents(self) -> tuple[str, ...]:
        return tuple(self.sources.values())

    def stated(self, section: S | None) -> S:
        if section is None:
            raise Refusal(_("The terms of {family} say nothing about this.", family=self.title))
        return section


T = TypeVar("T", bound=Data)
F = TypeVar("F", bound=FamilyTerms)


class Versions(Generic[T]):
    """Versions are the editions of one family's terms, by the day from which each holds."""

    def __init__(self, editions: Mapping[date, T]) -> None:
        self._days = sorted(editions)
        self.all = [editions[day] for day in self._days]

    def since(self, day: date) -> list[T]:
        """Return the edition in force on ``day``, or else the first, and all later editions."""
        return self.all[max(bisect_right(self._days, day) - 1, 0) :]

    def on(self, day: date) -> T:
        return self.since(day)[0]

    @property
    def latest(self) -> T:
        return self.all[-1]
