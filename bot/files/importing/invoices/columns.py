"""Name the fields of a list of invoice lines, and find those that a heading may stand for."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence, Set
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from bot.files.importing.columns.vocabulary import Vocabulary
from bot.files.importing.invoices.lines import InvoiceColumn
from bot.values.qualifiers import CURRENCY_CODES
from calculators.answer import Refusal
from calculators.base.spelling import fold, folded_words
from calculators.text import Text, _

FIELDS: Mapping[str, Text] = {
    "ref": _("Contract reference"),
    "customer_no": _("Customer number"),
    "number": _("Invoice number"),
    "issued": _("Invoice date"),
    "first": _("Period from"),
    "last": _("Period to"),
    "period": _("Period or month"),
    "year": _("Year of the period"),
    "text": _("Text of the line"),
    "net": _("Net amount"),
    "gross": _("Gross amount"),
    "unlabelled": _("Amount, net or gross"),
    "vat": _("VAT amount"),
    "vat_percent": _("VAT rate"),
    "quantity": _("Quantity"),
    "unit_price": _("Unit price"),
    "discount": _("Discount in percent"),
    "currency": _("Currency"),
    "kind": _("Type of document"),
    "status": _("Status of the invoice"),
    "cancels": _("Number of the cancelled invoice"),
    "debit": _("Debit amount"),
    "credit": _("Credit amount"),
    "side": _("Debit or credit mark"),
    "counter_account": _("Contra account"),
    "reversal": _("Reversal mark"),
}
AMOUNTS = ("net", "gross", "unlabelled")
PRICES = (*AMOUNTS, "unit_price", "debit", "credit")
"""A line's amount comes from one of these fields."""
DAYS = ("issued", "first", "last", "period")

_DECLARED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
_VOCABULARY = Vocabulary(_DECLARED["words"])
_TAX = r"\.?[ _]*(?:ust|mwst|vat|tax|(?:umsatz|mehrwert)?steuer)"
_RESPELLINGS = [
    (re.compile(pattern, re.IGNORECASE), word)
    for pattern, word in (
        (rf"\d+ ?%|(?<![a-z])(?:{CURRENCY_CODES})\b", ""),
        (rf"(?:ex[ck]l[a-z]*|ex|ohne|\bo|zzgl|before|without|vor){_TAX}|\bex[ck]l\b", "netto"),
        (rf"(?:in[ck]l[a-z]*|inc|mit|with){_TAX}|\bin[ck]l\b", "brutto"),
        ("%", "prozent"),
        ("(?<=vertrag)s(?=konto)", ""),  # A "Vertragskonto" is no "Skonto".
        ("tto(?=e)", "tto "),  # Folding would take the "oe" of "Nettoentgelt" for an umlaut.
    )
]
_REMARK = re.compile(r"[(\[]")


class MissingColumns(Refusal):
    """The list cannot be read until someone says what its ``columns`` hold."""

    def __init__(self, reason: Text, columns: Sequence[InvoiceColumn]) -> None:
        super().__init__(reason)
        self.columns = columns


class Guess(NamedTuple):
    field: str
    is_weak: bool = False
    rank: int = 0
    """Of two columns for one field, the one with the lower rank is read."""


def heading_words() -> Set[str]:
    """Return the folded words and compounds by which a header row is recognised."""
    words = _VOCABULARY.telling_words()
    starts = ("rechnungs", "beleg", "kunden", "vertrags", "leistungs", "invoice", "netto", "brutto")
    return words | {fold(start + word) for start in starts for word in words}


@lru_cache(maxsize=1024)
def concepts_of(heading: str) -> frozenset[str]:
    """Return the heading's concepts. A remark in brackets counts only if all of it is known."""
    for pattern, word in _RESPELLINGS:
        heading = pattern.sub(word, heading)
    name = _REMARK.split(heading, maxsplit=1)[0]
    whole, short = ("".join(folded_words(each)) for each in (heading, name))
    return _VOCABULARY.concepts(whole) or _VOCABULARY.concepts(short)


@lru_cache(maxsize=1024)
def guesses_for(heading: str) -> tuple[Guess, ...]:
    """Return the fields that the heading may stand for, the likeliest first."""
    if "other" in concepts_of(heading):
        return ()
    name = _REMARK.split(heading, maxsplit=1)[0]
    return tuple(_guesses(concepts_of(heading))) or tuple(_guesses(concepts_of(name)))


def _guesses(concepts: Set[str]) -> Iterator[Guess]:
    for field, rule in _DECLARED["fields"].items() if concepts else ():
        allowed = set(rule.get("may", "").split())
        for rank, entry in enumerate([*rule["is"], *rule.get("weak", ())]):
            needed = set(entry.split())
            if needed <= concepts <= needed | allowed:
                yield Guess(field, rank >= len(rule["is"]), rank)
                break
