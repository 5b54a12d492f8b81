"""Whether downloaded index values can be right."""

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
"""What each month of distance adds to ``MOST_JUMP``."""


def check_plausible(values: Sequence[IndexValue], known: IndexTable) -> None:
    """Each value must be near the one it revises, or else near its nearest neighbour."""
    series = values[0].series
    line = sorted((_position(v.period), v.value) for v in known if v.series == series)
    for value in sorted(values, key=lambda value: _position(value.period)):
        position = _position(value.period)
        at = bisect_left(line, (position,))
        if revised := known.published(series, value.period):
            expected = revised.value
            margin = MOST_REVISION
        else:
            neighbours = line[max(at - 1, 0) : at + 1] or [(position, value.value)]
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
        line.insert(at, (position, value.value))


def closest_series(points: Mapping[Period, Decimal], known: IndexTable) -> str:
    """For a file that does not name its series: the one whose level its latest value is at."""
    period = max(points, key=_position)
    nearby = sorted(known, key=lambda v: abs(_position(v.period) - _position(period)))
    levels = {value.series: value.value for value in reversed(nearby)}
    return min(levels, key=lambda series: abs(levels[series] - points[period]))


def _position(period: Period) -> Decimal:
    """In months. An annual average stands in the middle of its year."""
    return period.year * 12 + (Decimal(period.month) or Decimal("6.5"))
