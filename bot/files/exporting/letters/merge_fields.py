"""Turn the fields of Word's own mail merge into placeholders, or refuse them by name."""

import re

from docx.oxml.ns import qn

from bot.files.exporting.letters.fields import WordField, fields_in
from bot.files.exporting.letters.markup import (
    Element,
    all_text,
    find,
    first,
    remove,
    remove_paragraph,
    set_text,
    texts_of,
    written,
)
from bot.files.exporting.letters.placeholders import known_placeholders, placeholder_named
from bot.files.exporting.letters.slots import MARK, slot
from calculators.answer import Refusal
from calculators.base.spelling import fold
from calculators.text import _

MERGE_FIELD = re.compile(
    r"(?:^|[{}])\s*(MERGE(?:FIELD|REC|SEQ|BARCODE)|ADDRESSBLOCK|GREETINGLINE|NEXTIF|SKIPIF)\b",
    re.IGNORECASE,
)

_COLUMNS = {
    "customer": "Firma Firmenname Unternehmen Kundenname Company CompanyName",
    "ref": "Vertragsnummer Vertragsnr Contract ContractNumber",
    "customer_no": "Kundennr KdNr CustomerNumber",
    "name": "Name Anrede Titel Vorname Nachname Familienname Zuname Ansprechpartner Ansprechperson"
    " Kontakt Kontaktperson Abteilung Zusatz Title FirstName LastName Contact",
    "place": "Straße Hausnummer Hausnr Adresse Anschrift Adresszeile Adresszusatz Postfach PLZ"
    " Postleitzahl Ort PLZOrt Wohnort Stadt Bundesland Land LandRegion Street Address AddressLine"
    " ZIP ZIPCode PostalCode Postcode City State Country CountryOrRegion",
    "greeting": "Briefanrede Grußzeile Salutation Greeting GreetingLine",
}
"""The usual columns of an address list are grouped here by what they hold."""
_MEANINGS = {fold(word): meaning for meaning, words in _COLUMNS.items() for word in words.split()}

_PENDING = re.compile(f"{MARK}merge:([^{MARK}]*){MARK}")
"""This matches a merge field whose meaning depends on the text around it."""
_COLUMN = re.compile(r'MERGEFIELD\s+(?:"([^"]+)"|(\w+))', re.IGNORECASE)
_CUSTOMER = slot("lines", "customer")
_RECIPIENT = slot("lines", "recipient")
_GREETING = slot("merge", "GreetingLine")
_ADDRESS_FILLER = re.compile(
    r"(?:\W|z\.? ?H(?:dn?)?|zu H[aä]nden|c/o|An|die|den|das|Herrn?|Frau|Familie|Firma|Fa\b|AT?-"
    r"|Stiege|Top|Tür)*",
    re.IGNORECASE,
)
_GREETING_FILLER = re.compile(
    r"(?:\W|sehr|geehrte|liebe|werte|guten Tag|grüß Gott|Herr|Frau|r)*", re.IGNORECASE
)


def column_meaning(name: str) -> str | None:
    return placeholder_named(name) or _MEANINGS.get(fold(name).rstrip("0123456789"))


def translate_merge_fields(stories: list[Element]) -> None:
    for story in stories:
        fields = [field for field in fields_in(story) if not field.is_nested]
        for position, field in enumerate(fields):
            _translate_field(field, fields[position + 1 :])
    # Beside a recipient, a second address could be anybody's.
    has_recipient = any(_RECIPIENT in all_text(story) for story in stories)
    for story in stories:
        for paragraph in find(story, "//w:p"):
            if not has_recipient and (lines := _address_from(paragraph)):
                _refuse_name_above(lines[0])
                _replace_address(lines)
            elif _is_greeting(paragraph):
                remove_paragraph(paragraph)  # A letter's text has its own greeting.
        if unknown := _PENDING.findall(all_text(story)):
            reason = _(
                "I cannot fill in Word's merge field {fields}. Delete it, or put one of these "
                "in its place: {known}.",
                fields=", ".join(f"«{name}»" for name in dict.fromkeys(unknown)),
                known=known_placeholders(),
            )
            raise Refusal(reason)


def needs_logic(field: WordField) -> Refusal:
    reason = _(
        "Word's field “{field}” depends on each letter's data, and a template has no logic. "
        "Delete it.",
        field=" ".join(field.whole_instruction.split())[:60],
    )
    return Refusal(reason)


def _translate_field(field: WordField, following: list[WordField]) -> None:
    if field.kind == "MERGEFIELD":
        meaning = column_meaning(field.argument)
        name = placeholder_named(meaning or "")
        value = slot("lines", name) if name else slot("merge", field.argument)
        field.replace_by_text(field.switch("\\b") + value + field.switch("\\f"))
    elif field.kind == "ADDRESSBLOCK":
        field.replace_by_text(_RECIPIENT)
    elif field.kind == "NEXT":
        if any(MERGE_FIELD.search(later.whole_instruction) for later in following):
            raise needs_logic(field)
        field.replace_by()
    elif field.kind == "GREETINGLINE":
        field.replace_by_text(_GREETING)
    elif MERGE_FIELD.search(field.whole_instruction):
        field.replace_by_text(_condition_as_slot(field))


