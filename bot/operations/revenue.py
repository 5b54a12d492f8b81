"""Give the monthly fees that are in force on a day."""

from bot.operations.base.operation import Asked, operation
from bot.operations.parts.arguments import Owner
from bot.operations.parts.totals import By, LeftOut, owner_names
from bot.replies.breakdown import Breakdown, Grouping
from bot.replies.labels import owner_in_words
from bot.replies.reply import Button, Reply, Then
from bot.replies.revenue import RevenueTotals
from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.arguments import Inputs
from calculators.fees.revenue import FeeHistory
from calculators.text import _
from reminders import register


class RevenueInputs(Inputs):
    on: v.On | None = None
    by: By = Grouping.FAMILY
    owner: Owner | None = None


@operation(
    "price",
    "revenue",
    "umsatz",
    "monatsumsatz",
    "mrr",
    title=_("All contracts: the monthly fees, and their change in a year"),
    example="by=owner",
    positional=("on", "by", "owner"),
)
async def revenue(asked: Asked, inputs: RevenueInputs) -> Reply:
    request = asked.request
    store = request.store
    context = request.context()
    day = inputs.on or request.today
    breakdown = Breakdown(inputs.by, store)
    totals = RevenueTotals(day, breakdown)
    left_out = LeftOut()
    selection = register.Selection(await request.owners(inputs.owner))
    async for contract in register.scan(store, selection):
        try:
            family = store.rulebook.family(contract.family)
            if fees := family.fees(contract, context):
                prices = family.prices(contract)
                totals.add(FeeHistory.of(fees, prices, day), prices)
        except Refusal as refusal:
            left_out.add(contract, refusal)
    answer = totals.answer(left_out.count)
    answer.notes[:0] = left_out.notes()
    names = await owner_names(request, inputs.by)
    breakdown.show_in(answer, _("Monthly fees"), _("Contracts"), names)
    whose = [owner_in_words(inputs.owner)] if inputs.owner else []
    return Reply(answer, whose, buttons=[Button(_("Change inputs"), asked.call, Then.FORM)])
