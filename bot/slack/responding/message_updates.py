"""Bring Home, or the reminder whose button led to a change, up to date."""

import logging

from bot.operations.base.request import Request
from bot.slack.responding.responder import Responder
from bot.slack.transport import SlackTransport
from bot.slack.views.home import home_view
from bot.slack.views.origin import Origin
from reminders.delivery import DeliveryError, MessageUpdater

log = logging.getLogger(__name__)


async def publish_home(responder: Responder, request: Request, side: str) -> None:
    view = await home_view(request, side, responder.workspace.settings.tick_seconds)
    await responder.workspace.api.call_with_retries("views.publish", user_id=request.me, view=view)


async def show_change(responder: Responder, request: Request, origin: Origin) -> bool:
    """Update the place that a change came from, and return whether a reminder shows the change.

    The scheduler updates all other reminders.
    """
    try:
        if origin.home:
            await publish_home(responder, request, origin.home)
        updater = MessageUpdater(responder.store, SlackTransport(responder.workspace))
        return origin.post is not None and await updater.update(origin.post)
    except DeliveryError as error:
        log.warning("a message could not be updated", extra={"cause": error.code})
        return False
