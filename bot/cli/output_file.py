"""Open the file that a command writes from the register, without losing a good one by mistake."""

import sys
import zipfile
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from pathlib import Path
from typing import IO, Annotated

import typer

from bot.files.exporting.formats import Format
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _
from reminders import register
from reminders.storage import Store, database_behind, file_of, replacing

Replace = Annotated[
    bool, typer.Option("--replace", help="Let an empty register replace an earlier export.")
]


@asynccontextmanager
async def open_source(
    settings: Settings, file: Path | None, *, replace: bool
) -> AsyncIterator[Store]:
    """Open the register that the file is written from, or refuse to replace that file."""
    if file and (database_behind(file) or _is_at(file, file_of(settings.database))):
        raise Refusal(_("{file} is a database or a backup. Name another file.", file=str(file)))
    # A mistyped address must not put an empty export in the place of a good one.
    async with settings.open_store(create=not _holds_something(file)) as store:
        if file and not (replace or await register.count(store)):
            _refuse_if_fuller(file)
        yield store


@contextmanager
def open_target(file: Path | None, format_: Format) -> Iterator[IO[bytes]]:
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
