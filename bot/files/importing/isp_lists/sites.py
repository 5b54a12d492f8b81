"""Find the site at an address, and keep the answer where an address fits several."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from operator import countOf
from typing import NamedTuple

from bot.files.importing.isp_lists.report import IspReport, SiteQuestion
from bot.files.importing.isp_lists.units import flat_of, may_be_with, unit_name
from bot.files.importing.report import MOST_NAMED
from bot.replies.labels import named, some_of
from calculators.answer import Refusal
from calculators.base.street_address import StreetAddress, read_address
from calculators.contracts.contract import Contract
from calculators.rulebook import AddressAssigned, isp_key, services_of, unit_key
from calculators.text import Text, _
from reminders.register import key_of

NO_SITE = "-"
"""This answer leaves the rows at an address out."""
_STAYS = _("The unit has this ISP at this site already, so the row stays there.")
_AT_BOTH = _("Several sites at the address have this unit with this ISP. The row goes to this one.")
_OTHER_TOWN = _(
    "Check the town: the row names another one than the site. It is taken, as there are no two "
    "postcodes to compare. If it is not this site's, give the site and the row their postcodes."
)


class AddressedSite(NamedTuple):
    ref: str
    label: Text
    address: StreetAddress
    has_ended: bool
    assigned: Sequence[str]
    units: Sequence[str]
    """These units have, or have had, a service with the list's ISP."""

    def likeness(self, address: StreetAddress) -> int:
        """Return 2 if one of the units is at the address, 1 if one may be, and otherwise 0."""
        own_stair = stair_of(self.address)
        flat = flat_of(unit_name(address.stair, address.door, own_stair), own_stair)
        flats = [flat_of(unit, own_stair) for unit in self.units]
        return (flat in flats) + any(map(flat.may_be, flats))


@dataclass
class SiteIndex:
    """The index holds the sites by street and house, and notes what a list has to change."""

    isp: str
    answers: Mapping[str, str]
    """Each address, as it was written, maps to the reference that someone has chosen for it."""
    today: date
    report: IspReport
    spellings: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    """This counts the stored spellings of each ISP."""
    served: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """Each ISP has services at the sites with these references."""
    unjudged: set[str] = field(default_factory=set)
    """Rows that may be these sites' are left out, so nothing is missing from them."""
    streets: set[str] = field(default_factory=set)
    decided: dict[str, dict[str, bool]] = field(default_factory=lambda: defaultdict(dict))
    """This says by reference and address whether an answer gives that address to that site."""
    _houses: dict[tuple[str, str], list[AddressedSite]] = field(
        default_factory=lambda: defaultdict(list)
    )
    _rivals: dict[StreetAddress, list[AddressedSite]] = field(default_factory=dict)
    _found: dict[StreetAddress, AddressedSite | None] = field(default_factory=dict)

    def add(self, contract: Contract) -> None:
        isps = [service.isp for service in services_of(contract) if service.isp]
        for isp in isps:
            self.spellings[isp_key(isp)][isp] += 1
        for key in set(map(isp_key, isps)):
            self.served[key].append(contract.ref)
        if address := address_of(contract):
            assigned = [each.address for each in contract.events_of(AddressAssigned)]
            has_ended = (contract.ended or date.max) < self.today
            units = [each.unit for each in services_of(contract) if may_be_with(each, self.isp)]
            site = AddressedSite(contract.ref, named(contract), address, has_ended, assigned, units)
            self._houses[address.street, address.house].append(site)
            self.streets.add(address.street)

    def find(self, address: StreetAddress, place: str) -> AddressedSite | None:
        """Return the row's site. Refuse, once, an address that needs an answer."""
        if (address.street, address.house) not in self._houses:
            return None
        house = replace(address, door="")
        if house not in self._found:
            self._found[house] = None
            self._rivals[house] = self._fitting(house)
            self._found[house] = self._choose(house, self._rivals[house])
        site = self._found[house]
        sites = self._rivals[house]
        if site and len(sites) > 1:
            site = self._site_of_unit(address, place, site, sites)
        if site and site.address.may_be_elsewhere(address):
            self.report.add_row(place, _OTHER_TOWN, site.ref, site.address.town)
        return site

    def _fitting(self, address: StreetAddress) -> list[AddressedSite]:
        sites = [
            site
            for site in self._houses[address.street, address.house]
            if site.address.same_house(address)
            and (not address.stair or _covers(stair_of(site.address), address.stair))
        ]
        return [site for site in sites if not site.has_ended] or sites

    def _site_of_unit(
        self,
        address: StreetAddress,
        place: str,
        chosen: AddressedSite,
        sites: Sequence[AddressedSite],
    ) -> AddressedSite:
        """Return the site at which the unit has the ISP already, or else the chosen one."""
        likeness = {site.ref: site.likeness(address) for site in sites}
        if address.stair and _is_on_stair(chosen, address.stair) and max(likeness.values()) < 2:
            return chosen  # The same door on an unknown stair is no reason to doubt the stair.
        site = max(chosen, *sites, key=lambda each: likeness[each.ref])
        if likeness[site.ref] and countOf(likeness.values(), likeness[site.ref]) > 1:
            self.report.add_row(place, _AT_BOTH, site.ref)
        elif site is not chosen:
            self.report.add_row(place, _STAYS, site.ref)
        return site

    def _choose(self, house: StreetAddress, sites: Sequence[AddressedSite]) -> AddressedSite | None:
        if house.stair:
            sites = [site for site in sites if _is_on_stair(site, house.stair)] or sites
        if not sites[1:]:
            return next(iter(sites), None)
        name = _in_words(house)
        answer = _answer_for(house, self.answers.items())
        stored = _answer_for(house, [(each, site.ref) for site in sites for each in site.assigned])
        ref = answer or stored or ""
        chosen = next((site for site in sites if key_of(site.ref) == key_of(ref)), None)
        labels = {site.ref: site.label for site in sites}
        self.report.questions[name] = SiteQuestion(labels, chosen.ref if chosen else answer)
        if answer == NO_SITE:
            self.unjudged.update(labels)
        elif chosen is None:
            self.report.unanswered.append(name)
            raise _which_site(name, sites)
        elif chosen.ref != stored:
            for site in sites:
                self.decided[site.ref][name] = site is chosen
        return chosen


