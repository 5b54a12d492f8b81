"""Slash commands. The answer travels in the acknowledgement, unless it takes too long."""

import asyncio
import re

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.refusals import failure
from bot.commands.request import Request
from bot.replies.reply import Reply
from bot.slack.responding.modals import open_view
from bot.slack.responding.responder import PATIENCE, Responder
from bot.slack.views.forms import form_view
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import WORKING
from bot.slack.web_api.client import Json
from calculators.answer import Refusal
from reminders import clock
from reminders.delivery.sender import DeliveryError

Answered = tuple[Request, Reply | None]
"""There is no reply if a form has opened instead."""


def register(app: AsyncApp, responder: Responder) -> None:
    async def on_command(ack: AsyncAck, body: Json) -> None:
        await ack(await acknowledgement(responder, body) or "")

    app.command(re.compile(""))(on_command)


async def acknowledgement(responder: Responder, body: Json) -> Json | None:
    language = responder.workspace.settings.language
    origin = Origin(body.get("response_url"), clock.now(), body.get("channel_id"))
    work = asyncio.create_task(_answer(responder, body, origin))
    await asyncio.sleep(0)  # Most answers wait for nothing, and so need no timer.
    if not work.done():
        await asyncio.wait([responder.keep(work)], timeout=PATIENCE)
    if not work.done():
        responder.start(_follow_up(responder, work, origin))
        return {"text": WORKING.render(language)}
    try:
        request, reply = work.result()
        return responder.private_message(reply, request.language) if reply else None
    except Exception as error:
        return responder.private_message(failure(error), language)


async def _answer(responder: Responder, body: Json, origin: Origin) -> Answered:
    text = f"{body['command']} {body.get('text', '')}"
    request = await responder.request(body, body.get("trigger_id"), origin.response_url, text)
    reply = await responder.answer(text, request)
    if reply.form:
        try:
            view = await form_view(reply.form, request, origin)
            await open_view(responder, body.get("trigger_id", ""), view)
        except (DeliveryError, Refusal):
            return request, reply  # It says in words what the form would have asked for.
        return request, None
    return request, reply


async def _follow_up(responder: Responder, work: asyncio.Task[Answered], origin: Origin) -> None:
    request, reply = await work
    if reply:
        await responder.tell(reply, request, origin)
