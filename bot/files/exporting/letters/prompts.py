"""Find text that was meant to be typed over, and that every letter would print."""

import re
from collections.abc import Iterable

from bot.files.exporting.letters.fields import fields_in
from bot.files.exporting.letters.markup import Element, find, written
from bot.files.exporting.letters.merge_fields import column_meaning
from bot.files.exporting.letters.slots import MARK
from calculators.answer import Refusal
from calculators.text import Text, _, join

MOST_NAMED = 5
WORDS_OWN_PROMPT = re.compile(
    r"klicken (?:oder tippen )?sie hier, um [\w ]+ einzugeben|wählen sie ein element aus"
    r"|click (?:or tap )?here to enter (?:text|a date)|choose an item",
    re.IGNORECASE,
)
_GAP = re.compile(rf"\[[^\[\]{MARK}]*[^\W\d]{{3}}[^\[\]{MARK}]*\]|\bX{{3,}}\b|\bTT\.MM\.JJ+")
_OTHER_MARKUP = re.compile(r"(?:\$?\{|<<?|%)\s*([\w .-]+?)\s*(?:\}|>>?|%)")
"""A match is another program's placeholder if it names one of the usual columns."""


def refuse_prompt_fields(story: Element) -> None:
    """Refuse Word's click-and-type field, which is gone once someone has typed into it."""
    for field in fields_in(story):
        if field.kind == "MACROBUTTON":
            prompt = " ".join(field.words[2:]) or field.shown
            is_prompt = field.argument.lower().startswith(("nomacro", "keinmakro"))
            if prompt and (is_prompt or _gaps_in(prompt)):
                reason = _(
                    "A field still shows its prompt “{text}”. Fill it in or delete it.",
                    text=prompt[:60],
                )
                raise Refusal(reason)


def gap_warnings(stories: Iterable[Element]) -> list[Text]:
    """Warn of what looks like a prompt. It may be ordinary text, so it is not refused."""
    texts = (written(paragraph) for story in stories for paragraph in find(story, "//w:p"))
    gaps = list(dict.fromkeys(gap[:60] for text in texts for gap in _gaps_in(text)))
    warning = _(
        "Every letter prints this from the template as it stands: {texts}. If it is meant to be "
        "filled in, replace it with a placeholder.",
        texts=join([*gaps[:MOST_NAMED], *(["…"] if gaps[MOST_NAMED:] else [])]),
    )
    return [warning] if gaps else []


def _gaps_in(text: str) -> list[str]:
    foreign = (match[0] for match in _OTHER_MARKUP.finditer(text) if column_meaning(match[1]))
    return [*(_GAP.findall(text) or WORDS_OWN_PROMPT.findall(text)), *foreign]
