"""Opening and updating modals."""

import json
from typing import Any

from bot.commands.request import Request
from bot.commands.verbs.exchange import IMPORT
from bot.reply import Call, Reply, Then
from bot.slack import forms, upload_form
from bot.slack.api import Json
from bot.slack.blocks import Style, blocks_of, modal
from bot.slack.desk import WORKING, Desk, Origin
from calculators.answer import Answer
from calculators.formats import Language
from calculators.text import neutral
from reminders.delivery.sender import DeliveryError


def reply_view(reply: Reply, language: Language, origin: Origin, **more: object) -> Json:
    if not origin.live_url:  # Sharing needs a channel, and a way into it.
        reply.buttons = [button for button in reply.buttons if button.then is not Then.SHARE]
    blocks = blocks_of(reply, Style(language, drawn=False))
    more = {"private_metadata": json.dumps(origin), **more}
    return modal(neutral("fristbot"), blocks, language, **more)


def working_view(language: Language) -> Json:
    return reply_view(Reply(Answer(WORKING)), language, Origin())


async def form_view(call: Call, request: Request, origin: Origin) -> Json:
    if call[:2] == IMPORT[:2]:
        request.allow(changes=True)
        return upload_form.upload_form(request.language)
    return await forms.form(call, request, origin)


async def open_view(desk: Desk, trigger_id: str, view: Json) -> str:
    opened: Any = await desk.workspace.api.call("views.open", trigger_id=trigger_id, view=view)
    return str((opened["view"] or {}).get("id"))


async def update_view(desk: Desk, view_id: str, view: Json) -> None:
    await desk.workspace.api.call("views.update", view_id=view_id, view=view)


async def show_in(
    desk: Desk, view_id: str, reply: Reply, request: Request, origin: Origin, **more: object
) -> None:
    """In that modal; as a message if it has been closed meanwhile."""
    try:
        await update_view(desk, view_id, reply_view(reply, request.language, origin, **more))
    except DeliveryError:
        await desk.tell(reply, request, origin)
