"""Read numbers in German and English spelling. A reader returns ``None`` for any other text."""

import re
from decimal import Decimal

USUAL_TERMS = (12, 24, 36, 48, 60)
"""After *89 Euro*, such a number may be months as well as cents."""

_CURRENCY = re.compile(r"^(?:€|euro?)\s*|\s*(?:€|euro?)(?:\s*/\s*(?:monat|month))?$", re.IGNORECASE)
_PERCENT_SIGN = re.compile(r"\s*(?:%|prozent|percent)$", re.IGNORECASE)
_ANY_UNIT = r"m|mon\.?|monate?|months?|min\.?|mbit(?:/s)?|ne|we|x"
_MONTHS = r"m|mon\.?|monate?|months?"
_UNITS = {
    "months": _MONTHS,
    "over": _MONTHS,
    "minutes": r"m|min\.?",
    "days": "",
    "units": "ne|we|x",
}
"""This maps an argument's name to the units that suit it. Any other count may have any unit."""
# Money has no third decimal, so three digits after a mark are always thousands.
_AMOUNT = re.compile(
    r"""(?P<sign>[-−+]?)\s*
    (?P<whole> [1-9]\d{0,2} (?P<mark>[.,'’ ]) \d{3} (?:(?P=mark)\d{3}){0,3} | \d{1,15} )
    (?: (?!(?P=mark)) [.,] (?: (?P<cents>\d{1,2}) (?:00+)? | [-–—]{1,2} ) )?""",
    re.VERBOSE | re.ASCII,
)
_DECIMAL = re.compile(r"[-−+]?\d{1,6}(?:[.,]\d{1,6})?", re.ASCII)
_YEARS = re.compile(r"(\d{1,2}(?:[.,]\d+)?) ?(jahre?|j\.?|years?)?", re.IGNORECASE)
_NO_TERM = frozenset({"keine", "ohne", "ohne bindung", "none"})
_RATE = re.compile(r"(\d{4})\s*[:=]\s*([^;]+?)\s*(?:;\s*|,\s+|$)", re.ASCII)


def amount(text: str) -> Decimal | None:
    match = _AMOUNT.fullmatch(_CURRENCY.sub("", text))
    if match is None or (match["cents"] and len(match[0]) - match.start("cents") == 3):
        return None
    whole = match["whole"].replace(match["mark"] or " ", "")
    value = Decimal(f"{whole}.{match['cents'] or '':0<2}")
    return -value if match["sign"] in ("-", "−") else value


def count(text: str, name: str = "") -> int | None:
    """Read a whole number, with a unit only if that suits the named argument."""
    number = re.sub(rf"\s*(?:{_UNITS.get(name, _ANY_UNIT)})$", "", text, flags=re.IGNORECASE)
    value = None if _CURRENCY.search(text) else amount(number)
    return int(value) if value is not None and value == int(value) else None


def term_in_months(text: str, *, counts_years: bool) -> str:
    """Respell a term such as *2 Jahre* or *keine* in months, and return any other text as it is."""
    if text.lower() in _NO_TERM:
        return "0"
    match = _YEARS.fullmatch(text)
    if match and (counts_years or match[2]) and (years := decimal(match[1])):
        return f"{(years * 12).normalize():f}"
    return text


def may_be_years(text: str) -> bool:
    """Tell whether the text is a small number, with no unit or with years as its unit."""
    return bool(_YEARS.fullmatch(text))


def decimal(text: str) -> Decimal | None:
    return Decimal(text.replace(",", ".").replace("−", "-")) if _DECIMAL.fullmatch(text) else None


def percent(text: str) -> Decimal | None:
    return decimal(_PERCENT_SIGN.sub("", text))


def rates(text: str) -> dict[int, Decimal] | None:
    """Read rates such as ``2024: 7,8; 2025: 0``, unless a year has two different rates."""
    found: dict[int, Decimal] = {}
    for year, word in _RATE.findall(text):
        rate = percent(word)
        if rate is None or found.setdefault(int(year), rate) != rate:
            return None
    return None if _RATE.sub("", text) else found
