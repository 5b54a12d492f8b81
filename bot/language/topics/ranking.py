"""Reading a sentence as each topic that it may be about, and ranking the readings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache

from bot.language.roles.filling import Filler, Filling
from bot.language.roles.profiles import Profile, profile_of
from bot.language.roles.unread import Unread
from bot.language.text.entities import Find, Sort
from bot.language.text.lexicon import lexicon
from bot.language.text.sentence import Sentence
from bot.language.topics.purpose import Mood
from bot.language.topics.scope import Scope
from bot.operations.base.operation import Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import Catalogue
from bot.replies.reply import Call
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.base.spelling import fold

CUES = {"names": 5.0, "cues": 2.5, "hints": 1.0}
TOLD = 1.5
"""For a value that tells the topic: a tariff, an index series."""
FADING = 0.6
"""Each further cue counts that much of the one before."""
OWN_COMMAND, OWN_FAMILY, MISFIT, UNPLACED, MISSING = 2.5, 1.0, 3.0, 1.5, 1.5
"""In the word files: any topic that is offered once for each contract type."""


@dataclass
class Reading:
    topic: Operation
    profile: Profile
    filling: Filling
    ref: str | None
    stored: Mapping[str, object]
    """What the contract fills in."""
    cues: float
    score: float = 0
    missing: list[Argument] = field(default_factory=list)
    claims: list[Find] = field(default_factory=list)
    """Values without a role that a result has to bear out: the *vier Tage* of an outage."""

    @property
    def call(self) -> Call:
        return self.with_words({})

    def with_words(self, words: Mapping[str, str]) -> Call:
        """Gives the call with other words. An empty one takes a value away."""
        words = {**self.filling.words, **words}
        ordered = {a.field: words[a.field] for a in self.topic.arguments if words.get(a.field)}
        return Call(self.topic.command, self.topic.name, self.ref, ordered)


@cache
def _profile(topic: Operation, arguments: tuple[Argument, ...]) -> Profile:
    kind = topic.calculation and topic.calculation.kind
    return profile_of(topic.command, kind or topic.name, arguments)


@dataclass
class Ranking:
    sentence: Sentence
    command: str | None
    """The slash command that it was typed behind."""
    mood: Mood
    scope: Scope
    request: Request

    def readings(self, catalogue: Catalogue) -> list[Reading]:
        sentence, named = self.sentence, defaultdict[Operation | None, list[int]](list)
        for at, token in enumerate(sentence):
            follows_slash = at == 0 and self.command
            if sentence.is_free(at) and (follows_slash or not sentence.is_grammar(at)):
                for command in catalogue.topics:
                    named[catalogue.find(command, token.text)].append(at)
        topics = (topic for each in catalogue.topics.values() for topic in each)
        found = (self._reading(topic, named[topic]) for topic in topics)
        return sorted(filter(None, found), key=lambda reading: -reading.score)

    def _reading(self, topic: Operation, named_at: list[int]) -> Reading | None:
        """``named_at`` are the tokens that spell its declared name."""
        profile, contract = _profile(topic, topic.arguments), self.scope.contract
        cues, is_own = self._cues(topic, profile, named_at), topic.command == self.command
        is_main = topic.calculation.main if topic.calculation else profile.prior > 0
        if not (cues or (is_main and (is_own or profile.prior))):
            return None
        contract = contract if topic.takes_contract else None
        families = self._families(topic)
        lacks_fact = contract and profile.only_with and not getattr(contract, profile.only_with)
        if not families or lacks_fact or (topic.stores and self.mood.asks):
            return None
        profile, stored = _profile(topic, self._arguments(topic, families)), self._stored(topic)
        known = self.request.store.rulebook.families
        includes_vat = any(known[name].includes_vat for name in families)
        filling = Filler(self.sentence, profile, stored, families, includes_vat).fill()
        reading = Reading(topic, profile, filling, contract.ref if contract else None, stored, cues)
        fit = self._take_family(reading, families)
        if profile.of_a_reminder:
            self._take_deadline(reading)
        filling.left += [
            name for name in self.scope.names if not (contract or filling.used.issuperset(name.at))
        ]
        filling.left = list(self._unexplained(reading))
        reading.missing = [] if self._take_retraction(reading) else self._missing(reading)
        reading.score = (
            cues
            + profile.prior
            + is_own * OWN_COMMAND
            + self.mood.favours(a_change=topic.stores)
            + filling.score
            + fit
            - UNPLACED * len(filling.left)
            - MISSING * bool(reading.missing)
            - MISFIT * (topic.needs_contract and not contract)
        )
        # These only raise a doubt. They speak for no other topic, so they leave the score alone.
        open_roles = [r for r in profile.roles if r.argument.field not in filling.words]
        unread = Unread(self.sentence, profile, open_roles, filling.used).finds()
        filling.left += [find for find in unread if not self._is_mere_text(find, reading)]
        return reading

    def _cues(self, topic: Operation, profile: Profile, named_at: list[int]) -> float:
        """A topic without words in the lexicon goes by the names that its declaration gives it."""
        sentence, weights = self.sentence, dict[int, float]()
        for kind, weight in reversed(CUES.items()):
            weights |= {hit.at[0]: weight for hit in sentence.hits(*profile.tags(kind))}
        for at in named_at:
            is_listed = lexicon().has_any(profile.places)
            is_head = at == 0 and topic.command == self.command and not topic.is_a_family
            if is_head or not is_listed:
                kind = "cues" if is_listed and not profile.takes_prose else "names"
                weights[at] = max(weights.get(at, 0), CUES[kind])
        weights |= {f.start: TOLD for f in sentence.finds if profile.told_by in f.meanings}
        strongest_first = sorted(weights.values(), reverse=True)
        return sum(weight * FADING**rank for rank, weight in enumerate(strongest_first))

    def _families(self, topic: Operation) -> set[str]:
        """The contract types that the topic can be about here."""
        rulebook, contract = self.request.store.rulebook, self.scope.contract
        own = set((topic.calculation and topic.calculation.families) or rulebook.families)
        if contract and topic.takes_contract:
            family = rulebook.families.get(contract.family)
            applies = not (topic.arguments_for and family) or topic.arguments_for(family)
            return own & {contract.family} if applies else set()
        for find in self.sentence.families:
            own = own & find.meanings[Sort.FAMILY] or own
        return own

    def _arguments(self, topic: Operation, families: set[str]) -> tuple[Argument, ...]:
        """Those that apply to these contract types."""
        if topic.arguments_for is None:
            return topic.arguments
        known = self.request.store.rulebook.families
        fields = {a.field for name in families for a in topic.arguments_for(known.get(name))}
        return tuple(a for a in topic.arguments if a.field in fields or a.required)

    def _take_deadline(self, reading: Reading) -> None:
        """Under a reminder, *erledigt* is about its deadline. Of several, each is offered."""
        filling = reading.filling
        ways = [
            {"kind": kind.value, "due": str(due)}
            for contract, kind, due in self.request.thread_subjects
            if kind and contract.ref == reading.ref and filling.words.get("kind", kind) == kind
        ]
        if ways and self.scope.is_sure:
            filling.words |= ways[0]
            filling.others += ways[1:]

    def _take_retraction(self, reading: Reading) -> bool:
        """Turns the news into its retraction, if the sentence says so and the topic can record it.

        The day that was said is that of the retraction, unless it is the *Kündigung vom 3.12.*
        """
        sentence, filling, names = self.sentence, reading.filling, reading.profile.retraction
        if not (names and {a.field for a in reading.topic.arguments}.issuperset(names)):
            return False
        told = {
            sentence.clauses[hit.at[0]] for hit in sentence.hits(*reading.profile.tags("names"))
        }
        hits = [h for h in sentence.hits("grammar.retracts") if sentence.clauses[h.at[0]] in told]
        if not hits:
            return False
        flag, day = names
        starts = (find.start for find in sentence.finds if find.when)
        is_of_the_news = any(sentence.has(start - 1, "move.from", "share.of") for start in starts)
        for name in () if is_of_the_news else filling.words.keys() & reading.profile.needs:
            filling.words[day] = filling.words.pop(name)
        filling.words[flag] = "yes"
        filling.used.update(at for hit in hits for at in hit.at)
        return True

    def _take_family(self, reading: Reading, families: set[str]) -> float:
        """Fill in the contract type, and say how well the named ones fit."""
        topic, filling, sentence = reading.topic, reading.filling, self.sentence
        argument = next((a for a in topic.arguments if a.kind in _FAMILY_KINDS), None)
        narrows = argument or reading.ref or (topic.calculation and topic.calculation.families)
        named = [find for find in sentence.families if filling.used.isdisjoint(find.at)]
        fitting = [f for f in named if narrows and families & f.meanings[Sort.FAMILY]]
        passes = reading.profile.tags("passes")
        foreign = [f for f in named if f not in fitting and not sentence.has(f.start, *passes)]
        filling.left += foreign
        filling.used.update(at for find in fitting for at in find.at)
        by_tariff = self._by_tariff(filling) & families
        if argument and not reading.ref and (fitting or by_tariff):
            filling.words |= self._family_word(argument, by_tariff or families)
        if not topic.calculation:
            return OWN_FAMILY * bool(fitting and argument) - UNPLACED * bool(foreign)
        is_told = bool(reading.ref or (by_tariff and topic.is_a_family and not named))
        is_told = is_told or any(len(f.meanings[Sort.FAMILY]) <= len(families) for f in fitting)
        is_general = not topic.calculation.main and not topic.calculation.families
        bonus = OWN_FAMILY if topic.calculation.main else OWN_FAMILY / 2
        return bonus * bool(is_told and not is_general) - UNPLACED * bool(foreign)

    def _by_tariff(self, filling: Filling) -> set[str]:
        """The types that have the tariff which was given a role, if any under its full name."""
        tariffs = [
            tariff
            for find in self.sentence.finds
            for tariff in find.meanings.get(Sort.TARIFF, ())
            if tariff.name in filling.words.values()
        ]
        return {tariff.family for tariff in tariffs if tariff.in_full or not tariffs[1:]}

    def _family_word(self, argument: Argument, families: set[str]) -> dict[str, str]:
        providers = self.request.store.rulebook.providers if argument.kind is Kind.PROVIDER else {}
        names = [fold(name) for name, own in providers.items() if families == set(own)]
        names = list(families) if len(families) == 1 else names
        return {argument.field: names[0]} if names else {}

    def _stored(self, topic: Operation) -> Mapping[str, object]:
        contract = self.scope.contract
        if contract is None or not topic.takes_contract:
            return {}
        facts: dict[str, object] = {"ref": contract.ref}
        if topic.calculation:
            with suppress(Refusal):
                facts |= topic.calculation.stored_facts({}, self.request.context(contract))
        return facts

    def _unexplained(self, reading: Reading) -> Iterator[Find]:
        """A value needs no role if it repeats a stored fact, or is one that the topic passes."""
        sentence, profile, contract = self.sentence, reading.profile, self.scope.contract
        repeats = contract and reading.ref and not reading.topic.stores
        facts = list(contract.facts().values()) if contract and repeats else []
        for find in reading.filling.left:
            is_passed = all(sentence.has(at, *profile.tags("passes")) for at in find.at)
            if is_passed or _is_among(find, facts):
                reading.filling.used.update(find.at)
            elif profile.confirms and find.meanings.keys() & {Sort.COUNT, Sort.DAYS}:
                reading.claims.append(find)
            elif not self._is_mere_text(find, reading):
                yield find

    def _is_mere_text(self, find: Find, reading: Reading) -> bool:
        """Tells whether it is part of a note. A time right after the note's day may change that."""
        if not reading.profile.takes_prose:
            return False
        sentence, before = self.sentence, find.start - 1
        while before >= 0 and sentence.is_grammar(before) and not sentence.is_a_value(before):
            before -= 1
        day = sentence.find_at(before)
        follows_its_day = day and day.when and before in reading.filling.used
        return not (follows_its_day and (find.when or not find.meanings))

    def _missing(self, reading: Reading) -> list[Argument]:
        topic, words = reading.topic, reading.filling.words
        rulebook, arguments = self.request.store.rulebook, topic.arguments
        if topic.arguments_for and words.get("family") in rulebook.families:
            arguments = topic.arguments_for(rulebook.families[words["family"]])
        known = words.keys() | reading.stored.keys()
        missing = [a for a in arguments if a.required and a.field not in known]
        roles = [r for r in reading.profile.roles if r.argument.name in reading.profile.needs]
        roles.sort(key=lambda role: not self.sentence.hits(*role.tags("near")))
        one_of = [role.argument for role in roles]
        is_met = any(a.field in known for a in one_of) or (reading.ref and topic.calculation)
        return missing if is_met else missing + one_of[:1]


_FAMILY_KINDS = (Kind.FAMILY, Kind.PROVIDER)


def _is_among(find: Find, facts: list[object]) -> bool:
    meanings = find.meanings
    said = [meanings.get(sort) for sort in (Sort.AMOUNT, Sort.MONTHS, Sort.COUNT, Sort.PERSON)]
    said += [tariff.name for tariff in meanings.get(Sort.TARIFF, ())]
    said += [day for day, _last in meanings[Sort.DAY].options] if Sort.DAY in meanings else []
    return any(value and fact is not True and value == fact for value in said for fact in facts)
