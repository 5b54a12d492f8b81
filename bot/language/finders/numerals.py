"""Read one number, in digits or in words: *1.050,50*, *vierundzwanzig*, *1 ½*, *3k*."""

import re
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from bot.language.text.lexicon import read_file
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape, spelt_out
from bot.values import numbers
from calculators.base.formats import LANGUAGES

_ENDS_IN_THREE_DIGITS = re.compile(r".*[.,]\d{3}")
_THOUSANDS = re.compile(r"\d{3}(?:[.,](?:\d\d?|[-–—]+))?")


class Number(NamedTuple):
    value: Decimal
    end: int
    is_article: bool = False


def number_at(sentence: Sentence, at: int) -> Number | None:
    """Read the longest number that starts at a token. An ordinal does not count."""
    if not sentence.is_free(at) or _is_ordinal(sentence, at):
        return None
    number = _fraction(sentence, at) or _in_digits(sentence, at) or _in_words(sentence, at)
    if number is None:
        return None
    number = _with_decimals(sentence, number) or _with_fraction(sentence, number) or number
    scale = sentence.following(number.end, "scale")
    if scale is None:
        return number
    if _ENDS_IN_THREE_DIGITS.fullmatch(sentence[at].text):  # Is "1.250 Mio" 1¼ or 1250 million?
        return None
    return Number(number.value * int(scale.name), scale.end)


def spaced_number_at(sentence: Sentence, at: int) -> Number | None:
    """Read *1 050,50*, unless the word before it may own the first digits: *Top 4 120 Euro*."""
    if not (sentence.is_free(at) and sentence.is_free(at + 1) and sentence.continues(at + 1)):
        return None
    first = sentence[at].text
    second = sentence[at + 1].text
    is_owned = sentence.continues(at) and (
        sentence.is_unknown(at - 1) or sentence.has(at - 1, "plain.numbered", "tariff.after")
    )
    if is_owned or len(first) > 2 or sentence.gap(at + 1) != " ":
        return None
    value = numbers.amount(f"{first} {second}") if _THOUSANDS.fullmatch(second) else None
    return None if value is None else Number(value, at + 2)


def fraction_after(sentence: Sentence, at: int) -> Number | None:
    """Read what is added to a whole number or to its unit: *½*, *and a half*."""
    start = at + sentence.has(at, "numeral.and")
    fraction = _fraction(sentence, start) if sentence.continues(at) else None
    return fraction if fraction and fraction.value < 1 else None


def value_of(word: str) -> Decimal | None:
    """Return the value of a number that is one word."""
    parts = _number_words(word)
    return _sum_of(parts) if parts else None


def _is_ordinal(sentence: Sentence, at: int) -> bool:
    """Tell whether a number is an ordinal.

    A dot after a number may also end the sentence, so it needs an article: *im 13. Monat*.
    """
    if not sentence[at].text.isdecimal() or not sentence.continues(at + 1):
        return False
    if sentence.has(at + 1, "time.th"):
        return not sentence.gap(at + 1)
    return sentence.gap(at + 1).startswith(".") and sentence.has(at - 1, "time.of", "time.on")


def _fraction(sentence: Sentence, at: int) -> Number | None:
    hit = sentence.starting(at, "fraction")
    return Number(Decimal(hit.tag.removeprefix("fraction.")), hit.end) if hit else None


def _in_digits(sentence: Sentence, at: int) -> Number | None:
    if sentence[at].shape is not Shape.NUMBER:
        return None
    value = numbers.amount(sentence[at].text)
    value = numbers.decimal(sentence[at].text) if value is None else value
    return None if value is None else Number(value, at + 1)


def _in_words(sentence: Sentence, at: int) -> Number | None:
    parts = _number_words(sentence[at].word)
    end = at + 1
    while parts:
        is_joined = parts[-1] >= 100 and sentence.has(end, "numeral.and")
        start = end + is_joined
        more = _number_words(sentence[start].word) if sentence.continues(start) else ()
        if not (more and sentence.is_free(start)) or (is_joined and max(more) >= 100):
            break
        if not (max(parts[-1], more[0]) >= 100 or parts[-1] >= 20 > 10 > more[0]):
            break
        parts += more
        end = start + 1
    if parts:
        return Number(_sum_of(parts), end)
    if sentence.starting(at, "share.none"):
        return Number(Decimal(0), end, is_article=True)
    if sentence.starting(at, "grammar.article"):
        leads_a_number = sentence.continues(end) and (
            _number_words(sentence[end].word) or _fraction(sentence, end)
        )
        return None if leads_a_number else Number(Decimal(1), end, is_article=True)
    return None


def _with_decimals(sentence: Sentence, whole: Number) -> Number | None:
    """Read on after the *zwei* of *zwei Komma fünf*."""
    point = sentence.following(whole.end, "numeral.point")
    if point is None or whole.is_article or whole.value % 1:
        return None
    digits = ""
    end = point.end
    while sentence.continues(end) and sentence.is_free(end):
        word = sentence[end].word
        more = word if word.isdecimal() else str(value_of(word))
        if not more.isdecimal() or (digits and more[1:]):
            break
        digits += more
        end += 1
    return Number(Decimal(f"{whole.value:.0f}.{digits}"), end) if digits else None


def _with_fraction(sentence: Sentence, whole: Number) -> Number | None:
    fraction = fraction_after(sentence, whole.end)
    if fraction is None or whole.is_article or whole.value % 1:
        return None
    return Number(whole.value + fraction.value, fraction.end)


@cache
def _numerals() -> tuple[dict[str, Decimal], re.Pattern[str]]:
    values = {
        spelt_out(word).strip(): Decimal(value)
        for language in LANGUAGES
        for value, words in read_file(language)["number"].items()
        for word in words.split(",")
    }
    values |= {"ein": Decimal(1), "und": Decimal(0)}
    return values, re.compile("|".join(sorted(values, key=len, reverse=True)))


def _number_words(word: str) -> tuple[Decimal, ...]:
    """Return the parts of *vierundzwanzig*. Its *ein* and *und* are no numbers by themselves."""
    values, numeral = _numerals()
    parts = numeral.findall(word)
    is_number = "".join(parts) == word and word not in ("ein", "und")
    return tuple(values[part] for part in parts) if is_number else ()


def _sum_of(parts: tuple[Decimal, ...]) -> Decimal:
    thousands = Decimal(0)
    rest = Decimal(0)
    for part in parts:
        if part == 1000:
            thousands = (rest or 1) * part
            rest = Decimal(0)
        elif part == 100:
            rest = (rest or 1) * part
        else:
            rest += part
    return thousands + rest
