"""Work out a Sorglospaket's fee for each billing period."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby

from calculators.base.money import ZERO
from calculators.base.periods import DAY, period_end, period_start
from calculators.contracts.charges import ChargeKind, ChargeLine
from calculators.families.sorglos.stored_fees import SorglosFees
from calculators.fees.billed_days import billed_days


def own_charges(fees: SorglosFees, first: date, last: date) -> Iterator[ChargeLine]:
    """Yield a line for each billing period that begins from ``first`` to ``last``."""
    months = fees.first_booking.billing.months
    clause = fees.first_booking.terms.freeze.clause
    kind = ChargeKind.FEE
    since = period_end(first - DAY, months) + DAY
    runs = billed_days(fees, since, period_end(last, months))
    for start, group in groupby(runs, lambda days: period_start(days.first, months)):
        period = list(group)
        amount = sum((days.amount for days in period), ZERO)
        known_from = period[0].known_from
        yield ChargeLine(kind, start, period[-1].last, amount, kind.label, clause, known_from)
