"""Find a table's header rows, and decide which field each column is read as."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import NamedTuple

from bot.files.columns import (
    CONTRACT_COLUMNS,
    DETAILS,
    EXPORTED_COLUMNS,
    MAIN_COLUMNS,
    PART_COLUMNS,
    REF,
    SERVICE_COLUMNS,
    VAT,
    WORKED_OUT,
)
from bot.files.importing.columns import detail_columns, name_and_address_columns
from bot.files.importing.columns.cells import CellReader
from bot.files.importing.columns.headings import (
    LONGEST_HEADING,
    MatchedBy,
    Meaning,
    concepts_in,
    meaning_of,
    with_vat,
)
from bot.files.importing.columns.layout import Column, Layout, only_counts_rows
from bot.files.importing.sheets.sheet import Row
from bot.values.amounts import QualifiedAmount
from bot.values.qualifiers import names_another_rhythm, qualifiers_in
from bot.values.words import tidy
from calculators.answer import Refusal
from calculators.arguments import Argument, Kind
from calculators.base.formats import LANGUAGES
from calculators.base.spelling import fold
from calculators.text import _

_CONTRACTS = (*CONTRACT_COLUMNS, *PART_COLUMNS, *EXPORTED_COLUMNS)
_MAIN = (*MAIN_COLUMNS, *PART_COLUMNS, *EXPORTED_COLUMNS)
_IDENTIFIED_BY_VALUES = [
    argument
    for argument in _CONTRACTS
    if argument.kind in (Kind.TARIFF, Kind.FAMILY, Kind.PERSON)
    or argument.field in ("billing", VAT)
]
_PARTS = {argument.field for argument in PART_COLUMNS}
_LEAST_FEE = 10
_WEIGHT_OF_REF = 3
_SLASHED = re.compile(r"(\d\d?)/(\d\d?)/\d{2,4}")


class Heading(NamedTuple):
    own: str
    group: str = ""
    """The group is a title in the row above, over this column and perhaps others."""

    @property
    def title(self) -> str:
        return f"{self.group} {self.own}".strip()


class Header(NamedTuple):
    headings: Sequence[Heading]
    end: int
    """The header ends after this many of the sheet's rows."""
    known: tuple[Argument, ...]
    score: int


