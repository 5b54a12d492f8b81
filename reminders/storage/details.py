"""Spell a customer's details as words of the search index: number, e-mail, phone and street.

A word opens with a sign that tells its kind, so that no word of a name can be equal to it.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from calculators.base.spelling import fold
from calculators.base.street_address import StreetAddress, read_address
from calculators.contracts.customer import customer_key

AUSTRIA = "43"
FEWEST_DIGITS = 7
FEWEST_DIGITS_WITHOUT_PREFIX = 9
FEWEST_DIGITS_WITH_COUNTRY = 11
"""A shorter number that begins with 43 has an area code such as 04352."""

_EMAIL = re.compile(r"[^\s@<>|:,;()]+@[\w.-]*\w")
_PHONE = re.compile(r"\(?\+?[\d(][\d\s()/.–-]*\d")
_NEXT_PHONE = re.compile(r"(?<=\d{3})[\s/]+(?=\+|0\d{3})")
_DAY = re.compile(r"\d\d?[./-]\d\d?[./-]\d{4}|\d{4}-\d\d-\d\d")
_TOWN = re.compile(r"\d[a-z]?[\s,]+([^\d,;\n]{3,})(?=[,;\n]|$)", re.IGNORECASE)
_LINE_BEFORE_THE_STREET = re.compile(r"\D*[,;]\s*[^\d\s]")


def customer_word(number: str) -> str:
    return f"={customer_key(number)}"


def stored_words(facts: Mapping[str, Any]) -> Iterator[str]:
    """Yield the words of a contract's details."""
    if number := facts.get("customer_no"):
        yield customer_word(number)
    yield from map(_email_word, _EMAIL.findall(facts.get("email") or ""))
    for run in _PHONE.findall(facts.get("phone") or ""):
        yield from filter(None, map(_phone_word, (run, *_NEXT_PHONE.split(run))))
    for text in filter(None, (facts.get("site"), facts.get("address"))):
        if address := read_address(text):
            yield from _street_words(address, _town(text))


def typed_words(text: str) -> frozenset[str]:
    """Return a word for each kind of detail that the whole text can be."""
    text = text.strip(" ,;:?")
    email = _EMAIL.fullmatch(text) and _email_word(text)
    phone = _PHONE.fullmatch(text) and _phone_word(text)
    words = (text and customer_word(text), email, phone, _typed_street_word(text))
    return frozenset(word for word in words if word)


def is_phone_number(text: str) -> bool:
    """Tell whether the text is dialled with a 0 or a plus, and so is no amount, count or day."""
    is_dialled = text.lstrip("(").startswith(("0", "+"))
    return bool(is_dialled and _PHONE.fullmatch(text.rstrip(",;:?")) and _phone_word(text))


def _email_word(address: str) -> str:
    return f"@{address.casefold()}"


def _phone_word(text: str) -> str | None:
    """Return the number with its country's code. A spreadsheet may have dropped its 0 or plus."""
    digits = re.sub(r"\D", "", re.sub(r"(?<=\d)\W*\(0\)", "", text))
    if len(digits) < FEWEST_DIGITS or _DAY.fullmatch(text):
        return None
    if "+" in text or digits.startswith("00"):
        digits = digits.removeprefix("00")
    elif digits.startswith("0"):
        digits = AUSTRIA + digits
    elif len(digits) < FEWEST_DIGITS_WITHOUT_PREFIX:
        return None
    elif not digits.startswith(AUSTRIA) or len(digits) < FEWEST_DIGITS_WITH_COUNTRY:
        digits = AUSTRIA + digits
    return "+" + re.sub(f"^{AUSTRIA}0", AUSTRIA, digits)


def _street_words(address: StreetAddress, town: str) -> Iterator[str]:
    """Yield the house with and without each part that someone may add to tell it from others."""
    for inside in {"", _inside(address)}:
        for place in {"", address.postcode, town, address.postcode + town}:
            yield _street_word(address, inside, place)


def _typed_street_word(text: str) -> str | None:
    # The reader skips a line before the street, which may be somebody else's name.
    address = None if _LINE_BEFORE_THE_STREET.match(text) else read_address(text)
    if address is None:
        return None
    return _street_word(address, _inside(address), address.postcode + _town(text))


def _street_word(address: StreetAddress, inside: str, place: str) -> str:
    return f"/{address.street} {address.house}{inside} {place}"


def _inside(address: StreetAddress) -> str:
    return "".join(f"/{fold(part)}" for part in (address.stair, address.door) if part)


def _town(text: str) -> str:
    towns = _TOWN.findall(text)
    return fold(towns[-1]) if towns else ""
