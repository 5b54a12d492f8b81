"""Describe a day or a range of days that a sentence may leave open to be past or ahead."""

from datetime import date
from enum import StrEnum, auto
from typing import NamedTuple, Self

from calculators.base.periods import DAY, Period, month_end

LEANING = 3
TENSE = 30
"""A day may be so many times further off on the side that its role, or the tense, speaks for."""
CLEARLY_NEARER = 1.5
NEAR = 45
HALF_A_YEAR = 183
FAR = 300


class Tense(StrEnum):
    PAST = auto()
    FUTURE = auto()


class DateRange(NamedTuple):
    first: date
    last: date

    @classmethod
    def of_months(cls, period: Period, months: int = 1) -> Self:
        first = date(period.year, period.month or 1, 1)
        return cls(first, month_end(first, (months if period.month else 12) - 1))

    @classmethod
    def week_of(cls, day: date) -> Self:
        monday = day - day.weekday() * DAY
        return cls(monday, monday + 6 * DAY)

    @property
    def length(self) -> int:
        return (self.last - self.first).days + 1

    @property
    def days(self) -> list[date]:
        return [self.first + number * DAY for number in range(self.length)]

    @property
    def period(self) -> Period | None:
        """Return the calendar month or year that the range is, if it is a whole one."""
        whole = (Period.of(self.first), Period(self.first.year))
        return next((period for period in whole if self == self.of_months(period)), None)


class When(NamedTuple):
    options: tuple[DateRange, ...]
    """The options are in order of time. *18.12.* has the last such day and the next."""
    undecidable: bool = False
    """No tense settles which option is meant: *nächsten Freitag*, said on a Monday."""

    @classmethod
    def on(cls, *days: date, undecidable: bool = False) -> Self:
        return cls(tuple(DateRange(day, day) for day in days), undecidable)

    @classmethod
    def around(cls, today: date, ranges: list[DateRange]) -> Self:
        """Choose the range that holds today, or else the last before today and the first after."""
        now = [each for each in ranges if each.first <= today <= each.last]
        before = [each for each in ranges if each.last < today]
        after = [each for each in ranges if each.first > today]
        return cls(tuple(now or before[-1:] + after[:1]))

    @property
    def is_day(self) -> bool:
        return all(option.first == option.last for option in self.options)

    @property
    def is_yearly(self) -> bool:
        """Tell whether the options differ only in their year."""
        return len({(first.month, first.day) for first, _last in self.options}) == 1

    def likely(self, today: date, leaning: Tense | None, tense: Tense | None) -> list[DateRange]:
        """Return the option that is meant, or all options if that cannot be told."""
        if self.undecidable or len(self.options) == 1:
            return list(self.options)

        def distance(option: DateRange) -> int:
            return abs((option.first - today).days)

        def cost(option: DateRange) -> int:
            other = Tense.FUTURE if option.first < today else Tense.PAST
            against = (LEANING if leaning is other else 1) * (TENSE if tense is other else 1)
            return distance(option) * against

        best, second = sorted(self.options, key=cost)
        is_against_its_role = leaning is Tense.PAST and (best.first - today).days > HALF_A_YEAR
        is_a_slip = is_against_its_role or (distance(second) < NEAR and distance(best) > FAR)
        is_clear = cost(second) >= CLEARLY_NEARER * cost(best) and not is_a_slip
        return [best] if is_clear else [best, second]
