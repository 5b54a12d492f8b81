"""Serve the Slack listeners: identify the user, check their rights, and deliver the reply."""

import asyncio
import logging
from collections.abc import Callable, Coroutine, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from time import monotonic
from typing import Any, TypeVar

from bot.commands.dispatch import dispatch
from bot.commands.refusals import refusal_reply
from bot.operations.base.request import Request
from bot.replies.reply import Call, File, Reply
from bot.slack.messenger import Send
from bot.slack.views.origin import Origin
from bot.slack.web_api.client import Json
from bot.slack.web_api.errors import BadPayload, with_retries
from bot.slack.workspace import Workspace
from calculators.text import Text, _, ngettext
from reminders.delivery import DeliveryError
from reminders.storage import Actor, Store

T = TypeVar("T")
ANSWER_WAIT_SECONDS = 2.0
"""Slack allows three seconds for an acknowledgement, which carries the reply if that is ready.

After this wait, a listener acknowledges without the reply, and sends it separately when it is done.
"""
ACKNOWLEDGEMENT_SECONDS = 1.0
_OUTSIDER = _("Customer data is only for full members of this workspace.")

log = logging.getLogger(__name__)


@dataclass
class Responder:
    store: Store
    workspace: Workspace
    wake_scheduler: Callable[[], None]
    checking: asyncio.Lock = field(default_factory=asyncio.Lock)
    """The lock lets one check of invoices run at a time, which bounds the memory."""
    _tasks: set[asyncio.Task[Any]] = field(default_factory=set)

    def start(self, work: Coroutine[Any, Any, T]) -> asyncio.Task[T]:
        """Start work that may outlive the acknowledgement. A shutdown waits for it."""
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._forget_task)
        return task

    async def drain(self, seconds: float) -> None:
        """Wait for all started work to end, but no longer than ``seconds``."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while self._tasks:  # A task may start another.
                    await asyncio.wait(self._tasks)

    async def after_acknowledgement(self, sent_at: float | None = None) -> None:
        """Sleep long enough that the next message is unlikely to overtake the acknowledgement.

        Slack does not confirm its arrival, so this is a fixed delay. It counts from ``sent_at`` on
        the monotonic clock, or from now.
        """
        elapsed = monotonic() - sent_at if sent_at else 0
        await asyncio.sleep(max(ACKNOWLEDGEMENT_SECONDS - elapsed, 0))

    async def request(self, body: Json, *idempotency_key: object) -> Request:
        """Build the request for whoever sent ``body``, with their language and rights.

        ``idempotency_key`` is the same for a replay or a double click, and for nothing else.
        """
        settings = self.workspace.settings
        directory = self.workspace.directory
        user, team, enterprise = _sender(body)
        request = Request(
            self.store,
            Actor(user, idempotency_key),
            settings.language,
            user,
            roster=directory,
            public_url=settings.public_url,
            letter_template=settings.letter_template,
        )
        try:
            if not (await directory.identity()).accepts_requests_from(team, enterprise):
                request.read_denial = _OUTSIDER
                return request
            person = await directory.person(user)
            request.language = person.language or settings.language
            request.read_denial = _OUTSIDER if person.barred else None
        except DeliveryError as error:
            request.read_denial = _access_check_failed(error)
        if settings.editors and not request.read_denial:
            request.change_denial = await self._check_editor(user, settings.editors)
        return request

    async def answer(self, command: str | Call, request: Request) -> Reply:
        reply = await dispatch(command, request)
        if reply.stored:
            self.wake_scheduler()
        if reply.files and request.me:
            failed = await self.send_files(reply, reply.files, request)
            if failed and not reply.stored:  # A change that is stored must not look refused.
                return refusal_reply(failed)
        return reply

    async def send_files(
        self, reply: Reply, files: Sequence[File], request: Request
    ) -> Text | None:
        """Send files as direct messages, note the outcome in the reply, and return any failure."""
        try:
            channel = await self._direct_message(request.actor.name)
            for file in files:
                await with_retries(partial(self.workspace.api.upload, channel, file))
        except DeliveryError as error:
            failed = _("Slack did not take the file ({cause}).", cause=error.code)
            reply.answer.note(failed)
            return failed
        reply.answer.note(
            ngettext(
                "The file is in your direct messages with me.",
                "The {n} files are in your direct messages with me.",
                len(files),
            )
        )
        return None

    async def reply_privately(
        self, reply: Reply, request: Request, origin: Origin, *, replace: bool = False
    ) -> None:
        send = self.private_sender(request, origin, replace=replace)
        await self.workspace.messenger.deliver(reply, request.language, send)

    def private_sender(self, request: Request, origin: Origin, *, replace: bool = False) -> Send:
        """Return a private sender, which posts where the user asked or else as a direct message."""
        api = self.workspace.api
        url = origin.live_url

        async def send(message: Json, _is_last: bool) -> None:
            nonlocal url, replace
            if url:
                options = {"response_type": "ephemeral", "replace_original": replace}
                try:
                    await api.respond(url, message | options)
                except BadPayload:
                    raise
                except DeliveryError:
                    url = None
                else:
                    replace = False
                    return
            channel = await self._direct_message(request.actor.name)
            await api.call_with_retries("chat.postMessage", channel=channel, **message)

        return send

    async def _direct_message(self, user: str) -> str:
        return await with_retries(partial(self.workspace.directory.direct_message, user))

    async def _check_editor(self, user: str, group: str) -> Text | None:
        """Return why the user may change nothing, or ``None`` if they are among the editors."""
        try:
            if user in await self.workspace.directory.members(group):
                return None
        except DeliveryError as error:
            return _access_check_failed(error)
        return _("Only members of the editors' user group may make changes.")

    def _forget_task(self, task: asyncio.Task[Any]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and (error := task.exception()):
            log.error("a reply could not be delivered", exc_info=error)


def _sender(body: Json) -> tuple[str, str | None, str | None]:
    """Return the user, workspace and organisation, wherever this kind of request has them."""
    if "user_id" in body:
        return body["user_id"], body.get("team_id"), body.get("enterprise_id")
    if event := body.get("event"):
        return event["user"], body.get("team_id"), body.get("enterprise_id")
    team = (body.get("team") or {}).get("id") or body["user"].get("team_id")
    return body["user"]["id"], team, (body.get("enterprise") or {}).get("id")


def _access_check_failed(error: DeliveryError) -> Text:
    return _(
        "I could not check your access with Slack ({cause}). Try again shortly.", cause=error.code
    )
