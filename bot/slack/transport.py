"""Deliver posts through Slack, with every ability that a transport can have."""

import asyncio
import json
from collections.abc import AsyncIterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from secrets import token_hex
from time import monotonic
from typing import Any, NamedTuple
from zlib import crc32

from bot.files.exporting.post_sheet import post_sheet
from bot.replies import posts
from bot.replies.mentions import is_person
from bot.replies.reply import File
from bot.slack.views import messages
from bot.slack.web_api.client import Json
from bot.slack.web_api.errors import TooLong
from bot.slack.workspace import Workspace
from calculators.base.formats import Language
from reminders import clock
from reminders.delivery import DeliveryError, Post, Receipt, RecipientGone, Rejected, TooLarge
from reminders.storage import TEAM_CHANNEL

EVENT_TYPE = "fristbot_post"
BLOCK_PREFIX = "fristbot:"
SECONDS_BETWEEN_POSTS = 1.0
CLOCK_SKEW = 600


class Address(NamedTuple):
    channel: str
    language: Language


class SlackTransport:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._api = workspace.api
        self._directory = workspace.directory
        self._next_post: dict[str, float] = {}

    async def today(self) -> date | None:
        try:
            return clock.in_vienna(await self._api.time() or clock.now()).date()
        except DeliveryError:
            return None

    async def id_of(self, address: str) -> str:
        return (await self._directory.person(address)).id

    async def send_file(self, post: Post, since: float | None) -> bool:
        if not posts.needs_spreadsheet(post):
            return False
        channel, language = await self.address(post.recipient)
        name = f"fristbot-{post.id}.xlsx"
        if since is not None:
            async for message in self._history(channel, since):
                if any(name in (f.get("name"), f.get("title")) for f in message.get("files") or ()):
                    return True
        content = await post_sheet(post, language)
        await self._wait_for_turn(channel)
        await self._api.upload(channel, File(name, content))
        return True

    async def send(self, post: Post) -> Receipt:
        channel, language = await self.address(post.recipient)
        receipts = []

        async def send_part(message: Json, is_last: bool) -> None:
            if post.is_divisible and not messages.fits(message):
                raise TooLong("msg_blocks_too_long")
            # Only the last part has the post's id, or the post could be found before it is whole.
            if is_last:
                receipts.append(await self._post(channel, message, post.id, post.tags))
            elif (id_ := _part_id(post, message)) not in post.arrived:
                await self._post(channel, message, id_, ())
                post.arrived.add(id_)

        try:
            await self._workspace.messenger.deliver(
                posts.as_reply(post), language, send_part, divide=not post.is_divisible
            )
        except TooLong as error:
            raise (TooLarge if post.is_divisible else Rejected)(error.code) from None
        return receipts[0]

    async def update(self, post: Post, receipt: Receipt) -> None:
        language = (await self.address(post.recipient)).language
        edition = token_hex(3)

        async def rewrite(message: Json, _is_last: bool) -> None:
            if "blocks" not in message:
                # A reminder had better be out of date than lose its buttons.
                raise Rejected("invalid_blocks")
            # New block ids keep a click on a restored button, such as Done after Reopen, from being
            # taken for a double click on the earlier button.
            blocks = [
                block | {"block_id": f"{block['block_id']}:{edition}"}
                if "block_id" in block
                else block
                for block in message["blocks"]
            ]
            marked = _mark_with_id(message | {"blocks": blocks}, post.id)
            await self._api.call(
                "chat.update", channel=receipt.conversation, ts=receipt.message_id, **marked
            )

        deliver = partial(self._workspace.messenger.deliver, language=language, send=rewrite)
        try:
            await deliver(posts.as_reply(post), divide=False)
        except TooLong:  # Who did what can be left out, as the contract's history has it too.
            await deliver(posts.as_reply(replace(post, since={})), divide=False)

    async def find_sent(self, recipient: str, since: float) -> dict[str, Receipt]:
        try:
            channel = (await self._look_up_address(recipient)).channel
        except Rejected:
            return {}
        return {
            id_: Receipt(message["ts"], conversation=channel)
            async for message in self._history(channel, since)
            for id_ in _ids_and_tags(message)
        }

    async def _post(self, channel: str, message: Json, id_: str, tags: Sequence[str]) -> Receipt:
        await self._wait_for_turn(channel)
        payload = {"id": id_, "tags": " ".join(tags)}
        posted: Any = await self._api.call(
            "chat.postMessage",
            channel=channel,
            metadata={"event_type": EVENT_TYPE, "event_payload": payload},
            unfurl_links=False,
            **_mark_with_id(message, id_),
        )
        self._next_post[channel] = monotonic() + SECONDS_BETWEEN_POSTS
        return Receipt(posted["ts"], conversation=posted["channel"] or channel)

    async def _history(self, channel: str, since: float) -> AsyncIterator[Json]:
        """Yield the bot's messages in a channel, newest first.

        Clocks differ, so ``since`` only says when to stop paging.
        """
        identity = await self._directory.identity()
        pages = self._directory.pages(
            "conversations.history", "messages", channel=channel, include_all_metadata="true"
        )
        try:
            async for page in pages:
                for message in page:
                    if identity.bot is None or message.get("bot_id") in (None, identity.bot):
                        yield message
                if page and all(float(m["ts"]) < since - CLOCK_SKEW for m in (page[0], page[-1])):
                    return
        except Rejected:
            return  # We are not allowed to look.

    async def _wait_for_turn(self, channel: str) -> None:
        await asyncio.sleep(max(self._next_post.get(channel, 0) - monotonic(), 0))
        self._next_post[channel] = monotonic() + SECONDS_BETWEEN_POSTS

    async def address(self, recipient: str) -> Address:
        """Return a recipient's channel and language, unless customer data must not go there."""
        address = await self._look_up_address(recipient)
        if not is_person(recipient) and await self._workspace.is_off_limits(address.channel):
            raise RecipientGone("externally_shared")
        return address

    async def _look_up_address(self, recipient: str) -> Address:
        settings = self._workspace.settings
        if is_person(recipient):
            person = await self._directory.person(recipient)
            if person.barred:
                raise RecipientGone(person.barred)
            channel = await self._directory.direct_message(person.id)
            return Address(channel, person.language or settings.language)
        name = settings.channel if recipient == TEAM_CHANNEL else recipient
        if name is None:
            raise RecipientGone("no_team_channel")
        return Address(await self._directory.channel_id(name), settings.language)


def _mark_with_id(message: Json, id_: str) -> Json:
    """Put the id into the message's first block, because Slack may drop the metadata."""
    if "blocks" not in message:
        return message
    first, *others = message["blocks"]
    return message | {"blocks": [first | {"block_id": BLOCK_PREFIX + id_}, *others]}


def ids_in_blocks(message: Json) -> list[str]:
    """Return the post ids that a message's blocks are marked with."""
    names = (str(block.get("block_id")) for block in message.get("blocks") or ())
    return [name.removeprefix(BLOCK_PREFIX) for name in names if name.startswith(BLOCK_PREFIX)]


def _ids_and_tags(message: Json) -> list[str]:
    """Return the post ids and tags that a message carries in its blocks and its metadata."""
    payload = (message.get("metadata") or {}).get("event_payload") or {}
    return [*ids_in_blocks(message), *f"{payload.get('id', '')} {payload.get('tags', '')}".split()]


def _part_id(post: Post, message: Json) -> str:
    """Identify one of a long post's messages by its content, so that it is not posted twice."""
    content = json.dumps(message, separators=(",", ":"), ensure_ascii=False)
    return f"{post.id}-{crc32(content.encode()):x}"
