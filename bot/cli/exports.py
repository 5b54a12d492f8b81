"""Write the register or an empty workbook to a file, for ``export`` and ``template``."""

import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Annotated

import typer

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
from calculators.answer import Refusal
from calculators.text import _
from reminders import register
from reminders.storage import database_behind, file_of, replacing


@command
async def write_export(
    settings: Settings,
    terminal: Terminal,
    file: Annotated[Path | None, typer.Argument(help="Standard output, if left out.")] = None,
    format_: Annotated[
        Format | None,
        typer.Option("--format", case_sensitive=False, help="By the file's ending, or else CSV."),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Let an empty register replace an earlier export.")
    ] = False,
) -> bool:
    """Write the register; with workbook for people to read, with ics the deadlines."""
    ending = file.suffix[1:].lower() if file else ""
    chosen = format_ or next((each for each in Format if each == ending), Format.CSV)
    if file and (database_behind(file) or _is_at(file, file_of(settings.database))):
        raise Refusal(_("{file} is a database or a backup. Name another file.", file=str(file)))
    # A mistyped address must not put an empty export in the place of a good one.
    async with settings.open_store(create=not _holds_something(file)) as store:
        if file and not (replace or await register.count(store)):
            _refuse_if_fuller(file)
        request = Request(store, operator(), settings.language, roster=roster_of(settings, store))
        call = Call("contract", "export").with_words(format=chosen)
        with _open_target(file, chosen) as target:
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


@contextmanager
def _open_target(file: Path | None, format_: Format) -> Iterator[IO[bytes]]:
    if file is None or str(file) == "-":
        if format_.ending == Format.XLSX and sys.stdout.isatty():
            raise Refusal(_("Name a file for the workbook."))
        yield sys.stdout.buffer
    elif file.is_file() or not file.exists():
        with replacing(file) as new, new.open("wb") as target:
            yield target
    else:  # The file is a device or a pipe, which must not be replaced.
        with file.open("wb") as target:
            yield target


def _refuse_if_fuller(file: Path) -> None:
    """Refuse to replace an export that lists contracts.

    This guards against an empty register, which is most likely not the one that was meant.
    """
    if file.is_file() and _lists_contracts(file):
        reason = _(
            "The register holds no contract, and {file} does, so that stays as it is. Is "
            "FRISTBOT_DATABASE_URL right? If it is, add `--replace`.",
            file=str(file),
        )
        raise Refusal(reason)


def _lists_contracts(file: Path) -> bool:
    """Tell an earlier export, in any of the formats, from that of an empty register."""
    with suppress(zipfile.BadZipFile, KeyError), zipfile.ZipFile(file) as workbook:
        return b'<row r="2"' in workbook.read("xl/worksheets/sheet1.xml")
    content = file.read_bytes().strip()
    if content.startswith(b"BEGIN:VCALENDAR"):
        return content.count(b"BEGIN:VEVENT") > content.count(b"STATUS:CANCELLED")
    return b'"ref"' in content if content.startswith(b"{") else b"\n" in content


def _is_at(file: Path, other: Path | None) -> bool:
    return other is not None and file.resolve() == other.resolve()


def _holds_something(file: Path | None) -> bool:
    return file is not None and file.is_file() and file.stat().st_size > 0
