"""``import``."""

from pathlib import Path

from rich.console import Console
from rich.progress import Progress

from bot.cli.runner import command, operator, read_file
from bot.files.importing.importer import import_tables
from bot.files.importing.limits import COMMAND_LINE
from bot.files.importing.report import Report
from bot.files.importing.tables import tables_of
from bot.reading.values import Reader
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.text import _
from calculators.vocabulary import WhichFee
from reminders import clock


@command
async def import_files(
    settings: Settings,
    terminal: Terminal,
    files: list[Path],
    fees: WhichFee | None,
    *,
    dry_run: bool,
) -> bool:
    report, tables, console = Report(), [], Console(stderr=True)
    async with settings.open_store() as store:
        reader = Reader(store.rulebook, clock.today())
        for path in files:
            data = read_file(path, COMMAND_LINE.size)
            tables += tables_of(path.name, data, COMMAND_LINE, reader, report)
        with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
            task = bar.add_task(_("Import").render(settings.language))

            async def progress(done: int, total: int) -> None:
                bar.update(task, completed=done, total=total)

            actor = None if dry_run else operator()
            await import_tables(store, tables, report, actor, progress, fees)
    (terminal.errors if report.faults else terminal).show(report.as_reply())
    return not report.faults
