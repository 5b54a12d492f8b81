"""Give the register, its deadlines or a template as a file."""

from io import BytesIO
from typing import Annotated

from bot.files.exporting.export import export as write_export
from bot.files.exporting.export import left_out
from bot.files.exporting.formats import Format
from bot.files.exporting.template import template
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.parts.arguments import Owner
from bot.replies.reply import Button, File, Reply
from calculators.answer import Answer
from calculators.arguments import Arg, Choice, Inputs
from calculators.text import _


class Purpose(Choice):
    IMPORT = "import", _("Import"), "excel", "xlsx"
    LETTER = "letter", _("Letter"), "letters", "briefe", "word", "docx"


class TemplateInputs(Inputs):
    for_: Annotated[Purpose, Arg(_("What for?"), "für")] = Purpose.IMPORT


class ExportInputs(Inputs):
    format: Annotated[Format, Arg(_("Format"))] = Format.XLSX


class CalendarInputs(Inputs):
    owner: Owner | None = None


@operation(
    "contract",
    "template",
    "vorlage",
    title=_("Get a template: for the import, or for letters"),
    access=Access.ANYONE,
    positional=("for_",),
)
async def get_template(asked: Asked, inputs: TemplateInputs) -> Reply:
    if inputs.for_ is Purpose.LETTER:
        from bot.files.exporting.letterhead import default_template  # docx is slow to load.

        answer = Answer(_("The template for letters"))
        answer.note(_("Put your letterhead on it, and name it in FRISTBOT_LETTER_TEMPLATE."))
        return Reply(answer, files=[File("fristbot-letter.docx", default_template())])
    content = template(asked.request.store.rulebook, asked.request.language)
    return Reply(
        Answer(_("The template for the import")), files=[File("fristbot-template.xlsx", content)]
    )


@operation(
    "contract",
    "export",
    "exportieren",
    title=_("Get the register as a file"),
    example="xlsx",
    positional=("format",),
)
async def export(asked: Asked, inputs: ExportInputs) -> Reply:
    reply = await _export_as_reply(asked, inputs.format, ())
    if inputs.format is Format.XLSX:
        reply.buttons.append(
            Button(Format.WORKBOOK.label, asked.call.with_words(format=Format.WORKBOOK))
        )
    return reply


@operation(
    "deadlines",
    "calendar",
    "kalender",
    "ics",
    "outlook",
    title=_("Get the deadlines as a calendar file"),
    positional=("owner",),
)
async def calendar(asked: Asked, inputs: CalendarInputs) -> Reply:
    return await _export_as_reply(asked, Format.ICS, await asked.request.owners(inputs.owner))


async def _export_as_reply(asked: Asked, format_: Format, owners: tuple[str, ...]) -> Reply:
    request = asked.request
    target = BytesIO()
    unreadable = await write_export(
        request.store, format_, target, request.language, owners, request.roster
    )
    answer = Answer(_("Export of {day}", day=request.today))
    if unreadable:
        answer.note(left_out(unreadable))
    name = f"fristbot-{request.today}.{format_.ending}"
    return Reply(answer, files=[File(name, target.getvalue())])
