"""Find the words that stand in the place of a value, but that no finder could read.

Passing over such a word would answer for today, or for a default, in place of what was said.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from bot.language.roles.profiles import Profile, Role
from bot.language.text.entities import Entity, Sort
from bot.language.text.lexicon import lexicon
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape

_TIMES = (Sort.DAY, Sort.FIRST_DAY, Sort.PERIOD, Sort.YEAR, Sort.DAYS, Sort.MONTHS)
_ALWAYS_A_TIME = ("time.vague", "day-off")
_LEFT_OF_A_VALUE = (
    *_ALWAYS_A_TIME,
    "number",
    "scale",
    "foreign.money",
    "unit.week",
    "unit.quarter",
    "unit.year",
    "time.shift.1",
    "time.shift.2",
    "time.short-weekday",
)
_BEFORE_A_NOUN = ("between.article", "between.determiner", "grammar.adjective", "time.shift")
SHORTEST_WITH_TYPO = 5


@dataclass
class Unread:
    sentence: Sentence
    profile: Profile
    open_roles: Collection[Role]
    """The sentence gave these roles no value."""
    used: Collection[int]

    def entities(self) -> Iterator[Entity]:
        sentence = self.sentence
        end = 0
        for at in range(len(sentence)):
            if at < end or not sentence.is_free(at) or at in self.used or sentence.is_family(at):
                continue
            if (start := self._start_of_a_value(at)) is not None:
                phrases = (sentence.starting(at, kind) for kind in (*_ALWAYS_A_TIME, "time.soon"))
                end = max((phrase.end for phrase in phrases if phrase), default=at + 1)
                yield Entity(start, end, {})
        yield from self._suppositions()
        yield from self._vague_counts()

    def _suppositions(self) -> Iterator[Entity]:
        """Find an "if" whose event got no value: *wenn jeder Dritte unterschreibt*."""
        sentence = self.sentence
        events = self.profile.tags("supposes")
        inverted = (
            hit for hit in sentence.hits("grammar.guess") if sentence[hit.at[0]].after_pause
        )
        for condition in (*sentence.hits("grammar.if"), *inverted):  # "sollten alle unterschreiben"
            end = min(condition.end + 1, len(sentence))  # A comma may follow "angenommen".
            while sentence.continues(end):
                end += 1
            clause = range(condition.at[0], end)
            has_event = any(sentence.senses(at).intersection(events) for at in clause)
            if has_event and not any(at in self.used for at in clause):
                yield Entity(clause.start, clause.stop, {})

    def _vague_counts(self) -> Iterator[Entity]:
        """Find *ein paar Wohnungen*, where the topic counts them."""
        sentence = self.sentence
        for noun in sentence.hits(*(tag for r in self.open_roles for tag in r.tags("counts"))):
            if word := sentence.ending(sentence.before(noun.at[0]), "numeral.some"):
                yield Entity(word.at[0], noun.end, {})

    def _start_of_a_value(self, at: int) -> int | None:
        sentence = self.sentence
        alters = sentence.has(at, "numeral.alters") and not self.profile.takes_prose
        if alters or sentence.is_any(at, *_LEFT_OF_A_VALUE):
            return None if self._is_explained(at) or self._is_small_talk(at) else at
        if sentence.has(at, "time.soon"):  # Whoever only wants out soon is answered for today.
            return at if self._wants_a_day(at) and self._clause_has(at, "grammar.if") else None
        if sentence[at].shape is Shape.SIGN or sentence.tags(at) == {"plain.no-time"}:
            return None
        if self._lacks(Sort.DAY) and self._is_dated_by_an_event(at):
            return at
        if sentence.is_grammar(at) or self._is_explained(at):
            return None
        if self._lacks(*_TIMES) and (start := self._preposition_of_time(at)) is not None:
            return start
        if not sentence.is_unknown(at):
            return None
        if self._lacks(*_TIMES) and self._looks_like_a_time(at) and not self._is_small_talk(at):
            return at
        return at if self._qualifies_a_default(at) else None

    def _lacks(self, *sorts: Sort) -> bool:
        return any(role.sort in sorts for role in self.open_roles)

    def _is_explained(self, at: int) -> bool:
        senses = self.sentence.senses(at)
        if self.sentence.is_any(at, *_ALWAYS_A_TIME):  # "bald" is also a guess.
            return self.profile.owns(senses)
        return self.profile.explains(senses)

    def _is_small_talk(self, at: int) -> bool:
        """Tell whether a token's clause is about something else: *Die Ferien waren herrlich*."""
        others = (each for each in self.sentence.clause_of(at) if each != at)
        return not self._is_on_topic(at) and any(map(self.sentence.is_unknown, others))

    def _is_on_topic(self, at: int) -> bool:
        """Tell whether a token's clause has a value, a contract, or a word of the topic."""
        sentence = self.sentence
        profile = self.profile
        own = [
            *profile.tags("names", "cues"),
            *(tag for role in profile.roles for tag in role.tags("near")),
        ]
        values = {entity.start for entity in sentence.entities if not entity.optional}
        return any(each in values or sentence.has(each, *own) for each in sentence.clause_of(at))

    def _is_dated_by_an_event(self, at: int) -> bool:
        """Tell whether a token dates an event by another: *zu Schulbeginn*, *zum Vertragsende*."""
        sentence = self.sentence
        lead = sentence.before(at, "between.article")
        is_a_day = sentence.has(at, "plain.timely", *self._tags_of_open_days("near"))
        if is_a_day and self._leads_to_the_day(lead):
            return True
        if not sentence.has(at, "plain.occasion") or sentence.has(at, "plain.no-occasion"):
            return False
        return sentence.is_any(lead, "lead", "time.offset")

    def _looks_like_a_time(self, at: int) -> bool:
        word = self.sentence[at].word
        is_a_slip = len(word) >= SHORTEST_WITH_TYPO and lexicon().is_near_a_day(word)
        return is_a_slip or self.sentence.has(at, "plain.timely")

    def _preposition_of_time(self, at: int) -> int | None:
        """Return the place of a preposition that leads one to expect a time at this token.

        *am* or *seit* before an unknown word is enough. Anything less needs a word for a day.
        """
        sentence = self.sentence
        first = sentence.before(at, *_BEFORE_A_NOUN)
        hits = (sentence.ending(last, "lead") for last in range(at - 1, first - 1, -1))
        if (word := next(filter(None, hits), None)) is None:
            return None
        if word.name != "sure":
            is_a_noun = sentence[at].is_capitalised or sentence.text.islower()
            is_a_time = self._wants_a_day(at) or (is_a_noun and self._leads_to_the_day(word.at[0]))
        elif sentence.is_unknown(at):
            is_a_time = self._is_on_topic(at)
        else:
            is_led = sentence.has(word.at[0], *self._tags_of_open_days("after"))
            is_a_time = self._wants_a_day(at) or (is_led and not sentence.is_any(at, "time.edge"))
        return word.at[0] if is_a_time else None

    def _wants_a_day(self, at: int) -> bool:
        """Tell whether a token's clause has an event without a day, and does not ask for it."""
        is_asked = self._clause_has(at, "grammar.question")
        return not is_asked and self._clause_has(at, *self._tags_of_open_days("near"))

    def _leads_to_the_day(self, at: int) -> bool:
        """Tell whether a preposition is that of the topic's own day: *Ausstiegskosten zum*."""
        days = (role for role in self.open_roles if role.sort is Sort.DAY and role.bare)
        is_its_own = any(self.sentence.has(at, *role.tags("after")) for role in days)
        return is_its_own and not self.sentence.has(at, "between.with") and self._is_on_topic(at)

    def _tags_of_open_days(self, kind: str) -> list[str]:
        return [tag for role in self.open_roles if role.sort is Sort.DAY for tag in role.tags(kind)]

    def _clause_has(self, at: int, *tags: str) -> bool:
        return any(self.sentence.has(each, *tags) for each in self.sentence.clause_of(at))

    def _qualifies_a_default(self, at: int) -> bool:
        """Tell whether a token stands for the next noun's value: *zweistellige Inflation*."""
        sentence = self.sentence
        noun = at + 1
        leads = (at - 1, sentence.before(at, "between.article"))
        if not (sentence.continues(noun) and any(sentence.has(i, "between.with") for i in leads)):
            return False
        sorts = [Sort.MONTHS, Sort.PERCENT]
        if sentence[at].text.islower():  # In "bei Huber zahlt" it is a name.
            sorts.append(Sort.AMOUNT)
        numeric = (role for role in self.open_roles if role.sort in sorts)
        return any(sentence.has(noun, *role.tags("near")) for role in numeric)
