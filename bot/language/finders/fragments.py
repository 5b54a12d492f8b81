"""Keep a part of a value from being taken for the whole.

The finders read what they know: the *45* of *CHF 45*, the *März* of *Mitte März*. Each rule here
looks beside an entity for a sign that more belongs to it. All of it then becomes one entity without
a meaning, which no role can take, so that the bot asks.
"""

import unicodedata
from collections.abc import Callable
from itertools import pairwise

from bot.language.finders.lengths import DAYS_IN, unit_at
from bot.language.finders.offsets import weekday_alone
from bot.language.text.entities import Entity, Sort
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape

_NUMERIC = {Sort.AMOUNT, Sort.PERCENT, Sort.COUNT, Sort.PART, Sort.MONTHS, Sort.MINUTES, Sort.DAYS}
_OPERATORS = ("/", "*", "^", "÷", "±")
_BEFORE_A_DAY = ("between.article", "time.of")
_PARTS_OF_A_RANGE = ("time.vague", "time.blurs", "time.ordinal", "time.shift", "plain.timely")
CURRENCY_CODE = 3
LONGEST_SUFFIX = 3
SHORTEST_UNIT = 3

Rule = Callable[[Sentence, Entity], range | None]


def mark_fragments_unreadable(sentence: Sentence) -> None:
    for entity in sentence.entities:
        _narrow_meanings(sentence, entity)
    wholes = [
        *(rule(sentence, entity) for entity in sentence.entities for rule in _rules_for(entity)),
        *(_two_as_one(sentence, *pair) for pair in pairwise(sentence.entities)),
        *(_without_a_number(sentence, at) for at in range(len(sentence))),
    ]
    for whole in filter(None, wholes):
        sentence.add(Entity(whole.start, whole.stop, {}))


def _rules_for(entity: Entity) -> tuple[Rule, ...]:
    shared = (_with_stray_characters, _counted_from_elsewhere, _house_or_phone_number)
    if entity.when:
        as_a_number = (_in_another_unit,) if Sort.AMOUNT in entity.meanings else ()  # "2000"
        return *shared, _part_of_a_time, _before_or_after_a_day, *as_a_number
    if _is_number(entity):
        return *shared, _in_another_unit, _with_comparison, _day_without_dots
    return ()


def _is_number(entity: Entity) -> bool:
    may_be_numeric = not entity.meanings or not _NUMERIC.isdisjoint(entity.meanings)
    return may_be_numeric and not (entity.optional or entity.when)


def _narrow_meanings(sentence: Sentence, entity: Entity) -> None:
    """Take away the one meaning that a word beside a value rules out."""
    before = sentence.before(entity.start, "share.of")

    def is_beside(branch: str) -> bool:
        return bool(sentence.following(entity.end, branch) or sentence.ending(before, branch))

    if is_beside("plain.not-monthly"):  # Every fee that is asked for is a month's.
        entity.meanings.pop(Sort.AMOUNT, None)
    if sentence.following(entity.end, "plain.not-yearly"):
        entity.meanings.pop(Sort.PERCENT, None)
    if is_beside("no-term"):
        entity.meanings.pop(Sort.MONTHS, None)
    if sentence.ending(before, "time.offset.after"):  # "nach 12 Monaten" seldom is the term.
        entity.weak_meanings |= {Sort.MONTHS}
    is_a_start = sentence.ending(before, "time.from") and entity.when and not entity.optional
    if is_a_start or sentence.ending(before, "time.shift.-1"):  # A list looks ahead from today.
        entity.meanings.pop(Sort.DAYS, None)
    is_before_unknown_word = sentence.continues(entity.end) and sentence.is_unknown(entity.end)
    if Sort.TARIFF in entity.meanings and is_before_unknown_word:
        entity.meanings = {Sort.TARIFF: entity.meanings[Sort.TARIFF]}  # "500 rand"


def _with_stray_characters(sentence: Sentence, entity: Entity) -> range | None:
    """Find letters or digits that nothing explains, with no space before them: *80p*, *1h30*."""
    start = entity.start
    end = entity.end
    if start and not sentence.gap(start) and _is_stray(sentence, start - 1):
        start -= 1
    if end < len(sentence) and not sentence.gap(end) and _is_stray(sentence, end):
        end += 1
    return range(start, end) if (start, end) != (entity.start, entity.end) else None


