from datetime import date
from decimal import Decimal

import pytest

from bot.checking.interpretation import InvoicedFor, NetOrGross
from bot.files.importing.invoices.lines import InvoiceFile, InvoiceLine
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.checking import CHECK, Invoices, check
from calculators.base.periods import month_end
from reminders.storage import Actor


def line(ref, month, amount, text="Grundentgelt", until=None, **more):
    """Return a gross line for a month of 2026. A ``ref`` of digits is a customer number."""
    first = date(2026, month, 1)
    fields = {
        "customer_no" if ref.isdecimal() else "ref": ref,
        "gross": Decimal(amount),
        "first": first,
        "last": month_end(first.replace(month=until or month)),
    }
    return InvoiceLine("1", text, **fields | more)


def dated(ref, day, amount, text="Grundentgelt", **more):
    """Return a line that has an invoice date and no period."""
    issued = date.fromisoformat(f"2026-{day}")
    return line(ref, 1, amount, text, first=None, last=None, issued=issued, **more)


async def run_check(store, *files, language="en", amounts=None, period=None):
    """Check lists of lines, and return the result and the reply."""

    async def read(_columns, _open_files):
        return [InvoiceFile(f"list-{at}.csv", lines) for at, lines in enumerate(files, 1)]

    invoices = Invoices(read, amounts and NetOrGross(amounts), period and InvoicedFor(period))
    request = Request(store, Actor("test"), language)
    reply = await perform(check, CHECK, request, attachment=invoices)
    return invoices.result, reply


def found_in(result):
    return [
        " ".join(filter(None, [f.ref, str(f.month.month), f.kind, f.cause, str(f.difference)]))
        for f in result.findings
    ]


@pytest.fixture
def findings(store):
    async def findings(*lines):
        return found_in((await run_check(store, lines))[0])

    return findings


@pytest.fixture
async def add(do):
    """Add cable lines that pay € 60.00 a month, and their service fee each February."""

    async def add(*refs, facts=""):
        for ref in refs:
            await do(f"/contract add {ref} cable fee=60 fee-year=2025 start=2022-02-10 {facts}")

    return add
