"""Importing an uploaded file: a preview first, then the import of just that."""

import re
from asyncio import Lock, to_thread
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from io import BytesIO
from tempfile import TemporaryFile
from time import monotonic

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.refusals import failure, refusal_reply
from bot.commands.respelling import Speller
from bot.files.importing.importer import Options, import_sources, opened
from bot.files.importing.report import Report
from bot.files.importing.sheets.limits import SLACK
from bot.operations.base.request import Request
from bot.operations.catalogue import catalogue_of
from bot.replies.labels import progress_bar
from bot.replies.reply import Button, Call, File, Reply
from bot.slack.responding.modals import Modal
from bot.slack.responding.responder import Responder
from bot.slack.views import import_preview, upload_form
from bot.slack.views.import_preview import AGAIN, COLUMNS, OVERWRITE, Upload
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import reply_view, working_view
from bot.slack.web_api.client import Json, address_of
from bot.slack.web_api.errors import ViewChanged
from calculators.answer import Answer
from calculators.text import _
from reminders.delivery.sender import DeliveryError
from reminders.register import assignments
from reminders.storage import commits

SECONDS_BETWEEN_UPDATES = 2.0


def register(app: AsyncApp, responder: Responder) -> None:
    reading, language = Lock(), responder.workspace.settings.language

    async def begin(ack: AsyncAck, body: Json, upload: Upload) -> None:
        await ack(response_action="update", view=working_view(language))
        modal = Modal.submitted(responder.workspace.api, body["view"])
        responder.start(_run(responder, body, modal, upload, reading))

    async def on_upload(ack: AsyncAck, body: Json) -> None:
        files = body["view"]["state"]["values"][upload_form.FIELD][upload_form.FIELD]["files"]
        uploads = [(file.get("name", "")[:80], address_of(file)) for file in files]
        await begin(ack, body, Upload(uploads, upload_form.fees_chosen(body["view"])))

    async def on_confirm(ack: AsyncAck, body: Json) -> None:
        upload, confirmed = Upload.of(body["view"]), import_preview.is_as_shown(body["view"])
        await begin(ack, body, upload if confirmed else upload._replace(previewed=None))

    async def on_button(ack: AsyncAck, body: Json, action: Json) -> None:
        await ack()
        responder.start(_pressed(responder, body, action["action_id"], reading))

    app.view(upload_form.CALLBACK)(on_upload)
    app.view(import_preview.CALLBACK)(on_confirm)
    app.action(re.compile(f"^({AGAIN}|{OVERWRITE}|{COLUMNS})$"))(on_button)


async def _pressed(responder: Responder, body: Json, button: str, reading: Lock) -> None:
    view, language = body["view"], (await responder.request(body)).language
    modal = Modal.of(responder.workspace.api, view)
    try:
        await modal.update((upload_form.upload_form if button == AGAIN else working_view)(language))
    except ViewChanged:  # A second click.
        return
    if button == AGAIN:
        return
    upload = Upload.of(view)._replace(previewed=None)
    if button == OVERWRITE:
        await _run(responder, body, modal, upload._replace(overwrite=not upload.overwrite), reading)
    else:
        await _run(responder, body, modal, upload._replace(every_column=True), reading)


async def _run(
    responder: Responder, body: Json, modal: Modal, upload: Upload, reading: Lock
) -> None:
    """It stores only what ``upload`` says was previewed."""
    view, started = body["view"], monotonic()
    request = await responder.request(body, view["id"], upload)
    run = _Run(responder, request, modal, upload, reading)
    with commits.watching() as watched:
        try:
            request.allow(changes=True)
            await responder.store.database.refuse_if_repeated(request.actor)
            if view.get("callback_id") == import_preview.CALLBACK:
                await assignments.remember(responder.store, import_preview.assigned_in(view))
            reply, shown = await run.outcome()
        except Exception as error:
            reply = _failed(error, has_stored=watched.has_stored)
            shown = import_preview.way_back(reply, request.language)
    await responder.after_acknowledgement(started)
    try:
        await modal.update(shown)
    except DeliveryError:  # It has been closed meanwhile.
        await responder.tell(reply, request, Origin())


def _failed(error: Exception, *, has_stored: bool) -> Reply:
    if isinstance(error, DeliveryError):
        return refusal_reply(_("I could not get the file from Slack ({cause}).", cause=error.code))
    return failure(error, has_stored=has_stored)


@dataclass
class _Run:
    responder: Responder
    request: Request
    modal: Modal
    upload: Upload
    reading: Lock
    """One file at a time is downloaded and read, so that the memory for that is needed once."""
    report: Report = field(default_factory=Report)
    shown_at: float = field(default_factory=monotonic)

    async def outcome(self) -> tuple[Reply, Json]:
        report, request = self.report, self.request
        listing = await self._import_and_list()
        reply, has_changes = await to_thread(report.as_reply), report.added + report.changed
        if report.is_cut_short and not report.stored:
            reply.answer.note(_("The full list comes as a file."))
            await self.responder.hand_over(reply, [File("fristbot-import.xlsx", listing)], request)
        if report.is_outdated:
            reply.lead = _("The register has changed since the preview. Here is a new one.")
        reply = Speller(catalogue_of(request.store.rulebook), request).reply(reply)
        if report.deed:
            self.responder.wake_scheduler()
            if has_changes:
                undo = Call("fristbot", "undo").with_words(deed=report.deed)
                reply.buttons.insert(0, Button(_("Undo"), undo))
            return reply, reply_view(reply, request.language, Origin())
        previewed = report.fingerprint if has_changes and not report.faults else None
        upload, rulebook = self.upload._replace(previewed=previewed), request.store.rulebook
        return reply, import_preview.preview(reply, report, upload, rulebook, request.language)

    async def _import_and_list(self) -> bytes:
        from bot.files.exporting.changes_sheet import ChangesSheet

        target = BytesIO()
        sheet = ChangesSheet(target, self.request.language)
        self.report.listing = sheet.add
        try:
            await self._import()
            if self.report.faults:
                await sheet.add_faults(self.report.faults.every)
        finally:
            await to_thread(sheet.close)
        return target.getvalue()

    async def _import(self) -> None:
        request, upload, sources = self.request, self.upload, []
        options = Options(
            SLACK,
            upload.fees,
            upload.family,
            keep_edits=not upload.overwrite,
            keep_events=not upload.overwrite,
            previewed=upload.previewed,
            roster=request.roster,
            me=request.me,
        )
        with ExitStack() as spools:
            for name, url in upload.files:
                async with self.reading:
                    data = await self.responder.workspace.api.download(url, SLACK.size)
                    spool = spools.enter_context(TemporaryFile())
                    sources += await opened(name, data, SLACK, spool, self.report)
            actor = request.actor if upload.previewed else None
            await import_sources(
                request.store, sources, options, self.report, actor, self._progress
            )

    async def _progress(self, done: int, total: int) -> None:
        if monotonic() > self.shown_at + SECONDS_BETWEEN_UPDATES:
            bar = progress_bar(done, total, 20)
            text = _("{bar} {done:num} of {total:num} rows", bar=bar, done=done, total=total)
            view = reply_view(Reply(Answer(text)), self.request.language, Origin())
            with suppress(DeliveryError):
                await self.modal.update(view, patient=False)
            self.shown_at = monotonic()
