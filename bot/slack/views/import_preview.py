"""Build an import's preview, in which the user can assign what was not recognised."""

import json
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple, Self

from bot.files.columns import EXPORTED_COLUMNS
from bot.files.importing.columns.headings import MatchedBy
from bot.files.importing.columns.layout import Column, Layout
from bot.files.importing.isp_lists.headings import REMEMBERED_AS
from bot.files.importing.isp_lists.importer import IspList
from bot.files.importing.isp_lists.report import IspReport
from bot.files.importing.isp_lists.sites import NO_SITE
from bot.files.importing.report import Report
from bot.replies.labels import clipped
from bot.replies.mentions import is_user_id
from bot.replies.reply import Reply
from bot.slack.views import fields
from bot.slack.views.blocks import Style, blocks_of, modal
from bot.slack.views.markup import button, context
from bot.slack.views.menus import (
    COLUMN,
    LEFT_OUT,
    assigned_columns,
    changed_choices,
    choices_under,
    menu_block,
)
from bot.slack.web_api.client import Json
from bot.values.people import name_key
from calculators.base.formats import Language
from calculators.base.spelling import fold
from calculators.rulebook import Rulebook
from calculators.text import Text, _, join
from calculators.vocabulary import WhichFee
from reminders.register import Assignments

CALLBACK = "confirm-import"
AGAIN = "import-again"
OVERWRITE = "import-overwrite"
COLUMNS = "import-columns"
MOST_COLUMNS = 38
ERASED = "import-erased"
MOST_OWNERS = 25
MOST_SITES = 15
"""The answers travel in the view's metadata, which holds 3,000 characters."""
_OWNER = "owner-"
_SITE = "site-"
_FAMILY = "family"


class Upload(NamedTuple):
    """An upload is what the preview remembers in its metadata."""

    files: list[tuple[str, str]]
    """Each file is given by its name and its address."""
    fees: WhichFee | None
    previewed: str | None = None
    """The previewed changes have this fingerprint, if they can be stored."""
    overwrite: bool = False
    family: str | None = None
    every_column: bool = False
    isp: str = ""
    complete: str = ""
    sites: dict[str, str] = {}  # noqa: RUF012
    """These references are chosen for the addresses that fit several sites."""
    add_erased: bool = False

    @classmethod
    def of(cls, view: Json) -> Self:
        files, fees, *rest = json.loads(view["private_metadata"])
        upload = cls(files, fees and WhichFee(fees), *rest)
        chosen = changed_choices(view)
        sites = choices_under(view, _SITE)
        return upload._replace(
            family=chosen.get(_FAMILY, upload.family), sites=upload.sites | sites
        )

    @property
    def isp_list(self) -> IspList | None:
        complete = date.fromisoformat(self.complete) if self.complete else None
        return IspList(self.isp, complete, self.sites) if self.isp else None


def assigned_in(view: Json) -> Assignments:
    return Assignments(columns=assigned_columns(view), owners=choices_under(view, _OWNER))


def is_as_shown(view: Json) -> bool:
    return not changed_choices(view)


def preview(
    reply: Reply, report: Report, upload: Upload, rulebook: Rulebook, language: Language
) -> Json:
    menus = [*_family_menu(report, upload, rulebook, language), *_owner_menus(report, language)]
    menus += [*_site_menus(report, upload, language), *_column_menus(report, upload, language)]
    buttons = {AGAIN: _("Upload another file")}
    if report.conflicts and not report.faults:
        toggle = _("Keep the changes") if upload.overwrite else _("Overwrite the changes")
        buttons = {OVERWRITE: toggle, **buttons}
    if report.erased or upload.add_erased:
        toggle = _("Leave the erased out") if upload.add_erased else _("Add the erased again")
        buttons[ERASED] = toggle
    if report.layouts and not upload.every_column:
        buttons[COLUMNS] = _("Assign columns")
    blocks = [*blocks_of(reply, Style(language, drawn=False))[:25], _actions(buttons, language)]
    if menus:
        hint = _("What you assign here gives a new preview. Columns and owners are remembered.")
        blocks += [context(hint.render(language)), *menus]
    submit = None
    if upload.previewed or menus:
        submit = _("Import now") if upload.previewed else _("Check again")
    metadata = json.dumps(upload, ensure_ascii=False)
    return modal(
        _("Import"), blocks, language, submit, callback_id=CALLBACK, private_metadata=metadata
    )


