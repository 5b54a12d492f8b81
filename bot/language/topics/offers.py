"""Turn the readings of a doubtful sentence into the calls that are offered for it."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from bot.language.topics.ranking import CUES, Reading
from bot.language.topics.scope import ContractScope
from bot.replies.reply import Call
from calculators.answer import Refusal
from calculators.contracts.contract import Contract

MOST_CHOICES = 3
STILL_LIKELY = 3.0
"""A reading whose score is further behind the best is not offered."""


class Completeness(Enum):
    WHOLE = auto()
    """The call can be run as it is."""
    INCOMPLETE = auto()
    """The call holds all that was said, and its form asks for the rest."""
    FORM_ONLY = auto()
    """The call omits a value that was said, or holds a refused value. It is not a choice."""


class OfferedCall(NamedTuple):
    call: Call
    completeness: Completeness = Completeness.WHOLE
    contract: Contract | None = None

    def after(self, refusal: Refusal) -> list["OfferedCall"]:
        """Return what is left to offer once the call is known to be refused."""
        call = self.call
        if refusal.ways_out and call.ref:
            return [
                OfferedCall(
                    Call(step.command, step.topic, call.ref, step.words),
                    Completeness.INCOMPLETE if step.form else Completeness.WHOLE,
                    self.contract,
                )
                for step in refusal.ways_out
            ]
        if refusal.argument is None:
            return []
        is_wrong = refusal.argument in call.words
        completeness = Completeness.FORM_ONLY if is_wrong else Completeness.INCOMPLETE
        return [self._replace(completeness=completeness)]


def offers_to_open(scope: ContractScope) -> list[OfferedCall]:
    """Offer to show the contracts that the sentence names."""
    contracts = scope.contracts[:MOST_CHOICES]
    return [OfferedCall(Call("contract", "show", each.ref), contract=each) for each in contracts]


def offers_for(readings: list[Reading], scope: ContractScope) -> list[OfferedCall]:
    best = readings[0]
    likely = [each for each in readings if best.score - each.score <= STILL_LIKELY]
    if (most := max(each.cues for each in likely)) >= CUES["names"]:
        # If words name a topic, do not offer another that mainly happens to fit the values.
        likely = [each for each in likely if each.cues > most / 2 or not each.filling.words]
    every: dict[str, OfferedCall] = {}
    for offer in (offer for each in likely for offer in _variants(each, scope)):
        every.setdefault(offer.call.packed(), offer)
    return list(every.values())[:MOST_CHOICES]


def _variants(reading: Reading, scope: ContractScope) -> Iterator[OfferedCall]:
    filling = reading.filling
    has_contract = reading.ref or not reading.operation.needs_contract
    guesses = filling.guesses[: MOST_CHOICES - 1] if len(filling.unplaced) == 1 else []
    for words in (*guesses, {}, *filling.others):
        call = reading.with_words(words)
        if reading.claims or (filling.unplaced and words not in guesses):
            completeness = Completeness.FORM_ONLY
        elif has_contract and all(argument.field in call.words for argument in reading.missing):
            completeness = Completeness.WHOLE
        else:
            completeness = Completeness.INCOMPLETE
        if not reading.ref:
            yield OfferedCall(call, completeness)
        for contract in scope.contracts if reading.ref else ():
            yield OfferedCall(call._replace(ref=contract.ref), completeness, contract)
