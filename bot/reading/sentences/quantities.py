"""Numbers, in digits or in words, with their units."""

import re
from datetime import date
from decimal import Decimal
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from bot.reading import numbers
from bot.reading.sentences.finds import Find, Sort
from bot.reading.sentences.lexicon import read_file
from bot.reading.sentences.sentence import Sentence
from bot.reading.sentences.tokens import Shape, spelt_out
from calculators.formats import LANGUAGES
from calculators.periods import DAY, months_after

MOST_WORDS_BEFORE_A_UNIT = 2
LONGEST_TIME = 1200
MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
_DAYS_IN = {"day": 1, "week": 7}
_MINUTES_IN = {"minute": 1, "hour": 60}


class Number(NamedTuple):
    value: Decimal
    end: int
    is_article: bool = False


class Length(NamedTuple):
    """Of time. Months are not all as long, so they are kept apart from days."""

    months: int = 0
    days: int = 0

    def after(self, day: date, times: int = 1) -> date:
        return months_after(day, times * self.months) + times * self.days * DAY


def number_at(sentence: Sentence, at: int) -> Number | None:
    if not sentence.is_free(at):
        return None
    token = sentence[at]
    if token.shape is Shape.NUMBER:
        value = numbers.amount(token.text)
        value = numbers.decimal(token.text) if value is None else value
        return None if value is None else Number(value, at + 1)
    if hit := sentence.starting(at, "fraction"):
        return Number(Decimal(hit.tag.removeprefix("fraction.")), hit.at[-1] + 1)
    parts, end = _number_words(token.word), at + 1
    while parts and sentence.continues(end) and (more := _number_words(sentence[end].word)):
        if not (max(parts[-1], more[0]) >= 100 or parts[-1] >= 20 > 10 > more[0]):
            break
        parts, end = parts + more, end + 1
    if parts:
        return Number(Decimal(_sum_of(parts)), end)
    if sentence.starting(at, "share.none"):
        return Number(Decimal(0), end, is_article=True)
    if sentence.starting(at, "grammar.article"):
        larger = _number_words(sentence[end].word) if sentence.continues(end) else []
        return None if larger else Number(Decimal(1), end, is_article=True)
    return None


def unit_at(sentence: Sentence, at: int) -> tuple[str, int] | None:
    """The unit that follows a number, and where it ends: *vier ganze Tage*."""
    for here in range(at, at + MOST_WORDS_BEFORE_A_UNIT + 1):
        if not sentence.continues(here):
            break
        if hit := sentence.starting(here, "unit"):
            return hit.tag.removeprefix("unit."), hit.at[-1] + 1
        if not (sentence.has(here, "grammar.adjective") or sentence[here].word == "-"):
            break
    return None


def length_at(sentence: Sentence, at: int) -> tuple[Length, int] | None:
    """A length of time, and where it ends."""
    if hit := sentence.starting(at, "months") or sentence.starting(at, "days"):
        unit, count = hit.tag.split(".")
        return Length(**{unit: int(count)}), hit.at[-1] + 1
    number = number_at(sentence, at)
    if not (number and 0 <= number.value <= LONGEST_TIME and (u := unit_at(sentence, number.end))):
        return None
    months, days = (number.value * sizes.get(u[0], 0) for sizes in (MONTHS_IN, _DAYS_IN))
    is_whole = months % 1 == 0 and days % 1 == 0 and months <= LONGEST_TIME
    is_time = u[0] in MONTHS_IN or u[0] in _DAYS_IN
    return (Length(int(months), int(days)), u[1]) if is_time and is_whole else None


def meanings_of(length: Length, today: date) -> dict[Sort, object]:
    last = length.after(today)
    months = {} if length.days else {Sort.MONTHS: length.months}
    return {**months, Sort.DAYS: (last - today).days, Sort.FIRST_DAY: last}


