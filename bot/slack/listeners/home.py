"""Opening the App Home, and switching between my side of it and the team's."""

import re

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.slack.aftermath import publish_home
from bot.slack.api import Json
from bot.slack.desk import Desk
from bot.slack.home_view import MINE, SWITCH, TEAM


def register(app: AsyncApp, desk: Desk) -> None:
    async def publish(body: Json, side: str | None) -> None:
        await publish_home(desk, await desk.request(body), TEAM if side == TEAM else MINE)

    async def on_opened(body: Json, event: Json) -> None:
        if event.get("tab", "home") == "home":
            desk.start(publish(body, (event.get("view") or {}).get("private_metadata")))

    async def on_switch(ack: AsyncAck, body: Json, action: Json) -> None:
        await ack()
        desk.start(publish(body, action["value"]))

    app.event("app_home_opened")(on_opened)
    app.action(re.compile(f"^{SWITCH}-"))(on_switch)
