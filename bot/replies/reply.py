"""What the bot says, before it is Block Kit, terminal text or JSON."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum, auto
from typing import NamedTuple

from calculators.answer import Answer, NextStep
from calculators.arguments import spelt
from calculators.contracts.contract import Contract
from calculators.text import Text
from reminders import clock

PREVIEW = "preview"
"""In a button's call, the fingerprint of the change set that it confirms."""
SHOWN = "shown"
"""In a button's or a form's call, the state of its contract when it was shown, and that day."""


def state_of(contract: Contract) -> str:
    """Identify a contract's facts. The owner is left out, who may be shown by another name."""
    facts = contract.model_dump_json(exclude_defaults=True, exclude={"owner"})
    return hashlib.sha256(facts.encode()).hexdigest()[:12]


class Call(NamedTuple):
    """A command whose words are sorted but not read. Typing, buttons and forms all give one."""

    command: str
    topic: str
    ref: str | None = None
    words: Mapping[str, str] = {}
    """By field. An empty one clears a stored fact."""

    def with_words(self, **words: object) -> "Call":
        return self._replace(words={**self.words, **{k: str(v) for k, v in words.items()}})

    def without(self, *fields: str) -> "Call":
        return self._replace(words={k: v for k, v in self.words.items() if k not in fields})

    def shown_for(self, contract: Contract) -> "Call":
        return self.with_words(shown=f"{state_of(contract)} {clock.today()}")

    @property
    def state_shown(self) -> str | None:
        return self.words.get(SHOWN, "").partition(" ")[0] or None

    @property
    def day_shown(self) -> date | None:
        day = self.words.get(SHOWN, "").partition(" ")[2]
        return date.fromisoformat(day) if day else None

    def typed(self) -> str:
        given = self.without(PREVIEW, SHOWN).words
        words = [f"{spelt(field)}={quoted(text)}" for field, text in given.items()]
        ref = [quoted(self.ref)] if self.ref else []
        return " ".join([f"/{self.command}", self.topic, *ref, *words])

    def packed(self) -> str:
        return json.dumps(self, separators=(",", ":"), ensure_ascii=False)


def quoted(text: str) -> str:
    """As it has to be typed to stay one value."""
    return text if re.fullmatch(r"[\w.+@#-]+", text) else '"{}"'.format(text.replace('"', '\\"'))


class Then(StrEnum):
    """What a button does with its command."""

    RUN = auto()
    TURN = auto()
    """Run it, and show the reply in place of this one."""
    SETTLE = auto()
    """Run it; it deals with the reminder, which then needs no more buttons."""
    FORM = auto()
    SHARE = auto()
    SHARE_ANYWAY = auto()
    """Although the bot cannot see who reads along."""


class Button(NamedTuple):
    label: Text
    command: Call | str
    then: Then = Then.RUN
    style: str | None = None


def card_button(label: Text, contract: Contract) -> Button:
    """Return a button that opens the contract's card."""
    return Button(label, Call("contract", "show", contract.ref))


def buttons_for(steps: Iterable[NextStep], contract: Contract | None = None) -> list[Button]:
    """Make a button of each step. One that acts at once names the state that it is shown for."""

    def button(step: NextStep) -> Button:
        subject = contract if step.is_for_contract else None
        call = Call(step.command, step.topic, subject.ref if subject else None, step.words)
        if step.form:
            return Button(step.label, call, Then.FORM)
        then = Then.SETTLE if step.settles else Then.RUN
        return Button(step.label, call.shown_for(subject) if subject else call, then)

    return list(map(button, steps))


class Entry(NamedTuple):
    """One item of a list."""

    title: Text
    lines: Sequence[Text] = ()
    small_print: Sequence[object] = ()
    buttons: Sequence[Button] = ()

    @property
    def details(self) -> list[object]:
        """The small print without its blanks: a follow-up cites no clause."""
        return [part for part in self.small_print if part]


class File(NamedTuple):
    name: str
    content: bytes


@dataclass(slots=True)
class Reply:
    answer: Answer
    understood: Sequence[object] = ()
    entries: Sequence[Entry] = ()
    lines: Sequence[Text] = ()
    """Plain lines after the entries."""
    buttons: list[Button] = field(default_factory=list)
    files: Sequence[File] = ()
    form: Call | None = None
    """Where there are forms, this one opens instead."""
    refused: bool = False
    asks_back: bool = False
    """It is refused for now, and its buttons are the ways on."""
    faulty_field: str | None = None
    stored: Text | None = None
    """What was changed, for the line that says who did it."""
    confirms: bool = False
    """It is shown even where that line is, as it has more to say: a letter, a way to undo."""
    lead: Text | None = None
    """Above the answer to a sentence: what it was taken to ask."""
    command: Call | None = None
    """The one that gives the same answer."""
    proposal: Call | None = None
    choices: Sequence[Call] = ()

    @property
    def shows_calls(self) -> bool:
        return bool(self.command or self.proposal or self.choices)
