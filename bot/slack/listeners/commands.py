"""Answer slash commands, in the acknowledgement unless the answer takes too long."""

import asyncio
import re

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.refusals import failure
from bot.operations.base.request import Request
from bot.replies.reply import Reply
from bot.slack.responding.modals import Modal
from bot.slack.responding.responder import ANSWER_WAIT_SECONDS, Responder
from bot.slack.views import messages
from bot.slack.views.blocks import Style
from bot.slack.views.forms import form_view
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import WORKING
from bot.slack.web_api.client import Json
from calculators.answer import Refusal
from calculators.base.formats import Language
from reminders.delivery import DeliveryError

Answered = tuple[Request, Reply | None]
"""The reply is ``None`` if a form has opened instead."""


def register(app: AsyncApp, responder: Responder) -> None:
    async def on_command(ack: AsyncAck, body: Json) -> None:
        await ack(await _acknowledgement(responder, body) or "")

    app.command(re.compile(""))(on_command)


async def _acknowledgement(responder: Responder, body: Json) -> Json | None:
    language = responder.workspace.settings.language
    origin = Origin.now(body.get("response_url"), body.get("channel_id"), body.get("channel_name"))
    work = responder.start(_answer(responder, body, origin))
    await asyncio.wait([work], timeout=ANSWER_WAIT_SECONDS)
    if not work.done():
        responder.start(_follow_up(responder, work, origin))
        return {"text": WORKING.render(language)}
    try:
        request, reply = work.result()
        if reply is None:
            return None
        first, *rest = _as_acknowledgement(reply, request.language)
    except Exception as error:
        first, *rest = _as_acknowledgement(failure(error), language)
    if rest:
        responder.start(_send_the_rest(responder, rest, request, origin))
    return {"response_type": "ephemeral", **first}


def _as_acknowledgement(reply: Reply, language: Language) -> list[Json]:
    """Render a reply with its figures as text, as Slack would not report refused blocks here."""
    return messages.split_to_fit(messages.message_of(reply, Style(language, drawn=False)))


async def _send_the_rest(
    responder: Responder, rest: list[Json], request: Request, origin: Origin
) -> None:
    await responder.after_acknowledgement()
    await responder.workspace.messenger.send_all(rest, responder.private_sender(request, origin))


async def _answer(responder: Responder, body: Json, origin: Origin) -> Answered:
    text = f"{body['command']} {body.get('text', '')}"
    request = await responder.request(body, body.get("trigger_id"), origin.response_url, text)
    reply = await responder.answer(text, request)
    if reply.form:
        try:
            view = await form_view(reply.form, request, origin)
            await Modal.open(responder.workspace.api, body.get("trigger_id", ""), view)
        except (DeliveryError, Refusal):
            return request, reply  # The reply says in words what the form would have asked for.
        return request, None
    return request, reply


async def _follow_up(responder: Responder, work: asyncio.Task[Answered], origin: Origin) -> None:
    request, reply = await work
    if reply:
        await responder.reply_privately(reply, request, origin)
