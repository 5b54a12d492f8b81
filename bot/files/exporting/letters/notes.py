"""Give each letter its own footnotes and endnotes."""

from copy import deepcopy
from itertools import count

from docx.opc.part import Part
from docx.oxml.ns import qn

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.markup import (
    Element,
    find,
    first,
    new,
    new_text,
    remove,
    replace,
)
from bot.files.exporting.letters.opening import DAMAGED
from bot.files.exporting.letters.slots import counter
from calculators.answer import Refusal

_ROMAN = {1000: "m", 900: "cm", 500: "d", 400: "cd", 100: "c", 90: "xc", 50: "l", 40: "xl"}
_ROMAN |= {10: "x", 9: "ix", 5: "v", 4: "iv", 1: "i"}
_FIRST_FREE_ID = 100
"""The lowest ids belong to the separators."""


def repeat_footnotes(draft: TemplateDraft) -> None:
    for part in draft.parts("footnotes"):
        notes = _take_notes(draft, part, "footnote")
        for number, (reference, note) in enumerate(notes):
            own_id = counter(_FIRST_FREE_ID + number, len(notes))
            reference.set(qn("w:id"), own_id)
            note.set(qn("w:id"), own_id)
            draft.xml(part).append(note)
        draft.repeated[part] = [note for _reference, note in notes]
        if notes:
            _count_footnotes_by_page(draft.body)


def inline_endnotes(draft: TemplateDraft) -> None:
    """Move the endnotes to the end of the letter, or all would follow the file's last letter."""
    numbers = count(int(_endnote_setting(draft, "numStart") or 1))
    number_format = _endnote_setting(draft, "numFmt") or "lowerRoman"
    for part in draft.parts("endnotes"):
        for reference, note in _take_notes(draft, part, "endnote"):
            if not find(reference, "@w:customMarkFollows[. != '0' and . != 'false']"):
                label = _format_number(next(numbers), number_format)
                for number in [reference, *find(note, ".//w:endnoteRef")]:
                    replace(number, new_text(label))
            remove(reference)
            _move_links(note, part, draft.main)
            for paragraph in list(note):
                draft.body.sectPr.addprevious(paragraph)
        part.rels.clear()


def _take_notes(draft: TemplateDraft, part: Part, kind: str) -> list[tuple[Element, Element]]:
    """Take the notes out of their part, and return those in use with their references."""
    ordinary = find(draft.xml(part), "*[not(@w:type) or @w:type = 'normal']")
    by_id = {note.get(qn("w:id")): note for note in ordinary}
    remove(*ordinary)
    references = find(draft.body, f".//w:{kind}Reference")
    if any(reference.get(qn("w:id")) not in by_id for reference in references):
        raise Refusal(DAMAGED)
    return [(each, deepcopy(by_id[each.get(qn("w:id"))])) for each in references]


def _count_footnotes_by_page(body: Element) -> None:
    """Restart on each page, since LibreOffice cannot restart with a section."""
    for section in find(body, ".//w:sectPr"):
        if not find(section, "w:footnotePr"):
            references = find(section, "w:headerReference | w:footerReference")
            section.insert(len(references), new("footnotePr"))
        remove(*find(section, "w:footnotePr/w:numRestart"))
        first(section, "w:footnotePr").append(new("numRestart", val="eachPage"))


def _endnote_setting(draft: TemplateDraft, name: str) -> str | None:
    roots = [draft.body, *draft.roots("settings")]
    return next(
        (it for root in roots for it in find(root, f".//w:endnotePr/w:{name}/@w:val")), None
    )


def _move_links(note: Element, source: Part, target: Part) -> None:
    for key in find(note, ".//@r:*"):
        if link := source.rels.get(key):
            linked = link.target_ref if link.is_external else link.target_part
            moved = target.relate_to(linked, link.reltype, link.is_external)
            key.getparent().set(key.attrname, moved)


def _format_number(number: int, number_format: str) -> str:
    label = str(number)
    if number_format.endswith("Roman"):
        label = ""
        for value, digits in _ROMAN.items():
            times, number = divmod(number, value)
            label += digits * times
    elif number_format.endswith("Letter") or number_format == "chicago":
        signs = "*†‡§" if number_format == "chicago" else "abcdefghijklmnopqrstuvwxyz"
        rounds, position = divmod(number - 1, len(signs))
        label = signs[position] * (rounds + 1)
    return label.upper() if number_format.startswith("upper") else label
