"""Check whether downloaded index values can be right."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from decimal import Decimal

from calculators.answer import Refusal
from calculators.base.periods import Period
from calculators.index.table import IndexTable, IndexValue
from calculators.text import _

MOST_REVISION = Decimal("0.02")
MOST_JUMP = Decimal("0.04")
MOST_A_MONTH = Decimal("0.01")
"""Each month of distance adds this much to ``MOST_JUMP``."""


def check_plausible(values: Sequence[IndexValue], known: IndexTable) -> None:
    """Refuse a value that is far from the value it revises, or else from its nearest neighbour."""
    series = values[0].series
    timeline = sorted((_in_months(v.period), v.value) for v in known if v.series == series)
    for value in sorted(values, key=lambda value: _in_months(value.period)):
        position = _in_months(value.period)
        at = bisect_left(timeline, (position,))
        if revised := known.published(series, value.period):
            expected = revised.value
            margin = MOST_REVISION
        else:
            neighbours = timeline[max(at - 1, 0) : at + 1] or [(position, value.value)]
            near, expected = min(neighbours, key=lambda point: abs(point[0] - position))
            margin = MOST_JUMP + MOST_A_MONTH * abs(near - position)
        if value.value <= 0 or abs(value.value - expected) > expected * margin:
            raise Refusal(
                _(
                    "{value} for {period} is implausible beside {expected}.",
                    value=value.value,
                    period=value.period,
                    expected=expected,
                )
            )
        timeline.insert(at, (position, value.value))


def closest_series(points: Mapping[Period, Decimal], known: IndexTable) -> str:
    """Guess the series of a file that names none, by the level of the file's latest value."""
    period = max(points, key=_in_months)
    nearby = sorted(known, key=lambda each: abs(_in_months(each.period) - _in_months(period)))
    levels = {value.series: value.value for value in reversed(nearby)}
    return min(levels, key=lambda series: abs(levels[series] - points[period]))


def _in_months(period: Period) -> Decimal:
    """Return a period's place in months. An annual average stands in the middle of its year."""
    return period.year * 12 + (Decimal(period.month) or Decimal("6.5"))
