"""Find the columns of a customer's details, among those that no other fact has taken."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from bot.files.columns import ADDRESS_FIELDS, DETAIL_COLUMNS, DETAILS, REF, VAT
from bot.files.importing.columns.headings import (
    MatchedBy,
    Meaning,
    concepts_in,
    field_meant,
    meaning_of,
    whole_concepts,
)
from bot.files.importing.columns.layout import Column, Layout
from bot.files.importing.columns.name_and_address_columns import has_streets
from bot.files.importing.sheets.sheet import Row, text_of
from bot.replies.labels import clipped
from bot.values.contact import says_nothing, wants_post
from bot.values.reader import read_flag
from calculators.base.spelling import fold, folded_words
from calculators.text import _, join

_ARGUMENTS = {argument.field: argument for argument in DETAIL_COLUMNS}
_WAYS_TO_REACH = ("email", "phone")
_SITE = frozenset({"site", "building", "installation"})
_ADDRESS_FIELDS = ("second_line", *sorted(ADDRESS_FIELDS))
_SOMEBODY_ELSE = re.compile(
    r"vertrieb|verkauf|sales|mitarbeiter|techniker|verwaltung|lieferant|anbieter|provider|\bisp\b",
    re.IGNORECASE,
)
_ANOTHER_NUMBER = re.compile(r"firm|company|organi|unternehm|teilnehmer|schule", re.IGNORECASE)
"""A "Firmennummer" is the same in all rows, and a "Teilnehmernummer" is a phone number."""
_A_WAY = re.compile(r"post|papier|paper|per brief|by letter|(?<!by )mail", re.IGNORECASE)
_FITS: dict[str, Callable[[str], object]] = {
    "customer_no": re.compile(r"[^\s\d]*\d[\d ]*\S*").fullmatch,
    "email": re.compile("@").search,
    "phone": re.compile(r"\d[\d /()-]{4}|E\+").search,
    "by_post": lambda text: wants_post(text, yes_means=True) is not None,
}
_POSTCODE_AND_TOWN = re.compile(r"\d.*\b\d{4,5} +[^\W\d]")


def find_details(layout: Layout, sample: Sequence[Row], *, is_export: bool) -> None:
    """Note the columns of the details in the layout, and say so where a heading is not ours."""
    if REF.field not in layout.read:
        return  # The customer number may be the list's only key, which has yet to be assigned.
    for column in layout.ignored:
        if not column.is_left_out:
            column.meaning = _meaning(column)
    _complete_site(layout)
    if not is_export:
        _leave_out_the_owners(layout, sample)
    found = [column for column in layout.columns if column.fact in DETAILS]
    found += _read_twice(layout, has_site=any(column.fact == "site" for column in found))
    layout.details = _without_rivals(found)
    for column in found:
        if column not in layout.details:
            column.meaning = None
    taken = [
        _("“{title}” → {label}", title=clipped(column.title, 40), label=meaning.argument.label)
        for column in layout.details
        if (meaning := column.meaning) and meaning.matched_by is not MatchedBy.OWN_NAME
    ]
    if taken:
        layout.notes.append(_("Also read: {which}", which=join(taken)))


def _meaning(column: Column) -> Meaning | None:
    """Return the likeliest meaning that the column's values bear out. Our own name needs none."""
    for meaning in _candidates(column):
        is_borne_out = meaning.matched_by is MatchedBy.OWN_NAME or _mostly_fit(column, meaning.fact)
        if is_borne_out and not _is_foreign(column, meaning.fact):
            return meaning
    return None


def _candidates(column: Column) -> Iterator[Meaning]:
    for heading in dict.fromkeys([column.title, column.own_title]):
        named = meaning_of(heading, DETAIL_COLUMNS)
        if named and named.matched_by is MatchedBy.OWN_NAME:
            yield named
        elif site := _part_of_site(heading, column):
            yield site
        elif named and named.fact != "site":
            yield named
        concepts = whole_concepts(heading)
        if "mail" in concepts and field_meant(concepts | {"delivery"}, ["by_post"]):
            yield Meaning(_ARGUMENTS["by_post"], MatchedBy.WORDS)
        if concepts == {"customer"} and column.sample:
            yield Meaning(_ARGUMENTS["customer_no"], MatchedBy.VALUES)


def _is_foreign(column: Column, fact: str) -> bool:
    """Tell whether the heading shows that the column is about someone or something else."""
    title = column.title
    if fact == "remark":
        return False
    if fact == "by_post" and not _A_WAY.search(title):
        # Under "Versand" or "Rechnung", a yes does not say which way.
        return not column.sample or any(read_flag(text_of(c)) is not None for c in column.sample)
    if fact == "customer_no" and _ANOTHER_NUMBER.search(title):
        return True
    return "owner" in concepts_in(title) or bool(_SOMEBODY_ELSE.search(title))


def _mostly_fit(column: Column, fact: str) -> bool:
    if fact not in _FITS:
        return True
    texts = [text for text in map(text_of, column.sample) if not says_nothing(text)]
    if column.sample and not texts:  # "Nein" in every row is a value only for a yes or no.
        return fact == "by_post" and any(map(_FITS[fact], map(text_of, column.sample)))
    return sum(bool(_FITS[fact](text)) for text in texts) * 2 >= len(texts)


