"""Build text objects and small blocks, in which a user's words cannot mention, link or format."""

import re
from textwrap import wrap

from bot.replies.mentions import Mention, is_user_id
from bot.slack.web_api.client import Json

LONGEST_TEXT = 3000

# Slack has no escape for its formatting marks, so those become lookalikes.
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "*": "∗", "`": "ˋ", "~": "∼"})
_ITALIC_MARK = re.compile(r"(?<![^\W_])_|_(?![^\W_])")
_CUT_MARKUP = re.compile(r"(?:&\w*|<[^>]*)$")


def quote(text: str) -> str:
    if type(text) is Mention:
        return f"<@{text}>" if is_user_id(text) else f"<#{text}>"
    return _ITALIC_MARK.sub("＿", text.translate(_ESCAPES))


def truncate(markup: str, most: int = LONGEST_TEXT) -> str:
    return markup if len(markup) <= most else _CUT_MARKUP.sub("", markup[: most - 1]) + "…"


def safe_plain_text(text: str, most: int) -> str:
    """Fit text into a field without markup.

    A space of no width keeps ``<!channel>`` from being a mention.
    """
    text = text.replace("<", "<\u200b") or "–"
    return text if len(text) <= most else text[: most - 1] + "…"


def mrkdwn(markup: str) -> Json:
    """Return a text object, with ``verbatim`` so that plain words become no links or mentions."""
    unbroken = truncate(markup).replace("€ ", "€\xa0").replace("§ ", "§\xa0")
    return {"type": "mrkdwn", "text": unbroken or "–", "verbatim": True}


def plain(text: str, most: int = 75) -> Json:
    return {"type": "plain_text", "text": safe_plain_text(text, most), "emoji": False}


def section(markup: str) -> Json:
    return {"type": "section", "text": mrkdwn(markup)}


def context(markup: str) -> Json:
    return {"type": "context", "elements": [mrkdwn(markup)]}


def button(label: str, action_id: str, value: str, style: str | None = None) -> Json:
    element = {"type": "button", "text": plain(label), "action_id": action_id, "value": value}
    return element | {"style": style} if style else element


def input_block(block_id: str, label: str, element: Json, hint: str = "", **more: bool) -> Json:
    block = {"type": "input", "block_id": block_id, "label": plain(label, 2000), "element": element}
    if hint:
        block["hint"] = plain(hint, 2000)
    return block | more


def sections(lines: list[str]) -> list[Json]:
    """Pack the lines into as few sections as will hold them."""
    texts: list[str] = []
    for line in (part for whole in lines for part in _wrap_long_line(whole)):
        if texts and len(texts[-1]) + len(line) < LONGEST_TEXT:
            texts[-1] += f"\n{line}"
        else:
            texts.append(line)
    return [section(text) for text in texts]


def _wrap_long_line(line: str) -> list[str]:
    """Break a line that is too long for one section, so that it goes on in the next."""
    if len(line) < LONGEST_TEXT:
        return [line]
    return wrap(line, LONGEST_TEXT - 1, replace_whitespace=False, break_on_hyphens=False)
