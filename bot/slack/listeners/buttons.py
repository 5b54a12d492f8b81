"""Handle the buttons in messages, in modals and on Home."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.refusals import failure, refusal_reply
from bot.operations.base.request import Request
from bot.replies.reply import Call, Reply, Then
from bot.slack.responding import sharing
from bot.slack.responding.message_updates import show_change
from bot.slack.responding.modals import Modal
from bot.slack.responding.responder import Responder
from bot.slack.transport import ids_in_blocks
from bot.slack.views.forms import form_view
from bot.slack.views.home import MINE, SEARCH
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import reply_view, working_view
from bot.slack.web_api.client import Json
from bot.slack.web_api.errors import ViewChanged
from calculators.answer import Refusal
from reminders.delivery import DeliveryError


def register(app: AsyncApp, responder: Responder) -> None:
    async def on_button(ack: AsyncAck, body: Json, action: Json) -> None:
        await ack()
        responder.start(_handle_press(responder, body, action))

    async def on_found(ack: AsyncAck, body: Json, action: Json) -> None:
        """Treat the choice of a contract in Home's search as a press of its Open button."""
        ref = (action.get("selected_option") or {}).get("value")
        opening = {"action_id": Then.RUN, "value": Call("contract", "show", ref).packed()}
        await (on_button(ack, body, action | opening) if ref else ack())

    with_commands = (then for then in Then if then not in (Then.CHECK, Then.CORRECT))
    app.action(re.compile(rf"^({'|'.join(with_commands)})-\d+$"))(on_button)
    app.action(SEARCH)(on_found)


async def _handle_press(responder: Responder, body: Json, action: Json) -> None:
    view = body.get("view") or {}
    container = body.get("container") or {}
    message = body.get("message") or {}
    place = (view.get("id"), view.get("hash"), container.get("message_ts"), message.get("ts"))
    request = await responder.request(
        body, place, action.get("block_id"), action["action_id"], action["value"]
    )
    modal = Modal.of(responder.workspace.api, view) if view.get("type") == "modal" else None
    press = _ButtonPress(responder, request, body, action, _origin(body), modal)
    try:
        await press.act()
    except ViewChanged:  # This is a second click.
        pass
    except Refusal as refusal:
        await press.show(refusal_reply(refusal.reason))
    except Exception as error:
        await press.show(failure(error))


@dataclass
class _ButtonPress:
    responder: Responder
    request: Request
    body: Json
    action: Json
    origin: Origin
    modal: Modal | None

    async def act(self) -> None:
        value = self.action["value"]
        then = Then(self.action["action_id"].partition("-")[0])
        command: Call | str = Call(*json.loads(value)) if value.startswith("[") else value
        if then is Then.FORM and isinstance(command, Call):
            await self._show_view(await form_view(command, self.request, self.origin))
            return
        if self.origin.home and not self.modal and then is not Then.SETTLE:
            await self._show_view(working_view(self.request.language))  # The trigger expires soon.
        reply = await self.responder.answer(command, self.request)
        if then in (Then.SHARE, Then.SHARE_ANYWAY) and not reply.refused:
            if question := await sharing.check_audience(self.responder, command, self.origin, then):
                await self.show(question)
            else:
                await sharing.share(self.responder, reply, self.request, self.origin)
            return
        if reply.files and "submit" in self.body.get("view", {}):
            return  # The file is its own message, and the form is still wanted.
        if reply.stored:
            seen = await show_change(self.responder, self.request, self.origin)
            on_home = self.origin.home and not self.modal
            if (seen or on_home) and not reply.confirms:
                return
        # The refusal of a double click must not replace the reply to the first click.
        await self.show(reply, replace=then is Then.TURN and (reply.asks_back or not reply.refused))

    async def show(self, reply: Reply, *, replace: bool = False) -> None:
        """Show the reply in a modal if the button was in a view, or else as a private message."""
        if self.modal or self.origin.home:
            with suppress(DeliveryError):  # The modal is closed, or the trigger has expired.
                await self._show_view(reply_view(reply, self.request.language, self.origin))
                return
        await self.responder.reply_privately(
            reply, self.request, self.origin, replace=replace and not self.origin.ts
        )

    async def _show_view(self, view: Json) -> None:
        if self.modal:
            await self.modal.update(view)
        else:
            api = self.responder.workspace.api
            self.modal = await Modal.open(api, self.body["trigger_id"], view)


def _origin(body: Json) -> Origin:
    if view := body.get("view"):
        metadata = view.get("private_metadata")
        if view.get("type") == "home":
            return Origin(home=metadata or MINE)
        return Origin(*json.loads(metadata)) if metadata else Origin()
    place = body.get("channel") or {}
    message = body.get("message") or {}
    channel = place.get("id") or body.get("container", {}).get("channel_id")
    origin = Origin.now(body.get("response_url"), channel, place.get("name"))
    posts = ids_in_blocks(message)
    return origin._replace(ts=message["ts"], post=posts[0]) if posts else origin
