"""Read a length of time: *24 Monate*, *ein Dreivierteljahr*, *2 Jahre und 3 Monate*."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from bot.language.finders.numerals import fraction_after, number_at, value_of
from bot.language.text.entities import Sort
from bot.language.text.lexicon import LONGEST_WORD, Hit, lexicon
from bot.language.text.sentence import Sentence
from calculators.base.periods import DAY, months_after

MOST_WORDS_BEFORE_A_UNIT = 2
LONGEST_TIME = 1200
SHORTEST_UNIT_IN_A_WORD = 5
MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
DAYS_IN = {"day": 1, "week": 7}
MINUTES_IN = {"minute": 1, "quarter-hour": 15, "hour": 60}
_SHORTEST_FIRST = [*MINUTES_IN, *DAYS_IN, *MONTHS_IN]


class Length(NamedTuple):
    """A length of time keeps months apart from days, as months are not all as long."""

    months: int = 0
    days: int = 0

    def after(self, day: date, times: int = 1) -> date:
        return months_after(day, times * self.months) + times * self.days * DAY


class _Part(NamedTuple):
    number: Decimal
    unit: str
    end: int


def unit_at(sentence: Sentence, at: int) -> Hit | None:
    """Return the unit that follows a number, past any adjectives: *vier ganze Tage*."""
    for here in range(at, at + MOST_WORDS_BEFORE_A_UNIT + 1):
        if not sentence.continues(here):
            break
        if hit := sentence.starting(here, "unit"):
            return hit
        if not (sentence.has(here, "grammar.adjective") or sentence[here].word == "-"):
            break
    return None


def length_at(sentence: Sentence, at: int) -> tuple[Length, int] | None:
    """Return a length of whole months and days, and where it ends."""
    parts = _parts(sentence, at)
    months = _total(parts, MONTHS_IN)
    days = _total(parts, DAYS_IN)
    if not parts or any(part.unit in MINUTES_IN for part in parts):
        return None
    if months % 1 or days % 1 or months > LONGEST_TIME:
        return None
    return Length(int(months), int(days)), parts[-1].end


def minutes_at(sentence: Sentence, at: int) -> tuple[int, int] | None:
    """Return a length of hours and minutes in whole minutes, and where it ends."""
    parts = _parts(sentence, at)
    minutes = _total(parts, MINUTES_IN)
    is_whole = minutes and not minutes % 1 and parts[0].unit in MINUTES_IN
    return (int(minutes), parts[-1].end) if is_whole else None


def meanings_of(length: Length, today: date) -> dict[Sort, object]:
    last = length.after(today)
    months = {} if length.days else {Sort.MONTHS: length.months}
    return {**months, Sort.DAYS: (last - today).days, Sort.FIRST_DAY: last}


def _total(parts: list[_Part], sizes: dict[str, int]) -> Decimal:
    return sum((part.number * sizes.get(part.unit, 0) for part in parts), Decimal(0))


def _parts(sentence: Sentence, at: int) -> list[_Part]:
    """Read the parts of a length, for as long as each unit is shorter than the unit before."""
    parts: list[_Part] = []
    while part := _part(sentence, at):
        if parts and not _adds_to(parts[-1], part, sentence):
            break
        parts.append(part)
        at = part.end + sentence.has(part.end, "numeral.and")
    return parts


def _adds_to(first: _Part, second: _Part, sentence: Sentence) -> bool:
    """Tell whether the second part adds to the first.

    In *2 Jahre und 3 Monate gratis* the months are a matter of their own.
    """
    is_shorter = _SHORTEST_FIRST.index(second.unit) < _SHORTEST_FIRST.index(first.unit)
    is_alike = (first.unit in MINUTES_IN) == (second.unit in MINUTES_IN)
    is_listed = sentence.gap(first.end).strip() == "," and not sentence.continues(second.end)
    is_joined = sentence.continues(first.end) or is_listed
    return is_shorter and is_alike and is_joined and not sentence.following(second.end, "no-term")


def _part(sentence: Sentence, at: int) -> _Part | None:
    if hit := sentence.starting(at, "months") or sentence.starting(at, "days"):
        return _part_from_tag(hit.tag, Decimal(1), hit.end)
    number = number_at(sentence, at)
    if number is None:
        return _in_one_word(sentence[at].word, at + 1) if sentence.is_free(at) else None
    unit = unit_at(sentence, number.end)
    if not (unit and unit.name in _SHORTEST_FIRST and 0 <= number.value <= LONGEST_TIME):
        return None
    fraction = fraction_after(sentence, unit.end)  # "a year and a half"
    if fraction and not unit_at(sentence, fraction.end):
        return _Part(number.value + fraction.value, unit.name, fraction.end)
    return _Part(number.value, unit.name, unit.end)


def _in_one_word(word: str, end: int) -> _Part | None:
    """Read *achtzehnmonatig* and *Vierjahresvertrag*."""
    for cut in range(min(len(word), LONGEST_WORD) - SHORTEST_UNIT_IN_A_WORD, 0, -1):
        if (number := value_of(word[:cut])) and number <= LONGEST_TIME:
            tags = sorted(lexicon().tags_of(word[cut:]))
            return next(filter(None, (_part_from_tag(tag, number, end) for tag in tags)), None)
    return None


def _part_from_tag(tag: str, times: Decimal, end: int) -> _Part | None:
    """Turn a tag such as ``months.12`` or ``unit.week`` into that length, so many times."""
    table, _dot, name = tag.partition(".")
    if table in ("months", "days"):
        return _Part(times * int(name), table.removesuffix("s"), end)
    return _Part(times, name, end) if table == "unit" and name in _SHORTEST_FIRST else None