@dataclass
class HeaderReader:
    cells: CellReader
    assigned: Mapping[str, str]
    """This maps a folded heading to its field. An empty field leaves the column out."""
    remembered: Mapping[str, str]
    """Columns were assigned like this in earlier imports. Our own exports ignore that."""

    def header_in(self, rows: Sequence[Row]) -> Header | None:
        """Return the likeliest header, which may stand below a title.

        If no heading is recognised, the first row with several cells is taken.
        """
        candidates = [
            Header(headings, end, known, self._score(headings, known))
            for headings, end in header_candidates(rows)
            for known in (_CONTRACTS, SERVICE_COLUMNS)
        ]
        return max(candidates, key=lambda h: (h.score, len(h.headings) > 1), default=None)

    def layout(self, header: Header, titles: Sequence[Row], sample: Sequence[Row]) -> Layout:
        above = " ".join(str(cell)[:LONGEST_HEADING] for _line, cells in titles for cell in cells)
        vat = qualifiers_in(above[: 10 * LONGEST_HEADING]).vat
        columns = []
        worked_out = []
        for index, heading in enumerate(header.headings):
            values = [
                cells[index]
                for _line, cells in sample
                if cells[index:] and str(cells[index]).strip()
            ]
            if self.cells.is_export and _is_worked_out(heading.title):
                worked_out.append(heading.title)
            elif heading.title:
                column = Column(index, heading.title, values, own_title=heading.own)
                column.is_left_out = self._assigned_field(heading.title) == ""
                column.meaning = self._meaning(heading, header.known)
                is_open = not (column.is_assigned or qualifiers_in(heading.title).vat)
                if is_open and column.meaning and column.meaning.argument.field == "fee":
                    column.meaning = with_vat(column.meaning, vat)
                columns.append(column)
        if header.known is _CONTRACTS:
            name_and_address_columns.match_by_neighbours(columns)
        layout = Layout(header.known, len(header.headings), columns, worked_out=worked_out)
        self._choose_columns(layout)
        if header.known is _CONTRACTS:
            detail_columns.find_details(layout, sample, is_export=self.cells.is_export)
            name_and_address_columns.note_unused_parts(layout)
        return layout

    def _choose_columns(self, layout: Layout) -> None:
        if not self.cells.is_export:
            name_and_address_columns.choose_address(layout)
        rivals: dict[str, list[tuple[bool, MatchedBy, Column]]] = defaultdict(list)
        for column in layout.columns:
            meaning, fits = self._check_against_values(column, layout)
            column.meaning = meaning
            if meaning and meaning.fact not in DETAILS:
                rivals[meaning.argument.field].append((not fits, meaning.matched_by, column))
        for name, candidates in rivals.items():
            _choose_column(layout, name, sorted(candidates, key=lambda rival: rival[:2]))
        name_and_address_columns.drop_incomplete(layout)
        layout.faults += _month_first_faults(layout)

    def _score(self, headings: Sequence[Heading], known: tuple[Argument, ...]) -> int:
        meanings = (self._meaning(heading, known) for heading in headings if heading.title)
        found = {meaning.fact for meaning in meanings if meaning} - _PARTS - {*DETAILS}
        return len(found) + _WEIGHT_OF_REF * (REF.field in found)

    def _meaning(self, heading: Heading, known: tuple[Argument, ...]) -> Meaning | None:
        named = _MAIN if known is _CONTRACTS else known  # Details get the columns that are left.
        found = meaning_of(heading.title, named)
        if heading.group and not found and (own := meaning_of(heading.own, named)):
            # Under "Kunde", "Nr." is no reference, and under "Laufzeit", "Ende" ends nothing.
            is_telling = own.matched_by <= MatchedBy.WORDS and own.fact not in ("ref", "ended")
            is_foreign = own.fact in _PARTS and concepts_in(heading.group) & {"owner", "site"}
            found = own if is_telling and not is_foreign else None
        if (assigned := self._assigned_field(heading.title)) is None:
            return found
        argument = next((a for a in known if a.field == assigned), None)
        if found and found.argument is argument:
            return found._replace(matched_by=MatchedBy.ASSIGNED)
        if argument:
            return Meaning(argument, MatchedBy.ASSIGNED)
        return found if assigned else None

    def _assigned_field(self, title: str) -> str | None:
        remembered = None if self.cells.is_export else self.remembered.get(fold(title))
        return self.assigned.get(fold(title), remembered)

    def _check_against_values(self, column: Column, layout: Layout) -> tuple[Meaning | None, bool]:
        """Return the column's meaning in the light of its values, and whether they fit it."""
        meaning = column.meaning
        sample = column.sample
        fits = bool(meaning and self.cells.mostly_fit(meaning, sample))
        is_weak = column.matched_by is MatchedBy.WEAK_WORDS
        if meaning and is_weak and self._is_side_charge(column, meaning):
            return None, False
        is_settled = meaning.matched_by <= MatchedBy.OWN_NAME if meaning else column.is_left_out
        if is_settled or layout.holds_services:
            return meaning, fits
        if not fits or (meaning and meaning.argument is REF):
            for argument in _IDENTIFIED_BY_VALUES:
                is_identified = sample and all(
                    self.cells.identifies_field(argument, cell) for cell in sample
                )
                if is_identified and not self._is_coincidence(argument, column, layout):
                    return Meaning(argument, MatchedBy.VALUES), True
        if meaning and is_weak and not meaning.unit and only_counts_rows(sample):
            return None, False
        is_kept = fits or column.matched_by is MatchedBy.ALIAS
        return meaning if is_kept else None, fits

    def _is_coincidence(self, argument: Argument, column: Column, layout: Layout) -> bool:
        """Tell whether the values only look like the field's, as the town Gresten like a type."""
        if argument.kind is not Kind.FAMILY:
            return argument.field == "billing" and names_another_rhythm(column.title)
        if concepts_in(column.title) & {"town", "place", "address"}:
            return True
        facts = {other.fact for other in layout.columns}
        named = (self.cells.reader.rulebook.find_family(str(c).strip()) for c in column.sample)
        has_fees = bool(facts & {"tariff", "fee"})
        return has_fees and all(
            family and "fee" not in family.facts and not facts & set(family.required)
            for family in named
        )

    def _is_side_charge(self, column: Column, meaning: Meaning) -> bool:
        """Tell whether a column is billed on top of the fee, as a "Jahresgebühr" of € 29.99 is."""
        months = qualifiers_in(column.title).months or 1
        if months == 1 or meaning.argument.kind is not Kind.AMOUNT:
            return False
        try:
            found = [self.cells.value(meaning, cell) for cell in column.sample]
        except Refusal:
            return False
        amounts = (each.value for each in found if isinstance(each, QualifiedAmount))
        return all(amount < _LEAST_FEE * months for amount in amounts)


