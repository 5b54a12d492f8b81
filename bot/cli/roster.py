"""Look up the workspace's people and channels, and connect to Slack only when that is needed."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass

from bot.settings import Settings
from bot.values.people import Colleague, Roster
from reminders.storage import Store


def roster_of(settings: Settings, store: Store) -> Roster | None:
    return _ConnectingRoster(settings, store) if settings.bot_token else None


@dataclass
class _ConnectingRoster:
    settings: Settings
    store: Store

    async def colleagues(self) -> Sequence[Colleague]:
        async with self._connected() as roster:
            return await roster.colleagues()

    async def names_of(self, name: str) -> tuple[str, ...]:
        async with self._connected() as roster:
            return await roster.names_of(name)

    async def channel_name(self, channel: str) -> str | None:
        async with self._connected() as roster:
            return await roster.channel_name(channel)

    @asynccontextmanager
    async def _connected(self) -> AsyncIterator[Roster]:
        from bot.slack.workspace import Workspace  # It brings Slack's libraries.

        async with Workspace.open(self.settings, self.store) as workspace:
            yield workspace.directory
