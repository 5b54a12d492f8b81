"""Read a sentence as each operation that it may be about, and rank the readings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache

from bot.language.roles.filling import Filling, RoleFiller
from bot.language.roles.free_text import text_behind
from bot.language.roles.profiles import Profile, profile_of
from bot.language.roles.unread import Unread
from bot.language.text.entities import Entity, Sort
from bot.language.text.lexicon import lexicon
from bot.language.text.sentence import Sentence
from bot.language.topics.purpose import SentencePurpose
from bot.language.topics.scope import ContractScope
from bot.operations.base.operation import Operation
from bot.operations.base.request import Request
from bot.operations.catalogue import COMMAND_SPELLINGS, Catalogue
from bot.replies.reply import Call
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.base.spelling import fold
from calculators.contracts.contract import Contract

CUES = {"names": 5.0, "cues": 2.5, "hints": 1.0}
VALUE_CUE = 1.5
"""A value that points to a topic, such as a tariff or an index series, weighs this much."""
FADING = 0.6
"""Each further cue counts this share of the cue before."""
OWN_COMMAND = 2.5
OWN_FAMILY = 1.0
MISFIT = 3.0
UNPLACED = 1.5
MISSING = 1.5


@dataclass
class Reading:
    operation: Operation
    profile: Profile
    filling: Filling
    ref: str | None
    stored: Mapping[str, object]
    """The contract fills in these fields."""
    cues: float
    score: float = 0
    missing: list[Argument] = field(default_factory=list)
    claims: list[Entity] = field(default_factory=list)
    """These numbers have no role, and must equal a result: the *vier Tage* of an outage."""

    @property
    def call(self) -> Call:
        return self.with_words({})

    def with_words(self, words: Mapping[str, str]) -> Call:
        """Return the call with other words. An empty word takes a value away."""
        words = {**self.filling.words, **words}
        ordered = {a.field: words[a.field] for a in self.operation.arguments if words.get(a.field)}
        return Call(self.operation.command, self.operation.name, self.ref, ordered)


@cache
def _profile(operation: Operation, arguments: tuple[Argument, ...]) -> Profile:
    kind = operation.calculation and operation.calculation.kind
    return profile_of(operation.command, kind or operation.name, arguments)


@dataclass
class Ranking:
    sentence: Sentence
    command: str | None
    """The sentence was typed behind this slash command."""
    purpose: SentencePurpose
    scope: ContractScope
    request: Request

    def readings(self, catalogue: Catalogue) -> list[Reading]:
        sentence = self.sentence
        named = defaultdict[Operation | None, list[int]](list)
        for at, token in enumerate(sentence):
            follows_slash = at == 0 and self.command
            if sentence.is_free(at) and (follows_slash or not sentence.is_grammar(at)):
                for command in catalogue.operations:
                    named[catalogue.find(command, token.text)].append(at)
        operations = (operation for each in catalogue.operations.values() for operation in each)
        found = (self._reading(operation, named[operation]) for operation in operations)
        return sorted(filter(None, found), key=lambda reading: -reading.score)

    def _reading(self, operation: Operation, named_at: list[int]) -> Reading | None:
        """Read the sentence as one operation, whose name the tokens ``named_at`` spell."""
        profile = _profile(operation, operation.arguments)
        contract = self.scope.contract if operation.takes_contract else None
        cues = self._weigh_cues(operation, profile, named_at)
        is_own = operation.command == self.command
        is_main = operation.calculation.main if operation.calculation else profile.prior > 0
        if not (cues or (is_main and (is_own or profile.prior))):
            return None
        families = self._families(operation, contract)
        lacks_fact = contract and profile.only_with and not getattr(contract, profile.only_with)
        if not families or lacks_fact or (operation.stores and self.purpose.asks):
            return None
        profile = _profile(operation, self._arguments(operation, families))
        stored = self._stored_facts(operation, contract)
        known = self.request.store.rulebook.families
        includes_vat = any(known[name].includes_vat for name in families)
        filling = RoleFiller(self.sentence, profile, stored, families, includes_vat).fill()
        ref = contract.ref if contract else None
        reading = Reading(operation, profile, filling, ref, stored, cues)
        fit = self._take_family(reading, families)
        if profile.of_a_reminder:
            self._take_deadline(reading)
        if profile.takes_prose and named_at:
            self._strip_command_from_text(reading, named_at[0])
        filling.unplaced += [
            name for name in self.scope.names if not (contract or filling.used.issuperset(name.at))
        ]
        filling.unplaced = list(self._unexplained_values(reading))
        reading.missing = [] if self._take_retraction(reading) else self._missing(reading)
        reading.score = (
            cues
            + profile.prior
            + is_own * OWN_COMMAND
            + self.purpose.favours(a_change=operation.stores)
            + filling.score
            + fit
            - UNPLACED * len(filling.unplaced)
            - MISSING * bool(reading.missing)
            - MISFIT * (operation.needs_contract and not contract)
        )
        # Unread words only raise a doubt. They speak for no other topic, so they do not score.
        open_roles = [r for r in profile.roles if r.argument.field not in filling.words]
        unread = Unread(self.sentence, profile, open_roles, filling.used).entities()
        filling.unplaced += [entity for entity in unread if not self._is_mere_text(entity, reading)]
        return reading

    def _weigh_cues(self, operation: Operation, profile: Profile, named_at: list[int]) -> float:
        """Weigh the words that speak for an operation.

        An operation without words in the lexicon goes by the names that its declaration gives it.
        """
        sentence = self.sentence
        weights = dict[int, float]()
        for kind, weight in reversed(CUES.items()):
            weights |= {hit.at[0]: weight for hit in sentence.hits(*profile.tags(kind))}
        for at in () if profile.common_name else named_at:
            is_listed = lexicon().has_any(profile.places)
            is_head = at == 0 and operation.command == self.command and not operation.is_a_family
            if is_head or not is_listed:
                kind = "cues" if is_listed and not profile.takes_prose else "names"
                weights[at] = max(weights.get(at, 0), CUES[kind])
        weights |= {e.start: VALUE_CUE for e in sentence.entities if profile.told_by in e.meanings}
        strongest_first = sorted(weights.values(), reverse=True)
        return sum(weight * FADING**rank for rank, weight in enumerate(strongest_first))

    def _families(self, operation: Operation, contract: Contract | None) -> set[str]:
        """Return the contract types that the operation can be about in this sentence."""
        rulebook = self.request.store.rulebook
        own = set((operation.calculation and operation.calculation.families) or rulebook.families)
        if contract:
            family = rulebook.families.get(contract.family)
            applies = not (operation.arguments_for and family) or operation.arguments_for(family)
            return own & {contract.family} if applies else set()
        for entity in self.sentence.families:
            own = own & entity.meanings[Sort.FAMILY] or own
        return own

    def _arguments(self, operation: Operation, families: set[str]) -> tuple[Argument, ...]:
        """Return the operation's arguments that apply to these contract types."""
        if operation.arguments_for is None:
            return operation.arguments
        known = self.request.store.rulebook.families
        fields = {a.field for name in families for a in operation.arguments_for(known.get(name))}
        return tuple(a for a in operation.arguments if a.field in fields or a.required)

    def _take_deadline(self, reading: Reading) -> None:
        """Fill in the deadline of the reminder under which *erledigt* is said.

        If the reminder has several deadlines, each is offered.
        """
        filling = reading.filling
        ways = [
            {"kind": kind.value, "due": str(due)}
            for contract, kind, due in self.request.thread_subjects
            if kind and contract.ref == reading.ref and filling.words.get("kind", kind) == kind
        ]
        if ways and self.scope.is_sure:
            filling.words |= ways[0]
            filling.others += ways[1:]

    def _strip_command_from_text(self, reading: Reading, topic_at: int) -> None:
        """Keep the words of a command out of its free text: its topic, its contract and its day."""
        sentence = self.sentence
        filling = reading.filling
        commands = [at for at in range(topic_at) if fold(sentence[at].text) in COMMAND_SPELLINGS]
        if not (self.command or 0 in commands):
            return
        roles = [role for role in reading.profile.roles if role.argument.field in filling.words]
        sorts = {role.sort for role in roles}
        days = [e for e in sentence.entities if e.start in filling.used and sorts & set(e.meanings)]
        values = (at for entity in (*sentence.contracts[:1], *days[:1]) for at in entity.at)
        text, is_complete = text_behind(sentence, {*commands, topic_at, *values})
        name = next(role.argument.field for role in roles if role.text == "prose")
        # In "Notiz für den Kunden Berg: ruft an" the colon shows better where the text starts.
        if is_complete or filling.words[name] == sentence.text:
            del filling.words[name]
            if text:
                filling.words[name] = text

    def _take_retraction(self, reading: Reading) -> bool:
        """Read the sentence as taking back an event, if it says so and the topic allows that.

        The day that was said is that of the retraction, unless it is the *Kündigung vom 3.12.*
        Return whether the event is taken back.
        """
        sentence = self.sentence
        filling = reading.filling
        names = reading.profile.retraction
        if not (names and {a.field for a in reading.operation.arguments}.issuperset(names)):
            return False
        news = sentence.hits(*reading.profile.tags("names"))
        clauses = {sentence.clauses[hit.at[0]] for hit in news}
        retractions = sentence.hits("grammar.retracts")
        hits = [hit for hit in retractions if sentence.clauses[hit.at[0]] in clauses]
        if not hits:
            return False
        flag, day = names
        starts = (entity.start for entity in sentence.entities if entity.when)
        is_of_the_news = any(sentence.has(start - 1, "move.from", "share.of") for start in starts)
        for name in () if is_of_the_news else filling.words.keys() & reading.profile.needs:
            filling.words[day] = filling.words.pop(name)
        filling.words[flag] = "yes"
        filling.used.update(at for hit in hits for at in hit.at)
        return True

    def _take_family(self, reading: Reading, families: set[str]) -> float:
        """Fill in the contract type, and return a score for how well the named types fit."""
        operation = reading.operation
        filling = reading.filling
        sentence = self.sentence
        argument = next((a for a in operation.arguments if a.kind in _FAMILY_KINDS), None)
        calculation = operation.calculation
        narrows = argument or reading.ref or (calculation and calculation.families)
        named = [entity for entity in sentence.families if filling.used.isdisjoint(entity.at)]
        fitting = [e for e in named if narrows and families & e.meanings[Sort.FAMILY]]
        passes = reading.profile.tags("passes")
        foreign = [e for e in named if e not in fitting and not sentence.has(e.start, *passes)]
        filling.unplaced += foreign
        filling.used.update(at for entity in fitting for at in entity.at)
        by_tariff = self._families_by_tariff(filling) & families
        if argument and not reading.ref and (fitting or by_tariff):
            filling.words |= self._family_word(argument, by_tariff or families)
        if not calculation:
            return OWN_FAMILY * bool(fitting and argument) - UNPLACED * bool(foreign)
        is_indicated = bool(reading.ref or (by_tariff and operation.is_a_family and not named))
        is_indicated |= any(len(e.meanings[Sort.FAMILY]) <= len(families) for e in fitting)
        is_general = not calculation.main and not calculation.families
        bonus = OWN_FAMILY if calculation.main else OWN_FAMILY / 2
        return bonus * bool(is_indicated and not is_general) - UNPLACED * bool(foreign)

    def _families_by_tariff(self, filling: Filling) -> set[str]:
        """Return the contract types that have the tariff which was given a role.

        Of several tariffs, only those that were named in full count.
        """
        tariffs = [
            tariff
            for entity in self.sentence.entities
            for tariff in entity.meanings.get(Sort.TARIFF, ())
            if tariff.name in filling.words.values()
        ]
        return {tariff.family for tariff in tariffs if tariff.in_full or not tariffs[1:]}

    def _family_word(self, argument: Argument, families: set[str]) -> dict[str, str]:
        providers = self.request.store.rulebook.providers if argument.kind is Kind.PROVIDER else {}
        names = [fold(name) for name, own in providers.items() if families == set(own)]
        names = list(families) if len(families) == 1 else names
        return {argument.field: names[0]} if names else {}

    def _stored_facts(
        self, operation: Operation, contract: Contract | None
    ) -> Mapping[str, object]:
        if contract is None:
            return {}
        facts: dict[str, object] = {"ref": contract.ref}
        if operation.calculation:
            with suppress(Refusal):
                facts |= operation.calculation.stored_facts({}, self.request.context(contract))
        return facts

    def _unexplained_values(self, reading: Reading) -> Iterator[Entity]:
        """Yield the values that still need a role.

        A value needs none if it repeats a stored fact, or if the topic passes over it.
        """
        sentence = self.sentence
        profile = reading.profile
        contract = self.scope.contract
        repeats = contract and reading.ref and not reading.operation.stores
        facts = list(contract.facts().values()) if contract and repeats else []
        for entity in reading.filling.unplaced:
            is_passed = all(sentence.has(at, *profile.tags("passes")) for at in entity.at)
            if is_passed or _is_among(entity, facts):
                reading.filling.used.update(entity.at)
            elif profile.confirms and entity.meanings.keys() & {Sort.COUNT, Sort.DAYS}:
                reading.claims.append(entity)
            elif not self._is_mere_text(entity, reading):
                yield entity

    def _is_mere_text(self, entity: Entity, reading: Reading) -> bool:
        """Tell whether a value is only part of a note.

        A time right after the note's day is more, as it may change that day.
        """
        if not reading.profile.takes_prose:
            return False
        sentence = self.sentence
        before = entity.start - 1
        while before >= 0 and sentence.is_grammar(before) and not sentence.is_a_value(before):
            before -= 1
        day = sentence.entity_at(before)
        follows_its_day = day and day.when and before in reading.filling.used
        return not (follows_its_day and (entity.when or not entity.meanings))

    def _missing(self, reading: Reading) -> list[Argument]:
        operation = reading.operation
        words = reading.filling.words
        rulebook = self.request.store.rulebook
        arguments = operation.arguments
        if operation.arguments_for and words.get("family") in rulebook.families:
            arguments = operation.arguments_for(rulebook.families[words["family"]])
        known = words.keys() | reading.stored.keys()
        missing = [a for a in arguments if a.required and a.field not in known]
        roles = [r for r in reading.profile.roles if r.argument.name in reading.profile.needs]
        roles.sort(key=lambda role: not self.sentence.hits(*role.tags("near")))
        one_of = [role.argument for role in roles]
        is_met = any(a.field in known for a in one_of) or (reading.ref and operation.calculation)
        return missing if is_met else missing + one_of[:1]


_FAMILY_KINDS = (Kind.FAMILY, Kind.PROVIDER)


def _is_among(entity: Entity, facts: list[object]) -> bool:
    meanings = entity.meanings
    said = [meanings.get(sort) for sort in (Sort.AMOUNT, Sort.MONTHS, Sort.COUNT, Sort.PERSON)]
    said += [tariff.name for tariff in meanings.get(Sort.TARIFF, ())]
    if Sort.DAY in meanings:
        said += [day for day, _last in meanings[Sort.DAY].options]
    return any(value and fact is not True and value == fact for value in said for fact in facts)
