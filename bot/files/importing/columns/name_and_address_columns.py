"""Choose the columns that hold the parts of a name or an address."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from bot.files.columns import ADDRESS_FIELDS, ADDRESS_PARTS, HOUSE_SUFFIX, PART_COLUMNS
from bot.files.importing.columns.headings import MatchedBy, Meaning, concepts_in, whole_concepts
from bot.files.importing.columns.layout import Column, Layout
from bot.files.importing.sheets.sheet import text_of
from bot.replies.labels import clipped
from bot.values.contact import names_no_address
from calculators.base.spelling import fold
from calculators.text import Text, _, join

_PARTS = {argument.field: argument for argument in PART_COLUMNS}
_STREET_AND_NUMBER = re.compile(r"^[^@]*[^\W\d_]{2}\.? ?\d[^@]*$")


def match_by_neighbours(columns: Sequence[Column]) -> None:
    """Read "Name" beside a first name as last name, and "Nr." after a street as house number."""
    _match_last_name(columns)
    for before, column in pairwise(columns):
        is_open = not (column.is_assigned or column.is_left_out)
        if is_open and before.fact == "house_number" and fold(column.title) == "zusatz":
            column.meaning = Meaning(HOUSE_SUFFIX, MatchedBy.WORDS)
        is_number = fold(column.title) in ("nr", "no", "on", "nummer", "number")
        if not (is_number and is_open and before.fact in ("street", "address")):
            continue
        if any(other.fact == "ref" for other in columns if other is not column):
            column.meaning = Meaning(_PARTS["house_number"], MatchedBy.WORDS)


def _match_last_name(columns: Sequence[Column]) -> None:
    fields = {column.fact for column in columns}
    customers = [column for column in columns if column.fact == "customer"]
    if "last_name" not in fields and fields & {"first_name", "salutation"}:
        for column in customers:
            is_name = fold(column.title) == "name" or "last" in concepts_in(column.title)
            if is_name and not (column.is_assigned and customers[1:]):
                column.meaning = Meaning(_PARTS["last_name"], MatchedBy.WORDS)
                fields.add("last_name")
    for column in customers if "last_name" in fields else ():
        is_number = column.sample and all(str(cell).isdecimal() for cell in column.sample)
        if is_number and not column.is_assigned:
            column.meaning = None


def choose_address(layout: Layout) -> None:
    """Keep one of two addresses that stand side by side, so that their parts are never mixed.

    The billing address comes first, and the other serves the rows that have none.
    """
    columns = [column for column in layout.columns if column.fact in ADDRESS_FIELDS]
    at_site = [c for c in columns if "site" in concepts_in(c.title) and not c.is_assigned]
    if _is_whole(elsewhere := [column for column in columns if column not in at_site]):
        columns = elsewhere
        for column in at_site:  # "Straße (Anschluss)" is left for the site.
            column.meaning = None
    billing = [column for column in columns if "postal" in whole_concepts(column.title)]
    others = [column for column in columns if column not in billing]
    if not (billing and others) or any(column.is_assigned for column in columns):
        return
    if _is_whole(billing) and _is_whole(others) and (billing[1:] or has_streets(billing[0])):
        layout.other_address = {c.meaning.argument.field: replace(c) for c in others if c.meaning}
        note = _(
            "The billing address is taken, and {titles} only where it is empty.",
            titles=_titles(others),
        )
        layout.notes.append(note)
        dropped = others
    else:
        kept, rest = (billing, others) if _is_whole(billing) else (others, billing)
        is_one_column = len(kept) == 1
        rivals = set() if is_one_column or not _is_whole(kept) else {column.fact for column in kept}
        dropped = [column for column in rest if column.fact in rivals]
    for column in dropped:
        column.meaning = None


def has_streets(column: Column) -> bool:
    """Tell whether the column has values, most of them with a street and its number."""
    texts = [text for text in map(text_of, column.sample) if not names_no_address(text)]
    streets = [text for text in texts if _STREET_AND_NUMBER.match(text)]
    return bool(streets) and len(streets) * 2 >= len(texts)


def _is_whole(address: Iterable[Column]) -> bool:
    fields = {column.fact for column in address}
    return "address" in fields or {"street", "town"} <= fields


def _titles(columns: Iterable[Column]) -> Text:
    return join(clipped(column.title, 40) for column in columns)


def drop_incomplete(layout: Layout) -> None:
    """Leave out parts that make no whole, such as a town alone, so that they replace nothing."""
    read = layout.read
    if not _is_whole(read.values()):
        layout.leave_out(*ADDRESS_PARTS)
    if "customer" not in read:
        layout.leave_out("second_name", *(() if "last_name" in read else ("first_name",)))
    if not read.keys() & {"last_name", "first_name", "contact"}:
        layout.leave_out("salutation", "title")


def note_unused_parts(layout: Layout) -> None:
    unused = [c for c in layout.ignored if whole_concepts(c.title) & {"street", "postcode"}]
    if not _is_whole(layout.read.values()) and any(not column.is_left_out for column in unused):
        note = _(
            "No address is made of {titles}, as that needs exactly one column for the street "
            "and one for the town.",
            titles=_titles(unused),
        )
        layout.notes.append(note)