def _is_stray(sentence: Sentence, at: int) -> bool:
    shape = sentence[at].shape
    if shape is Shape.WORD:
        is_known = sentence.is_counted(at) or sentence.has(at, "tariff.between", "time.on")
        is_short = len(sentence[at].text) <= LONGEST_SUFFIX
        return is_short and not (is_known or sentence.is_a_value(at))
    return shape in (Shape.CODE, Shape.NUMBER, Shape.DATE)


def _in_another_unit(sentence: Sentence, entity: Entity) -> range | None:
    """Find *CHF 45*, *80 £*, *1,3 Jahre*, and a number before a word that nobody knows."""
    before = entity.start - 1
    after = entity.end
    is_measured = (
        not entity.is_unitless_number and Sort.AMOUNT not in entity.meanings and entity.meanings
    )
    if is_measured or any(sentence.has(at, "unit.euro") for at in entity.at):
        return None
    if not sentence.gap(entity.start).strip(". ") and _is_a_foreign_unit(sentence, before):
        return range(before, entity.end)
    if not sentence.continues(after):
        return None
    if _is_a_foreign_unit(sentence, after):
        return range(entity.start, after + 1)
    if (unit := unit_at(sentence, after)) and (entity.is_unitless_number or not entity.meanings):
        return range(entity.start, unit.end)
    may_be_a_unit = sentence.is_unknown(after) and sentence[after].shape is Shape.WORD
    is_explained = Sort.TARIFF in entity.meanings or sentence.is_counted(after + 1)
    if (
        entity.is_unitless_number
        and may_be_a_unit
        and not (is_explained or sentence[after].is_capitalised)
    ):
        return range(entity.start, after + 1)
    return None


def _is_a_foreign_unit(sentence: Sentence, at: int) -> bool:
    if not sentence.is_free(at):
        return False
    text = sentence[at].text
    is_a_sign = unicodedata.category(text[:1] or " ") == "Sc" and text != "€"
    is_a_code = len(text) == CURRENCY_CODE and text.isalpha() and text.isupper()
    return is_a_sign or sentence.is_any(at, "foreign") or (is_a_code and sentence.is_unknown(at))


def _with_comparison(sentence: Sentence, entity: Entity) -> range | None:
    """Find *mehr als 6*, *ein paar hundert*, *a year and a bit* and *5 Euro weniger*."""
    before = sentence.before(entity.start)
    if word := sentence.ending(before, "numeral.bound") or sentence.ending(before, "numeral.some"):
        return range(word.at[0], entity.end)
    if word := sentence.following(entity.end, "numeral.rest"):
        return range(entity.start, word.end)
    word = sentence.following(entity.end, "numeral.difference")
    is_an_amount = entity.meanings.keys() == {Sort.AMOUNT}
    return range(entity.start, word.end) if word and is_an_amount else None


def _day_without_dots(sentence: Sentence, entity: Entity) -> range | None:
    """Find a number in the place of a day: *am 3101*, *per 31,1*."""
    counts = Sort.TARIFF in entity.meanings or sentence.is_counted(entity.noun or -1)
    is_led = sentence.ending(sentence.before(entity.start), "plain.before-a-day")
    return entity.at if is_led and entity.is_unitless_number and not counts else None


def _house_or_phone_number(sentence: Sentence, entity: Entity) -> range | None:
    """Find the number of a house or a telephone: *Mozartgasse 9/3/12*, *Am Ring 5*."""
    before = entity.start - 1
    token = sentence[entity.start]
    if entity.at[1:] or not sentence.is_free(before) or sentence.gap(entity.start).strip(". "):
        return None
    if entity.when:
        return entity.at if "/" in token.text and sentence.has(before, "plain.numbered") else None
    is_named = sentence.is_unknown(before) and sentence[before].is_capitalised
    counts = Sort.TARIFF in entity.meanings or (entity.noun and sentence.is_counted(entity.noun))
    is_labelled = is_named or sentence.has(before, "plain.numbered")
    return entity.at if is_labelled and token.text.isdecimal() and not counts else None


