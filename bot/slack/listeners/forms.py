"""Redraw a form, suggest contracts for it, and answer it when it is submitted."""

import asyncio
import json
from contextlib import suppress

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.refusals import refusal_reply
from bot.operations.base.request import Request
from bot.replies.labels import named
from bot.replies.reply import Reply
from bot.slack.responding.message_updates import show_change
from bot.slack.responding.modals import Modal
from bot.slack.responding.responder import ANSWER_WAIT_SECONDS, Responder
from bot.slack.views import fields
from bot.slack.views.forms import CALLBACK, REDRAW, FormState, error_block, form_view
from bot.slack.views.home import SEARCH
from bot.slack.views.markup import safe_plain_text
from bot.slack.views.reply_modal import reply_view, working_view
from bot.slack.web_api.client import Json
from bot.slack.web_api.errors import ViewChanged
from bot.values.words import cleaned
from calculators.answer import Refusal
from calculators.contracts.contract import Contract
from reminders import register as contracts
from reminders.delivery import DeliveryError
from reminders.storage import Store

MOST_SUGGESTIONS = 30
LONGEST_ACKNOWLEDGEMENT = 19_000
"""Socket Mode is reported to drop an acknowledgement of 20 kB."""


def register(app: AsyncApp, responder: Responder) -> None:
    async def on_menu(ack: AsyncAck, body: Json) -> None:
        await ack()
        responder.start(_redraw(responder, body))

    async def on_typing(ack: AsyncAck, body: Json) -> None:
        await ack({"options": await _suggestions(responder, body)})

    async def on_submit(ack: AsyncAck, body: Json) -> None:
        work = responder.start(_answer(responder, body))
        await asyncio.wait([work], timeout=ANSWER_WAIT_SECONDS)
        content = _acknowledgement(responder, body["view"], *work.result()) if work.done() else None
        if content is not None and len(json.dumps(content)) < LONGEST_ACKNOWLEDGEMENT:
            await ack(content)
        else:
            responder.start(_follow_up(responder, body["view"], work))
            language = responder.workspace.settings.language
            await ack(response_action="update", view=working_view(language))

    app.action(REDRAW)(on_menu)
    app.options(REDRAW)(on_typing)
    app.options(SEARCH)(on_typing)
    app.view(CALLBACK)(on_submit)


async def _redraw(responder: Responder, body: Json) -> None:
    request = await responder.request(body)
    view = body["view"]
    state = FormState.of(view)
    call = state.call(view)
    if state.stored and call.ref != state.ref:  # Half-made edits belong to the other contract.
        call = call._replace(words={})
    try:
        redrawn = await form_view(call, request, state.origin)
    except Refusal as refusal:
        redrawn = reply_view(refusal_reply(refusal.reason), request.language, state.origin)
    with suppress(ViewChanged):
        await Modal.of(responder.workspace.api, view).update(redrawn)


async def _suggestions(responder: Responder, body: Json) -> list[Json]:
    request = await responder.request(body)
    try:
        request.require_access()
    except Refusal:
        return []
    found = await _best_first(responder.store, cleaned(body.get("value", "")[:200]))
    return [fields.option(contract.ref, named(contract), request.language) for contract in found]


async def _best_first(store: Store, text: str) -> list[Contract]:
    """Return the contract with that reference, those with that detail, and then similar names."""
    selection = await contracts.searching_for(store, text)
    found = [await contracts.get(store, text)]
    if selection.details and selection.text:
        found += await contracts.page(store, selection._replace(text=""), MOST_SUGGESTIONS)
    found += await contracts.page(store, selection, MOST_SUGGESTIONS)
    return list({each.ref: each for each in found if each}.values())[:MOST_SUGGESTIONS]


async def _answer(responder: Responder, body: Json) -> tuple[Request, Reply]:
    view = body["view"]
    state = FormState.of(view)
    request = await responder.request(body, view.get("id"), state.nonce)
    request.in_form = True
    reply = await responder.answer(state.call(view), request)
    if reply.stored:
        responder.start(show_change(responder, request, state.origin))
    return request, reply


def _acknowledgement(
    responder: Responder, view: Json, request: Request, reply: Reply
) -> Json | str:
    """Return the acknowledgement of a submitted form.

    An error stands beside its field. An answer is sent to where the form came from, or else takes
    the form's place.
    """
    origin = FormState.of(view).origin
    if reply.refused and not reply.asks_back:
        headline = reply.answer.headline.render(request.language).replace("`", "")
        errors = {error_block(view, reply.faulty_field): safe_plain_text(headline, 2000)}
        return {"response_action": "errors", "errors": errors}
    if origin.live_url:
        responder.start(responder.reply_privately(reply, request, origin))
        return ""
    return {"response_action": "update", "view": reply_view(reply, request.language, origin)}


async def _follow_up(
    responder: Responder, view: Json, work: asyncio.Task[tuple[Request, Reply]]
) -> None:
    """Show a late or long answer in the form's modal, or as a message if that has been closed."""
    await responder.after_acknowledgement()
    request, reply = await work
    origin = FormState.of(view).origin
    modal = Modal.submitted(responder.workspace.api, view)
    try:
        await modal.update(reply_view(reply, request.language, origin))
    except DeliveryError:
        await responder.reply_privately(reply, request, origin)
