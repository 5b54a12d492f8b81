"""Tell whether a sentence asks, requests or reports something."""

from collections.abc import Collection
from typing import NamedTuple, Self

from bot.language.text.sentence import Sentence

_VERBS = ("tense.past", "tense.future", "grammar.opens-question")


class SentencePurpose(NamedTuple):
    asks: bool
    requests: bool
    """The sentence says in so many words that something is to be recorded."""
    reports: bool
    """The sentence asks nothing, and has a verb that says what happened or will happen."""

    @classmethod
    def of(cls, sentence: Sentence, command: str | None, calculators: Collection[str]) -> Self:
        """Read a sentence's purpose. ``calculators`` are the commands that have calculations."""
        has_question_word = bool(sentence.hits("grammar.question"))
        has_mark = "?" in sentence.text
        requests = bool(sentence.hits("grammar.request")) and not (has_question_word and has_mark)
        opens = (hit.at[0] for hit in sentence.hits("grammar.opens-question"))
        asks = (
            command in calculators
            or has_mark
            or has_question_word
            or (0 in opens and not sentence.text.endswith((".", "!")))
            or _opens_with_a_calculation(sentence, calculators)
        )
        reports = not asks and bool(sentence.hits(*_VERBS))
        return cls(asks and not requests, requests, reports)

    def favours(self, *, a_change: bool) -> float:
        if self.requests:
            return 2 if a_change else -3
        return 0 if self.asks else 1 if a_change else -0.5


def _opens_with_a_calculation(sentence: Sentence, calculators: Collection[str]) -> bool:
    """Tell whether a heading stands before an "if": *Nachverrechnung, wenn einer abspringt*."""
    end = min((hit.at[0] for hit in sentence.hits("grammar.if")), default=0)
    if any(hit.at[0] < end for hit in sentence.hits(*_VERBS, "grammar.guess")):
        return False
    hits = sentence.hits(*(f"topic.{command}" for command in calculators))
    return any(hit.end <= end and hit.name in ("names", "cues") for hit in hits)
