"""Name the unit of a row, and find the stored units that it may be."""

import re
from typing import NamedTuple

from bot.files.importing.isp_lists.headings import WORDS, folded
from calculators.base.spelling import fold
from calculators.base.street_address import read_inside
from calculators.rulebook import IspService, isp_key, unit_key

LONGEST_UNIT = 60
_DOOR_WORDS = frozenset(folded(WORDS["doors"]["words"]))
_WORD = re.compile(r"(?![IVX]+\b)[^\W\d_]{2,}")
_AFTER_STAIR = re.compile(r"(?:stiege|stg)\W*(\w+)\W+(.+)", re.IGNORECASE)


class Flat(NamedTuple):
    """A flat is a unit's stair and door as keys, so ``2/14`` is ``Stiege 2 Top 14`` too."""

    stair: str
    door: str

    def may_be(self, other: "Flat") -> bool:
        """Tell whether the doors are the same, and the stairs where both have one."""
        return self.door == other.door and (self == other or not (self.stair and other.stair))


def flat_of(unit: str, own_stair: str) -> Flat:
    """Read a unit's name. At a site of one stair, a unit need not name ``own_stair``."""
    stair, door = read_inside(unit) or ("", "")
    if not (stair and door):
        parts = _AFTER_STAIR.fullmatch(unit)
        stair, door = parts.groups() if parts else ("", unit)
    return Flat("" if unit_key(stair) == unit_key(own_stair) else unit_key(stair), unit_key(door))


def unit_name(stair: str, door: str, own_stair: str) -> str:
    name = door if _WORD.search(door) else f"Top {door}"
    return f"Stiege {stair} {name}" if stair and unit_key(stair) != unit_key(own_stair) else name


def is_only_a_door(name: str) -> bool:
    return len(name) <= LONGEST_UNIT and _DOOR_WORDS.issuperset(map(fold, _WORD.findall(name)))


def may_be_with(service: IspService, isp: str) -> bool:
    """Tell whether the service is with that ISP, or names none."""
    return not service.isp or isp_key(service.isp) == isp_key(isp)
