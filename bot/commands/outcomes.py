"""Declares what reading a question can come to: a call to run, a question back, or a refusal."""

from dataclasses import dataclass
from typing import NamedTuple

from bot.language.understand import Understanding
from bot.operations.base.operation import Operation
from bot.replies.reply import Call
from calculators.answer import Refusal
from calculators.contracts.contract import Contract


@dataclass(frozen=True)
class CallTarget:
    """Holds what a question is known to be about, so that a refusal can show a fitting example."""

    command: str = "fristbot"
    operation: Operation | None = None
    contract: Contract | None = None
    call: Call | None = None
    named_as: str = ""
    """What was typed for the contract, in lower case, if that is not its reference."""


class RunCall(NamedTuple):
    """Says that the target's call is to be run."""

    target: CallTarget
    understanding: Understanding | None = None
    """How the call was read from a sentence, if it was."""


class AskBack(NamedTuple):
    """Says that a sentence is in doubt, or reports a change that has to be confirmed."""

    target: CallTarget
    understanding: Understanding


class Refuse(NamedTuple):
    """Says that the question has no answer."""

    target: CallTarget
    refusal: Refusal


Interpretation = RunCall | AskBack | Refuse
