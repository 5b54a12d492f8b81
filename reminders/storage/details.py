"""Spell a customer's details as words of the search index: number, e-mail, phone, street, contact.

A word opens with a sign that tells its kind, so that no word of a name can be equal to it.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any

from calculators.base.spelling import fold, folded_words
from calculators.base.street_address import StreetAddress, read_address
from calculators.contracts.customer import customer_key

AUSTRIA = "43"
FEWEST_DIGITS = 7
FEWEST_DIGITS_WITHOUT_PREFIX = 9
FEWEST_DIGITS_WITH_COUNTRY = 11
"""A shorter number that begins with 43 has an area code such as 04352."""
MOST_WORDS_A_PERSON = 4

_EMAIL = re.compile(r"[^\s@<>|:,;()]+@[\w.-]*\w")
_PHONE = re.compile(r"\(?\+?[\d(][\d\s()/.–-]*\d")
_NEXT_PHONE = re.compile(r"(?<=\d{3})[\s/]+(?=\+|0\d{3})")
_EXTENSION_SIGN = re.compile(
    r"(?<=\d)[\s,/-]*(?:dw|durchwahl|kl|klappe|nst|ext)[\s.:]*(?=\d)", re.IGNORECASE
)
_EXTENSION = re.compile(r"\s*[-–]\s*\d{1,4}$")
_DAY = re.compile(r"\d\d?[./-]\d\d?[./-]\d{4}|\d{4}-\d\d-\d\d")
_TOWN = re.compile(r"\d[a-z]?[\s,]+([^\d,;\n]{3,})(?=[,;\n]|$)", re.IGNORECASE)
_TOWNS_ADDITION = re.compile(r"(?<=\w{3})(?:\s+[a-z]|\s*[/(]).*")
_AFTER_A_PERSON = re.compile(r"[,;(/\d].*", re.DOTALL)
_LINE_BEFORE_THE_STREET = re.compile(r"\D*[,;]\s*[^\d\s]")


def customer_word(number: str) -> str:
    return f"={customer_key(number)}"


def stored_words(facts: Mapping[str, Any]) -> Iterator[str]:
    """Yield the words of a contract's details."""
    if number := facts.get("customer_no"):
        yield customer_word(number)
        if number.startswith("0"):
            yield _near(customer_word(number.lstrip("0")))
    yield from map(_email_word, _EMAIL.findall(facts.get("email") or ""))
    yield from _phone_words(facts.get("phone") or "")
    yield from _person_words(facts.get("contact") or "")
    for text in filter(None, (facts.get("site"), facts.get("address"))):
        if address := read_address(text):
            yield from _street_words(address, _town(text))


def typed_words(text: str) -> frozenset[str]:
    """Return a word for each kind of detail that the whole text can be."""
    text = text.strip(" ,;:?")
    email = _EMAIL.fullmatch(text) and _email_word(text)
    words = (text and customer_word(text), email, _typed_phone_word(text), _typed_street_word(text))
    return frozenset(word for word in words if word)


def near_words(text: str) -> frozenset[str]:
    """Return the words of numbers that differ from the text by leading zeros or an extension."""
    text = _EXTENSION_SIGN.sub("-", text.strip(" ,;:?"))
    number = customer_word(text.lstrip("0"))
    phone = _typed_phone_word(text)
    switchboard = _typed_phone_word(_EXTENSION.sub("", text))
    words = (number, _near(number), phone and _near(phone), switchboard)
    return frozenset(word for word in words if word) - typed_words(text)


def person_word(name: str) -> str:
    """Return the word of a contact person's name, in whichever order its parts are given."""
    return "&" + " ".join(sorted(folded_words(name)))


def is_phone_number(text: str) -> bool:
    """Tell whether the text is dialled with a 0 or a plus, and so is no amount, count or day."""
    is_dialled = text.lstrip("(").startswith(("0", "+"))
    return bool(is_dialled and _typed_phone_word(text.rstrip(",;:?")))


def _near(word: str) -> str:
    return f"~{word}"


def _person_words(contact: str) -> Iterator[str]:
    """Yield the last name, alone and with any of the first names and titles before it."""
    words = folded_words(_AFTER_A_PERSON.sub("", contact))[-MOST_WORDS_A_PERSON:]
    for count in range(len(words)):
        for others in combinations(words[:-1], count):
            yield person_word(" ".join([*others, words[-1]]))


def _email_word(address: str) -> str:
    return f"@{address.casefold()}"


def _phone_words(text: str) -> Iterator[str]:
    """Yield each number, and the switchboard of one that has an extension."""
    for run in _PHONE.findall(_EXTENSION_SIGN.sub("-", text)):
        for number in {run, *_NEXT_PHONE.split(run)}:
            if word := _phone_word(number):
                yield word
            if (switchboard := _phone_word(_EXTENSION.sub("", number))) and switchboard != word:
                yield _near(switchboard)


def _typed_phone_word(text: str) -> str | None:
    text = _EXTENSION_SIGN.sub("-", text)
    return _phone_word(text) if _PHONE.fullmatch(text) else None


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
    towns = {"", fold(town), fold(_TOWNS_ADDITION.sub("", town))}  # Lunz am See is also Lunz.
    for inside in {"", _inside(address)}:
        for place in towns | {address.postcode + each for each in towns}:
            yield _street_word(address, inside, place)


def _typed_street_word(text: str) -> str | None:
    # The reader skips a line before the street, which may be somebody else's name.
    address = None if _LINE_BEFORE_THE_STREET.match(text) else read_address(text)
    if address is None:
        return None
    return _street_word(address, _inside(address), address.postcode + fold(_town(text)))


def _street_word(address: StreetAddress, inside: str, place: str) -> str:
    return f"/{address.street} {address.house}{inside} {place}"


def _inside(address: StreetAddress) -> str:
    return "".join(f"/{fold(part)}" for part in (address.stair, address.door) if part)


def _town(text: str) -> str:
    towns = _TOWN.findall(text)
    return towns[-1] if towns else ""
