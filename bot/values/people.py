"""Read Slack users and channels from ids, addresses or names."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from bot.replies.mentions import CHANNEL_ID, USER_ID
from calculators.base.spelling import folded_words

_MENTION = re.compile(r"<([@#])([A-Z0-9]+)(?:\|[^>]*)?>")
_EMAIL = re.compile(r"[\w.+'-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,4}")
_CHANNEL_NAME = re.compile(r"#?\w[\w.-]{0,79}")
_TITLES = frozenset({"dr", "mag", "ing", "di", "dipl", "bsc", "msc", "mba", "fh", "frau", "herr"})
LONGEST_NAME = 100


class Colleague(NamedTuple):
    id: str
    names: Sequence[str]
    """The full name comes first."""
    email: str | None


class Roster(Protocol):
    """A roster knows a workspace's people and channels."""

    async def colleagues(self) -> Sequence[Colleague]: ...

    async def names_of(self, name: str) -> tuple[str, ...]: ...

    async def channel_name(self, channel: str) -> str | None: ...


class PersonName(str):
    """A person's name is text from a list that has yet to be matched with a colleague."""

    __slots__ = ()

    @property
    def as_id(self) -> str | None:
        """Return a name that no colleague bears as a user id, if it looks like one.

        An id may lack digits, but WEBER is more likely a name.
        """
        return str(self) if USER_ID.fullmatch(self) and (self[0] == "U" or len(self) > 8) else None


class ColleagueFinder:
    """The finder looks colleagues up by name or address."""

    def __init__(self, colleagues: Sequence[Colleague]) -> None:
        self._by_id = {each.id: each for each in colleagues}
        self._by_address = {each.email: each.id for each in colleagues if each.email}
        self._by_key: dict[str, set[str]] = defaultdict(set)
        self._by_word: dict[str, list[tuple[str, list[str]]]] = defaultdict(list)
        for each in colleagues:
            for name in each.names:
                self._by_key[name_key(name)].add(each.id)
                for word in (words := _name_words(name)):
                    self._by_word[word].append((each.id, words))

    def id_of(self, person: str) -> str:
        return self._by_address.get(person, person)

    def find(self, name: str) -> str | None:
        """Return the id of the only colleague whom the name fits, or ``None``.

        Order and titles do not count. If no whole name fits, a part such as *A. Huber* or *Huber*
        does.
        """
        words = _name_words(name)
        found = self._by_key.get(name_key(name)) if words[1:] else None
        found = found or {
            id_
            for id_, theirs in self._by_word.get(max(words, key=len, default=""), ())
            if all(w in theirs or any(t[0] == w for t in theirs if t not in words) for w in words)
        }
        return next(iter(found)) if len(found) == 1 else None

    def shown(self, person: str) -> str:
        """Return a spelling that reads back as this person. A namesake gets the address added."""
        colleague = self._by_id.get(self.id_of(person))
        if colleague is None or not colleague.names:
            return person
        name = colleague.names[0]
        if isinstance(person_or_name(name), PersonName) and self.find(name) == colleague.id:
            return name
        return f"{name} <{colleague.email}>" if colleague.email else person


def name_key(name: str) -> str:
    return " ".join(sorted(_name_words(name)))


def _name_words(name: str) -> list[str]:
    return [word for word in folded_words(name) if word not in _TITLES]


def person_or_name(text: str) -> str | None:
    """Read an id or an address, which may stand beside a name, or else a ``PersonName``."""
    found = _EMAIL.findall(text)
    if person := person_from(found[0] if len(found) == 1 else text):
        return PersonName(text) if person.isalpha() and person == text else person
    is_a_name = len(text) <= LONGEST_NAME and "@" not in text[1:] and any(map(str.isalpha, text))
    return PersonName(text) if is_a_name else None


def person_from(text: str) -> str | None:
    if _EMAIL.fullmatch(text):
        return text.lower()
    return _id(text, "@", USER_ID)


def channel_from(text: str) -> str | None:
    return _id(text, "#", CHANNEL_ID) or (text.lower() if _CHANNEL_NAME.fullmatch(text) else None)


def _id(text: str, sigil: str, pattern: re.Pattern[str]) -> str | None:
    if (match := _MENTION.fullmatch(text)) and match[1] == sigil:
        text = match[2]
    elif len(text) > 8 and text[1].isdigit():  # No name looks like that, so case is free.
        text = text.upper()
    return text if pattern.fullmatch(text) else None
