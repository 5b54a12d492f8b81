"""Bring a site's services with one ISP into line with what that ISP's list says."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from bot.files.importing.isp_lists.report import IspReport
from bot.files.importing.isp_lists.rows import LineStatus, ListedLine
from bot.files.importing.isp_lists.units import (
    Flat,
    flat_of,
    is_only_a_door,
    may_be_with,
    unit_name,
)
from bot.files.importing.merging.isp_services import LIKELY_A_CORRECTION
from bot.replies.differences import service_in_words
from calculators.base.periods import DAY
from calculators.contracts.contract import Contract
from calculators.rulebook import IspService, services_of
from calculators.text import _

_NO_DOOR = _("It names no door that I can read, and is left out.")
_NO_START = _("It has no start, and no such service is recorded, so it is left out.")
_NOT_BEGUN = _("It is only ordered, or the order is withdrawn, so it is left out.")
_NO_END = _("It is cancelled, but has no last day. It is left out, and no end is recorded.")
_UNKNOWN = _("Its status is not one that I know. It changes nothing, and is not missing.")
_ENDED_HERE = _("It shows the service as running, but a last day is recorded. That day stays.")
_CONTRADICTS = _(
    "It is active, yet its end has passed. That may be the end of the minimum term, so the day is "
    "not taken. If the service has ended, record its last day."
)
_SAME_FLAT = _("Only one of list and register names the stair. The row is taken for this unit.")
_WHICH_FLAT = _(
    "Only one of list and register names the stair, so I cannot tell whether the row is this "
    "unit. It is left out. Record its ISP contract with `/contract isp`, with the stair."
)
_TWO_FLATS = _(
    "The list has this door with a stair and without one, which counts as two units. Check that "
    "they are two flats."
)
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
        stored = dict[Flat, list[IspService]]()
        for service in services_of(self.contract):
            stored.setdefault(flat_of(service.unit, own_stair), []).append(service)
        rows = defaultdict(list)
        for line in lines:
            name = unit_name(line.stair, line.door, own_stair)
            flat = flat_of(name, own_stair)
            if line.door and (flat in stored or is_only_a_door(name)):
                rows[flat].append(line)
            else:
                self.report.add_row(line.place, _NO_DOOR)
        for flat, of_unit in rows.items():
            known = stored.get(flat) or self._by_door(flat, rows, stored)
            if known is not None and (usable := list(self._usable(of_unit, known))):
                name = unit_name(usable[0].stair, usable[0].door, own_stair)
                self._merge_unit(known[0].unit if known else name, known, usable)

    def _by_door(
        self,
        flat: Flat,
        rows: Mapping[Flat, Sequence[ListedLine]],
        stored: Mapping[Flat, list[IspService]],
    ) -> list[IspService] | None:
        """Return the services of the unit that differs only in having a stair, or in lacking it.

        A new unit has none. ``None`` leaves the rows out, as they might count a flat twice.
        """
        place = rows[flat][0].place
        twins = [each for each in stored if each.may_be(flat) and each not in rows]
        if not twins:
            is_also_bare = flat.stair and flat._replace(stair="") in rows
            if is_also_bare or any(map(flat.may_be, stored)):
                self.report.add_row(place, _TWO_FLATS)
            return []
        own = [each for each in twins if any(may_be_with(s, self.isp) for s in stored[each])]
        twin, *others = own or twins
        stairs = {each.stair for each in (*stored, *rows) if each.stair}
        rivals = [each for each in rows if each.may_be(twin) and each not in stored]
        unit = (self.contract.ref, stored[twin][0].unit)
        if not (others or rivals[1:]) and (own or len(stairs) == 1):
            self.report.add_row(place, _SAME_FLAT, *unit)
            return stored[twin]
        self.report.add_row(place, _WHICH_FLAT, *unit)
        self.listed.update(service.key for each in twins for service in stored[each])
        return None

    def _usable(self, lines: list[ListedLine], known: list[IspService]) -> Iterator[ListedLine]:
        for line in lines:
            if line.status is LineStatus.NOT_BEGUN:
                self.report.add_row(line.place, _NOT_BEGUN)
            elif line.status is LineStatus.ENDED and not line.end:
                self.report.add_row(line.place, _NO_END)
            elif line.status is LineStatus.UNKNOWN:
                self.report.add_row(line.place, _UNKNOWN)
                self.listed.update(service.key for service in known)
            elif line.status is LineStatus.RUNNING and line.end and line.end < self.day:
                self.report.add_row(line.place, _CONTRADICTS)
                yield line._replace(end=None)
            else:
                yield line

    def _merge_unit(self, unit: str, known: list[IspService], lines: list[ListedLine]) -> None:
        own = [each for each in known if may_be_with(each, self.isp)]
        has_another_isp = any(not each.end for each in known if each not in own)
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
                if has_another_isp and not run.end:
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
