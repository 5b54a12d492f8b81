"""Keep Socket Mode connected, as the SDK can stay disconnected after a failed reconnect."""

import asyncio
import logging
from contextlib import suppress

from slack_bolt.adapter.socket_mode.async_handler import AsyncSocketModeHandler
from slack_bolt.async_app import AsyncApp
from slack_sdk.web.async_client import AsyncWebClient

CONNECT_SECONDS = 8
GRACE_SECONDS = 5
LONGEST_PAUSE = 60

log = logging.getLogger(__name__)


class SocketModeConnection:
    def __init__(self, app: AsyncApp, app_token: str, client: AsyncWebClient) -> None:
        self._app = app
        self._app_token = app_token
        self._client = client
        self._handler: AsyncSocketModeHandler | None = None

    async def is_connected(self) -> bool:
        return self._handler is not None and await self._handler.client.is_connected()

    async def keep_connected(self) -> None:
        """Connect until cancelled. Each round starts afresh, with a new address from Slack."""
        pause = 1
        while True:
            handler = self._handler = AsyncSocketModeHandler(
                self._app, self._app_token, web_client=self._client
            )
            try:
                await asyncio.wait_for(handler.client.connect(), CONNECT_SECONDS)
                pause = 1
                await self._until_lost()
            except TimeoutError:
                pause = min(pause * 2, LONGEST_PAUSE)
            finally:
                with suppress(Exception):
                    await handler.client.close()
            log.warning("the socket is not connected")
            await asyncio.sleep(pause)

    async def _until_lost(self) -> None:
        """Wait until the socket is down for longer than a reconnect that Slack asks for takes."""
        down = 0
        while down < GRACE_SECONDS:
            await asyncio.sleep(1)
            down = 0 if await self.is_connected() else down + 1
