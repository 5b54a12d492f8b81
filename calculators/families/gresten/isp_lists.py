"""Keep what ISPs' lists have said about a site, and ask about the services that they lack.

A list that lacks a service does not say when it ended. So the service counts as before, and no
claim follows, until someone records its last day.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators import vocabulary as v
from calculators.answer import NextStep
from calculators.base.periods import DAY
from calculators.calculation import Context
from calculators.contracts.contract import Contract
from calculators.contracts.deadline import Deadline
from calculators.contracts.event import Event
from calculators.families.gresten.actions import RECORD_ISP
from calculators.families.gresten.edition import edition_of
from calculators.families.gresten.facts import SiteContract, services_of, with_services
from calculators.families.gresten.kinds import SiteDeadline
from calculators.families.gresten.obligation import standing
from calculators.families.gresten.services import (
    IspService,
    Label,
    isp_key,
    unit_in_words,
    unit_key,
)
from calculators.text import Text, _, join

TIME_TO_ANSWER = 14 * DAY
MOST_WITH_BUTTONS = 2
MOST_NAMED = 30


class AddressAssigned(Event):
    """Someone has said that the rows at an address which fits several sites are this site's."""

    kind = "isp-address"

    address: v.Name

    def describe(self, after: SiteContract) -> Text:
        return _("New units that ISPs list at {address} go to this site", address=self.address)


class Sighting(Event):
    """A sighting says whether a unit had an ISP's service on a day.

    It does not name the day of signing, so it outlasts a correction of that day.
    """

    unit: Label
    isp: Label


class ServiceMissing(Sighting):
    kind = "isp-missing"

    due: v.Day
    end: v.Day | None = None
    """This last day was recorded at the time. Any other last day answers the question."""

    def describe(self, after: SiteContract) -> Text:
        unit = unit_in_words(self.unit)
        return _("{unit} is missing from the list of {isp}", unit=unit, isp=self.isp)


class ServiceRunning(Sighting):
    kind = "isp-running"

    def describe(self, after: SiteContract) -> Text:
        return _("{unit} still has {isp}", unit=unit_in_words(self.unit), isp=self.isp)


class _Question(NamedTuple):
    """A question is about a service that every list from ``first`` to ``last`` has lacked."""

    service: IspService
    first: ServiceMissing
    last: ServiceMissing


def runs_on(service: IspService, day: date) -> bool:
    """Tell whether a list of that day must have the service. On its last day it may be gone."""
    return service.first_day <= day < (service.end or date.max)


def missing_services(contract: Contract) -> list[IspService]:
    """Return the services whose last day is being asked for."""
    return [question.service for question in _questions(contract)]


def with_missing(
    contract: Contract, services: Iterable[IspService], day: date, today: date
) -> Contract:
    """Record that the list of ``day`` lacks the services, unless something as recent is known."""
    latest = {_subject(each): each.on for each in contract.events_of(Sighting)}
    asked = {question.service: question.first.due for question in _questions(contract)}
    # A day of its own keeps the new question from being silenced by an earlier one that is done.
    taken = {each.due for each in contract.events_of(ServiceMissing)}
    due = today + TIME_TO_ANSWER
    while due in taken:
        due -= DAY
    for service in services:
        if latest.get(_subject(service), date.min) < day:
            latest[_subject(service)] = day
            facts = {"unit": service.unit, "isp": service.isp, "end": service.end}
            contract = contract.with_event(
                ServiceMissing, day, {}, due=asked.get(service, due), **facts
            )
    return contract


def with_running(
    contract: Contract, services: Iterable[IspService], day: date, *, overrules: bool = False
) -> Contract:
    """Close the questions about those services, which ran on ``day``.

    A list of a later day that lacks a service prevails, unless this ``overrules`` it.
    """
    running = set(services)
    for service, _first, last in _questions(contract):
        if service in running and (overrules or day >= last.on):
            contract = contract.with_event(
                ServiceRunning, max(day, last.on), {}, unit=service.unit, isp=service.isp
            )
    return contract


def missing_deadlines(contract: SiteContract, context: Context) -> Iterator[Deadline]:
    """Yield a deadline for each list's open questions.

    Each stake comes on top of those before it, as one spare unit cannot stand in twice.
    """
    by_due = defaultdict(list)
    for question in _questions(contract):
        by_due[question.first.due].append(question)
    supposed = contract
    for due, questions in sorted(by_due.items()):
        at_risk = standing(supposed, context).at_risk
        supposed = with_services(supposed, *map(_ended, questions)).narrowed(SiteContract)
        stake = standing(supposed, context).at_risk - at_risk
        units = [unit_in_words(question.service.unit) for question in questions]
        situation = _(
            "The list of {isp} of {day} lacks {units}. If the service ended just before and has "
            "no successor, {cost}",
            isp=questions[0].first.isp,
            day=questions[0].first.on,
            units=join([*units[:MOST_NAMED], "…"] if units[MOST_NAMED:] else units),
            cost=_cost(stake, at_risk),
        )
        yield Deadline(
            SiteDeadline.ISP_MISSING,
            due,
            situation,
            _("Ask the ISP for the last day and record it, or say that the service still runs."),
            edition_of(contract, context).hold.clause,
            stake,
            next_steps=tuple(_answers([question.service for question in questions])),
            lingers=True,
        )


def _cost(stake: Decimal, at_risk: Decimal) -> Text:
    if not stake:
        return _("that costs nothing extra.")
    if not at_risk:
        return _(
            "that costs {amount:eur} net. Nothing is owed until an end is recorded.", amount=stake
        )
    return _(
        "that costs {amount:eur} net on top of the {before:eur} that is due or at risk already. "
        "Nothing is added until an end is recorded.",
        amount=stake,
        before=at_risk,
    )


def _answers(services: Sequence[IspService]) -> Iterator[NextStep]:
    """Offer both answers for the first services. The others move up as these are answered."""
    for service in services[:MOST_WITH_BUTTONS]:
        which = {"unit": service.unit, "start": str(service.start)}
        unit = unit_in_words(service.unit)
        yield RECORD_ISP._replace(label=_("Last day of {unit}", unit=unit), words=which)
        yield NextStep(_("{unit} still runs", unit=unit), "isp", {**which, "running": "yes"})


def _ended(question: _Question) -> IspService:
    last_day = max(question.first.on - DAY, question.service.first_day)
    return question.service.model_copy(update={"end": last_day})


def _subject(about: Sighting | IspService) -> tuple[str, str]:
    return unit_key(about.unit), isp_key(about.isp or "")


def _questions(contract: Contract) -> Iterator[_Question]:
    lacking = defaultdict[tuple[str, str], list[ServiceMissing]](list)
    for event in contract.events_of(Sighting):
        if isinstance(event, ServiceMissing):
            lacking[_subject(event)].append(event)
        else:
            lacking.pop(_subject(event), None)
    for service in services_of(contract) if lacking else ():
        events = lacking.get(_subject(service), ())
        if unanswered := [e for e in events if e.end == service.end and runs_on(service, e.on)]:
            yield _Question(service, unanswered[0], unanswered[-1])
