"""What an import did, would do, or could not do."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.replies.reply import Reply
from calculators.answer import Answer, Refusal
from calculators.text import Text, _, neutral, ngettext

MOST_SHOWN = 20


class Place(NamedTuple):
    source: str
    line: int = 0


@dataclass
class Report:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    unsure: int = 0
    stored: bool = False
    changes: list[Text] = field(default_factory=list)
    """The first few."""
    faults: list[tuple[Place, Text]] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    @contextmanager
    def catching(self, place: Place) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.faults.append((place, refusal.reason))

    def as_reply(self, most_faults: int | None = None) -> Reply:
        if self.faults:
            total = len(self.faults)
            headline = ngettext(
                "Nothing is imported: there is one fault",
                "Nothing is imported: there are {n} faults",
                total,
            )
            lines = [
                _fault(*fault) for fault in sorted(self.faults, key=lambda f: f[0])[:most_faults]
            ]
        else:
            total = self.added + self.changed
            counts = _(
                "{added} new, {changed} changed, {unchanged} unchanged",
                added=self.added,
                changed=self.changed,
                unchanged=self.unchanged,
            )
            headline = (
                _("Imported: {counts}", counts=counts)
                if self.stored
                else _("Preview, nothing is stored yet: {counts}", counts=counts)
            )
            lines = list(self.changes)
        if total > len(lines):
            lines.append(_("… and {n} more", n=total - len(lines)))
        return Reply(
            Answer(headline, notes=[*self.notes, *self._advice()]),
            lines=lines,
            refused=bool(self.faults),
        )

    def _advice(self) -> Iterator[Text]:
        if self.unsure and not self.faults:
            yield ngettext(
                "{n} fee is unsure: it may be today's or the one at signing. `/contract fees` "
                "settles that.",
                "{n} fees are unsure: each may be today's or the one at signing. `/contract fees` "
                "settles that.",
                self.unsure,
            )
        if self.stored and self.added + self.changed:
            yield _("`/fristbot undo` takes the import back.")


def _fault(place: Place, cause: Text) -> Text:
    if place.line:
        return _("{file}, line {line}: {cause}", file=place.source, line=place.line, cause=cause)
    return neutral("{file}: {cause}", file=place.source, cause=cause)