def address_of(contract: Contract) -> StreetAddress | None:
    return read_address(contract.site or contract.address or "")


def stair_of(site: StreetAddress) -> str:
    """Return the stair to which a site is confined. With a door, the address is someone's flat."""
    return "" if site.door else site.stair


def _is_on_stair(site: AddressedSite, stair: str) -> bool:
    return unit_key(site.address.stair) == unit_key(stair)


def _covers(stair: str, other: str) -> bool:
    return not stair or unit_key(stair) == unit_key(other)


def with_answers(contract: Contract, decided: Mapping[str, bool], today: date) -> Contract:
    """Record the addresses that are given to the site, and drop those that go to another."""
    for name, is_given in decided.items():
        for event in contract.events_of(AddressAssigned):
            if read_address(event.address) == read_address(name):
                contract = contract.without(event)
        if is_given:
            contract = contract.with_event(AddressAssigned, today, {}, address=name)
    return contract


def _answer_for(house: StreetAddress, given: Iterable[tuple[str, str]]) -> str | None:
    """Return the answer for the house. One for its own stair and postcode comes first."""
    answers = {address: ref for text, ref in given if (address := read_address(text))}
    fitting = [
        address
        for address in answers
        if address.same_house(house) and _covers(address.stair, house.stair)
    ]
    best = max(fitting, key=lambda a: (bool(a.stair), a.postcode == house.postcode), default=None)
    return answers[best] if best else None


def _in_words(house: StreetAddress) -> str:
    stair = house.stair and f"Stiege {house.stair}"
    return ", ".join(filter(None, (house.written, stair, house.postcode)))


def _which_site(address: str, sites: Sequence[AddressedSite]) -> Refusal:
    reason = _(
        "{address} fits several sites: {sites}. Which one takes the new units? A unit that has "
        "this ISP already stays at its site. If a connection is somewhere else, record its address "
        "with `/contract edit …`.",
        address=address,
        sites=some_of([site.label for site in sites[:MOST_NAMED]], len(sites)),
    )
    return Refusal(reason)
