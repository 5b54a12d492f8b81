"""Build every kind of message and view from the sample portfolio, with the bot's own code."""

from collections import Counter
from collections.abc import AsyncIterator, Iterator
from contextlib import ExitStack, suppress
from functools import partial
from itertools import product
from typing import NamedTuple

from bot.commands.dispatch import dispatch
from bot.files.importing.importer import Options, opened, work_out_import
from bot.files.importing.report import Report
from bot.files.importing.sheets.limits import SLACK
from bot.operations.base.operation import Access
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.replies.posts import as_reply
from bot.replies.reply import Call
from bot.service import sample
from bot.settings import Settings
from bot.slack.views import import_preview, messages
from bot.slack.views.blocks import Style
from bot.slack.views.forms import form_view
from bot.slack.views.home import MINE, TEAM, home_view
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import reply_view
from bot.slack.web_api.client import Json
from calculators.answer import Refusal
from calculators.text import Text, _
from reminders import planning
from reminders.delivery import MessageType, NewsItem, Post
from reminders.planning import Window
from reminders.register import Handover
from reminders.storage import Actor

_LIST = b"ref,Kunde,Betreuer,units,Sonstiges\nG-900,Hof,Vertrieb Nord,6,x\n"


class SamplePayload(NamedTuple):
    kind: Text
    name: str
    payload: Json

    @property
    def is_view(self) -> bool:
        return "type" in self.payload


async def sample_payloads(settings: Settings, user: str) -> AsyncIterator[SamplePayload]:
    """Yield the payloads that have a field which no earlier payload of their kind had.

    The others are left out because Slack checks only a few a minute.
    """
    seen = set[tuple[str, str]]()
    async with sample.open_sample_store(settings) as store:
        request = Request(store, Actor(user), settings.language, user)
        await dispatch(Call("contract", "take", "G-101"), request)
        for source in (_posts, _answers, _forms, _other_views):
            async for each in source(request, Style(settings.language, settings.charts)):
                if new := {(each.kind.template, part) for part in _shape(each.payload)} - seen:
                    seen |= new
                    yield each


async def _posts(request: Request, style: Style) -> AsyncIterator[SamplePayload]:
    store = request.store
    today = request.today
    me = request.actor.name
    due, _faulty = await planning.derive_deadlines(
        store, Window(today, today + planning.LOOK_AHEAD)
    )
    post = partial(Post, "trial", me, today, store.rulebook)
    first = due[0]
    for kind, each in (
        (_("Reminder"), post(reminders=due[:4])),
        (_("Summary"), post(MessageType.SUMMARY, reminders=due)),
        (_("Digest"), post(digest=await planning.digest_for(store, today))),
        (_("A piece of news"), post(news=[NewsItem(first.deadline.situation, first.contract)])),
        (_("Takeover"), post(reminders=due[:4], handovers=Counter([Handover(me, None)]))),
    ):
        parts = messages.split_to_fit(messages.message_of(as_reply(each), style))
        yield SamplePayload(kind, "", parts[0])


async def _answers(request: Request, style: Style) -> AsyncIterator[SamplePayload]:
    for operations in catalogue_of(request.store.rulebook).operations.values():
        for operation in (each for each in operations if each.access is not Access.CHANGES):
            reply = await dispatch(operation.usage, request)
            for part in messages.split_to_fit(messages.message_of(reply, style)):
                yield SamplePayload(_("Answer"), operation.usage, part)
            yield SamplePayload(
                _("Dialog"), operation.usage, reply_view(reply, style.language, Origin())
            )


async def _forms(request: Request, _style: Style) -> AsyncIterator[SamplePayload]:
    for command, operations in catalogue_of(request.store.rulebook).operations.items():
        for operation, ref in product(operations, (None, "G-101")):
            with suppress(Refusal):
                view = await form_view(Call(command, operation.name, ref), request, Origin())
                yield SamplePayload(_("Form"), f"/{command} {operation.name}", view)


async def _other_views(request: Request, style: Style) -> AsyncIterator[SamplePayload]:
    async def progress(_done: int, _total: int) -> None:
        pass

    for side in (MINE, TEAM):
        yield SamplePayload(_("Home"), side, await home_view(request, side, tick=0))
    store = request.store
    report = Report()
    upload = import_preview.Upload([], None)
    with ExitStack() as open_files:
        sources = await opened("list.csv", _LIST, SLACK, open_files, report)
        await work_out_import(store, sources, Options(SLACK), report, progress)
    view = import_preview.preview(report.as_reply(), report, upload, store.rulebook, style.language)
    yield SamplePayload(_("Import"), "", view)


def _shape(part: object, path: str = "") -> Iterator[str]:
    """Yield the path of each field in a payload, with the types of its blocks and elements."""
    if isinstance(part, dict):
        for name, inner in part.items():
            yield from _shape(inner, f"{path}/{part.get('type', '')}.{name}")
    elif isinstance(part, list):
        for inner in part:
            yield from _shape(inner, path)
    else:
        yield path
