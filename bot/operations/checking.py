"""Check invoices, whose files come as the attachment of the call, against the charges."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass

from bot.checking.answer import reply_of
from bot.checking.check import Check
from bot.checking.interpretation import InvoicedFor, NetOrGross
from bot.checking.result import CheckResult
from bot.checking.sorting import KINDS, Sorter
from bot.files.exporting.check_sheet import check_sheet
from bot.files.importing.invoices.lines import InvoiceFile
from bot.operations.base.operation import Asked, operation
from bot.replies.reply import Call, File, Reply
from calculators.answer import Answer
from calculators.text import _, join
from reminders import register

CHECK = Call("price", "check")


@dataclass
class Invoices:
    """A check gets its files through this attachment, and puts here what it has read and found."""

    read: Callable[[Mapping[str, str], ExitStack], Awaitable[list[InvoiceFile]]]
    """This function gets the columns that people have assigned, and a stack to keep files open."""
    amounts: NetOrGross | None = None
    period: InvoicedFor | None = None
    """People may give ``amounts`` and ``period``, which are otherwise fitted to the files."""
    most_shown: int = 8
    wants_sheet: bool = True
    files: Sequence[InvoiceFile] = ()
    result: CheckResult | None = None


@operation(
    "price",
    "check",
    "prüfen",
    "rechnungsprüfung",
    "abgleich",
    title=_("Check invoices against what is owed"),
)
async def check(asked: Asked) -> Reply:
    invoices = asked.attachment
    if not isinstance(invoices, Invoices):
        headline = _(
            "In Slack this opens a form for the invoices. On the command line, run "
            "`fristbot check FILE`."
        )
        return Reply(Answer(headline), form=CHECK)
    request = asked.request
    store = request.store
    assigned = await register.load_assignments(store)
    run = Check(
        store, request.context(), Sorter(assigned.invoice_texts), invoices.amounts, invoices.period
    )
    with ExitStack() as open_files:
        invoices.files = await invoices.read(assigned.invoice_columns, open_files)
        result = await run.run(invoices.files)
    invoices.result = result
    reply = reply_of(result, store.rulebook, invoices.most_shown, request.today, request.language)
    if invoices.wants_sheet:
        summary = [reply.answer.headline, join(reply.understood, " · "), *reply.answer.notes]
        summary += (note for note in result.notes if note not in reply.answer.notes)
        texts = ((each.text, KINDS[each.kind], each.lines, each.net) for each in result.texts)
        sheet = await check_sheet(
            result.findings, result.left_out, texts, summary, request.language
        )
        reply.files = [File(f"fristbot-check-{request.today}.xlsx", sheet)]
    return reply
