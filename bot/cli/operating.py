"""``manifest``, ``doctor``, ``backup`` and ``restore``."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from bot.cli.runner import replacing, run
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _, neutral, ngettext
from reminders.storage.copying import copy
from reminders.storage.database import Database

Replace = Annotated[bool, typer.Option("--replace", help="Overwrite what is there.")]


def register(app: typer.Typer) -> None:
    for command in (manifest, doctor, backup, restore):
        app.command()(command)


def manifest(
    url: Annotated[
        str | None, typer.Option(help="The bot's public address. Socket Mode, if left out.")
    ] = None,
    workflows: Annotated[
        bool, typer.Option("--workflows", help="Add steps for Workflow Builder (paid plans).")
    ] = False,
    single_command: Annotated[
        bool, typer.Option("--single-command", help="Only /fristbot, where other names are taken.")
    ] = False,
) -> None:
    """Print the Slack app manifest."""
    from bot.slack.manifest import manifest as build

    async def work(settings: Settings, _terminal: Terminal) -> bool:
        if url and not url.startswith("https://"):
            raise Refusal(_("Slack needs an address that starts with https://."))
        built = build(
            settings.rulebook(),
            settings.language,
            url,
            workflows=workflows,
            editors=bool(settings.editors),
            single_command=single_command,
        )
        print(json.dumps(built, indent=2, ensure_ascii=False))
        return True

    run(work)


def doctor() -> None:
    """Check the tokens, scopes, channels, database and index values."""
    from bot.service.doctor import examine

    async def work(settings: Settings, terminal: Terminal) -> bool:
        faults = 0
        async for what, mend in examine(settings):
            terminal.say(
                neutral("{mark} {what}", mark="✗" if mend else "✓", what=what),
                "red" if mend else "green",
            )
            if mend:
                faults += 1
                terminal.say(mend, indent=2)
        if faults:
            raise Refusal(ngettext("One thing needs mending.", "{n} things need mending.", faults))
        return True

    run(work)


def backup(file: Path, replace: Replace = False) -> None:
    """Copy the database into a SQLite file, also while the bot runs."""

    async def work(settings: Settings, terminal: Terminal) -> bool:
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

    run(work)


def restore(
    source: Annotated[
        str, typer.Argument(help="A backup, or another database's address to move from.")
    ],
    replace: Replace = False,
) -> None:
    """Fill the database from a backup, or from another database."""

    async def work(settings: Settings, terminal: Terminal) -> bool:
        ours = settings.database_url.get_secret_value()
        if source == ours:
            raise Refusal(
                _("That is the database in use. Point FRISTBOT_DATABASE_URL at the new one.")
            )
        with TemporaryDirectory() as folder:
            is_file = "://" not in source or source.startswith("sqlite:///")
            url = (
                _working_copy(Path(source.removeprefix("sqlite:///")), folder)
                if is_file
                else source
            )
            async with Database.open(url) as origin, Database.open(ours) as target:
                total = await copy(origin, target, replace=replace)
        terminal.say(ngettext("{n} contract copied", "{n} contracts copied", total))
        return True

    run(work)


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
