"""Work out what a contract would be if its undecided index adjustments were applied."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from calculators.fees.fee import Fees
from calculators.fees.valuation import Valuation


class Projection(NamedTuple):
    contract: Contract
    """This contract has decisions that nobody has made, so it must never be stored."""
    obstacle: Refusal | None = None
    """If the projection stops short of an adjustment, this says why."""


def projected(fees: Fees, last: date, inflation: Decimal) -> Projection:
    """Apply each open adjustment that is due by ``last``, as ``/contract apply`` would today."""
    for year in fees.years_due(fees.context.today.year - 1, last):
        valuation = Valuation.of(fees, year, inflation)
        if not (valuation and valuation.is_open) or _is_too_late(valuation):
            continue
        try:
            fees = replace(fees, contract=valuation.applied(None)[0])
        except Refusal as refusal:
            return Projection(fees.contract, refusal)
    return Projection(fees.contract)


def _is_too_late(valuation: Valuation) -> bool:
    fees = valuation.fees
    return fees.announces and valuation.monthly > 0 and fees.context.today > valuation.tell_by
