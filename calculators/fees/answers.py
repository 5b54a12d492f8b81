"""Add what ``/price`` and ``/valuation`` say about a stored contract's own fee."""

from datetime import date
from decimal import Decimal

from calculators.answer import Answer, Step
from calculators.contracts.contract import Contract
from calculators.contracts.notice import ending
from calculators.fees.events import Adjusted, FeeEvent
from calculators.fees.fee import Fee, Fees
from calculators.fees.valuation import Valuation
from calculators.text import Text, _, neutral


def lead_with_fee(answer: Answer, fees: Fees, day: date | None) -> Answer:
    """Put the fee of that day, by default today, before whatever else the answer says."""
    day = answer.assumed["on"] = day or fees.context.today
    fee = fees.on(day)
    rest = [Step(answer.headline)] if answer.values else []
    answer.values = {
        "fee": fee.amount if fee else None,
        "fee_sure": not fee or fee.sure,
        **answer.values,
    }
    if fee is None:
        answer.headline = no_fee(fees, day)
        answer.steps[:0] = rest
        return answer
    answer.headline = _(
        "Monthly fee on {day}: {fee:eur} {vat}", day=day, fee=fee.amount, vat=fee.vat
    )
    answer.steps[:0] = [*changes_around(fees, day), *rest]
    notes = answer.notes
    answer.notes = []
    fee.remark_in(answer)
    answer.note(*reductions_owed(fees, day), *notes)
    return answer


def reductions_owed(fees: Fees, day: date) -> list[Text]:
    years = fees.years_due(fees.included_year(fees.contract.on(day)), min(day, fees.context.today))
    return [
        _("The reduction owed since {day} is not applied yet, and not in this fee.", day=each.due)
        for each in filter(None, (Valuation.of(fees, year) for year in years))
        if each.monthly < 0 and each.is_open
    ]


def no_fee(fees: Fees, day: date) -> Text:
    if fees.last_day is None or day <= fees.last_day:
        return _("No fee is recorded")
    end = ending(fees.last_day, fees.context.today)
    return _("{end}, so there is no fee on {day}", end=end, day=day)


def changes_around(fees: Fees, day: date, *, latest_too: bool = True) -> list[Step]:
    """List the fee's changes after ``day``, and with ``latest_too`` the last change up to it."""
    changes = [
        (event, after)
        for event, after in fees.contract.life()
        if isinstance(event, FeeEvent) and not fees.ends_before(event.on)
        if not (isinstance(event, Adjusted) and event.skipped)
    ]
    past = sum(event.on <= day for event, _after in changes)
    return [
        Step(
            _("From {day}: {what}", day=event.on, what=event.describe(after)),
            fees.clause(event.year) if isinstance(event, Adjusted) else "",
        )
        for event, after in changes[max(past - latest_too, 0) :]
    ]


def facts_for_year(fees: Fees, year: int) -> Contract:
    """Return the facts that the year's open adjustment rests on, or else those of 31 December."""
    valuation = Valuation.of(fees, year)
    if valuation and valuation.is_open:
        return valuation.facts
    return fees.contract.on(date(year, 12, 31))


def compare_with_stored(answer: Answer, fees: Fees, year: int, due: date) -> Answer:
    """Compare what the index clause allows in that year with what the customer pays."""
    if fees.ends_before(due):
        answer.headline = no_fee(fees, due)
        answer.values |= {"fee": None, "percent": None}
        answer.steps = []
        answer.notes = []
        answer.table = None
        answer.chart = None
        return answer
    today = min(fees.context.today, fees.last_day or date.max)
    fee = fees.on(today)
    valuation = Valuation.of(fees, year)
    if fee is None:
        return answer
    if fees.last_day and fees.last_day.year == year:
        answer.note(neutral("{end}.", end=ending(fees.last_day, fees.context.today)))
    if not fee.sure:
        fee.remark_in(answer)
        if not fee.is_list_price:
            answer.headline = _("From the fee at signing: {result}", result=answer.headline)
    if valuation and valuation.change and valuation.monthly and not valuation.recorded:
        _remark_on_open(answer, valuation, valuation.change.after, fee)
    for event in fees.contract.events_of(Adjusted) if valuation else ():
        if event.year == year and answer.values["fee"] is not None and event.on != due:
            answer.headline = _(
                "Fee from {day}: {fee:eur} {vat}",
                day=event.on,
                fee=answer.values["fee"],
                vat=fee.vat,
            )
    return answer


def _remark_on_open(answer: Answer, valuation: Valuation, after: Decimal, fee: Fee) -> None:
    if not fee.sure:
        if not fee.is_list_price and not valuation.assumed:
            answer.note(_("From the fee as typed, this adjustment gives {fee:eur}.", fee=after))
        return
    if valuation.year not in valuation.fees.contract.billed:
        answer.note(
            _(
                "This is not applied: the customer pays {fee:eur} {vat}.",
                fee=fee.amount,
                vat=fee.vat,
            )
        )
    if valuation.is_open:
        answer.next_steps += valuation.ways_to_decide()
