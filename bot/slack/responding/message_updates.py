"""After a change: the reminder says who did what, and Home is brought up to date."""

import logging
from typing import Any

from bot.commands.request import Request
from bot.replies.mentions import mention
from bot.slack.responding.responder import Responder
from bot.slack.views.blocks import Style
from bot.slack.views.home import home_view
from bot.slack.views.markup import fitted, mrkdwn
from bot.slack.views.origin import Origin
from bot.slack.web_api.client import Json
from calculators.text import Text, neutral
from reminders import clock
from reminders.delivery.sender import DeliveryError

MOST_REMARKS = 10

log = logging.getLogger(__name__)


async def publish_home(responder: Responder, request: Request, side: str) -> None:
    view = await home_view(request, side)
    await responder.workspace.api.call("views.publish", user_id=request.me, view=view)


async def show_deed(
    responder: Responder,
    request: Request,
    origin: Origin,
    deed: Text,
    spent: str | None = "",
    message: Json | None = None,
) -> bool:
    """Says whether the reminder now shows it. ``spent`` is the button to remove; ``None``, all."""
    try:
        if origin.home:
            await publish_home(responder, request, origin.home)
        if not origin.ts or not (message := await _current(responder, origin) or message):
            return False
        who = mention(request.actor.name)
        remark = neutral("✓ {who}, {day}: {deed}", who=who, day=clock.today(), deed=deed)
        in_private = (origin.channel or "").startswith("D")
        style = Style(request.language if in_private else responder.workspace.settings.language)
        blocks = _annotated(
            message["blocks"], origin.entry, fitted(style.markup(remark), 300), spent
        )
        await responder.workspace.api.call(
            "chat.update",
            channel=origin.channel,
            ts=origin.ts,
            text=message.get("text"),
            blocks=blocks,
        )
    except DeliveryError as error:
        log.warning("a message could not be updated", extra={"cause": error.code})
        return False
    return True


async def _current(responder: Responder, origin: Origin) -> Json | None:
    """As it is now: someone else may have pressed another of its buttons meanwhile."""
    try:
        page: Any = await responder.workspace.api.call(
            "conversations.history",
            channel=origin.channel,
            latest=origin.ts,
            inclusive="true",
            limit=1,
        )
    except DeliveryError:
        return None
    return next(
        (m for m in page["messages"] or () if m["ts"] == origin.ts and m.get("blocks")), None
    )


def _annotated(blocks: list[Json], entry: str | None, remark: str, spent: str | None) -> list[Json]:
    result = []
    for block in blocks:
        if block.get("block_id") == f"{entry}-context":
            block = block | {"elements": [*block["elements"][: MOST_REMARKS - 1], mrkdwn(remark)]}
        elif block.get("block_id") == entry:
            left = [e for e in block["elements"] if spent is not None and e["action_id"] != spent]
            if not left:
                continue
            block = block | {"elements": left}
        result.append(block)
    return result
