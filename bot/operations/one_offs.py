"""Book a one-off charge or a credit on a contract of any family."""

from datetime import date
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from bot.operations.base.change_set import ChangeSet
from bot.operations.base.operation import Access, Asked, Confirm, operation
from bot.operations.parts.contract_changes import change_to_one
from bot.replies.change_list import UNSTATED
from bot.values.amounts import has_ambiguous_mark
from calculators import vocabulary as v
from calculators.answer import NextStep, Refusal
from calculators.arguments import Arg, Inputs, Kind
from calculators.contracts.action import Recorded
from calculators.contracts.beginning import beginning
from calculators.contracts.charges import OneOffBooked, Prices, SignedCents
from calculators.contracts.contract import Contract
from calculators.text import Text, _

_THOUSANDS_MARKS = {"de": ".", "en": ","}


class BookInputs(Inputs):
    amount: Annotated[
        SignedCents,
        Kind.AMOUNT,
        Arg(
            _("Amount"),
            "summe",
            hint=_("Net or gross, as the contract states its prices. A credit has a minus."),
        ),
    ]
    text: Annotated[
        str,
        Kind.TEXT,
        Field(max_length=200),
        Arg(_("Text"), "buchungstext", hint=_("As it should stand on the invoice.")),
    ]
    on: Annotated[
        v.Day | None, Arg(_("On the day"), "am", "datum", "date", hint=_("Today, if left empty."))
    ] = None
    confirm: Confirm = False


@operation(
    "contract",
    "book",
    "buchen",
    title=_("Book a one-off charge or a credit"),
    example="G-101 80 Zusätzliche Anfahrt",
    access=Access.CHANGES,
    needs_contract=True,
    positional=("amount", "text", "on"),
    ends_in_prose=True,
)
async def book(asked: Asked, inputs: BookInputs) -> ChangeSet:
    request = asked.request
    contract = asked.contract
    day = inputs.on or request.today
    _check_amount(inputs.amount, asked)
    if not inputs.confirm:
        _ask_if_early(day, asked)
    prices = request.store.rulebook.family(contract.family).prices(contract)
    net, gross = prices.net_and_gross(inputs.amount, request.context().law.vat.percent)
    equal = _equal_bookings(contract, inputs)
    recorded = Recorded(
        contract.with_event(OneOffBooked, day, {}, amount=inputs.amount, text=inputs.text),
        # The count is part of the fingerprint, so a button asks again once a colleague has used it.
        values={"amount": inputs.amount, "net": net, "gross": gross, "booked_before": len(equal)},
        result=_net_or_gross(prices, net, gross),
    )
    if equal:
        recorded.notes.append(
            _("The same amount and text are also booked on {day}.", day=equal[-1].on)
        )
    if prices is Prices.UNSTATED:
        recorded.notes.append(UNSTATED)
    return change_to_one(asked, recorded)


def _check_amount(amount: Decimal, asked: Asked) -> None:
    """Refuse zero, and three decimals, which would be read as thousands."""
    if not amount:
        raise Refusal(_("`amount` is zero, so there is nothing to book."), "amount")
    typed = asked.call.words["amount"]
    digits = typed.strip("+-− €")
    is_usual = _THOUSANDS_MARKS[asked.request.language] in digits and amount % 10 == 0
    if has_ambiguous_mark(digits) and not is_usual:
        reason = _(
            "`amount` is “{text}”, which may have thousands or fractions of a cent. Write it with "
            "two decimals.",
            text=typed,
        )
        raise Refusal(reason, "amount")


def _ask_if_early(day: date, asked: Asked) -> None:
    first = beginning(asked.contract)
    if first and day < first:
        reason = _(
            "The booking is dated {day}, but the contract begins on {first}. Check `on`. If it is "
            "right, add `confirm=yes`.",
            day=day,
            first=first,
        )
        words = {**asked.call.words, "on": str(day), "confirm": "yes"}
        raise Refusal(reason, None, [NextStep(_("Book it on that day"), "book", words)])


def _equal_bookings(contract: Contract, inputs: BookInputs) -> list[OneOffBooked]:
    booked = contract.events_of(OneOffBooked)
    return [each for each in booked if (each.amount, each.text) == (inputs.amount, inputs.text)]


def _net_or_gross(prices: Prices, net: Decimal, gross: Decimal) -> Text:
    if prices is Prices.GROSS:
        return _("The amount is gross, incl. VAT ({net:eur} net)", net=net)
    return _("The amount is net ({gross:eur} with VAT)", gross=gross)
