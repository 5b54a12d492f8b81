"""Letters as Word files, written as they come so that memory does not grow with their text."""

import re
from datetime import date
from io import BytesIO
from itertools import count
from typing import IO
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from bot.files.exporting.letterhead import DRAWING_ID, MARK, Letterhead
from calculators import formats
from calculators.letter import Letter

MOST_LETTERS = 2500
MOST_CHARACTERS = 30_000_000
"""Of XML in one file. Word opens 32 MB of text at most, and a letterhead adds to each letter."""

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_UNBROKEN = re.compile(r"(?<=[€§]) |(?<=Pkt\.) |(?<=Abs\.) | (?=%)")
_NEW_LINE = '</w:t><w:br/><w:t xml:space="preserve">'


class WordFiles:
    def __init__(self, letterhead: Letterhead, day: date) -> None:
        self._letterhead = letterhead
        self._day = formats.day(day, "de")
        self._drawings = count(100_000)
        self._done: list[bytes] = []
        self._file: _File | None = None

    def add(self, letter: Letter) -> None:
        head, contract = self._letterhead, letter.contract
        values = {
            "recipient": "\n".join(letter.recipient),
            "date": self._day,
            "subject": letter.subject,
            "customer": contract.customer or "",
            "ref": contract.ref,
        }
        paragraphs = (
            self._filled(head.bold_paragraph, {"text": text})
            if stands_out
            else self._filled(head.paragraph, {"text": _UNBROKEN.sub("\xa0", text)})
            for text, stands_out in letter.paragraphs
        )
        self._file = self._file or _File(head)
        self._file.add(
            self._filled(head.above, values)
            + "".join(paragraphs)
            + self._filled(head.below, values)
        )
        if self._file.is_full:
            self.close()

    def close(self) -> list[bytes]:
        if self._file:
            self._done.append(self._file.close())
            self._file = None
        return self._done

    def _filled(self, piece: str, values: dict[str, str]) -> str:
        parts = piece.split(MARK)
        parts[1::2] = [
            str(next(self._drawings)) if name == DRAWING_ID else _as_xml(values[name])
            for name in parts[1::2]
        ]
        return "".join(parts)


class _File:
    def __init__(self, letterhead: Letterhead) -> None:
        self._letterhead = letterhead
        self._content = BytesIO(letterhead.shell)
        self._package = ZipFile(self._content, "a", ZIP_DEFLATED)
        self._main: IO[bytes] = self._package.open(letterhead.main_part, "w")
        self._main.write(b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>')
        self._letters = self._characters = 0

    @property
    def is_full(self) -> bool:
        return self._letters >= MOST_LETTERS or self._characters >= MOST_CHARACTERS

    def add(self, xml: str) -> None:
        opening = self._letterhead.between if self._letters else self._letterhead.head
        self._main.write((opening + xml).encode())
        self._letters += 1
        self._characters += len(xml)

    def close(self) -> bytes:
        self._main.write(self._letterhead.tail.encode())
        self._main.close()
        self._package.close()
        return self._content.getvalue()


def _as_xml(text: str) -> str:
    return escape(_NOT_IN_XML.sub("", text)).replace("\n", _NEW_LINE)
