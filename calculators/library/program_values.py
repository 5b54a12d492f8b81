"""Read the values that another program passes: Python's own, or text as a JSON export writes it.

Nothing is guessed. The models alone would take ``True`` for 1, a number for a date, and ``"1.050"``
for one euro and five cents.
"""

import re
import reprlib
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from calculators.answer import Refusal
from calculators.arguments import Argument, Kind, arguments_of, not_among, spelt
from calculators.base.export_spelling import iso_period, year_of_rate
from calculators.base.money import half_up
from calculators.contracts.contract import Contract
from calculators.index.remarks import check_series
from calculators.index.table import HIGHEST, IndexValue
from calculators.rulebook import SERVICES, AnyContract, IspService, with_services
from calculators.text import Text, _, join

_NUMBER = re.compile(r"-?\d{1,15}(?:\.\d+)?", re.ASCII)
_A_PERIOD = _("a month or a year, such as 2025-10 or 2025")
_SHORT = reprlib.Repr()
_SHORT.maxlevel = 1
_SHORT.maxother = 80


def fields_from(given: Mapping[str, object], arguments: Iterable[Argument]) -> dict[str, Any]:
    """Read the given values, and return them by field.

    ``base_ends`` and ``base-ends`` are one name, and ``None`` counts as not given.
    """
    by_name = {argument.name: argument for argument in arguments}
    fields = {}
    for name, value in _with_rates_gathered(given).items():
        argument = by_name.get(spelt(name))
        if argument is None:
            reason = _(
                "There is no argument “{word}”. Choose from: {known}.",
                word=name,
                known=join(by_name),
            )
            raise Refusal(reason, name)
        if argument.field in fields:
            raise Refusal(_("`{name}` is given twice.", name=argument.name), argument.field)
        if value is not None:
            fields[argument.field] = _read_value(argument, name, value)
    return fields


def contract_from(row: Mapping[str, object]) -> Contract:
    facts = dict(row)
    rows = _read_list(SERVICES, facts.pop(SERVICES, None))
    events = _read_list("events", facts.pop("events", None))
    entered = facts.pop("fee_entered", None)
    if entered is not None and _read_day(entered) is None:
        raise unexpected("fee_entered", entered, _READERS[Kind.DATE][1])
    fields = fields_from(facts, arguments_of(AnyContract).values())
    contract = AnyContract.checked({**fields, "events": events, "fee_entered": entered})
    services = []
    for number, service in enumerate(rows, 1):
        try:
            services.append(_read_service(mapping(SERVICES, service), contract.ref))
        except Refusal as refusal:
            reason = _("ISP service {number}: {reason}", number=number, reason=refusal.reason)
            raise Refusal(reason, SERVICES) from None
    return with_services(contract, *services)


def index_values_from(given: object, known: Collection[str]) -> Iterator[IndexValue]:
    name = "index_values"
    for series, values in mapping(name, given).items():
        check_series(series, known, name)
        for key, value in mapping(name, values).items():
            period = iso_period(key)
            points = _read_number(value)
            if period is None:
                raise unexpected(name, key, _A_PERIOD)
            if points is None or not 0 < points < HIGHEST:
                raise unexpected(name, value, _("an index value, such as 144.8"))
            yield IndexValue(series, period, points)


def mapping(name: str, given: object) -> Mapping[str, object]:
    if not isinstance(given, Mapping) or not all(isinstance(key, str) for key in given):
        raise unexpected(name, given, _("a mapping with text as keys"))
    return given


def unexpected(name: str, value: object, expected: Text) -> Refusal:
    """Build the refusal of a value, shown as Python writes it since its type may be the fault."""
    reason = _(
        "`{name}` is {value}, but must be {expected}.",
        name=name,
        value=_SHORT.repr(value),
        expected=expected,
    )
    return Refusal(reason, name)


def _read_list(name: str, given: object) -> Sequence[object]:
    rows = given or []
    if not isinstance(rows, list | tuple):
        raise unexpected(name, rows, _("a list of mappings"))
    return rows


def _with_rates_gathered(given: Mapping[str, object]) -> dict[str, object]:
    """Gather under ``billed`` the rates for which an export has one column a year."""
    years = {name: str(year) for name in given if (year := year_of_rate(name)) is not None}
    rest = {name: value for name, value in given.items() if name not in years}
    if rates := {year: given[name] for name, year in years.items() if given[name] is not None}:
        if rest.get("billed"):
            raise Refusal(_("`{name}` is given twice.", name="billed"), "billed")
        rest["billed"] = rates
    return rest


def _read_service(row: Mapping[str, object], ref: str) -> IspService:
    """Read an ISP service, and refuse it if its row names another site than ``ref``.

    An export's rows name their site, and another site's service must not count for this site.
    """
    facts = dict(row)
    if (site := facts.pop("ref", ref)) != ref:
        raise Refusal(_("It belongs to {site}, not to {ref}.", site=site, ref=ref))
    return IspService.checked(fields_from(facts, arguments_of(IspService).values()))


def _read_value(argument: Argument, name: str, given: object) -> object:
    if argument.choices and given not in argument.choices:
        raise not_among(name, given, argument.choices)
    read, expected = _READERS.get(argument.kind, (_of_type(str), _("text")))
    if (value := read(given)) is None:
        raise unexpected(name, given, expected)
    return value


def _of_type(wanted: type) -> Callable[[object], object]:
    return lambda given: given if isinstance(given, wanted) else None


def _read_day(given: object) -> date | None:
    try:
        return date.fromisoformat(str(given)) if isinstance(given, date | str) else None
    except ValueError:
        return None


def _read_number(given: object) -> Decimal | None:
    text = f"{given:f}" if isinstance(given, Decimal) else str(given)
    return Decimal(text) if _NUMBER.fullmatch(text) else None


def _read_exact(given: object, places: int = 2) -> Decimal | None:
    """Read a number with at most that many decimals.

    Text may not even spell out further zeros, because in Austria ``1.000`` is a thousand.
    """
    number = _read_number(given)
    if number is None or (isinstance(given, str) and len(given.partition(".")[2]) > places):
        return None
    rounded = half_up(number, places)
    return rounded if rounded == number else None


def _read_count(given: object) -> int | None:
    number = _read_exact(given, places=0)
    return None if number is None else int(number)


def _read_rates(given: object) -> dict[int | None, Decimal | None] | None:
    if not isinstance(given, Mapping):
        return None
    rates = {_read_count(year): _read_number(rate) for year, rate in given.items()}
    return None if None in (*rates, *rates.values()) else rates


_READERS: dict[Kind, tuple[Callable[[object], object], Text]] = {
    Kind.DATE: (_read_day, _("a date without a time, such as 2025-03-15")),
    Kind.PERIOD: (lambda given: iso_period(str(given)), _A_PERIOD),
    Kind.AMOUNT: (_read_exact, _("an amount in euros and cents, such as 1050 or 29.90")),
    Kind.PERCENT: (_read_number, _("a percentage, such as 2.5")),
    Kind.RATES: (_read_rates, _("a mapping of years to percentages")),
    Kind.COUNT: (_read_count, _("a whole number")),
    Kind.FLAG: (_of_type(bool), _("True or False")),
}
