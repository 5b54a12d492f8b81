"""Hold a sentence's tokens, what the lexicon knows of them, and the values found so far."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from itertools import accumulate

from bot.language.text.entities import Entity, Sort
from bot.language.text.lexicon import Hit, branches, lexicon
from bot.language.text.tokens import Shape, Token, tokens_of
from calculators.base.formats import LANGUAGES, Language

GRAMMAR = "grammar."
_RIVALS = {"names": "topic", "cues": "topic", "hints": "topic", "passes": "passes"}


class Sentence:
    def __init__(self, text: str, today: date) -> None:
        self.text = text
        self.today = today
        self.tokens = tokens_of(text)
        self.entities: list[Entity] = []
        self._taken: set[int] = set()
        self.families: list[Entity] = []
        """Contract types are kept apart from other values, as *Hausanschluss* is also a cue."""
        hits = list(lexicon().hits([lexicon().corrected(token.word) for token in self]))
        self.language = _language(hits)
        self._tags: list[set[str]] = [set() for _token in self]
        every_hit = _in_language(hits, self.language)
        self._senses = [{hit.tag for hit in every_hit if at in hit.at} for at in range(len(self))]
        self._hits_by_branch: dict[str, list[Hit]] = defaultdict(list)
        for hit in _without_contained(every_hit):
            for branch in branches(hit.tag):
                self._hits_by_branch[branch].append(hit)
            for at in hit.at:
                self._tags[at].add(hit.tag)
        self._taken.update(at for hit in self.hits("grammar.idioms") for at in hit.at)
        self.clauses = list(
            accumulate(t.after_pause or self.has(at, "grammar.joins") for at, t in enumerate(self))
        )
        """This list has the number of each token's clause."""

    def __iter__(self) -> Iterator[Token]:
        return iter(self.tokens)

    def __len__(self) -> int:
        return len(self.tokens)

    def __getitem__(self, at: int) -> Token:
        return self.tokens[at]

    @property
    def contracts(self) -> list[Entity]:
        """Return the entities that name a stored contract."""
        return [entity for entity in self.entities if Sort.CONTRACT in entity.meanings]

    def is_family(self, at: int) -> bool:
        """Tell whether a token is part of the name of a contract type."""
        return any(at in family.at for family in self.families)

    def tags(self, at: int) -> set[str]:
        return self._tags[at] if 0 <= at < len(self._tags) else set()

    def senses(self, at: int) -> set[str]:
        """Return a token's tags, including those that a longer phrase has displaced."""
        return self._senses[at]

    def has(self, at: int, *tags: str) -> bool:
        return not self.tags(at).isdisjoint(tags)

    def is_any(self, at: int, *kinds: str) -> bool:
        """Tell whether a token has one of those tags, or any tag below them."""
        return any(branch in kinds for tag in self.tags(at) for branch in branches(tag))

    def hits(self, *tags: str) -> list[Hit]:
        """Return the phrases with those tags or any below them.

        Phrases inside a value are left out, as a name holds no cue.
        """
        found = (hit for tag in tags for hit in self._hits_by_branch[tag])
        return [hit for hit in found if not self._taken.issuperset(hit.at)]

    def starting(self, at: int, branch: str) -> Hit | None:
        """Return the longest phrase of that kind that begins at a token which is still free."""
        hits = (hit for hit in self._hits_by_branch[branch] if hit.at[0] == at)
        return max(hits, key=lambda hit: len(hit.at), default=None) if self.is_free(at) else None

    def following(self, at: int, branch: str) -> Hit | None:
        """Return the same as ``starting``, unless punctuation stands before the token."""
        return self.starting(at, branch) if self.continues(at) else None

    def ending(self, at: int, branch: str) -> Hit | None:
        """Return the longest phrase of that kind that ends at a token, outside the values."""
        hits = (hit for hit in self._hits_by_branch[branch] if hit.at[-1] == at)
        outside = (hit for hit in hits if not any(map(self.is_a_value, hit.at)))
        return max(outside, key=lambda hit: len(hit.at), default=None)

    def before(self, at: int, *passed: str) -> int:
        """Return the previous token, past any of those kinds, or -1 after punctuation."""
        while self.continues(at):
            at -= 1
            if self.is_a_value(at) or not self.is_any(at, *passed):
                return at
        return -1

    def gap(self, at: int) -> str:
        """Return the spaces and punctuation before a token, or after the last one."""
        end = self[at].start if at < len(self) else len(self.text)
        return self.text[self[at - 1].end if at else 0 : end]

    def entity_at(self, at: int) -> Entity | None:
        return next((entity for entity in self.entities if at in entity.at), None)

    def is_a_value(self, at: int) -> bool:
        """Tell whether a token is part of an entity. An article that may mean 1 does not count."""
        entity = self.entity_at(at)
        return entity is not None and not (entity.optional and entity.is_unitless_number)

    def is_free(self, at: int) -> bool:
        return 0 <= at < len(self.tokens) and at not in self._taken

    def is_grammar(self, at: int) -> bool:
        return any(tag.startswith(GRAMMAR) for tag in self.tags(at))

    def is_counted(self, at: int) -> bool:
        """Tell whether a token is a noun that some argument counts: *Wohnungen*."""
        return any(tag.endswith("counts") for tag in self.tags(at))

    def is_unlisted(self, at: int) -> bool:
        """Tell whether the lexicon lacks a token, or knows only an ending such as *-weg*."""
        return self.tags(at) <= {"plain.numbered", "plain.timely"}

    def is_unknown(self, at: int) -> bool:
        return self.is_free(at) and self.is_unlisted(at)

    def continues(self, at: int) -> bool:
        """Tell whether there is such a token, with no punctuation before it."""
        return 0 < at < len(self) and not self[at].after_pause

    def clause_of(self, at: int) -> list[int]:
        return [other for other, clause in enumerate(self.clauses) if clause == self.clauses[at]]

    def add(self, entity: Entity) -> None:
        """Add an entity in place of those that it overlaps, and widen it to cover them."""
        apart = []
        for other in self.entities:
            if other.end <= entity.start or other.start >= entity.end:
                apart.append(other)
            else:
                entity.start = min(entity.start, other.start)
                entity.end = max(entity.end, other.end)
        self.entities = sorted([*apart, entity], key=lambda each: each.start)
        self._taken.update(entity.at)

    def quote(self, at: Collection[int]) -> str:
        first = self[min(at)]
        last = self[max(at)]
        alone = first is last and first.shape is Shape.QUOTED
        return first.text if alone else self.text[first.start : last.end]


