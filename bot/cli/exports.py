"""Write the register or an empty workbook to a file, for ``export`` and ``template``."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.output_file import Replace, open_source, open_target
from bot.cli.roster import roster_of
from bot.cli.runner import command, operator, refuse_if_there
from bot.files.exporting.formats import Format
from bot.files.exporting.template import template
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.exporting import export
from bot.replies.reply import Call
from bot.replies.terminal import Terminal
from bot.settings import Settings
from reminders.storage import replacing


@command
async def write_export(
    settings: Settings,
    terminal: Terminal,
    file: Annotated[Path | None, typer.Argument(help="Standard output, if left out.")] = None,
    format_: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="By the file's ending, or else CSV."),
    ] = None,
    replace: Replace = False,
) -> bool:
    """Write the register; with workbook for people to read, with ics the deadlines."""
    ending = file.suffix[1:].lower() if file else ""
    chosen = format_ or next((each for each in Format if each == ending), Format.CSV)
    async with open_source(settings, file, replace=replace) as store:
        request = Request(store, operator(), settings.language, roster=roster_of(settings, store))
        call = Call("contract", "export").with_words(format=chosen)
        with open_target(file, chosen) as target:
            reply = await perform(export, call, request)
            target.write(reply.files[0].content)
            target.flush()
    for left_out in reply.answer.notes:
        terminal.errors.say(left_out, "red")
    return not reply.answer.notes


@command
async def write_template(
    settings: Settings,
    terminal: Terminal,
    file: Annotated[Path, typer.Argument()] = Path("fristbot-template.xlsx"),
) -> bool:
    """Write an empty Excel workbook to fill in and import."""
    refuse_if_there(file)
    with replacing(file) as new:
        new.write_bytes(template(settings.rulebook(), settings.language))
    terminal.say(str(file))
    return True
