"""Report what became of the rows of an ISP's list, by their lines and never by their words."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from bot.files.importing.report import MOST_NAMED, Report
from bot.replies.labels import named, some_of
from bot.replies.reply import Reply
from calculators.contracts.contract import Contract
from calculators.text import Text, _, join, neutral, ngettext


class SiteQuestion(NamedTuple):
    """An address fits several sites, whose labels are given by reference."""

    sites: dict[str, Text]
    chosen: str | None


class Money(NamedTuple):
    due: Decimal
    at_risk: Decimal
    """This is the whole ISP surcharge if nothing changes, with the part that has fallen due."""


@dataclass
class IspReport(Report):
    ours: int = 0
    """This many rows are at one of the sites."""
    elsewhere: int = 0
    expected: int = 0
    """A complete list should have this many services."""
    missing: int = 0
    questions: dict[str, SiteQuestion] = field(default_factory=dict)
    unanswered: list[str] = field(default_factory=list)
    """These addresses wait for a choice of site. Each is among the faults."""
    _money: list[Text] = field(default_factory=list)
    _lines: dict[str, tuple[Text, list[object]]] = field(default_factory=dict)
    _counts: Counter[str] = field(default_factory=Counter)

    def add_row(self, place: object, note: Text, *about: str) -> None:
        """Say what became of a row. The same note on many rows is one line."""
        places = self._lines.setdefault(note.template, (note, []))[1]
        self._counts[note.template] += 1
        if len(places) < MOST_NAMED:
            places.append(
                neutral("{place} ({about})", place=place, about=join(about)) if about else place
            )

    def add_money(self, site: Contract, before: Money, after: Money) -> None:
        if before == after:
            return
        change = _(
            "due {due:eur} → {new_due:eur}; ISP surcharge in all {risk:eur} → {new_risk:eur} net",
            due=before.due,
            new_due=after.due,
            risk=before.at_risk,
            new_risk=after.at_risk,
        )
        self._money.append(join([named(site), change], ": "))
        if self.listing:
            self.listing(site, _("changed"), change)

    def as_reply(self) -> Reply:
        reply = super().as_reply()
        answer = reply.answer
        if self.faults:
            if len(self.faults) == len(self.unanswered):
                answer.headline = ngettext(
                    "Nothing is imported yet: choose the site for one address",
                    "Nothing is imported yet: choose the sites for {n} addresses",
                    len(self.unanswered),
                )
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
        money = self._money[: self.most]
        if more := len(self._money) - len(money):
            money.append(_("… and {n} more", n=more))
        reply.lines = [*money, counts, *reply.lines]
        if money:
            changes = ngettext(
                "The money due or at risk changes at one site",
                "The money due or at risk changes at {n} sites",
                len(self._money),
            )
            answer.headline = join([answer.headline, changes], ". ")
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
