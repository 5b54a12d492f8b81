"""Compare a contract's charges, to find what someone has to type into the invoicing system.

An invoicing system repeats a fee by itself. So it has to hear of a recurring line only when that
differs from the billing period before, and of every one-off line.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.arguments import Choice
from calculators.base.money import ZERO
from calculators.base.periods import Period
from calculators.contracts.charges import ChargeKind, ChargeLine
from calculators.text import Text, _

RECURRING = (ChargeKind.FEE, ChargeKind.FREE_MONTHS)
Lines = Sequence[ChargeLine]


class ChangeKind(Choice):
    NEW = "new", _("New")
    ENDED = "ended", _("Ended")
    CHANGED = "changed", _("Changed")
    ONE_OFF = "one-off", _("One-off")
    WITHDRAWN = "withdrawn", _("Withdrawn")


class ChargeChange(NamedTuple):
    """A change replaces the lines of one billing period. One of its two sides may be empty."""

    old: Lines
    new: Lines
    until: date | None = None
    """The same holds for each further billing period up to this day."""

    @property
    def lines(self) -> Lines:
        """Return the lines that give the change its text and its period."""
        return self.new or self.old

    @property
    def kind(self) -> ChangeKind:
        if self.lines[0].kind not in RECURRING:
            return ChangeKind.ONE_OFF if self.new else ChangeKind.WITHDRAWN
        if self.old and self.new:
            return ChangeKind.CHANGED
        return ChangeKind.NEW if self.new else ChangeKind.ENDED

    @property
    def text(self) -> Text:
        return self.lines[0].text

    @property
    def first(self) -> date:
        return self.lines[0].first

    @property
    def last(self) -> date:
        return self.lines[-1].last

    @property
    def amounts(self) -> tuple[Decimal | None, Decimal | None]:
        """Return the old and the new amount, as the contract states its prices."""
        return _total(self.old), _total(self.new)


def changes_in(month: Period, lines: Lines) -> Iterator[ChargeChange]:
    """Yield what is different in a month. The lines have to include the billing period before."""
    beginning = [line for line in lines if Period.of(line.first) == month]
    last_month = month.shifted(-1)
    run_out = [line for line in lines if Period.of(line.last) == last_month]
    for kind in RECURRING:
        old = [line for line in run_out if line.kind is kind]
        new = [line for line in beginning if line.kind is kind]
        if _total(old) != _total(new):
            yield ChargeChange(old, new)
    yield from (ChargeChange((), [line]) for line in beginning if line.kind not in RECURRING)


def corrections(listed: Lines, actual: Lines) -> list[ChargeChange]:
    """Return how the lines of past months differ from those that were known at the time."""
    found = [change for kind in RECURRING for change in _corrected_fees(kind, listed, actual)]
    gone = [line for line in listed if line.kind not in RECURRING]
    for line in (line for line in actual if line.kind not in RECURRING):
        if same := next((each for each in gone if _identity(each) == _identity(line)), None):
            gone.remove(same)
        else:
            found.append(ChargeChange((), [line]))
    found += [ChargeChange([line], ()) for line in gone]
    return sorted(found, key=lambda change: change.first)


def _corrected_fees(kind: ChargeKind, listed: Lines, actual: Lines) -> list[ChargeChange]:
    """Compare period by period, and fold periods in a row that differ in the same way."""
    old = _by_month(kind, listed)
    new = _by_month(kind, actual)
    found: list[ChargeChange] = []
    previous = None
    for month in sorted({*old, *new}):
        change = ChargeChange(old[month], new[month])
        amounts = change.amounts
        if amounts[0] != amounts[1]:
            if amounts == previous:
                change = found.pop()._replace(until=change.last)
            found.append(change)
        previous = amounts
    return found


def _by_month(kind: ChargeKind, lines: Lines) -> defaultdict[Period, list[ChargeLine]]:
    found = defaultdict(list)
    for line in lines:
        if line.kind is kind:
            found[Period.of(line.first)].append(line)
    return found


def _identity(line: ChargeLine) -> tuple[object, ...]:
    return line.kind, line.first, line.amount, line.text.render("en")


def _total(lines: Lines) -> Decimal | None:
    return sum((line.amount for line in lines), ZERO) if lines else None