def find_measures(sentence: Sentence) -> None:
    """Numbers whose unit says what they are."""
    for at in range(len(sentence)):
        if (length := length_at(sentence, at)) and not sentence.has(at, "time.per"):
            sentence.add(Find(at, length[1], meanings_of(length[0], sentence.today)))
        elif measure := _measure(sentence, at):
            is_for_longer = sentence.continues(measure.end) and sentence.starting(
                measure.end, "plain.not-monthly"
            )
            if is_for_longer:  # Every fee that is asked for is a month's.
                measure.meanings.pop(Sort.AMOUNT, None)
            sentence.add(measure)


def _measure(sentence: Sentence, at: int) -> Find | None:
    currency = sentence.starting(at, "unit.euro")
    if (number := number_at(sentence, at + bool(currency))) is None:
        return None
    unit, end = unit_at(sentence, number.end) or ("", number.end)
    if currency:
        return Find(at, number.end, {Sort.AMOUNT: number.value})
    if unit == "euro" or sentence[at].text.endswith(("-", "–", "—")):
        return Find(at, end if unit == "euro" else number.end, {Sort.AMOUNT: number.value})
    if unit == "percent":
        exact = numbers.decimal(sentence[at].text)  # 2,125 % has no thousands.
        return Find(at, end, {Sort.PERCENT: number.value if exact is None else exact})
    if (minutes := number.value * _MINUTES_IN.get(unit, 0)) and minutes % 1 == 0:
        return Find(at, end, {Sort.MINUTES: int(minutes)})
    return None


def find_numbers(sentence: Sentence) -> None:
    """Those that are left. The words beside them have to say what they are."""
    for at in range(len(sentence)):
        if number := number_at(sentence, at):
            sentence.add(bare_number(sentence, at, number))
        elif sentence.is_free(at) and sentence[at].shape in (Shape.NUMBER, Shape.DATE):
            sentence.add(Find(at, at + 1, {}))
    for part, whole in pairwise(sentence.finds):
        between = range(part.end, whole.start)
        is_share = between and all(sentence.has(at, "share.of") for at in between)
        if is_share and Sort.PART in part.meanings and Sort.PART in whole.meanings:
            part.noun, part.optional = whole.noun, False
            part.meanings = {Sort.PART: part.meanings[Sort.PART]}
            whole.meanings = {Sort.COUNT: whole.meanings[Sort.COUNT]}


def bare_number(sentence: Sentence, at: int, number: Number) -> Find:
    value, noun = number.value, number.end
    while sentence.has(noun, "grammar.adjective") and sentence.continues(noun + 1):
        noun += 1
    find = Find(at, number.end, {}, optional=number.is_article)
    find.noun = noun if sentence.continues(noun) else None
    if sentence.continues(at) and sentence.has(at - 1, "plain.numbered") and not find.optional:
        return find
    if value % 1 == 0:
        find.meanings = dict.fromkeys((Sort.COUNT, Sort.PART), int(value))
    if sentence[at].shape is Shape.NUMBER or value >= 20:
        counted = dict.fromkeys((Sort.MONTHS, Sort.MINUTES), int(value)) if value % 1 == 0 else {}
        find.meanings |= {Sort.AMOUNT: value, Sort.PERCENT: value, **counted}
        find.guesses = {Sort.PERCENT, *counted}
    return find


@cache
def _numerals() -> tuple[dict[str, int], re.Pattern[str]]:
    values = {
        spelt_out(word).strip(): int(value)
        for language in LANGUAGES
        for value, words in read_file(language)["number"].items()
        for word in words.split(",")
    }
    values |= {"ein": 1, "und": 0}
    return values, re.compile("|".join(sorted(values, key=len, reverse=True)))


def _number_words(word: str) -> list[int]:
    """The parts of *vierundzwanzig*. Its *ein* and *und* are no numbers by themselves."""
    values, numeral = _numerals()
    parts = numeral.findall(word)
    is_number = "".join(parts) == word and word not in ("ein", "und")
    return [values[part] for part in parts] if is_number else []


def _sum_of(parts: list[int]) -> int:
    thousands = rest = 0
    for part in parts:
        if part == 1000:
            thousands, rest = (rest or 1) * 1000, 0
        elif part == 100:
            rest = (rest or 1) * 100
        else:
            rest += part
    return thousands + rest
