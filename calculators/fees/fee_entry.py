"""Record which fee was typed: what the customer pays today, or the fee at signing."""

from collections.abc import Collection, Iterator
from datetime import date

from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from calculators.fees.events import Adjusted, FeeEvent
from calculators.fees.fee import Fees
from calculators.index.method import FeeChange
from calculators.text import Text, _
from calculators.vocabulary import WhichFee

FEE_FACTS = FeeEvent.replaces()


def says_which(given: Collection[str]) -> bool:
    return "fee_year" in given or "fee_on" in given


def dated_ahead(contract: Contract, today: date) -> Iterator[tuple[str, Text]]:
    """Yield each fact that dates the fee in the future, with what is wrong about it."""
    if contract.fee_on and contract.fee_on > today:
        reason = _(
            "`fee-on` is {day}, which is still ahead. Give a day on which this fee was billed.",
            day=contract.fee_on,
        )
        yield "fee_on", reason
    last_year = max([today.year, *(event.on.year for event in contract.events_of(FeeEvent))])
    if contract.fee_year and contract.fee_year > last_year:
        reason = _(
            "`fee-year` is {year}, which is still ahead. Give the year of the last adjustment "
            "that the fee includes. A coming one is recorded with `/contract apply`.",
            year=contract.fee_year,
        )
        yield "fee_year", reason


def check_not_ahead(before: Contract | None, after: Contract, today: date) -> None:
    """Refuse a fee that is newly dated in the future. What is stored already may stay."""
    for field, reason in dated_ahead(after, today):
        if before is None or getattr(before, field) != getattr(after, field):
            raise Refusal(reason, field)


def is_known(fees: Fees, fee: object, which: WhichFee) -> bool:
    """Tell whether the register has that fee for that day, so that entering it is no news."""
    known = fees.on(fees.context.today if which is WhichFee.TODAY else fees.first_day)
    return bool(known and known.sure and not known.known_from and known.amount == fee)


def reopened(stored: Contract, fee: object) -> Contract:
    """Take out the latest adjustment if the fee is set back to what that adjustment replaced."""
    changes = stored.events_of(FeeEvent)
    if (
        changes
        and isinstance(changes[-1], Adjusted)
        and stored.fee != fee == changes[-1].fee_before
    ):
        return changes[-1].taken_out_of(stored)
    return stored


def stamped(
    before: Contract | None, after: Contract, given: Collection[str], today: date
) -> Contract:
    """Return the contract with ``fee_entered`` set, if nothing says what its fee includes."""
    typed_anew = before is None or _fee_or_tariff(before) != _fee_or_tariff(after)
    if "fee_entered" in given and not (before and typed_anew and _same_record(before, after)):
        return after  # An export is imported again, and nobody has edited this row's fee.
    if (
        "fee_year" in given
        or ("fee_on" in given and not after.fee_year)
        or _fee_or_tariff(after) is None
    ):
        entered = None
    elif typed_anew or not (after.fee_year or after.fee_on or after.fee_entered):
        entered = today if today.year > (after.fee_year or 0) else None
    else:
        return after
    return after.model_copy(update={"fee_entered": entered})


def as_said(fees: Fees, which: WhichFee) -> Contract:
    """Return the contract once someone says if its latest fee is today's or that at signing."""
    contract = fees.contract
    if which is WhichFee.TODAY:
        doubt = contract.fee_entered if contract.fee_year else None
        return contract.changed({"fee_on": fees.context.today, "fee_entered": doubt})
    if contract.events_of(FeeEvent):
        reason = _(
            "{ref} has recorded changes of its fee, so the fee at signing cannot replace them. "
            "Give the fee that is paid today.",
            ref=contract.ref,
        )
        raise Refusal(reason, "fees")
    return _index_from_signing(fees, fees.context.today)


def settled(fees: Fees, which: WhichFee, until: date, *, list_price: bool) -> Contract:
    """Return the contract once someone says if its unsure fee was current or that at signing.

    Only a first fee can be unsure. Nobody typed a list price, so a list price keeps its increases
    unless ``list_price`` says otherwise.
    """
    contract = fees.contract
    first = fees.contract.first
    if fees.is_sure(first):
        reason = _(
            "The fee of {ref} is not unsure. To correct it, use `/contract edit …`.",
            ref=contract.ref,
        )
        raise Refusal(reason)
    if which is WhichFee.SIGNING or (first.fee is None and not list_price):
        return _index_from_signing(fees, min(until, fees.context.today))
    return contract.with_first({"fee_on": fees.entered(first), "fee_entered": None})


def _index_from_signing(fees: Fees, until: date) -> Contract:
    """Record every adjustment up to ``until`` as applied on its due day."""
    contract = fees.contract
    fee, after = fees.starting_point(contract.first)
    until = min([until, *(event.on for event in contract.events_of(FeeEvent))])
    decided = {event.year for event in contract.events_of(Adjusted)}
    signed = min(fees.first_day, fees.context.today)
    contract = contract.with_first({"fee_on": signed, "fee_year": None, "fee_entered": None})
    for year in fees.years_due(after, until):
        if fee is None or year in decided or (due := fees.due(year)) is None:
            break
        change = fees.change(fee, year, contract.billed, None)
        if not isinstance(change, FeeChange):
            raise Refusal(change)
        fee = change.after
        contract = contract.with_event(Adjusted, due, {"fee": fee, "fee_year": year}, year=year)
    return contract


def _fee_or_tariff(contract: Contract) -> object:
    return contract.tariff if contract.fee is None else contract.fee


def _same_record(before: Contract, after: Contract) -> bool:
    return (before.fee_entered, before.events) == (after.fee_entered, after.events)
