"""Copy the database out and back in, for ``backup`` and ``restore``."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.runner import command
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import Text, _, ngettext
from reminders import storage
from reminders.storage import address_of, clear_leftovers, database_behind, file_of

Replace = Annotated[bool, typer.Option("--replace", help="Overwrite what is there.")]


@command
async def backup(
    settings: Settings, terminal: Terminal, file: Path, replace: Replace = False
) -> bool:
    """Copy the database into a SQLite file, also while the bot runs."""
    _check_target(file, settings, replace=replace)
    clear_leftovers(settings.places_for_copies)
    terminal.say(_copied_text(await storage.save_backup(settings.database, file)))
    return True


@command
async def restore(
    settings: Settings,
    terminal: Terminal,
    source: Annotated[
        str, typer.Argument(help="A backup, or another database's address to move from.")
    ],
    replace: Replace = False,
) -> bool:
    """Fill the database from a backup, or from another database."""
    address = source if "://" in source else address_of(Path(source))
    if address == settings.database or _is_in_use(file_of(address), settings):
        raise Refusal(_("That is the database in use. Point FRISTBOT_DATABASE_URL at the new one."))
    clear_leftovers(settings.places_for_copies)
    total, kept, unchecked = await storage.restore(
        address, settings.database, settings.places_for_copies, replace=replace
    )
    terminal.say(_copied_text(total))
    if kept:
        terminal.say(_("What was there before is kept in {file}.", file=str(kept)))
    if unchecked:
        warning = _(
            "Calendar addresses taken over: {n}. Whoever revoked one after that backup has to do "
            "so again.",
            n=unchecked,
        )
        terminal.say(warning, "yellow")
    return True


def _check_target(file: Path, settings: Settings, *, replace: bool) -> None:
    if _is_in_use(file, settings):
        raise Refusal(_("{file} is the database in use. Name another file.", file=str(file)))
    if file.exists() and not replace:
        raise Refusal(
            _("{file} exists already. Add `--replace` if it is an older backup.", file=str(file))
        )


def _is_in_use(file: Path | None, settings: Settings) -> bool:
    ours = file_of(settings.database)
    theirs = file and database_behind(file)
    return bool(ours and theirs and ours.exists() and ours.samefile(theirs))


def _copied_text(total: int) -> Text:
    return ngettext("{n} contract copied", "{n} contracts copied", total)
