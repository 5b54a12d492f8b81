"""Declare the outcomes of reading a text: a call to run, a clarifying question, or a refusal."""

from dataclasses import dataclass
from typing import NamedTuple

from bot.language.understand import Understanding
from bot.operations.base.operation import Operation
from bot.replies.reply import Call
from calculators.answer import Refusal
from calculators.contracts.contract import Contract


@dataclass(frozen=True)
class CallTarget:
    """A target is what a question is known to be about. A refusal takes its example from it."""

    command: str = "fristbot"
    operation: Operation | None = None
    contract: Contract | None = None
    call: Call | None = None
    named_as: str = ""
    """This was typed for the contract, in lower case. It is empty if that was the reference."""


class RunCall(NamedTuple):
    """This outcome says that the target's call is to be run."""

    target: CallTarget
    understanding: Understanding | None = None
    """The understanding is there only if the call was read from a sentence."""


class AskBack(NamedTuple):
    """This outcome says that a sentence is in doubt, or reports a change to be confirmed."""

    target: CallTarget
    understanding: Understanding


class Refuse(NamedTuple):
    """This outcome says that the question has no answer."""

    target: CallTarget
    refusal: Refusal


Interpretation = RunCall | AskBack | Refuse
