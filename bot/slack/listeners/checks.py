"""Check uploaded or dropped invoices, and let people correct how those are read."""

import re
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from time import monotonic

from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.checking.interpretation import InvoicedFor, NetOrGross
from bot.commands.respelling import Speller
from bot.files.importing.invoices.columns import MissingColumns
from bot.files.importing.invoices.lines import InvoiceFile
from bot.files.importing.invoices.reading import read_invoices
from bot.files.importing.sheets.limits import INVOICES_IN_SLACK
from bot.operations.base.request import Request
from bot.operations.base.running import perform
from bot.operations.catalogue import catalogue_of
from bot.operations.checking import CHECK, Invoices, check
from bot.operations.importing import IMPORT, remember_assignments
from bot.replies.reply import Button, Reply, Then
from bot.slack.responding.files import failure_reply, names_and_addresses
from bot.slack.responding.modals import Modal
from bot.slack.responding.responder import Responder
from bot.slack.views import check_forms
from bot.slack.views.check_forms import CheckUpload
from bot.slack.views.origin import Origin
from bot.slack.views.reply_modal import reply_view, working_view
from bot.slack.web_api.client import Json
from calculators.answer import Answer, Refusal
from calculators.text import _
from reminders.delivery import DeliveryError
from reminders.register import Assignments

_CORRECT = _("Correct columns or texts")


def register(app: AsyncApp, responder: Responder) -> None:
    language = responder.workspace.settings.language

    async def on_upload(ack: AsyncAck, body: Json) -> None:
        await ack(response_action="update", view=working_view(language))
        files = body["view"]["state"]["values"][check_forms.FIELD][check_forms.FIELD]["files"]
        responder.start(_submitted(responder, body, CheckUpload(names_and_addresses(files))))

    async def on_corrections(ack: AsyncAck, body: Json) -> None:
        await ack(response_action="update", view=working_view(language))
        assigned = check_forms.assigned_in(body["view"])
        responder.start(_submitted(responder, body, CheckUpload.of(body["view"]), assigned))

    async def on_check(ack: AsyncAck, body: Json, action: Json) -> None:
        await ack()
        responder.start(_pressed(responder, body, CheckUpload.unpacked(action["value"])))

    async def on_correct(ack: AsyncAck, body: Json, action: Json) -> None:
        await ack()
        responder.start(_offer_corrections(responder, body, CheckUpload.unpacked(action["value"])))

    app.view(check_forms.UPLOAD)(on_upload)
    app.view(check_forms.CORRECTIONS)(on_corrections)
    app.action(re.compile(rf"^{Then.CHECK}-\d+$"))(on_check)
    app.action(re.compile(rf"^{Then.CORRECT}-\d+$"))(on_correct)


def dropped_files(event: Json) -> list[tuple[str, str]]:
    """Return the files of a message that Slack lets us fetch."""
    files: Iterable[Json] = event.get("files") or ()
    return names_and_addresses(file for file in files if file.get("url_private"))


async def checked(responder: Responder, request: Request, upload: CheckUpload) -> Reply:
    """Run the check, send its spreadsheet, and return its reply or the cause of its failure."""
    invoices = _attachment(responder, upload)
    correct = Button(_CORRECT, upload.packed(), Then.CORRECT)
    try:
        reply = await _perform(responder, request, invoices)
    except MissingColumns as missing:
        reply = failure_reply(missing, has_stored=False)
        reply.buttons += [correct, Button(_("Import as contracts"), IMPORT, Then.FORM)]
    except Exception as error:
        reply = failure_reply(error, has_stored=False)
        if any(file.columns for file in invoices.files):
            reply.buttons.append(correct)
    else:
        await responder.send_files(reply, reply.files, request)
        reply.buttons.append(correct)
    return Speller(catalogue_of(request.store.rulebook), request).reply(reply)


def _attachment(responder: Responder, upload: CheckUpload) -> Invoices:
    async def read(columns: Mapping[str, str], open_files: ExitStack) -> list[InvoiceFile]:
        files = []
        for name, url in upload.files:
            data = await responder.workspace.api.download(url, INVOICES_IN_SLACK.size)
            files.append(await read_invoices(name, data, INVOICES_IN_SLACK, open_files, columns))
        return files

    amounts = NetOrGross(upload.amounts) if upload.amounts else None
    return Invoices(read, amounts, InvoicedFor(upload.period) if upload.period else None)


async def _perform(responder: Responder, request: Request, invoices: Invoices) -> Reply:
    async with responder.checking:
        return await perform(check, CHECK, request, attachment=invoices)


async def _submitted(
    responder: Responder, body: Json, upload: CheckUpload, assigned: Assignments | None = None
) -> None:
    started = monotonic()
    request = await responder.request(body)
    try:
        if assigned and assigned != Assignments():
            await perform(remember_assignments, CHECK, request, attachment=assigned)
    except Exception as error:
        reply = failure_reply(error, has_stored=False)
    else:
        reply = await checked(responder, request, upload)
    await responder.after_acknowledgement(started)
    await _show(responder, request, Modal.submitted(responder.workspace.api, body["view"]), reply)


async def _pressed(responder: Responder, body: Json, upload: CheckUpload) -> None:
    request = await responder.request(body)
    modal = await _working_modal(responder, request, body)
    await _show(responder, request, modal, await checked(responder, request, upload))


async def _show(responder: Responder, request: Request, modal: Modal, reply: Reply) -> None:
    """Show a refusal in the modal, and a result as a message, which outlasts its buttons' use."""
    shown = reply
    if not reply.refused:
        await responder.reply_privately(reply, request, Origin())
        where = _("The findings and the spreadsheet are in your direct messages with me.")
        answer = Answer(reply.answer.headline, notes=[where], table=reply.answer.table)
        shown = Reply(answer, reply.understood)
    try:
        await modal.update(reply_view(shown, request.language, Origin()))
    except DeliveryError:  # The modal has been closed meanwhile.
        if reply.refused:
            await responder.reply_privately(reply, request, Origin())


async def _offer_corrections(responder: Responder, body: Json, upload: CheckUpload) -> None:
    request = await responder.request(body)
    language = request.language
    modal = await _working_modal(responder, request, body)
    invoices = _attachment(responder, upload)
    invoices.wants_sheet = False
    failure: Exception | None = None
    try:
        await _perform(responder, request, invoices)
    except Exception as error:
        failure = error
    columns = [column for file in invoices.files for column in file.columns]
    if isinstance(failure, MissingColumns):
        columns = list(failure.columns)
    if failure and not (columns and isinstance(failure, Refusal)):
        view = reply_view(failure_reply(failure, has_stored=False), language, Origin())
    else:
        view = check_forms.corrections_form(upload, columns, invoices.result, language)
    with suppress(DeliveryError):
        await modal.update(view)


async def _working_modal(responder: Responder, request: Request, body: Json) -> Modal:
    """Say in a modal that the work has begun, since a button's trigger expires within seconds."""
    api = responder.workspace.api
    if view := body.get("view"):
        modal = Modal.of(api, view)
        await modal.update(working_view(request.language))
        return modal
    return await Modal.open(api, body["trigger_id"], working_view(request.language))
