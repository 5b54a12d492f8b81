"""Describe the ISP contracts of a site's units, and recognise a unit however it is spelt."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import Annotated

from pydantic import Field

from calculators import vocabulary as v
from calculators.arguments import Arg, Inputs, Kind, in_order
from calculators.base.spelling import fold
from calculators.text import Text, _

Label = Annotated[str, Kind.TEXT, Field(min_length=1, max_length=100)]
SERVICES = "isp_services"
"""A file or a mapping holds a site's services under this name."""
_NUMBER = re.compile(r"\d+")
_WORD = re.compile(r"\d+|[^\W\d_]+")
_LEGAL_FORM = re.compile(
    r"(?<=\S)(?:[\s,&]+(?:gmbh|ges\.?m\.?b\.?h|ag|kg|og|e\.?u|co)\b\.?){1,3}\s*$", re.IGNORECASE
)
_WORDS_FOR_UNIT = frozenset(
    {"top", "tur", "turnr", "topnr", "wohnung", "whg", "nr", "no", "ne", "einheit", "unit", "flat"}
)


def _spelling(name: str) -> str:
    """Normalise a name so that ``Top 1`` equals ``top01``, and 2 sorts before 10."""
    return "".join(_NUMBER.sub(lambda number: number[0].zfill(6), name).casefold().split())


@lru_cache(maxsize=4096)
def unit_key(name: str) -> str:
    """Return the key by which ``4``, ``Top 4`` and ``Tür 04`` are one unit.

    ``Stiege 2 Top 4`` is another unit.
    """
    words = [fold(word) for word in _WORD.findall(name)]
    distinctive = [
        "stiege" if word == "stg" else word for word in words if word not in _WORDS_FOR_UNIT
    ]
    return _spelling(" ".join(distinctive) or name)


@lru_cache(maxsize=256)
def isp_key(name: str) -> str:
    """Return the key by which ``Alpen-Net GmbH`` and ``alpennet`` are one ISP."""
    return fold(_LEGAL_FORM.sub("", name))


def unit_in_words(name: str) -> Text | str:
    """Put "Unit" before a bare number, which would otherwise read as a count."""
    return _("Unit {number}", number=name) if name.isdigit() else name


class IspService(Inputs):
    """A service is one ISP contract of one unit at a site. ``unit`` and ``start`` identify it."""

    unit: Annotated[Label, Arg(_("Unit"), "nutzungseinheit", "ne", "top", "wohnung", "tür")]
    isp: Annotated[Label | None, Arg(_("ISP"), "anbieter", "provider")] = None
    start: Annotated[
        v.Day,
        Arg(
            _("Signed"),
            "beginn",
            "von",
            "ab",
            "from",
            "abschluss",
            hint=_(
                "The day of signing, also if the line went live later. We count the holding "
                "period from it; Gresten's clause 6 could also be read to count from the first "
                "day of service."
            ),
        ),
    ]
    end: Annotated[v.Day | None, Arg(_("Last day"), "ende", "bis", "to", "beendet")] = None
    live: Annotated[
        v.Day | None,
        Arg(
            _("In service from"),
            "freischaltung",
            "freigeschaltet",
            "aktiv",
            hint=_("The day of signing, if left empty. A successor closes a gap only from then."),
        ),
    ] = None

    @property
    def key(self) -> tuple[str, date]:
        """Return the unit's spelling and the day of signing, which identify this entry.

        The spelling keeps apart entries that were stored apart, though they count as one unit.
        """
        return _spelling(self.unit), self.start

    @property
    def first_day(self) -> date:
        """Return the day on which the line went live, by default the day of signing."""
        return self.live or self.start

    def check_days(self) -> None:
        in_order(("start", self.start), ("live", self.live))
        in_order(("live" if self.live else "start", self.first_day), ("end", self.end))


def combined(*services: IspService) -> tuple[IspService, ...]:
    """Sort the services. Of two with the same unit and start, keep the one that is passed later."""
    by_key = {service.key: service for service in services}
    return tuple(by_key[key] for key in sorted(by_key))


def by_unit(services: Iterable[IspService]) -> dict[str, list[IspService]]:
    """Group the services by their unit's key, in the order of signing."""
    groups = defaultdict(list)
    for service in sorted(services, key=lambda service: service.start):
        groups[unit_key(service.unit)].append(service)
    return groups


def entry_for(services: Iterable[IspService], unit: str, start: date | None) -> IspService | None:
    """Find the unit's service that was signed on ``start``, however the unit is spelt.

    Without ``start``, return the unit's latest service.
    """
    fitting = [
        s for s in services if unit_key(s.unit) == unit_key(unit) and start in (None, s.start)
    ]
    return max(fitting, key=lambda s: (s.start, s.key[0] == _spelling(unit)), default=None)
