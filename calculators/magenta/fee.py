"""A monthly fee that is typed, or else taken from the tariff."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculators.arguments import one_of
from calculators.calculation import Context
from calculators.magenta.edition import edition, find_tariff
from calculators.magenta.terms import SubscriptionTerms


class MonthlyFee(NamedTuple):
    amount: Decimal
    terms: SubscriptionTerms
    assumed: dict[str, object]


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
