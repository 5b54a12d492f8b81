"""Put into words what differs between two states of a contract."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from bot.replies.labels import MOST_PROSE, shown
from calculators.arguments import Argument, arguments_of
from calculators.contracts.contract import Contract
from calculators.contracts.event import Event
from calculators.rulebook import AnyContract, IspService, Rulebook, services_of, unit_in_words
from calculators.text import Text, _, join, neutral


def differences(before: Contract, after: Contract, rulebook: Rulebook) -> list[Text]:
    """Return a line for each event, fact and ISP contract that differs between the states."""
    added = _events_only_in(after, before)
    dropped = _events_only_in(before, after)
    found = [_event_in_words(*pair) for pair in added]
    found += [_("removed: {what}", what=_event_in_words(*pair)) for pair in dropped]
    covered_by_events = {fact for event, _after in added for fact in event.described_facts()}
    old = before.facts()
    new = after.facts()
    found += [
        _changed_fact(argument, old.get(field), new.get(field), rulebook)
        for field, argument in arguments_of(AnyContract).items()
        if old.get(field) != new.get(field) and field not in covered_by_events
    ]
    found += _changed_services(services_of(before), services_of(after))
    return found or ([_("what the fee includes")] if before != after else [])


def _changed_fact(argument: Argument, old: Any, new: Any, rulebook: Rulebook) -> Text:
    if argument.is_prose and old and new:
        old, new = _from_first_difference(old, new)
    return neutral(
        "{label}: {new}" if old is None else "{label}: {old} → {new}",
        label=argument.label,
        old=shown(argument, old, rulebook),
        new=shown(argument, new, rulebook),
    )


def _from_first_difference(old: str, new: str) -> tuple[str, str]:
    """Drop a long beginning that two texts share, as it would be all that a reply shows."""
    shared = old[: sum(takewhile(bool, map(str.__eq__, old, new)))]
    if len(shared) <= MOST_PROSE // 2:
        return old, new
    start = len(shared) - MOST_PROSE // 4
    start = shared.find(" ", start) + 1 or start
    return f"…{old[start:]}", f"…{new[start:]}"


def _events_only_in(contract: Contract, other: Contract) -> list[tuple[Event, Contract]]:
    """Return the contract's events that ``other`` lacks, each with the state that it leads to.

    The values that an event replaced are not compared, because they may shift when another event is
    put before it.
    """
    unmatched = [event.identity() for event in other.events]
    found = []
    for event, after in contract.life():
        if event.identity() in unmatched:
            unmatched.remove(event.identity())
        else:
            found.append((event, after))
    return found


def _event_in_words(event: Event, after: Contract) -> Text:
    return neutral("{what} ({day})", what=event.describe(after), day=event.on)


def _changed_services(old: Sequence[IspService], new: Sequence[IspService]) -> list[Text]:
    old_by_key = {service.key: service for service in old}
    kept = {service.key for service in new}
    return [
        *(_service_change(old_by_key.get(each.key), each) for each in new if each not in old),
        *(_("removed: {what}", what=service_in_words(s)) for s in old if s.key not in kept),
    ]


def _service_change(old: IspService | None, new: IspService) -> Text:
    """Describe the new entry, and the old entry too if more was done than filling its blanks."""
    if old and any(value not in (None, "", getattr(new, name)) for name, value in old):
        return neutral("{old} → {new}", old=service_in_words(old), new=service_in_words(new))
    return service_in_words(new)


def service_in_words(service: IspService) -> Text:
    unit = unit_in_words(service.unit)
    what = neutral("{unit} ({isp})", unit=unit, isp=service.isp) if service.isp else unit
    if service.end:
        days = _("{what} from {start} to {end}", what=what, start=service.start, end=service.end)
    else:
        days = _("{what} from {start}", what=what, start=service.start)
    return join([days, _("in service from {day}", day=service.live)]) if service.live else days
