"""Write the month's list of changes as a spreadsheet, to be typed into the invoicing system."""

from asyncio import to_thread
from decimal import Decimal
from io import BytesIO

from bot.files.exporting.spreadsheet import Spreadsheet
from bot.replies.change_list import UNSTATED, late_title, remarks
from calculators.base.formats import Language
from calculators.base.money import ZERO
from calculators.contracts.charges import Prices
from calculators.text import _, join
from reminders.pacing import paced
from reminders.planning import ChangeList, ListedChange

_CONTRACT = [(_("Customer number"), 18), (_("Reference"), 16), (_("Customer"), 32)]
_CHANGE = [
    (_("Change"), 14),
    (_("Text"), 40),
    (_("From"), 12),
    (_("To"), 12),
    (_("Old amount"), 14),
    (_("New amount"), 14),
    (_("Prices"), 12),
    (_("Net"), 12),
    (_("VAT"), 12),
    (_("Gross"), 12),
    (_("Clause"), 18),
    (_("Remark"), 80),
]


async def change_list_sheet(content: ChangeList, vat_percent: Decimal, language: Language) -> bytes:
    target = BytesIO()
    with Spreadsheet(target, language) as book:
        sheet = book.add_titled_sheet(_("Changes"), _CONTRACT + _CHANGE)
        async for listed in paced(content.changes):
            sheet.append(_row(listed, content, vat_percent))
        sheet.add_filter(len(_CONTRACT + _CHANGE))
        if content.left_out:
            sheet = book.add_titled_sheet(_("Left out"), [*_CONTRACT, (_("Reason"), 100)])
            async for billed, reason in paced(content.left_out):
                sheet.append([billed.customer_no, billed.ref, billed.customer, reason])
        await to_thread(book.close)
    return target.getvalue()


def _row(listed: ListedChange, content: ChangeList, vat_percent: Decimal) -> list[object]:
    billed, change, is_late = listed
    notes = [late_title(content)] if is_late else []
    notes += remarks(change)
    if billed.prices is Prices.UNSTATED:
        notes.append(UNSTATED)
    # Each line is rounded by itself, as it is in the charges.
    split = [billed.prices.net_and_gross(line.amount, vat_percent) for line in change.new]
    net = sum((net for net, _gross in split), ZERO)
    gross = sum((gross for _net, gross in split), ZERO)
    return [
        *(billed.customer_no, billed.ref, billed.customer),
        *(change.kind.label, change.text, change.first, change.last, *change.amounts),
        billed.prices.in_words,
        *((net, gross - net, gross) if change.new else (None, None, None)),
        change.lines[0].clause or None,
        join(notes, "; ") if notes else None,
    ]
