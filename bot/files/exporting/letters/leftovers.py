"""Check at the end that nothing like a placeholder is left anywhere in the package.

The check reads the saved files and trusts none of the earlier steps, so a place that they do not
know leads to a refusal instead of a wrong letter.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import unquote

from lxml import etree

from bot.files.exporting.letters.fields import instructions_in
from bot.files.exporting.letters.markup import Element, find, written
from bot.files.exporting.letters.merge_fields import MERGE_FIELD, column_meaning
from bot.files.exporting.letters.opening import unpacked
from bot.files.exporting.letters.placeholders import PLACEHOLDER, no_placeholder, placeholder_named
from calculators.answer import Refusal
from calculators.text import _

_TYPED_MERGE_FIELD = re.compile(r"«([^«»]{1,40})»")
_EMBEDDED_TEXT = (".htm", ".html", ".xhtml", ".mht", ".rtf", ".txt")
_SEEN_ATTRIBUTES = ("Target", "string")
"""A reader sees these attributes: a link's address and a watermark's text."""


def refuse_leftovers(files: dict[str, bytes]) -> None:
    for name, content in files.items():
        for text in _find_leftovers(name, content):
            reason = _(
                "“{text}” is in a place where I cannot fill it in ({part}). "
                "Move it into the text, or delete it.",
                text=text[:60],
                part=name,
            )
            raise Refusal(reason)


def _find_leftovers(name: str, content: bytes) -> Iterator[str]:
    if name.endswith(".docx"):
        for inner, part in unpacked(content).items():
            if inner.startswith("word/") and inner.endswith(".xml"):
                yield from _find_leftovers(inner, part)
    elif name.endswith(_EMBEDDED_TEXT):
        text = content.decode(errors="replace")
        if name.endswith(".rtf"):  # There, only a brace after a backslash is text.
            text = re.sub(r"\\([{}])|[{}]", r"\1", text)
        yield from (match[0] for match in PLACEHOLDER.finditer(text))
    elif name.endswith((".xml", ".rels")):
        with suppress(etree.XMLSyntaxError):  # Word prints nothing of such a part.
            yield from _find_in_xml(
                etree.fromstring(content, etree.XMLParser(resolve_entities=False))
            )


def _find_in_xml(root: Element) -> Iterator[str]:
    yield from (match[0] for match in PLACEHOLDER.finditer("".join(find(root, "//text()"))))
    for value in find(root, "//@*[contains(., '{{') or contains(., '%7')]"):
        for match in PLACEHOLDER.finditer(unquote(value)):
            # Other programs keep such names in attributes that no reader sees.
            if placeholder_named(match[1]) or value.attrname in _SEEN_ATTRIBUTES:
                yield match[0]
    for instructions in (instructions_in(root), *find(root, "//w:fldSimple/@w:instr")):
        yield from MERGE_FIELD.findall(instructions)
    for text in map(written, find(root, "//w:p")):
        for match in _TYPED_MERGE_FIELD.finditer(text):
            # In a sentence, «Kunde» or «Vertrag» is a quotation.
            is_quotation = placeholder_named(match[1]) and match[0] != text.strip()
            if column_meaning(match[1]) and not is_quotation:
                raise no_placeholder(match[0])
