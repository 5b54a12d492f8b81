"""Work out one contract's part in a valuation run: a new fee, or the reason to leave it out."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from calculators.answer import Refusal
from calculators.base.periods import DAY, month_end
from calculators.fees.fee import Fees
from calculators.fees.valuation import Valuation
from calculators.letters.index_letter import ENDS_BEFORE, NewFee
from calculators.text import _

UNSURE = _("The fee is unsure.")
MAY_BE_INCLUDED = _(
    "The fee was typed in after the adjustment fell due, and may hold it already. Apply on the "
    "contract asks which it is."
)


def new_fee(fees: Fees, year: int, on: date | None, rate: Decimal | None) -> NewFee | None:
    """Return the new fee, or ``None`` if that year changes nothing or is already decided.

    A refusal says why the contract is left out. ``on`` dates only an increase that has to be
    announced. Any other change holds from its due day.
    """
    due = fees.due(year)
    today = fees.context.today
    valuation = Valuation.of(fees, year)
    if due is None or (valuation and valuation.recorded):
        return None
    if valuation is None:
        raise Refusal(ENDS_BEFORE)
    billed_by_rate = year in fees.contract.billed and due <= today
    if billed_by_rate or (valuation.change and not valuation.monthly):
        return None
    announced = fees.announces and valuation.monthly > 0
    first_day = (on or max(due, month_end(today) + DAY)) if announced else due
    if fees.ends_before(first_day):
        raise Refusal(ENDS_BEFORE)
    if not valuation.sure:
        raise Refusal(UNSURE)
    if valuation.may_be_included:
        raise Refusal(MAY_BE_INCLUDED)
    after, _day = valuation.applied(on if announced else None, rate)
    found = NewFee.recorded(replace(fees, contract=after), year)
    if found is None or found.amount == found.before:
        return None
    found.check()
    return found
