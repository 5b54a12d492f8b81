"""``backup`` and ``restore``."""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.cli.runner import command, replacing
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _, ngettext
from reminders.storage.copying import copy
from reminders.storage.database import Database


@command
async def backup(settings: Settings, terminal: Terminal, file: Path, *, replace: bool) -> bool:
    async with Database.open(settings.database_url.get_secret_value()) as source:
        if not _may_write(file, source, replace=replace):
            raise Refusal(
                _(
                    "{file} exists already. Add `--replace` if it is an older backup.",
                    file=str(file),
                )
            )
        with replacing(file) as new:
            async with Database.open(f"sqlite:///{new}") as target:
                total = await copy(source, target)
    terminal.say(ngettext("{n} contract copied", "{n} contracts copied", total))
    return True


@command
async def restore(settings: Settings, terminal: Terminal, source: str, *, replace: bool) -> bool:
    ours = settings.database_url.get_secret_value()
    if source == ours:
        raise Refusal(_("That is the database in use. Point FRISTBOT_DATABASE_URL at the new one."))
    with TemporaryDirectory() as folder:
        is_file = "://" not in source or source.startswith("sqlite:///")
        url = _working_copy(Path(source.removeprefix("sqlite:///")), folder) if is_file else source
        async with Database.open(url) as origin, Database.open(ours) as target:
            total = await copy(origin, target, replace=replace)
    terminal.say(ngettext("{n} contract copied", "{n} contracts copied", total))
    return True


def _may_write(file: Path, source: Database, *, replace: bool) -> bool:
    if not file.exists():
        return True
    return replace and not (source.is_sqlite and file.samefile(source.engine.url.database or ""))


def _working_copy(file: Path, folder: str) -> str:
    """An older backup has to be migrated to be read, and must stay as it is."""
    target = Path(folder, "source.db")
    try:
        with (
            closing(
                sqlite3.connect(f"{file.expanduser().resolve().as_uri()}?mode=ro", uri=True)
            ) as original,
            closing(sqlite3.connect(target)) as duplicate,
        ):
            original.execute("SELECT 1 FROM alembic_version, contracts LIMIT 1")
            original.backup(duplicate)
    except sqlite3.Error as error:
        raise Refusal(
            _("{file} is no fristbot backup: {cause}", file=str(file), cause=str(error))
        ) from None
    return f"sqlite:///{target}"
