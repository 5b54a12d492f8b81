"""The columns of the two tables, which reading and writing share."""

from calculators.arguments import arguments_of
from calculators.contract import Contract, IspService

REF = arguments_of(Contract)["ref"]
CONTRACT_COLUMNS = tuple(arguments_of(Contract).values())
SERVICE_COLUMNS = (REF, *arguments_of(IspService).values())
