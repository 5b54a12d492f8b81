"""Find days and ranges of days: *Ende März*, *nächsten Montag*, *18.12.*, *heuer*, *Q1*.

Each rule reads from one token on, and returns the time and the token after it.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date

from bot.language.finders.date_ranges import DateRangeFinder, NumberMatch, TimeMatch, is_a_near_year
from bot.language.finders.feasts import feast_day
from bot.language.finders.lengths import length_at, meanings_of, unit_at
from bot.language.finders.numerals import value_of
from bot.language.text.entities import Entity, Sort
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape
from bot.language.text.when import DateRange, When
from bot.values import dates, numbers
from calculators.base.periods import DAY, Period
from calculators.vocabulary import FIRST_DAY, LAST_DAY

_DAY_AND_MONTH = re.compile(r"(\d\d?)\. ?(\d\d?)\.?")
_HOUR = re.compile(r"[0-2]?\d(?:[:.][0-5]\d){0,2}")
WEEK = 7


def find_times(sentence: Sentence) -> None:
    times = _TimeFinder(sentence, sentence.today)
    for at in range(len(sentence)):
        if sentence.is_free(at) and (entity := times.find(at)):
            sentence.add(entity)
    times.pin_years()


class _TimeFinder(DateRangeFinder):
    def find(self, at: int) -> Entity | None:
        sentence = self.sentence
        if counted := self._by_length(at):
            return counted
        if (time := self._time(at)) is None:
            return None
        when, end = time
        full_end = self._past_the_hour(end) if when.is_day else end
        entity = Entity.of_time(at, full_end, when, self.today)
        entity.has_hour = entity.end > end
        entity.optional = end - at <= 2 and sentence.has(at, "time.day.0")
        if entity.optional and sentence.is_grammar(at):  # "gerade" is seldom a day.
            entity.weak_meanings = set(entity.meanings)
        is_range_ahead = not when.is_day and Sort.FIRST_DAY in entity.meanings
        if is_range_ahead and sentence.has(at - 1, "time.from"):
            entity.meanings[Sort.DAY] = When.on(*(each.first for each in when.options))
        is_a_number = end - at == 1 and self._is_in_digits(at)  # 2000, or 18.12
        if is_a_number and not is_a_near_year(sentence[at].text, self.today):
            entity.meanings[Sort.AMOUNT] = numbers.amount(sentence[at].text)
        return entity

    def _past_the_hour(self, end: int) -> int:
        """Skip *früh* and *um 15 Uhr* after a day, as hardly any answer depends on the hour."""
        sentence = self.sentence
        if sentence.is_any(end - 1, "time.day", "time.weekday"):  # Not in "vom 1.12. morgen".
            end = self._past(end, "time.hour.part")
        at = self._past(end, "time.hour.at")
        if not (sentence.is_free(at) and _HOUR.fullmatch(sentence[at].text)):
            return end
        if word := sentence.following(at + 1, "time.hour.clock"):
            return word.end
        return at + 1 if ":" in sentence[at].text and not unit_at(sentence, at + 1) else end

    def pin_years(self) -> None:
        """Give a day the year that stands near it.

        *heuer am 20. Mai* is one day, and in *3. Mai bis 7. Mai 2025* one year is for both.
        """
        for entity in self.sentence.entities:
            when = entity.meanings.get(Sort.DAY)
            if not (when and when.options[1:] and when.is_yearly):
                continue
            day = when.options[0].first
            for other in self.sentence.entities:
                year = self._year_for(entity, other)
                if year and (pinned := self._days(day.day, [Period(year, day.month)])):
                    in_that_year = Entity.of_time(entity.start, entity.end, pinned, self.today)
                    entity.meanings = in_that_year.meanings
                    entity.when = pinned
                    if Sort.YEAR in other.meanings:
                        other.meanings = {}
                        other.optional = True

    def _year_for(self, entity: Entity, other: Entity) -> int | None:
        sentence = self.sentence
        last = other.meanings.get(Sort.DAY)
        if last and other.start == entity.end + 1 and sentence.has(entity.end, "time.until"):
            first = entity.meanings[Sort.DAY].options[0].first
            end = last.options[0].first
            is_earlier = (first.month, first.day) > (end.month, end.day)
            return None if last.options[1:] else int(end.year - is_earlier)
        is_beside = 0 <= entity.start - other.end <= 1 or not self._is_in_digits(other.end - 1)
        is_together = is_beside and sentence.clauses[entity.start] == sentence.clauses[other.start]
        return other.meanings.get(Sort.YEAR) if is_together else None

    def _by_length(self, at: int) -> Entity | None:
        """Read *in zwei Wochen*, *vor 3 Tagen*, *three days ago* or *die nächsten 6 Monate*."""
        lead = self.sentence.starting(at, "time.by")
        start = lead.end if lead else at
        day = self.sentence.entity_at(at - 1) if self.sentence.continues(at) else None
        if day and day.when and day.when.is_day and self.sentence.starting(at, "time.moved"):
            return None  # The length counts from that day, and not from today.
        if (found := length_at(self.sentence, start)) is None:
            return None
        length, end = found
        if (way := self.sentence.starting(end, "time.then") or lead) is None:
            return None
        end = max(end, way.end)
        meanings = meanings_of(length, self.today) if way.name != "back" else {}
        if way.name == "within":
            return Entity(at, end, meanings)
        when = When.on(length.after(self.today, -1 if way.name == "back" else 1))
        first = start if lead and lead.name == "ahead" else at  # "in" may tell the day's role.
        return Entity(first, end, meanings | {Sort.DAY: when}, {Sort.MONTHS}, when=when)

    def _time(self, at: int) -> TimeMatch | None:
        matches = filter(None, (self._day(at), self._range(at)))
        return max(matches, key=lambda match: match.end, default=None)

    def _day(self, at: int) -> TimeMatch | None:
        rules = (
            self._in_digits,
            self._feast,
            self._nth_day,
            self._edge_day,
            self._numbered_day,
            self._weekday,
            self._named_day,
        )
        matches = (rule(at) for rule in rules)
        return next(filter(None, matches), None) if self.sentence.is_free(at) else None

    def _in_digits(self, at: int) -> TimeMatch | None:
        token = self.sentence[at]
        follows_on = token.shape is Shape.NUMBER and self.sentence.has(at - 1, "time.on")
        if not (token.shape is Shape.DATE or (follows_on and not unit_at(self.sentence, at + 1))):
            return None
        if match := _DAY_AND_MONTH.fullmatch(token.text):
            return self._in_month(int(match[1]), int(match[2]), at + 1)
        with suppress(dates.ImpossibleDate):
            if (day := dates.day(token.text, self.today)) and FIRST_DAY <= day <= LAST_DAY:
                return TimeMatch(When.on(day), at + 1)
        return None

    def _named_day(self, at: int) -> TimeMatch | None:
        if word := self.sentence.starting(at, "time.day"):
            return TimeMatch(When.on(self.today + int(word.name) * DAY), word.end)
        return None

    def _feast(self, at: int) -> TimeMatch | None:
        shift = self.sentence.starting(at, "time.shift")
        if (word := self.sentence.starting(shift.end if shift else at, "time.feast")) is None:
            return None
        year = self._year(word.end)
        years = [year.number] if year else self._near_years
        days = [DateRange(day, day) for each in years if (day := feast_day(word.name, each))]
        when = When.around(self.today, days)
        if not days or (shift and (year or abs(int(shift.name)) != 1)):
            return None
        if shift:
            when = When((when.options[-1 if shift.name == "1" else 0],))
        return TimeMatch(when, year.end if year else word.end)

    def _edge_day(self, at: int) -> TimeMatch | None:
        """Read a first or last day: *Ende März*, *the last day of next month*, *Jahresende*."""
        if word := self.sentence.starting(at, "time.end-of"):
            named = self._range(self._past(word.end)) if self.sentence.continues(word.end) else None
            when, end = named or (self._shifted(word.name, 0), word.end)
            return TimeMatch(When.on(*(each.last for each in when.options)), end)
        following = self.sentence.starting(at, "time.shift.1")
        if following and (word := self.sentence.starting(following.end, "time.start-of")):
            return TimeMatch(When.on(self._shifted(word.name, 1).options[0].first), word.end)
        if word := self.sentence.starting(at, "time.start-of"):
            named = self._range(word.end) if self.sentence.continues(word.end) else None
            if named:
                return TimeMatch(When.on(named.when.options[-1].first), named.end)
            firsts = (self._shifted(word.name, by).options[0].first for by in (0, 1))
            return TimeMatch(When.on(*firsts), word.end)
        edge = self.sentence.starting(at, "time.edge")
        if not (edge and self.sentence.continues(start := self._past(edge.end))):
            return None
        if self._numbered_day(start):  # "last day June 30"
            return None
        if (found := self._range_or_unit(start)) is None:
            return None
        days = (getattr(each, edge.name) for each in found.when.options)
        return TimeMatch(When.on(*days), found.end)

    def _number_of_day(self, at: int) -> tuple[int, int, bool] | None:
        """Return the number of a day, where it ends, and whether it is an ordinal."""
        sentence = self.sentence
        if word := sentence.starting(at, "time.ordinal"):
            return int(word.name), word.end, True
        ones = sentence.following(at + 1, "time.ordinal")
        if ones and (tens := value_of(sentence[at].word)) in (20, 30):  # "twenty-first"
            return int(tens or 0) + int(ones.name), ones.end, True
        if not (sentence.is_free(at) and re.fullmatch(r"[0-3]?[0-9]", sentence[at].text)):
            return None
        if sentence.has(at + 1, "time.th") and sentence[at + 1].start == sentence[at].end:
            return int(sentence[at].text), at + 2, True
        return int(sentence[at].text), at + 1, sentence.text.startswith(".", sentence[at].end)

    def _numbered_day(self, at: int) -> TimeMatch | None:
        """Read *15. Jänner*, *Jan 15*, *15. d. M.*, *am 15.*, or the 3 of *3 to 7 November*."""
        sentence = self.sentence
        month = sentence.starting(at, "time.month") if sentence.language == "en" else None
        if month and sentence.continues(month.end):
            day = self._number_of_day(self._past(month.end, "between.article"))
            if day and not sentence.starting(day[1], "unit"):
                return self._in_month(day[0], int(month.name), day[1])
        if (day := self._number_of_day(at)) is None:
            return None
        number, end, is_ordinal = day
        if sentence.continues(start := self._past(end)):
            if month := sentence.starting(start, "time.month"):
                return self._in_month(number, int(month.name), month.end)
            if (found := self._range(start)) and (period := found.when.options[0].period):
                when = self._days(number, [period]) if period.month and is_ordinal else None
                return TimeMatch(when, found.end) if when else None
        stands_free = is_ordinal or sentence.is_grammar(at - 1) or not sentence.continues(at)
        until = sentence.starting(end, "time.until") if stands_free else None
        until = until or (sentence.starting(end, "time.or") if is_ordinal else None)
        is_linked = until or (is_ordinal and "/" in sentence.gap(end))
        if is_linked and (last := self._day(self._past(until.end if until else end))):
            days = [each.first for each in last.when.options]
            when = self._days(number, map(Period.of, days)) if number < days[0].day else None
            return TimeMatch(when, end) if when else None
        if sentence.continues(end) and (not self._is_in_digits(at) or self._is_counted(end)):
            return None
        if is_ordinal and sentence.has(at - 1, "time.on", "time.of"):
            when = self._days(number, (Period.of(self.today).shifted(by) for by in (-1, 0, 1)))
            return TimeMatch(when, end) if when else None
        return None

    def _is_counted(self, at: int) -> bool:
        """Tell whether an ordinal before this token is no day of the month: *am 3. Advent*."""
        sentence = self.sentence
        if sentence.is_any(at, "unit", "time.vague", "time.weekday", "plain.timely"):
            return not sentence.has(at, "unit.euro")
        if self._is_in_digits(at):
            return sentence.gap(at + 1).startswith(".") or "/" in sentence.gap(at)
        return sentence.is_unknown(at) and sentence[at].is_capitalised

    def _in_month(self, number: int, month: int, end: int) -> TimeMatch | None:
        year = self._year(end)
        years = [year.number] if year else self._near_years
        when = self._days(number, (Period(each, month) for each in years))
        return TimeMatch(when, year.end if year else end) if when else None

    def _days(self, number: int, months: Iterable[Period]) -> When | None:
        days = []
        for year, month in months:
            with suppress(ValueError):
                days.append(DateRange(date(year, month, number), date(year, month, number)))
        return When.around(self.today, days) if days else None

    def _nth_day(self, at: int) -> TimeMatch | None:
        """Read *letzter Freitag im Jänner*, *2nd Monday of next month*, *dritter Tag im März*."""
        shift = self.sentence.starting(at, "time.shift")
        ordinal = self._number_of_day(at)
        if shift and int(shift.name) < 0:
            index = int(shift.name)
            start = shift.end
        elif ordinal and ordinal[0] and ordinal[2]:
            index = ordinal[0] - 1
            start = ordinal[1]
        else:
            return None
        weekday = self._weekday_name(start, is_led=True)
        if (counted := weekday or self.sentence.starting(start, "unit.day")) is None:
            return None
        start = self._past(self._past(counted.end, "time.in"))
        found = self._range_or_unit(start) if self.sentence.continues(start) else None
        if found is None or (weekday and found.when.options[0].length <= WEEK):
            return None
        days = []
        for date_range in found.when.options:
            fitting = [d for d in date_range.days if not weekday or d.weekday() == weekday.number]
            days += fitting[index:][:1]
        is_complete = len(days) == len(found.when.options)
        return TimeMatch(When.on(*days), found.end) if is_complete else None

    def _weekday_name(self, at: int, *, is_led: bool) -> NumberMatch | None:
        """Read the name of a weekday. *Do.* is such a name, but not *so* or *Fr. Huber*."""
        sentence = self.sentence
        if word := sentence.starting(at, "time.weekday"):
            return NumberMatch(int(word.name), word.end)
        short = sentence.starting(at, "time.short-weekday")
        if short is None or short.language != sentence.language:  # "Mon." is a month in German.
            return None
        number = int(short.name)
        end = short.end
        is_a_unit = sentence.continues(at) and self._is_in_digits(at - 1) and not is_led
        if is_a_unit or self._names_someone(end):
            return None
        is_marked = sentence[at].is_capitalised and sentence.continues(at)
        is_dated = end < len(sentence) and sentence[end].shape is Shape.DATE
        if sentence.is_grammar(at):
            is_marked = is_marked and (is_led or sentence.gap(end).startswith("."))
            is_on = sentence.has(at - 1, "lead.sure") and sentence.has(at - 1, "time.in")
            return NumberMatch(number, end) if is_marked or is_on else None
        is_money = end < len(sentence) and self._is_in_digits(end) and not is_led
        is_weekday = is_led or is_dated or (is_marked and not is_money)
        return NumberMatch(number, end) if is_weekday else None

    def _names_someone(self, at: int) -> bool:
        sentence = self.sentence
        if not sentence.has(at - 1, "plain.title") or at == len(sentence):
            return False
        may_be_a_name = sentence.is_unlisted(at) or not sentence.is_free(at)
        return may_be_a_name and sentence[at].is_capitalised

    def _weekday(self, at: int) -> TimeMatch | None:
        shift = self.sentence.starting(at, "time.shift")
        week = self._range(at)
        week = week if week and week.when.options[0].length == WEEK else None
        start = self._past(week.end, "time.on") if week else shift.end if shift else at
        is_led = start > at or self.sentence.has(at - 1, "time.on", "lead.sure")
        if (name := self._weekday_name(start, is_led=is_led)) is None:
            return None
        number, end = name
        fixed = self._day(self._past(end + self.sentence.has(end, "time.of")))
        if fixed and (days := [d for d, _last in fixed.when.options if d.weekday() == number]):
            return TimeMatch(When.on(*days), fixed.end)
        if not week and (week := self._range(self._past(end))):
            end = week.end
        if week and week.when.options[0].length == WEEK:
            return TimeMatch(When.on(week.when.options[0].first + number * DAY), end)
        when = self._nearest_weekday(number, int(shift.name) if shift else None)
        return TimeMatch(when, name.end)

    def _nearest_weekday(self, number: int, shift: int | None) -> When:
        today = self.today
        week = WEEK * DAY
        this = DateRange.week_of(today).first + number * DAY
        if shift is None:
            last = this if this < today else this - week
            if this == today:
                return When.on(last, today, today + week, undecidable=True)
            return When.on(last, last + week)
        if abs(shift) == 1 and (this - today).days * shift > 0:
            return When.on(*sorted([this, this + shift * week]), undecidable=True)
        return When.on(this + shift * week)
