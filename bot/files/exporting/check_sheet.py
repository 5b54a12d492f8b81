"""Write a check's spreadsheet: the findings, how texts were sorted, and what was left out."""

from asyncio import to_thread
from collections.abc import Iterable, Sequence
from io import BytesIO

from bot.files.exporting.spreadsheet import Spreadsheet
from calculators.base.formats import Language
from calculators.base.periods import Period
from calculators.invoices.findings import InvoiceFinding
from calculators.invoices.tally import NotChecked
from calculators.text import Text, _
from reminders.pacing import paced

_CONTRACT = [(_("Reference"), 16), (_("Customer"), 32)]
_FINDING = [
    *_CONTRACT,
    (_("Customer number"), 16),
    (_("Month"), 10),
    (_("Finding"), 26),
    (_("Likely cause"), 42),
    (_("Owed"), 12),
    (_("Billed amount"), 14),
    (_("Difference"), 12),
    (_("A year, if it goes on"), 24),
    (_("VAT"), 10),
    (_("Difference, net"), 16),
    (_("Details"), 70),
    (_("Clause"), 30),
    (_("Invoices"), 24),
    (_("Where in the file"), 24),
    (_("Owner"), 24),
]
_TEXTS = [(_("Text"), 50), (_("Sorted as"), 30), (_("Lines"), 10), (_("Net"), 14)]


async def check_sheet(
    findings: Sequence[InvoiceFinding],
    left_out: Sequence[NotChecked],
    texts: Iterable[Sequence[object]],
    summary: Iterable[Text],
    language: Language,
) -> bytes:
    """Return the workbook. Each row of ``texts`` has a text, its kind, its lines and their sum."""
    target = BytesIO()
    with Spreadsheet(target, language) as book:
        tables = (
            (_("Findings"), _FINDING, map(_row_of, findings)),
            (_("Summary"), [(_("Summary"), 160)], ([line] for line in summary)),
            (_("Texts"), _TEXTS, texts),
            (
                _("Left out"),
                [*_CONTRACT, (_("Reason"), 100)],
                ((each.ref, each.customer, each.reason) for each in left_out),
            ),
        )
        for name, columns, rows in tables:
            sheet = book.add_titled_sheet(name, columns)
            async for row in paced(rows):
                sheet.append(row)
            sheet.add_filter(len(columns))
        await to_thread(book.close)
    return target.getvalue()


def _row_of(finding: InvoiceFinding) -> list[object]:
    return [
        *(finding.ref, finding.customer, finding.customer_no, str(Period.of(finding.month))),
        *(finding.kind.label, finding.cause and finding.cause.label),
        *(finding.owed, finding.billed, finding.difference, finding.yearly),
        *(finding.prices.in_words, finding.net_difference),
        *(finding.details, finding.clause),
        *(", ".join(finding.invoices), ", ".join(finding.places), finding.owner),
    ]
