"""Someone at a Slack client: types commands, presses buttons and fills in forms."""

import itertools
import json
import time
from urllib.parse import urlencode

from slack_sdk.signature import SignatureVerifier

from tests.support import limits
from tests.support.fake_slack import CHANNEL, SECRET, TEAM

_ids = itertools.count(1)


def signed(body, content_type="application/x-www-form-urlencoded", age=0):
    timestamp = str(int(time.time()) - age)
    signature = SignatureVerifier(SECRET).generate_signature(timestamp=timestamp, body=body)
    return {
        "Content-Type": content_type,
        "X-Slack-Request-Timestamp": timestamp,
        "X-Slack-Signature": signature,
    }


def text_of(payload):
    return json.dumps(payload, ensure_ascii=False).replace("\xa0", " ")


def buttons_of(payload):
    """Each button with the id of its block."""
    return [
        (block.get("block_id", f"b{number}"), element)
        for number, block in enumerate(payload["blocks"])
        for element in (*block.get("elements", ()), block.get("accessory", {}))
        if element.get("type") == "button"
    ]


def fields_of(view):
    return {b["block_id"].partition(":")[0]: b for b in view["blocks"] if b["type"] == "input"}


class User:
    def __init__(self, session, url, slack, id_="U1", team=TEAM, settle=None):
        self.id, self.channel, self.channel_name = id_, CHANNEL, "fristen"
        self._session, self._url, self._slack, self._team, self._settle = (
            session,
            url,
            slack,
            team,
            settle,
        )
        self._last = None

    def command_body(self, line):
        command, _, text = line.partition(" ")
        return {
            "command": command,
            "text": text,
            "user_id": self.id,
            "team_id": self._team,
            "channel_id": self.channel,
            "token": "unusedVerificationToken0",
            "team_domain": "example",
            "channel_name": self.channel_name,
            "user_name": "account.manager",
            "api_app_id": "A1",
            "is_enterprise_install": "false",
            **self._tickets(),
        }

    async def type(self, line):
        reply = await self.send(urlencode(self.command_body(line)))
        if reply:
            self._slack.violations += limits.message_faults(reply)
        return reply

    async def open_form(self, line):
        assert await self.type(line) is None
        return self.view

    @property
    def view(self):
        """The modal that was opened last, as it is now."""
        return list(self._slack.views.values())[-1]

    async def press(self, payload, label):
        block_id, button = next(
            (b, e) for b, e in buttons_of(payload) if label in e["text"]["text"]
        )
        return await self.press_button(payload, block_id, button)

    async def press_button(self, payload, block_id, button):
        action = {**button, "block_id": block_id}
        if payload.get("type") in ("modal", "home"):
            return await self._interact(
                "block_actions", actions=[action], view=payload, response_url=None
            )
        container = {"message_ts": payload.get("ts", str(id(payload)))}
        message = {"message": payload} if "ts" in payload else {}
        channel = {"id": payload.get("channel", self.channel), "name": self.channel_name}
        return await self._interact(
            "block_actions", actions=[action], container=container, channel=channel, **message
        )

    async def choose(self, view, field, value):
        """In a menu that redraws the form."""
        block = fields_of(view)[field]
        action = {
            "action_id": block["element"]["action_id"],
            "block_id": block["block_id"],
            "type": "static_select",
        }
        await self._interact(
            "block_actions", actions=[action], view=self._filled(view, {field: value})
        )
        return self._slack.views[view["id"]]

    async def suggestions(self, view, typed):
        block = fields_of(view)["@contract"]
        action_id = block["element"]["action_id"]
        return await self.options(action_id, typed, block_id=block["block_id"], view=view)

    async def options(self, action_id, typed, **place):
        reply = await self._interact("block_suggestion", action_id=action_id, value=typed, **place)
        self._slack.violations += limits.option_faults(reply["options"])
        return [option["value"] for option in reply["options"]]

    async def submit(self, view, **values):
        def take(reply):
            if reply and reply["response_action"] == "update":
                self._slack.take_view(reply["view"], view["id"])

        return await self._interact("view_submission", view=self._filled(view, values), take=take)

    async def event(self, **event):
        body = {
            "type": "event_callback",
            "team_id": self._team,
            "event": {"user": self.id, **event},
        }
        await self.send(json.dumps(body), "application/json")

    async def write(self, text, **more):
        """A direct message. Returns what the bot posted then, if anything."""
        before = len(self._slack.messages)
        place = {"channel": f"D{self.id}", "channel_type": "im", "ts": f"1.{next(_ids)}"}
        await self.event(type="message", text=text, **place | more)
        return self._slack.messages[-1] if self._slack.messages[before:] else None

    async def mention(self, text, **more):
        place = {"channel": self.channel, "ts": f"1.{next(_ids)}"}
        await self.event(type="app_mention", text=f"<@UBOT> {text}", **place | more)

    async def open_home(self):
        await self.event(type="app_home_opened", tab="home")
        return self._slack.homes[self.id]

    async def replay(self):
        return await self.send(*self._last)

    async def send(self, body, content_type="application/x-www-form-urlencoded", take=None):
        self._last = (body, content_type)
        async with self._session.post(
            f"{self._url}/slack/events", data=body, headers=signed(body, content_type)
        ) as response:
            assert response.status == 200
            text = await response.text()
        reply = (json.loads(text) if text.startswith("{") else {"text": text}) if text else None
        self._slack.violations += limits.acknowledgement_faults(reply or {})
        if take:
            take(reply)
        if self._settle:
            await self._settle()
        return reply

    def _tickets(self):
        number = next(_ids)
        return {
            "trigger_id": f"trigger-{number}",
            "response_url": f"{self._slack.url}/respond/{number}",
        }

    async def _interact(self, kind, take=None, **payload):
        payload = {
            "type": kind,
            "user": {"id": self.id},
            "team": {"id": self._team},
            **self._tickets(),
            **payload,
        }
        return await self.send(urlencode({"payload": json.dumps(payload)}), take=take)

    def _filled(self, view, values):
        fields = fields_of(view)
        assert set(values) <= set(fields)
        state = {
            block["block_id"]: {
                block["element"]["action_id"]: _state(block["element"], values.get(name, ...))
            }
            for name, block in fields.items()
        }
        return {**view, "state": {"values": state}}


def _state(element, value):
    if value is ...:
        value = next((v for name, v in element.items() if name.startswith("initial_")), None)
        value = value["value"] if isinstance(value, dict) else value
    kind = element["type"]
    if kind.endswith(("static_select", "external_select")):
        return {"type": kind, "selected_option": value and {"value": value}}
    names = {
        "datepicker": "selected_date",
        "users_select": "selected_user",
        "conversations_select": "selected_conversation",
        "file_input": "files",
    }
    return {"type": kind, names.get(kind, "value"): value}
