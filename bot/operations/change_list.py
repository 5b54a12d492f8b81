"""Answer ``/price changes``: what differs from last month, for whoever does the invoicing."""

from typing import Annotated

from bot.files.exporting.change_list_sheet import change_list_sheet
from bot.operations.base.operation import Asked, operation
from bot.replies.change_list import change_list_reply
from bot.replies.reply import File, Reply
from calculators import vocabulary as v
from calculators.answer import Refusal
from calculators.arguments import Arg, Inputs
from calculators.base.periods import Period
from calculators.text import _
from reminders import planning


class ChangeListInputs(Inputs):
    month: Annotated[
        v.IndexPeriod | None, Arg(_("Month"), hint=_("Such as 01/2027. This month, if left empty."))
    ] = None


@operation(
    "price",
    "changes",
    "änderungen",
    title=_("A month's changes, for invoicing"),
    example="2027-01",
    positional=("month",),
)
async def changes(asked: Asked, inputs: ChangeListInputs) -> Reply:
    request = asked.request
    month = inputs.month or Period.of(request.today)
    if not (month.month and v.FIRST_DAY.year < month.year < v.LAST_DAY.year):
        reason = _("`month` is {month}, but must be a month, such as 01/2027.", month=month)
        raise Refusal(reason, "month")
    content = await planning.change_list(request.store, month)
    reply = change_list_reply(content)
    if content.changes or content.left_out:
        vat_percent = request.context().law.vat.percent
        sheet = await change_list_sheet(content, vat_percent, request.language)
        name = _("changes-{month}.xlsx", month=str(month)).render(request.language)
        reply.files = [File(name, sheet)]
    return reply
