"""Files and feeds: getting the register in and out from Slack."""

from functools import partial
from io import BytesIO
from typing import Annotated

from bot.files.exporting.formats import Format
from bot.operations.base.change_set import ChangeSet, Stored
from bot.operations.base.operation import Access, Asked, operation
from bot.operations.base.request import Request
from bot.operations.browsing import Owner
from bot.replies.reply import PREVIEW, Button, Call, File, Reply
from calculators import vocabulary as v
from calculators.answer import Answer, Refusal
from calculators.arguments import Arg, Choice, Inputs
from calculators.text import _, code
from reminders.register import feeds

IMPORT = Call("contract", "import")


class Purpose(Choice):
    IMPORT = "import", _("Import"), "excel", "xlsx"
    LETTER = "letter", _("Letter"), "letters", "briefe", "word", "docx"


class TemplateInputs(Inputs):
    for_: Annotated[Purpose, Arg(_("What for?"), "für")] = Purpose.IMPORT


class ExportInputs(Inputs):
    format: Annotated[Format, Arg(_("Format"))] = Format.XLSX


class CalendarInputs(Inputs):
    owner: Owner | None = None


class FeedInputs(Inputs):
    team: Annotated[v.Flag, Arg(_("The whole team's deadlines"), "alle", "all")] = False
    revoke: Annotated[v.Flag, Arg(_("Revoke"), "off", "aus")] = False


@operation(
    "contract",
    "import",
    "importieren",
    "upload",
    title=_("Import a CSV or Excel file"),
    access=Access.CHANGES,
)
async def upload(asked: Asked) -> Reply:
    answer = Answer(
        _(
            "In Slack this opens a form for the file. On the command line, run `fristbot import "
            "FILE`."
        )
    )
    return Reply(
        answer, form=IMPORT, buttons=[Button(_("Get the template"), Call("contract", "template"))]
    )


@operation(
    "contract",
    "template",
    "vorlage",
    title=_("Get a template: for the import, or for letters"),
    access=Access.ANYONE,
    positional=("for_",),
)
async def template(asked: Asked, inputs: TemplateInputs) -> Reply:
    if inputs.for_ is Purpose.LETTER:
        from bot.files.exporting.letterhead import starter

        answer = Answer(_("The template for letters"))
        answer.note(_("Put your letterhead on it, and name it in FRISTBOT_LETTER_TEMPLATE."))
        return Reply(answer, files=[File("fristbot-letter.docx", starter())])
    from bot.files.exporting.template import template as build

    content = build(asked.request.store.rulebook, asked.request.language)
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
    reply = await _exported(asked, inputs.format, ())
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
    return await _exported(asked, Format.ICS, await asked.request.owners(inputs.owner))


@operation(
    "deadlines",
    "feed",
    "abo",
    title=_("Get or revoke a secret calendar address"),
    example="team=yes",
    access=Access.LEAVES_A_TRACE,
)
async def feed(asked: Asked, inputs: FeedInputs) -> ChangeSet:
    request = asked.request
    if request.me is None or request.public_url is None:
        raise Refusal(_("A feed is for a Slack user, and needs the setting FRISTBOT_PUBLIC_URL."))
    if inputs.revoke:
        return ChangeSet(partial(_revoke, request, request.me, asked.call.words.get(PREVIEW, "")))
    wanted = feeds.Feed(request.me, inputs.team)
    return ChangeSet(partial(_issue, request, wanted, request.public_url))


async def _revoke(request: Request, person: str, fingerprint: str) -> Stored:
    if await feeds.revoke(request.store, person, request.actor, fingerprint):
        headline = _("Your calendar address is revoked")
    elif fingerprint:
        headline = _("That address is revoked or replaced already. Nothing else is changed.")
    else:
        headline = _("You have no calendar address")
    return Stored(Reply(Answer(headline)))


async def _issue(request: Request, wanted: feeds.Feed, public_url: str) -> Stored:
    secret = await feeds.issue(request.store, wanted, request.actor)
    address = f"{public_url.rstrip('/')}/calendar/{secret}.ics"
    answer = Answer(
        _("Subscribe to this address in Outlook or any other calendar"), {"address": address}
    )
    answer.note(
        _(
            "Whoever has the address sees the deadlines. It is shown only now, and replaces your "
            "earlier one."
        )
    )
    call = Call("deadlines", "feed").with_words(revoke="yes", preview=feeds.fingerprint_of(secret))
    revoke = Button(_("Revoke"), call, style="danger")
    return Stored(Reply(answer, lines=[code(address)], buttons=[revoke]))


async def _exported(asked: Asked, format_: Format, owners: tuple[str, ...]) -> Reply:
    from bot.files.exporting.export import export as write
    from bot.files.exporting.export import left_out

    request, target = asked.request, BytesIO()
    unreadable = await write(
        request.store, format_, target, request.language, owners, request.roster
    )
    answer = Answer(_("Export of {day}", day=request.today))
    answer.notes += [left_out(unreadable)] if unreadable else []
    name = f"fristbot-{request.today}.{format_.ending}"
    return Reply(answer, files=[File(name, target.getvalue())])
