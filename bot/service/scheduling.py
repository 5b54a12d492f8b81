"""The scheduler as ``serve`` and ``remind`` both run it."""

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
    settings.token()  # Without one, no database is made either.
    async with settings.open_store() as store, Workspace.open(settings, store) as workspace:
        await workspace.introduce()
        if not settings.backup_dir:
            await health.record_backup_fault(store, None)  # They are not wanted any more.
        transport = SlackTransport(workspace)
        scheduler = Scheduler(store, transport, settings.tick_seconds, settings.lease_seconds)
        if settings.heartbeat_url:
            scheduler.after_pass = partial(heartbeat.send, store, workspace, settings.heartbeat_url)
        yield store, workspace, scheduler
