"""Read what was billed from a file of any format."""

from asyncio import to_thread
from collections.abc import Mapping
from contextlib import ExitStack
from functools import partial
from tempfile import TemporaryFile

from bot.files.importing.invoices.columns import heading_words
from bot.files.importing.invoices.content import Content, content_of
from bot.files.importing.invoices.lines import InvoiceFile
from bot.files.importing.invoices.lists import invoice_list
from bot.files.importing.invoices.unpacking import e_invoices, naming
from bot.files.importing.sheets import sandbox
from bot.files.importing.sheets.limits import FileLimits
from calculators.text import _


async def read_invoices(
    name: str, data: bytes, limits: FileLimits, open_files: ExitStack, assigned: Mapping[str, str]
) -> InvoiceFile:
    """Read a list or e-invoices. The lines last until ``open_files`` closes.

    ``assigned`` gives the fields of a list's headings. A ``Refusal`` names the file.
    """
    spool = open_files.enter_context(TemporaryFile())  # noqa: SIM115
    with naming(name):
        limits.check_size(len(data))
        if content_of(data) not in (Content.OFFICE, Content.OTHER):
            advice = _("Send fewer invoices at a time, or a list of their lines.")
            return await sandbox.run(partial(e_invoices, name, limits), data, spool, advice)
        sheets = await sandbox.read(data, limits, heading_words(), spool)
    return await to_thread(invoice_list, name, sheets, assigned)