def _part_of_site(heading: str, column: Column) -> Meaning | None:
    """Read "Objektadresse" or "PLZ Anschluss". A bare "Standort" has to hold addresses."""
    concepts = whole_concepts(heading.replace("(", " "))
    if not concepts & _SITE:
        return None
    part = field_meant(concepts - _SITE, _ADDRESS_FIELDS)
    if concepts <= _SITE or concepts == {"installation", "town"}:
        is_a_place = fold(heading) in ("standort", "site") or "town" in concepts
        has_towns = any(_POSTCODE_AND_TOWN.search(text_of(cell)) for cell in column.sample)
        if has_streets(column) and (is_a_place or has_towns):
            part = "address"
    return Meaning(_ARGUMENTS["site"], MatchedBy.WORDS, part=part) if part else None


def _complete_site(layout: Layout) -> None:
    """Add the bare "PLZ" and "Ort" that follow a site's street, and drop a site without one."""
    ignored = layout.ignored
    previous = None
    for column in layout.columns:
        concepts = whole_concepts(column.title) - _SITE
        part = "house_number" if concepts == {"number"} else field_meant(concepts, _ADDRESS_FIELDS)
        if part and column.meaning and column.is_assigned and column.fact == "site":
            column.meaning = column.meaning._replace(part=part)
        elif part and previous == "site" and column in ignored and not column.is_left_out:
            is_bare = concepts == whole_concepts(column.title) and "postal" not in concepts
            if is_bare:
                column.meaning = Meaning(_ARGUMENTS["site"], MatchedBy.WORDS, part=part)
        previous = column.fact
    site = [column for column in layout.columns if column.fact == "site"]
    parts = {column.meaning.part for column in site if column.meaning}
    if not (parts & {"", "address", "street"} or any(column.is_assigned for column in site)):
        for column in site:
            column.meaning = None


def _leave_out_the_owners(layout: Layout, sample: Sequence[Row]) -> None:
    """Leave out an "E-Mail" or "Telefon" that is the owner's, as letters would go there."""
    if (owner := layout.read.get("owner")) is None:
        return
    reaching = [column for column in layout.columns if column.fact in _WAYS_TO_REACH]
    beside = list[Column]()
    for column in reaching:
        if column.index == owner.index + len(beside) + 1:
            beside.append(column)
    elsewhere = {column.fact for column in reaching if column not in beside}
    for column in reaching:
        if column.is_assigned or concepts_in(column.title) & {"customer", "debtor", "contact"}:
            continue
        rows = _rows_with(column, owner, layout.column_of("customer"), sample)
        is_next = column in beside and (column.fact in elsewhere or _goes_with_owner(rows))
        if is_next or (rows and all(_names_the_owner(*row) for row in rows)):
            column.meaning = None
            note = _(
                "“{title}” seems to be the owner's. If it is the customer's, assign the column.",
                title=clipped(column.title, 40),
            )
            layout.notes.append(note)


def _rows_with(
    column: Column, owner: Column, customer: Column | None, sample: Sequence[Row]
) -> list[tuple[str, str, str]]:
    """Return the value, the owner and the customer of each row that has the first two."""
    rows = (
        (column.text_in(cells), owner.text_in(cells), customer.text_in(cells) if customer else "")
        for _line, cells in sample
    )
    return [row for row in rows if not says_nothing(row[0]) and row[1]]


def _goes_with_owner(rows: Sequence[tuple[str, str, str]]) -> bool:
    """Tell whether each owner has one value, and that for several customers."""
    owners = {owner for _value, owner, _customer in rows}
    return len(owners) == len({row[:2] for row in rows}) < len(set(rows))


def _names_the_owner(value: str, owner: str, customer: str) -> bool:
    names = set(folded_words(owner.partition("@")[0])) - set(folded_words(customer))
    mailbox = fold(value.partition("@")[0])
    return "@" in value and any(len(name) > 2 and name in mailbox for name in names)


def _read_twice(layout: Layout, *, has_site: bool) -> Iterator[Column]:
    """Yield the columns that give a detail as well as something else."""
    for name in ("billing", VAT):
        column = layout.read.get(name)
        if column and column.matched_by is MatchedBy.VALUES:  # "Bemerkung" says "jährlich".
            meaning = _meaning(column)
            if meaning and meaning.fact == "remark":
                yield replace(column, meaning=meaning)
    for part, column in () if has_site else layout.other_address.items():
        yield replace(column, meaning=Meaning(_ARGUMENTS["site"], MatchedBy.WORDS, part=part))


def _without_rivals(columns: Sequence[Column]) -> list[Column]:
    """Keep the best column of each detail, but all for e-mail, phone and remark, the best first."""
    kept: dict[object, Column] = {}
    for column in sorted(columns, key=lambda column: not column.is_assigned):
        if meaning := column.meaning:
            is_many = meaning.fact in (*_WAYS_TO_REACH, "remark")
            key = column.index if is_many else (meaning.fact, meaning.part or "address")
            if key not in kept or meaning.matched_by < (kept[key].matched_by or MatchedBy.VALUES):
                kept[key] = column
    return list(kept.values())
