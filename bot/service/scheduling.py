"""Set up the scheduler for both ``serve`` and ``remind``."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial

from bot.service import heartbeat
from bot.settings import Settings
from bot.slack.transport import SlackTransport
from bot.slack.workspace import Workspace
from reminders import health
from reminders.scheduler import Scheduler
from reminders.storage import Store


@asynccontextmanager
async def open_scheduler(settings: Settings) -> AsyncIterator[tuple[Store, Workspace, Scheduler]]:
    settings.token()  # A missing token is refused before a database is made.
    async with settings.open_store() as store, Workspace.open(settings, store) as workspace:
        await workspace.check_token()
        if not settings.backup_dir:
            await health.record_backup_fault(store, None)  # With backups off, an old fault is void.
        transport = SlackTransport(workspace)
        scheduler = Scheduler(store, transport, settings.tick_seconds, settings.lease_seconds)
        if settings.heartbeat_url:
            scheduler.after_pass = partial(heartbeat.send, store, workspace, settings.heartbeat_url)
        yield store, workspace, scheduler
