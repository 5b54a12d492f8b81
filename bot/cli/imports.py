"""Import lists of contracts from files, for ``import``."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, nullcontext
from datetime import date
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import Progress

from bot.cli.roster import roster_of
from bot.cli.runner import command, operator, read_file, refuse_if_there
from bot.commands.respelling import Speller
from bot.files.columns import CONTRACT_COLUMNS, PART_COLUMNS, SERVICE_COLUMNS
from bot.files.importing.importer import Options, opened
from bot.files.importing.isp_lists.headings import ISP_COLUMNS
from bot.files.importing.isp_lists.importer import COMPLETE, IspList
from bot.files.importing.isp_lists.report import IspReport
from bot.files.importing.report import Report
from bot.files.importing.rows.tables import ImportFile
from bot.files.importing.sheets.limits import COMMAND_LINE
from bot.operations.base.request import Request
from bot.operations.base.running import perform, work_out
from bot.operations.catalogue import catalogue_of
from bot.operations.importing import IMPORT, Lists, import_lists
from bot.replies.reply import Reply
from bot.replies.terminal import Terminal
from bot.settings import Settings
from bot.values.people import name_key, person_from
from calculators.answer import Refusal
from calculators.arguments import Argument, by_spelling
from calculators.base.spelling import fold
from calculators.base.street_address import read_address
from calculators.text import Text, _, join
from calculators.vocabulary import WhichFee
from reminders.register import Assignments
from reminders.storage import replacing

MOST_LISTED = 100_000
_HOW_TO_CHOOSE = _(
    '`--site` takes an address and a reference, as in `--site "Feldgasse 9=G-101"`. With `-` for '
    "the reference, the rows at the address are left out."
)


@command
async def import_files(
    settings: Settings,
    terminal: Terminal,
    files: Annotated[list[Path], typer.Argument(help="CSV, xlsx, xls, ods or JSON files.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would change.")] = False,
    fees: Annotated[
        WhichFee | None,
        typer.Option(
            case_sensitive=False, help="Whether the fees are today's or those at signing."
        ),
    ] = None,
    keep_edits: Annotated[
        bool, typer.Option("--keep-edits", help="Keep values that someone has changed since.")
    ] = False,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Take values that rewrite a recorded event, too.")
    ] = False,
    add_erased: Annotated[
        bool, typer.Option("--add-erased", help="Add contracts again that were erased.")
    ] = False,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING=NAME", help="Assign a column; with - leave it out."),
    ] = None,
    owner: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=PERSON", help="Give a name its Slack id or e-mail address."),
    ] = None,
    family: Annotated[
        str | None, typer.Option(help="The contract type of rows that do not tell theirs.")
    ] = None,
    changes: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write all changes to a new xlsx file.")
    ] = None,
    isp: Annotated[
        str | None, typer.Option(metavar="NAME", help="The files are this ISP's list, by address.")
    ] = None,
    complete: Annotated[
        str | None, typer.Option(metavar="DAY", help="It has all the ISP's lines on that day.")
    ] = None,
    site: Annotated[
        list[str] | None,
        typer.Option(metavar="ADDRESS=REF", help="Choose among the sites at one address."),
    ] = None,
) -> bool:
    """Add or update contracts and ISP services. All or nothing."""
    if keep_edits and overwrite:
        raise Refusal(_("Choose `--keep-edits` or `--overwrite`, not both."))
    if isp is None and (complete is not None or site):
        raise Refusal(_("`--complete` and `--site` are for an ISP's list. Add `--isp NAME`."))
    if changes:
        refuse_if_there(changes)
    async with settings.open_store() as store:
        request = Request(store, operator(), settings.language)
        isp_list = None if isp is None else _isp_list(request, isp, complete, site or [])
        tables = [ISP_COLUMNS] if isp_list else [CONTRACT_COLUMNS, SERVICE_COLUMNS, PART_COLUMNS]
        with replacing(changes) if changes else nullcontext() as listing:
            options = Options(
                COMMAND_LINE,
                fees,
                assigned=_read_assignments(column or [], owner or [], tables),
                family=store.rulebook.family(family).name if family else None,
                keep_edits=keep_edits,
                keep_events=not overwrite,
                add_erased=add_erased,
                roster=roster_of(settings, store),
            )
            lists = await _run(
                request, files, options, isp_list, dry_run=dry_run, listing=bool(listing)
            )
            if listing:
                listing.write_bytes(lists.listing)
        report = lists.report
        reply = _with_advice(report, column or [])
        if report.faults and settings.language == "de":
            speller = Speller(catalogue_of(store.rulebook), request)
            reply.lines = list(map(speller.text, reply.lines))
    (terminal.errors if report.faults else terminal).show(reply)
    return not report.faults


async def _run(
    request: Request,
    files: list[Path],
    options: Options,
    isp_list: IspList | None,
    *,
    dry_run: bool,
    listing: bool,
) -> Lists:
    console = Console(stderr=True)
    bar = Progress(console=console, transient=True, disable=not console.is_terminal)
    task = bar.add_task(_("Import").render(request.language), total=None)

    async def progress(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)

    async def read(report: Report, open_files: ExitStack) -> list[ImportFile]:
        sources = []
        for path in files:
            data = read_file(path, COMMAND_LINE.size)
            sources += await opened(path.name, data, COMMAND_LINE, open_files, report)
        return sources

    lists = Lists(
        read,
        options,
        progress,
        is_confirmed=True,
        most_shown=MOST_LISTED,
        wants_listing=listing,
        isp_list=isp_list,
    )
    run = work_out if dry_run else perform
    with bar:
        await run(import_lists, IMPORT, request, attachment=lists)
    return lists


def _isp_list(request: Request, isp: str, complete: str | None, site_flags: list[str]) -> IspList:
    sites = {}
    for address, _equals, ref in (text.partition("=") for text in site_flags):
        if not (read_address(address) and ref.strip()):
            raise Refusal(_HOW_TO_CHOOSE)
        sites[address] = ref.strip()
    day = None if complete is None else request.reader.read(COMPLETE, complete)
    return IspList(isp, day if isinstance(day, date) else None, sites)


def _read_assignments(
    column_flags: list[str], owner_flags: list[str], tables: Sequence[tuple[Argument, ...]]
) -> Assignments:
    assigned = Assignments()
    columns = [argument for table in tables for argument in table]
    known = by_spelling(tuple(argument for table in reversed(tables) for argument in table))
    for heading, _equals, name in (text.rpartition("=") for text in column_flags):
        argument = known.get(fold(name))
        if not fold(heading) or not (argument or name.strip() in ("", "-")):
            reason = _(
                "`--column` takes HEADING=NAME, or HEADING=- to leave it out. The names: {names}.",
                names=join(dict.fromkeys(a.field for a in columns)),
            )
            raise Refusal(reason)
        assigned.columns[fold(heading)] = argument.field if argument else ""
    for name, _equals, text in (text.rpartition("=") for text in owner_flags):
        if not (name_key(name) and (person := person_from(text.strip()))):
            raise Refusal(_("`--owner` takes NAME=ID or NAME=ADDRESS."))
        assigned.owners[name_key(name)] = person
    return assigned


def _with_advice(report: Report, column_flags: list[str]) -> Reply:
    reply = report.as_reply()
    note = reply.answer.note
    found = {fold(c.title) for layout in report.layouts for c in layout.columns}
    for text in column_flags:
        if fold(heading := text.rpartition("=")[0]) not in found:
            note(_("No column has the heading “{heading}”.", heading=heading))
    if any(layout.ignored or layout.faults for layout in report.layouts) and not report.stored:
        note(_('`--column "HEADING=NAME"` assigns a column, and `"HEADING=-"` leaves it out.'))
    if unknown := [name for name, owner in report.owners.items() if owner is None]:
        note(_('Say who these are with `--owner "NAME=ADDRESS"`: {names}', names=join(unknown)))
    note(*_advice_on_flags(report))
    return reply


def _advice_on_flags(report: Report) -> Iterator[Text]:
    if isinstance(report, IspReport) and report.unanswered:
        address = report.unanswered[0]
        yield _(
            'Choose like this, for this list and all later ones: `--site "{address}={ref}"`',
            address=address,
            ref=next(iter(report.questions[address].sites)),
        )
    if report.erased:
        yield _("With `--add-erased` the erased contracts would be added again.")
    if report.lacks_family:
        yield _("`--family` gives the contract type of rows that do not tell theirs.")
    if report.kept and not (report.faults or isinstance(report, IspReport)):
        yield _("With `--overwrite` the file's values would replace those that are kept.")
    if report.conflicts > report.kept and not report.faults:
        yield _("With `--keep-edits` the values that were changed since would stay.")
    if report.stored and report.added + report.changed:
        yield _('To take the import back, run `fristbot ask "/fristbot undo confirm=yes"`.')
