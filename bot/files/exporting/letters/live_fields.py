"""Settle the fields that Word works out anew, which would go wrong in a file of many letters."""

import re
from urllib.parse import unquote

from docx.opc.part import Part
from docx.oxml.ns import qn

from bot.files.exporting.letters.draft import TemplateDraft
from bot.files.exporting.letters.fields import WordField, fields_in, new_field
from bot.files.exporting.letters.markup import (
    Element,
    find,
    new,
    new_run,
    new_text,
    replace,
)
from bot.files.exporting.letters.merge_fields import needs_logic
from bot.files.exporting.letters.placeholders import with_slots
from bot.files.exporting.letters.slots import MARK, slot

_END = "fristbot_end"
_DAY_FIELDS = ("DATE", "TIME", "CREATEDATE", "PRINTDATE")
_FROZEN = ("FILLIN", "SEQ", "REF", "NOTEREF")
"""These fields would ask again, count on through the file, or quote another letter."""
_PICTURE_PART = re.compile(r"'[^']*'|([a-zA-Z])\1*")
_PICTURE_LETTERS = str.maketrans("DTtYJj", "dddyyy")  # German Word also writes TT.MM.JJJJ.
_WEEKDAYS = {"ddd": "EEE", "dddd": "EEEE"}
_ENCODED_PLACEHOLDER = re.compile(r"(?:%7b|\{){2}.*?(?:%7d|\}){2}", re.IGNORECASE)


def resolve_live_fields(draft: TemplateDraft) -> None:
    for part, story in draft.stories.items():
        _spell_out_links(part, story)
        for field in fields_in(story):
            _resolve_field(field, draft.body)


def _resolve_field(field: WordField, body: Element) -> None:
    has_one_section = len(find(body, ".//w:sectPr")) == 1
    if field.kind == "NUMPAGES" or (field.kind == "SECTIONPAGES" and has_one_section):
        _count_own_pages(field, body, has_one_section=has_one_section)
    elif field.is_nested:
        return
    elif field.kind == "HYPERLINK":
        if _ENCODED_PLACEHOLDER.search(field.instruction):
            field.instruct(_link_with_slots(field.instruction))
    elif field.kind in _DAY_FIELDS and (pattern := _day_pattern(field)):
        field.replace_by_text(slot("day", pattern))
    elif field.kind not in _FROZEN and "{{" in field.whole_instruction:
        raise needs_logic(field)
    elif field.kind in _FROZEN or MARK in field.shown:
        field.unlink()


def _day_pattern(field: WordField) -> str | None:
    """Translate Word's date picture for Babel, or return ``None`` if it has a time of day."""
    picture = field.switch("\\@") or ("HH:mm" if field.kind == "TIME" else "dd.MM.yyyy")
    picture = re.sub(r"\\(.)", r"\1", picture)  # LibreOffice puts a backslash before a space.
    if re.search("[hHms]", re.sub("'[^']*'", "", picture)):
        return None

    def translated(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        letters = match[0].translate(_PICTURE_LETTERS)[:4]
        return _WEEKDAYS.get(letters, letters) if letters[0] in "dMy" else f"'{match[0]}'"

    return _PICTURE_PART.sub(translated, picture).replace("''", "")


def _count_own_pages(field: WordField, body: Element, *, has_one_section: bool) -> None:
    """Count the pages of the letter instead of the file's, by the page that it ends on."""
    switches = field.instruction.strip()[len(field.kind) :]
    if find(body, "(.//w:sectPr)[position() > 1]/w:pgNumType/@w:start"):
        # An annex counts its pages anew, so the total that fits each number is the section's.
        field.instruct(f" SECTIONPAGES{switches} ")
        return
    if not find(body, ".//w:bookmarkStart[@w:name = $name]", name=_END):
        if not find(body, "w:sectPr/preceding-sibling::*[1][self::w:p]"):
            body.sectPr.addprevious(new("p"))
        bookmark = [new("bookmarkStart", id=_END, name=_END), new("bookmarkEnd", id=_END)]
        find(body, "w:p")[-1].extend(bookmark)
    shown = new_run(new_text("1", "instrText" if field.is_nested else "t"), field.model)
    runs = new_field(f" PAGEREF {_END}{switches} ", [shown], field.model)
    if has_one_section and not field.is_nested:
        # Word works out SECTIONPAGES as it lays out a page. LibreOffice does not know that
        # field and shows its result, which is therefore the reference.
        runs = new_field(f" SECTIONPAGES{switches} ", runs, field.model)
    field.replace_by(*runs)


def _spell_out_links(part: Part, story: Element) -> None:
    """Turn a link with a placeholder in its address into a field, where it can be filled in."""
    for key, link in list(part.rels.items()):
        if link.is_external and _ENCODED_PLACEHOLDER.search(link.target_ref):
            elements = find(story, "//w:hyperlink[@r:id = $key]", key=key)
            for element in elements:
                instruction = f' HYPERLINK "{link.target_ref}" '
                if anchor := element.get(qn("w:anchor")):
                    instruction += f'\\l "{anchor}" '
                replace(element, *new_field(instruction, list(element), new("r")))
            if not find(story, "//@r:*[. = $key]", key=key):
                del part.rels[key]


def _link_with_slots(instruction: str) -> str:
    return _ENCODED_PLACEHOLDER.sub(lambda it: with_slots(unquote(it[0]), "link"), instruction)
