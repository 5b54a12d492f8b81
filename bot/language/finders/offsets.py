"""Join a day with what counts from it: *drei Wochen vor dem 30. Juni*, *morgen in 14 Tagen*."""

from collections.abc import Callable
from datetime import date
from functools import partial

from bot.language.finders.lengths import Length, length_at
from bot.language.text.entities import Entity
from bot.language.text.lexicon import Hit
from bot.language.text.sentence import Sentence
from bot.language.text.when import DateRange, When
from calculators.base.periods import DAY

MOST_WORDS_A_LENGTH = 7
SHORTEST_TERM = 6
_SIGNS = {"before": -1, "after": 1, "from": 1}

Move = Callable[[date], date]


def join_offsets(sentence: Sentence) -> None:
    """Join each day with its offsets, from right to left, as one can count from another."""
    for entity in sentence.entities[::-1]:
        day: Entity | None = entity if entity in sentence.entities else None
        while day and day.when and day.when.is_day:
            if day := _join_before(sentence, day, day.when) or _join_after(sentence, day, day.when):
                sentence.add(day)


def weekday_alone(sentence: Sentence, entity: Entity) -> int | None:
    """Return the weekday of an entity that is nothing but the name of that weekday."""
    tags = sentence.tags(entity.start) if entity.when and not entity.at[1:] else ()
    names = (tag for tag in tags if tag.startswith(("time.weekday.", "time.short-weekday.")))
    return next((int(tag[-1]) for tag in names), None)


def _join_before(sentence: Sentence, entity: Entity, when: When) -> Entity | None:
    """Read *2 Tage nach*, *am Vortag des* or *am Freitag vor* before a day."""
    last = sentence.before(entity.start, "between.article", "time.of")
    word = sentence.ending(last, "time.offset")
    if word and (counted := _count_from_day(sentence, word, entity, when)):
        return counted
    if word := sentence.ending(last, "day-off"):
        return _shift(sentence, word.at[0], entity.end, when, Length(days=int(word.name)).after)
    return None


def _count_from_day(sentence: Sentence, word: Hit, entity: Entity, when: When) -> Entity | None:
    """Read the length or the weekday before a word such as *vor*."""
    sign = _SIGNS[word.name]
    end = word.at[0]
    if weekday_alone(sentence, entity) is not None:  # The offset hides which of them is nearer.
        when = When(when.options[-1:]) if word.name == "from" else When(when.options, True)
    other = sentence.entity_at(end - 1) if sentence.continues(end) else None
    if other and (weekday := weekday_alone(sentence, other)) is not None and word.name != "from":
        return _shift(
            sentence, other.start, entity.end, when, partial(_next_weekday, weekday, sign)
        )
    for start in range(max(end - MOST_WORDS_A_LENGTH, 0), end) if sentence.continues(end) else ():
        length = length_at(sentence, start)
        if length and length[1] == end:
            if word.name == "from" and length[0].months:  # It may be a term and its start.
                return None if length[0].months >= SHORTEST_TERM else Entity(start, entity.end, {})
            return _shift(sentence, start, entity.end, when, partial(length[0].after, times=sign))
    return None


def _join_after(sentence: Sentence, entity: Entity, when: When) -> Entity | None:
    """Read *in einer Woche* or *+ 14 Tage* after a day."""
    word = sentence.following(entity.end, "time.moved")
    if word is None or (length := length_at(sentence, word.end)) is None:
        return None
    if sentence[entity.end - 1].text[-1:] in "0123456789." and length[0].months:
        return None  # "ab 1.3. in 24 Monaten" may be two values.
    move = partial(length[0].after, times=int(word.name))
    if (weekday := weekday_alone(sentence, entity)) is None:
        return _shift(sentence, entity.start, length[1], when, move)
    if length[0].months or length[0].days % 7:
        return Entity(entity.start, length[1], {})
    # "Freitag in einer Woche" is that of next week, or a week after the coming one.
    in_its_week = DateRange.week_of(move(sentence.today)).first + weekday * DAY
    counted = move(_next_weekday(weekday, int(word.name), sentence.today - int(word.name) * DAY))
    days = When.on(*sorted({in_its_week, counted}), undecidable=True)
    return Entity.of_time(entity.start, length[1], days, sentence.today)


def _next_weekday(weekday: int, sign: int, day: date) -> date:
    """Return the first such weekday after a day, or with a negative sign the last before it."""
    return day + sign * ((sign * (weekday - day.weekday()) - 1) % 7 + 1) * DAY


def _shift(sentence: Sentence, start: int, end: int, when: When, move: Move) -> Entity:
    today = sentence.today
    if any((each.first < today) != (move(each.first) < today) for each in when.options):
        # The offset leads across today, so the day that it counts from has to settle the year.
        when = When(tuple(sorted(when.likely(today, None, None))), undecidable=True)
    days = [move(each.first) for each in when.options]
    is_open = when.undecidable and len(days) > 1
    return Entity.of_time(start, end, When.on(*days, undecidable=is_open), today)
