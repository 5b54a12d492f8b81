"""Give each value of a sentence its role in one topic."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from bot.language.roles import evidence
from bot.language.roles.evidence import Evidence
from bot.language.roles.free_text import as_text, text_for
from bot.language.roles.profiles import Profile, Role
from bot.language.text.entities import Entity, Sort
from bot.language.text.lexicon import lexicon
from bot.language.text.sentence import Sentence
from bot.language.text.when import Tense, When
from bot.values.reader import written
from calculators.arguments import Kind
from calculators.base.spelling import fold

BEAM = 8
CLEARLY_BETTER = 0.3
IN_ORDER = 0.5
PLACED = 2.5
"""An assignment earns this bonus for each value that it places, unless the value is optional."""
_TOO_PLAIN = (Sort.DAY, Sort.COUNT, Sort.PART)
"""A day or a count could fill many roles, so its sort alone does not speak for any of them."""
_CODE = re.compile(r"\d{4,}")
"""So many digits in a row may be a day without its dots, or the number of a ticket."""
_OPPOSITE = {"yes": "no", "no": "yes"}


@dataclass
class Filling:
    """A filling holds what a sentence gives to one topic's arguments: ``words``, by field."""

    words: dict[str, str] = field(default_factory=dict)
    score: float = 0
    used: set[int] = field(default_factory=set)
    """The tokens at these positions are accounted for."""
    unplaced: list[Entity] = field(default_factory=list)
    unsure: list[Collection[int]] = field(default_factory=list)
    """Each of these spans of tokens is ambiguous."""
    others: list[dict[str, str]] = field(default_factory=list)
    """Each entry overrides ``words`` to read an unsure span another way. ``""`` drops a value."""
    guesses: list[dict[str, str]] = field(default_factory=list)
    """If just one value is unplaced, each entry gives it a role to offer, the likeliest first."""
    has_net_fee: bool = False
    """An amount is unplaced because it is net, where the fee is gross."""


class _Assignment(NamedTuple):
    score: float
    roles: dict[Role, Entity]


