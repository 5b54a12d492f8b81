"""Run the bot with ``serve``, or one pass of the scheduler with ``remind``."""

from contextlib import suppress
from typing import Annotated

import typer

from bot.cli.runner import command
from bot.cli.terminal_transport import TerminalTransport
from bot.replies import troubles
from bot.replies.terminal import Terminal
from bot.service import daily_backups, logs
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _, join
from reminders import health, storage
from reminders.delivery import DeliveryError, Unauthorized
from reminders.health import check_health
from reminders.storage import NoDatabase, ScratchFolder, Store, address_of

RETRY_SECONDS = 30


@command
async def serve(settings: Settings, _terminal: Terminal) -> bool:
    """Run the bot and the scheduler: Socket Mode if SLACK_APP_TOKEN is set, else HTTP."""
    from bot.service import server  # It loads Slack's libraries.

    logs.configure(settings.log_level)
    await server.serve(settings)
    return True


@command
async def remind(
    settings: Settings,
    terminal: Terminal,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Print what would be posted, and change nothing.")
    ] = False,
) -> bool:
    """Run one pass of the scheduler."""
    await (_dry_run if dry_run else _run_pass)(settings, terminal)
    return True


async def _run_pass(settings: Settings, terminal: Terminal) -> None:
    from bot.service.scheduling import open_scheduler  # A dry run needs no Slack.

    async with open_scheduler(settings) as (store, workspace, scheduler):
        if await health.note_single_run(store):
            terminal.errors.say(join(troubles.too_early(settings.remind_at), " "), "yellow")
        if settings.backup_dir:
            await daily_backups.make_if_due(store, settings.database, settings.backup_dir)
        await scheduler.run_once(RETRY_SECONDS)
        if (found := await check_health(store)).waiting_errors:
            raise Refusal(troubles.waiting(found))
        try:
            await workspace.directory.identity()
        except DeliveryError as error:  # Nothing was due, but cron should hear of it before.
            if isinstance(error, Unauthorized):
                raise Refusal(troubles.token_not_accepted(error.code)) from None


async def _dry_run(settings: Settings, terminal: Terminal) -> None:
    """Run a real pass on a copy of the database, and print its posts."""
    from reminders.scheduler import Scheduler  # It loads the metrics library.

    with ScratchFolder() as folder:
        copy = folder / "copy.db"
        with suppress(NoDatabase):
            await storage.save_backup(settings.database, copy)
        async with Store.open(address_of(copy), settings.rulebook(), settings.remind_at) as store:
            scheduler = Scheduler(
                store, TerminalTransport(terminal), settings.tick_seconds, settings.lease_seconds
            )
            await scheduler.run_once(0)
    terminal.say(_("That was a dry run: nothing is posted or stored."), "dim")
