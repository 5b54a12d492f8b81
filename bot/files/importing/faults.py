"""The faults of an import. The same one in many rows is told once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from calculators.answer import Refusal
from calculators.text import Text, _, neutral

MOST_APART = 10
"""Where one kind of fault has more different values, the first stands for them all."""


class FaultLocation(NamedTuple):
    source: str
    line: int = 0
    column: str = ""


Fault = tuple[FaultLocation, Text]


@dataclass
class Faults:
    every: list[Fault] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.every)

    def add(self, place: FaultLocation, refusal: Refusal) -> None:
        self.every.append((place, refusal.reason))

    def lines(self, most_ranges: int) -> list[Text]:
        kinds: dict[object, list[Fault]] = defaultdict(list)
        for place, cause in self.every:
            kinds[place.source, place.column, cause.template].append((place, cause))
        groups = [group for faults in kinds.values() for group in _alike(faults)]
        groups.sort(key=lambda group: min(place for place, _cause in group))
        return [_describe(group, most_ranges) for group in groups]


def _alike(faults: list[Fault]) -> list[list[Fault]]:
    by_wording: dict[str, list[Fault]] = defaultdict(list)
    for place, cause in faults:
        by_wording[cause.render("en")].append((place, cause))
        if len(by_wording) > MOST_APART:
            return [faults]
    return list(by_wording.values())


def _describe(group: Sequence[Fault], most_ranges: int) -> Text:
    first, cause = min(group, key=lambda fault: fault[0])
    lines = sorted({place.line for place, _cause in group})
    if lines[1:]:
        ranges = list(_ranges(lines))
        if len(ranges) > most_ranges:
            ranges[most_ranges:] = ["…"]
        return _(
            "{file}, {n:num} rows (lines {lines}), first in {place}: {cause}",
            file=first.source,
            n=len(lines),
            lines=", ".join(ranges),
            place=_in_words(first),
            cause=cause,
        )
    where = neutral("{file}, {place}", file=first.source, place=_in_words(first))
    return neutral("{where}: {cause}", where=where if first.line else first.source, cause=cause)


def _in_words(place: FaultLocation) -> Text:
    if place.column:
        return _("line {line}, cell {column}{line}", line=place.line, column=place.column)
    return _("line {line}", line=place.line)


def _ranges(lines: Sequence[int]) -> Iterator[str]:
    for _offset, run in groupby(enumerate(lines), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (line for _at, line in run)
        yield f"{first}–{rest[-1]}" if rest else str(first)
