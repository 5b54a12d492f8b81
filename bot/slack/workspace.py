"""Hold the connection to one Slack workspace."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from functools import partial
from typing import Self

from aiohttp import ClientSession, ClientTimeout

from bot.settings import Settings
from bot.slack import binding
from bot.slack.messenger import Messenger
from bot.slack.web_api.client import SlackApi
from bot.slack.web_api.directory import Directory
from calculators.answer import Refusal
from calculators.text import join
from reminders.delivery import DeliveryError
from reminders.storage import Store

LONGEST_CALL = 30.0
TOKEN_CHECK_SECONDS = 5

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Workspace:
    settings: Settings
    api: SlackApi
    directory: Directory
    messenger: Messenger

    @classmethod
    @asynccontextmanager
    async def open(cls, settings: Settings, store: Store | None = None) -> AsyncIterator[Self]:
        """Open the connection. With ``store``, any workspace but that database's own is refused."""
        # A call ends well within its lease, even if the lease cannot be renewed meanwhile.
        timeout = ClientTimeout(total=min(LONGEST_CALL, max(settings.lease_seconds / 2, 1)))
        async with ClientSession(timeout=timeout) as session:
            api = SlackApi(session, settings.slack_api_url, settings.token())
            directory = Directory(api, partial(binding.admit, store, api) if store else None)
            yield cls(settings, api, directory, Messenger(draws=settings.charts))

    async def check_token(self) -> None:
        """Refuse another workspace's token. If Slack cannot be asked yet, the first use checks."""
        try:
            await asyncio.wait_for(self.directory.identity(), TOKEN_CHECK_SECONDS)
        except binding.OtherWorkspace as error:
            raise Refusal(join([error.reason, binding.REMEDY], " ")) from None
        except (DeliveryError, TimeoutError):  # Reminders are planned and kept all the same.
            log.exception("Slack does not accept the token, or cannot be reached")

    async def is_off_limits(self, channel: str) -> bool:
        """Tell whether a channel is shared with outsiders, unless the settings allow that."""
        return not self.settings.allow_shared_channels and await self.directory.is_shared(channel)
