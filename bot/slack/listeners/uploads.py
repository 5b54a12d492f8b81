"""Importing an uploaded file: a preview first, then the import itself."""

import json
from asyncio import sleep, to_thread
from contextlib import suppress
from time import monotonic
from typing import NamedTuple

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.confirmation import deed_undoable
from bot.commands.refusals import failure, refusal_reply
from bot.commands.request import Request
from bot.files.importing.importer import import_tables
from bot.files.importing.limits import SLACK
from bot.files.importing.report import MOST_SHOWN, Report
from bot.files.importing.tables import tables_of
from bot.replies.labels import progress_bar
from bot.replies.reply import Reply
from bot.slack.responding import modals
from bot.slack.responding.responder import Responder
from bot.slack.views import upload_form
from bot.slack.views.markup import plain
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import reply_view, working_view
from bot.slack.web_api.client import Json
from calculators.answer import Answer, Refusal
from calculators.text import _
from calculators.vocabulary import WhichFee
from reminders.delivery.sender import DeliveryError

CONFIRM = "confirm-import"
SECONDS_BETWEEN_UPDATES = 2.0
ACKNOWLEDGEMENT_SECONDS = 1.0


class Upload(NamedTuple):
    files: list[tuple[str, str]]
    """The name and the address of each."""
    fees: WhichFee | None


def register(app: AsyncApp, responder: Responder) -> None:
    async def begin(ack: AsyncAck, body: Json, upload: Upload, *, store: bool) -> None:
        await ack(
            response_action="update", view=working_view(responder.workspace.settings.language)
        )
        responder.start(_run(responder, body, upload, store=store))

    async def on_upload(ack: AsyncAck, body: Json) -> None:
        files = body["view"]["state"]["values"][upload_form.FIELD][upload_form.FIELD]["files"]
        uploads = [
            (f.get("name", "")[:80], f.get("url_private") or f["url_private_download"])
            for f in files
        ]
        upload = Upload(uploads, upload_form.fees_chosen(body["view"]))
        await begin(ack, body, upload, store=False)

    async def on_confirm(ack: AsyncAck, body: Json) -> None:
        files, fees = json.loads(body["view"]["private_metadata"])
        await begin(ack, body, Upload(files, fees and WhichFee(fees)), store=True)

    app.view(upload_form.CALLBACK)(on_upload)
    app.view(CONFIRM)(on_confirm)


async def _run(responder: Responder, body: Json, upload: Upload, *, store: bool) -> None:
    view_id, started = body["view"]["id"], monotonic()
    request, more = await responder.request(body, view_id, upload), {}
    try:
        report = await _import(responder, request, view_id, upload, store=store)
        reply = report.as_reply(MOST_SHOWN)
        if report.stored and report.added + report.changed:
            await deed_undoable(reply, request)
        if not (report.faults or report.stored) and report.added + report.changed:
            submit = plain(_("Import now").render(request.language))
            more = {
                "callback_id": CONFIRM,
                "submit": submit,
                "private_metadata": json.dumps(upload, ensure_ascii=False),
            }
    except Refusal as refusal:
        reply = refusal_reply(refusal.reason)
    except DeliveryError as error:
        reply = refusal_reply(_("I could not get the file from Slack ({cause}).", cause=error.code))
    except Exception as error:
        reply = failure(error)
    # Otherwise the acknowledgement's "one moment" could arrive last and stay.
    await sleep(max(started + ACKNOWLEDGEMENT_SECONDS - monotonic(), 0))
    await modals.show_in(responder, view_id, reply, request, Origin(), **more)


async def _import(
    responder: Responder, request: Request, view_id: str, upload: Upload, *, store: bool
) -> Report:
    request.allow(changes=True)
    report, tables, shown_at = Report(), [], monotonic()
    for name, url in upload.files:
        data = await responder.workspace.api.download(url, SLACK.size)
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
                await modals.update_view(
                    responder,
                    view_id,
                    reply_view(Reply(Answer(text)), request.language, Origin()),
                )
            shown_at = monotonic()

    actor = request.actor if store else None
    await import_tables(responder.store, tables, report, actor, progress, upload.fees)
    if report.stored:
        responder.wake_scheduler()
    return report
