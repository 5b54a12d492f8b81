"""``remind``: one pass of the scheduler, for real or as a dry run."""

from pathlib import Path
from tempfile import TemporaryDirectory

from bot.cli.runner import command
from bot.cli.terminal_sender import TerminalSender
from bot.replies.terminal import Terminal
from bot.settings import Settings
from calculators.answer import Refusal
from calculators.text import _, join
from reminders.delivery.health import health
from reminders.scheduler import Scheduler
from reminders.storage.copying import copy
from reminders.storage.store import Store

RETRY_SECONDS = 30


@command
async def remind(settings: Settings, _terminal: Terminal) -> bool:
    # A dry run needs no Slack.
    from bot.slack.sender import SlackSender
    from bot.slack.workspace import Workspace

    async with Workspace.open(settings) as workspace, settings.open_store() as store:
        scheduler = Scheduler(
            store, SlackSender(workspace), settings.tick_seconds, settings.lease_seconds
        )
        await scheduler.run_once(RETRY_SECONDS)
        found = await health(store)
    if found.waiting_errors:
        raise Refusal(
            _(
                "Messages waiting: {n} ({causes}).",
                n=found.waiting,
                causes=join(found.waiting_errors),
            )
        )
    return True


@command
async def rehearse(settings: Settings, terminal: Terminal) -> bool:
    """The real pass, on a copy."""
    with TemporaryDirectory() as folder:
        url = f"sqlite:///{Path(folder, 'copy.db')}"
        async with (
            settings.open_store() as real,
            Store.open(url, real.rulebook, real.remind_at) as store,
        ):
            await copy(real.database, store.database)
            scheduler = Scheduler(
                store, TerminalSender(terminal), settings.tick_seconds, settings.lease_seconds
            )
            await scheduler.run_once(0)
    terminal.say(_("That was a dry run: nothing is posted or stored."), "dim")
    return True