@dataclass
class RoleFiller:
    sentence: Sentence
    profile: Profile
    stored: Mapping[str, object]
    """The contract in question fills in these fields. Only a word beside a value overrides them."""
    families: Collection[str]
    """The tariffs of these contract types may be meant."""
    includes_vat: bool
    """The fees of those contract types are gross."""
    filling: Filling = field(default_factory=Filling)

    def fill(self) -> Filling:
        """Assign the sentence's values to the topic's arguments, and score how well they fit.

        Free text, phrases that imply a value, and a date range take their tokens first. The other
        values compete for the remaining roles. The best assignment wins, and a close runner-up is
        kept as an alternative, so that the bot asks which is meant.
        """
        filling = self.filling
        for role in self.profile.roles:
            if role.text:
                self._take_text(role)
        suppressed = [at for role in self.profile.roles for at in self._take_implied(role)]
        if self.profile.spans:
            self._take_date_range()
        entities = [e for e in self.sentence.entities if filling.used.isdisjoint(e.at)]
        entities = self._without_replaced([e for e in entities if Sort.CONTRACT not in e.meanings])
        self._evidence = Evidence(
            self.sentence, self.profile, entities, self.stored, self.includes_vat
        )
        best, *others = self._best_assignments(entities)
        implied = dict(filling.words)
        for role, entity in best.roles.items():
            self._take(role, entity)
        # A weight grows with the evidence, and ``FAR`` is the least that a supporting word gives.
        # So a value scores 1.5 if some word speaks for its role, and 1 if it is placed by default.
        filling.score += sum(
            1 if self._weights[r, e] < evidence.FAR else 1.5 for r, e in best.roles.items()
        )
        filling.unplaced = [e for e in entities if e not in best.roles.values() and not e.optional]
        filling.has_net_fee = any(
            self._evidence.is_net(entity, role)
            for entity in filling.unplaced
            for role in self.profile.roles
        )
        filling.guesses = self._guesses(*filling.unplaced) if len(filling.unplaced) == 1 else []
        unused = (at for at in suppressed if at[0] not in filling.used)
        filling.unplaced += [Entity(at[0], at[-1] + 1, {}) for at in unused]
        for other in others[:1]:
            words = {r.argument.field: self._texts(r, e)[0] for r, e in other.roles.items()}
            if best.score - other.score < CLEARLY_BETTER and implied | words != filling.words:
                differing = (entity for _role, entity in best.roles.items() ^ other.roles.items())
                moved = min(differing, key=lambda entity: entity.start)
                filling.unsure.append(moved.at)
                filling.others.append(dict.fromkeys(filling.words, "") | implied | words)
        return filling

    def _guesses(self, entity: Entity) -> list[dict[str, str]]:
        """Return the ways to give a value a role that the evidence does not rule out."""
        if self._is_doubtful_number(entity):
            return []
        known = self.filling.words.keys() | self.stored.keys()
        fitting = [
            role
            for role in self.profile.roles
            if role.argument.field not in known or (role, entity) in self._weights
            if role.sort not in entity.weak_meanings and not self._evidence.rules_out(entity, role)
        ]
        fitting.sort(key=lambda role: role.leaning is not Tense.FUTURE)
        guesses = []
        for role in fitting:
            name = role.argument.field
            words = self.filling.words
            for text in self._texts(role, entity)[:1]:
                # Of two values for one role either may be meant: *am 14./15.12.*
                guesses += [{name: each} for each in (text, words.get(name)) if each]
        return guesses

    def _is_doubtful_number(self, entity: Entity) -> bool:
        """Tell whether a number without a unit is too doubtful to be offered for any role.

        It may be half of a value (*89, 50*), count something that no argument counts (*zwei
        Stiegen*), or be a code or a day without its dots (*3101*).
        """
        sentence = self.sentence
        noun = entity.noun
        neighbours = filter(None, map(sentence.entity_at, (entity.start - 1, entity.end)))
        adjoins_a_like_value = any(
            other.meanings.keys() & entity.meanings.keys() for other in neighbours
        )
        has_noun = noun is not None and sentence.is_free(noun) and sentence[noun].is_capitalised
        has_unrelated_noun = has_noun and not sentence.is_counted(noun or 0)
        return entity.is_unitless_number and (
            adjoins_a_like_value
            or has_unrelated_noun
            or bool(_CODE.fullmatch(sentence.quote(entity.at)))
        )

    def _take_text(self, role: Role) -> None:
        filling = self.filling
        sentence = self.sentence
        named = {at for contract in sentence.contracts for at in contract.at}
        taken = filling.used | (named if self.stored else set())
        found = text_for(sentence, self.profile, role, taken)
        if found:
            filling.words[role.argument.field] = as_text(sentence, role, found[0])
            filling.used.update(found[0])
            filling.score += 1
            filling.unsure += found[1:]
        elif role.text == "prose":
            filling.words[role.argument.field] = sentence.text

    def _take_date_range(self) -> None:
        """Take *nächste Woche* for the first and the last day, if no other time is named."""
        sentence = self.sentence
        today = sentence.today
        times = [(each, each.when) for each in sentence.entities if each.when and not each.optional]
        if len(times) != 1:
            return
        entity, when = times[0]
        lead = sentence.before(entity.start, "between.article")
        if when.is_day or sentence.has(lead, "lead.sure", "time.until", "time.from", "move.from"):
            return
        first, last = when.options[-1]
        if last >= today:
            fields = {role.argument.name: role.argument.field for role in self.profile.roles}
            for name, day in zip(self.profile.ordered, (max(first, today), last), strict=True):
                self.filling.words[fields[name]] = str(day)
            self.filling.used.update(entity.at)
            self.filling.score += 1

    def _take_implied(self, role: Role) -> list[tuple[int, ...]]:
        """Take *Firmenkunde* for a value, and *kein Firmenkunde* for the opposite value.

        Return the phrases that give no value because their clause has one of the role's ``unless``
        words. ``fill`` reports them as unplaced, unless another role takes them.
        """
        filling = self.filling
        sentence = self.sentence
        suppressed = []
        unless = role.tags("unless", "unless-stored") if self.stored else role.tags("unless")
        excepted = {sentence.clauses[hit.at[0]] for hit in sentence.hits(*unless)}
        for value, at in self._implied(role):
            if not filling.used.isdisjoint(at):
                continue
            if sentence.clauses[at[0]] in excepted:
                suppressed.append(at)
                continue
            before = at[0] - 1 - sentence.has(at[0] - 1, "between.article")
            if sentence.has(before, "grammar.instead", "grammar.negation", "grammar.without"):
                at = (before, *at)
                if role.argument.kind is not Kind.FLAG:
                    if sentence.has(before, "grammar.instead"):
                        filling.used.update(at)
                    elif before not in filling.used:
                        filling.unsure.append(at)
                    continue
                value = _OPPOSITE[value]
            filling.score += role.argument.field not in filling.words
            if filling.words.setdefault(role.argument.field, value) != value:
                filling.unsure.append(at)
                filling.others.append(filling.words | {role.argument.field: value})
            filling.used.update(at)
        return suppressed

    def _implied(self, role: Role) -> Iterator[tuple[str, tuple[int, ...]]]:
        """Yield each value that a phrase implies, with the tokens of the phrase.

        Where the lexicon has no words for a choice, its declared label stands for it.
        """
        sentence = self.sentence
        means = role.tags("means")
        for hit in sentence.hits(*means):
            yield hit.name, hit.at
        if role.argument.choices and not lexicon().has_any(means):
            for choice in role.argument.choices:
                for at, token in enumerate(sentence):
                    if sentence.is_free(at) and fold(token.text) in map(fold, choice.spellings):
                        yield choice.value, (at,)

    def _without_replaced(self, entities: list[Entity]) -> list[Entity]:
        """Drop the values that others replace, such as the six of *acht, nicht sechs*.

        The same goes for *von 6 auf 8*, where the topic asks only for the new value.
        """
        sentence = self.sentence
        gone = []
        replacements = dict[Entity, Entity]()
        for pair in pairwise(entity for entity in entities if not entity.optional):
            if pair[0].meanings.keys().isdisjoint(pair[1].meanings):
                continue
            leads = [self._lead(entity) for entity in pair]
            is_move = sentence.has(leads[0], "move.from") and sentence.has(leads[1], "move.to")
            for entity, lead in zip(pair, leads, strict=True):
                is_old = is_move and entity is pair[0] and self._takes_only_the_new_value(entity)
                if is_old or sentence.has(lead, "grammar.instead"):
                    gone.append(entity)
                    other = pair[0] if entity is pair[1] else pair[1]
                    replacements[other] = _in_place_of(other, entity)
                    self.filling.used.update(range(lead, entity.end))
        return [replacements.get(entity, entity) for entity in entities if entity not in gone]

    def _lead(self, entity: Entity) -> int:
        """Return the position of the word that introduces a value: *statt* in *statt am Montag*."""
        at = entity.start - 1
        while self.sentence.has(at, "between.article", "time.on") and self.sentence.has(
            at - 1, "grammar.instead", "move.from", "move.to", "between.article"
        ):
            at -= 1
        return at

    def _takes_only_the_new_value(self, entity: Entity) -> bool:
        """Tell whether the first value of *von 6 auf 8* is only the old one, and can be dropped.

        That holds for an edit (the ``cued`` topic) and for a tariff. A topic with ``ordered``
        arguments, such as from and to, needs both values.
        """
        return not self.profile.ordered and (self.profile.cued or Sort.TARIFF in entity.meanings)

    def _best_assignments(self, entities: list[Entity]) -> list[_Assignment]:
        """Find the best ways to give each value at most one role, by a beam search."""
        roles = [
            r for r in self.profile.roles if r.sort and r.argument.field not in self.filling.words
        ]
        self._weights = {
            (role, entity): weight
            for entity in entities
            for role in roles
            if (weight := self._evidence.weigh(entity, role, bare=self._takes_bare_values(role)))
            >= evidence.BARE
            if self._texts(role, entity)
        }
        assignments = [_Assignment(0, {})]
        for entity in entities:
            assignments += [
                _Assignment(score + self._gain(role, entity, assigned), assigned | {role: entity})
                for score, assigned in assignments
                for role in roles
                if role not in assigned and (role, entity) in self._weights
            ]
            assignments = sorted(assignments, key=lambda assignment: -assignment.score)[:BEAM]
        return assignments

    def _gain(self, role: Role, entity: Entity, assigned: Mapping[Role, Entity]) -> float:
        """Score a role for a value: its evidence, plus bonuses for the usual order and sort."""
        order = self.profile.ordered
        name = role.argument.name
        earlier = order[: order.index(name)] if name in order else ()
        in_order = sum(other.argument.name in earlier for other in assigned)
        is_likeliest = role.sort is next(iter(entity.meanings)) and role.sort not in _TOO_PLAIN
        bonus = (in_order + is_likeliest) * IN_ORDER + (not entity.optional) * PLACED
        return self._weights[role, entity] + bonus

    def _takes_bare_values(self, role: Role) -> bool:
        """Tell whether a role may take a value that no word beside it assigns to that role.

        Unless ``roles.toml`` decides, a required argument may, and so may the first role of a
        telling sort, such as an amount. A stored fact is never overridden that way.
        """
        if role.bare is not None:
            return role.bare
        if self.profile.cued or role.argument.field in self.stored:
            return False
        first = next(other for other in self.profile.roles if other.sort is role.sort)
        return role.argument.required or (role is first and role.sort not in _TOO_PLAIN)

    def _take(self, role: Role, entity: Entity) -> None:
        """Give a value its role, and record the alternatives if the value is ambiguous."""
        filling = self.filling
        text, *others = self._texts(role, entity)
        filling.words[role.argument.field] = text
        filling.used.update(entity.at)
        if entity.noun is not None and self.sentence.is_counted(entity.noun):
            filling.used.add(entity.noun)
        ways = [{role.argument.field: other} for other in others]
        is_unsupported = (
            role.sort in entity.weak_meanings and self._weights[role, entity] <= evidence.AFTER
        )
        if entity.when and is_unsupported and self.stored:  # "in 9 Monaten" is also a day.
            ways += [day | {role.argument.field: ""} for day in self._guesses(entity)[:1]]
        if ways:
            filling.unsure.append(entity.at)
            filling.others += ways

    def _texts(self, role: Role, entity: Entity) -> list[str]:
        """Return the value as it would be typed, or several texts if it is not sure."""
        value = entity.meanings[role.sort or Sort.COUNT]
        today = self.sentence.today
        if isinstance(value, When):
            likely = value.likely(today, role.leaning, self._evidence.tense(entity))
            return [str(day) for day, _last in likely if day <= today or not role.happened]
        if role.sort is Sort.TARIFF:
            fitting = [tariff for tariff in value if tariff.family in self.families]
            best = [tariff for tariff in fitting if tariff.in_full] or fitting
            return list(dict.fromkeys(tariff.name for tariff in best))
        return [written(value)]


def _in_place_of(new: Entity, old: Entity) -> Entity:
    """Give a number the unit of the value that it replaces: *12 statt 24 Monate*."""
    if Sort.COUNT not in new.meanings or new.noun is None:
        return new
    shared = {sort: value for sort, value in new.meanings.items() if sort in old.meanings}
    return replace(new, meanings=shared, weak_meanings=old.weak_meanings, noun=old.noun)
