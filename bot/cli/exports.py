"""``export`` and ``template``."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from bot.cli.roster import roster_of
from bot.cli.runner import command, refuse_if_there
from bot.files.exporting.export import export
from bot.files.exporting.formats import Format
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _
from reminders.storage.engines import file_of
from reminders.storage.files import database_behind, replacing


@command
async def write_export(
    settings: Settings, _terminal: Terminal, file: Path | None, format_: Format | None
) -> bool:
    ending = file.suffix[1:].lower() if file else ""
    chosen = format_ or next((each for each in Format if each == ending), Format.CSV)
    if file and (database_behind(file) or _is_at(file, file_of(settings.database))):
        raise Refusal(_("{file} is a database or a backup. Name another file.", file=str(file)))
    # A mistyped address must not put an empty export in the place of a good one.
    async with settings.open_store(create=not _holds_something(file)) as store:
        with _target(file, chosen) as target:
            await export(
                store, chosen, target, settings.language, roster=roster_of(settings, store)
            )
    return True


@command
async def write_template(settings: Settings, terminal: Terminal, file: Path) -> bool:
    from bot.files.exporting.template import template  # It brings the workbook library.

    refuse_if_there(file)
    with replacing(file) as new:
        new.write_bytes(template(settings.rulebook(), settings.language))
    terminal.say(str(file))
    return True


@contextmanager
def _target(file: Path | None, format_: Format) -> Iterator[IO[bytes]]:
    if file is None or str(file) == "-":
        if format_.ending == Format.XLSX and sys.stdout.isatty():
            raise Refusal(_("Name a file for the workbook."))
        yield sys.stdout.buffer
    elif file.is_file() or not file.exists():
        with replacing(file) as new, new.open("wb") as target:
            yield target
    else:  # A device or a pipe, which must not be replaced.
        with file.open("wb") as target:
            yield target


def _is_at(file: Path, other: Path | None) -> bool:
    return other is not None and file.resolve() == other.resolve()


def _holds_something(file: Path | None) -> bool:
    return file is not None and file.is_file() and file.stat().st_size > 0
