"""Weigh how strongly the words beside a value speak for one role."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from bot.language.roles.profiles import Profile, Role, rivals
from bot.language.text.entities import Entity, Sort
from bot.language.text.lexicon import Hit
from bot.language.text.sentence import Sentence
from bot.language.text.when import Tense
from calculators.base.spelling import fold

COUNTED = 4.5
NEAR = 4.0
AFTER = 2.5
FAR = 1.5
BARE = 1.0
FAINT = 0.4
"""A greater weight is stronger evidence for a role, and a value needs ``BARE`` to get the role.

``COUNTED``: a noun that the role counts follows the number. ``NEAR``: one of the role's words is
next to the value; with distance in the clause, this falls to ``FAR``. ``AFTER``: the value follows
one of the role's prepositions. ``BARE``: no word helps, but the role takes such values. ``FAINT``:
the role's word is in another clause.
"""
PER_WORD = 0.4
PER_SMALL_WORD = 0.12
RIVAL = 3.0


@dataclass
class Evidence:
    sentence: Sentence
    profile: Profile
    entities: list[Entity]
    stored: Collection[str]
    """A contract fills in these fields. It takes more than a preposition to override them."""
    includes_vat: bool

    def rules_out(self, entity: Entity, role: Role) -> bool:
        """Tell whether a value cannot have a role.

        In *zum 31.3. gekündigt* the day is not that of the notice.
        """
        before = self._lead_in(entity)
        if role.sort not in entity.meanings or self.sentence.has(entity.start, *role.tags("never")):
            return True
        if role.whole_day and entity.has_hour:
            return True
        return (
            self._follows(before, role.tags("not-after"))
            or self._is_outranked(entity)
            or self._is_spoken_against(entity, role)
            or self.is_net(entity, role)
            or (self._is_dispensable_amount(role) and self._is_of_another_thing(entity))
        )

    def is_net(self, entity: Entity, role: Role) -> bool:
        """Tell whether an amount is called net, while the role takes a gross amount."""
        if not (self.includes_vat and Sort.AMOUNT in entity.meanings):
            return False
        return self._near(entity, Sort.AMOUNT, self.sentence.hits(*role.tags("net"))) >= FAR

    def _is_spoken_against(self, entity: Entity, role: Role) -> bool:
        """Tell whether a value's clause speaks against a role: *5 Euro Rabatt*, *bis auf 2*."""
        sentence = self.sentence
        own = self.profile.tags("names", "cues")
        tags = ("share.against",) if role.sort is Sort.PART else role.tags("against")
        hits = (
            hit
            for hit in sentence.hits(*tags)
            if sentence.clauses[hit.at[-1]] == sentence.clauses[entity.start]
            if not (sentence.has(hit.at[0], *own) or sentence.has(hit.at[0] - 1, "grammar.without"))
        )
        return role.sort is not None and self._near(entity, role.sort, hits) >= FAR

    def _is_dispensable_amount(self, role: Role) -> bool:
        """Tell whether a role takes an amount that the contract in question could do without."""
        is_optional = role.argument.field in self.stored or not role.argument.required
        return role.sort is Sort.AMOUNT and bool(self.stored) and is_optional

    def _is_of_another_thing(self, entity: Entity) -> bool:
        """Tell whether a noun that the topic does not know follows: *20 Euro für Porto*."""
        sentence = self.sentence
        at = entity.end
        if word := sentence.following(at, "numeral.for"):
            at = word.end
        if not (sentence.continues(at) and sentence.is_free(at)):
            return False
        may_be_a_noun = sentence[at].is_capitalised or sentence.language == "en"
        is_known = sentence.is_family(at) or self.profile.explains(sentence.senses(at))
        return may_be_a_noun and not is_known

    def _is_outranked(self, entity: Entity) -> bool:
        """Tell whether *mir* stands beside what may be a name: *Bernd übernimmt von mir*."""
        sentence = self.sentence
        if not (entity.optional and Sort.PERSON in entity.meanings):
            return False
        return any(map(sentence.is_unknown, sentence.clause_of(entity.start)))

    def weigh(self, entity: Entity, role: Role, *, bare: bool) -> float:
        """Weigh the evidence that a value has a role.

        With ``bare``, the role may take a value that has no word beside it.
        """
        sort = role.sort
        before = self._lead_in(entity)
        if sort is None or self.rules_out(entity, role):
            return 0
        about = min(self._near(entity, sort, self.sentence.hits(*role.tags("about"))), FAR)
        near = max(self._near(entity, sort, self.sentence.hits(*role.tags("near"))), about)
        counted = self._weigh_noun(entity, role, near)
        if counted is None:
            return 0
        is_settled = self.profile.cued or (role.argument.field in self.stored and not role.bare)
        is_after = self._follows(before, role.tags("after")) and not is_settled
        is_named = any(self._names_role(at, role) for at in before[-1:])
        is_labelled = is_named or is_after or self.profile.cued or near > NEAR - PER_WORD
        if entity.is_unitless_number and self._is_dispensable_amount(role) and not is_labelled:
            return 0
        if (strongest := max(near, counted, is_named * NEAR)) >= FAR:
            is_preferred = bare and role.argument.field not in self.stored
            return strongest + is_after * BARE + is_preferred * FAINT
        if self._has_rival(entity, role, sort):
            return 0
        is_a_guess = sort in entity.weak_meanings or (
            entity.optional and role.leaning is Tense.PAST
        )
        return near + is_after * AFTER + (bare and not is_a_guess) * BARE

    def tense(self, entity: Entity) -> Tense | None:
        """Return the tense that applies to a day, if its clause has a single tense.

        *hat per 31.1. gekündigt* is in the past, but its day need not be.
        """
        sentence = self.sentence
        before = self._lead_in(entity)
        if self._follows(before, ["tense.since"]):
            return Tense.PAST
        clause = sentence.clause_of(entity.start)
        found = {t for t in Tense if any(sentence.has(at, f"tense.{t}") for at in clause)}
        if self._follows(before, ["tense.as-of"]):
            found.discard(Tense.PAST)
        return found.pop() if len(found) == 1 else None

    def _lead_in(self, entity: Entity) -> list[int]:
        """Return the word that leads up to a value, and the articles between the two."""
        at = entity.start - 1
        while self.sentence.has(at, "between.article") and self.sentence.continues(at):
            at -= 1
        return [each for each in range(at, entity.start) if each >= 0]

    def _follows(self, before: list[int], tags: Iterable[str]) -> bool:
        return any(hit.at[-1] in before for hit in self.sentence.hits(*tags))

    def _names_role(self, at: int, role: Role) -> bool:
        """Tell whether a token names a role's argument by one of its declared spellings."""
        spellings = map(fold, role.argument.spellings)
        is_content = self.sentence.is_free(at) and not self.sentence.is_grammar(at)
        return is_content and fold(self.sentence[at].text) in spellings

    def _weigh_noun(self, entity: Entity, role: Role, near: float) -> float | None:
        """Weigh the noun after a number. Return None if the number counts something else."""
        sentence = self.sentence
        noun = entity.noun
        counts = sentence.hits(*role.tags("counts"))
        if noun is not None and (
            any(noun in hit.at for hit in counts)
            or (self._names_role(noun, role) and not sentence.has(noun, *role.tags("near")))
        ):
            return BARE * 2 if entity.optional and near < FAR else COUNTED
        if noun is not None and sentence.has(noun, *role.tags("also-counts")):
            return COUNTED + BARE if near >= FAR else None
        if entity.optional and Sort.COUNT in entity.meanings:  # "noch einer", but not "ein Kunde"
            stands_alone = noun is None or sentence.has(noun, *role.tags("near"))
            return 0 if stands_alone and role.sort is Sort.PART and near >= FAR else None
        if noun is None or not self._is_noun(noun):
            nouns = {other.noun for other in self.entities}
            free = [hit for hit in counts if nouns.isdisjoint(hit.at)]
            return self._near(entity, Sort.COUNT, free) if Sort.COUNT in entity.meanings else 0
        return 0 if sentence.has(noun, *role.tags("near")) else None

    def _is_noun(self, at: int) -> bool:
        sentence = self.sentence
        if not sentence.is_free(at) or sentence.is_family(at):
            return False
        return sentence.is_counted(at) or (sentence.is_unknown(at) and sentence[at].is_capitalised)

    def _near(self, entity: Entity, sort: Sort, hits: Iterable[Hit]) -> float:
        return max((self._nearness(entity, sort, at) for hit in hits for at in hit.at), default=0)

    def _nearness(self, entity: Entity, sort: Sort, at: int) -> float:
        """Weigh how near a word is to a value.

        A word speaks for the closest value of its sort, and hardly beyond its clause.
        """
        sentence = self.sentence
        between = range(at + 1, entity.start) if at < entity.start else range(entity.end, at)
        alike = (e for e in self.entities if sort in e.meanings and not e.optional)
        if any(other.start in between for other in alike):
            return 0
        words = sum(PER_SMALL_WORD if sentence.is_grammar(i) else PER_WORD for i in between)
        if sentence.clauses[at] == sentence.clauses[entity.start]:
            return max(NEAR - words - (at > entity.start) * PER_SMALL_WORD, FAR)
        is_asked = any(sentence.has(i, "grammar.question") for i in sentence.clause_of(at))
        own = (i for i in sentence.clause_of(entity.start) if sentence.is_free(i))
        of_topic = self.profile.tags("names", "cues", "hints", "passes")
        is_alone = all(sentence.is_grammar(i) or sentence.has(i, *of_topic) for i in own)
        is_next = abs(sentence.clauses[at] - sentence.clauses[entity.start]) == 1
        return FAR if is_alone and is_next and not is_asked else FAINT / (1 + words)

    def _has_rival(self, entity: Entity, role: Role, sort: Sort) -> bool:
        """Tell whether the words beside a value speak for a rival argument.

        In *gekündigt am 3.3., bis wann muss das Modem retour?* the day is not the last day.
        """
        before = self._lead_in(entity)
        tags = [
            f"argument.{name}.near"
            for name in rivals(sort)
            if name != role.argument.name
            and not self._follows(before, [f"argument.{name}.not-after"])
        ]
        own = self.profile.tags("names", "cues")
        hits = (hit for hit in self.sentence.hits(*tags) if not self.sentence.has(hit.at[0], *own))
        return self._near(entity, sort, hits) >= RIVAL
