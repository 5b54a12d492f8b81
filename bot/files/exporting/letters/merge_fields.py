"""Turns the fields of Word's own mail merge into placeholders, or refuses them by name."""

import re

from bot.files.exporting.letters.fields import Field, fields_in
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
from calculators.spelling import fold
from calculators.text import _

MERGE_FIELD = re.compile(
    r"(?:^|[{}])\s*(MERGE(?:FIELD|REC|SEQ|BARCODE)|ADDRESSBLOCK|GREETINGLINE|NEXTIF|SKIPIF)\b",
    re.IGNORECASE,
)

_COLUMNS = {
    "customer": "Firma Firmenname Unternehmen Kundenname Company CompanyName",
    "ref": "Vertragsnummer Vertragsnr Contract ContractNumber",
    "name": "Name Anrede Titel Vorname Nachname Familienname Zuname Ansprechpartner Ansprechperson"
    " Kontakt Kontaktperson Abteilung Zusatz Title FirstName LastName Contact",
    "place": "Straße Hausnummer Hausnr Adresse Anschrift Adresszeile Adresszusatz Postfach PLZ"
    " Postleitzahl Ort PLZOrt Wohnort Stadt Bundesland Land LandRegion Street Address AddressLine"
    " ZIP ZIPCode PostalCode Postcode City State Country CountryOrRegion",
    "greeting": "Briefanrede Grußzeile Salutation Greeting GreetingLine",
}
"""What the usual columns of an address list hold."""
_MEANINGS = {fold(word): meaning for meaning, words in _COLUMNS.items() for word in words.split()}

_PENDING = re.compile(f"{MARK}merge:([^{MARK}]*){MARK}")
"""A merge field whose meaning depends on the text around it."""
_COLUMN = re.compile(r'MERGEFIELD\s+(?:"([^"]+)"|(\w+))', re.IGNORECASE)
_CUSTOMER = slot("lines", "customer")
_RECIPIENT = slot("lines", "recipient")
_ADDRESS_FILLER = re.compile(r"(?:\W|z\.? ?Hd?|zu Handen|Herrn?|Frau|Firma|AT?-)*", re.IGNORECASE)
_GREETING_FILLER = re.compile(
    r"(?:\W|sehr|geehrte|liebe|werte|guten Tag|grüß Gott|Herr|Frau|r)*", re.IGNORECASE
)


def column_meaning(name: str) -> str | None:
    return placeholder_named(name) or _MEANINGS.get(fold(name).rstrip("0123456789"))


def translate_merge_fields(stories: list[Element]) -> None:
    for story in stories:
        fields = [field for field in fields_in(story) if not field.is_nested]
        for position, field in enumerate(fields):
            _translate(field, fields[position + 1 :])
    # Beside a recipient, a second address could be anybody's.
    has_recipient = any(_RECIPIENT in all_text(story) for story in stories)
    for story in stories:
        for paragraph in find(story, "//w:p"):
            if not has_recipient and (lines := _address_from(paragraph)):
                _replace_address(lines)
            elif _is_greeting(paragraph):
                remove_paragraph(paragraph)  # A letter's text has its own.
        if unknown := _PENDING.findall(all_text(story)):
            reason = _(
                "I cannot fill in Word's merge field {fields}. Delete it, or put one of these "
                "in its place: {known}.",
                fields=", ".join(f"«{name}»" for name in dict.fromkeys(unknown)),
                known=known_placeholders(),
            )
            raise Refusal(reason)


def needs_logic(field: Field) -> Refusal:
    reason = _(
        "Word's field “{field}” depends on each letter's data, and a template has no logic. "
        "Delete it.",
        field=" ".join(field.whole_instruction.split())[:60],
    )
    return Refusal(reason)


def _translate(field: Field, following: list[Field]) -> None:
    instruction = field.whole_instruction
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
        field.replace_by_text(slot("merge", "GreetingLine"))
    elif MERGE_FIELD.search(instruction):
        field.replace_by_text(_stand_in(field))


def _stand_in(field: Field) -> str:
    """Return what a condition amounts to, if it only words a greeting or a line of the address."""
    names = [quoted or bare for quoted, bare in _COLUMN.findall(field.whole_instruction)]
    meanings = set(map(column_meaning, names))
    if field.kind == "IF" and names:
        words = "".join(field.words[1:])
        if "geehrte" in words:
            return slot("merge", "GreetingLine")
        is_filler = _ADDRESS_FILLER.fullmatch(words) or _GREETING_FILLER.fullmatch(words)
        if is_filler and meanings <= {"customer", "name", "place"}:
            return slot("merge", names[0])
    raise needs_logic(field)


def _meanings(paragraph: Element) -> set[str | None]:
    text = written(paragraph)
    meanings = {column_meaning(name) for name in _PENDING.findall(text)}
    if _CUSTOMER in text or "customer" in meanings:
        return meanings - {"customer"} | {"name"}
    return meanings


def _beside_fields(paragraph: Element) -> str:
    return _PENDING.sub("", written(paragraph)).replace(_CUSTOMER, "")


def _is_greeting(paragraph: Element) -> bool:
    meanings = _meanings(paragraph)
    words = _beside_fields(paragraph)
    return bool(
        _PENDING.search(written(paragraph))
        and meanings <= {"name", "greeting"}
        and _GREETING_FILLER.fullmatch(words)
        and ("greeting" in meanings or not _ADDRESS_FILLER.fullmatch(words))
    )


def _address_from(paragraph: Element) -> list[Element]:
    """Return the paragraphs of an address that begins here with a name, down to its last place."""
    if "name" not in _meanings(paragraph):
        return []
    lines = []
    while paragraph is not None and _meanings(paragraph) <= {"name", "place"}:
        if not _ADDRESS_FILLER.fullmatch(_beside_fields(paragraph)):
            break
        if _meanings(paragraph):
            lines.append(paragraph)
        paragraph = first(paragraph, "following-sibling::*[self::w:p or self::w:tbl][1][self::w:p]")
    while lines and "place" not in _meanings(lines[-1]):
        lines.pop()
    return lines


def _replace_address(lines: list[Element]) -> None:
    """Put the whole recipient there, since the fields may cover only half an address."""
    kept, *others = lines
    text, *rest = [text for text in texts_of(kept) if text.text]
    set_text(text, _RECIPIENT)
    remove(*rest, *find(kept, "w:r/w:br[not(@w:type = 'page')]"))
    if (gap := lines[-1].get_or_add_pPr().spacing_after) is not None:
        kept.get_or_add_pPr().spacing_after = gap
    for paragraph in others:
        remove_paragraph(paragraph)
