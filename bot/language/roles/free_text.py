"""Find the values that are free text: a unit's label, a new name, a note."""

import re
from itertools import takewhile

from bot.language.roles.profiles import Profile, Role
from bot.language.text.entities import Entity, Sort
from bot.language.text.sentence import Sentence
from bot.language.text.tokens import Shape

_SEPARATOR = re.compile(r"^(?:[\s:,;]|[-–—.](?!\S))+")
_PART_OF_A_NAME = {Sort.CONTRACT, Sort.COUNT}
_LEADS_TO_A_VALUE = ("lead", "time.on", "time.by", "numeral.for", "between.article", "plain.title")


def text_for(sentence: Sentence, profile: Profile, role: Role, taken: set[int]) -> list[range]:
    """Return the runs of tokens that could be the role's value."""
    if role.text in ("label", "number"):
        return _labels(sentence, role)
    if role.text == "prose":
        return _prose(sentence, role)
    return _NameFinder(sentence, profile, role, taken).found()


def text_behind(sentence: Sentence, own: set[int]) -> tuple[str, bool]:
    """Return the text behind those own tokens that open the sentence, and whether all of them do.

    Small words that lead to an own token are passed over with it: *für Frau Berg*.
    """
    opening = takewhile(
        lambda at: at in own or sentence.is_any(at, *_LEADS_TO_A_VALUE), range(len(sentence))
    )
    passed = own.intersection(opening)
    start = sentence[max(passed)].end if passed else 0
    return _SEPARATOR.sub("", sentence.text[start:]), passed == own


def _may_be_in_a_name(entity: Entity) -> bool:
    if not entity.meanings:
        return not entity.at[1:]  # A single token may be a house number.
    return not _PART_OF_A_NAME.isdisjoint(entity.meanings) and Sort.TARIFF not in entity.meanings


def as_text(sentence: Sentence, role: Role, at: range) -> str:
    """Return the text of a run of tokens.

    Whoever types all in lower case means *Top 4* and *ISP A*.
    """
    text = sentence.quote(at)
    if role.text == "prose":
        return sentence.text[sentence[at.start].start :]
    if role.text == "number":
        return sentence.quote([each for each in at if not sentence.tags(each)] or at)
    if not (text.islower() and sentence.has(at.start, *role.tags("labels"))):
        return text
    return text.capitalize() if role.text == "label" else text.upper()


def _labels(sentence: Sentence, role: Role) -> list[range]:
    """Find labels such as *Top 4* and *Stiege 2 Top 4a*."""
    found: list[range] = []
    for hit in sorted(sentence.hits(*role.tags("labels")), key=lambda each: each.at):
        at = hit.at[-1] + 1 + sentence.has(hit.at[-1] + 1, "argument.ref.after")
        if not (sentence.continues(at) and any(map(str.isdigit, sentence[at].text))):
            continue
        if sentence[at].shape is Shape.DATE:
            continue
        end = at + 1 + (sentence.continues(at + 1) and sentence[at + 1].start == sentence[at].end)
        start = found.pop().start if found and found[-1].stop == hit.at[0] else hit.at[0]
        found.append(range(start, end))
    return found


def _prose(sentence: Sentence, role: Role) -> list[range]:
    """Find what follows a colon, or a word such as *dass*, once the contract is named."""
    named = next((contract.end for contract in sentence.contracts), 1)
    for at in range(named, len(sentence)):
        if ":" in sentence.gap(at) or sentence.has(at - 1, *role.tags("after")):
            return [range(at, len(sentence))]
    return []


class _NameFinder:
    """A name is a run of capitalised words that is introduced as a name, or that is unknown."""

    def __init__(self, sentence: Sentence, profile: Profile, role: Role, taken: set[int]) -> None:
        self.sentence = sentence
        self.role = role
        self.taken = taken
        labels = (other for other in profile.roles if other.text == "label")
        self.labelled = {run[-1] for other in labels for run in _labels(sentence, other)}
        self.barred = taken | {
            at for entity in sentence.entities if not _may_be_in_a_name(entity) for at in entity.at
        }
        self.own_words = [
            *profile.tags("names", "cues", "passes"),
            *role.tags("after"),
            *(tag for other in profile.roles for tag in other.tags("near", "counts")),
        ]

    def found(self) -> list[range]:
        runs = []
        at = 0
        while at < len(self.sentence):
            end = self._end(at) if self._opens_a_name(at) else at
            if end > at and self._is_name(range(at, end)):
                runs.append(range(at, end))
            at = max(end, at + 1)
        return runs

    def _opens_a_name(self, at: int) -> bool:
        sentence = self.sentence
        token = sentence[at]
        if token.shape is Shape.QUOTED or sentence.has(at, *self.role.tags("labels")):
            return True
        if at in self.barred or not token.is_capitalised:
            return False
        is_word = sentence.is_grammar(at) or sentence.is_family(at)
        return not sentence.has(at, *self.own_words) and (not is_word or self._is_introduced(at))

    def _end(self, start: int) -> int:
        sentence = self.sentence
        end = start + 1
        while sentence[start].shape is not Shape.QUOTED:
            links = 0
            while sentence.continues(end + links) and sentence.has(end + links, "between.name"):
                links += 1
            if not self._goes_on(end + links, is_linked=bool(links)):
                break
            end += links + 1
        return end

    def _goes_on(self, at: int, *, is_linked: bool) -> bool:
        sentence = self.sentence
        if not sentence.continues(at):
            return False
        if sentence.has(at - 1, "plain.numbered") and sentence[at].text[:1].isdigit():
            return at not in self.taken
        if at in self.barred or sentence.has(at, *self.role.tags("before")):
            return False
        if len(sentence[at].text) == 1 and sentence.has(at - 1, *self.role.tags("labels")):
            return sentence[at].shape is not Shape.SIGN
        if sentence[at].shape is Shape.NUMBER:  # It is a house number, unless it counts.
            is_last = not sentence.continues(at + 1) or sentence.is_grammar(at + 1)
            return is_last and not is_linked and sentence[at].text.isdecimal()
        is_own = sentence.has(at, *self.own_words) or sentence.is_family(at)
        leads_on = sentence.continues(at + 1) and not sentence.is_free(at + 1)
        return sentence[at].is_capitalised and not (is_own and (is_linked or leads_on))

    def _is_introduced(self, at: int) -> bool:
        before = at - 1 - self.sentence.has(at - 1, "between.article")
        return self.sentence.has(before, *self.role.tags("after"))

    def _is_name(self, run: range) -> bool:
        sentence = self.sentence
        if sentence.has(run.start, *self.role.tags("labels")):
            return bool(run[1:]) and not sentence.has(run[1], *self.own_words)
        is_unlisted = any(map(sentence.is_unlisted, run))
        if self._is_introduced(run.start):
            return is_unlisted or bool(run[1:])
        is_followed = sentence.has(run.stop, *self.role.tags("before"))
        is_placed = run.start - 1 in self.labelled or is_followed
        return is_unlisted and (is_placed or self.role.bare is not False)
