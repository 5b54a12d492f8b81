"""Make a site's ISP contracts of a list's rows, and find those that may be entered twice."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import timedelta
from typing import Any

from calculators.rulebook import SERVICES, IspService, entry_for, overlaps, unit_key

LIKELY_A_CORRECTION = timedelta(days=31)


def listed_services(
    stored: Sequence[IspService], values: Mapping[str, Any], rows: Iterable[Mapping[str, Any]]
) -> list[IspService]:
    """Return the services in the contract's own row, and those in a table of services."""
    own = values.get(SERVICES) or ()
    return [*own, *_from_rows((*stored, *own), rows)]


def find_corrections(
    stored: Sequence[IspService], given: Sequence[IspService]
) -> dict[IspService, IspService]:
    """Map each new service to a stored one that it seems to be, with another day of signing.

    A file that has both days means two contracts.
    """
    stored_keys = {service.key for service in stored}
    given_keys = {service.key for service in given}
    unlisted = defaultdict(list)
    for service in stored:
        if service.key not in given_keys:
            unlisted[unit_key(service.unit)].append(service)
    found = {}
    for new in (service for service in given if service.key not in stored_keys):
        candidates = unlisted[unit_key(new.unit)]
        if old := next((each for each in candidates if _seem_to_be_one(each, new)), None):
            candidates.remove(old)
            found[new] = old
    return found


def apply_correction(old: IspService, new: IspService) -> IspService:
    """Return the stored service with the values that the file has for it."""
    return old.model_copy(update=new.model_dump(exclude_unset=True, exclude={"unit"}))


def _seem_to_be_one(old: IspService, new: IspService) -> bool:
    # A contract that ends on the day on which the later is signed is a contract of its own.
    return abs(new.start - old.start) <= LIKELY_A_CORRECTION and any(
        pair.looks_like_one and pair.later.start not in (pair.earlier.end, pair.later.end)
        for pair in overlaps((old, new))
    )


def _from_rows(
    known: Sequence[IspService], entries: Iterable[Mapping[str, Any]]
) -> Iterator[IspService]:
    """Yield the service of each row.

    A stored service keeps its spelling, and its values for the columns that the file lacks.
    """
    rows = [{name: x for name, x in entry.items() if name != "ref"} for entry in entries]
    spelt_alike = {IspService.checked(row).key for row in rows} if known else set()
    keys = [service.key for service in known] if rows else []
    for row in rows:
        new = IspService.checked(row)
        key = new.key
        others = (s for s, k in zip(known, keys, strict=True) if k == key or k not in spelt_alike)
        old = entry_for(others, new.unit, new.start)
        yield IspService.checked(vars(old) | row | {"unit": old.unit}) if old else new
