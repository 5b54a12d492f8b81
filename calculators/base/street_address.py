"""Read an Austrian address into parts that can be compared, however it is spelt."""

import re
import unicodedata
from dataclasses import dataclass, field, replace
from functools import lru_cache

POSTCODE_AND_TOWN = re.compile(r"(?<![\w/])(?:[A-Z]{1,2}-)?(?P<postcode>\d{4,5})[\s,]+[^\W\d_]{2,}")

_LONGEST_LINE = 200
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SHORT_FORMS = (
    (re.compile(r"\b(?:nr|no|hausnr|hnr)\W*$"), ""),
    (re.compile(r"str\b"), "strasse"),
    (re.compile(r"g\.\s*$"), "gasse"),
    (re.compile(r"pl\.\s*$"), "platz"),
    (re.compile(r"\bsankt\b"), "st"),
)
_LONE_POSTCODE = re.compile(r"(?:^|[,;\n])\s*(?:[A-Z]{1,2}-)?(?P<postcode>\d{4})\s*(?=$|[,;\n])")
_LINE_BREAK = re.compile(r"[,;|\n\r]")
_NUMBER = r"\d{1,4}(?!\d)(?:\s?[a-z](?![^\W_]))?"
_HOUSE = re.compile(rf"(?<!\d){_NUMBER}(?:\s?[-–]\s?(?:{_NUMBER}|[a-z]\b))?", re.IGNORECASE)
_NAME = r"(?:[a-z]?\d{1,4}(?:[-+.]\d{1,4})?[a-z]?|[a-z]|[ivx]{2,4})(?![^\W_])"
_AFTER_WORD = r"(?:[-\s]?nr)?(?![^\W\d_])[.:\s]*(?:nr\b[.:\s]*)?"
_INSIDE = re.compile(
    rf"""[\s/,–-]*(?:
        (?:stiege|stg|block|haus){_AFTER_WORD}(?P<stair>{_NAME})
      | (?P<nth_stair>\d{{1,2}})\.\s*(?:stiege|stg)\b\.?
      | (?:top|t(?:ü|ue|u)re?|wohnung|whg){_AFTER_WORD}(?P<door>{_NAME})
      | \d{{1,2}}\.?\s*(?:stock|og|etage)\b\.?
      | (?:stock|og|etage)\b\.?(?:\s*\d{{1,2}}\b)?
      | (?:eg|dg|ug|parterre)\b\.?
    ) | \s*/\s*(?P<bare>{_NAME}|[^\W\d_]{{2,}}(?:\s\d{{1,4}}\b)?)""",
    re.IGNORECASE | re.VERBOSE,
)
_ONLY_WORDS = re.compile(r"\.?\s*|\s\D*")
_WORD = re.compile(r"[^\W\d_]{2}")
_NAMES = re.compile(r"[^\W\d_]{2,}")
_NO_STREETS = frozenset({"postfach", "pf", "top", "tuer", "stiege", "stg"})


@dataclass(frozen=True, slots=True)
class StreetAddress:
    """An address holds street and house as keys, and stair and door as they were written."""

    street: str
    house: str
    stair: str = ""
    door: str = ""
    postcode: str = ""
    written: str = field(default="", compare=False)
    """Street and house were written like this."""
    town: str = field(default="", compare=False)
    """These words stand where a town would. They never decide whether two addresses are one."""

    def same_house(self, other: "StreetAddress") -> bool:
        """Tell whether street and number are the same, and the postcode where both have one."""
        return (self.street, self.house) == (other.street, other.house) and (
            self.postcode == other.postcode or not (self.postcode and other.postcode)
        )

    def may_be_elsewhere(self, other: "StreetAddress") -> bool:
        """Tell whether the towns differ, where no two postcodes settle it.

        ``Gresten-Land`` passes for ``Gresten``, and a village that stands for the street for any.
        """
        if self.postcode and other.postcode:
            return False
        ours, theirs = (set(map(street_key, _NAMES.findall(each.town))) for each in (self, other))
        is_village = self.street in (street_key(self.town), street_key(other.town))
        return not (is_village or ours <= theirs or theirs <= ours)


