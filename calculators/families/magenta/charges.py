"""Work out a subscription's fees, its credit for the free months, and its service fee."""

from collections.abc import Iterator
from datetime import date

from calculators.base.money import cents
from calculators.base.periods import month_end, months_after, term_end
from calculators.contracts.charges import ChargeKind, ChargeLine
from calculators.families.magenta.edition import edition
from calculators.families.magenta.stored_fees import SubscriptionFees
from calculators.families.magenta.term import has_promo
from calculators.fees.billed_days import BilledDays, billed_days


def own_charges(fees: SubscriptionFees, first: date, last: date) -> Iterator[ChargeLine]:
    """Yield the lines of the calendar months from ``first`` to ``last``."""
    terms = fees.first_terms
    clause = terms.general.first_invoice.clause if terms.general else terms.list_prices.clause
    offer = terms.offer if has_promo(fees.contract, fees.context) else None
    free_until = term_end(fees.first_day, offer.free_months) if offer else date.min
    for days in billed_days(fees, first.replace(day=1), month_end(last)):
        yield _line(ChargeKind.FEE, days, clause)
        if offer and days.first <= free_until:
            free_days = days._replace(last=min(days.last, free_until))
            credit = _line(ChargeKind.FREE_MONTHS, free_days, offer.clause)
            yield credit._replace(amount=0 - credit.amount)
    yield from _service_fees(fees, first, last)


def _line(kind: ChargeKind, days: BilledDays, clause: str) -> ChargeLine:
    return ChargeLine(kind, days.first, days.last, days.amount, kind.label, clause, days.known_from)


def _service_fees(fees: SubscriptionFees, first: date, last: date) -> Iterator[ChargeLine]:
    """Yield the service fee on the first start, and on each anniversary that is reached."""
    start = fees.first_day
    kind = ChargeKind.SERVICE_FEE
    for year in range(max(first.year, start.year), last.year + 1):
        day = months_after(start, 12 * (year - start.year))
        if not first <= day <= last or fees.ends_before(day):
            continue
        facts = fees.contract.on(day)
        charge = edition(fees.context, facts.family, facts.start).service_fee
        if charge and (amount := fees.yearly_fee(day)):
            yield ChargeLine(kind, day, day, cents(amount), kind.label, charge.clause)
