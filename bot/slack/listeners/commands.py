"""Slash commands. The answer travels in the acknowledgement, unless it takes too long."""

import asyncio
import re

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.dispatch import failure
from bot.commands.request import Request
from bot.reply import Reply
from bot.slack.api import Json
from bot.slack.desk import PATIENCE, WORKING, Desk, Origin
from bot.slack.views import form_view, open_view
from calculators.answer import Refusal
from reminders import clock
from reminders.delivery.sender import DeliveryError

Answered = tuple[Request, Reply | None]
"""There is no reply if a form has opened instead."""


def register(app: AsyncApp, desk: Desk) -> None:
    async def on_command(ack: AsyncAck, body: Json) -> None:
        await ack(await acknowledgement(desk, body) or "")

    app.command(re.compile(""))(on_command)


async def acknowledgement(desk: Desk, body: Json) -> Json | None:
    language = desk.workspace.settings.language
    origin = Origin(body.get("response_url"), clock.now(), body.get("channel_id"))
    work = asyncio.create_task(_answer(desk, body, origin))
    await asyncio.sleep(0)  # Most answers wait for nothing, and so need no timer.
    if not work.done():
        await asyncio.wait([desk.keep(work)], timeout=PATIENCE)
    if not work.done():
        desk.start(_follow_up(desk, work, origin))
        return {"text": WORKING.render(language)}
    try:
        request, reply = work.result()
        return desk.private_message(reply, request.language) if reply else None
    except Exception as error:
        return desk.private_message(failure(error), language)


async def _answer(desk: Desk, body: Json, origin: Origin) -> Answered:
    text = f"{body['command']} {body.get('text', '')}"
    request = await desk.request(body, body.get("trigger_id"), origin.response_url, text)
    reply = await desk.answer(text, request)
    if reply.form:
        try:
            view = await form_view(reply.form, request, origin)
            await open_view(desk, body.get("trigger_id", ""), view)
        except (DeliveryError, Refusal):
            return request, reply  # It says in words what the form would have asked for.
        return request, None
    return request, reply


async def _follow_up(desk: Desk, work: asyncio.Task[Answered], origin: Origin) -> None:
    request, reply = await work
    if reply:
        await desk.tell(reply, request, origin)
