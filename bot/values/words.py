"""Cut a command into words, whatever Slack, Word or a phone's keyboard did to it."""

import re
import unicodedata
from typing import NamedTuple

from calculators.answer import Refusal
from calculators.text import _

LONGEST_COMMAND = 2000

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufffe\uffff\ud800-\udfff]"
)
_LINK = re.compile(
    r"<(?:https?://|mailto:|tel:)[^|<>]*\|([^<>]*)>|<(?:mailto:|tel:|(?=https?://))([^|<>]*)>"
)
_MENTION = re.compile(r"(<[@#][A-Z0-9]+)\|([^<>]*)>")
_KEY = r"[-–—]{0,2}[^\W\d_][\w-]*\s*[=:](?!//)"
_TOKEN = re.compile(
    rf"""["„“”«»](?P<double>(?:\\"|[^"„“”«»])*)["„“”«»][,;]?
    | ['‚‘’](?P<single>[^'‚‘’]*)['‚‘’][,;]?(?!\S)
    | (?P<key>{_KEY})
    | (?P<plain>(?:(?![,;]{_KEY})\S)+)""",
    re.VERBOSE,
)
_VALUE_WITH_COLON = re.compile(r"[^\W\d_][\w-]*:[^\s=]*(?!\S)")


class Word(NamedTuple):
    text: str
    is_key: bool = False
    quoted: bool = False


def tidy(text: str) -> str:
    """Return the text with plain spaces, one spelling of each umlaut, and nothing invisible."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def split(text: str) -> list[Word]:
    return [word for word, _start in _words_with_starts(cleaned(text))]


def last_words(text: str, count: int) -> str:
    """Return the last ``count`` words as they were typed, with their colons, quotes and names."""
    names = {f"{each[1]}>": each[1][1] + each[2] for each in _MENTION.finditer(text) if each[2]}
    text = cleaned(text)
    start = _words_with_starts(text)[-count][1]
    text = text[start - text.endswith(" =", 0, start) :]  # "G-101 =5" was cut as a name's value.
    for mention, name in names.items():
        text = text.replace(mention, name)
    return text


def cleaned(text: str) -> str:
    """Return the command as it was typed, before Slack escaped it. Refuse one that is too long."""
    if len(text) > LONGEST_COMMAND:
        raise Refusal(_("A command may have at most {limit} characters.", limit=LONGEST_COMMAND))
    return _undo_slack_markup(tidy(text))


def _words_with_starts(text: str) -> list[tuple[Word, int]]:
    words = []
    position = 0
    while match := _TOKEN.search(text, position):
        after_equals = text[match.start() - 1 : match.start()] == "="
        if after_equals and (value := _VALUE_WITH_COLON.match(text, match.start())):
            match = value
            word = Word(value[0])
        elif key := match["key"]:
            word = Word(key.strip("-–—=: "), is_key=True)
        elif plain := match["plain"]:
            word = Word(plain)
        else:
            inner = match["double"] or match["single"] or ""
            word = Word(inner.replace('\\"', '"').strip(), quoted=True)
        if word.quoted or word.text not in (",", ";"):
            words.append((word, match.start()))
        position = match.end()
    return words


def _undo_slack_markup(text: str) -> str:
    """Undo Slack's links and escapes, and the formatting of an example that was pasted."""
    text = _LINK.sub(lambda link: link[1] or link[2] or "", text)
    text = _MENTION.sub(r"\1>", text).replace("`", "")
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
