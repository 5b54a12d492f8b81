"""Mark and fill slots, the places in a template's XML that differ from letter to letter."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import NamedTuple, Self
from urllib.parse import quote
from xml.sax.saxutils import escape, unescape

from babel.dates import format_date

MARK = "\ufdd0"
"""The mark stands on both sides of a slot. Unicode reserves it for a program's internal use."""

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_NEW_LINE = '</w:t><w:br/><w:t xml:space="preserve">'


def slot(kind: str, detail: str) -> str:
    """Return the text that stands for a slot. ``SlotValues.value`` has the kinds."""
    return f"{MARK}{kind}:{detail}{MARK}"


def counter(first: int = 1, step: int = 1) -> str:
    """Return a slot for a number that grows by ``step`` from one letter to the next."""
    return slot("counter", f"{first}+{step}")


def as_xml(text: str) -> str:
    """Escape text for a place inside ``w:t``."""
    return escape(_NOT_IN_XML.sub("", text)).replace("\n", _NEW_LINE)


class SlotValues(NamedTuple):
    """These are the values that one letter puts into the slots."""

    position: int
    """The position counts the letters of a file from 0."""
    day: date
    values: Mapping[str, str]

    def value(self, kind: str, detail: str) -> str:
        match kind:
            case "lines":
                return as_xml(self.values[detail])
            case "attribute":
                return as_xml(self.values[detail].replace("\n", ", ")).replace('"', "&quot;")
            case "link":
                return quote(self.values[detail], safe="", errors="ignore")
            case "day":
                return _format_day(self.day, detail)
            case "counter":
                first, step = detail.split("+")
                return str(int(first) + int(step) * self.position)
        raise ValueError(f"There is no slot of the kind {kind}.")


@dataclass(frozen=True)
class XmlPiece:
    """A piece is XML with slots. It is split once, so that filling it in only joins text."""

    start: str
    slots: tuple[tuple[str, str, str], ...]
    """Each slot has its kind, its detail, and the XML that follows it."""

    @classmethod
    def of(cls, xml: str) -> Self:
        start, *rest = xml.split(MARK)
        slots = []
        for inside, following in zip(rest[::2], rest[1::2], strict=True):
            kind, detail = inside.split(":", 1)
            slots.append((kind, detail, following))
        return cls(start, tuple(slots))

    def filled(self, filling: SlotValues) -> str:
        rest = [filling.value(kind, detail) + following for kind, detail, following in self.slots]
        return self.start + "".join(rest)

    @property
    def size(self) -> int:
        return len(self.start) + sum(len(following) for *_slot, following in self.slots)


@lru_cache(maxsize=32)
def _format_day(day: date, pattern: str) -> str:
    return as_xml(format_date(day, unescape(pattern), locale="de_AT"))
