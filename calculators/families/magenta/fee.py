"""Find the monthly fee of a question: typed, taken from the tariff, or a stored contract's."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.arguments import one_of
from calculators.calculation import Context
from calculators.families.magenta.edition import edition, find_tariff
from calculators.families.magenta.stored_fees import SubscriptionFees
from calculators.families.magenta.terms import SubscriptionTerms


class MonthlyFee(NamedTuple):
    amount: Decimal
    terms: SubscriptionTerms
    assumed: dict[str, object]


def stored_fees(
    context: Context, fee: Decimal | None, tariff: str | None
) -> SubscriptionFees | None:
    """Return the fees of the contract asked about, unless a fee or a tariff is typed instead."""
    if context.contract is None or fee is not None or tariff:
        return None
    return SubscriptionFees(context.contract, context)


def monthly_fee(
    context: Context,
    fee: Decimal | None,
    tariff: str | None,
    family: str | None,
    start: date | None = None,
) -> MonthlyFee:
    if tariff:
        found = find_tariff(context, tariff, family, start)
        amount = found.tariff.fee if fee is None else fee
        return MonthlyFee(
            amount, edition(context, found.family, start), {"tariff": found.name, "fee": amount}
        )
    if fee is None:
        raise one_of("fee", "tariff")
    return MonthlyFee(fee, edition(context, family, start), {})
