"""Turn each of Slack's errors into what it means for whoever made the call."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from enum import StrEnum, auto
from typing import Any, TypeVar

from aiohttp import (
    ClientConnectorError,
    ClientHttpProxyError,
    ClientProxyConnectionError,
    ClientSSLError,
)

from reminders.delivery import (
    DeliveryError,
    OutcomeUnknown,
    RateLimited,
    RecipientGone,
    Rejected,
    Unauthorized,
    Unavailable,
)

T = TypeVar("T")
POST = "chat.postMessage"
MOST_TRIES = 10
FIRST_PAUSE = 0.25
_PROXY_WANTS_LOGIN = 407


class BadPayload(Rejected):
    """Slack did not take our blocks."""


class TooLong(BadPayload):
    pass


class ViewChanged(Rejected):
    """The modal is no longer as it was when its update was asked for."""


class Obstacle(StrEnum):
    """An obstacle is what kept a call from reaching Slack. It serves as the error's code."""

    PROXY = auto()
    CERTIFICATE = auto()
    NETWORK = auto()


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
        "messages_tab_disabled",
    ),
    Unauthorized: (
        "invalid_auth",
        "not_authed",
        "token_revoked",
        "token_expired",
        "account_inactive",
        "not_allowed_token_type",
    ),
    BadPayload: (
        "invalid_blocks",
        "invalid_blocks_format",
        "invalid_arguments",
        "invalid_message",
        "invalid_view",
    ),
    TooLong: ("msg_blocks_too_long", "msg_too_long"),
    ViewChanged: ("hash_conflict",),
    Unavailable: ("service_unavailable",),
    OutcomeUnknown: ("internal_error", "fatal_error", "request_timeout"),
}
_MEANINGS = {code: meaning for meaning, codes in _CODES.items() for code in codes}


def error_of_call(method: str, response: Any) -> DeliveryError:
    """Return the error that a failed call of a Web API method stands for.

    ``response`` is the SDK's, or aiohttp's if the body was not the JSON that it claimed to be.
    """
    data = getattr(response, "data", None)
    status = getattr(response, "status_code", None) or response.status
    answer = data if isinstance(data, dict) else {}
    code = answer.get("error")
    if status == 429 or code in ("ratelimited", "rate_limited"):
        return RateLimited(_retry_after(response.headers), pauses_all=method == POST)
    if status == _PROXY_WANTS_LOGIN or (status == 403 and not code):
        return Unavailable(Obstacle.PROXY)
    if not code or status >= 500:
        return OutcomeUnknown(code or f"http_{status}")
    if code == "missing_scope" and method == POST:  # Only this scope blocks every delivery.
        return Unauthorized(code)
    if code.startswith("restricted_action"):
        return RecipientGone(code)
    listed = (each for each in answer.get("errors") or () if isinstance(each, dict))
    faults = (f"{each.get('pointer')}: {each.get('message')}" for each in listed)
    return _MEANINGS.get(code, Rejected)(code, "; ".join(faults))


def error_of_response(status: int, headers: Mapping[str, str], body: str) -> DeliveryError | None:
    """Return the error, if any, in the answer of a response URL or an upload.

    These answer in plain text as often as in JSON.
    """
    if status == 200 and '"ok":false' not in body.replace(" ", ""):
        return None
    if status == 429:
        return RateLimited(_retry_after(headers))
    if status == _PROXY_WANTS_LOGIN:
        return Unavailable(Obstacle.PROXY)
    meaning = Rejected if status < 500 else Unavailable
    if "blocks" in body:
        meaning = TooLong if "too_long" in body else BadPayload
    return meaning(f"http_{status}")


def error_of_connection(error: Exception) -> DeliveryError:
    if isinstance(error, ClientProxyConnectionError | ClientHttpProxyError):
        return Unavailable(Obstacle.PROXY)
    if isinstance(error, ClientSSLError):
        return Unavailable(Obstacle.CERTIFICATE)
    if isinstance(error, ClientConnectorError):
        return Unavailable(Obstacle.NETWORK)
    return OutcomeUnknown(type(error).__name__)


async def with_retries(call: Callable[[], Awaitable[T]], *, repeatable: bool = False) -> T:
    """Make a call and wait out rate limits.

    Other passing faults are waited out too if the call is ``repeatable``, which means that it does
    no harm when made twice.
    """
    for tries in range(MOST_TRIES - 1):
        try:
            return await call()
        except RateLimited as limit:
            await asyncio.sleep(limit.seconds)
        except (Unavailable, OutcomeUnknown):
            if not repeatable:
                raise
            await asyncio.sleep(FIRST_PAUSE * 2**tries)
    return await call()


def _retry_after(headers: Mapping[str, str]) -> float:
    wait = str(headers.get("Retry-After", headers.get("retry-after", 1)))
    return float(wait) if wait.replace(".", "", 1).isdecimal() else 30.0
