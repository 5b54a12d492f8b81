"""Hold the known words, from one file a language. ``words/README.md`` has the format."""

import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

from bot.language.text.tokens import spelt_out
from calculators.base.formats import LANGUAGES, Language

FOLDER = Path(__file__).parent.with_name("words")
GAP = ".."
LONGEST_GAP = 12
LONGEST_WORD = 45
_SMALL_WORD_TAGS = (
    *("grammar.", "tense.", "plain.", "between.", "talk.", "foreign.", "numeral.", "scale."),
    *("lead.", "day-off.", "no-term."),
    *("time.vague", "time.soon", "time.unsure.", "time.blurs", "time.offset.", "time.hour."),
)
"""No word is taken for a slip of a word with such a tag: *warten* is not *waren*."""
_DAY_TAGS = ("time.day.", "time.weekday.", "time.month.")
SHORTEST_TO_CORRECT = 6
SHORTEST_STEM = 6


class Phrase(NamedTuple):
    parts: tuple[str, ...]
    tag: str
    language: Language


class Hit(NamedTuple):
    tag: str
    at: tuple[int, ...]
    """The tokens at these places make up the phrase."""
    language: Language

    @property
    def name(self) -> str:
        """Return the last part of the tag, such as the number of a month."""
        return self.tag.rpartition(".")[2]

    @property
    def end(self) -> int:
        return self.at[-1] + 1


class Lexicon:
    def __init__(self, files: Mapping[Language, Mapping[str, Any]]) -> None:
        self._opening: dict[str, list[Phrase]] = defaultdict(list)
        self._parts: set[str] = set()
        self.tags: set[str] = set()
        content: set[str] = set()
        self._days: set[str] = set()
        for language, table in files.items():
            for tag, phrases in _flattened(table):
                self.tags.add(tag)
                for phrase in filter(str.strip, spelt_out(phrases).split(",")):
                    parts = tuple(phrase.split())
                    self._opening[parts[0]].append(Phrase(parts, tag, language))
                    self._parts.update(parts)
                    content.update(() if tag.startswith(_SMALL_WORD_TAGS) else parts)
                    self._days.update(parts if tag.startswith(_DAY_TAGS) and not parts[1:] else ())
        self._branches = {branch for tag in self.tags for branch in branches(tag)}
        self._stems = sorted({part.strip("*") for part in content})
        self._inner = sorted(p[1:-1] for p in self._parts if p[0] == "*" == p[-1])

    def has_whole(self, word: str) -> bool:
        """Tell whether a word is listed by itself and in full, not just caught by a wildcard."""
        forms = (word, f"*{word}", f"{word}*")
        return any(not phrase.parts[1:] for form in forms for phrase in self._opening.get(form, ()))

    def has_any(self, tags: Iterable[str]) -> bool:
        """Tell whether there are words with these tags, or with tags below them."""
        return not self._branches.isdisjoint(tags)

    def tags_of(self, word: str) -> set[str]:
        return {hit.tag for hit in self.hits([spelt_out(word)])}

    def is_listed(self, word: str, *endings: str) -> bool:
        return any(tag.endswith(endings) for tag in self.tags_of(word))

    def is_near_a_day(self, word: str) -> bool:
        """Tell whether a word is one slip from the name of a day or a month."""
        alike = (day for day in self._days if day[0] == word[0])
        return any(OSA.distance(word, day, score_cutoff=1) <= 1 for day in alike)

    def corrected(self, word: str) -> str:
        """Return the known word that is one slip away, or else the word itself.

        Short words are too alike to be corrected.
        """
        if len(word) < SHORTEST_TO_CORRECT or not word.isalpha() or word in self._parts:
            return word
        match = extractOne(word, self._stems, scorer=OSA.distance, score_cutoff=1)
        near = match[0] if match else ""
        own = set(self._patterns(word))
        is_an_ending = own and near[: len(word) - 1] == word[:-1] and len(near) <= len(word)
        if near[:1] == word[0] and own <= set(self._patterns(near)) and not is_an_ending:
            return near
        corrected = max(_typo_variants(word[:LONGEST_WORD]), key=self._known_letters)
        is_better = self._known_letters(corrected) > max(self._known_letters(word), SHORTEST_STEM)
        return corrected if is_better else word

    def hits(self, words: Sequence[str]) -> Iterator[Hit]:
        patterns = [self._patterns(word) for word in words]
        for start, own in enumerate(patterns):
            phrases = [phrase for pattern in own for phrase in self._opening.get(pattern, ())]
            for phrase in _most_exact(phrases):
                if at := _match_phrase(phrase.parts, patterns, start):
                    yield Hit(phrase.tag, at, phrase.language)

    def _patterns(self, word: str) -> tuple[str, ...]:
        """Return the listed patterns that match a word.

        German compounds need ``*frist`` more than they need a stemmer.
        """
        if len(word) > LONGEST_WORD:
            return ()
        cuts = range(len(word) + 1)
        forms = [
            word,
            *(f"{word[:end]}*" for end in cuts),
            *(f"*{word[start:]}" for start in cuts),
            *(f"*{inner}*" for inner in self._inner if inner in word),
        ]
        return tuple(form for form in dict.fromkeys(forms) if form in self._parts)

    def _known_letters(self, word: str) -> int:
        return max((len(pattern.strip("*")) for pattern in self._patterns(word)), default=0)


@cache
def branches(tag: str) -> tuple[str, ...]:
    """Return a tag with the tags above it: ``time``, ``time.month`` and ``time.month.3``."""
    return tuple(accumulate(tag.split("."), "{}.{}".format))


def _most_exact(phrases: list[Phrase]) -> list[Phrase]:
    """Let a topic's name hide looser ones: *Umzugskosten* hides ``umzug*`` and ``*kosten``."""
    single = [phrase for phrase in phrases if not phrase.parts[1:]]
    names = [phrase.parts[0] for phrase in single if phrase.tag.endswith(".names")]
    hidden = []
    if any("*" not in name for name in names):
        hidden = [p for p in single if "*" in p.parts[0] and p.tag.endswith((".names", ".cues"))]
    elif any(not name.startswith("*") for name in names):
        hidden = [p for p in single if p.parts[0].startswith("*") and p.tag.endswith(".cues")]
    return [phrase for phrase in phrases if phrase not in hidden]


def _typo_variants(word: str) -> Iterator[str]:
    """Yield the word with two letters swapped, or with one letter doubled or made single."""
    for at in range(1, len(word) - 1):
        head = word[:at]
        letter = word[at]
        tail = word[at + 1 :]
        yield head + tail[0] + letter + tail[1:]
        yield head + tail if tail[0] == letter else head + letter * 2 + tail


def _match_phrase(
    parts: Sequence[str], patterns: list[tuple[str, ...]], start: int
) -> tuple[int, ...]:
    at = [start]
    reach = 1
    for part in parts[1:]:
        if part == GAP:
            reach = LONGEST_GAP
            continue
        near = range(at[-1] + 1, min(at[-1] + 1 + reach, len(patterns)))
        if (found := next((i for i in near if part in patterns[i]), None)) is None:
            return ()
        at.append(found)
        reach = 1
    return tuple(at)


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, str):
            yield prefix + key, value
        else:
            yield from _flattened(value, f"{prefix}{key}.")


def read_file(name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def lexicon() -> Lexicon:
    return Lexicon({language: read_file(language) for language in LANGUAGES})
