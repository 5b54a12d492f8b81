"""Calls to Slack. None is ever retried here, and every fault is sorted by what it means."""

import json
from typing import Any
from urllib.parse import urlsplit

from aiohttp import ClientConnectorError, ClientError, ClientSession
from slack_sdk.errors import SlackApiError
from slack_sdk.web.async_client import AsyncWebClient
from slack_sdk.web.async_slack_response import AsyncSlackResponse

from bot.replies.reply import File
from reminders.delivery.sender import (
    DeliveryError,
    OutcomeUnknown,
    RateLimited,
    RecipientGone,
    TokenDead,
    Unavailable,
)

Json = dict[str, Any]


class Rejected(DeliveryError):
    """Slack said no, for a reason that waiting is not known to mend."""


class MissingScope(TokenDead):
    pass


class BadPayload(Rejected):
    """Slack did not take our blocks."""


_CODES = {
    RecipientGone: (
        "channel_not_found",
        "not_in_channel",
        "is_archived",
        "user_not_found",
        "users_not_found",
        "user_disabled",
        "user_not_visible",
        "cannot_dm_bot",
    ),
    TokenDead: (
        "invalid_auth",
        "not_authed",
        "token_revoked",
        "token_expired",
        "account_inactive",
        "not_allowed_token_type",
    ),
    MissingScope: ("missing_scope",),
    BadPayload: (
        "invalid_blocks",
        "invalid_blocks_format",
        "msg_blocks_too_long",
        "invalid_arguments",
    ),
    Unavailable: ("service_unavailable",),
    OutcomeUnknown: ("internal_error", "fatal_error", "request_timeout"),
}
_MEANINGS = {code: meaning for meaning, codes in _CODES.items() for code in codes}
_FILE_HOSTS = (".slack.com", ".slack-gov.com")


class SlackApi:
    def __init__(self, session: ClientSession, base_url: str, token: str) -> None:
        self._session = session
        self._token = token
        # The default handler sends again after a dropped connection, which can post twice.
        self.client = AsyncWebClient(
            token, base_url.rstrip("/") + "/", session=session, retry_handlers=[]
        )

    async def call(
        self, method: str, *, token: str | None = None, **arguments: Any
    ) -> AsyncSlackResponse:
        """Nested arguments go as JSON, others as a form: not every method takes JSON."""
        given = {name: value for name, value in arguments.items() if value is not None}
        nested = any(isinstance(value, list | dict) for value in given.values())
        body: Json = {"json": given} if nested or method == "chat.postMessage" else {"data": given}
        headers = {"Authorization": f"Bearer {token or self._token}"}
        try:
            return await self.client.api_call(method, headers=headers, **body)
        except SlackApiError as error:
            raise _meaning(error.response) from None
        except ClientConnectorError as error:
            raise Unavailable(type(error).__name__) from None
        except (ClientError, TimeoutError) as error:
            raise OutcomeUnknown(type(error).__name__) from None

    async def respond(self, url: str, message: Json) -> None:
        status, body = await self._post(url, json=message)
        if status != 200 or '"ok":false' in body.replace(" ", ""):
            raise (BadPayload if "blocks" in body else Unavailable)(f"response_url {status}")

    async def upload(self, channel: str, file: File) -> None:
        place = await self.call(
            "files.getUploadURLExternal", filename=file.name, length=len(file.content)
        )
        status, _body = await self._post(place["upload_url"], data=file.content)
        if status != 200:
            raise (Rejected if status in range(400, 429) else Unavailable)(f"upload {status}")
        files = json.dumps([{"id": place["file_id"], "title": file.name}])
        await self.call("files.completeUploadExternal", files=files, channel_id=channel)

    async def download(self, url: str, most: int) -> bytes:
        """Up to one byte more than ``most``. The token goes along, so the host must be Slack's."""
        address, ours = urlsplit(url), urlsplit(self.client.base_url)
        at_slack = address.scheme == "https" and (address.hostname or "").endswith(_FILE_HOSTS)
        if not at_slack and address[:2] != ours[:2]:
            raise Rejected("foreign_host")
        headers, data = {"Authorization": f"Bearer {self._token}"}, bytearray()
        try:
            async with self._session.get(url, headers=headers, allow_redirects=False) as response:
                if response.status != 200 or response.content_type == "text/html":  # A login page.
                    raise Rejected("download_refused")
                while len(data) <= most and (chunk := await response.content.readany()):
                    data += chunk
        except (ClientError, TimeoutError) as error:
            raise Unavailable(type(error).__name__) from None
        return bytes(data[: most + 1])

    async def _post(self, url: str, **body: Any) -> tuple[int, str]:
        try:
            async with self._session.post(url, allow_redirects=False, **body) as response:
                return response.status, await response.text(errors="replace")
        except (ClientError, TimeoutError) as error:
            raise OutcomeUnknown(type(error).__name__) from None


def _meaning(response: Any) -> DeliveryError:
    """``response`` is the SDK's, or aiohttp's if the body was not the JSON that it claimed."""
    data, status = getattr(response, "data", None), getattr(response, "status_code", None)
    code = data.get("error") if isinstance(data, dict) else None
    if (status or response.status) == 429 or code in ("ratelimited", "rate_limited"):
        wait = str(response.headers.get("Retry-After", response.headers.get("retry-after", 1)))
        return RateLimited(float(wait) if wait.replace(".", "", 1).isdecimal() else 30.0)
    if not code or (status or 500) >= 500:
        return OutcomeUnknown(code or f"http_{status}")
    if code.startswith("restricted_action"):
        return RecipientGone(code)
    return _MEANINGS.get(code, Rejected)(code)
