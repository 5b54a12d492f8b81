"""Work out a Sorglospaket's fee for each billing period."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby

from calculators.base.money import ZERO
from calculators.base.periods import period_end, period_start
from calculators.contracts.charges import ChargeKind, ChargeLine
from calculators.families.sorglos.booking import Booking
from calculators.families.sorglos.stored_fees import SorglosFees
from calculators.fees.billed_days import billed_days


def own_charges(fees: SorglosFees, first: date, last: date) -> Iterator[ChargeLine]:
    """Yield a line for each billing period that begins from ``first`` to ``last``.

    The period in which the add-on takes effect counts whole, as the base contract ran before it.
    """
    booking = Booking.of(fees.contract.first, fees.context)
    months = booking.billing.months
    kind = ChargeKind.FEE
    since = period_start(max(first, booking.effective), months)
    runs = billed_days(fees, since, period_end(last, months))
    for start, group in groupby(runs, lambda days: period_start(days.first, months)):
        period = list(group)
        amount = sum((days.amount for days in period), ZERO)
        # The fee is frozen, so one that is known from the booking on also held just before it.
        known_from = period[0].known_from
        if known_from and known_from <= booking.effective:
            known_from = None
        clause = booking.terms.freeze.clause
        yield ChargeLine(kind, start, period[-1].last, amount, kind.label, clause, known_from)
