"""Put together a name or an address that a list has in several columns."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from bot.files.columns import ADDRESS_PARTS, HOUSE_SUFFIX, NAME_PARTS
from bot.files.importing.columns.headings import concepts_in
from bot.files.importing.columns.layout import Layout
from bot.replies.labels import clipped
from calculators.base.spelling import fold, folded_words
from calculators.text import Text, _
from calculators.vocabulary import LONGEST_NAME

_SALUTATIONS = {
    **dict.fromkeys(("frau", "fr", "mrs", "ms", "miss", "madame", "mme"), "Frau"),
    **dict.fromkeys(("herr", "herrn", "hr", "mr", "monsieur"), "Herr"),
}
_DEGREE = re.compile(r"\b(?:dr|mmag|mag|ing|di|dipl|prof|dkfm|ddr|univ|kr|komm)", re.IGNORECASE)
_POSTCODE_AND_TOWN = re.compile(r"\b\d{4,5}(?: ?[A-Z]{2})? +[^\W\d]")
_AT_HOME = {fold(name) for name in ("a", "at", "aut", "ö", "österreich", "austria")}
AddNote = Callable[[Text], None]


def join_name_and_address(
    values: Mapping[str, Any], layout: Layout, add_note: AddNote
) -> dict[str, Any]:
    """Return the customer, the contact and the address, as far as the row has parts of them."""
    found = _join_names(values, layout, add_note) if values.keys() & NAME_PARTS else {}
    if values.keys() & ADDRESS_PARTS:
        found["address"] = _join_address(values)
    return found


def join_site(facts: Mapping[str, Any], layout: Layout) -> str | None:
    """Return the site, unless it is the row's only address and so the one for letters."""
    site = facts["site"]
    whole = _join_address(site) if isinstance(site, dict) else site
    is_for_letters = layout.other_address and whole == facts.get("address")
    return clipped(whole, LONGEST_NAME) if whole and not is_for_letters else None


def _join_names(values: Mapping[str, Any], layout: Layout, add_note: AddNote) -> dict[str, Any]:
    company = _join(values.get("customer"), values.get("second_name"))
    first = values.get("first_name")
    last = values.get("last_name")
    if first and company and "last_name" not in values:
        if " " in company and not _has_words(company, first):
            add_note(_("The first name is left out, as no column has the last name."))
        else:
            last = company
            company = None
    person = last if not (first and last) or _has_words(last, first) else f"{first} {last}"
    last_names = layout.read.get("last_name")
    is_contact = bool(last_names and "contact" in concepts_in(last_names.title))
    found: dict[str, Any] = {}
    if "customer" in values or ("last_name" in values and not is_contact):
        found["customer"] = company or (None if is_contact else person or first)
    salutation = _salutation(_join(values.get("salutation"), values.get("title")))
    title = values.get("title") if _DEGREE.search(values.get("title") or "") else None
    if contact := values.get("contact"):
        is_first_name = "first" in concepts_in(layout.read["contact"].title)
        if not (person or is_first_name or _salutation(contact)):
            found["contact"] = _join(salutation, title, contact)
    elif person and (salutation or is_contact or company not in (None, person)):
        found["contact"] = _join(salutation, title, person)
    return found


def _salutation(text: str | None) -> str | None:
    """Return Frau or Herr, or ``None`` for a company, a family or a couple."""
    found = {_SALUTATIONS.get(word) for word in folded_words(text or "")} - {None}
    return found.pop() if len(found) == 1 else None


def _join_address(values: Mapping[str, Any]) -> str | None:
    whole = values.get("address")
    if whole and _POSTCODE_AND_TOWN.search(whole, 1):
        return str(whole)
    town = values.get("town")
    whole = whole and whole.removesuffix(f", {town}")
    street = values.get("street") or whole
    number = values.get("house_number")
    if not (street and number and street.endswith(f" {number}")):
        street = _join(street, number)
    street = _with_suffix(street, values.get(HOUSE_SUFFIX.field))
    inside = (_labelled("Stiege", values.get("staircase")), _labelled("Top", values.get("door")))
    postcode = values.get("postcode")
    country = values.get("country")
    lines = (
        whole if values.get("street") not in (None, whole) else None,
        _join(street, *inside, separator="/"),
        values.get("second_line"),
        town if town and postcode and town.startswith(postcode) else _join(postcode, town),
    )
    address = _join(*lines, separator=", ")
    is_abroad = address and country and fold(country) not in _AT_HOME
    return f"{address}, {country}" if is_abroad else address


def _with_suffix(street: str | None, suffix: str | None) -> str | None:
    """Add the suffix to the house number, as in 4b, 4-6, 4/2 or 4 Hinterhaus."""
    if not (street and suffix):
        return street
    if suffix[0].isdigit():
        return f"{street}/{suffix}"
    return f"{street}{suffix}" if len(suffix) == 1 or suffix[0] in "-/" else f"{street} {suffix}"


def _labelled(label: str, text: str | None) -> str | None:
    return f"{label} {text}" if text and (text[0].isdigit() or len(text) == 1) else text


def _join(*parts: str | None, separator: str = " ") -> str | None:
    return separator.join(filter(None, parts)) or None


def _has_words(text: str, words: str) -> bool:
    return text != words and set(folded_words(words)) <= set(folded_words(text))
