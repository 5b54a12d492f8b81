"""Import lists of contracts, whose files come as the attachment of the call."""

from asyncio import to_thread
from collections.abc import Awaitable, Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from io import BytesIO

from bot.files.exporting.changes_sheet import ChangesSheet
from bot.files.importing.importer import Options, Progress, work_out_import
from bot.files.importing.isp_lists.headings import is_by_address
from bot.files.importing.isp_lists.importer import IspList, work_out_isp_list
from bot.files.importing.isp_lists.report import IspReport
from bot.files.importing.report import MOST_SHOWN, Report
from bot.files.importing.rows.tables import ImportFile
from bot.operations.base.change_set import ChangeSet, Stored
from bot.operations.base.operation import NO_COMMAND, Access, Asked, operation
from bot.operations.base.request import Request
from bot.operations.parts.contract_changes import commit
from bot.replies.reply import Button, Call, Reply
from calculators.answer import Answer
from calculators.text import _
from reminders import register
from reminders.register import Assignments, Batch

IMPORT = Call("contract", "import")
_IS_IT_AN_ISP_LIST = _(
    "Is this an ISP's list of its lines, by address? Then name the ISP: in the form, or with "
    "`--isp NAME` on the command line."
)


@dataclass
class Lists:
    """An import gets its files through this attachment, and puts its report and listing here."""

    read: Callable[[Report, ExitStack], Awaitable[list[ImportFile]]]
    """This function reads the files. It gets the report for faults, and a stack to keep them open.
    """
    options: Options
    progress: Progress
    is_confirmed: bool = False
    """A confirmed import is stored without a preview, as on the command line."""
    most_shown: int = MOST_SHOWN
    wants_listing: bool = False
    isp_list: IspList | None = None
    """This is set if the files are an ISP's own list, and not the team's."""
    report: Report = field(default_factory=Report)
    listing: bytes = b""
    """The listing is a spreadsheet with every change or every fault, if one is wanted."""


@operation(
    "contract",
    "import",
    "importieren",
    "upload",
    title=_("Import a CSV or Excel file"),
    access=Access.CHANGES,
)
async def import_lists(asked: Asked) -> Reply | ChangeSet:
    lists = asked.attachment
    if not isinstance(lists, Lists):
        return _ask_for_a_file()
    report = lists.report = (IspReport if lists.isp_list else Report)(lists.most_shown)
    work_out = _work_out_with_listing if lists.wants_listing else _work_out
    batch = await work_out(lists, asked.request)
    if report.faults:
        if not lists.isp_list and _may_be_an_isp_list(report):
            report.notes.insert(0, _IS_IT_AN_ISP_LIST)
        return await to_thread(report.as_reply)

    async def store() -> Stored:
        undo = await commit(batch, asked.request)
        report.stored = True
        return Stored(await to_thread(report.as_reply), undo)

    if lists.is_confirmed:
        return ChangeSet(store, report.counts)
    return ChangeSet(
        store,
        report.counts,
        report.fingerprint,
        preview=await to_thread(report.as_reply),
        lead_if_outdated=_("The register has changed since the preview. Here is a new one."),
    )


@operation(NO_COMMAND, "assign", title=_("Assign columns"), access=Access.CHANGES)
async def remember_assignments(asked: Asked) -> ChangeSet:
    """Remember what a file's headings and names mean, for this import and all later ones."""
    assigned = asked.attachment
    assert isinstance(assigned, Assignments)

    async def store() -> Stored:
        await register.remember_assignments(asked.request.store, assigned)
        return Stored(Reply(Answer(_("The settings are stored"))))

    return ChangeSet(store)


def _ask_for_a_file() -> Reply:
    headline = _(
        "In Slack this opens a form for the file. On the command line, run `fristbot import FILE`."
    )
    template = Button(_("Get the template"), Call("contract", "template"))
    return Reply(Answer(headline), form=IMPORT, buttons=[template])


def _may_be_an_isp_list(report: Report) -> bool:
    return any(
        is_by_address(layout)
        and (report.lacks_family or layout.holds_services or not layout.column_of("ref"))
        for layout in report.layouts
    )


async def _work_out(lists: Lists, request: Request) -> Batch:
    with ExitStack() as open_files:
        sources = await lists.read(lists.report, open_files)
        if lists.isp_list and isinstance(report := lists.report, IspReport):
            return await work_out_isp_list(
                request.store, sources, lists.isp_list, lists.options, report, lists.progress
            )
        return await work_out_import(
            request.store, sources, lists.options, lists.report, lists.progress
        )


async def _work_out_with_listing(lists: Lists, request: Request) -> Batch:
    target = BytesIO()
    sheet = ChangesSheet(target, request.language)
    lists.report.listing = sheet.add
    try:
        batch = await _work_out(lists, request)
        if lists.report.faults:
            await sheet.add_faults(lists.report.faults.every)
    finally:
        await to_thread(sheet.close)
    lists.listing = target.getvalue()
    return batch
