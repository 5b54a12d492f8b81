"""Prepare the paragraphs that take several lines: the letter's text and its recipient."""

from copy import deepcopy
from typing import NamedTuple

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Pt

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.markup import (
    Element,
    all_text,
    find,
    first,
    inherited,
    new,
    new_run,
    new_text,
    remove,
    replace,
    texts_of,
    written,
)
from bot.files.exporting.letters.slots import slot
from calculators.answer import Refusal
from calculators.text import _

_TEXT = slot("lines", "text")


class TextPlace(NamedTuple):
    """This holds two runs that end a paragraph, and the properties of the next two paragraphs."""

    plain: Element
    bold: Element
    bold_properties: Element
    plain_properties: Element


def prepare_text(draft: TemplateDraft) -> TextPlace:
    """Split the paragraph at its placeholder.

    What stands before it, such as a logo's anchor, then comes once before the greeting, and
    what follows it, such as a page break, once after the close.
    """
    paragraph = _text_paragraph(draft)
    properties = paragraph.get_or_add_pPr()
    if properties.spacing_after is None:
        properties.spacing_after = Pt(8)
    for height in find(paragraph, "ancestor::w:tr/w:trPr/w:trHeight[@w:hRule = 'exact']"):
        height.set(qn("w:hRule"), "atLeast")  # A fixed height would cut the text off.
    if (section := first(properties, "w:sectPr")) is not None:
        paragraph.addnext(new("p", new("pPr", section)))

    text = next(text for text in texts_of(paragraph) if _TEXT in (text.text or ""))
    run = text.getparent()
    while (wrapper := run.getparent()) is not paragraph:
        remove(*find(wrapper, "../w:sdtPr | ../w:sdtEndPr"))
        replace(wrapper, *wrapper)
    following = new("p", deepcopy(properties))
    remove(*find(following, "w:pPr/w:pageBreakBefore"))
    set_out = deepcopy(following)
    _do_not_justify(set_out, draft)
    following.extend([new_run(later, run) for later in list(text.itersiblings())])
    following.extend(list(run.itersiblings()))
    paragraph.addnext(set_out)
    set_out.addnext(following)

    plain = new_run(new_text(_TEXT), run)
    bold = deepcopy(plain)
    bold.get_or_add_rPr().get_or_add_b().val = True
    paragraph.extend([plain, bold])
    remove(text if find(run, "*[not(self::w:rPr)]") != [text] else run)
    return TextPlace(plain, bold, set_out[0], following[0])


def align_recipient(draft: TemplateDraft) -> None:
    for story in draft.stories.values():
        for paragraph in find(story, "//w:p"):
            if slot("lines", "recipient") in written(paragraph):
                _do_not_justify(paragraph, draft)


def _do_not_justify(paragraph: Element, draft: TemplateDraft) -> None:
    """Align short lines left, as justification would stretch each across the page."""
    if inherited(draft.formats_of(paragraph), "w:jc/@w:val") == "both":
        paragraph.alignment = WD_ALIGN_PARAGRAPH.LEFT


def _text_paragraph(draft: TemplateDraft) -> Element:
    stories = draft.stories.values()
    found = [it for story in stories for it in find(story, "//w:p") if _TEXT in written(it)]
    if any(find(paragraph, "ancestor::w:txbxContent") for paragraph in found):
        reason = _(
            "{text} is in a text box, which would cut a long letter off. Move it out.",
            text="{{ text }}",
        )
        raise Refusal(reason)
    if len(found) != 1 or written(found[0]).strip() != _TEXT or _TEXT not in all_text(draft.body):
        reason = _(
            "It needs {text} once, in a paragraph of its own, outside headers, footers and notes.",
            text="{{ text }}",
        )
        raise Refusal(reason)
    return found[0]
