"""Whether a sentence asks, reports, or only supposes."""

from typing import NamedTuple, Self

from bot.reading.sentences.sentence import Sentence

_VERBS = ("tense.past", "tense.future", "grammar.opens-question")


class Mood(NamedTuple):
    asks: bool
    requests: bool
    """It says in so many words that something is to be recorded."""
    reports: bool
    """It asks nothing, and has a verb that says what happened or will."""

    @classmethod
    def of(cls, sentence: Sentence, *, to_a_calculator: bool) -> Self:
        has_question_word, has_mark = bool(sentence.hits("grammar.question")), "?" in sentence.text
        requests = bool(sentence.hits("grammar.request")) and not (has_question_word and has_mark)
        opens = (hit.at[0] for hit in sentence.hits("grammar.opens-question"))
        asks = (
            to_a_calculator
            or has_mark
            or has_question_word
            or (0 in opens and not sentence.text.endswith((".", "!")))
        )
        reports = not asks and bool(sentence.hits(*_VERBS))
        return cls(asks and not requests, requests, reports)

    def favours(self, *, a_change: bool) -> float:
        if self.requests:
            return 2 if a_change else -3
        return 0 if self.asks else 1 if a_change else -0.5
