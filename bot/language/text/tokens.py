"""Cut a sentence into tokens."""

import re
from enum import StrEnum, auto
from typing import NamedTuple

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})
_TOKEN = re.compile(
    r"""["„“”«»](?P<quoted>[^"„“”«»]+)["„“”«»]
    | (?P<mention> <[@\#][A-Z0-9]+> | (?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+ | \bU\d[A-Z0-9]{7,} )
    | (?P<date> \d{4}-\d\d?(?:-\d\d?(?:T\d\d:\d\d(?::\d\d)?Z?)?)?(?!\d)
        | \d{4}[./]\d\d?[./]\d\d?(?!\d) | \d\d?[./]\d\d?[./]\d{2,4}(?!\d)
        | \d\d?-\d\d?-\d{2,4}(?!\d) | \d\d?[-/][^\W\d_]{3,9}[-/]\d{2,4}(?!\d)
        | \d\d?\.\ \d\d?\.\ \d{4} | \d\d?\.\ ?\d\d?\.(?!\d) | \d\d?[./](?:19|20)\d\d(?!\d) )
    | (?P<code> \d{4,}[-/]\d{3,} | \d{3,}[-/]\d{4,}
        | (?!EUR\d)[A-Za-z]{1,5}(?:-[A-Za-z]{1,5})?-?\d+(?:[-/]\d+)*[a-zA-Z]?(?![\w.,]?\d|\w) )
    | (?P<number> (?:(?<!\S)[-−]|(?<![^\s€])[.,])?\d+(?:[.,'’/:]\d+)*(?:[.,][-–—]+(?!\d))? )
    | (?P<word> [^\W\d_]+ )
    | (?P<sign> [%‰+×&<>=$¢-¥฿₠-₿] | (?<![^\W\d_])[-–—] | [-–—](?![^\W\d_]) )""",
    re.VERBOSE,
)
_PAUSE = re.compile(r"[,;:!?()]")
LONGEST_ABBREVIATION = 4


class Shape(StrEnum):
    QUOTED = auto()
    MENTION = auto()
    DATE = auto()
    CODE = auto()
    """Codes are such as G-101, Q1, VPI2020 and 2027-014."""
    NUMBER = auto()
    WORD = auto()
    SIGN = auto()


class Token(NamedTuple):
    text: str
    word: str
    """The word is the text as the lexicon spells it."""
    shape: Shape
    start: int
    end: int
    after_pause: bool
    """Punctuation parts this token from the token before."""

    @property
    def is_capitalised(self) -> bool:
        return self.shape in (Shape.WORD, Shape.CODE) and self.text[0].isupper()


def spelt_out(text: str) -> str:
    """Return the text in lower case, with its umlauts spelt out.

    Unlike ``fold``, this keeps *würde* from *wurde*, and *zählen* from *zahlen*.
    """
    return text.lower().translate(_UMLAUTS)


def tokens_of(text: str) -> list[Token]:
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text):
        shape = Shape(str(match.lastgroup))
        piece = match[shape].strip()
        pause = not tokens or _is_pause(tokens[-1], text[tokens[-1].end : match.start()], piece)
        word = "-" if piece in ("–", "—") else spelt_out(piece)
        tokens.append(Token(piece, word, shape, match.start(), match.end(), pause))
    return tokens


def _is_pause(before: Token, gap: str, following: str) -> bool:
    """Tell whether punctuation parts two tokens.

    A dot after an ordinal or an abbreviation ends no sentence.
    """
    if _PAUSE.search(gap) or (before.word == "-" and gap and not following[:1].isdigit()):
        return True
    if before.shape is Shape.NUMBER:
        return "." in gap and len(before.text) > 2
    longest_abbreviation = 1 if following[:1].isupper() else LONGEST_ABBREVIATION
    return "." in gap and len(before.text) > longest_abbreviation
