"""Find a template's placeholders and turn them into slots."""

import re

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.markup import Element, find, remove, set_text, texts_of, written
from bot.files.exporting.letters.slots import slot
from calculators.answer import Refusal
from calculators.base.spelling import fold
from calculators.text import Text, _, join

PLACEHOLDERS = {
    "recipient": "empfänger",
    "date": "datum",
    "subject": "betreff",
    "text": "inhalt",
    "customer": "kunde",
    "ref": "vertrag",
    "customer_no": "kundennummer",
}
"""Each placeholder has an English name and a German name."""
PLACEHOLDER = re.compile(r"\{\{([^{}]*)\}\}")

_NAMES = {fold(word): name for name, german in PLACEHOLDERS.items() for word in (name, german)}
_BRACES = re.compile(r".{0,20}(?:\{[{%]|\}\}).{0,20}")


def placeholder_named(word: str) -> str | None:
    return _NAMES.get(fold(word))


def known_placeholders() -> Text:
    return join(["{{ " + name + " }}" for name in PLACEHOLDERS])


def no_placeholder(text: str) -> Refusal:
    return Refusal(
        _(
            "“{text}” is no placeholder. They are: {known}.",
            text=text[:60],
            known=known_placeholders(),
        )
    )


def mark_placeholders(story: Element) -> None:
    for paragraph in find(story, "//w:p"):
        _mark_in_paragraph(paragraph)


def mark_in_attributes(story: Element) -> None:
    """Mark the placeholders in a watermark, a picture's description or a link's tip."""
    for value in find(story, "//@*[contains(., '{{')]"):
        value.getparent().set(value.attrname, with_slots(value, "attribute"))


def with_slots(text: str, kind: str) -> str:
    """Replace the placeholders that fit on one line, and leave any other as it is."""

    def replacement(match: re.Match[str]) -> str:
        name = placeholder_named(match[1])
        return slot(kind, name) if name and name != "text" else match[0]

    return PLACEHOLDER.sub(replacement, text)


def clear_from_data(draft: TemplateDraft) -> None:
    """Remove the placeholders from the file's properties and data, which all letters share."""
    properties = ("core-properties", "extended-properties", "custom-properties")
    for part in draft.parts("customXml") + draft.parts(*properties, of=draft.main.package):
        if b"{{" in part.blob:
            for element in find(draft.xml(part), "//*[contains(text(), '{{')]"):
                element.text = PLACEHOLDER.sub("", element.text or "")
            for value in find(draft.xml(part), "//@*[contains(., '{{')]"):
                value.getparent().set(value.attrname, PLACEHOLDER.sub("", value))
    for settings in draft.roots("settings"):
        remove(*find(settings, "w:docVars/*[contains(@w:val, '{{')]"))


def _mark_in_paragraph(paragraph: Element) -> None:
    """Move each placeholder whole into the run where it begins, as Word spreads it over runs."""
    whole = written(paragraph)
    if stray := _BRACES.search(PLACEHOLDER.sub("", whole)):
        raise no_placeholder(stray[0])
    characters = list(whole)
    for match in PLACEHOLDER.finditer(whole):
        if (name := placeholder_named(match[1])) is None:
            raise no_placeholder(match[0])
        characters[match.start() : match.end()] = [slot("lines", name)] + [""] * (len(match[0]) - 1)
    start = 0
    for text in texts_of(paragraph):
        end = start + len(text.text or "")
        set_text(text, "".join(characters[start:end]))
        start = end
