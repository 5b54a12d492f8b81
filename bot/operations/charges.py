"""List what the contracts owe in a span of days. For a span ahead, that is the forecast."""

from collections.abc import Callable
from datetime import date
from io import BytesIO
from typing import Annotated, cast

from bot.files.exporting.charge_files import ChargesWorkbook, ChargesWriter
from bot.operations.base.operation import Asked, operation
from bot.operations.parts.arguments import Owner
from bot.operations.parts.totals import By, LeftOut, owner_names
from bot.replies.breakdown import Breakdown, Grouping, Subtotal
from bot.replies.charges import COUNTS_ON_FIRST_DAY, ChargeTotals, line_by_line
from bot.replies.labels import named, owner_in_words
from bot.replies.reply import Button, File, Reply, Then, buttons_for, card_button
from bot.values.day_spans import DaySpan, first_and_last
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import MOST_MONTHS, Arg, Inputs, Kind, in_order
from calculators.base.periods import Period, month_end, months_after
from calculators.families.forecast import Forecast
from calculators.text import _
from reminders import register

MOST_MONTHS_OF_ALL = 120
OpenWriter = Callable[[], ChargesWriter]
"""With this attachment, the lines go to that writer, and the reply has no spreadsheet."""
_SPAN_HINT = _("A day, a month, a quarter or a year: 15.7.2026, 07/2026, Q3 2026, 2026.")


class ChargesInputs(Inputs):
    from_: Annotated[DaySpan | None, Kind.SPAN, Arg(_("From"), "ab", hint=_SPAN_HINT)] = None
    to: Annotated[DaySpan | None, Kind.SPAN, Arg(_("To"), "until", hint=_SPAN_HINT)] = None
    by: By | None = None
    inflation: v.Inflation | None = None
    # Elsewhere the owner is also called "von", which is `from` here.
    owner: Annotated[Owner | None, Arg(_("Owner"), "betreuerin")] = None


@operation(
    "price",
    "charges",
    "vorschreibung",
    "vorschreibungen",
    "prognose",
    "forecast",
    title=_("What is to be billed in a month, or ahead"),
    example="from=2027-01 to=2027-06",
    may_have_contract=True,
    positional=("from_", "to", "by", "inflation", "owner"),
)
async def charges(asked: Asked, inputs: ChargesInputs) -> Reply:
    request = asked.request
    first, last = _span(asked, inputs)
    forecast = Forecast(request.context(), first, last, inputs.inflation)
    by = inputs.by or (Grouping.MONTH if last > month_end(first) else Grouping.FAMILY)
    breakdown = Breakdown(by, request.store)
    if by is Grouping.MONTH:
        breakdown.groups |= {month: Subtotal() for month in _months(first, last)}
    totals = ChargeTotals(forecast, breakdown)
    target = BytesIO()
    open_writer = cast(OpenWriter | None, asked.attachment)
    writer = open_writer() if open_writer else ChargesWorkbook(target, request.language)
    if asked.optional_contract:
        reply = _of_one(asked, forecast, totals, writer)
    else:
        reply = await _of_all(asked, inputs.owner, forecast, totals, writer)
    await writer.close()
    if inputs.by or not asked.optional_contract:
        names = await owner_names(request, by)
        breakdown.show_in(reply.answer, _("Charges"), _("Lines"), names)
    if not open_writer:
        reply.files = [File(f"charges-{first}-{last}.xlsx", target.getvalue())]
    reply.buttons.append(Button(_("Change inputs"), asked.call, Then.FORM))
    return reply


def _span(asked: Asked, inputs: ChargesInputs) -> tuple[date, date]:
    first, last = first_and_last(inputs.from_, inputs.to, asked.request.today)
    in_order(("from_", first), ("to", last))
    most = MOST_MONTHS if asked.optional_contract else MOST_MONTHS_OF_ALL
    if last >= months_after(first, most):
        reason = _(
            "From {first} to {last} is more than {years} years. Ask for a shorter span.",
            first=first,
            last=last,
            years=most // 12,
        )
        raise Refusal(reason, "to")
    return first, last


def _months(first: date, last: date) -> list[Period]:
    count = 12 * (last.year - first.year) + last.month - first.month + 1
    return [Period.of(first).shifted(later) for later in range(count)]


def _of_one(asked: Asked, forecast: Forecast, totals: ChargeTotals, writer: ChargesWriter) -> Reply:
    contract = asked.contract
    family = asked.request.store.rulebook.family(contract.family)
    try:
        statement = forecast.statement(family, contract)
    except Refusal as refusal:
        writer.leave_out(contract, refusal.reason)
        values = totals.answer(left_out=1).values
        headline = _("Left out: {refs}. {cause}", refs=contract.ref, cause=refusal.reason)
        answer = Answer(headline, values, next_steps=list(refusal.ways_out))
    else:
        writer.add(statement)
        totals.add(statement)
        answer = totals.answer(0, line_by_line(statement))
        answer.sources = family.documents
        months = family.billing_months(contract, forecast.context)
        if (forecast.first.month - 1) % months and COUNTS_ON_FIRST_DAY not in answer.notes:
            answer.note(COUNTS_ON_FIRST_DAY)
    buttons = [*buttons_for(answer.next_steps, contract), card_button(_("Open contract"), contract)]
    return Reply(answer, [named(contract)], buttons=buttons)


async def _of_all(
    asked: Asked, owner: str | None, forecast: Forecast, totals: ChargeTotals, writer: ChargesWriter
) -> Reply:
    store = asked.request.store
    left_out = LeftOut()
    sources: dict[str, None] = {}
    selection = register.Selection(await asked.request.owners(owner))
    async for contract in register.scan(store, selection):
        try:
            family = store.rulebook.family(contract.family)
            statement = forecast.statement(family, contract)
        except Refusal as refusal:
            left_out.add(contract, refusal)
            writer.leave_out(contract, refusal.reason)
        else:
            writer.add(statement)
            totals.add(statement)
            sources |= dict.fromkeys(family.documents if statement.lines else ())
    answer = totals.answer(left_out.count)
    answer.notes[:0] = left_out.notes()
    answer.sources = list(sources)
    return Reply(answer, [owner_in_words(owner)] if owner else [])
