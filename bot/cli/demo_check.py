"""Give the demo a month's invoices in which an increase was never billed, and check them."""

import csv
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from datetime import date
from io import StringIO

from bot.commands.dispatch import dispatch
from bot.files.importing.invoices.lines import InvoiceFile
from bot.files.importing.invoices.reading import read_invoices
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.checking import CHECK, Invoices, check
from bot.replies.reply import Reply
from bot.service.sample import COLLEAGUE
from calculators.answer import Refusal
from calculators.base.periods import month_end
from reminders import register

REF = "F-302"


async def sample_invoices(request: Request, latest_year: int) -> bytes:
    """Add a contract, write last month's invoice lines, and only then record its increase."""
    last = month_end(request.today, -1)
    year = latest_year if date(latest_year, 4, 1) <= last else latest_year - 1
    await dispatch(
        f'/contract add {REF} ftth customer="Anschluss Größing 6" fee=49 fee-year={year - 1} '
        f"start={year - 2}-06-15 owner={COLLEAGUE}",
        request,
    )
    text = StringIO()
    rows = csv.writer(text)
    rows.writerow(["Contract", "From", "To", "Text", "Gross"])
    async for contract in register.scan(request.store):
        family = request.store.rulebook.family(contract.family)
        with suppress(Refusal):
            for line in family.charges(contract, request.context(), last.replace(day=1), last):
                rate = request.context().law.vat.percent
                gross = family.prices(contract).net_and_gross(line.amount, rate)[1]
                rows.writerow([contract.ref, line.first, line.last, line.text.render("de"), gross])
    await dispatch(f"/contract apply {REF} year={year} on={year}-04-01", request)
    return text.getvalue().encode()


async def check_of(content: bytes, request: Request) -> Reply:
    async def read(columns: Mapping[str, str], open_files: ExitStack) -> list[InvoiceFile]:
        return [await read_invoices("invoices.csv", content, COMMAND_LINE, open_files, columns)]

    return await perform(check, CHECK, request, attachment=Invoices(read))
