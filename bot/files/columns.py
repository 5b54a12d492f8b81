"""Declare the columns of the tables of contracts and of services, for reading and writing."""

from dataclasses import replace

from calculators.arguments import Argument, Kind, arguments_of
from calculators.rulebook import SERVICES, AnyContract, IspService
from calculators.text import Text, _

REF = arguments_of(AnyContract)["ref"]
CONTRACT_COLUMNS = tuple(arguments_of(AnyContract).values())
DETAILS = ("customer_no", "email", "phone", "by_post", "site", "remark")
"""No figure rests on these facts, so their cells never fail an import. Exports have them last."""
DETAIL_COLUMNS = tuple(argument for argument in CONTRACT_COLUMNS if argument.field in DETAILS)
MAIN_COLUMNS = tuple(argument for argument in CONTRACT_COLUMNS if argument.field not in DETAILS)
SERVICE_COLUMNS = (REF, *arguments_of(IspService).values())
EVENTS = "events"
FEE_ENTERED = "fee_entered"
EXPORTED_AS = "exported_as"
"""In the workbook, this column names the contract that `events` and `fee_entered` belong to."""


def _column(name: str, label: Text = REF.label, kind: Kind = Kind.TEXT) -> Argument:
    return replace(REF, field=name, name=name, label=label, kind=kind, spellings=(name,))


EXPORTED_COLUMNS = (
    _column(FEE_ENTERED, kind=Kind.DATE),
    *map(_column, (EVENTS, EXPORTED_AS, SERVICES)),
)
"""An export has these columns beside a contract's facts. Nobody is meant to type them."""
CYCLE_FEE = "cycle_fee"
VAT = "vat"
_NAME_COLUMNS = (
    _column("salutation", _("Salutation")),
    _column("title", _("Academic title")),
    _column("first_name", _("First name")),
    _column("last_name", _("Last name")),
    _column("second_name", _("Second line of the name")),
)
_ADDRESS_COLUMNS = (
    _column("street", _("Street")),
    _column("house_number", _("House number")),
    _column("staircase", _("Staircase")),
    _column("door", _("Door")),
    _column("second_line", _("Second line of the address")),
    _column("postcode", _("Postcode")),
    _column("town", _("Town")),
    _column("country", _("Country")),
)
HOUSE_SUFFIX = _column("house_suffix", _("Addition to the house number"))
"""This column is found only by its heading, as Slack's menus have no room for another choice."""
NAME_PARTS = frozenset(argument.field for argument in _NAME_COLUMNS)
ADDRESS_PARTS = frozenset(argument.field for argument in (*_ADDRESS_COLUMNS, HOUSE_SUFFIX))
ADDRESS_FIELDS = ADDRESS_PARTS | {"address"}
PART_COLUMNS = (
    _column(CYCLE_FEE, _("Amount per cycle"), Kind.AMOUNT),
    _column(VAT, _("Net or gross")),
    *_NAME_COLUMNS,
    *_ADDRESS_COLUMNS,
)
"""Other systems' lists have these columns. An import makes a fee, a name or an address of them."""
WORKED_OUT = (_("Fee today"), _("Next deadline"), _("Due on"))
"""The workbook shows these columns for people to read, and an import leaves them out."""
