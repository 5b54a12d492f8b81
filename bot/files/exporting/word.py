"""Write letters into Word files as they come, so that memory does not grow with their text."""

import re
from datetime import date
from io import BytesIO
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from bot.files.exporting.letterhead import Letterhead
from bot.files.exporting.letters.slots import SlotValues
from calculators.base import formats
from calculators.letters.letter import Letter, Paragraph

MOST_LETTERS = 2500
MOST_CHARACTERS = 30_000_000
"""This limits a file's XML: Word opens at most 32 MB of text, and letterheads add to it."""
MOST_LISTS = 2000
"""This limits a file's lists, since Word's older format numbers lists only up to 2,046."""

_UNBREAKABLE_SPACE = re.compile(r"(?<=[€§]) |(?<=Pkt\.) |(?<=Abs\.) | (?=%)")


class WordFiles:
    def __init__(self, letterhead: Letterhead, day: date) -> None:
        self._letterhead = letterhead
        self.warnings = letterhead.warnings
        self._day = day
        self._done: list[bytes] = []
        self._file: _WordFile | None = None

    def add(self, letter: Letter) -> None:
        """Write a letter, and add the template's warnings to its notes."""
        letter.notes += self.warnings
        values = {
            "recipient": "\n".join(letter.recipient),
            "date": formats.day(self._day, "de"),
            "subject": letter.subject,
            "customer": letter.addressee,
            "ref": letter.contract.ref,
            "customer_no": letter.contract.customer_no or "",
        }
        self._file = self._file or _WordFile(self._letterhead, self._day)
        self._file.add(values, letter.paragraphs)
        if self._file.is_full:
            self.close()

    def close(self) -> list[bytes]:
        if self._file:
            self._done.append(self._file.close())
            self._file = None
        return self._done


class _WordFile:
    def __init__(self, letterhead: Letterhead, day: date) -> None:
        self._letterhead = letterhead
        self._day = day
        self._content = BytesIO(letterhead.shell)
        self._package = ZipFile(self._content, "a", ZIP_DEFLATED)
        self._main: IO[bytes] = self._package.open(letterhead.main_part, "w")
        # An archive is written one part at a time, so the other parts are filled in at the end.
        self._letters: list[SlotValues] = []
        self._characters = 0
        pieces = [*letterhead.own_parts.values()]
        pieces += [part.each for part in letterhead.shared_parts.values()]
        self._characters_outside_body = sum(piece.size for piece in pieces)

    @property
    def is_full(self) -> bool:
        return (
            len(self._letters) >= MOST_LETTERS
            or self._characters >= MOST_CHARACTERS
            or (len(self._letters) + 1) * self._letterhead.lists > MOST_LISTS
        )

    def add(self, values: dict[str, str], paragraphs: list[Paragraph]) -> None:
        body = self._letterhead.body
        letter = SlotValues(len(self._letters), self._day, values)
        if self._letters:
            # A section's properties stand at its end, so the break belongs to the letter before.
            xml = body.next_letter.filled(self._letters[-1])
        else:
            xml = body.head.filled(letter)
        text = self._fill_paragraphs(paragraphs, letter)
        xml += body.above.filled(letter) + text + body.below.filled(letter)
        self._main.write(xml.encode())
        self._letters.append(letter)
        self._characters += len(xml) + self._characters_outside_body

    def close(self) -> bytes:
        last = self._letters[-1]
        self._main.write(self._letterhead.body.tail.filled(last).encode())
        self._main.close()
        for name, part in self._letterhead.shared_parts.items():
            with self._package.open(name, "w") as target:
                target.write(part.head.filled(last).encode())
                target.writelines(part.each.filled(letter).encode() for letter in self._letters)
                target.write(part.tail.filled(last).encode())
        for letter in self._letters:
            for own_name, content in self._letterhead.own_parts.items():
                self._package.writestr(own_name.filled(letter), content.filled(letter))
        self._package.close()
        return self._content.getvalue()

    def _fill_paragraphs(self, paragraphs: list[Paragraph], letter: SlotValues) -> str:
        body = self._letterhead.body
        pieces = []
        for text, stands_out in paragraphs:
            start = body.next_bold_paragraph if stands_out else body.next_paragraph
            run = body.bold_run if stands_out else body.run
            values = {"text": text if stands_out else _UNBREAKABLE_SPACE.sub("\xa0", text)}
            pieces += [start.filled(letter), run.filled(letter._replace(values=values))]
        return "".join(pieces[1:])  # The first paragraph is begun by the template.
