"""Read a week, a month, a quarter or a year: *nächste Woche*, *März 27*, *Q1*, *heuer*."""

import re
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from bot.language.finders.lengths import MONTHS_IN, Length, unit_at
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape
from bot.language.text.when import DateRange, When
from bot.values import dates
from calculators.base.periods import Period
from calculators.vocabulary import FIRST_DAY

YEARS_BACK = 10
YEARS_AHEAD = 15
"""Four digits that lie further off than these years are rather an amount."""


class TimeMatch(NamedTuple):
    when: When
    end: int


class NumberMatch(NamedTuple):
    number: int
    end: int


def is_a_near_year(text: str, today: date) -> bool:
    return text.isdecimal() and -YEARS_BACK <= int(text) - today.year <= YEARS_AHEAD


@dataclass
class DateRangeFinder:
    """This finder has the rules for ranges of days, on which the rules for single days build."""

    sentence: Sentence
    today: date

    @property
    def _near_years(self) -> range:
        """Return the years that a day or a month without its year may be in."""
        return range(self.today.year - 1, self.today.year + 2)

    def _past(self, at: int, prefix: str = "time.of") -> int:
        while self.sentence.continues(at) and (word := self.sentence.starting(at, prefix)):
            at = word.end
        return at

    def _is_in_digits(self, at: int) -> bool:
        return self.sentence[at].shape is Shape.NUMBER

    def _range(self, at: int) -> TimeMatch | None:
        sentence = self.sentence
        if not sentence.is_free(at):
            return None
        if sentence[at].shape is Shape.DATE and re.fullmatch(r"\d+\D\d+", sentence[at].text):
            period = dates.period(sentence[at].text)
            return TimeMatch(When((DateRange.of_months(period),)), at + 1) if period else None
        shift = sentence.starting(at, "time.shift")
        start = shift.end if shift else at
        month = sentence.starting(start, "time.month")
        if month and (not sentence.is_grammar(start) or (sentence[start].is_capitalised and start)):
            return self._yearly(int(month.name), 1, month.end, shift and int(shift.name))
        if part := sentence.starting(start, "time.part"):
            first, months = map(int, part.name.split("+"))
            return self._yearly(first, months, part.end, None)
        unit = sentence.starting(start, "unit")
        if shift and unit and unit.name in (*MONTHS_IN, "week"):
            return TimeMatch(self._shifted(unit.name, int(shift.name)), unit.end)
        for name in ("month", "week"):
            if word := sentence.starting(at, f"time.{name}s-off"):
                return TimeMatch(self._shifted(name, int(word.name)), word.end)
        return self._whole_year(at)

    def _range_or_unit(self, at: int) -> TimeMatch | None:
        """Read a range of days, where *des Monats* alone is the current one."""
        unit = self.sentence.starting(at, "unit")
        found = self._range(at)
        if found or not (unit and unit.name in (*MONTHS_IN, "week")):
            return found
        return self._range(unit.end) or TimeMatch(self._shifted(unit.name, 0), unit.end)

    def _whole_year(self, at: int) -> TimeMatch | None:
        sentence = self.sentence
        if word := sentence.starting(at, "time.years-off"):
            return TimeMatch(self._shifted("year", int(word.name)), word.end)
        shift = sentence.starting(at, "time.shift")
        if shift and (unit := sentence.starting(shift.end, "unit.year")):
            return TimeMatch(self._shifted("year", int(shift.name)), unit.end)
        if sentence.starting(at, "unit.year") and sentence.continues(at + 1):  # "im Jahr 2028"
            at += 1
        if not (sentence.is_free(at) and re.fullmatch(r"[0-9]{4}", sentence[at].text)):
            return None
        is_measured = unit_at(sentence, at + 1) or sentence.starting(at - 1, "unit.euro")
        year = int(sentence[at].text)
        if is_measured or not FIRST_DAY.year <= year <= self.today.year + YEARS_AHEAD:
            return None
        return TimeMatch(When((DateRange.of_months(Period(year)),)), at + 1)

    def _yearly(self, month: int, months: int, end: int, shift: int | None) -> TimeMatch | None:
        """Place a month or a quarter in the year that follows it, or else around today."""
        if year := self._year(end):
            in_that_year = DateRange.of_months(Period(year.number, month), months)
            return TimeMatch(When((in_that_year,)), year.end)
        every = [DateRange.of_months(Period(each, month), months) for each in self._near_years]
        if shift == 0:
            return TimeMatch(When((every[1],)), end)
        if shift:
            others = [each for each in every if not each.first <= self.today <= each.last]
            return TimeMatch(When((When.around(self.today, others).options[shift > 0],)), end)
        return TimeMatch(When.around(self.today, every), end)

    def _shifted(self, unit: str, by: int) -> When:
        if unit == "week":
            return When((DateRange.week_of(Length(days=7).after(self.today, by)),))
        months = MONTHS_IN[unit]
        first = Period.of(self.today).shifted(by * months - (self.today.month - 1) % months)
        return When((DateRange.of_months(first, months),))

    def _year(self, at: int) -> NumberMatch | None:
        """Read the year that follows a month or a day."""
        is_in_digits = self.sentence.is_free(at) and self._is_in_digits(at)
        if is_in_digits and self._is_short_year(at):
            return NumberMatch(2000 + int(self.sentence[at].text), at + 1)
        start = at if is_in_digits else self._past(at)
        found = self._whole_year(start) if is_in_digits or self.sentence.continues(start) else None
        return NumberMatch(found.when.options[0].first.year, found.end) if found else None

    def _is_short_year(self, at: int) -> bool:
        """Tell whether two digits are a year: *Juni 25*, but not *Juni 25 Euro*.

        In English such digits are a day.
        """
        sentence = self.sentence
        token = sentence[at]
        if sentence.gap(at).endswith(("'", "’")):
            return is_a_near_year(f"20{token.text}", self.today)
        follows_month = sentence.is_any(at - 1, "time.month")
        goes_on = sentence.continues(at + 1) and not sentence.is_grammar(at + 1)
        counts = goes_on and (unit_at(sentence, at + 1) or sentence[at + 1].is_capitalised)
        return (
            sentence.language == "de"
            and follows_month
            and sentence.continues(at)
            and is_a_near_year(f"20{token.text}", self.today)
            and not (counts or sentence.is_counted(at + 1))
        )
