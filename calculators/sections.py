"""The building blocks of the data files: every figure stands beside its clause."""

from bisect import bisect_right
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Annotated, Generic, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, model_validator

from calculators.periods import DAY, months_after
from calculators.text import Text, ngettext

Price = Annotated[Decimal, Field(ge=0, le=100_000_000, decimal_places=2)]
Rate = Annotated[Decimal, Field(ge=0, le=100)]
Length = Annotated[int, Field(ge=0, le=600, strict=True)]
Positive = Annotated[int, Field(ge=1, le=600, strict=True)]
Series = Annotated[str, Field(pattern=r"^VPI\d{4}$")]


class Data(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Section(Data):
    clause: str = Field(min_length=1)


class Charge(Section):
    amount: Price


class Months(Section):
    months: Positive


class Span(Section):
    """A period that follows an event, in days or in months."""

    days: Length = 0
    months: Length = 0

    @model_validator(mode="after")
    def _has_one_length(self) -> Self:
        if bool(self.days) == bool(self.months):
            raise ValueError("give either days or months")
        return self

    def after(self, event: date) -> date:
        return months_after(event, self.months) + self.days * DAY

    @property
    def text(self) -> Text:
        if self.months:
            return ngettext("{n} month", "{n} months", self.months)
        return ngettext("{n} day", "{n} days", self.days)


class FamilyTerms(Data):
    title: str = Field(min_length=1, max_length=40)
    aliases: tuple[str, ...] = ()
    provider: str | None = Field(default=None, min_length=1, max_length=40)
    """A name that selects it together with that provider's other families."""
    sources: dict[str, str] = Field(min_length=1)
    """Issuer and title of each document."""

    @property
    def documents(self) -> tuple[str, ...]:
        return tuple(self.sources.values())


T = TypeVar("T", bound=Data)
F = TypeVar("F", bound=FamilyTerms)


class Versions(Generic[T]):
    """The editions of one family's terms, by the day from which each holds."""

    def __init__(self, editions: Mapping[date, T]) -> None:
        self._days = sorted(editions)
        self.all = [editions[day] for day in self._days]

    def since(self, day: date) -> list[T]:
        """The edition in force on ``day``, or else the first, and those that follow it."""
        return self.all[max(bisect_right(self._days, day) - 1, 0) :]

    def on(self, day: date) -> T:
        return self.since(day)[0]

    @property
    def latest(self) -> T:
        return self.all[-1]
