"""Reads the format that a paragraph has through its style."""

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.markup import Element, find, first


def formats_of(paragraph: Element, draft: TemplateDraft) -> list[Element]:
    """Return the paragraph's own properties, then those of its style and of that one's bases."""
    styles = draft.document.styles.element
    formats = find(paragraph, "w:pPr")
    usual = first(styles, "w:style[@w:type = 'paragraph'][@w:default]/@w:styleId")
    name = first(paragraph, "w:pPr/w:pStyle/@w:val") or usual
    seen = set()
    while name and name not in seen:
        seen.add(name)
        formats += find(styles, "w:style[@w:styleId = $id]/w:pPr", id=name)
        name = first(styles, "w:style[@w:styleId = $id]/w:basedOn/@w:val", id=name)
    return formats + find(styles, "w:docDefaults/w:pPrDefault/w:pPr")


def inherited(formats: list[Element], path: str) -> str | None:
    """Return the first value that any of the formats has at an XPath."""
    return next((str(value) for each in formats for value in find(each, path)), None)
