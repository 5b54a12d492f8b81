"""Try what the bot sends on the real workspace, without customer data, for ``doctor --try``."""

import json
import secrets
from collections.abc import AsyncIterator, Awaitable, Callable
from functools import partial
from typing import Any, TypeVar

from bot.replies.reply import File
from bot.service.doctor.finding import Finding, failed_step
from bot.service.doctor.sample_payloads import SamplePayload, sample_payloads
from bot.slack.transport import SlackTransport
from bot.slack.views import messages
from bot.slack.web_api.client import address_of
from bot.slack.web_api.errors import BadPayload, with_retries
from bot.slack.workspace import Workspace
from calculators.text import Text, _, join
from reminders import clock
from reminders.delivery import DeliveryError, MessageType, NewsItem, Post, Rejected
from reminders.storage import TEAM_CHANNEL

T = TypeVar("T")


class _StepFailed(Exception):
    def __init__(self, finding: Finding) -> None:
        self.finding = finding


async def try_out(workspace: Workspace) -> AsyncIterator[Finding]:
    for trial in (_try_payloads, _try_message, _try_file):
        try:
            async for finding in trial(workspace):
                yield finding
        except _StepFailed as failure:
            yield failure.finding


async def _run_step(name: Text, call: Callable[[], Awaitable[T]]) -> T:
    try:
        return await with_retries(call)
    except DeliveryError as error:
        raise _StepFailed(failed_step(name, error)) from None


async def _try_payloads(workspace: Workspace) -> AsyncIterator[Finding]:
    user = (await workspace.directory.identity()).user or "U0"
    taken = list[Text]()
    async for sample in sample_payloads(workspace.settings, user):
        if refusal := await _run_step(
            _("Having blocks checked"), partial(_validate, workspace, sample)
        ):
            yield refusal
        else:
            taken.append(sample.kind)
    if taken:
        kinds = join({kind.template: kind for kind in taken}.values())
        yield Finding(
            _("Slack accepts {n} messages and views: {kinds}.", n=len(taken), kinds=kinds)
        )


async def _validate(workspace: Workspace, sample: SamplePayload) -> Finding | None:
    payload = sample.payload
    validate = partial(workspace.api.call, "blocks.validate")
    try:
        if sample.is_view:
            await validate(view=json.dumps(payload))
        else:
            await validate(message=json.dumps({"blocks": payload["blocks"]}))
    except BadPayload as error:
        what = _(
            "Slack refuses this: {what} ({cause}).",
            what=join(filter(None, [sample.kind, sample.name]), " "),
            cause=error.detail or error.code,
        )
        others = [block for block in payload["blocks"] if block["type"] not in messages.FIGURES]
        without = sample._replace(payload=payload | {"blocks": others})
        if messages.has_figures(payload) and not await _validate(workspace, without):
            remedy = _(
                "Tables and charts fall back to text. FRISTBOT_CHARTS=no saves the first try."
            )
            return Finding(what, remedy, is_advice=True)
        return Finding(what, _("That is a fault in fristbot. Please report this line."))
    return None


async def _try_message(workspace: Workspace) -> AsyncIterator[Finding]:
    transport = SlackTransport(workspace)
    since = clock.now()
    post = Post(secrets.token_hex(12), TEAM_CHANNEL, clock.today(), workspace.settings.rulebook())
    post.message_type = MessageType.NEWS
    post.news = [NewsItem(_("This is a test, and is removed in a moment."))]
    receipt = await _run_step(_("Posting a test message"), partial(transport.send, post))

    async def find() -> None:
        if post.id not in await transport.find_sent(TEAM_CHANNEL, since):
            raise Rejected("not_in_history")

    try:
        await _run_step(_("Finding the test message"), find)
        await _run_step(_("Updating the test message"), partial(transport.update, post, receipt))
    finally:
        remove = partial(
            workspace.api.call, "chat.delete", channel=receipt.conversation, ts=receipt.message_id
        )
        await _run_step(_("Removing the test message"), remove)
    yield Finding(_("A test message was posted, found, updated and removed."))


async def _try_file(workspace: Workspace) -> AsyncIterator[Finding]:
    api = workspace.api
    file = File("fristbot-test.csv", f"test\n{secrets.token_hex(8)}\n".encode())

    async def upload() -> str:
        address = await SlackTransport(workspace).address(TEAM_CHANNEL)
        return await api.upload(address.channel, file)

    async def fetch() -> None:
        found: Any = await api.call("files.info", file=id_)
        if await api.download(address_of(found["file"]), len(file.content)) != file.content:
            raise Rejected("other_content")

    id_ = await _run_step(_("Uploading a test file"), upload)
    try:
        await _run_step(_("Fetching the test file"), fetch)
    finally:
        await _run_step(_("Removing the test file"), partial(api.call, "files.delete", file=id_))
    yield Finding(_("A test file was uploaded, fetched and removed."))
