"""``import``, ``export`` and ``template``."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.runner import operator, read_file, replacing, run
from bot.files.exporting.formats import Format
from bot.files.importing.limits import COMMAND_LINE
from bot.reading.values import Reader
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _
from reminders import clock


def register(app: typer.Typer) -> None:
    app.command("import")(import_files)
    app.command()(export)
    app.command()(template)


def import_files(
    files: Annotated[list[Path], typer.Argument(help="CSV, xlsx or JSON files.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would change.")] = False,
) -> None:
    """Add or update contracts and ISP services. All or nothing."""
    from rich.console import Console
    from rich.progress import Progress

    from bot.files.importing.importer import import_tables
    from bot.files.importing.report import Report
    from bot.files.importing.tables import tables_of

    async def work(settings: Settings, terminal: Terminal) -> bool:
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

                await import_tables(
                    store, tables, report, None if dry_run else operator(), progress
                )
        (terminal.errors if report.faults else terminal).show(report.as_reply())
        return not report.faults

    run(work)


def export(
    file: Annotated[Path | None, typer.Argument(help="Standard output, if left out.")] = None,
    format_: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="By the file's ending, or else CSV."),
    ] = None,
) -> None:
    """Write the register, or with ics the deadlines."""
    from bot.files.exporting.export import export as write

    async def work(settings: Settings, _terminal: Terminal) -> bool:
        ending = file.suffix[1:].lower() if file else ""
        chosen = format_ or next((each for each in Format if each == ending), Format.CSV)
        async with settings.open_store() as store:
            if file and str(file) != "-" and (file.is_file() or not file.exists()):
                with replacing(file) as new, new.open("wb") as target:
                    await write(store, chosen, target, settings.language)
            elif file and str(file) != "-":  # A device or a pipe, which must not be replaced.
                with file.open("wb") as target:
                    await write(store, chosen, target, settings.language)
            elif chosen is Format.XLSX and sys.stdout.isatty():
                raise Refusal(_("Name a file for the workbook."))
            else:
                await write(store, chosen, sys.stdout.buffer, settings.language)
        return True

    run(work)


def template(file: Annotated[Path, typer.Argument()] = Path("fristbot-template.xlsx")) -> None:
    """Write an empty Excel workbook to fill in and import."""
    from bot.files.exporting.template import template as build

    async def work(settings: Settings, terminal: Terminal) -> bool:
        with file.open("xb") as target:
            target.write(build(settings.rulebook(), settings.language))
        terminal.say(str(file))
        return True

    run(work)
