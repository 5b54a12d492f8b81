"""Find the header of an ISP's list, and the field that each of its columns holds."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from bot.files.columns import HOUSE_SUFFIX, PART_COLUMNS, REF, SERVICE_COLUMNS
from bot.files.importing.columns.headings import LONGEST_HEADING, MatchedBy, Meaning
from bot.files.importing.columns.layout import Column, Layout
from bot.files.importing.sheets.sheet import Cell, Row
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.base.spelling import fold
from calculators.text import _

WORDS = tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))
REMEMBERED_AS = "isp/"
"""An assigned heading is remembered behind this prefix, apart from those of the team's lists."""
_SHARED = {argument.field: argument for argument in (*PART_COLUMNS, *SERVICE_COLUMNS)}
ISP_COLUMNS = (
    replace(
        REF, field="address", name="address", label=_("Address"), spellings=("address", "adresse")
    ),
    *(_SHARED[name] for name in ("street", "house_number")),
    HOUSE_SUFFIX,
    *(_SHARED[name] for name in ("staircase", "door", "postcode", "town")),
    *(_SHARED[name] for name in ("start", "live", "end", "isp")),
    replace(
        REF, field="status", name="status", label=_("Status of the line"), spellings=("status",)
    ),
)
_ARGUMENTS = {argument.field: argument for argument in ISP_COLUMNS}
_REMARK = re.compile(r"[(\[].*")
_SECTIONS = {
    "headings": MatchedBy.ALIAS,
    "headings_after_street": MatchedBy.GENERIC_ALIAS,
    "doubtful_headings": MatchedBy.WEAK_WORDS,
}
_Rank = tuple[MatchedBy, bool, int]
"""Of the columns for one field, that with the lowest rank is read."""


def folded(words: str) -> list[str]:
    return [fold(word) for word in words.split(",")]


_BEFORE = ["", *folded(WORDS["before"])]
_AFTER = ["", *folded(WORDS["after"])]


def find_header(rows: Sequence[Row], assigned: Mapping[str, str]) -> tuple[int, Layout] | None:
    """Return the index of the likeliest header among the rows, and its layout.

    A row with a number is no header unless it names the address, as it may hold a subscriber.
    """
    layouts = (_layout(cells, assigned) for _line, cells in rows)
    possible = [
        (index, layout)
        for index, layout in enumerate(layouts)
        if has_address(layout.read)
        or (layout.columns[1:] and not any(re.search(r"\d", c.title) for c in layout.columns))
    ]
    return max(possible, key=lambda pair: len(pair[1].read), default=None)


def has_address(fields: Iterable[str]) -> bool:
    return not {"street", "address"}.isdisjoint(fields)


def is_by_address(layout: Layout) -> bool:
    """Tell whether the headings of a table that was read as the team's would do for an ISP's."""
    read = _layout([column.title for column in layout.columns], {}).read
    return has_address(read) and not {"door", "start", "live", "status"}.isdisjoint(read)


def _layout(cells: Sequence[Cell], assigned: Mapping[str, str]) -> Layout:
    """Lay out a table without samples of its cells, which would show subscribers' names."""
    titles = (tidy(str(cell)[:LONGEST_HEADING]) for cell in cells)
    columns = [Column(index, title, ()) for index, title in enumerate(titles) if title]
    layout = Layout(ISP_COLUMNS, len(cells), columns)
    rivals = defaultdict(list)
    field = ""
    for column in columns:
        field, rank = _field_of(column.title, field, assigned)
        if field:
            rivals[field].append((rank, column))
    for field, found in rivals.items():
        (rank, column), *others = sorted(found, key=lambda rival: rival[0])
        column.meaning = Meaning(_ARGUMENTS[field], rank[0])
        layout.read[field] = column
        if others and others[0][0] == rank:
            reason = _(
                "The columns “{first}” and “{second}” both mean “{label}”. Leave one out.",
                first=column.title,
                second=others[0][1].title,
                label=_ARGUMENTS[field].label,
            )
            layout.faults.append(Refusal(reason))
        elif rank[0] is MatchedBy.WEAK_WORDS:
            doubt = _(
                "“{title}” is read as the last day of service. If it is the day on which notice "
                "was given, leave the column out.",
                title=column.title,
            )
            layout.notes.append(doubt)
    return layout


def _field_of(title: str, previous: str, assigned: Mapping[str, str]) -> tuple[str, _Rank]:
    chosen = assigned.get(fold(title))
    if chosen == "" or chosen in _ARGUMENTS:
        return chosen or "", (MatchedBy.ASSIGNED, False, 0)
    name = fold(_REMARK.sub("", title))
    for section, matched_by in _SECTIONS.items():
        if matched_by is MatchedBy.GENERIC_ALIAS and not has_address([previous]):
            continue
        for core, is_plain in _cores(name):
            if found := _names(section).get(core):
                return found[0], (matched_by, is_plain, found[1])
    return "", (MatchedBy.VALUES, False, 0)


def _cores(name: str) -> Iterator[tuple[str, bool]]:
    """Yield the name without the words that may stand around it, and whether none stood before."""
    for before in filter(name.startswith, _BEFORE):
        for after in filter(name.endswith, _AFTER):
            yield name.removeprefix(before).removesuffix(after), not before


@cache
def _names(section: str) -> dict[str, tuple[str, int]]:
    """Map each folded name in a section to its field, and to its place among that field's names."""
    return {
        name: (field, place)
        for field, names in WORDS[section].items()
        for place, name in enumerate(folded(names))
    }
