"""Find the numbers of a sentence, with their units or without."""

from decimal import Decimal
from itertools import pairwise

from bot.language.finders.lengths import length_at, meanings_of, minutes_at, unit_at
from bot.language.finders.numerals import Number, number_at, spaced_number_at
from bot.language.text.entities import Entity, Sort
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape, Token
from bot.values import numbers


def find_measures(sentence: Sentence) -> None:
    """Find the numbers whose unit says what they are."""
    for at in range(len(sentence)):
        if not sentence.is_free(at):
            continue
        if (length := length_at(sentence, at)) and not _is_a_rate(sentence, at):
            sentence.add(Entity(at, length[1], meanings_of(length[0], sentence.today)))
        elif minutes := minutes_at(sentence, at):
            sentence.add(Entity(at, minutes[1], {Sort.MINUTES: minutes[0]}))
        elif measure := _money(sentence, at) or _percentage(sentence, at):
            sentence.add(measure)


def _is_a_rate(sentence: Sentence, at: int) -> bool:
    """Tell *45 euros a month* from *two years less a month* and *a term of a month*."""
    before = sentence.before(at)
    return sentence.has(at, "time.per") and not sentence.has(before, "numeral.link", "share.of")


def _money(sentence: Sentence, at: int) -> Entity | None:
    currency = sentence.starting(at, "unit.euro")
    start = at + bool(currency)
    if currency and not sentence.continues(start):
        return None
    if (number := spaced_number_at(sentence, start) or number_at(sentence, start)) is None:
        return None
    hit = unit_at(sentence, number.end)
    unit = hit.name if hit else ""
    end = hit.end if hit else number.end
    is_abbreviated = sentence.is_any(end - 1, "scale") and sentence.gap(end).strip() == "."
    if is_abbreviated and sentence.starting(end, "unit.euro"):  # "2 Tsd. Euro"
        unit = "euro"
        end += 1
    if unit == "cent" and not currency:
        return Entity(at, end, {} if number.value % 1 else {Sort.AMOUNT: number.value / 100})
    if currency or (unit != "euro" and sentence[number.end - 1].text.endswith(("-", "–", "—"))):
        return Entity(at, number.end, {Sort.AMOUNT: number.value})
    return _with_cents(sentence, at, number.value, end) if unit == "euro" else None


def _with_cents(sentence: Sentence, at: int, euros: Decimal, end: int) -> Entity:
    """Read on after *89 Euro*, to *89 Euro 50* or *89 Euro und 5 Cent*."""
    start = end + sentence.has(end, "numeral.and")
    cents = number_at(sentence, start) if sentence.continues(start) else None
    if cents and not (cents.is_article or euros % 1 or cents.value % 1) and 0 <= cents.value < 100:
        amount = {Sort.AMOUNT: euros + cents.value / 100}
        unit = unit_at(sentence, cents.end)
        if unit and unit.name == "cent":
            return Entity(at, unit.end, amount)
        if start == end and not (unit or sentence.is_counted(_noun_after(sentence, cents))):
            has_a_term = any(length_at(sentence, each) for each in range(cents.end, len(sentence)))
            has_a_term = has_a_term or any(Sort.MONTHS in e.meanings for e in sentence.entities)
            may_be_a_term = cents.value in numbers.USUAL_TERMS and not has_a_term
            is_one_digit = cents.value < 10 and not sentence[start].text.startswith("0")
            return Entity(at, cents.end, {} if may_be_a_term or is_one_digit else amount)
    return Entity(at, end, {Sort.AMOUNT: euros})


def _percentage(sentence: Sentence, at: int) -> Entity | None:
    number = number_at(sentence, at)
    unit = unit_at(sentence, number.end) if number else None
    if not (number and unit and unit.name == "percent"):
        return None
    # 2,125 % has no thousands.
    exact = numbers.decimal(sentence[at].text) if number.end == at + 1 else None
    return Entity(at, unit.end, {Sort.PERCENT: number.value if exact is None else exact})


def find_numbers(sentence: Sentence) -> None:
    """Find the numbers that are left. The words beside them have to say what they are."""
    for at in range(len(sentence)):
        if number := number_at(sentence, at):
            sentence.add(bare_number(sentence, at, number))
        elif sentence.is_free(at) and _is_in_digits(sentence[at]):
            sentence.add(Entity(at, at + 1, {}))
    for part, whole in pairwise(sentence.entities):
        between = range(part.end, whole.start)
        is_share = between and all(sentence.has(at, "share.of") for at in between)
        if is_share and Sort.PART in part.meanings and Sort.PART in whole.meanings:
            part.noun = whole.noun
            part.optional = False
            part.meanings = {Sort.PART: part.meanings[Sort.PART]}
            whole.meanings = {Sort.COUNT: whole.meanings[Sort.COUNT]}


def _is_in_digits(token: Token) -> bool:
    is_a_code = token.shape is Shape.CODE and token.text[0].isdigit()  # "2027-2029"
    return is_a_code or token.shape in (Shape.NUMBER, Shape.DATE)


def bare_number(sentence: Sentence, at: int, number: Number) -> Entity:
    value = number.value
    noun = _noun_after(sentence, number)
    entity = Entity(at, number.end, {}, optional=number.is_article, is_unitless_number=True)
    entity.noun = noun if sentence.continues(noun) else None
    is_a_label = sentence.continues(at) and sentence.has(at - 1, "plain.numbered")
    if (is_a_label and not entity.optional) or "/" in sentence[at].text:
        return entity
    if value % 1 == 0:
        entity.meanings = dict.fromkeys((Sort.COUNT, Sort.PART), int(value))
    if sentence[at].shape is Shape.NUMBER or value >= 20:
        counted = dict.fromkeys((Sort.MONTHS, Sort.MINUTES), int(value)) if value % 1 == 0 else {}
        entity.meanings |= {Sort.AMOUNT: value, Sort.PERCENT: value, **counted}
        entity.weak_meanings = {Sort.PERCENT, *counted}
    return entity


def _noun_after(sentence: Sentence, number: Number) -> int:
    noun = number.end
    while sentence.has(noun, "grammar.adjective") and sentence.continues(noun + 1):
        noun += 1
    return noun
