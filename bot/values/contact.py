"""Read a customer number, a phone number or a way of delivery as a list has it."""

import re

from bot.values.reader import read_flag
from calculators.base.spelling import fold, folded_words

_NOTHING = {
    fold(word)
    for word in (
        *("", "0", "kein", "keine", "keiner", "nein", "leer", "fehlt", "unbekannt", "n/a", "k.A."),
        *("n.v.", "nicht vorhanden", "nicht bekannt", "keine Angabe", "keine E-Mail", "keine Mail"),
        *("kein Telefon", "none", "no", "null", "nan", "unknown"),
    )
}
_ON_PAPER = {"post", "brief", "papier", "postalisch", "postversand", "paper", "letter", "print"}
_ELECTRONIC = {"email", "mail", "online", "elektronisch", "digital", "pdf", "electronic"}
_NEGATIONS = {"kein", "keine", "nicht", "nein", "ohne", "no", "not"}
_THE_SAME = re.compile(r"(?:wie|ident|identisch|gleich|siehe|same)\b\D*", re.IGNORECASE)
_AS_AN_AMOUNT = re.compile(r"(?P<whole>[1-9]\d{0,2}(?:[.,'’]\d{3})+|[1-9]\d*)(?:[.,]00?)?")
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d+)?[Ee]\+\d+")
_WITHOUT_PLUS = re.compile(r"43\d{9}|[1-9]\d{11,14}")
"""Without its zero, an Austrian number has 11 digits at most, and 10 where it begins with 43."""
_WITHOUT_ZERO = re.compile(r"[1-9]\d{7,10}")


def says_nothing(text: str) -> bool:
    """Tell whether the text only says that there is no value, as *keine* or a dash does."""
    return fold(text) in _NOTHING


def names_no_address(text: str) -> bool:
    """Tell whether the text says nothing, or only points to another address, as *wie oben*."""
    return says_nothing(text) or bool(_THE_SAME.fullmatch(text))


def whole_number(text: str) -> str:
    """Undo what a spreadsheet makes of a number that it takes for an amount: 200.017,00."""
    amount = _AS_AN_AMOUNT.fullmatch(text)
    return re.sub(r"\D", "", amount["whole"]) if amount else text


def is_rounded(text: str) -> bool:
    """Tell whether a spreadsheet has written a long number as 4,36641E+11, and lost its digits."""
    return bool(_SCIENTIFIC.fullmatch(text))


def with_lost_prefix(phone: str) -> str:
    """Give back the zero or the plus that a phone number lost in a cell for numbers."""
    digits = phone.removesuffix(".0")
    if _WITHOUT_PLUS.fullmatch(digits):
        return f"+{digits}"
    return f"0{digits}" if _WITHOUT_ZERO.fullmatch(digits) else phone


def wants_post(text: str, *, yes_means: bool) -> bool | None:
    """Read yes or no, or a way of delivery such as *Post* or *per E-Mail*."""
    if (flag := read_flag(text)) is not None:
        return flag == yes_means
    words = set(folded_words(text))
    on_paper = bool(words & _ON_PAPER)
    if on_paper == bool(words & _ELECTRONIC):
        return None
    return on_paper != bool(words & _NEGATIONS)
