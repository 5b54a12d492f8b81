"""Split a typed text into its command and its words."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from bot.operations.base.operation import COMMANDS
from bot.operations.catalogue import COMMAND_SPELLINGS
from bot.replies.labels import clipped
from bot.values.reader import with_suggestion
from bot.values.words import Word, cleaned, split
from calculators.answer import Refusal
from calculators.base.spelling import fold
from calculators.text import _, join

HELP_WORDS = ("help", "hilfe", "?")


class TypedText(NamedTuple):
    raw: str
    command: str | None
    """The text opens with this command, with or without a slash."""
    words: Sequence[Word]
    """These words follow the command."""
    slash: str | None
    """This command was typed with its slash. ``/fristbot`` does not count."""
    text: str
    """The text is cleaned, and has no slash command at its start."""

    @property
    def has_equals_sign(self) -> bool:
        """Tell whether the text has an equals sign. That marks it as a command, not a sentence."""
        return "=" in self.text


def split_text(raw: str) -> TypedText:
    """Split the text, and refuse a slash command that does not exist."""
    words = split(raw)
    text = cleaned(raw)
    slash = None
    if text.startswith("/"):
        first, _space, text = text.partition(" ")
        slash = COMMAND_SPELLINGS.get(fold(first))
        if fold(words[0].text) not in COMMAND_SPELLINGS:
            raise _unknown_command(words[0].text)
    elif not words or words[0].text.lower() in HELP_WORDS:
        return TypedText(raw, "fristbot", words, None, text)
    command = COMMAND_SPELLINGS.get(fold(words.pop(0).text))
    while command == "fristbot" and before_keys(words) and fold(words[0].text) in COMMAND_SPELLINGS:
        command = COMMAND_SPELLINGS[fold(words.pop(0).text)]
    return TypedText(raw, command, words, None if slash == "fristbot" else slash, text)


def before_keys(words: Sequence[Word]) -> list[Word]:
    """Return the words before the first ``name=`` or ``name:``."""
    return list(takewhile(lambda word: not word.is_key, words))


def _unknown_command(word: str) -> Refusal:
    known = {command: f"/{command}" for command in COMMANDS}
    reason = _(
        "There is no command “{word}”. Choose from: {known}.",
        word=clipped(word),
        known=join(known.values()),
    )
    return Refusal(with_suggestion(reason, word, known))
