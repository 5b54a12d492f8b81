"""Call Slack, and raise every fault as the delivery error that it means."""

import json
from email.utils import parsedate_to_datetime
from functools import partial
from io import BytesIO
from typing import Any
from urllib.parse import urljoin, urlsplit

from aiohttp import ClientError, ClientResponse, ClientSession
from slack_sdk.errors import SlackApiError
from slack_sdk.web.async_client import AsyncWebClient
from slack_sdk.web.async_slack_response import AsyncSlackResponse

from bot.replies.reply import File
from bot.slack.web_api import errors
from reminders import clock
from reminders.delivery import RateLimited, Rejected, Unavailable

Json = dict[str, Any]
MOST_HOPS = 5
_FILE_HOSTS = (".slack.com", ".slack-gov.com")
_REDIRECTS = (301, 302, 303, 307, 308)


class SlackApi:
    def __init__(self, session: ClientSession, base_url: str, token: str) -> None:
        self._session = session
        self._token = token
        self._limited: dict[str, tuple[float, RateLimited]] = {}
        # The default handler sends again after a dropped connection, which can post twice.
        self.client = AsyncWebClient(
            token, base_url.rstrip("/") + "/", session=session, retry_handlers=[]
        )
        # The SDK takes its proxy from the environment. What we send ourselves goes the same way.
        self._request_options: Json = {"proxy": self.client.proxy, "allow_redirects": False}

    async def call(
        self, method: str, *, token: str | None = None, **arguments: Any
    ) -> AsyncSlackResponse:
        """Call a method once, without any retry.

        Nested arguments go as JSON and others as a form, because not every method takes JSON.
        """
        self._keep_to_limit(method)
        given = {name: value for name, value in arguments.items() if value is not None}
        nested = any(isinstance(value, list | dict) for value in given.values())
        body: Json = {"json": given} if nested or method == errors.POST else {"data": given}
        headers = {"Authorization": f"Bearer {token or self._token}"}
        try:
            return await self.client.api_call(method, headers=headers, **body)
        except SlackApiError as error:
            meaning = errors.error_of_call(method, error.response)
        except (ClientError, TimeoutError) as error:
            meaning = errors.error_of_connection(error)
        if isinstance(meaning, RateLimited):
            self._limited[method] = (clock.now(), meaning)
        raise meaning

    async def call_with_retries(self, method: str, **arguments: Any) -> AsyncSlackResponse:
        """Call a method, and wait out its rate limits."""
        return await errors.with_retries(partial(self.call, method, **arguments))

    async def time(self) -> float | None:
        """Return the time by Slack's clock."""
        stamp = await self._header("date")
        return parsedate_to_datetime(stamp).timestamp() if stamp else None

    async def scopes(self) -> list[str] | None:
        granted = await self._header("x-oauth-scopes")
        return None if granted is None else granted.replace(" ", "").split(",")

    async def respond(self, url: str, message: Json) -> None:
        """Post a message to a response URL, and wait out rate limits."""
        await errors.with_retries(partial(self._post, url, json=message))

    async def upload(self, channel: str, file: File) -> str:
        """Upload a file into a channel, and return the file's id."""
        place = await self.call(
            "files.getUploadURLExternal", filename=file.name, length=len(file.content)
        )
        # A stream is sent in pieces. Bytes would be copied whole into the socket's buffer.
        await self._post(place["upload_url"], data=BytesIO(file.content))
        files = json.dumps([{"id": place["file_id"], "title": file.name}])
        await self.call("files.completeUploadExternal", files=files, channel_id=channel)
        return str(place["file_id"])

    async def download(self, url: str, most: int) -> bytes:
        """Download a file, up to one byte more than ``most``.

        The token goes along, so every host on the way must be Slack's.
        """
        headers = {"Authorization": f"Bearer {self._token}"}
        try:
            for _hop in range(MOST_HOPS):
                if not self._is_slack_address(url):
                    raise Rejected("foreign_host")
                async with self._session.get(
                    url, headers=headers, **self._request_options
                ) as response:
                    if response.status not in _REDIRECTS:
                        return await _read_content(response, most)
                    url = urljoin(url, response.headers.get("Location", ""))
        except (ClientError, TimeoutError) as error:
            raise Unavailable(errors.error_of_connection(error).code) from None
        raise Rejected("too_many_redirects")

    async def _header(self, name: str) -> str | None:
        headers = (await self.call("auth.test")).headers
        return next((str(value) for key, value in headers.items() if key.lower() == name), None)

    def _keep_to_limit(self, method: str) -> None:
        """Raise ``RateLimited`` while this method's limit lasts. Other methods are not affected."""
        if method in self._limited:
            since, limit = self._limited[method]
            if 0 <= (waited := clock.now() - since) < limit.seconds:
                raise RateLimited(limit.seconds - waited, pauses_all=limit.pauses_all)

    def _is_slack_address(self, url: str) -> bool:
        address = urlsplit(url)
        ours = urlsplit(self.client.base_url)
        at_slack = address.scheme == "https" and (address.hostname or "").endswith(_FILE_HOSTS)
        return at_slack or address[:2] == ours[:2]

    async def _post(self, url: str, **body: Any) -> None:
        try:
            async with self._session.post(url, **self._request_options, **body) as response:
                text = await response.text(errors="replace")
        except (ClientError, TimeoutError) as error:
            raise errors.error_of_connection(error) from None
        if refusal := errors.error_of_response(response.status, response.headers, text):
            raise refusal


def address_of(file: Json) -> str:
    return str(file.get("url_private_download") or file["url_private"])


async def _read_content(response: ClientResponse, most: int) -> bytes:
    is_login_page = response.content_type == "text/html" and not response.content_disposition
    if response.status != 200 or is_login_page:
        raise Rejected("download_refused")
    data = bytearray()
    while len(data) <= most and (chunk := await response.content.readany()):
        data += chunk
    return bytes(data[: most + 1])
