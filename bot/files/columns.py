"""The columns of the two tables, which reading and writing share."""

from dataclasses import replace

from calculators.arguments import Argument, Kind, arguments_of
from calculators.contract import SERVICES, Contract, IspService
from calculators.text import _

REF = arguments_of(Contract)["ref"]
CONTRACT_COLUMNS = tuple(arguments_of(Contract).values())
SERVICE_COLUMNS = (REF, *arguments_of(IspService).values())
EVENTS, FEE_ENTERED = "events", "fee_entered"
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
WORKED_OUT = (_("Fee today"), _("Next deadline"), _("Due on"))
"""In the workbook for people. An import leaves them out."""
