"""Read and change Word's XML."""

from copy import deepcopy
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import nsmap, qn
from lxml import etree

Element = Any
"""This stands for an element of lxml, which ships no types."""

_NAMESPACES = {
    **nsmap,
    "o": "urn:schemas-microsoft-com:office:office",
    "v": "urn:schemas-microsoft-com:vml",
}


def find(element: Element, path: str, **variables: str) -> list[Any]:
    """Return the elements or attribute values at an XPath."""
    return list(etree.XPath(path, namespaces=_NAMESPACES)(element, **variables))


def first(element: Element, path: str, **variables: str) -> Any:
    """Return the first match of an XPath, or None."""
    return next(iter(find(element, path, **variables)), None)


def inherited(formats: list[Element], path: str) -> str | None:
    """Return the first value that any of the formats has at an XPath."""
    return next((str(value) for each in formats for value in find(each, path)), None)


def new(tag: str, *children: Element, **attributes: str) -> Element:
    """Make an element. Its tag and attributes are in Word's main namespace."""
    element = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): it for name, it in attributes.items()})
    element.extend(children)
    return element


def new_text(text: str, tag: str = "t") -> Element:
    element = new(tag)
    set_text(element, text)
    return element


def set_text(element: Element, text: str) -> None:
    element.text = text
    element.set(qn("xml:space"), "preserve")


def new_run(content: Element, like: Element) -> Element:
    """Make a run that is formatted like another."""
    return new("r", *map(deepcopy, find(like, "w:rPr")), content)


def remove(*elements: Element) -> None:
    for element in elements:
        if (parent := element.getparent()) is not None:
            parent.remove(element)


def replace(element: Element, *others: Element) -> None:
    for other in others:
        element.addprevious(other)
    remove(element)


def remove_paragraph(paragraph: Element) -> None:
    """Remove a paragraph, or only its text if a picture, a section or a cell depends on it."""
    anchors = find(paragraph, ".//w:drawing | .//w:pict | .//w:sectPr")
    if anchors or not find(paragraph, "following-sibling::w:p"):
        remove(*texts_of(paragraph))
    else:
        remove(paragraph)


def texts_of(paragraph: Element) -> list[Element]:
    """Return a paragraph's text elements, without those of a text box in it."""
    texts = paragraph.iter(qn("w:t"))
    return [text for text in texts if next(text.iterancestors(qn("w:p"))) is paragraph]


def written(paragraph: Element) -> str:
    """Return a paragraph's own text, without that of a text box in it."""
    return "".join(text.text or "" for text in texts_of(paragraph))


def all_text(element: Element) -> str:
    return "".join(find(element, ".//w:t/text()"))
