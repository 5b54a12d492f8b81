"""Importing an uploaded file: a preview first, then the import itself."""

import json
from asyncio import sleep, to_thread
from contextlib import suppress
from time import monotonic

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.dispatch import failure, refusal_reply
from bot.commands.request import Request
from bot.commands.showing import progress_bar
from bot.files.importing import import_tables
from bot.files.limits import SLACK
from bot.files.report import MOST_SHOWN, Report
from bot.files.tables import tables_of
from bot.reply import Reply
from bot.slack import upload_form, views
from bot.slack.api import Json
from bot.slack.desk import Desk, Origin
from bot.slack.markup import plain
from calculators.answer import Answer, Refusal
from calculators.text import _
from reminders.delivery.sender import DeliveryError

CONFIRM = "confirm-import"
SECONDS_BETWEEN_UPDATES = 2.0
ACKNOWLEDGEMENT_SECONDS = 1.0
Upload = tuple[str, str]


def register(app: AsyncApp, desk: Desk) -> None:
    async def begin(ack: AsyncAck, body: Json, uploads: list[Upload], *, store: bool) -> None:
        await ack(
            response_action="update", view=views.working_view(desk.workspace.settings.language)
        )
        desk.start(_run(desk, body, uploads, store=store))

    async def on_upload(ack: AsyncAck, body: Json) -> None:
        files = body["view"]["state"]["values"][upload_form.FIELD][upload_form.FIELD]["files"]
        uploads = [
            (f.get("name", "")[:80], f.get("url_private") or f["url_private_download"])
            for f in files
        ]
        await begin(ack, body, uploads, store=False)

    async def on_confirm(ack: AsyncAck, body: Json) -> None:
        await begin(ack, body, json.loads(body["view"]["private_metadata"]), store=True)

    app.view(upload_form.CALLBACK)(on_upload)
    app.view(CONFIRM)(on_confirm)


async def _run(desk: Desk, body: Json, uploads: list[Upload], *, store: bool) -> None:
    view_id, started = body["view"]["id"], monotonic()
    request, more = await desk.request(body, view_id, uploads), {}
    try:
        report = await _import(desk, request, view_id, uploads, store=store)
        reply = report.as_reply(MOST_SHOWN)
        if not (report.faults or report.stored) and report.added + report.changed:
            submit = plain(_("Import now").render(request.language))
            more = {
                "callback_id": CONFIRM,
                "submit": submit,
                "private_metadata": json.dumps(uploads, ensure_ascii=False),
            }
    except Refusal as refusal:
        reply = refusal_reply(refusal.reason)
    except DeliveryError as error:
        reply = refusal_reply(_("I could not get the file from Slack ({cause}).", cause=error.code))
    except Exception as error:
        reply = failure(error)
    # Otherwise the acknowledgement's "one moment" could arrive last and stay.
    await sleep(max(started + ACKNOWLEDGEMENT_SECONDS - monotonic(), 0))
    await views.show_in(desk, view_id, reply, request, Origin(), **more)


async def _import(
    desk: Desk, request: Request, view_id: str, uploads: list[Upload], *, store: bool
) -> Report:
    request.allow(changes=True)
    report, tables, shown_at = Report(), [], monotonic()
    for name, url in uploads:
        data = await desk.workspace.api.download(url, SLACK.size)
        tables += await to_thread(tables_of, name, data, SLACK, request.reader, report)

    async def progress(done: int, total: int) -> None:
        nonlocal shown_at
        if monotonic() > shown_at + SECONDS_BETWEEN_UPDATES:
            text = _(
                "{bar} {done:num} of {total:num} rows",
                bar=progress_bar(done, total, 20),
                done=done,
                total=total,
            )
            with suppress(DeliveryError):
                await views.update_view(
                    desk, view_id, views.reply_view(Reply(Answer(text)), request.language, Origin())
                )
            shown_at = monotonic()

    await import_tables(desk.store, tables, report, request.actor if store else None, progress)
    if report.stored:
        desk.wake_scheduler()
    return report
