"""Publish the App Home when it is opened, or switched between the user's side and the team's."""

import re

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.slack.responding.message_updates import publish_home
from bot.slack.responding.responder import Responder
from bot.slack.views.home import MINE, SWITCH, TEAM
from bot.slack.web_api.client import Json


def register(app: AsyncApp, responder: Responder) -> None:
    async def publish(body: Json, side: str | None) -> None:
        await publish_home(responder, await responder.request(body), TEAM if side == TEAM else MINE)

    async def on_opened(body: Json, event: Json) -> None:
        if event.get("tab", "home") == "home":
            responder.start(publish(body, (event.get("view") or {}).get("private_metadata")))

    async def on_switch(ack: AsyncAck, body: Json, action: Json) -> None:
        await ack()
        responder.start(publish(body, action["value"]))

    app.event("app_home_opened")(on_opened)
    app.action(re.compile(f"^{SWITCH}-"))(on_switch)
