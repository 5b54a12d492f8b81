"""Opening and updating modals."""

from typing import Any

from bot.commands.request import Request
from bot.replies.reply import Reply
from bot.slack.responding.responder import Responder
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import reply_view
from bot.slack.web_api.client import Json
from reminders.delivery.sender import DeliveryError


async def open_view(responder: Responder, trigger_id: str, view: Json) -> str:
    opened: Any = await responder.workspace.api.call("views.open", trigger_id=trigger_id, view=view)
    return str((opened["view"] or {}).get("id"))


async def update_view(responder: Responder, view_id: str, view: Json) -> None:
    await responder.workspace.api.call("views.update", view_id=view_id, view=view)


async def show_in(
    responder: Responder,
    view_id: str,
    reply: Reply,
    request: Request,
    origin: Origin,
    **more: object,
) -> None:
    """In that modal; as a message if it has been closed meanwhile."""
    try:
        await update_view(responder, view_id, reply_view(reply, request.language, origin, **more))
    except DeliveryError:
        await responder.tell(reply, request, origin)
