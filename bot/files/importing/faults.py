"""Collect the faults of an import, and report the same fault in many rows as one line."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from calculators.answer import Refusal
from calculators.text import Text, _, neutral

MOST_APART = 10
"""If one kind of fault has more wordings than this, its first wording stands for them all."""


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

    def add(self, location: FaultLocation, refusal: Refusal) -> None:
        self.every.append((location, refusal.reason))

    def lines(self, most_ranges: int) -> list[Text]:
        kinds: dict[object, list[Fault]] = defaultdict(list)
        for location, cause in self.every:
            kinds[location.source, location.column, cause.template].append((location, cause))
        groups = [group for faults in kinds.values() for group in _group_by_wording(faults)]
        groups.sort(key=lambda group: min(location for location, _cause in group))
        return [_describe(group, most_ranges) for group in groups]


def _group_by_wording(faults: list[Fault]) -> list[list[Fault]]:
    by_wording: dict[str, list[Fault]] = defaultdict(list)
    for location, cause in faults:
        by_wording[cause.render("en")].append((location, cause))
        if len(by_wording) > MOST_APART:
            return [faults]
    return list(by_wording.values())


def _describe(group: Sequence[Fault], most_ranges: int) -> Text:
    first, cause = min(group, key=lambda fault: fault[0])
    lines = sorted({location.line for location, _cause in group})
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


def _in_words(location: FaultLocation) -> Text:
    if location.column:
        return _("line {line}, cell {column}{line}", line=location.line, column=location.column)
    return _("line {line}", line=location.line)


def _ranges(lines: Sequence[int]) -> Iterator[str]:
    for _offset, run in groupby(enumerate(lines), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (line for _index, line in run)
        yield f"{first}–{rest[-1]}" if rest else str(first)
