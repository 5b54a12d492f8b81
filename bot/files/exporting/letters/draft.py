"""Hold a Word template while it is being prepared."""

from io import BytesIO
from typing import Any
from zipfile import ZipFile

from docx.document import Document
from docx.opc.part import Part, XmlPart
from docx.oxml import parse_xml
from lxml import etree

from bot.files.exporting.letters.markup import Element, find, first
from bot.files.exporting.letters.opening import DAMAGED
from calculators.answer import Refusal


class TemplateDraft:
    """A draft gives the XML of any part, also of those that python-docx holds only as bytes."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.main: Part = document.part
        self.body: Element = document.element.body
        self.repeated: dict[Part, list[Element]] = {}
        """Each letter has its own copy of these last children of a part, such as footnotes."""
        self._parsed: dict[Part, Element] = {}

    def xml(self, part: Part) -> Element:
        if isinstance(part, XmlPart):
            return part.element
        if part not in self._parsed:
            try:
                self._parsed[part] = parse_xml(part.blob)
            except etree.XMLSyntaxError:
                raise Refusal(DAMAGED) from None
        return self._parsed[part]

    def parts(self, *kinds: str, of: Any = None) -> list[Part]:
        """Return the parts of these kinds that the main part, or else ``of``, links to."""
        links = (self.main if of is None else of).rels.values()
        wanted = [link for link in links if kind_of(link) in kinds and not link.is_external]
        return list(dict.fromkeys(link.target_part for link in wanted))

    def roots(self, *kinds: str) -> list[Element]:
        return [self.xml(part) for part in self.parts(*kinds)]

    @property
    def stories(self) -> dict[Part, Element]:
        """Return the parts whose text is printed, with their XML."""
        parts = [self.main, *self.parts("header", "footer", "footnotes", "endnotes")]
        return {part: self.xml(part) for part in parts}

    def formats_of(self, paragraph: Element) -> list[Element]:
        """Return the paragraph's own properties, then its style's and the base styles'."""
        styles = self.document.styles.element
        formats = find(paragraph, "w:pPr")
        usual = first(styles, "w:style[@w:type = 'paragraph'][@w:default]/@w:styleId")
        name = first(paragraph, "w:pPr/w:pStyle/@w:val") or usual
        seen = set()
        while name and name not in seen:
            seen.add(name)
            formats += find(styles, "w:style[@w:styleId = $id]/w:pPr", id=name)
            name = first(styles, "w:style[@w:styleId = $id]/w:basedOn/@w:val", id=name)
        return formats + find(styles, "w:docDefaults/w:pPrDefault/w:pPr")

    def saved(self) -> dict[str, bytes]:
        """Return the files of the package by name."""
        target = BytesIO()
        self.document.save(target)
        with ZipFile(target) as package:
            files = {name: package.read(name) for name in package.namelist()}
        for part, root in self._parsed.items():
            if part.partname.membername in files:
                files[part.partname.membername] = etree.tostring(
                    root, encoding="UTF-8", standalone=True
                )
        return files


def kind_of(link: Any) -> str:
    """Return the last word of a relationship's type, such as ``header``."""
    return str(link.reltype).rpartition("/")[2]


def drop_links(source: Any, *kinds: str) -> None:
    """Remove relationships. A part that nothing links to any more is not saved."""
    for key, link in list(source.rels.items()):
        if kind_of(link) in kinds:
            del source.rels[key]
