"""Build the form that takes the files to import."""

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
    blocks = [*blocks_of(intro, Style(language)), field, _which_fees(language)]
    return modal(_("Import"), blocks, language, _("Preview"), callback_id=CALLBACK)


def fees_chosen(view: Json) -> WhichFee | None:
    state = view["state"]["values"].get(FEES, {}).get(FEES, {})
    chosen = fields.entered_text(state) or WhichFee.TODAY
    return None if chosen == _NOT_KNOWN else WhichFee(chosen)


def _which_fees(language: Language) -> Json:
    options = [(each.value, each.label) for each in WhichFee]
    menu = fields.select([*options, (_NOT_KNOWN, _("I do not know"))], WhichFee.TODAY, language)
    hint = _("For rows that do not say themselves which adjustments their fee includes.")
    label = _("Which fees are in the file?").render(language)
    return input_block(FEES, label, menu | {"action_id": FEES}, hint.render(language))
