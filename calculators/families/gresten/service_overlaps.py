"""Find two ISP entries of one unit that are probably one contract.

An entry is identified by its day of signing, so a corrected day makes a second entry. The first
then never gets an end, and keeps the unit counting after the service has stopped.
"""

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import combinations
from typing import NamedTuple

from calculators.families.gresten.services import (
    IspService,
    by_unit,
    isp_key,
    unit_in_words,
    unit_key,
)
from calculators.text import Text, _


class Overlap(NamedTuple):
    """An overlap is two entries of one unit that are in service on the same days."""

    earlier: IspService
    later: IspService

    @property
    def looks_like_one(self) -> bool:
        """Tell whether both entries name the same ISP, or at least one entry names none."""
        names = {isp_key(service.isp) for service in self if service.isp}
        return len(names) < 2

    @property
    def is_doubtful(self) -> bool:
        """Tell whether an entry without an end may hide the end of the unit's service."""
        if self.looks_like_one:
            return self.earlier.end is None or self.later.end is None
        return self.earlier.end is None and self.later.end is not None

    def other_than(self, service: IspService) -> IspService:
        return self.later if service == self.earlier else self.earlier

    @property
    def remark(self) -> Text:
        unit = unit_in_words(self.earlier.unit)
        if ended := next((service for service in self if service.end), None):
            return _(
                "{unit}: the ISP contract signed on {signed} ends on {end}, but the one signed on "
                "{other} has no end and keeps the unit counting. Has that one ended too, or is it "
                "the same contract?",
                unit=unit,
                signed=ended.start,
                end=ended.end,
                other=self.other_than(ended).start,
            )
        return _(
            "{unit} has two running ISP contracts, signed on {earlier} and on {later}. If one day "
            "corrects the other, remove the wrong entry: it would never end, and hide a surcharge.",
            unit=unit,
            earlier=self.earlier.start,
            later=self.later.start,
        )


def overlaps(services: Iterable[IspService]) -> Iterator[Overlap]:
    for of_unit in by_unit(services).values():
        for earlier, later in combinations(of_unit, 2):
            if later.first_day <= (earlier.end or date.max):
                yield Overlap(earlier, later)


def doubtful_overlaps(services: Iterable[IspService]) -> list[Overlap]:
    """Return the first doubtful overlap of each unit."""
    found: dict[str, Overlap] = {}
    for overlap in overlaps(services):
        if overlap.is_doubtful:
            found.setdefault(unit_key(overlap.earlier.unit), overlap)
    return list(found.values())
