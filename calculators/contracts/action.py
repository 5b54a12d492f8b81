"""Let a family declare once how an event is recorded: a model of its inputs, and a function.

The command ``/contract NAME REF …`` and its form are derived from that declaration.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from typing import Any, get_type_hints

from calculators import vocabulary as v
from calculators.answer import NextStep, Refusal, Value
from calculators.arguments import Inputs, spelt
from calculators.contracts.context import Context
from calculators.contracts.contract import Contract
from calculators.text import Text, _

RECORD_END = NextStep(_("Record the end"), "close", form=True)


@dataclass(slots=True)
class Recorded:
    """An action returns this: the changed contract, and what to say about the change."""

    contract: Contract
    notes: list[Text] = field(default_factory=list)
    values: dict[str, Value] = field(default_factory=dict)
    result: Text | None = None
    """This says what follows from the change, if that belongs in the confirmation's first line."""


Record = Callable[[Any, Any, Context], Recorded]
"""Such a function takes the action's inputs and a contract of the action's family."""


@dataclass(frozen=True, eq=False)
class Action:
    """An action is a command that records an event.

    Several families may have an action of the same name, each with its own inputs.
    """

    name: str
    aliases: tuple[str, ...]
    title: Text
    example: str
    positional: tuple[str, ...]
    inputs: type[Inputs]
    record: Record


def action(
    name: str, *aliases: str, title: Text, example: str, positional: tuple[str, ...] = ()
) -> Callable[[Record], Action]:
    def declare(record: Record) -> Action:
        inputs = get_type_hints(record)["inputs"]
        return Action(name, aliases, title, example, positional, inputs, record)

    return declare


def not_before(first: date | None, day: date, field: str) -> None:
    """Refuse an event that lies before its contract."""
    if first and day < first:
        reason = _(
            "`{name}` is {day}, but the contract or its current term begins on {first}. Check the "
            "day. If the beginning is wrong, correct it with `/contract edit …`, or take a renewal "
            "back with `/contract undo`.",
            name=spelt(field),
            day=day,
            first=first,
        )
        raise Refusal(reason, field)


def not_after(last: date | None, day: date, field: str) -> None:
    """Refuse an event that lies after its contract."""
    if last and day > last:
        reason = _(
            "`{name}` is {day}, but the contract's last day is {last}. Check the day. If the "
            "contract goes on, clear its end or notice with `/contract edit …`, or record that the "
            "notice was withdrawn with `/contract notice … withdraw=yes`.",
            name=spelt(field),
            day=day,
            last=last,
        )
        raise Refusal(reason, field)


def not_ahead(today: date, day: date, field: str) -> None:
    """Refuse an event that lies after today."""
    if day > today:
        reason = _(
            "`{name}` is {day}, which is still ahead. Record it once it is done.",
            name=spelt(field),
            day=day,
        )
        raise Refusal(reason, field)


def check_starts_later(last_start: date, start: date) -> None:
    """Refuse a new term that does not begin after the current term's start."""
    if start == last_start:
        reason = _("A term from {day} is recorded already. See `/contract history`.", day=start)
        raise Refusal(reason, "start")
    if start < last_start:
        reason = _(
            "`start` is {day}, but a new term must begin after the current one, which began on "
            "{first}. To correct that one, use `/contract edit …`.",
            day=start,
            first=last_start,
        )
        raise Refusal(reason, "start")


class CloseInputs(Inputs):
    ended: v.Ended


closing = action(
    "close",
    "beenden",
    "schließen",
    "end",
    title=_("Record the last day of a contract"),
    example="C-401 ended=2027-01-31",
    positional=("ended", "cause"),
)
renewing = action(
    "renew",
    "verlängern",
    "verlängerung",
    "renewal",
    title=_("Record a renewal"),
    example="F-301 start=2027-03-04 months=24",
    positional=("start", "months", "tariff", "fee"),
)


def renew_from(day: date) -> NextStep:
    return NextStep(_("Renew"), "renew", {"start": str(day)}, form=True)


@closing
def close(inputs: CloseInputs, contract: Contract, context: Context) -> Recorded:
    not_before(contract.start, inputs.ended, "ended")
    return Recorded(contract.changed({"ended": inputs.ended}))
