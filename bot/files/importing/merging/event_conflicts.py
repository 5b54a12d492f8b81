"""Find where a list's value would rewrite an event that is recorded.

A contract holds its latest facts, and an event only what it replaced. So a new fee in a list does
not follow the last adjustment: it becomes that adjustment's result, and changes its letter.
"""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from calculators.answer import Refusal
from calculators.base.export_spelling import year_of_rate
from calculators.base.periods import DAY
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.contracts.event import Event
from calculators.fees.events import Adjusted, FeeEvent
from calculators.fees.fee import Fees
from calculators.index.method import FeeChange
from calculators.rulebook import AnyContract, Rulebook
from calculators.text import Text, neutral


class _DescribedEvent(NamedTuple):
    event: Event
    line: Text
    figures: tuple[object, ...]
    """The figures are what the event stands for beyond its line."""


def rewritten_events(
    stored: Contract,
    merged: Contract | None,
    theirs: Mapping[str, object],
    names: Collection[str],
    rulebook: Rulebook,
    context: Context,
) -> dict[str, Text]:
    """Return the latest event that each of the named values would rewrite, in words.

    ``merged`` is what the whole row makes of the contract, unless the row is refused.
    """
    if not (stored.events and names):
        return {}
    history = list(_history(stored, rulebook, context))

    def lost_in(contract: Contract) -> list[_DescribedEvent]:
        left = list(_history(contract, rulebook, context))
        return [described for described in history if described not in left]

    # A later export brings its new values together with the events that explain them.
    lost_by_row = lost_in(merged) if merged else []
    if merged and not lost_by_row:
        return {}
    found = {}
    for name in names:
        try:
            lost = lost_in(rulebook.checked(_with_value(stored, name, theirs.get(name)), context))
        except Refusal:  # The value makes sense only with the rest of its row.
            lost = lost_by_row
        for event, line, _figures in lost[-1:]:
            found[name] = neutral("{what} ({day})", what=line, day=event.on)
    return found


def _with_value(stored: Contract, name: str, value: object) -> Contract:
    if (year := year_of_rate(name)) is not None:
        rates = {**stored.billed, year: value}
        billed = {year: rate for year, rate in rates.items() if rate is not None}
        return stored.changed({"billed": billed})
    if name not in AnyContract.model_fields:  # No event rests on an ISP contract.
        return stored
    return stored.changed({name: value})


def _history(contract: Contract, rulebook: Rulebook, context: Context) -> Iterator[_DescribedEvent]:
    fees = rulebook.family(contract.family).fees(contract, context)
    for event, after in contract.life():
        figures: tuple[object, ...] = (after.fee,) if isinstance(event, FeeEvent) else ()
        if isinstance(event, Adjusted) and fees:
            with suppress(Refusal):  # The import may be correcting the faulty fact.
                figures += _letter_figures(event, fees)
        yield _DescribedEvent(event, event.describe(after), figures)


def _letter_figures(event: Adjusted, fees: Fees) -> tuple[object, ...]:
    """Return the figures behind an adjustment's letter, which a new start or tariff would move."""
    rates = fees.contract.billed
    due = fees.due(event.year)
    before = fees.stated(fees.contract.on(event.on - DAY))
    change = fees.change(before, event.year, rates, None) if before and due else None
    after = change.after if isinstance(change, FeeChange) else None
    return due, before, after, *(rates.get(year) for year in (event.year, *event.lapsed))
