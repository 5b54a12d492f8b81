"""Puts together a name or an address that a list has in several columns."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from bot.files.columns import ADDRESS_FIELDS, ADDRESS_PARTS, HOUSE_SUFFIX, NAME_PARTS, PART_COLUMNS
from bot.files.importing.headings import Basis, Meaning, concepts_in, whole_concepts
from bot.files.importing.layout import Column, Layout
from bot.replies.labels import clipped
from calculators.base.spelling import fold, folded_words
from calculators.text import Text, _, join

_SALUTATIONS = {
    **dict.fromkeys(("frau", "fr", "mrs", "ms", "miss", "madame", "mme"), "Frau"),
    **dict.fromkeys(("herr", "herrn", "hr", "mr", "monsieur"), "Herr"),
}
_DEGREE = re.compile(r"\b(?:dr|mmag|mag|ing|di|dipl|prof|dkfm|ddr|univ|kr|komm)", re.IGNORECASE)
_POSTCODE_AND_TOWN = re.compile(r"\b\d{4,5}(?: ?[A-Z]{2})? +[^\W\d]")
_AT_HOME = {fold(name) for name in ("a", "at", "aut", "ö", "österreich", "austria")}
_PARTS = {argument.field: argument for argument in PART_COLUMNS}
Say = Callable[[Text], None]


def tell_by_neighbours(columns: Sequence[Column]) -> None:
    """Take "Name" beside a first name for the last name, and "Nr." after a street for its own."""
    _tell_last_name(columns)
    for before, column in pairwise(columns):
        is_open = not (column.is_assigned or column.is_left_out)
        if is_open and before.fact == "house_number" and fold(column.title) == "zusatz":
            column.meaning = Meaning(HOUSE_SUFFIX, Basis.WORDS)
        is_number = fold(column.title) in ("nr", "no", "on", "nummer", "number")
        if not (is_number and is_open and before.fact in ("street", "address")):
            continue
        if any(other.fact == "ref" for other in columns if other is not column):
            column.meaning = Meaning(_PARTS["house_number"], Basis.WORDS)


def _tell_last_name(columns: Sequence[Column]) -> None:
    fields = {column.fact for column in columns}
    customers = [column for column in columns if column.fact == "customer"]
    if "last_name" not in fields and fields & {"first_name", "salutation"}:
        for column in customers:
            is_name = fold(column.title) == "name" or "last" in concepts_in(column.title)
            if is_name and not (column.is_assigned and customers[1:]):
                column.meaning = Meaning(_PARTS["last_name"], Basis.WORDS)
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
    billing = [column for column in columns if "postal" in whole_concepts(column.title)]
    others = [column for column in columns if column not in billing]
    if not (billing and others) or any(column.is_assigned for column in columns):
        return
    if _is_whole(billing) and _is_whole(others) and billing[1:]:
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


def _is_whole(address: Iterable[Column]) -> bool:
    fields = {column.fact for column in address}
    return "address" in fields or {"street", "town"} <= fields


def _titles(columns: Iterable[Column]) -> Text:
    return join(clipped(column.title, 40) for column in columns)


def drop_incomplete(layout: Layout) -> None:
    """Leave out parts that make no whole, such as a town alone, so that they replace nothing."""
    read = layout.read
    if not _is_whole(read.values()):
        unused = [c for c in layout.columns if whole_concepts(c.title) & {"street", "postcode"}]
        if not layout.holds_services and any(not column.is_left_out for column in unused):
            note = _(
                "No address is made of {titles}, as that needs exactly one column for the street "
                "and one for the town.",
                titles=_titles(unused),
            )
            layout.notes.append(note)
        layout.leave_out(*ADDRESS_PARTS)
    if "customer" not in read:
        layout.leave_out("second_name", *(() if "last_name" in read else ("first_name",)))
    if not read.keys() & {"last_name", "first_name", "contact"}:
        layout.leave_out("salutation", "title")


def joined(values: Mapping[str, Any], layout: Layout, say: Say) -> dict[str, Any]:
    """Give the customer, the contact and the address, as far as the row has parts of them."""
    found = _names(values, layout, say) if values.keys() & NAME_PARTS else {}
    if values.keys() & ADDRESS_PARTS:
        found["address"] = _address(values)
    return found


def _names(values: Mapping[str, Any], layout: Layout, say: Say) -> dict[str, Any]:
    company = _line(values.get("customer"), values.get("second_name"))
    first = values.get("first_name")
    last = values.get("last_name")
    if first and company and "last_name" not in values:
        if " " in company and not _has_words(company, first):
            say(_("The first name is left out, as no column has the last name."))
        else:
            last = company
            company = None
    person = last if not (first and last) or _has_words(last, first) else f"{first} {last}"
    last_names = layout.read.get("last_name")
    is_contact = bool(last_names and "contact" in concepts_in(last_names.title))
    found: dict[str, Any] = {}
    if "customer" in values or ("last_name" in values and not is_contact):
        found["customer"] = company or (None if is_contact else person or first)
    salutation = _salutation(_line(values.get("salutation"), values.get("title")))
    title = values.get("title") if _DEGREE.search(values.get("title") or "") else None
    if contact := values.get("contact"):
        is_first_name = "first" in concepts_in(layout.read["contact"].title)
        if not (person or is_first_name or _salutation(contact)):
            found["contact"] = _line(salutation, title, contact)
    elif person and (salutation or is_contact or company not in (None, person)):
        found["contact"] = _line(salutation, title, person)
    return found


def _salutation(text: str | None) -> str | None:
    """Give Frau or Herr, and nothing for a company, a family or both."""
    said = {_SALUTATIONS.get(word) for word in folded_words(text or "")} - {None}
    return said.pop() if len(said) == 1 else None


def _address(values: Mapping[str, Any]) -> str | None:
    whole = values.get("address")
    if whole and _POSTCODE_AND_TOWN.search(whole, 1):
        return str(whole)
    town = values.get("town")
    whole = whole and whole.removesuffix(f", {town}")
    street = values.get("street") or whole
    number = values.get("house_number")
    if not (street and number and street.endswith(f" {number}")):
        street = _line(street, number)
    street = _with_suffix(street, values.get(HOUSE_SUFFIX.field))
    inside = (_labelled("Stiege", values.get("staircase")), _labelled("Top", values.get("door")))
    postcode = values.get("postcode")
    country = values.get("country")
    lines = (
        whole if values.get("street") not in (None, whole) else None,
        _line(street, *inside, separator="/"),
        values.get("second_line"),
        town if town and postcode and town.startswith(postcode) else _line(postcode, town),
    )
    address = _line(*lines, separator=", ")
    is_abroad = address and country and fold(country) not in _AT_HOME
    return f"{address}, {country}" if is_abroad else address


def _with_suffix(street: str | None, suffix: str | None) -> str | None:
    """Write 4b, 4-6, 4/2 or 4 Hinterhaus."""
    if not (street and suffix):
        return street
    if suffix[0].isdigit():
        return f"{street}/{suffix}"
    return f"{street}{suffix}" if len(suffix) == 1 or suffix[0] in "-/" else f"{street} {suffix}"


def _labelled(label: str, text: str | None) -> str | None:
    return f"{label} {text}" if text and (text[0].isdigit() or len(text) == 1) else text


def _line(*parts: str | None, separator: str = " ") -> str | None:
    return separator.join(filter(None, parts)) or None


def _has_words(text: str, words: str) -> bool:
    return text != words and set(folded_words(words)) <= set(folded_words(text))
