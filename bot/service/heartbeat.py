"""Tell a monitor that all is well, so that it raises the alarm when the heartbeat stops."""

import logging

from aiohttp import ClientError, ClientSession, ClientTimeout

from bot.slack.workspace import Workspace
from reminders.delivery import DeliveryError
from reminders.health import check_health
from reminders.storage import Store

SECONDS = 5

log = logging.getLogger(__name__)


async def send(store: Store, workspace: Workspace, url: str) -> None:
    """Call the monitor if all is well. Its address may hold a secret, and is never logged."""
    if not await _is_healthy(store, workspace):
        return
    try:
        async with (
            ClientSession(timeout=ClientTimeout(total=SECONDS), trust_env=True) as session,
            session.get(url) as response,
        ):
            cause = None if response.ok else f"http_{response.status}"
    except (ClientError, TimeoutError) as error:
        cause = type(error).__name__
    if cause:
        log.warning("the heartbeat was not taken", extra={"cause": cause})


async def _is_healthy(store: Store, workspace: Workspace) -> bool:
    """Tell whether Slack takes the token, no post is failing and the register is not lost.

    Slack is asked, or a dead token would show only when a reminder is already late.
    """
    try:
        await workspace.directory.identity()
        await workspace.api.call("auth.test")
    except DeliveryError:
        return False
    found = await check_health(store)
    is_lost = found.backup_fault and found.first_entry is None  # Only its backups hold contracts.
    return not (found.waiting_errors or is_lost)
