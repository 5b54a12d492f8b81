"""Bring a site's services with one ISP into line with what that ISP's list says."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from bot.files.importing.isp_lists.headings import WORDS, folded
from bot.files.importing.isp_lists.report import IspReport
from bot.files.importing.isp_lists.rows import ListedLine, Status
from bot.files.importing.merging.isp_services import LIKELY_A_CORRECTION
from bot.replies.differences import service_in_words
from calculators.base.periods import DAY
from calculators.base.spelling import fold
from calculators.base.street_address import read_inside
from calculators.contracts.contract import Contract
from calculators.rulebook import IspService, isp_key, services_of, unit_key
from calculators.text import _

LONGEST_UNIT = 60
_DOOR_WORDS = frozenset(folded(WORDS["doors"]["words"]))
_WORD = re.compile(r"(?![IVX]+\b)[^\W\d_]{2,}")
_NO_DOOR = _("It names no door that I can read, and is left out.")
_NO_START = _("It has no start, and no such service is recorded, so it is left out.")
_NOT_BEGUN = _("It is only ordered, or the order is withdrawn, so it is left out.")
_NO_END = _("It is cancelled, but has no last day. It is left out, and no end is recorded.")
_UNKNOWN = _("Its status is not one that I know. It changes nothing, and is not missing.")
_ENDED_HERE = _("It has no end, but a last day is recorded. That day stays.")
_SAME_DAY = _("The unit has another ISP contract that was signed that day, so it is left out.")
_OTHER_ISP = _("The unit also has another ISP. If that service has ended, record its last day.")


@dataclass
class SiteMerger:
    """The merger collects the services that a list changes or adds at one site."""

    contract: Contract
    isp: str
    day: date
    """The list is of this day, as far as is known."""
    keeps_ends: bool
    report: IspReport
    services: list[IspService] = field(default_factory=list)
    """The list has these services. They are given as they are to be stored."""
    listed: set[tuple[str, date]] = field(default_factory=set)
    """The services with these keys are accounted for, so they are not missing."""

    def merge(self, lines: Iterable[ListedLine], own_stair: str) -> None:
        """Take the site's lines. At a site of one stair, a unit need not name ``own_stair``."""
        stored = defaultdict(list)
        for service in services_of(self.contract):
            stored[_place(service.unit, own_stair)].append(service)
        names = dict[str, str]()
        usable = defaultdict(list)
        for line in lines:
            name = _unit_name(line.stair, line.door, own_stair)
            place = _place(name, own_stair)
            if not (line.door and (place in stored or _is_only_a_door(name))):
                self.report.add_row(line.place, _NO_DOOR)
            elif line.status is Status.NOT_BEGUN:
                self.report.add_row(line.place, _NOT_BEGUN)
            elif line.status is Status.ENDED and not line.end:
                self.report.add_row(line.place, _NO_END)
            elif line.status is Status.UNKNOWN:
                self.report.add_row(line.place, _UNKNOWN)
                self.listed.update(service.key for service in stored.get(place, ()))
            else:
                names.setdefault(place, name)
                usable[place].append(line)
        for place, of_unit in usable.items():
            known = stored[place]
            self._merge_unit(known[0].unit if known else names[place], known, of_unit)

    def _merge_unit(self, unit: str, known: list[IspService], lines: list[ListedLine]) -> None:
        own = [each for each in known if not each.isp or isp_key(each.isp) == isp_key(self.isp)]
        signed = {service.start for service in known}
        runs = list(_runs(lines))
        for run in runs:
            fitting = [each for each in own if _is_part_of(each, run, is_last=run is runs[-1])]
            if fitting:
                own = [each for each in own if each not in fitting]
                self._revise(fitting, run)
            elif run.start is None:
                self.report.add_row(run.place, _NO_START)
            elif run.start in signed:
                self.report.add_row(run.place, _SAME_DAY)
            else:
                signed.add(run.start)
                days = {"start": run.start, "live": run.live, "end": run.end}
                self.services.append(IspService.checked({"unit": unit, "isp": self.isp, **days}))
                if not run.end and any(not each.end for each in known):
                    self.report.add_row(run.place, _OTHER_ISP)

    def _revise(self, fitting: Sequence[IspService], run: ListedLine) -> None:
        """Give the run's end to the last of its services. No day of signing is ever moved."""
        self.listed.update(service.key for service in fitting)
        old = max(fitting, key=lambda s: (s.end == run.end, s.end or date.max, s.start))
        new = old.model_copy(update={"isp": old.isp or self.isp, "end": run.end or old.end})
        if old.end and new.end != old.end:
            conflict = _(
                "{ours} is stored; the list has {end} as the last day",
                ours=service_in_words(old),
                end=new.end,
            )
            self.report.add_conflict(self.contract, conflict, is_kept=self.keeps_ends)
            new = new.model_copy(update={"end": old.end}) if self.keeps_ends else new
        elif not run.end and old.end and old.end < self.day:
            self.report.add_row(run.place, _ENDED_HERE)
        self.services += [new if service is old else service for service in fitting]


def _runs(lines: Iterable[ListedLine]) -> Iterator[ListedLine]:
    """Join a unit's lines that leave no gap, so that a change of tariff ends nothing."""
    run, *later = sorted(lines, key=lambda line: (line.first_day, line.end or date.max))
    for line in later:
        if run.end and line.first_day > run.end + DAY:
            yield run
            run = line
        else:
            end = run.end and line.end and max(run.end, line.end)
            run = (run if run.start else line)._replace(end=end)
    yield run


def _is_part_of(service: IspService, run: ListedLine, *, is_last: bool) -> bool:
    """Tell whether a stored service and a run of the list share more than a day of handing over."""
    if run.end and service.first_day > run.end:
        return False
    if (
        run.start
        and not (is_last or service.end)
        and service.start > run.first_day + LIKELY_A_CORRECTION
    ):
        return False  # It was signed while this run lasted, for the run that follows.
    is_same = run.first_day == service.first_day or run.end == service.end
    return is_same or run.first_day < (service.end or date.max)


def _unit_name(stair: str, door: str, own_stair: str) -> str:
    name = door if _WORD.search(door) else f"Top {door}"
    return f"Stiege {stair} {name}" if stair and unit_key(stair) != unit_key(own_stair) else name


def _place(unit: str, own_stair: str) -> str:
    """Return a unit's key, by which ``2/14`` is ``Stiege 2 Top 14`` too."""
    stair, door = read_inside(unit) or ("", "")
    return unit_key(_unit_name(stair, door, own_stair) if stair and door else unit)


def _is_only_a_door(name: str) -> bool:
    return len(name) <= LONGEST_UNIT and _DOOR_WORDS.issuperset(map(fold, _WORD.findall(name)))
