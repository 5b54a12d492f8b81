"""The Word template of letters: ours, or a team's own with its letterhead.

A template has placeholders and no logic, so neither it nor a customer's name can run anything.
It is cut into pieces of XML once, which lets thousands of letters be filled in by joining text.
"""

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any, Self
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from docx import Document
from docx.enum.section import WD_SECTION
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph
from lxml import etree

from calculators.answer import Refusal
from calculators.spelling import fold
from calculators.text import _, join

MOST_MB, MOST_MB_UNPACKED = 5, 40
PLACEHOLDERS = {
    "recipient": "empfänger",
    "date": "datum",
    "subject": "betreff",
    "text": "inhalt",
    "customer": "kunde",
    "ref": "vertrag",
}
"""Each with its German name."""
MARK = "\ue000"
"""In a piece, it stands on both sides of a placeholder's name."""
DRAWING_ID = "drawing"

_NAMES = {fold(word): name for name, german in PLACEHOLDERS.items() for word in (name, german)}
_PLACEHOLDER = re.compile(r"\{\{([^{}]*)\}\}")
_BRACES = re.compile(r".{0,20}(?:\{[{%]|\}\}).{0,20}")
_AFTER_PAGE_NUMBERS = "cols formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid"


@dataclass(frozen=True)
class Letterhead:
    shell: bytes
    """The Word file without its main part."""
    main_part: str
    head: str
    above: str
    paragraph: str
    bold_paragraph: str
    below: str
    between: str
    tail: str

    @classmethod
    def load(cls, path: Path | None) -> Self:
        try:
            return cls._of(_opened(path) if path else _ours())
        except Refusal as refusal:
            reason = _(
                "The letter template {file} cannot be used: {cause}",
                file=path.name if path else "",
                cause=refusal.reason,
            )
            raise Refusal(reason) from None

    @classmethod
    def _of(cls, document: Any) -> Self:
        body = document.element.body
        _refuse_placeholders_outside(document)
        for paragraph in body.iter(qn("w:p")):
            _mark_placeholders(paragraph)
        _make_repeatable(document)
        plain = _text_paragraph(body)
        _refuse_without_addressee(body)
        bold, between = deepcopy(plain), OxmlElement("w:p")
        for run in Paragraph(bold, document).runs:
            run.bold = True
        plain.addnext(bold)
        between.get_or_add_pPr().append(deepcopy(body.sectPr))
        body.sectPr.addprevious(between)
        for element in (body[0], plain, bold, bold.getnext(), between, body.sectPr):
            element.addprevious(etree.Comment("cut"))
        pieces = etree.tostring(document.element, encoding="unicode").split("<!--cut-->")
        main_part = document.part.partname.lstrip("/")
        return cls(_without(main_part, document), main_part, *pieces)


def starter() -> bytes:
    """Our template, for a team to put its letterhead on."""
    target = BytesIO()
    _ours().save(target)
    return target.getvalue()


def _ours() -> Any:
    """A4, with the address where an envelope's window shows it."""
    document = Document()
    document.core_properties.author, document.core_properties.comments = "fristbot", ""
    page, style = document.sections[0], document.styles["Normal"]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = Mm(25)
    page.bottom_margin = Mm(20)
    style.font.name, style.font.size = "Calibri", Pt(11)
    style.paragraph_format.line_spacing, style.paragraph_format.space_after = 1.05, Pt(8)
    style.element.rPr.append(OxmlElement("w:lang", {qn("w:val"): "de-AT"}))
    spacing = document.add_paragraph("{{ recipient }}").paragraph_format
    spacing.space_before, spacing.space_after = Mm(25), Mm(12)
    document.add_paragraph("{{ date }}").alignment = WD_ALIGN_PARAGRAPH.RIGHT
    subject = document.add_paragraph()
    subject.add_run("{{ subject }}").bold, subject.paragraph_format.space_after = True, Pt(16)
    document.add_paragraph("{{ text }}")
    return document


def _opened(path: Path) -> Any:
    not_word = Refusal(_("It is no Word document. Save it as “Word Document (.docx)”."))
    try:
        if path.stat().st_size > MOST_MB * 10**6:
            raise Refusal(_("It is larger than {size} MB.", size=MOST_MB))
        with ZipFile(path) as package:
            if sum(part.file_size for part in package.infolist()) > MOST_MB_UNPACKED * 10**6:
                raise Refusal(_("Unpacked, it is larger than {size} MB.", size=MOST_MB_UNPACKED))
    except OSError as error:
        raise Refusal(join([error.strerror])) from None
    except BadZipFile:
        raise not_word from None
    try:
        document = Document(str(path))
    except Exception:  # The library passes on whatever the zip and XML readers raise.
        raise not_word from None
    if getattr(getattr(document.element, "body", None), "sectPr", None) is None:
        raise not_word
    return document