def failure_view(reply: Reply, language: Language) -> Json:
    """Build the view for an upload that failed as a whole."""
    again = _actions({AGAIN: _("Upload another file")}, language)
    return modal(_("Import"), [*blocks_of(reply, Style(language)), again], language)


def _family_menu(
    report: Report, upload: Upload, rulebook: Rulebook, language: Language
) -> list[Json]:
    if not (report.lacks_family or upload.family):
        return []
    options = [(name, family.title) for name, family in rulebook.families.items()]
    label = _("Contract type of rows that do not tell theirs").render(language)
    return [menu_block(_FAMILY, label, fields.select(options, upload.family, language))]


def _owner_menus(report: Report, language: Language) -> list[Json]:
    unknown_first = sorted(report.owners.items(), key=lambda pair: pair[1] is not None)
    menus: dict[str, Json] = {}
    for name, owner in unknown_first[:MOST_OWNERS]:
        known = {"initial_user": owner} if owner and is_user_id(owner) else {}
        label = _("Who is “{name}”?", name=name).render(language)
        id_ = _OWNER + name_key(name)
        menus.setdefault(id_, menu_block(id_, label, {"type": "users_select", **known}))
    return list(menus.values())


def _site_menus(report: Report, upload: Upload, language: Language) -> Iterator[Json]:
    """Yield a menu for each address that fits several sites: this upload's answers come first."""
    questions = report.questions if isinstance(report, IspReport) else {}
    order = sorted(
        questions, key=lambda each: (each not in upload.sites, bool(questions[each].chosen))
    )
    for address in order[:MOST_SITES]:
        sites, chosen = questions[address]
        menu = fields.select([(NO_SITE, _("Leave out")), *sites.items()], chosen, language)
        label = _("Which site is {address}?", address=address).render(language)
        yield menu_block(_SITE + address, label, menu)


def _column_menus(report: Report, upload: Upload, language: Language) -> list[Json]:
    menus: dict[str, Json] = {}
    for layout in report.layouts:
        options = [(a.field, a.label) for a in layout.known if a not in EXPORTED_COLUMNS]
        options.insert(0, (LEFT_OUT, _("Leave out")))
        for column in _assignable_columns(layout, every=upload.every_column or bool(layout.faults)):
            guess = column.meaning.fact if column.meaning else LEFT_OUT
            # Only changed menus count, so a doubted guess starts empty and has to be picked.
            chosen = None if column.title in report.doubted else guess
            label = _("Column “{title}”", title=column.title).render(language)
            id_ = COLUMN + (REMEMBERED_AS if upload.isp else "") + fold(column.title)
            values = join(clipped(str(cell), 30) for cell in column.sample[:3]).render(language)
            menu = fields.select(options, chosen, language)
            menus.setdefault(id_, menu_block(id_, label, menu, values))
    return list(menus.values())[:MOST_COLUMNS]


def _assignable_columns(layout: Layout, *, every: bool) -> Iterator[Column]:
    """Yield the columns with values that are not read under our own name, or ``every`` column.

    Columns without a heading, and those that only an export writes, are never offered.
    """
    for column in layout.columns:
        meaning = column.meaning
        name = fold(column.title)
        if not name or (meaning and meaning.argument in EXPORTED_COLUMNS):
            continue
        if every or (column.sample and not (meaning and meaning.matched_by is MatchedBy.OWN_NAME)):
            yield column


def _actions(buttons: dict[str, Text], language: Language) -> Json:
    elements = [button(label.render(language), id_, id_) for id_, label in buttons.items()]
    return {"type": "actions", "elements": elements}
