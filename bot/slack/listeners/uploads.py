"""Preview the import of uploaded files, and then import exactly what the preview showed."""

import re
from asyncio import Lock
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from time import monotonic

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.commands.respelling import Speller
from bot.files.importing.importer import Options, opened
from bot.files.importing.isp_lists.importer import COMPLETE
from bot.files.importing.report import Report
from bot.files.importing.rows.tables import ImportFile
from bot.files.importing.sheets.limits import SLACK
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.catalogue import catalogue_of
from bot.operations.importing import IMPORT, Lists, import_lists, remember_assignments
from bot.replies.labels import progress_bar
from bot.replies.reply import Button, File, Reply, Then
from bot.slack.responding.files import failure_reply, names_and_addresses
from bot.slack.responding.modals import Modal
from bot.slack.responding.responder import Responder
from bot.slack.views import import_preview, upload_form
from bot.slack.views.check_forms import CheckUpload
from bot.slack.views.import_preview import AGAIN, COLUMNS, ERASED, OVERWRITE, Upload
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import reply_view, working_view
from bot.slack.web_api.client import Json
from bot.slack.web_api.errors import ViewChanged
from calculators.answer import Answer
from calculators.text import _
from reminders import storage
from reminders.delivery import DeliveryError

SECONDS_BETWEEN_UPDATES = 2.0


def register(app: AsyncApp, responder: Responder) -> None:
    reading = Lock()
    language = responder.workspace.settings.language

    async def begin(ack: AsyncAck, body: Json, upload: Upload) -> None:
        await ack(response_action="update", view=working_view(language))
        modal = Modal.submitted(responder.workspace.api, body["view"])
        responder.start(_run(responder, body, modal, upload, reading))

    async def on_upload(ack: AsyncAck, body: Json) -> None:
        files = body["view"]["state"]["values"][upload_form.FIELD][upload_form.FIELD]["files"]
        uploads = names_and_addresses(files)
        isp = upload_form.entered(body["view"], upload_form.ISP)
        complete = upload_form.entered(body["view"], COMPLETE.field)
        if complete and not isp:
            error = _("Say which ISP the complete list is from.").render(language)
            await ack(response_action="errors", errors={upload_form.ISP: error})
            return
        fees = upload_form.fees_chosen(body["view"])
        await begin(ack, body, Upload(uploads, fees, isp=isp, complete=complete))

    async def on_confirm(ack: AsyncAck, body: Json) -> None:
        upload = Upload.of(body["view"])
        confirmed = import_preview.is_as_shown(body["view"])
        await begin(ack, body, upload if confirmed else upload._replace(previewed=None))

    async def on_button(ack: AsyncAck, body: Json, action: Json) -> None:
        await ack()
        responder.start(_handle_press(responder, body, action["action_id"], reading))

    app.view(upload_form.CALLBACK)(on_upload)
    app.view(import_preview.CALLBACK)(on_confirm)
    app.action(re.compile(f"^({AGAIN}|{OVERWRITE}|{COLUMNS}|{ERASED})$"))(on_button)


async def _handle_press(responder: Responder, body: Json, button: str, reading: Lock) -> None:
    view = body["view"]
    language = (await responder.request(body)).language
    modal = Modal.of(responder.workspace.api, view)
    try:
        await modal.update((upload_form.upload_form if button == AGAIN else working_view)(language))
    except ViewChanged:  # This is a second click.
        return
    if button == AGAIN:
        return
    upload = Upload.of(view)._replace(previewed=None)
    if button == OVERWRITE:
        upload = upload._replace(overwrite=not upload.overwrite)
    elif button == ERASED:
        upload = upload._replace(add_erased=not upload.add_erased)
    else:
        upload = upload._replace(every_column=True)
    await _run(responder, body, modal, upload, reading)


async def _run(
    responder: Responder, body: Json, modal: Modal, upload: Upload, reading: Lock
) -> None:
    """Show the upload's preview in the modal, or import it if ``upload`` confirms that preview."""
    view = body["view"]
    started = monotonic()
    request = await responder.request(body, view["id"], upload)
    request.is_pressed = True
    with storage.watching_commits() as watched:
        try:
            if view.get("callback_id") == import_preview.CALLBACK:
                assigned = import_preview.assigned_in(view)
                await perform(remember_assignments, IMPORT, request, attachment=assigned)
            reply, shown = await _Import(responder, request, modal, upload, reading).outcome()
        except Exception as error:
            reply = failure_reply(error, has_stored=watched.has_stored)
            shown = import_preview.failure_view(reply, request.language)
    await responder.after_acknowledgement(started)
    try:
        await modal.update(shown)
    except DeliveryError:  # The modal has been closed meanwhile.
        await responder.reply_privately(reply, request, Origin())


@dataclass
class _Import:
    responder: Responder
    request: Request
    modal: Modal
    upload: Upload
    reading: Lock
    """The lock lets one file at a time be downloaded and read, which bounds the memory."""
    shown_at: float = field(default_factory=monotonic)

    async def outcome(self) -> tuple[Reply, Json]:
        """Run the import, and return its reply with the view that shows it."""
        request = self.request
        upload = self.upload
        lists = Lists(
            self._read,
            self._options(),
            self._show_progress,
            wants_listing=True,
            isp_list=upload.isp_list,
        )
        call = IMPORT.with_words(preview=upload.previewed) if upload.previewed else IMPORT
        reply = await perform(import_lists, call, request, attachment=lists)
        report = lists.report
        if report.is_cut_short and not reply.stored:
            reply.answer.note(_("The full list comes as a file."))
            listing = File("fristbot-import.xlsx", lists.listing)
            await self.responder.send_files(reply, [listing], request)
        reply = Speller(catalogue_of(request.store.rulebook), request).reply(reply)
        if reply.stored:
            self.responder.wake_scheduler()
            return reply, reply_view(reply, request.language, Origin())
        if report.has_invoices:
            files = CheckUpload(upload.files).packed()
            reply.buttons.append(Button(_("Check the invoices"), files, Then.CHECK, "primary"))
        can_be_stored = report.added + report.changed and not report.faults
        upload = upload._replace(previewed=report.fingerprint if can_be_stored else None)
        rulebook = request.store.rulebook
        return reply, import_preview.preview(reply, report, upload, rulebook, request.language)

    def _options(self) -> Options:
        return Options(
            SLACK,
            self.upload.fees,
            self.upload.family,
            keep_edits=not self.upload.overwrite,
            keep_events=not self.upload.overwrite,
            add_erased=self.upload.add_erased,
            roster=self.request.roster,
            me=self.request.me,
        )

    async def _read(self, report: Report, open_files: ExitStack) -> list[ImportFile]:
        sources = []
        for name, url in self.upload.files:
            async with self.reading:
                data = await self.responder.workspace.api.download(url, SLACK.size)
                sources += await opened(name, data, SLACK, open_files, report)
        return sources

    async def _show_progress(self, done: int, total: int) -> None:
        if monotonic() > self.shown_at + SECONDS_BETWEEN_UPDATES:
            bar = progress_bar(done, total, 20)
            text = _("{bar} {done:num} of {total:num} rows", bar=bar, done=done, total=total)
            view = reply_view(Reply(Answer(text)), self.request.language, Origin())
            with suppress(DeliveryError):
                await self.modal.update(view, retry=False)
            self.shown_at = monotonic()