def _choose_column(layout: Layout, name: str, rivals: list[tuple[bool, MatchedBy, Column]]) -> None:
    """Read the field from the best of the columns that may hold it.

    In a tie, guesses cancel each other out, and two columns that are no guesses are a fault.
    """
    (unfit, matched_by, first), *others = rivals
    is_tie = bool(others) and others[0][:2] == (unfit, matched_by)
    if is_tie and not matched_by.is_a_guess:
        reason = _(
            "The columns “{first}” and “{second}” both mean `{name}`. Leave one out.",
            first=first.title,
            second=others[0][2].title,
            name=name,
        )
        layout.faults.append(Refusal(reason))
        return
    for _unfit, _matched_by, column in rivals if is_tie else others:
        column.meaning = None
    if not is_tie:
        layout.read[name] = first


def _month_first_faults(layout: Layout) -> list[Refusal]:
    """Return a fault if a column that is not read shows that the dates are month first."""
    days = (column for column in layout.read.values() if column.kind is Kind.DATE)
    if not any(_SLASHED.match(str(cell)) for column in days for cell in column.sample):
        return []
    found = (_SLASHED.match(str(cell)) for column in layout.ignored for cell in column.sample)
    proof = next((day[0] for day in found if day and int(day[1]) <= 12 < int(day[2])), None)
    reason = _(
        "Its dates are month first, as {day} shows. Save it as xlsx, not as text.", day=proof
    )
    return [Refusal(reason)] if proof else []


def header_candidates(rows: Sequence[Row]) -> Iterator[tuple[list[Heading], int]]:
    """Yield each possible header and where it ends.

    A pair of rows comes before either row alone, so that the pair wins a tie.
    """
    texts = [[tidy(str(cell)[:LONGEST_HEADING]) for cell in cells] for _line, cells in rows]
    for index, (upper, lower) in enumerate(pairwise([*texts, []])):
        is_adjacent = lower and rows[index + 1][0] == rows[index][0] + 1 > 1
        are_wide = all(sum(map(bool, row)) > 1 for row in (upper, lower))
        has_values = any(text[:1].isdigit() for text in lower)
        if is_adjacent and are_wide and not has_values:
            yield list(_headings_of_two_rows(upper, lower)), index + 2
        yield [*map(Heading, upper)], index + 1


def _headings_of_two_rows(upper: Sequence[str], lower: Sequence[str]) -> Iterator[Heading]:
    group = ""
    for above, own in zip_longest(upper, lower, fillvalue=""):
        if own in ("", above):
            group = ""
            yield Heading(above)
        else:
            group = above or group
            yield Heading(own, group)


def _is_worked_out(title: str) -> bool:
    return any(title == ours.render(language) for ours in WORKED_OUT for language in LANGUAGES)
