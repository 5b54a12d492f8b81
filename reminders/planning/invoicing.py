"""Work out a month's list of changes, for whoever does the invoicing.

Nothing of a list is stored. What the last one knew follows from the history and its time.
"""

import logging
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from calculators.answer import Refusal
from calculators.base.periods import DAY, Period
from calculators.calculation import Context
from calculators.contracts.beginning import beginning
from calculators.contracts.charge_changes import ChargeChange, Lines, changes_in, corrections
from calculators.contracts.charges import ChargeKind, Prices, booked_lines
from calculators.contracts.contract import Contract
from calculators.rulebook import Rulebook
from calculators.text import Text, _
from reminders import clock
from reminders.planning.change_posts import LastList, first_day, instant_of, last_list_before
from reminders.register import contracts, past, records
from reminders.storage.store import Store

MONTHS_BACK = 12
"""A late entry is followed this far back. A booking is found whatever its day."""

log = logging.getLogger(__name__)


class Billed(NamedTuple):
    """The list keeps only this much of a billed contract, which keeps a long list small."""

    ref: str
    customer: str | None
    customer_no: str | None
    prices: Prices


class ListedChange(NamedTuple):
    billed: Billed
    change: ChargeChange
    is_late: bool
    """The change is of an earlier month, and the last list did not have it."""


@dataclass
class ChangeList:
    month: Period
    since: date
    """The last list was made, or was due, on this day."""
    changes: list[ListedChange] = field(default_factory=list)
    left_out: list[tuple[Billed, Text]] = field(default_factory=list)


async def change_list(store: Store, month: Period) -> ChangeList:
    last_list = await last_list_before(store, month)
    current = await contracts.extract(store)
    # What is entered after a month belongs on a later list.
    edits = await past.edits(store, last_list.at, instant_of(first_day(month.shifted(1))))
    comparison = _MonthsCompared(store.rulebook, store.context(), month, last_list, edits)
    result = ChangeList(month, clock.in_vienna(last_list.at).date())
    async for contract in current:
        billed = Billed(contract.ref, contract.customer, contract.customer_no, Prices.NET)
        try:
            family = store.rulebook.family(contract.family)
            billed = billed._replace(prices=family.prices(contract))
            result.changes += [ListedChange(billed, *each) for each in comparison.of(contract)]
        except Refusal as refusal:
            result.left_out.append((billed, refusal.reason))
        except Exception:  # One faulty contract must not hold up the list.
            log.exception("charges cannot be worked out", extra={"ref": contract.ref})
            result.left_out.append((billed, _("Its charges cannot be worked out.")))
    return result


@dataclass(frozen=True)
class _MonthsCompared:
    rulebook: Rulebook
    context: Context
    month: Period
    last_list: LastList
    edits: past.Edits

    def of(self, contract: Contract) -> Iterator[tuple[ChargeChange, bool]]:
        """Yield each of the contract's changes, and whether it is late."""
        if records.key_of(contract.ref) in self.edits.before:
            yield from ((change, True) for change in self._entered_since(contract))
        month = self.last_list.month
        while month < self.month:  # After a long downtime, the lists in between are missing.
            month = month.shifted(1)
            yield from ((change, month < self.month) for change in self._changes(contract, month))

    def _changes(self, contract: Contract, month: Period) -> list[ChargeChange]:
        months = self.rulebook.family(contract.family).billing_months(contract, self.context)
        lines = self._lines(contract, first_day(month.shifted(-months)), month)
        return list(changes_in(month, lines))

    def _entered_since(self, contract: Contract) -> list[ChargeChange]:
        """Return what the last list and those before it would have said, had they known."""
        listed = self.last_list.month
        year_back = first_day(listed.shifted(1 - MONTHS_BACK))
        facts = self.edits.before[records.key_of(contract.ref)]
        earlier = records.readable(contract.ref, facts) if facts else None
        if earlier or self._is_recent(contract, year_back):
            for first in (year_back, first_day(listed)):
                with suppress(Refusal):  # The fee is unsure for a part of that time.
                    return corrections(self._past(earlier, first), self._past(contract, first))
        # No list has had this contract, and invoicing has billed it anyway. So its past is not
        # repeated, except for last month and the bookings.
        known = _bookings(earlier, year_back) if earlier else ()
        found = corrections(known, _bookings(contract, first_day(listed.shifted(1))))
        with suppress(Refusal):
            changes = self._changes(contract, listed)
            found += [each for each in changes if each.lines[0].kind is not ChargeKind.BOOKED]
        return found

    def _is_recent(self, contract: Contract, since: date) -> bool:
        """Tell a contract that was recorded late from one that the register only takes over."""
        return self.edits.was_in_use and (beginning(contract) or date.min) >= since

    def _past(self, contract: Contract | None, first: date) -> Lines:
        """Return the lines from that day to the last list's month, and all earlier bookings."""
        if contract is None:
            return []
        return [*_bookings(contract, first), *self._lines(contract, first, self.last_list.month)]

    def _lines(self, contract: Contract, first: date, last_month: Period) -> Lines:
        last = first_day(last_month.shifted(1)) - DAY
        return self.rulebook.family(contract.family).charges(contract, self.context, first, last)


def _bookings(contract: Contract, before: date) -> Lines:
    return [line for line in booked_lines(contract) if line.first < before]