@lru_cache(maxsize=4096)
def street_key(name: str) -> str:
    """Return the key by which ``Haupt Str.`` and ``Hauptstraße`` are one street.

    ``Mühlweg`` is ``Muehlweg``. Unlike ``fold``, this keeps ``Auerweg`` apart from ``Aurweg``.
    """
    key = unicodedata.normalize("NFKC", name).casefold().translate(_UMLAUTS)
    for short, full in _SHORT_FORMS:
        key = short.sub(full, key)
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", key)))


def read_address(text: str) -> StreetAddress | None:
    """Read the address in a cell or an address block, if it has a street and a house number.

    A name may look like an address, so the last line before the postcode counts. Lines after the
    postcode count only if none stands before it.
    """
    text = unicodedata.normalize("NFKC", text)
    found = [*POSTCODE_AND_TOWN.finditer(text)] or [*_LONE_POSTCODE.finditer(text)]
    if not found:
        return _last_address(text)
    postcode = found[-1]
    before = text[: postcode.start()]
    after = text[postcode.end("postcode") :]
    address = _last_address(before) or _last_address(after)
    town = _LINE_BREAK.split(after.lstrip(", \n"))[0].partition("(")[0].strip()
    return address and replace(address, postcode=postcode["postcode"], town=town)


def read_inside(text: str) -> tuple[str, str] | None:
    """Read the stair and the door of ``2/14``, ``Stg. 2 Tür 14`` or ``14``, or return ``None``."""
    stair, door, rest = _inside(f"/{unicodedata.normalize('NFKC', text)[:_LONGEST_LINE]}")
    return None if rest.strip() else (stair, door)


def _last_address(text: str) -> StreetAddress | None:
    lines: list[str] = []
    for line in filter(None, (" ".join(part.split()) for part in _LINE_BREAK.split(text))):
        if len(line) > _LONGEST_LINE:
            continue
        if lines and len(lines[-1]) < _LONGEST_LINE and _continues(line):
            lines[-1] += f" {line}"
        else:
            lines.append(line)
    below = ""
    for line in reversed(lines):
        if address := _address_in(line):
            return replace(address, town=address.town or below)
        below = line
    return None


def _continues(line: str) -> bool:
    """Tell whether a line holds only a house number or a place inside the house."""
    house = _HOUSE.match(line)
    return not _inside(line)[2] or bool(house and not _inside(line[house.end() :])[2])


def _address_in(line: str) -> StreetAddress | None:
    """Take as the house the first number that follows a name, and that no other name follows."""
    for house in _HOUSE.finditer(line):
        name = line[: house.start()]
        stair, door, rest = _inside(line[house.end() :])
        if _WORD.search(name) and _ONLY_WORDS.fullmatch(rest):
            street = street_key(name)
            number = re.sub(r"\s|\b0+(?=\d)", "", house[0]).replace("–", "-").casefold()
            known = street and street not in _NO_STREETS
            written = line[: house.end()]
            town = "" if door else rest.strip(". ")  # After a door, it may be a tenant's name.
            return StreetAddress(street, number, stair, door, "", written, town) if known else None
    return None


def _inside(text: str) -> tuple[str, str, str]:
    """Return the stair, the door and the unread rest of what follows a house number.

    Of the parts that no word explains, the last is the door and the first the stair.
    """
    stair = door = ""
    bare: list[str] = []
    position = 0
    while part := _INSIDE.match(text, position):
        stair = part["stair"] or part["nth_stair"] or stair
        door = part["door"] or door
        bare += filter(None, [part["bare"]])
        position = part.end()
    door = door or (bare.pop() if bare else "")
    return stair or "/".join(bare), door, text[position:]
