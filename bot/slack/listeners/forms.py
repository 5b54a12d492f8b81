"""Forms: redrawing one, suggesting contracts, and answering it."""

import asyncio

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.dispatch import refusal_reply
from bot.commands.request import Request
from bot.commands.showing import named
from bot.reply import Reply
from bot.slack import fields, views
from bot.slack.aftermath import show_deed
from bot.slack.api import Json
from bot.slack.desk import PATIENCE, Desk
from bot.slack.forms import CALLBACK, REDRAW, FormState, error_block
from bot.slack.markup import inert
from calculators.answer import Refusal
from reminders import register as contracts

MOST_SUGGESTIONS = 30


def register(app: AsyncApp, desk: Desk) -> None:
    async def on_menu(ack: AsyncAck, body: Json) -> None:
        await ack()
        desk.start(_redraw(desk, body))

    async def on_typing(ack: AsyncAck, body: Json) -> None:
        await ack({"options": await _suggestions(desk, body)})

    async def on_submit(ack: AsyncAck, body: Json) -> None:
        work = desk.start(_answer(desk, body))
        await asyncio.wait([work], timeout=PATIENCE)
        if work.done():
            await ack(_outcome(desk, body["view"], *work.result()))
        else:
            desk.start(_follow_up(desk, body["view"], work))
            await ack(
                response_action="update", view=views.working_view(desk.workspace.settings.language)
            )

    app.action(REDRAW)(on_menu)
    app.options(REDRAW)(on_typing)
    app.view(CALLBACK)(on_submit)


async def _redraw(desk: Desk, body: Json) -> None:
    request, view = await desk.request(body), body["view"]
    state = FormState.of(view)
    call = state.call(view)
    if state.stored and call.ref != state.ref:  # Half-made edits belong to the other contract.
        call = call._replace(words={})
    try:
        redrawn = await views.form_view(call, request, state.origin)
    except Refusal as refusal:
        redrawn = views.reply_view(refusal_reply(refusal.reason), request.language, state.origin)
    await views.update_view(desk, view["id"], redrawn)


async def _suggestions(desk: Desk, body: Json) -> list[Json]:
    request = await desk.request(body)
    if request.no_reading:
        return []
    selection = contracts.Selection(text=body.get("value", "")[:100])
    found = await contracts.page(desk.store, selection, MOST_SUGGESTIONS)
    return [fields.option(contract.ref, named(contract), request.language) for contract in found]


async def _answer(desk: Desk, body: Json) -> tuple[Request, Reply]:
    view = body["view"]
    state = FormState.of(view)
    request = await desk.request(body, view.get("id"), state.nonce)
    reply = await desk.answer(state.call(view), request)
    if reply.deed:
        desk.start(show_deed(desk, request, state.origin, reply.deed))
    return request, reply


def _outcome(desk: Desk, view: Json, request: Request, reply: Reply) -> Json | str:
    """An error beside its field; else the answer where the form came from, or in its place."""
    origin = FormState.of(view).origin
    if reply.refused:
        text = inert(reply.answer.headline.render(request.language).replace("`", ""), 2000)
        return {
            "response_action": "errors",
            "errors": {error_block(view, reply.faulty_field): text},
        }
    if origin.live_url:
        desk.start(desk.tell(reply, request, origin))
        return ""
    return {"response_action": "update", "view": views.reply_view(reply, request.language, origin)}


async def _follow_up(desk: Desk, view: Json, work: asyncio.Task[tuple[Request, Reply]]) -> None:
    request, reply = await work
    await views.show_in(desk, view["id"], reply, request, FormState.of(view).origin)
