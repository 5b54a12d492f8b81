"""Build the form that takes the files to import."""

from collections.abc import Iterator

from bot.files.importing.isp_lists.importer import COMPLETE, LONGEST_NAME
from bot.files.importing.sheets.limits import MB, SLACK
from bot.replies.reply import Button, Call, Reply
from bot.slack.views import fields
from bot.slack.views.blocks import Style, blocks_of, modal
from bot.slack.views.markup import input_block
from bot.slack.web_api.client import Json
from calculators.answer import Answer
from calculators.base.formats import Language
from calculators.text import _
from calculators.vocabulary import WhichFee

CALLBACK = "upload"
FIELD = "files"
FEES = "fees"
ISP = "isp"
_NOT_KNOWN = "unknown"


def upload_form(language: Language) -> Json:
    answer = Answer(_("Your list of contracts or ISP contracts: Excel, ods or CSV"))
    answer.note(
        _(
            "You see what would change before anything is stored. An empty cell clears the stored "
            "value; a missing column leaves it. What someone has changed here since stays."
        ),
        _("An ISP contract's start is the day of signing, also if the line went live later."),
    )
    intro = Reply(answer, buttons=[Button(_("Get the template"), Call("contract", "template"))])
    limits = _("Up to {size} MB and {rows:num} rows.", size=SLACK.size // MB, rows=SLACK.rows)
    picker = {"type": "file_input", "action_id": FIELD, "max_files": 4}
    field = input_block(FIELD, _("Files").render(language), picker, limits.render(language))
    blocks = [
        *blocks_of(intro, Style(language)),
        field,
        _which_fees(language),
        *_isp_fields(language),
    ]
    return modal(_("Import"), blocks, language, _("Preview"), callback_id=CALLBACK)


def entered(view: Json, field: str) -> str:
    return fields.entered_text(view["state"]["values"].get(field, {}).get(field, {})).strip()


def fees_chosen(view: Json) -> WhichFee | None:
    chosen = entered(view, FEES) or WhichFee.TODAY
    return None if chosen == _NOT_KNOWN else WhichFee(chosen)


def _isp_fields(language: Language) -> Iterator[Json]:
    name = {"type": "plain_text_input", "action_id": ISP, "max_length": LONGEST_NAME}
    hint = _("Only for an ISP's own list, which names its lines by address.")
    label = _("Which ISP is the list from?")
    yield input_block(ISP, label.render(language), name, hint.render(language), optional=True)
    day = {"type": "datepicker", "action_id": COMPLETE.field}
    hint = _(
        "Only if it has all of that ISP's lines on that day. Owners are then asked about the "
        "services that it lacks."
    )
    label = COMPLETE.label
    yield input_block(
        COMPLETE.field, label.render(language), day, hint.render(language), optional=True
    )


def _which_fees(language: Language) -> Json:
    options = [(each.value, each.label) for each in WhichFee]
    menu = fields.select([*options, (_NOT_KNOWN, _("I do not know"))], WhichFee.TODAY, language)
    hint = _("For rows that do not say themselves which adjustments their fee includes.")
    label = _("Which fees are in the file?").render(language)
    return input_block(FEES, label, menu | {"action_id": FEES}, hint.render(language))