def _condition_as_slot(field: WordField) -> str:
    """Return what a condition amounts to, if it only words a greeting or a line of the address."""
    names = [quoted or bare for quoted, bare in _COLUMN.findall(field.whole_instruction)]
    meanings = set(map(column_meaning, names))
    if field.kind == "IF" and names:
        words = "".join(field.words[1:])
        if "geehrte" in words:
            return _GREETING
        is_filler = _ADDRESS_FILLER.fullmatch(words) or _GREETING_FILLER.fullmatch(words)
        if is_filler and meanings <= {"customer", "name", "place"}:
            return slot("merge", names[0])
    raise needs_logic(field)


def _meanings_in(paragraph: Element) -> set[str | None]:
    text = written(paragraph)
    meanings = {column_meaning(name) for name in _PENDING.findall(text)}
    if _CUSTOMER in text or "customer" in meanings:
        return meanings - {"customer"} | {"name"}
    return meanings


def _text_without_fields(paragraph: Element) -> str:
    return _PENDING.sub("", written(paragraph)).replace(_CUSTOMER, "")


def _is_greeting(paragraph: Element) -> bool:
    meanings = _meanings_in(paragraph)
    words = _text_without_fields(paragraph)
    return bool(
        _PENDING.search(written(paragraph))
        and meanings <= {"name", "greeting"}
        and _GREETING_FILLER.fullmatch(words)
        and ("greeting" in meanings or not _ADDRESS_FILLER.fullmatch(words))
    )


def _address_from(paragraph: Element) -> list[Element]:
    """Return the paragraphs of an address that begins here with a name, down to its last place."""
    if "name" not in _meanings_in(paragraph):
        return []
    lines = []
    while paragraph is not None and _meanings_in(paragraph) <= {"name", "place"}:
        if not _ADDRESS_FILLER.fullmatch(_text_without_fields(paragraph)):
            break
        if _meanings_in(paragraph):
            lines.append(paragraph)
        paragraph = _next_line(paragraph)
    while lines and "place" not in _meanings_in(lines[-1]):
        lines.pop()
    return lines


def _refuse_name_above(address: Element) -> None:
    """Refuse an address whose first line has other words, as the name would come twice."""
    above = first(address, "preceding-sibling::w:p[1]")
    has_own_name = _CUSTOMER in written(address)
    if above is not None and not has_own_name and written(above).rstrip().endswith(_CUSTOMER):
        reason = _(
            "The address begins with “{text}”, which I cannot tell from the name. Put {it} in "
            "the address's place.",
            text=_text_without_fields(above).strip()[:60],
            it="{{ recipient }}",
        )
        raise Refusal(reason)


def _next_line(paragraph: Element) -> Element:
    """Return the paragraph below, also in a table's next row, unless that row labels its cell."""
    following = first(paragraph, "following-sibling::*[self::w:p or self::w:tbl][1]")
    if following is not None:
        return first(following, "self::w:p")
    if (cell := first(paragraph, "parent::w:tc")) is None:
        return None
    column = len(find(cell, "preceding-sibling::w:tc"))
    cells = find(cell, "../following-sibling::w:tr[1]/w:tc")
    if not cells[column:] or any(all_text(left).strip().endswith(":") for left in cells[:column]):
        return None
    return first(cells[column], "w:p")


def _join_cells(cells: list[Element]) -> None:
    """Merge the cells that an address has left empty into its first, so it keeps their room."""
    top, *below = cells
    for height in find(top, "../w:trPr/w:trHeight[@w:hRule = 'exact']"):
        height.set(qn("w:hRule"), "atLeast")
    rows = find(top, "../following-sibling::w:tr")
    for cell, row in zip(below, rows, strict=False):
        if cell.getparent() is not row or all_text(cell) or find(cell, ".//w:drawing | .//w:pict"):
            break
        top.vMerge = "restart"
        cell.vMerge = "continue"


def _replace_address(lines: list[Element]) -> None:
    """Replace the lines by the whole recipient, as their fields may be only half an address."""
    kept, *others = lines
    text, *rest = [text for text in texts_of(kept) if text.text]
    set_text(text, _RECIPIENT)
    remove(*rest, *find(kept, "w:r/w:br[not(@w:type = 'page')]"))
    if (gap := lines[-1].get_or_add_pPr().spacing_after) is not None:
        kept.get_or_add_pPr().spacing_after = gap
    cells = [cell for line in lines for cell in find(line, "parent::w:tc")]
    for paragraph in others:
        remove_paragraph(paragraph)
    if len(set(cells)) > 1:
        _join_cells(list(dict.fromkeys(cells)))