def _part_of_a_time(sentence: Sentence, entity: Entity) -> range | None:
    """Find *Mitte März*, *die zweite Woche im Mai*, *Cyber Monday* and *Friday week*."""
    assert entity.when
    before = sentence.before(entity.start, *_BEFORE_A_DAY, "time.in")
    is_linked = before < entity.start - 1
    is_unit = any(sentence.has(before, f"unit.{unit}") for unit in DAYS_IN)
    if not sentence.is_free(before):
        is_part = False
    elif not entity.when.is_day:
        is_part = sentence.is_any(before, *_PARTS_OF_A_RANGE) or (is_unit and is_linked)
    elif is_linked:
        is_part = sentence.has(before, "unit.week", "time.vague")
    else:
        is_part = _is_a_first_name(sentence, before, entity)
    if is_part:
        return range(before, entity.end)
    if not entity.when.is_day:
        return None
    if word := sentence.ending(before, "time.unsure.before"):
        return range(word.at[0], entity.end)
    is_a_weekday = weekday_alone(sentence, entity) is not None
    kinds = ["time.unsure.after", "unit.week", *["no-term.later"] * is_a_weekday]
    word = next(filter(None, (sentence.following(entity.end, kind) for kind in kinds)), None)
    return range(entity.start, word.end) if word else None


def _is_a_first_name(sentence: Sentence, at: int, entity: Entity) -> bool:
    """Tell whether a word before a weekday or a feast makes it another day."""
    is_named = sentence.is_any(
        entity.start, "time.weekday", "time.feast", "time.edge", "time.shift"
    )
    is_unlisted = sentence.is_unknown(at) and sentence.has(at - 1, "time.on", "lead.sure")
    return is_named and (is_unlisted or sentence.is_any(at, "time.ordinal", "time.shift"))


def _before_or_after_a_day(sentence: Sentence, entity: Entity) -> range | None:
    """Find *vor dem 1. März* and *nach Ostermontag*, which name any day but that one."""
    word = sentence.ending(sentence.before(entity.start, *_BEFORE_A_DAY), "time.offset")
    if word is None or word.name == "from":
        return None
    is_relative = sentence.is_any(entity.start, "time.years-off", "time.day") and not entity.at[1:]
    if is_relative and word.end < entity.start and sentence.continues(entity.end):
        return None  # "nach der heurigen Anpassung"
    other = sentence.entity_at(word.at[0] - 1)
    if other and other.when and not other.when.is_day and Sort.PERIOD in other.meanings:
        return None  # "von 2016 nach 2022"
    return range(word.at[0], entity.end)


def _counted_from_elsewhere(sentence: Sentence, entity: Entity) -> range | None:
    """Find *drei Monate vor Ablauf* and *am Freitag nach der Sitzung*."""
    is_a_length = not entity.when and Sort.FIRST_DAY in entity.meanings
    if not (is_a_length or weekday_alone(sentence, entity) is not None):
        return None
    word = sentence.following(entity.end, "time.offset")
    if word is None or word.name == "from" or not sentence.continues(word.end):
        return None
    return range(entity.start, word.end + 1)


def _two_as_one(sentence: Sentence, first: Entity, second: Entity) -> range | None:
    """Find two values that make one: *2 x 45*, *40 bis 50 Euro*, *32. März*, *Freitag im Mai*."""
    if first.optional or second.optional:
        return None
    if first.when and second.when:
        is_one = _are_one_time(sentence, first, second)
    elif _is_number(first) and _is_number(second):
        is_one = _are_one_number(sentence, first, second)
    elif _is_number(first) and second.when:
        is_one = _opens_a_time(sentence, first, second)
    else:
        is_one = _is_number(second) and _may_be_its_year(sentence, first, second)
    return range(first.start, second.end) if is_one else None


