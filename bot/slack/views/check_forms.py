"""Build the check's two forms: one takes the files, and one corrects how they are read."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Self

from bot.checking.interpretation import InvoicedFor, NetOrGross
from bot.checking.result import CheckResult
from bot.checking.sorting import KINDS
from bot.files.importing.invoices.columns import FIELDS
from bot.files.importing.invoices.lines import InvoiceColumn
from bot.files.importing.sheets.limits import INVOICES_IN_SLACK, MB
from bot.replies.labels import clipped
from bot.replies.reply import Reply
from bot.slack.views import fields
from bot.slack.views.blocks import Style, blocks_of, modal
from bot.slack.views.markup import input_block
from bot.slack.views.menus import (
    COLUMN,
    LEFT_OUT,
    assigned_columns,
    changed_choices,
    choices_under,
    menu_block,
)
from bot.slack.web_api.client import Json
from calculators.answer import Answer
from calculators.base.formats import Language
from calculators.base.spelling import fold
from calculators.text import Text, _, ngettext
from reminders.register import Assignments

UPLOAD = "check-upload"
CORRECTIONS = "check-corrections"
FIELD = "files"
MOST_FILES = 6
MOST_COLUMNS = 40
MOST_TEXTS = 25
_TITLE = _("Invoice check")
_TEXT = "text-"


class CheckUpload(NamedTuple):
    """Buttons and the form for corrections remember this about a check."""

    files: Sequence[Sequence[str]]
    """Each file is given by its name and its address."""
    amounts: str = ""
    period: str = ""

    @classmethod
    def unpacked(cls, text: str) -> Self:
        return cls(*json.loads(text))

    @classmethod
    def of(cls, view: Json) -> Self:
        upload = cls.unpacked(view["private_metadata"])
        chosen = changed_choices(view)
        return upload._replace(
            amounts=chosen.get("amounts", upload.amounts),
            period=chosen.get("period", upload.period),
        )

    def packed(self) -> str:
        return json.dumps(self, separators=(",", ":"), ensure_ascii=False)


def upload_form(language: Language) -> Json:
    answer = Answer(_("What was billed: a list of invoice lines, or e-invoices"))
    answer.note(
        _(
            "A list from any system, BMD and DATEV too, needs a contract reference or a customer "
            "number, an amount, and a period or an invoice date. E-invoices may be XML, PDF or ZIP."
        ),
        _("The check changes no contract. You can also drop a file into my messages."),
    )
    limits = _(
        "Up to {size} MB and {rows:num} rows.",
        size=INVOICES_IN_SLACK.size // MB,
        rows=INVOICES_IN_SLACK.rows,
    )
    picker = {"type": "file_input", "action_id": FIELD, "max_files": MOST_FILES}
    field = input_block(FIELD, _("Files").render(language), picker, limits.render(language))
    blocks = [*blocks_of(Reply(answer), Style(language)), field]
    return modal(_TITLE, blocks, language, _("Check"), callback_id=UPLOAD)


def corrections_form(
    upload: CheckUpload,
    columns: Iterable[InvoiceColumn],
    result: CheckResult | None,
    language: Language,
) -> Json:
    """Build the form. There is no ``result`` if the files could not be read as they are."""
    answer = Answer(_("This is how I read the files. Change what is wrong."))
    answer.note(_("What you choose for columns and texts is remembered for the whole team."))
    by_id = {COLUMN + fold(each.heading): each for each in columns if fold(each.heading)}
    menus = [_column_menu(id_, column, language) for id_, column in by_id.items()][:MOST_COLUMNS]
    if result:
        menus = [*_open_questions(upload, result, language), *_text_menus(result, language), *menus]
    blocks = [*blocks_of(Reply(answer), Style(language)), *menus]
    metadata = upload.packed()
    return modal(
        _TITLE,
        blocks,
        language,
        _("Check again"),
        callback_id=CORRECTIONS,
        private_metadata=metadata,
    )


def assigned_in(view: Json) -> Assignments:
    return Assignments(
        invoice_columns=assigned_columns(view), invoice_texts=choices_under(view, _TEXT)
    )


def _open_questions(upload: CheckUpload, result: CheckResult, language: Language) -> Iterator[Json]:
    """Yield a menu for each thing that the files leave open."""
    questions = (
        ("amounts", _("The amounts are"), NetOrGross, upload.amounts or result.fitted_amounts),
        ("period", _("A line without a period is for"), InvoicedFor, result.period),
    )
    for name, label, choices, chosen in questions:
        if chosen:
            options = [(each.value, each.label) for each in choices]
            yield _menu(name, label, options, chosen, language)


def _text_menus(result: CheckResult, language: Language) -> list[Json]:
    """Return a menu for each of the commonest texts, those that no word has sorted first."""
    menus: dict[str, Json] = {}
    for each in sorted(result.texts, key=lambda each: not each.is_unsorted):
        if each.key and each.key not in menus and len(menus) < MOST_TEXTS:
            label = _("Text “{text}”", text=clipped(each.text))
            hint = ngettext(
                "{n:num} line, {net:eur} net",
                "{n:num} lines, {net:eur} net",
                each.lines,
                net=each.net,
            )
            options = list(KINDS.items())
            hint_text = hint.render(language)
            menus[each.key] = _menu(
                _TEXT + each.key, label, options, each.kind, language, hint_text
            )
    return list(menus.values())


def _column_menu(id_: str, column: InvoiceColumn, language: Language) -> Json:
    options = [(LEFT_OUT, _("Leave out")), *FIELDS.items()]
    label = _("Column “{title}”", title=clipped(column.heading))
    return _menu(id_, label, options, column.field or LEFT_OUT, language, clipped(column.sample))


def _menu(
    id_: str,
    label: Text,
    options: Sequence[tuple[str, Text]],
    chosen: str,
    language: Language,
    hint: str = "",
) -> Json:
    return menu_block(id_, label.render(language), fields.select(options, chosen, language), hint)