def _texts(paragraph: Any) -> Iterator[Any]:
    """Its own, without those of a text box in it."""
    own = paragraph.iter(qn("w:t"))
    return (text for text in own if next(text.iterancestors(qn("w:p"))) is paragraph)


def _written(paragraph: Any) -> str:
    return "".join(text.text or "" for text in _texts(paragraph))


def _mark_placeholders(paragraph: Any) -> None:
    """Word spreads a placeholder over runs. It is moved whole into the one where it begins."""
    texts, written = list(_texts(paragraph)), _written(paragraph)
    if stray := _BRACES.search(_PLACEHOLDER.sub("", written)):
        raise _unknown(stray[0])
    characters = list(written.replace(MARK, " "))
    for match in _PLACEHOLDER.finditer(written):
        if (name := _NAMES.get(fold(match[1]))) is None:
            raise _unknown(match[0])
        characters[match.start() : match.end()] = [MARK + name + MARK] + [""] * (len(match[0]) - 1)
    for text in texts:
        length = len(text.text or "")
        text.text, characters = "".join(characters[:length]), characters[length:]
        text.set(qn("xml:space"), "preserve")


def _unknown(written: str) -> Refusal:
    known = ["{{ " + name + " }}" for name in PLACEHOLDERS]
    return Refusal(
        _("“{text}” is no placeholder. They are: {known}.", text=written[:60], known=join(known))
    )


def _refuse_placeholders_outside(document: Any) -> None:
    for link in document.part.rels.values():
        if link.reltype.endswith(("/header", "/footer")) and any(
            "{{" in _written(paragraph) for paragraph in link.target_part.element.iter(qn("w:p"))
        ):
            raise Refusal(
                _("A header or footer has a placeholder, but all letters of a file share those.")
            )


def _refuse_without_addressee(body: Any) -> None:
    written = "".join(map(_written, body.iter(qn("w:p"))))
    if not {"recipient", "customer", "ref", "subject"} & set(written.split(MARK)[1::2]):
        reason = _("Its letters would not say whom they are for. Add {it}.", it="{{ recipient }}")
        raise Refusal(reason)


def _text_paragraph(body: Any) -> Any:
    mark = f"{MARK}text{MARK}"
    found = [paragraph for paragraph in body.iter(qn("w:p")) if mark in _written(paragraph)]
    alone = len(found) == 1 and _written(found[0]).strip() == mark
    if not alone or found[0].getparent() is not body or found[0].xpath(".//w:drawing|.//w:sectPr"):
        reason = _(
            "It needs {text} once, in a paragraph of its own, outside tables and text boxes.",
            text="{{ text }}",
        )
        raise Refusal(reason)
    spacing = Paragraph(found[0], body).paragraph_format
    if spacing.space_after is None:
        spacing.space_after = Pt(8)
    return found[0]


def _make_repeatable(document: Any) -> None:
    """Each letter starts on its page 1, and repeats nothing that Word wants to be unique."""
    body, first = document.element.body, document.sections[0]
    etree.strip_elements(body, etree.Comment, qn("w:bookmarkStart"), qn("w:bookmarkEnd"))
    etree.strip_attributes(body, qn("w14:paraId"), qn("w14:textId"))
    for drawing in body.iter(qn("wp:docPr")):
        drawing.set("id", MARK + DRAWING_ID + MARK)
    first.start_type = WD_SECTION.NEW_PAGE
    section = next(body.iter(qn("w:sectPr")))
    etree.strip_elements(section, qn("w:pgNumType"))
    section.insert_element_before(
        OxmlElement("w:pgNumType", {qn("w:start"): "1"}),
        *(f"w:{name}" for name in _AFTER_PAGE_NUMBERS.split()),
    )


def _without(main_part: str, document: Any) -> bytes:
    whole, shell = BytesIO(), BytesIO()
    document.save(whole)
    with ZipFile(whole) as source, ZipFile(shell, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            if name != main_part:
                target.writestr(name, source.read(name))
    return shell.getvalue()