def _are_one_time(sentence: Sentence, first: Entity, second: Entity) -> bool:
    assert first.when
    assert second.when
    if first.when.is_day and second.when.is_day:  # A weekday that does not fit its date.
        is_next = second.start - first.end <= sentence.has(first.end, "between.article", "time.in")
        return is_next and any(weekday_alone(sentence, day) is not None for day in (first, second))
    if sentence.before(second.start, "between.article", "time.in") != first.end - 1:
        return False
    if first.when.is_day or second.when.is_day:
        day = first if first.when.is_day else second
        return sentence[day.end - 1].shape is Shape.WORD
    return not (Sort.PERIOD in first.meanings and Sort.PERIOD in second.meanings)


def _are_one_number(sentence: Sentence, first: Entity, second: Entity) -> bool:
    if Sort.TARIFF in first.meanings and Sort.TARIFF in second.meanings:
        return False
    is_spoken = first.is_unitless_number and sentence[first.start].shape is Shape.WORD
    if first.end == second.start:
        gap = sentence.gap(first.end).strip()
        is_a_label = (
            first.is_unitless_number
            and not first.meanings
            and second.is_unitless_number
            and not gap
        )
        is_minutes = (
            Sort.MINUTES in first.meanings
            and not first.is_unitless_number
            and second.is_unitless_number
        )
        counts = second.noun is not None and sentence.is_counted(second.noun)
        goes_on = (is_spoken and not gap) or ((is_a_label or is_minutes) and not counts)
        return goes_on or gap in _OPERATORS
    if first.end + 1 != second.start or not sentence.continues(first.end):
        return False
    shared = sentence.tags(first.start) & sentence.tags(first.end)
    if any(tag.startswith("topic.") for tag in shared):
        return False  # "36 oder 60" is a phrase of its topic.
    if sentence.has(first.end, "numeral.and"):
        is_a_rest = (
            second.is_unitless_number and second.noun is None and Sort.TARIFF not in second.meanings
        )
        is_a_range = sentence.has(first.start - 1, "numeral.between")
        return is_spoken or is_a_range or (is_a_rest and not first.is_unitless_number)
    is_alike = (
        first.is_unitless_number
        or not first.meanings
        or first.meanings.keys() & second.meanings.keys()
    )
    is_a_change = sentence.has(first.start - 1, "move.from") and sentence.has(first.end, "move.to")
    is_a_dash = (
        sentence[first.end].word == "-" and not first.is_unitless_number and bool(first.meanings)
    )
    is_linked = sentence.has(first.end, "numeral.link") and not (is_a_change or is_a_dash)
    return is_linked and bool(is_alike)


def _opens_a_time(sentence: Sentence, number: Entity, time: Entity) -> bool:
    """Tell whether a number is a day that the time after it lacks: *32. März*, *3./4. März*."""
    text = sentence[number.start].text
    if not (text.isdecimal() and len(text) <= 2) or (
        number.meanings and not number.is_unitless_number
    ):
        return False
    between = range(number.end, time.start)
    if sentence.is_any(time.start, "time.month"):
        return all(sentence.has(at, "time.th", "time.of") for at in between)
    is_ordinal = sentence.gap(number.end).startswith(".") and not number.meanings
    return is_ordinal and all(sentence.has(at, "numeral.link", "numeral.and") for at in between)


def _may_be_its_year(sentence: Sentence, time: Entity, number: Entity) -> bool:
    """Tell whether a number may be the year that a day before it lacks: *3 March 28*."""
    if not (time.when and time.when.options[1:] and time.when.is_yearly):
        return False
    is_next = time.end == number.start and sentence.continues(number.start)
    is_explained = Sort.TARIFF in number.meanings or sentence.is_counted(number.noun or -1)
    return is_next and (number.is_unitless_number or not number.meanings) and not is_explained


def _without_a_number(sentence: Sentence, at: int) -> range | None:
    """Find a unit whose number is vague or unknown: *ein paar Tage*, *zwanzg Monate*."""
    unit = sentence.following(at, "unit")
    if unit is None or len(sentence[at].text) < SHORTEST_UNIT:
        return None
    if word := sentence.ending(at - 1, "numeral.some"):
        return range(word.at[0], unit.end)
    is_unlisted = sentence.is_unknown(at - 1) and sentence[at - 1].shape is not Shape.SIGN
    return range(at - 1, unit.end) if is_unlisted and sentence.has(at, "numeral.plural") else None
