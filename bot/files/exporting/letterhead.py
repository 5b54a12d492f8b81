"""Prepare the Word template of letters: the default, or a team's own with its letterhead.

A template has placeholders and no logic, so neither it nor a customer's name can run anything.
It is cut into pieces of XML once, which lets thousands of letters be filled in by joining text.
"""

from dataclasses import dataclass
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import NamedTuple, Self
from zipfile import ZIP_DEFLATED, ZipFile

from docx import Document
from docx.document import Document as WordDocument
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.part import Part
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt
from lxml import etree

from bot.files.exporting.letters import notes, placeholders, sections
from bot.files.exporting.letters.bookmarks import repeat_bookmarks
from bot.files.exporting.letters.cleanup import clean_up
from bot.files.exporting.letters.controls import release_controls
from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.ids import keep_ids_unique
from bot.files.exporting.letters.leftovers import refuse_leftovers
from bot.files.exporting.letters.lists import restart_lists
from bot.files.exporting.letters.live_fields import resolve_live_fields
from bot.files.exporting.letters.markup import Element, all_text
from bot.files.exporting.letters.merge_fields import translate_merge_fields
from bot.files.exporting.letters.opening import CONTENT_TYPES, open_template
from bot.files.exporting.letters.prompts import gap_warnings, refuse_prompt_fields
from bot.files.exporting.letters.slots import MARK, XmlPiece, slot
from bot.files.exporting.letters.text import TextPlace, align_recipient, prepare_text
from calculators.answer import Refusal
from calculators.text import Text, _

_CUT = "fristbot: cut here"


class Body(NamedTuple):
    """The body holds the pieces of the document's main part, in their order."""

    head: XmlPiece
    above: XmlPiece
    run: XmlPiece
    bold_run: XmlPiece
    next_bold_paragraph: XmlPiece
    next_paragraph: XmlPiece
    below: XmlPiece
    next_letter: XmlPiece
    tail: XmlPiece


class SharedPart(NamedTuple):
    """A shared part is in a file once, and each letter adds a piece, such as its footnotes."""

    head: XmlPiece
    each: XmlPiece = XmlPiece.of("")
    tail: XmlPiece = XmlPiece.of("")


@dataclass(frozen=True)
class Letterhead:
    shell: bytes
    """The shell is the Word file with only those parts that have nothing to fill in."""
    main_part: str
    body: Body
    shared_parts: dict[str, SharedPart]
    own_parts: dict[XmlPiece, XmlPiece]
    """Each letter has its own copy of these headers and footers, given by name and content."""
    lists: int
    """Each letter has this many numbered lists."""
    warnings: list[Text]
    """The warnings say what may be wrong with the letters. The template is used all the same."""

    @classmethod
    def load(cls, path: Path | None) -> Self:
        """Prepare the team's template at that path, or else return the default."""
        if path is None:
            return cls._default()
        try:
            return cls._from_draft(TemplateDraft(open_template(path)))
        except Refusal as refusal:
            reason = _(
                "The letter template {file} cannot be used: {cause}",
                file=path.name,
                cause=refusal.reason,
            )
            raise Refusal(reason) from None

    @classmethod
    @cache
    def _default(cls) -> Self:
        return cls._from_draft(TemplateDraft(_default_document()))

    @classmethod
    def _from_draft(cls, draft: TemplateDraft) -> Self:
        _mark_slots(draft)
        lists = restart_lists(draft)
        align_recipient(draft)
        text = prepare_text(draft)
        warnings = [*_check_addressee(draft), *gap_warnings(draft.stories.values())]
        sections.start_on_own_page(draft)
        headers = sections.own_headers(draft)
        shared_headers = [part for part in draft.parts("header", "footer") if part not in headers]
        keep_ids_unique(
            repeated=[draft.body, *draft.roots("footnotes"), *map(draft.xml, headers)],
            shared=[draft.xml(part) for part in shared_headers],
        )
        _cut_body(draft.body, text)
        for elements in draft.repeated.values():
            _cut_around(elements)

        files = draft.saved()
        refuse_leftovers(files)
        main_part = draft.main.partname.membername
        body = Body(*_split_at_cuts(files.pop(main_part)))
        own_parts = _take_own_parts(files, headers, draft.main)
        shell = BytesIO()
        shared_parts = {}
        with ZipFile(shell, "w", ZIP_DEFLATED) as package:
            for name, content in files.items():
                if name.endswith((".xml", ".rels")) and MARK.encode() in content:
                    shared_parts[name] = SharedPart(*_split_at_cuts(content))
                else:
                    package.writestr(name, content)
        return cls(shell.getvalue(), main_part, body, shared_parts, own_parts, lists, warnings)


