"""Render a reply as one message, or as several if it does not fit."""

import json

from bot.replies.reply import Reply
from bot.slack.views.blocks import Style, blocks_of
from bot.slack.views.markup import truncate
from bot.slack.web_api.client import Json

MOST_BLOCKS = 50
LONGEST_BLOCKS = 12_000
"""Slack is reported to refuse blocks from 13,000 characters, counted in a way that it does not
publish. With its text, a message of this size also stays below what Socket Mode drops."""
LONGEST_PLAIN_TEXT = 12_000
FIGURES = ("table", "data_visualization")


def message_of(reply: Reply, style: Style) -> Json:
    """Render a reply as a single message, however long that is."""
    return {"text": truncate(_fallback_text(reply, style)), "blocks": blocks_of(reply, style)}


def fits(message: Json) -> bool:
    blocks = message.get("blocks", [])
    return len(blocks) <= MOST_BLOCKS and _size(blocks) <= LONGEST_BLOCKS


def has_figures(message: Json) -> bool:
    return any(block["type"] in FIGURES for block in message["blocks"])


def split_to_fit(message: Json) -> list[Json]:
    """Split a message into parts that each fit, unless a part cannot be divided."""
    if fits(message) or not (divided := split_in_half(message)):
        return [message]
    return [part for half in divided for part in split_to_fit(half)]


def split_in_half(message: Json) -> list[Json]:
    """Halve a message before a section, so that small print and buttons stay with their text.

    The list is empty if the message has no second section.
    """
    blocks = message["blocks"]
    sections = [at for at, block in enumerate(blocks) if block["type"] == "section"]
    if not sections[1:]:
        return []
    middle = min(sections[1:], key=lambda at: abs(_size(blocks[:at]) - _size(blocks[at:])))
    return [
        {"text": truncate(_text_of(half)), "blocks": half}
        for half in (blocks[:middle], blocks[middle:])
    ]


def without_blocks(message: Json) -> Json:
    """Return a message as text alone, for when Slack refuses its blocks."""
    return {"text": truncate(_text_of(message["blocks"]), LONGEST_PLAIN_TEXT)}


def _text_of(blocks: list[Json]) -> str:
    lines = []
    for block in blocks:
        if block["type"] == "section":
            lines.append(block["text"]["text"])
        elif block["type"] == "context":
            lines += [element["text"] for element in block["elements"]]
    return "\n".join(lines).replace("\xa0", " ")


def _fallback_text(reply: Reply, style: Style) -> str:
    """Return the text that notifications and screen readers use."""
    lines = [style.markup(text) for text in (reply.lead, reply.answer.headline) if text]
    if reply.refused or reply.proposal:
        lines += map(style.markup, reply.answer.notes)
    lines += [style.dotted([entry.title, *entry.lines]) for entry in reply.entries]
    return "\n".join([*lines, *map(style.markup, reply.lines)])


def _size(blocks: list[Json]) -> int:
    return len(json.dumps(blocks))
