"""Our connection to one Slack workspace."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import Self

from aiohttp import ClientSession, ClientTimeout

from bot.settings import Settings
from bot.slack.messenger import Messenger
from bot.slack.web_api.client import SlackApi
from bot.slack.web_api.directory import Directory
from calculators.answer import Refusal
from calculators.text import _

LONGEST_CALL = 30.0


@dataclass(frozen=True)
class Workspace:
    settings: Settings
    api: SlackApi
    directory: Directory
    messenger: Messenger

    @classmethod
    @asynccontextmanager
    async def open(cls, settings: Settings) -> AsyncIterator[Self]:
        if settings.bot_token is None:
            raise Refusal(
                _("SLACK_BOT_TOKEN is not set. To try fristbot without Slack, run `fristbot demo`.")
            )
        # A call ends well within its lease, even if the lease cannot be renewed meanwhile.
        timeout = ClientTimeout(total=min(LONGEST_CALL, max(settings.lease_seconds / 2, 1)))
        async with ClientSession(timeout=timeout) as session:
            api = SlackApi(session, settings.slack_api_url, settings.bot_token.get_secret_value())
            yield cls(settings, api, Directory(api), Messenger(draws=settings.charts))

    async def is_off_limits(self, channel: str) -> bool:
        return not self.settings.allow_shared_channels and await self.directory.is_shared(channel)