def _language(hits: list[Hit]) -> Language:
    """Return the language that most words are in. A small word counts twice."""
    marks = {(hit.at[0], hit.tag.startswith(GRAMMAR), hit.language) for hit in hits}
    votes = Counter(language for _at, is_small, language in marks for _ in range(1 + is_small))
    return max(LANGUAGES, key=votes.__getitem__)


def _in_language(hits: list[Hit], language: Language) -> list[Hit]:
    """Keep the hits in the sentence's language, and those others that do not clash with them.

    People mix the nouns of both languages, but what *was* and *will* mean depends on the language.
    """
    own = [hit for hit in hits if hit.language == language]
    words = {at for hit in own for at in hit.at}
    grammar = {at for hit in own if hit.tag.startswith(GRAMMAR) for at in hit.at}
    return own + [
        hit
        for hit in hits
        if hit.language != language
        and not (words if hit.tag.startswith(GRAMMAR) else grammar).issuperset(hit.at)
    ]


def _without_contained(hits: list[Hit]) -> Iterator[Hit]:
    """Yield the hits that no longer phrase of their kind contains.

    Within *erste Rechnung*, *Rechnung* says nothing of its own.
    """
    # A warning raises a doubt, and takes no word away from a role.
    phrases = [(_kind(hit), set(hit.at)) for hit in hits if hit.at[1:] and hit.name != "warns"]
    for hit in dict.fromkeys(hits):
        own = _kind(hit)
        if not any(own == kind and at > set(hit.at) for kind, at in phrases):
            yield hit


def _kind(hit: Hit) -> str:
    """Return the kind of a phrase. Phrases of one kind compete for their words."""
    first, *_middle, last = hit.tag.split(".")
    if ".means." in hit.tag:
        return "means"
    return _RIVALS.get(last, "role") if first in ("topic", "argument") else first