def default_template() -> bytes:
    """Return the default template, for a team to put its letterhead on."""
    target = BytesIO()
    _default_document().save(target)
    return target.getvalue()


def _default_document() -> WordDocument:
    """Build an A4 page with the address where an envelope's window shows it."""
    document = Document()
    document.core_properties.author = "fristbot"
    document.core_properties.comments = ""
    page = document.sections[0]
    style = document.styles["Normal"]
    page.page_width = Mm(210)
    page.page_height = Mm(297)
    page.left_margin = page.right_margin = page.top_margin = Mm(25)
    page.bottom_margin = Mm(20)
    style.font.name = "Calibri"
    style.font.size = Pt(11)
    style.paragraph_format.line_spacing = 1.05
    style.paragraph_format.space_after = Pt(8)
    style.element.rPr.append(OxmlElement("w:lang", {qn("w:val"): "de-AT"}))
    spacing = document.add_paragraph("{{ recipient }}").paragraph_format
    spacing.space_before = Mm(25)
    spacing.space_after = Mm(12)
    document.add_paragraph("{{ date }}").alignment = WD_ALIGN_PARAGRAPH.RIGHT
    subject = document.add_paragraph()
    subject.add_run("{{ subject }}").bold = True
    subject.paragraph_format.space_after = Pt(16)
    document.add_paragraph("{{ text }}")
    return document


def _mark_slots(draft: TemplateDraft) -> None:
    """Turn into slots whatever differs from one letter to the next in the template's text."""
    draft.body.get_or_add_sectPr()
    clean_up(draft)
    notes.inline_endnotes(draft)
    notes.repeat_footnotes(draft)
    release_controls(draft)
    placeholders.clear_from_data(draft)
    stories = list(draft.stories.values())
    for story in stories:
        placeholders.mark_placeholders(story)
        refuse_prompt_fields(story)
    translate_merge_fields(stories)
    resolve_live_fields(draft)
    repeat_bookmarks(draft)
    for story in stories:
        placeholders.mark_in_attributes(story)


def _check_addressee(draft: TemplateDraft) -> list[Text]:
    """Refuse letters that name nobody, and warn of those that have no address."""
    shown = "".join(map(all_text, [draft.body, *sections.shown_headers(draft)]))
    if not any(
        slot("lines", name) in shown for name in ("recipient", "customer", "ref", "subject")
    ):
        reason = _("Its letters would not say whom they are for. Add {it}.", it="{{ recipient }}")
        raise Refusal(reason)
    warning = _(
        "The letter template has no {it}, so its letters have no address.", it="{{ recipient }}"
    )
    return [] if slot("lines", "recipient") in shown else [warning]


def _cut_body(body: Element, text: TextPlace) -> None:
    next_letter = sections.section_break(body)
    body.sectPr.addprevious(next_letter)
    body.insert(0, etree.Comment(_CUT))
    text.plain.addprevious(etree.Comment(_CUT))
    _cut_around([text.bold])
    text.bold_properties.addnext(etree.Comment(_CUT))
    text.plain_properties.addnext(etree.Comment(_CUT))
    _cut_around([next_letter])


def _cut_around(neighbours: list[Element]) -> None:
    if neighbours:
        neighbours[0].addprevious(etree.Comment(_CUT))
        neighbours[-1].addnext(etree.Comment(_CUT))


def _split_at_cuts(content: bytes) -> list[XmlPiece]:
    return [XmlPiece.of(xml) for xml in content.decode().split(f"<!--{_CUT}-->")]


def _take_own_parts(
    files: dict[str, bytes], parts: list[Part], main: Part
) -> dict[XmlPiece, XmlPiece]:
    """Take the parts out of ``files``, and have the package list each letter's copies instead."""
    links = main.partname.rels_uri.membername
    keys = [key for key, part in main.related_parts.items() if part in parts]
    files[links] = _repeat_entries(files[links], "Id", keys, "Target")
    names = [str(part.partname) for part in parts]
    files[CONTENT_TYPES] = _repeat_entries(files[CONTENT_TYPES], "PartName", names)
    return {
        XmlPiece.of(sections.own_name(name)): XmlPiece.of(files.pop(name).decode())
        for part in parts
        for name in (part.partname.membername, part.partname.rels_uri.membername)
        if name in files
    }


def _repeat_entries(content: bytes, key: str, wanted: list[str], *also_rename: str) -> bytes:
    root = etree.fromstring(content)
    entries = [entry for entry in root if entry.get(key) in wanted]
    for entry in entries:
        for attribute in (key, *also_rename):
            entry.set(attribute, sections.own_name(entry.get(attribute)))
    root.extend(entries)
    _cut_around(entries)
    return bytes(etree.tostring(root, encoding="UTF-8", standalone=True))
