"""Index a fee as Statistics Austria does: round the change to 0.1 %, then apply it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from calculators.base.money import ZERO, half_up, raised_by
from calculators.base.periods import Period
from calculators.index.remarks import caveats, movement
from calculators.index.table import IndexTable, IndexValue
from calculators.text import Text, neutral

METHOD = "Wertsicherungsrechner"


@dataclass(frozen=True, slots=True)
class FeeChange:
    before: Decimal
    after: Decimal
    percent: Decimal
    base: IndexValue
    latest: IndexValue
    offset: Decimal = ZERO
    """Increases that were not taken lessen a reduction by this many euros a month."""
    is_rounded: bool = True
    """If set, the fee moved by the rounded ``percent``, and not by the exact ratio."""
    parts: tuple["FeeChange", ...] = ()
    """The parts are the single changes, where a threshold was crossed more than once."""

    @property
    def monthly(self) -> Decimal:
        return self.after - self.before

    @property
    def exact_percent(self) -> Fraction:
        return (self.latest.ratio_to(self.base) - 1) * 100


@dataclass
class Indexed:
    """This is a fee as far as the index could be followed, with the period that was missing."""

    fee: Decimal
    changes: list[FeeChange] = field(default_factory=list)
    missing: Period | None = None
    consulted: list[IndexValue] = field(default_factory=list)

    @property
    def caveats(self) -> list[Text]:
        return caveats(self.consulted)

    def since(self, period: Period) -> FeeChange:
        """Return all changes on index values later than ``period``, merged into one change."""
        later = [change for change in self.changes if change.latest.period > period]
        if not later:
            return FeeChange(self.fee, self.fee, ZERO, self.consulted[0], self.consulted[-1])
        first = later[0]
        last = later[-1]
        if first is last:
            return first
        percent = _rounded_change(first.base, last.latest)
        offset = sum((change.offset for change in later), ZERO)
        return FeeChange(
            first.before, last.after, percent, first.base, last.latest, offset, parts=tuple(later)
        )


def _rounded_change(base: IndexValue, latest: IndexValue) -> Decimal:
    return half_up((latest.ratio_to(base) - 1) * 100, 1)


def follow(
    fee: Decimal,
    table: IndexTable,
    series: str,
    periods: Iterable[Period],
    *,
    threshold: Decimal = ZERO,
    inflation: Decimal | None = None,
    billed: Mapping[Period, Decimal] | None = None,
) -> Indexed:
    """Index ``fee`` period by period, with the first period as the base.

    A change that reaches ``threshold`` applies in full, and its period becomes the base. Where
    ``billed`` has a percentage for the period, that is charged instead of an increase.
    """
    result = Indexed(fee)
    base = None
    for period in periods:
        latest = table.get(series, period, inflation)
        if latest is None:
            result.missing = period
            break
        result.consulted.append(latest)
        if base is None:
            base = latest
            continue
        percent = _rounded_change(base, latest)
        if abs(percent) >= threshold:
            rate = billed.get(period, percent) if billed and percent > 0 else percent
            result.changes.append(
                FeeChange(result.fee, raised_by(result.fee, rate), percent, base, latest)
            )
            result.fee = result.changes[-1].after
            base = latest
    return result


def every_period(first: Period, last: Period) -> Iterable[Period]:
    while first <= last:
        yield first
        first = first.shifted(1)


def explained(change: FeeChange) -> Text:
    return neutral(
        "{movement} = {percent:points} %: {before:eur} → {after:eur}",
        movement=movement(change.base, change.latest),
        percent=change.percent,
        before=change.before,
        after=change.after,
    )
