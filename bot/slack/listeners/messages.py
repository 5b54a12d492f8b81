"""Answer each direct message and mention once, so that only its writer sees the answer."""

import re

from slack_bolt.async_app import AsyncApp

from bot.operations.base.request import Request
from bot.replies.reply import Reply, Then
from bot.slack.listeners import checks
from bot.slack.responding.responder import Responder
from bot.slack.views.check_forms import CheckUpload
from bot.slack.views.origin import Origin
from bot.slack.web_api.client import Json
from reminders import delivery
from reminders.delivery import Rejected
from reminders.storage import Actor, Repeated

_HUMAN_SUBTYPES = (None, "thread_broadcast", "file_share")
"""The other subtypes are edits, deletions and Slack's own notices."""
_SLACKBOT = "USLACKBOT"


def register(app: AsyncApp, responder: Responder) -> None:
    async def on_message(body: Json, event: Json) -> None:
        is_for_us = event["type"] == "app_mention" or event.get("channel_type") == "im"
        if is_for_us and _is_by_a_person(event):
            responder.start(_answer(responder, body, event))

    app.event("message")(on_message)
    app.event("app_mention")(on_message)


def _is_by_a_person(event: Json) -> bool:
    is_a_bot = event.get("bot_id") or event.get("bot_profile")
    has_a_writer = event.get("user") not in (None, _SLACKBOT)
    return has_a_writer and not is_a_bot and event.get("subtype") in _HUMAN_SUBTYPES


async def _answer(responder: Responder, body: Json, event: Json) -> None:
    channel = event["channel"]
    me = (await responder.workspace.directory.identity()).user
    if event["user"] == me or not await _is_new(responder, event):
        return
    request = await responder.request(body, channel, event["ts"])
    if (thread := event.get("thread_ts")) and not request.read_denial:
        request.thread_subjects = await delivery.subjects_of(
            responder.store, delivery.Receipt(thread, conversation=channel)
        )
    text = re.sub(rf"<@{me}(?:\|[^>]*)?>[,:]?", " ", event.get("text") or "")
    reply = None
    if channel.startswith("D") and (files := checks.dropped_files(event)):
        reply = await checks.checked(responder, request, CheckUpload(files))
    if reply is None or (reply.refused and text.strip()):
        # A file that is no invoice may only go with a question.
        answer = await responder.answer(text, request)
        reply = reply if reply and answer.refused else answer
    await _send(responder, reply, request, event)


async def _is_new(responder: Responder, event: Json) -> bool:
    """Record an event, and tell whether it has come for the first time.

    Slack repeats an event that it saw no acknowledgement of, perhaps to another server.
    """
    actor = Actor(event["user"], ("heard", event["channel"], event["ts"]))
    try:
        await responder.store.record_request(actor)
    except Repeated:
        return False
    return True


async def _send(responder: Responder, reply: Reply, request: Request, event: Json) -> None:
    workspace = responder.workspace
    place = {"channel": event["channel"]}
    if thread := event.get("thread_ts"):
        place["thread_ts"] = thread
    if event["channel"].startswith("D"):
        method = "chat.postMessage"
        reply.buttons = [button for button in reply.buttons if button.then is not Then.SHARE]
    else:
        method = "chat.postEphemeral"
        place["user"] = event["user"]

    async def send(message: Json, _is_last: bool) -> None:
        await workspace.api.call_with_retries(method, **place, **message)

    try:
        await workspace.messenger.deliver(reply, request.language, send)
    except Rejected:  # The bot is not in that channel.
        await responder.reply_privately(reply, request, Origin())
