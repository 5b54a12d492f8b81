"""Make each letter begin like the first: on its page 1, under its own headers and footers."""

from copy import deepcopy
from typing import Any

from docx.enum.section import WD_SECTION
from docx.opc.part import Part
from docx.oxml.ns import qn
from lxml import etree

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.markup import Element, find, first, new
from bot.files.exporting.letters.slots import XmlPiece, counter

_AFTER_PAGE_NUMBERS = "cols formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid"
_REFERENCES = ".//w:headerReference | .//w:footerReference"


def start_on_own_page(draft: TemplateDraft) -> None:
    section = first(draft.body, ".//w:sectPr")
    section.start_type = WD_SECTION.NEW_PAGE
    if not find(section, "w:pgNumType"):
        following = (f"w:{name}" for name in _AFTER_PAGE_NUMBERS.split())
        section.insert_element_before(new("pgNumType"), *following)
    first(section, "w:pgNumType").set(qn("w:start"), "1")
    # A section without a header takes the previous header, which would be the last letter's.
    for reference in find(draft.body, _REFERENCES):
        kind = reference.get(qn("w:type"))
        if not any(own.get(qn("w:type")) == kind for own in section.findall(reference.tag)):
            is_header = reference.tag == qn("w:headerReference")
            main: Any = draft.main  # The library leaves these two methods untyped.
            _part, key = main.add_header_part() if is_header else main.add_footer_part()
            empty = deepcopy(reference)
            empty.set(qn("r:id"), key)
            section.insert(0, empty)


def own_headers(draft: TemplateDraft) -> list[Part]:
    """Return the headers and footers that differ by letter, and link each letter to its own."""
    parts = [
        part for part in draft.parts("header", "footer") if _differs_by_letter(draft.xml(part))
    ]
    for reference in find(draft.body, _REFERENCES):
        key = reference.get(qn("r:id"))
        if draft.main.related_parts.get(key) in parts:
            reference.set(qn("r:id"), own_name(key))
    return parts


def own_name(name: str) -> str:
    """Return the name of a letter's own copy of a part or relationship."""
    stem, dot, ending = name.partition(".xml")
    return f"{stem}_{counter()}{dot}{ending}"


def shown_headers(draft: TemplateDraft) -> list[Element]:
    """Return the headers and footers that a letter of one page shows."""
    section = first(draft.body, ".//w:sectPr")
    keys = find(section, "*[@w:type = $it]/@r:id", it="first" if section.titlePg_val else "default")
    parts = draft.main.related_parts
    return [draft.xml(parts[key]) for key in keys if key in parts]


def section_break(body: Element) -> Element:
    """Return the paragraph that ends a letter. It is tiny, so that it needs no further page."""
    spacing = new("spacing", before="0", after="0", line="20", lineRule="exact")
    return new("p", new("pPr", spacing, deepcopy(body.sectPr)))


def _differs_by_letter(root: Element) -> bool:
    slots = XmlPiece.of(etree.tostring(root, encoding="unicode")).slots
    return any(kind != "day" and detail != "date" for kind, detail, _following in slots)
