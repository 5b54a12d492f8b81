"""Makes a site's ISP contracts of a list's rows, and finds those that may be entered twice."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import Any

from calculators.base.spelling import fold
from calculators.contracts.contract import SERVICES, IspService, entry_for, unit_key

LIKELY_A_CORRECTION = timedelta(days=31)


def listed(
    stored: Sequence[IspService], values: Mapping[str, Any], rows: Iterable[Mapping[str, Any]]
) -> list[IspService]:
    """Give those in the contract's own row, and those of a table of services."""
    own = values.get(SERVICES) or ()
    return [*own, *_from_rows((*stored, *own), rows)]


def corrections(
    stored: Sequence[IspService], given: Sequence[IspService]
) -> dict[IspService, IspService]:
    """Map each new service to a stored one that it seems to be, with another day of signing.

    A list that has both days means two contracts.
    """
    stored_keys = {service.key for service in stored}
    given_keys = {service.key for service in given}
    unnamed = _by_unit(service for service in stored if service.key not in given_keys)
    found = {}
    for new in (service for service in given if service.key not in stored_keys):
        candidates = unnamed[unit_key(new.unit)]
        for old in candidates:
            if abs(new.start - old.start) <= LIKELY_A_CORRECTION and _overlap(old, new):
                candidates.remove(old)
                found[new] = old
                break
    return found


def corrected(old: IspService, new: IspService) -> IspService:
    """Give the stored service with the values that the list has for it."""
    return old.model_copy(update=new.model_dump(exclude_unset=True, exclude={"unit"}))


def _by_unit(services: Iterable[IspService]) -> dict[str, list[IspService]]:
    units = defaultdict(list)
    for service in services:
        units[unit_key(service.unit)].append(service)
    return units


def _overlap(one: IspService, other: IspService) -> bool:
    if one.isp and other.isp and fold(one.isp) != fold(other.isp):
        return False
    return max(one.start, other.start) < min(one.end or date.max, other.end or date.max)


def _from_rows(
    known: Sequence[IspService], entries: Iterable[Mapping[str, Any]]
) -> Iterator[IspService]:
    """A stored service keeps its spelling, and its values for the columns that the file lacks."""
    rows = [{name: x for name, x in entry.items() if name != "ref"} for entry in entries]
    spelt_alike = {IspService.checked(row).key for row in rows} if known else set()
    keys = [service.key for service in known] if rows else []
    for row in rows:
        new = IspService.checked(row)
        key = new.key
        others = (s for s, k in zip(known, keys, strict=True) if k == key or k not in spelt_alike)
        old = entry_for(others, new.unit, new.start)
        yield IspService.checked(vars(old) | row | {"unit": old.unit}) if old else new
