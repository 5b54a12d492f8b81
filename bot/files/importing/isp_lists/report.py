"""Report what became of the rows of an ISP's list, by their lines and never by their words."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.files.importing.report import MOST_NAMED, Report
from bot.replies.labels import some_of
from bot.replies.reply import Reply
from calculators.text import Text, _, join, ngettext


class SiteQuestion(NamedTuple):
    """An address fits several sites, whose labels are given by reference."""

    sites: dict[str, Text]
    chosen: str | None


@dataclass
class IspReport(Report):
    ours: int = 0
    """This many rows are at one of the sites."""
    elsewhere: int = 0
    expected: int = 0
    """A complete list should have this many services."""
    missing: int = 0
    questions: dict[str, SiteQuestion] = field(default_factory=dict)
    _lines: dict[str, tuple[Text, list[object]]] = field(default_factory=dict)
    _counts: Counter[str] = field(default_factory=Counter)

    def add_row(self, place: object, note: Text) -> None:
        """Say what became of a row. The same note on many rows is one line."""
        places = self._lines.setdefault(note.template, (note, []))[1]
        self._counts[note.template] += 1
        if len(places) < MOST_NAMED:
            places.append(place)

    def as_reply(self) -> Reply:
        reply = super().as_reply()
        answer = reply.answer
        if self.faults:
            return reply
        counts = _(
            "Rows at our sites: {ours:num}. Rows at other addresses, left out: {elsewhere:num}.",
            ours=self.ours,
            elsewhere=self.elsewhere,
        )
        answer.notes[:0] = [
            _("Line {lines}: {note}", lines=some_of(places, self._counts[key]), note=note)
            for key, (note, places) in self._lines.items()
        ]
        reply.lines = [counts, *reply.lines]
        if self.missing:
            answer.headline = join([answer.headline, self._lack()], ". ")
        return reply

    def _lack(self) -> Text:
        lack = ngettext(
            "The list lacks {n} running service of {expected}",
            "The list lacks {n} running services of {expected}",
            self.missing,
            expected=self.expected,
        )
        if self.missing * 2 <= self.expected:
            return lack
        return _("{lack}. Is it the right list, and is it complete?", lack=lack)
