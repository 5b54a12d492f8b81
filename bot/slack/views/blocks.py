"""Render a reply as Block Kit."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.replies.reply import Button, Call, Entry, Reply, Then
from bot.slack.views import figures
from bot.slack.views.markup import button, context, plain, quote, section, sections, truncate
from bot.slack.web_api.client import Json
from calculators.base.formats import Language
from calculators.text import Text, _, show

MOST_IN_A_VIEW = 100
LONGEST_VALUE = 2000


class Style(NamedTuple):
    language: Language
    drawn: bool = True
    """Tables and charts use Slack's own blocks if they are drawn, and are text otherwise."""

    def markup(self, value: object) -> str:
        return show(value, self.language, quote)

    def dotted(self, values: Sequence[object]) -> str:
        return " · ".join(map(self.markup, values))


def blocks_of(reply: Reply, style: Style) -> list[Json]:
    answer = reply.answer
    headline = style.markup(reply.answer.headline)
    blocks = [context(style.markup(reply.lead))] if reply.lead else []
    warns = reply.refused and not reply.asks_back
    blocks.append(section(f":warning: {headline}" if warns else f"*{truncate(headline, 2900)}*"))
    if reply.understood:
        blocks.append(context(style.dotted(reply.understood)))
    lines = [
        f"{style.markup(text).removesuffix('.')} · _{quote(clause)}_"
        if clause
        else style.markup(text)
        for text, clause in answer.steps
    ]
    blocks += sections(lines + [f"> {style.markup(note)}" for note in answer.notes])
    blocks += _figure_blocks(reply, style)
    for number, entry in enumerate(reply.entries):
        blocks += _entry_blocks(entry, f"entry-{number}", style)
    if reply.lines:
        bullet = "• " if reply.lines[1:] else ""
        blocks += sections([bullet + style.markup(line) for line in reply.lines])
    if answer.sources:
        blocks.append(context(style.dotted(answer.sources)))
    if buttons := buttons_of(reply.buttons, style):
        blocks.append({"type": "actions", "elements": buttons})
    return blocks


def modal(
    title: Text, blocks: list[Json], language: Language, submit: Text | None = None, **more: str
) -> Json:
    view = {
        "type": "modal",
        "title": plain(title.render(language), 24),
        "close": plain(_("Close").render(language), 24),
        "blocks": blocks[:MOST_IN_A_VIEW],
    }
    if submit:
        view["submit"] = plain(submit.render(language), 24)
    return view | more


def _figure_blocks(reply: Reply, style: Style) -> list[Json]:
    table = reply.answer.table
    chart = reply.answer.chart
    language = style.language
    blocks = []
    if table and style.drawn:
        blocks.append(figures.table_block(table, language))
    elif table:
        blocks += figures.table_sections(table, language)
    if chart:
        render = figures.chart_block if style.drawn else figures.chart_section
        blocks.append(render(chart, language))
    return blocks


def _entry_blocks(entry: Entry, name: str, style: Style) -> list[Json]:
    blocks = sections([f"*{style.markup(entry.title)}*", *map(style.markup, entry.lines)])
    text = blocks[0]
    buttons = buttons_of(entry.buttons, style)
    if entry.details:
        blocks.append(context(style.dotted(entry.details)))
    if len(buttons) == 1 and entry.buttons[0].then is not Then.SETTLE:
        text["accessory"] = buttons[0]
    elif buttons:
        blocks.append({"type": "actions", "block_id": name, "elements": buttons})
    return blocks


def buttons_of(buttons: Sequence[Button], style: Style) -> list[Json]:
    elements = []
    for number, (label, command, then, colour) in enumerate(buttons):
        value = command.packed() if isinstance(command, Call) else command
        if len(value) <= LONGEST_VALUE:
            elements.append(button(label.render(style.language), f"{then}-{number}", value, colour))
    return elements
