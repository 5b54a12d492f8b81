"""Define a reply, which is what the bot says before it is Block Kit, terminal text or JSON."""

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
"""This word of a button's call holds the fingerprint of the change set that the button confirms."""
SHOWN = "shown"
"""This word of a button's or a form's call holds the contract's state when shown, and that day."""


def state_of(contract: Contract) -> str:
    """Return a hash of a contract's facts, without the owner, who may be shown by another name."""
    facts = contract.model_dump_json(exclude_defaults=True, exclude={"owner"})
    return hashlib.sha256(facts.encode()).hexdigest()[:12]


class Call(NamedTuple):
    """A call is a command whose words are assigned to fields, but not yet read as values.

    Typed commands, buttons and forms all become calls.
    """

    command: str
    topic: str
    ref: str | None = None
    words: Mapping[str, str] = {}
    """The words are keyed by field. An empty word clears a stored fact."""

    def with_words(self, **words: object) -> "Call":
        return self._replace(words={**self.words, **{k: str(v) for k, v in words.items()}})

    def without(self, *fields: str) -> "Call":
        return self._replace(words={k: v for k, v in self.words.items() if k not in fields})

    def shown_for(self, contract: Contract) -> "Call":
        """Return the call with the contract's present state and today's date recorded in it."""
        return self.with_words(shown=f"{state_of(contract)} {clock.today()}")

    @property
    def state_shown(self) -> str | None:
        return self.words.get(SHOWN, "").partition(" ")[0] or None

    @property
    def day_shown(self) -> date | None:
        day = self.words.get(SHOWN, "").partition(" ")[2]
        return date.fromisoformat(day) if day else None

    def typed(self) -> str:
        """Return the command as a user would type it."""
        given = self.without(PREVIEW, SHOWN).words
        words = [f"{spelt(field)}={quoted(text)}" for field, text in given.items()]
        ref = [quoted(self.ref)] if self.ref else []
        return " ".join([f"/{self.command}", self.topic, *ref, *words])

    def packed(self) -> str:
        """Return the call as compact JSON, for a button or a form to carry."""
        return json.dumps(self, separators=(",", ":"), ensure_ascii=False)


def quoted(text: str) -> str:
    """Put the text in quotes if it needs them to be read as one value."""
    return text if re.fullmatch(r"[\w.+@#-]+", text) else '"{}"'.format(text.replace('"', '\\"'))


class Then(StrEnum):
    """The members say what pressing a button does with its command."""

    RUN = auto()
    TURN = auto()
    """The command is run, and its reply replaces the message that has the button."""
    SETTLE = auto()
    """The command is run and deals with the reminder, which then needs no more buttons."""
    FORM = auto()
    CHECK = auto()
    """The files that the button names are checked as invoices."""
    CORRECT = auto()
    """A form opens in which to correct how those files are read for the check."""
    SHARE = auto()
    SHARE_ANYWAY = auto()
    """The reply is shared although the bot cannot see who reads the channel."""


class Button(NamedTuple):
    label: Text
    command: Call | str
    then: Then = Then.RUN
    style: str | None = None


def card_button(label: Text, contract: Contract) -> Button:
    """Return a button that opens the contract's card."""
    return Button(label, Call("contract", "show", contract.ref))


def buttons_for(steps: Iterable[NextStep], contract: Contract | None = None) -> list[Button]:
    """Make a button of each step. A button that acts at once records the contract's state."""

    def button(step: NextStep) -> Button:
        subject = contract if step.is_for_contract else None
        call = Call(step.command, step.topic, subject.ref if subject else None, step.words)
        if step.form:
            return Button(step.label, call, Then.FORM)
        then = Then.SETTLE if step.settles else Then.RUN
        return Button(step.label, call.shown_for(subject) if subject else call, then)

    return list(map(button, steps))


class Entry(NamedTuple):
    """An entry is one item of a list."""

    title: Text
    lines: Sequence[Text] = ()
    small_print: Sequence[object] = ()
    buttons: Sequence[Button] = ()

    @property
    def details(self) -> list[object]:
        """Return the small print without blanks, such as the clause that a follow-up lacks."""
        return [part for part in self.small_print if part]


class File(NamedTuple):
    name: str
    content: bytes


@dataclass(slots=True)
class Reply:
    """A reply is an answer with all that goes with it, such as entries, buttons and files."""

    answer: Answer
    understood: Sequence[object] = ()
    entries: Sequence[Entry] = ()
    lines: Sequence[Text] = ()
    """These plain lines follow the entries."""
    buttons: list[Button] = field(default_factory=list)
    files: Sequence[File] = ()
    form: Call | None = None
    """Where forms can be shown, the form of this call opens in place of the reply."""
    refused: bool = False
    asks_back: bool = False
    """The request is refused for now, and the buttons offer the ways to go on."""
    faulty_field: str | None = None
    stored: Text | None = None
    """This text says what was changed, for the line that tells the team who did it."""
    confirms: bool = False
    """The reply is shown even beside that line, as it has more to say: a letter, a way to undo."""
    lead: Text | None = None
    """The lead stands above the answer to a sentence, and says what that was taken to ask."""
    command: Call | None = None
    """This command gives the same answer as the sentence did."""
    proposal: Call | None = None
    choices: Sequence[Call] = ()

    @property
    def shows_calls(self) -> bool:
        return bool(self.command or self.proposal or self.choices)
