"""The columns of the two tables, which reading and writing share."""

from dataclasses import replace

from calculators.arguments import Argument, Kind, arguments_of
from calculators.rulebook import SERVICES, AnyContract, IspService
from calculators.text import Text, _

REF = arguments_of(AnyContract)["ref"]
CONTRACT_COLUMNS = tuple(arguments_of(AnyContract).values())
SERVICE_COLUMNS = (REF, *arguments_of(IspService).values())
EVENTS = "events"
FEE_ENTERED = "fee_entered"
EXPORTED_AS = "exported_as"
"""In the workbook for people: the contract that the other two belong to."""


def _exported(name: str, kind: Kind) -> Argument:
    return replace(REF, field=name, name=name, kind=kind, spellings=(name,))


EXPORTED_COLUMNS = (
    _exported(FEE_ENTERED, Kind.DATE),
    _exported(EVENTS, Kind.TEXT),
    _exported(EXPORTED_AS, Kind.TEXT),
    _exported(SERVICES, Kind.TEXT),
)
"""Beside a contract's facts. Nobody is meant to type them."""
CYCLE_FEE = "cycle_fee"
VAT = "vat"


def _part(name: str, label: Text, kind: Kind = Kind.TEXT) -> Argument:
    return replace(REF, field=name, name=name, label=label, kind=kind, spellings=(name,))


_NAME_COLUMNS = (
    _part("salutation", _("Salutation")),
    _part("title", _("Academic title")),
    _part("first_name", _("First name")),
    _part("last_name", _("Last name")),
    _part("second_name", _("Second line of the name")),
)
_ADDRESS_COLUMNS = (
    _part("street", _("Street")),
    _part("house_number", _("House number")),
    _part("staircase", _("Staircase")),
    _part("door", _("Door")),
    _part("second_line", _("Second line of the address")),
    _part("postcode", _("Postcode")),
    _part("town", _("Town")),
    _part("country", _("Country")),
)
HOUSE_SUFFIX = _part("house_suffix", _("Addition to the house number"))
"""Only its heading tells it. Slack's menus have no room for another choice."""
NAME_PARTS = frozenset(argument.field for argument in _NAME_COLUMNS)
ADDRESS_PARTS = frozenset(argument.field for argument in (*_ADDRESS_COLUMNS, HOUSE_SUFFIX))
ADDRESS_FIELDS = ADDRESS_PARTS | {"address"}
PART_COLUMNS = (
    _part(CYCLE_FEE, _("Amount per cycle"), Kind.AMOUNT),
    _part(VAT, _("Net or gross")),
    *_NAME_COLUMNS,
    *_ADDRESS_COLUMNS,
)
"""Other systems' lists have these. An import makes a fee, a name or an address of them."""
WORKED_OUT = (_("Fee today"), _("Next deadline"), _("Due on"))
"""In the workbook for people. An import leaves them out."""
