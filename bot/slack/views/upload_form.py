"""The form that takes a file to import."""

from bot.files.importing.limits import MB, SLACK
from bot.replies.reply import Button, Call, Reply
from bot.slack.views.blocks import Style, blocks_of, modal
from bot.slack.views.markup import plain
from bot.slack.web_api.client import Json
from calculators.answer import Answer
from calculators.formats import Language
from calculators.text import _

CALLBACK = "upload"
FIELD = "files"


def upload_form(language: Language) -> Json:
    answer = Answer(_("Contracts or ISP contracts, as CSV or xlsx"))
    answer.note(
        _(
            "You see what would change before anything is stored. An empty cell clears the stored "
            "value; a missing column leaves it."
        ),
        _("An ISP contract's start is the day of signing, also if the line went live later."),
    )
    intro = Reply(answer, buttons=[Button(_("Get the template"), Call("contract", "template"))])
    limits = _("Up to {size} MB and {rows:num} rows.", size=SLACK.size // MB, rows=SLACK.rows)
    field = {
        "type": "input",
        "block_id": FIELD,
        "label": plain(_("Files").render(language)),
        "hint": plain(limits.render(language)),
        "element": {"type": "file_input", "action_id": FIELD, "max_files": 4},
    }
    blocks = [*blocks_of(intro, Style(language)), field]
    return modal(
        _("Import"),
        blocks,
        language,
        callback_id=CALLBACK,
        submit=plain(_("Preview").render(language)),
    )
